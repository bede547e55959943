// rtphutugopay: puts RTP headers on the datagrams of a HutugoRtpSender.

#include <gst/rtp/rtp.h>
#include <hutugo/rtp.hpp>

#include <algorithm>

#include "glue/media_types.hpp"
#include "glue/timestamps.hpp"
#include "rtp/rtp_caps.hpp"

namespace hutugo::gst {
namespace {

using BufferList = Owned<GstBufferList, unref>;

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
    implement<&Payloader::set_caps>(type->set_caps);
    implement<&Payloader::handle_buffer>(type->handle_buffer);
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
    sender_.push(packet, max_payload(given));

    BufferList datagrams(gst_buffer_list_new());
    while (const auto datagram = sender_.pull()) {
      GstBuffer* wrapped = wrap(*datagram);
      // The datagram shares the packet's memory.
      gst_buffer_copy_into(wrapped, given, GST_BUFFER_COPY_MEMORY, datagram->data - packet.data,
                           datagram->data_size);
      gst_buffer_list_add(datagrams.get(), wrapped);
    }
    if (gst_buffer_list_length(datagrams.get()) == 0) return GST_FLOW_OK;
    return gst_rtp_base_payload_push_list(base(), datagrams.release());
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
};

}  // namespace

GType payloader_type() { return type_of<Payloader>(GST_TYPE_RTP_BASE_PAYLOAD, "GstRtpHutugoPay"); }

}  // namespace hutugo::gst
