// hutugodec

#include <gst/base/base.h>

#include <vector>

#include "codecs/decoder.hpp"
#include "codecs/notes.hpp"
#include "container/packet_reader.hpp"
#include "glue/filter.hpp"
#include "glue/media_types.hpp"
#include "glue/timestamps.hpp"

namespace hutugo::gst {
namespace {

class BytesDecoder : public Filter<DecoderElement> {
 public:
  explicit BytesDecoder(GstElement* element) : Filter(element, HUTUGO_BYTES) {}

  static void define(Class* type) {
    describe_element(type, "Hutugo decoder", "Codec/Decoder",
                     "Restores the buffers that hutugoenc or the hutugo command compressed");
    add_template(type, "sink", GST_PAD_SINK, parse_caps("application/x-hutugo"));
    add_template(type, "src", GST_PAD_SRC, Caps(gst_caps_new_any()));
    install_properties(type, HUTUGO_BYTES);
  }

  void stopped() override {
    DecoderElement::stopped();
    reader_.reset();
    pool_.clear();
    caps_note_.clear();
    held_.clear();
    segment_.reset();
    parsed_ = started_ = false;
  }

 private:
  bool take_event(Event event) override {
    notice(event.get());
    switch (GST_EVENT_TYPE(event.get())) {
      case GST_EVENT_CAPS:
        parsed_ = says_parsed(caps_of(event), true);
        return true;
      case GST_EVENT_SEGMENT:
        segment_ = std::move(event);
        started_ = false;
        return true;
      case GST_EVENT_FLUSH_STOP:
        restart();
        reader_.reset();
        break;
      case GST_EVENT_EOS:
        if (parsed_ || finish_file() == GST_FLOW_OK) finish();
        if (!started_) start(nullptr);
        break;
      case GST_EVENT_GAP:
        if (!started_) return true;
        break;
      default:
        // Tags and the like must follow the caps, which only the first packet has.
        if (started_ || !GST_EVENT_IS_STICKY(event.get()) || GST_EVENT_TYPE(event.get()) < GST_EVENT_SEGMENT)
          break;
        held_.push_back(std::move(event));
        return true;
    }
    return push(std::move(event));
  }

  GstFlowReturn take_buffer(Buffer buffer) override {
    if (parsed_) return take_packet(buffer.get());
    reader().push(buffer.get());
    return take_packets();
  }

  PacketReader& reader() {
    if (reader_) return *reader_;
    return reader_.emplace([this](const Damage& damage) {
      count(damage);
      warn(damage.message);
    });
  }

  GstFlowReturn take_packets() {
    while (const std::optional<PacketReader::Packet> packet = reader().next()) {
      if (const GstFlowReturn flow = take_packet(packet->buffer.get()); flow != GST_FLOW_OK) return flow;
    }
    return GST_FLOW_OK;
  }

  GstFlowReturn finish_file() {
    reader().push_end();
    const GstFlowReturn flow = take_packets();
    if (flow == GST_FLOW_OK) reader().finish();
    return flow;
  }

  /// Sends the segment, and the events that waited for it.
  void start(const Info* first) {
    started_ = true;
    const GstSegment* segment = nullptr;
    if (segment_) gst_event_parse_segment(segment_.get(), &segment);
    const bool given = segment != nullptr && segment->format == GST_FORMAT_TIME;
    const bool timed = first != nullptr ? pts_of(*first) || BufferNote::of(*first).timed : given;
    if (timed && given) {
      push(std::move(segment_));
    } else {
      push_segment(timed ? GST_FORMAT_TIME : GST_FORMAT_BYTES);
    }
    for (Event& event : std::exchange(held_, {})) push(std::move(event));
  }

  bool follow_caps(const Info& info) {
    if (caps_note(info).empty() || caps_note(info) == caps_note_) return true;
    const Caps caps = read_caps_note(caps_note(info));
    if (!caps)
      throw Failure(GST_STREAM_ERROR_DECODE, "cannot read a packet's caps: " + std::string(caps_note(info)));
    caps_note_ = caps_note(info);
    return push(Event(gst_event_new_caps(caps.get())));
  }

  /// A file has no caps, but decodebin waits for some before it goes on.
  void guess_caps(Bytes bytes) {
    if (!parent_is("Decoder")) return;
    Caps caps(bytes.empty() ? nullptr
                            : gst_type_find_helper_for_data(nullptr, bytes.data(), bytes.size(), nullptr));
    if (!caps) caps = parse_caps("application/octet-stream");
    push(Event(gst_event_new_caps(caps.get())));
  }

  GstFlowReturn take_packet(GstBuffer* input) {
    return take(input, [this, input](const Info& info) {
      return send(info, info.flagged(HUTUGO_PACKET_INSERTED) ? GST_CLOCK_TIME_NONE : GST_BUFFER_PTS(input));
    });
  }

  GstFlowReturn send(const Info& info, GstClockTime given) {
    PacketPool::Lease lease = pool_.take(info.size);
    std::uint8_t* const plane = lease.bytes.data();
    const Outcome outcome = decode(data_in(&plane));
    if (outcome == Outcome::lost) return GST_FLOW_OK;

    // If downstream refuses the caps, pushing the buffer says so.
    follow_caps(info);
    if (!started_ && caps_note_.empty()) guess_caps({plane, info.size});
    if (info.size == 0 && (info.flags & HUTUGO_PACKET_END) != 0) return GST_FLOW_OK;
    if (!started_) start(&info);
    Buffer output = info.size == 0 ? Buffer(gst_buffer_new()) : std::move(lease).into_buffer(info.size);
    restore(info, given, output.get());
    if (outcome == Outcome::concealed) GST_BUFFER_FLAG_SET(output.get(), GST_BUFFER_FLAG_CORRUPTED);
    return push(std::move(output));
  }

  /// `given` is the PTS from upstream, which wins over the packet's own.
  static void restore(const Info& info, GstClockTime given, GstBuffer* buffer) {
    const BufferNote note = BufferNote::of(info);
    std::optional<std::int64_t> pts = pts_of(info);
    if (pts && GST_CLOCK_TIME_IS_VALID(given)) pts = if_valid(given);
    const std::int64_t dts = pts.value_or(0) + std::clamp(note.dts, -kLongestTime, kLongestTime);
    if (pts >= 0) GST_BUFFER_PTS(buffer) = *pts;
    if (note.has_dts && dts >= 0) GST_BUFFER_DTS(buffer) = dts;
    GST_BUFFER_DURATION(buffer) = duration_of(info);
    GST_BUFFER_OFFSET(buffer) = note.offset;
    GST_BUFFER_OFFSET_END(buffer) = note.offset_end;
    GST_BUFFER_FLAG_SET(buffer, note.flags & BufferNote::kFlags);
  }

  /// Without it, the input is a file's bytes, and the reader finds the packets.
  bool parsed_ = false;
  std::optional<PacketReader> reader_;

  PacketPool pool_;
  std::string caps_note_;
  Event segment_;
  std::vector<Event> held_;
  bool started_ = false;
};

}  // namespace

GType bytes_decoder_type() { return type_of<BytesDecoder>(GST_TYPE_ELEMENT, "GstHutugoDec"); }

}  // namespace hutugo::gst
