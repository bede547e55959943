// rtphutugopay and rtphutugodepay

#include <gst/rtp/rtp.h>

#include <mutex>

#include "codecs/codec.hpp"
#include "glue/media_types.hpp"
#include "glue/timestamps.hpp"
#include "rtp/reassembly.hpp"

namespace hutugo::gst {
namespace {

constexpr const char* kEncoding = "HUTUGO";
constexpr int kClockRate = 90'000;

Caps rtp_caps(const std::string& more = "") {
  return parse_caps("application/x-rtp, media=(string){video, audio, application}, clock-rate=" +
                    std::to_string(kClockRate) + ", encoding-name=" + kEncoding + more);
}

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

  void stopped() override { header_.number = 0; }

 private:
  [[nodiscard]] GstRTPBasePayload* base() const { return GST_RTP_BASE_PAYLOAD_CAST(element()); }

  gboolean set_caps(GstCaps* caps) {
    require_packets(caps);
    header_.kind = kind_of(caps);
    gst_rtp_base_payload_set_options(base(), medium_of(header_.kind), TRUE, kEncoding, kClockRate);
    return gst_rtp_base_payload_set_outcaps(base(), nullptr);
  }

  /// Whole cells, so that a lost datagram spoils no more of them than it must.
  [[nodiscard]] std::size_t piece_size(GstBuffer* packet) const {
    const std::size_t headers =
        gst_rtp_buffer_calc_header_len(gst_rtp_base_payload_get_source_count(base(), packet)) +
        PieceHeader::kSize;
    const std::size_t room = std::max<std::size_t>(GST_RTP_BASE_PAYLOAD_MTU(base()), headers + 1) - headers;
    const Mapping bytes(packet);
    const std::size_t cell = hutugo_packet_cell_size(bytes.data(), bytes.size());
    return cell == 0 || cell > room ? room : room / cell * cell;
  }

  GstFlowReturn handle_buffer(GstBuffer* given) {
    const Buffer packet(given);
    const std::size_t size = gst_buffer_get_size(given);
    if (size == 0) return GST_FLOW_OK;
    if (size > G_MAXUINT32) throw Failure(GST_STREAM_ERROR_ENCODE, "RTP cannot carry a packet of over 4 GB");
    header_.key = !GST_BUFFER_FLAG_IS_SET(given, GST_BUFFER_FLAG_DELTA_UNIT);
    header_.packet_size = size;

    const std::size_t piece = piece_size(given);
    GstBufferList* datagrams = gst_buffer_list_new_sized(size / piece + 1);
    for (std::size_t offset = 0; offset < size; offset += piece) {
      GstBuffer* datagram = gst_rtp_base_payload_allocate_output_buffer(base(), PieceHeader::kSize, 0, 0);
      GstRTPBuffer rtp{};
      gst_rtp_buffer_map(datagram, GST_MAP_WRITE, &rtp);
      gst_rtp_buffer_set_marker(&rtp, size - offset <= piece);
      header_.offset = offset;
      header_.store(std::span<std::uint8_t, PieceHeader::kSize>(
          static_cast<std::uint8_t*>(gst_rtp_buffer_get_payload(&rtp)), PieceHeader::kSize));
      gst_rtp_buffer_unmap(&rtp);
      gst_buffer_copy_into(datagram, given, GST_BUFFER_COPY_MEMORY, offset, std::min(piece, size - offset));
      GST_BUFFER_PTS(datagram) = time_of(given);
      gst_buffer_list_add(datagrams, datagram);
    }
    header_.number = (header_.number + 1) % PieceHeader::kNumbers;
    return gst_rtp_base_payload_push_list(base(), datagrams);
  }

  PieceHeader header_;
};

/// The bytes of a datagram that belong to a packet.
struct Piece {
  Buffer datagram;
  std::size_t start;
  std::size_t length;

  [[nodiscard]] std::size_t size() const { return length; }
  void copy_to(std::uint8_t* bytes) const { gst_buffer_extract(datagram.get(), start, bytes, length); }
};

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
    const std::scoped_lock lock(counts_mutex_);
    give_stats(value, {{"packets", counts_.packets},
                       {"packets-incomplete", counts_.packets_incomplete},
                       {"packets-lost", counts_.packets_lost},
                       {"bytes-missing", counts_.bytes_missing},
                       {"datagrams-ignored", counts_.datagrams_ignored}});
  }

  void stopped() override {
    reassembly_.restart();
    pool_.clear();
    kind_ = 0;
  }

 private:
  [[nodiscard]] GstRTPBaseDepayload* base() const { return GST_RTP_BASE_DEPAYLOAD_CAST(element()); }

  gboolean set_caps(GstCaps* caps) {
    base()->clock_rate = kClockRate;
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
    if (GST_EVENT_TYPE(given) == GST_EVENT_EOS) finish();
    if (GST_EVENT_TYPE(given) == GST_EVENT_FLUSH_STOP) reassembly_.restart();
    return base_class<Class>()->handle_event(base(), event.release());
  }

  void finish() {
    reassembly_.finish([this](const auto& packet) { deliver(packet); });
    report();
  }

  GstBuffer* process(GstRTPBuffer* rtp) {
    if (std::exchange(sender_, gst_rtp_buffer_get_ssrc(rtp)) != gst_rtp_buffer_get_ssrc(rtp)) {
      finish();
      reassembly_.restart();
    }
    const std::size_t start = gst_rtp_buffer_get_header_len(rtp);
    const std::size_t size = std::max<std::size_t>(gst_rtp_buffer_get_payload_len(rtp), PieceHeader::kSize);
    std::array<std::uint8_t, PieceHeader::kSize> header{};
    gst_buffer_extract(rtp->buffer, start, header.data(), header.size());
    reassembly_.add(PieceHeader::read(header),
                    {Buffer(gst_buffer_ref(rtp->buffer)), start + header.size(), size - header.size()},
                    [this](const auto& packet) { deliver(packet); });
    report();
    return nullptr;
  }

  void deliver(const Reassembly<Piece>::Packet& packet) {
    const PieceHeader& header = packet.header();
    PacketPool::Block block = pool_.take(header.packet_size);
    packet.write_to(block.bytes.data());
    Buffer output = std::move(block).into_buffer(header.packet_size);
    GST_BUFFER_PTS(output.get()) = GST_BUFFER_PTS(packet.first_piece().datagram.get());
    if (!header.key) GST_BUFFER_FLAG_SET(output.get(), GST_BUFFER_FLAG_DELTA_UNIT);
    set_kind(header.kind);
    gst_rtp_base_depayload_push(base(), output.release());
  }

  /// Only counts: whether a hole did harm is for the decoder to say.
  void report() {
    const std::scoped_lock lock(counts_mutex_);
    counts_ = reassembly_.counts();
  }

  Reassembly<Piece> reassembly_;
  PacketPool pool_;
  std::uint32_t kind_ = 0;
  std::uint32_t sender_ = 0;
  std::mutex counts_mutex_;
  Reassembly<Piece>::Counts counts_;
};

}  // namespace

GType payloader_type() { return type_of<Payloader>(GST_TYPE_RTP_BASE_PAYLOAD, "GstRtpHutugoPay"); }
GType depayloader_type() { return type_of<Depayloader>(GST_TYPE_RTP_BASE_DEPAYLOAD, "GstRtpHutugoDepay"); }

}  // namespace hutugo::gst
