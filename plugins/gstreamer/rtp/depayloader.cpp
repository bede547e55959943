// rtphutugodepay: gives datagrams to a HutugoRtpReceiver, and sends its packets on.

#include <gst/rtp/rtp.h>
#include <hutugo/rtp.hpp>

#include <algorithm>
#include <mutex>
#include <utility>

#include "glue/media_types.hpp"
#include "glue/packet_pool.hpp"
#include "rtp/rtp_caps.hpp"

namespace hutugo::gst {
namespace {

class Depayloader : public Element {
 public:
  using Class = GstRTPBaseDepayloadClass;
  using Element::Element;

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
                       {"datagrams-ignored", stats_.datagrams_ignored}});
  }

  void stopped() override {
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
    send_ready_packets();
    return nullptr;
  }

  /// Holes are only counted: whether one did harm is for the decoder to say.
  void send_ready_packets() {
    while (const auto packet = receiver_.pull()) {
      PacketPool::Block block = pool_.take(packet->size);
      std::copy_n(packet->data, packet->size, block.bytes.data());
      Buffer output = std::move(block).into_buffer(packet->size);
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
  std::mutex stats_mutex_;
  HutugoRtpStats stats_{};
};

}  // namespace

GType depayloader_type() { return type_of<Depayloader>(GST_TYPE_RTP_BASE_DEPAYLOAD, "GstRtpHutugoDepay"); }

}  // namespace hutugo::gst
