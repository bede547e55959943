// hutugoenc

#include "codecs/encoder.hpp"
#include "codecs/notes.hpp"
#include "glue/filter.hpp"
#include "glue/media_types.hpp"
#include "glue/timestamps.hpp"

namespace hutugo::gst {
namespace {

class BytesEncoder : public Filter<EncoderElement> {
 public:
  explicit BytesEncoder(GstElement* element) : Filter(element, HUTUGO_BYTES) {}

  static void define(Class* type) {
    // Not an Encoder by class, or encodebin and its like would offer it for every stream.
    describe_element(type, "Hutugo encoder", "Generic/Compressor",
                     "Compresses any buffers, with their caps, boundaries, timestamps and flags");
    add_template(type, "sink", GST_PAD_SINK, Caps(gst_caps_new_any()));
    add_template(type, "src", GST_PAD_SRC, stream_caps(HUTUGO_BYTES));
    Options::install(type, HUTUGO_FOR_ENCODER, HUTUGO_BYTES);
  }

  void stopped() override {
    EncoderElement::stopped();
    caps_note_.clear();
    position_ = 0;
    has_caps_ = has_segment_ = timed_ = false;
  }

 private:
  bool take_event(Event event) override {
    switch (GST_EVENT_TYPE(event.get())) {
      case GST_EVENT_CAPS:
        caps_note_ = to_string(caps_of(event));
        return push_caps();
      case GST_EVENT_SEGMENT:
        return take_segment(std::move(event));
      case GST_EVENT_FLUSH_STOP:
        restart();
        position_ = 0;
        has_segment_ = false;
        break;
      case GST_EVENT_EOS:
        send_end();
        break;
      default:
        break;
    }
    return push(std::move(event));
  }

  bool push_caps() {
    return std::exchange(has_caps_, true) || push(Event(gst_event_new_caps(stream_caps(HUTUGO_BYTES).get())));
  }

  bool take_segment(Event event) {
    const GstSegment* segment = nullptr;
    gst_event_parse_segment(event.get(), &segment);
    timed_ = segment->format == GST_FORMAT_TIME;
    const bool first = !std::exchange(has_segment_, true);
    push_caps();
    // A sink would follow a segment in bytes to the wrong place in its file, and RTP wants one in time.
    if (timed_) return push(std::move(event));
    return !first || push_segment(GST_FORMAT_TIME);
  }

  /// The end is a packet of its own, so that no buffer has to wait to learn whether it is the last.
  void send_end() {
    push_caps();
    if (!std::exchange(has_segment_, true)) push_segment(GST_FORMAT_TIME);
    Info info;
    info.flags = HUTUGO_PACKET_END;
    std::uint8_t nothing = 0;
    push(encode_bytes(info, {&nothing, 0}, BufferNote::plain(position_, 0)));
    restart();
    position_ = 0;
  }

  GstFlowReturn take_buffer(Buffer owned) override {
    GstBuffer* buffer = owned.get();
    const std::optional<std::int64_t> pts = if_valid(GST_BUFFER_PTS(buffer));
    const std::optional<std::int64_t> dts = if_valid(GST_BUFFER_DTS(buffer));
    Info info;
    stamp(info, pts, GST_BUFFER_DURATION(buffer));
    const BufferNote note{.flags = GST_BUFFER_FLAGS(buffer) & BufferNote::kFlags,
                          .offset = GST_BUFFER_OFFSET(buffer),
                          .offset_end = GST_BUFFER_OFFSET_END(buffer),
                          .dts = dts ? *dts - pts.value_or(0) : 0,
                          .has_dts = dts.has_value(),
                          .timed = timed_};
    const Mapping bytes(buffer);
    Buffer packet = encode_bytes(info, {bytes.data(), bytes.size()}, note);
    gst_buffer_copy_into(packet.get(), buffer, GST_BUFFER_COPY_TIMESTAMPS, 0, -1);
    GST_BUFFER_OFFSET(packet.get()) = GST_BUFFER_OFFSET_END(packet.get()) = GST_BUFFER_OFFSET_NONE;
    return push(std::move(packet));
  }

  Buffer encode_bytes(Info& info, std::span<std::uint8_t> bytes, const BufferNote& note) {
    info.kind = HUTUGO_BYTES;
    info.size = bytes.size();
    const BufferNote::Stored stored = note.store();
    Notes notes;
    notes.add(Tag::caps, caps_note_);
    if (note != BufferNote::plain(position_, bytes.size())) notes.add(Tag::buffer, stored);
    notes.attach_to(info);
    std::uint8_t* const plane = bytes.data();
    position_ += bytes.size();
    return encode(info, data_in(&plane));
  }

  std::string caps_note_;
  std::uint64_t position_ = 0;
  bool has_caps_ = false;
  bool has_segment_ = false;
  bool timed_ = false;
};

}  // namespace

GType bytes_encoder_type() { return type_of<BytesEncoder>(GST_TYPE_ELEMENT, "GstHutugoEnc"); }

}  // namespace hutugo::gst
