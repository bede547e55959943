#include "container/demux/push_mode.hpp"

#include "glue/media_types.hpp"

namespace hutugo::gst {

void PushMode::open(GstPad* only_pad) {
  only_pad_ = only_pad;
  passes_through_ = false;
  bytes_taken_ = 0;
}

GstFlowReturn PushMode::take(Buffer buffer) {
  if (upstream_.relayed()) return upstream_.relay().offer(std::move(buffer));
  if (passes_through_) {
    ++playback_.packets;
    return gst_pad_push(only_pad_, buffer.release());
  }
  bytes_taken_ += gst_buffer_get_size(buffer.get());
  playback_.reader().push(buffer.get());
  const std::uint64_t before = playback_.packets;
  const GstFlowReturn flow = send_packets();
  if (playback_.packets != before) estimate_duration();
  return flow;
}

GstFlowReturn PushMode::send_packets() {
  while (std::optional<PacketReader::Packet> packet = playback_.reader().next()) {
    const GstFlowReturn flow = playback_.send(std::move(*packet));
    if (flow != GST_FLOW_OK) return flow;
  }
  return GST_FLOW_OK;
}

// The end of a file that is pushed cannot be looked at, so its duration is a guess until it has come.
void PushMode::estimate_duration() {
  if (const std::uint64_t size = upstream_.size(); size != 0)
    playback_.set_duration(gst_util_uint64_scale(playback_.pads().position(), size, bytes_taken_));
}

bool PushMode::take(Event event) {
  const GstEventType type = GST_EVENT_TYPE(event.get());
  if (upstream_.relayed()) {
    upstream_.relay().notice(event.get());
    return true;
  }
  if (type == GST_EVENT_CAPS) notice_caps(event.get());
  if (passes_through_) return gst_pad_push_event(only_pad_, event.release());
  if (type == GST_EVENT_EOS) finish();
  if (type == GST_EVENT_FLUSH_STOP && !upstream_.pulls()) {
    bytes_taken_ = 0;
    playback_.restart_reader();
    playback_.pads().seek(playback_.seek.segment, playback_.seek.seqnum);
  }
  // The source pads make their own caps, segment, tags and end.
  if (GST_EVENT_IS_STICKY(event.get())) return true;
  return gst_pad_event_default(upstream_.pad(), GST_OBJECT_CAST(playback_.element()), event.release());
}

void PushMode::notice_caps(GstEvent* event) {
  GstCaps* caps = nullptr;
  gst_event_parse_caps(event, &caps);
  // An encoder or a depayloader has done the work, and has its own timestamps.
  if (only_pad_ != nullptr && bytes_taken_ == 0 && says_parsed(caps, true) && !passes_through_.exchange(true))
    gst_pad_push_event(only_pad_, gst_pad_get_sticky_event(upstream_.pad(), GST_EVENT_STREAM_START, 0));
}

// An encoder may end before its first frame, but an empty file is a mistake.
bool PushMode::may_be_empty() const {
  const Query uri(gst_query_new_uri());
  return only_pad_ != nullptr &&
         (gst_pad_has_current_caps(upstream_.pad()) || !gst_pad_peer_query(upstream_.pad(), uri.get()));
}

void PushMode::finish() {
  if (bytes_taken_ != 0 || !may_be_empty()) {
    playback_.reader().push_end();
    if (send_packets() == GST_FLOW_OK) {
      playback_.reader().finish();
      playback_.set_duration(playback_.pads().position());
    }
  }
  playback_.end_segment();
}

}  // namespace hutugo::gst
