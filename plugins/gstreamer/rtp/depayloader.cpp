// rtphutugodepay: gives datagrams to a HutugoRtpReceiver, and sends its packets on.

#include <gst/rtp/rtp.h>
#include <hutugo/rtp.hpp>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <optional>
#include <utility>

#include "glue/media_types.hpp"
#include "glue/packet_pool.hpp"
#include "rtp/alarm.hpp"
#include "rtp/rtp_caps.hpp"

namespace hutugo::gst {
namespace {

/// A deadline counts only once no datagram has come for this long. A pipeline that has fallen behind is past
/// every deadline, and must not give up on datagrams that are already queued for it.
constexpr GstClockTime kQuiet = 10 * GST_MSECOND;

/// Holds a pad's stream lock, which its streaming thread holds while it handles data.
class StreamLock {
 public:
  explicit StreamLock(GstPad* pad) : pad_(pad) { GST_PAD_STREAM_LOCK(pad_); }
  StreamLock(const StreamLock&) = delete;
  StreamLock& operator=(const StreamLock&) = delete;
  ~StreamLock() { GST_PAD_STREAM_UNLOCK(pad_); }

 private:
  GstPad* pad_;
};

class Depayloader : public Element {
 public:
  using Class = GstRTPBaseDepayloadClass;

  explicit Depayloader(GstElement* element) : Element(element), latency_(receiver_.latency()) {
    gst_pad_set_query_function(base()->srcpad, pad_function<&Depayloader::answer>);
  }

  static void define(Class* type) {
    describe_element(type, "RTP Hutugo depayloader", "Codec/Depayloader/Network/RTP",
                     "Joins datagrams into Hutugo packets, with holes for those that were lost");
    add_template(type, "sink", GST_PAD_SINK, rtp_caps());
    add_template(type, "src", GST_PAD_SRC, parse_caps(kAnyParsedStream));
    // The base class has a `stats` of its own.
    g_object_class_install_property(
        G_OBJECT_CLASS(type), kStatsProperty,
        g_param_spec_boxed("loss-stats", "loss-stats", "Packets joined, and what they lacked",
                           GST_TYPE_STRUCTURE, G_PARAM_READABLE));
    implement<&Depayloader::set_caps>(type->set_caps);
    implement<&Depayloader::process>(type->process_rtp_packet);
    implement<&Depayloader::handle_event>(type->handle_event);
    // The base class would announce a gap in time, but one datagram is only a hole in a packet.
    type->packet_lost = [](GstRTPBaseDepayload*, GstEvent*) -> gboolean { return TRUE; };
  }

  void get_property(unsigned /*id*/, GValue* value) override {
    const std::scoped_lock lock(stats_mutex_);
    give_stats(value, {{"packets", stats_.packets},
                       {"packets-incomplete", stats_.packets_incomplete},
                       {"packets-lost", stats_.packets_lost},
                       {"bytes-missing", stats_.bytes_missing},
                       {"datagrams-ignored", stats_.datagrams_ignored},
                       {"datagrams-rebuilt", stats_.datagrams_rebuilt}});
  }

  void stopped() override {
    const StreamLock lock(base()->sinkpad);
    alarm_.clear();
    upstream_latency_ = GST_CLOCK_TIME_NONE;
    receiver_.reset();
    pool_.clear();
    kind_ = 0;
  }

 private:
  [[nodiscard]] GstRTPBaseDepayload* base() const { return GST_RTP_BASE_DEPAYLOAD_CAST(element()); }

  gboolean set_caps(GstCaps* caps) {
    base()->clock_rate = HUTUGO_RTP_CLOCK_RATE;
    const char* medium = gst_structure_get_string(gst_caps_get_structure(caps, 0), "media");
    for (const HutugoKind kind : {HUTUGO_VIDEO, HUTUGO_AUDIO, HUTUGO_BYTES}) {
      if (g_strcmp0(medium, medium_of(kind)) == 0) set_kind(kind);
    }
    return TRUE;
  }

  void set_kind(std::uint32_t kind) {
    if (std::exchange(kind_, kind) != kind) gst_pad_set_caps(base()->srcpad, stream_caps(kind).get());
  }

  gboolean handle_event(GstEvent* given) {
    Event event(given);
    if (GST_EVENT_TYPE(given) == GST_EVENT_EOS) {
      receiver_.finish();
      send_ready_packets();
    }
    if (GST_EVENT_TYPE(given) == GST_EVENT_FLUSH_STOP) receiver_.reset();
    return base_class<Class>()->handle_event(base(), event.release());
  }

