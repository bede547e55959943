// rtphutugopay: puts RTP headers on the datagrams of a HutugoRtpSender.

#include <gst/rtp/rtp.h>
#include <hutugo/rtp.hpp>

#include <algorithm>
#include <atomic>
#include <string>
#include <vector>

#include "glue/media_types.hpp"
#include "glue/timestamps.hpp"
#include "rtp/rtp_caps.hpp"

namespace hutugo::gst {
namespace {

using BufferList = Owned<GstBufferList, unref>;

enum Property : unsigned { kParity = 1, kParityWindow, kPace };
constexpr unsigned kDefaultWindow = 100;

/// Datagrams that have one timestamp, and leave together.
struct Burst {
  BufferList datagrams;
  std::int64_t time;
  std::int64_t delay;
};

class Payloader : public Element {
 public:
  using Class = GstRTPBasePayloadClass;
  using Element::Element;

  static void define(Class* type) {
    describe_element(type, "RTP Hutugo payloader", "Codec/Payloader/Network/RTP",
                     "Cuts Hutugo packets into datagrams, on the boundaries of their cells");
    add_template(type, "sink", GST_PAD_SINK,
                 parse_caps(std::string(kVideoPackets) + ";" + kAudioPackets + "; application/x-hutugo"));
    add_template(type, "src", GST_PAD_SRC, rtp_caps(", payload=(int)[96, 127]"));
    const auto flags = static_cast<GParamFlags>(G_PARAM_READWRITE | GST_PARAM_MUTABLE_PLAYING);
    g_object_class_install_property(
        G_OBJECT_CLASS(type), kParity,
        g_param_spec_uint("parity", "parity",
                          "Extra datagrams from which lost ones are rebuilt, for each 100", 0, 100, 0,
                          flags));
    g_object_class_install_property(
        G_OBJECT_CLASS(type), kParityWindow,
        g_param_spec_uint("parity-window", "parity-window",
                          "The most milliseconds that parity spans, which adds to the receiver's latency", 1,
                          10'000, kDefaultWindow, flags));
    g_object_class_install_property(
        G_OBJECT_CLASS(type), kPace,
        g_param_spec_boolean(
            "pace", "pace",
            "Send a large packet in bursts, so that it does not overflow the receiver's socket", TRUE,
            flags));
    implement<&Payloader::set_caps>(type->set_caps);
    implement<&Payloader::handle_buffer>(type->handle_buffer);
    implement<&Payloader::sink_event>(type->sink_event);
  }

  void set_property(unsigned id, const GValue* value) override {
    if (id == kParity) parity_ = g_value_get_uint(value);
    if (id == kParityWindow) window_ = g_value_get_uint(value);
    if (id == kPace) paces_ = g_value_get_boolean(value) != FALSE;
  }

  void get_property(unsigned id, GValue* value) override {
    if (id == kParity) g_value_set_uint(value, parity_);
    if (id == kParityWindow) g_value_set_uint(value, window_);
    if (id == kPace) g_value_set_boolean(value, paces_);
  }

  void stopped() override { sender_ = RtpSender(); }

 private:
  [[nodiscard]] GstRTPBasePayload* base() const { return GST_RTP_BASE_PAYLOAD_CAST(element()); }

  gboolean set_caps(GstCaps* caps) {
    require_packets(caps);
    kind_ = kind_of(caps);
    gst_rtp_base_payload_set_options(base(), medium_of(kind_), TRUE, HUTUGO_RTP_ENCODING_NAME,
                                     HUTUGO_RTP_CLOCK_RATE);
    return gst_rtp_base_payload_set_outcaps(base(), nullptr);
  }

  [[nodiscard]] std::size_t max_payload(GstBuffer* packet) const {
    const std::size_t mtu = GST_RTP_BASE_PAYLOAD_MTU(base());
    const std::size_t rtp_header =
        gst_rtp_buffer_calc_header_len(gst_rtp_base_payload_get_source_count(base(), packet));
    return mtu - std::min(mtu, rtp_header);
  }

  GstFlowReturn handle_buffer(GstBuffer* given) {
    const Buffer buffer(given);
    const Mapping mapping(given);
    RtpPacket packet(mapping.bytes());
    packet.kind = kind_;
    packet.flags = GST_BUFFER_FLAG_IS_SET(given, GST_BUFFER_FLAG_DELTA_UNIT) ? 0 : HUTUGO_PACKET_KEY;
    packet.time = static_cast<std::int64_t>(time_of(given));
    const GstClockTime running = running_time_of(time_of(given));
    if (GST_CLOCK_TIME_IS_VALID(running))
      packet.timestamp = gst_util_uint64_scale_int(running, HUTUGO_RTP_CLOCK_RATE, GST_SECOND);
    packet.duration = if_valid(GST_BUFFER_DURATION(given)).value_or(0);
    sender_.set("parity", std::to_string(parity_));
    sender_.set("parity-window", std::to_string(window_));
    sender_.push(packet, max_payload(given));
    return send(pull_bursts(given, packet.data));
  }

  /// Parity that is owed would otherwise wait for a packet that may be long in coming, or in another segment.
  gboolean sink_event(GstEvent* given) {
    Event event(given);
    const GstEventType type = GST_EVENT_TYPE(given);
    if (type == GST_EVENT_EOS || type == GST_EVENT_GAP || type == GST_EVENT_SEGMENT) {
      sender_.finish();
      send(pull_bursts(nullptr, nullptr));
    } else if (type == GST_EVENT_FLUSH_STOP) {
      sender_.finish();
      pull_bursts(nullptr, nullptr);
    }
    return base_class<Class>()->sink_event(base(), event.release());
  }

  [[nodiscard]] GstClockTime running_time_of(GstClockTime time) const {
    if (base()->segment.format != GST_FORMAT_TIME) return time;
    return gst_segment_to_running_time(&base()->segment, GST_FORMAT_TIME, time);
  }

  /// The datagrams share the memory of `packet`, whose mapping starts at `bytes`.
  std::vector<Burst> pull_bursts(GstBuffer* packet, const std::uint8_t* bytes) {
    std::vector<Burst> bursts;
    const bool paces = paces_;
    while (const auto datagram = sender_.pull()) {
      const std::int64_t delay = paces ? datagram->delay : 0;
      if (bursts.empty() || bursts.back().time != datagram->time || bursts.back().delay != delay)
        bursts.push_back({BufferList(gst_buffer_list_new()), datagram->time, delay});
      GstBuffer* buffer = wrap(*datagram);
      if (datagram->data_size != 0)
        gst_buffer_copy_into(buffer, packet, GST_BUFFER_COPY_MEMORY, datagram->data - bytes,
                             datagram->data_size);
      // A sink that keeps time, as udpsink does by default, sends a buffer at its DTS.
      if (delay != 0 && datagram->time >= 0) GST_BUFFER_DTS(buffer) = GST_BUFFER_PTS(buffer) + delay;
      gst_buffer_list_add(bursts.back().datagrams.get(), buffer);
    }
    return bursts;
  }

  /// A live stream is paced here too, in case its sink does not keep time. But waiting holds up the encoder,
  /// so it is left out once the stream has fallen behind by more than twice the wait.
  [[nodiscard]] bool should_wait(const Burst& last) const {
    if (last.delay == 0) return false;
    const Query query(gst_query_new_latency());
    if (!gst_pad_peer_query(GST_RTP_BASE_PAYLOAD_SINKPAD(base()), query.get())) return false;
    gboolean live = FALSE;
    GstClockTime latency = 0;
    gst_query_parse_latency(query.get(), &live, &latency, nullptr);
    const GstClockTime due = running_time_of(last.time);
    const GstClockTime now = gst_element_get_current_running_time(element());
    return live && GST_CLOCK_TIME_IS_VALID(due) && GST_CLOCK_TIME_IS_VALID(now) &&
           now <= due + latency + 2 * last.delay;
  }

  GstFlowReturn send(std::vector<Burst> bursts) {
    const bool waits = !bursts.empty() && should_wait(bursts.back());
    const std::int64_t start = g_get_monotonic_time();
    for (Burst& burst : bursts) {
      const std::int64_t microseconds = start + burst.delay / 1000 - g_get_monotonic_time();
      if (waits && microseconds > 0) g_usleep(microseconds);
      const GstFlowReturn flow = gst_rtp_base_payload_push_list(base(), burst.datagrams.release());
      if (flow != GST_FLOW_OK) return flow;
    }
    return GST_FLOW_OK;
  }

  /// An RTP buffer with all of the datagram but its `data`.
  [[nodiscard]] GstBuffer* wrap(const HutugoRtpOutgoing& datagram) const {
    GstBuffer* buffer = gst_rtp_base_payload_allocate_output_buffer(base(), datagram.header_size, 0, 0);
    GstRTPBuffer rtp{};
    gst_rtp_buffer_map(buffer, GST_MAP_WRITE, &rtp);
    gst_rtp_buffer_set_marker(&rtp, datagram.marker != 0);
    std::copy_n(datagram.header, datagram.header_size,
                static_cast<std::uint8_t*>(gst_rtp_buffer_get_payload(&rtp)));
    gst_rtp_buffer_unmap(&rtp);
    GST_BUFFER_PTS(buffer) = static_cast<GstClockTime>(datagram.time);
    return buffer;
  }

  RtpSender sender_;
  std::uint32_t kind_ = 0;
  std::atomic<unsigned> parity_ = 0;
  std::atomic<unsigned> window_ = kDefaultWindow;
  std::atomic<bool> paces_ = true;
};

}  // namespace

GType payloader_type() { return type_of<Payloader>(GST_TYPE_RTP_BASE_PAYLOAD, "GstRtpHutugoPay"); }

}  // namespace hutugo::gst
