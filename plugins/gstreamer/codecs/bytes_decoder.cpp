// hutugodec

#include <gst/base/base.h>

#include <vector>

#include "codecs/codec.hpp"
#include "codecs/notes.hpp"
#include "container/splitter.hpp"
#include "glue/filter.hpp"
#include "glue/media_types.hpp"
#include "glue/timestamps.hpp"

namespace hutugo::gst {
namespace {

class BytesDecoder : public Filter<Decoder> {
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
    Decoder::stopped();
    splitter_ = {};
    pool_.clear();
    caps_note_.clear();
    held_.clear();
    segment_.reset();
    parsed_ = started_ = found_any_ = false;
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
        splitter_ = {};
        break;
      case GST_EVENT_EOS:
        if (split(true) == GST_FLOW_OK) finish();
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
    splitter_.append(buffer.get());
    return split(false);
  }

  GstFlowReturn split(bool at_end) {
    GstFlowReturn flow = GST_FLOW_OK;
    while (flow == GST_FLOW_OK) {
      const Buffer packet = splitter_.next(at_end);
      if (!packet && !at_end) break;
      const std::uint64_t skipped = splitter_.take_skipped();
      // Even a stream of no buffers has a packet, for its end.
      if (!packet && !found_any_ && !parsed_) throw no_packets(skipped);
      if (skipped != 0) {
        count_skipped(skipped);
        warn(skipped_message(skipped));
      }
      if (!packet) break;
      found_any_ = true;
      flow = take_packet(packet.get());
    }
    return flow;
  }

  /// Sends the segment, and the events that waited for it.
  void start(const HutugoInfo* first) {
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

  bool follow_caps(const HutugoInfo& info) {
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
    return take(input, [this, input](const HutugoInfo& info, std::optional<std::int64_t> lead) {
      return send(info, lead ? GST_CLOCK_TIME_NONE : GST_BUFFER_PTS(input));
    });
  }

  GstFlowReturn send(const HutugoInfo& info, GstClockTime given) {
    PacketPool::Block block = pool_.take(info.size);
    std::uint8_t* const plane = block.bytes.data();
    auto data = blank<HutugoData>();
    data.planes = &plane;
    const Outcome outcome = decode(data);
    if (outcome == Outcome::lost) return GST_FLOW_OK;

    // If downstream refuses the caps, pushing the buffer says so.
    follow_caps(info);
    if (!started_ && caps_note_.empty()) guess_caps({plane, info.size});
    if (info.size == 0 && (info.flags & HUTUGO_PACKET_END) != 0) return GST_FLOW_OK;
    if (!started_) start(&info);
    Buffer output = info.size == 0 ? Buffer(gst_buffer_new()) : std::move(block).into_buffer(info.size);
    restore(info, given, output.get());
    if (outcome == Outcome::concealed) GST_BUFFER_FLAG_SET(output.get(), GST_BUFFER_FLAG_CORRUPTED);
    return push(std::move(output));
  }

  /// `given` is the PTS from upstream, which wins over the packet's own.
  static void restore(const HutugoInfo& info, GstClockTime given, GstBuffer* buffer) {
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

  /// Without it, the input is a file's bytes, and the splitter finds the packets.
  bool parsed_ = false;
  Splitter splitter_;
  bool found_any_ = false;

  PacketPool pool_;
  std::string caps_note_;
  Event segment_;
  std::vector<Event> held_;
  bool started_ = false;
};

}  // namespace

GType bytes_decoder_type() { return type_of<BytesDecoder>(GST_TYPE_ELEMENT, "GstHutugoDec"); }

}  // namespace hutugo::gst
