#include "container/demux/pull_mode.hpp"

#include <utility>

namespace hutugo::gst {

bool PullMode::start(std::function<void()> find_start) {
  find_start_ = std::move(find_start);
  return gst_pad_start_task(
      task_pad(), [](void* self) { static_cast<PullMode*>(self)->run(); }, this, nullptr);
}

GRecMutex* PullMode::pause() {
  gst_pad_pause_task(task_pad());
  GST_PAD_STREAM_LOCK(task_pad());
  return GST_PAD_GET_STREAM_LOCK(task_pad());
}

bool PullMode::stop(GstPadMode mode) {
  upstream_.relay().interrupt(true);
  const gboolean has_stopped =
      gst_pad_stop_task(mode == GST_PAD_MODE_PULL ? upstream_.pad() : spare_pad_.get());
  upstream_.relay().release();
  return has_stopped != FALSE;
}

void PullMode::run() {
  GstFlowReturn flow = GST_FLOW_ERROR;
  try {
    flow = send_next_packet();
  } catch (const ReadStopped& stopped) {
    flow = stopped.flow;
  } catch (const std::exception&) {
    Element::of(playback_.element()).post_exception();
  }
  if (flow == GST_FLOW_OK) return;
  gst_pad_pause_task(task_pad());
  if (flow == GST_FLOW_EOS || flow == GST_FLOW_FLUSHING) return;
  // Whoever returns GST_FLOW_ERROR has posted the cause.
  if (flow != GST_FLOW_ERROR) GST_ELEMENT_FLOW_ERROR(playback_.element(), flow);
  playback_.send_to_all(gst_event_new_eos(), playback_.seek.seqnum);
}

GstFlowReturn PullMode::send_next_packet() {
  playback_.attach_upstream();
  if (find_start_) std::exchange(find_start_, {})();
  if (std::optional<PacketReader::Packet> packet = playback_.reader().next()) {
    const GstFlowReturn flow = playback_.send(std::move(*packet));
    if (flow != GST_FLOW_EOS) return flow;
  } else {
    playback_.reader().finish();
  }
  if (playback_.seek.segment.rate < 0 && reverse_.step_back()) return GST_FLOW_OK;
  playback_.end_segment();
  return GST_FLOW_EOS;
}

}  // namespace hutugo::gst