  GstBuffer* process(GstRTPBuffer* rtp) {
    RtpIncoming datagram({static_cast<const std::uint8_t*>(gst_rtp_buffer_get_payload(rtp)),
                          gst_rtp_buffer_get_payload_len(rtp)});
    datagram.sequence = gst_rtp_buffer_get_seq(rtp);
    datagram.timestamp = gst_rtp_buffer_get_timestamp(rtp);
    datagram.ssrc = gst_rtp_buffer_get_ssrc(rtp);
    datagram.time = static_cast<std::int64_t>(GST_BUFFER_PTS(rtp->buffer));
    receiver_.push(datagram);
    if (latency_.exchange(receiver_.latency()) != receiver_.latency())
      gst_element_post_message(element(), gst_message_new_latency(GST_OBJECT(element())));
    send_ready_packets();
    last_datagram_at_ = gst_util_get_timestamp();
    if (!alarm_.is_set()) watch_deadline();
    return nullptr;
  }

  gboolean answer(GstQuery* query) {
    if (!gst_pad_query_default(base()->srcpad, GST_OBJECT(element()), query)) return FALSE;
    if (GST_QUERY_TYPE(query) != GST_QUERY_LATENCY) return TRUE;
    gboolean live = FALSE;
    GstClockTime least = 0;
    GstClockTime most = 0;
    gst_query_parse_latency(query, &live, &least, &most);
    if (!live) return TRUE;
    upstream_latency_ = least;
    const GstClockTime own = latency_;
    gst_query_set_latency(query, live, least + own, GST_CLOCK_TIME_IS_VALID(most) ? most + own : most);
    return TRUE;
  }

  /// In a live pipeline, gives up on datagrams that are overdue, or sets the alarm for when they will be.
  void watch_deadline() {
    const GstClockTime upstream = upstream_latency_;
    if (!GST_CLOCK_TIME_IS_VALID(upstream) || base()->segment.format != GST_FORMAT_TIME) return;
    while (const std::optional<std::int64_t> deadline = receiver_.deadline()) {
      const Owned<GstClock, gst_object_unref> clock(gst_element_get_clock(element()));
      const GstClockTime running = gst_segment_to_running_time(&base()->segment, GST_FORMAT_TIME, *deadline);
      if (!clock || !GST_CLOCK_TIME_IS_VALID(running)) return;
      const GstClockTime now = gst_clock_get_time(clock.get());
      const GstClockTime quiet = std::min(gst_util_get_timestamp() - last_datagram_at_, kQuiet);
      const GstClockTime due =
          std::max(gst_element_get_base_time(element()) + running + upstream, now + kQuiet - quiet);
      if (due > now) {
        alarm_.set(clock.get(), due, element(), Callback<&Depayloader::wake>::vfunc<GstElement>);
        return;
      }
      receiver_.expire(*deadline);
      send_ready_packets();
      // Sending may have blocked while datagrams queued up.
      last_datagram_at_ = gst_util_get_timestamp();
    }
  }

  void wake() {
    const StreamLock lock(base()->sinkpad);
    alarm_.clear();
    if (!GST_PAD_IS_FLUSHING(base()->sinkpad)) watch_deadline();
  }

  /// Holes are only counted: whether one did harm is for the decoder to say.
  void send_ready_packets() {
    while (const auto packet = receiver_.pull()) {
      PacketPool::Lease lease = pool_.take(packet->size);
      std::copy_n(packet->data, packet->size, lease.bytes.data());
      Buffer output = std::move(lease).into_buffer(packet->size);
      GST_BUFFER_PTS(output.get()) = static_cast<GstClockTime>(packet->time);
      if ((packet->flags & HUTUGO_PACKET_KEY) == 0)
        GST_BUFFER_FLAG_SET(output.get(), GST_BUFFER_FLAG_DELTA_UNIT);
      set_kind(packet->kind);
      gst_rtp_base_depayload_push(base(), output.release());
    }
    const std::scoped_lock lock(stats_mutex_);
    stats_ = receiver_.stats();
  }

  RtpReceiver receiver_;
  PacketPool pool_;
  std::uint32_t kind_ = 0;

  /// In nanoseconds. Upstream's is none unless the pipeline is known to be live.
  std::atomic<std::int64_t> latency_;
  std::atomic<GstClockTime> upstream_latency_ = GST_CLOCK_TIME_NONE;
  /// By the system's monotonic clock.
  GstClockTime last_datagram_at_ = 0;
  Alarm alarm_;

  std::mutex stats_mutex_;
  HutugoRtpStats stats_{};
};

}  // namespace

GType depayloader_type() { return type_of<Depayloader>(GST_TYPE_RTP_BASE_DEPAYLOAD, "GstRtpHutugoDepay"); }

}  // namespace hutugo::gst
