// hutugomux

#include <gst/base/base.h>

#include <algorithm>
#include <atomic>
#include <vector>

#include "codecs/codec.hpp"
#include "container/mux/container.hpp"
#include "glue/media_types.hpp"
#include "glue/timestamps.hpp"

namespace hutugo::gst {
namespace {

constexpr unsigned kFormatProperty = 1;

using Pad = Owned<GstAggregatorPad, gst_object_unref>;

GType format_type() {
  static std::vector<GEnumValue> values;
  for (const ContainerFormat& format : container_formats()) {
    values.push_back({static_cast<int>(values.size()), format.help, format.name});
  }
  values.push_back({});
  return g_enum_register_static("GstHutugoMuxFormat", values.data());
}

class Muxer : public Element {
 public:
  using Class = GstAggregatorClass;
  using Element::Element;

  static void define(Class* type) {
    describe_element(type, "Hutugo muxer", "Codec/Muxer",
                     "Writes Hutugo video and audio as Matroska, MOV, NUT or .htg");
    std::string files;
    for (const ContainerFormat& format : container_formats()) files += std::string(format.caps) + ";";
    add_template(type, "src", GST_PAD_SRC, parse_caps(files), GST_PAD_ALWAYS, GST_TYPE_AGGREGATOR_PAD);
    add_template(type, "video_%u", GST_PAD_SINK, parse_caps(kVideoPackets), GST_PAD_REQUEST,
                 GST_TYPE_AGGREGATOR_PAD);
    add_template(type, "audio_%u", GST_PAD_SINK, parse_caps(kAudioPackets), GST_PAD_REQUEST,
                 GST_TYPE_AGGREGATOR_PAD);
    g_object_class_install_property(
        G_OBJECT_CLASS(type), kFormatProperty,
        g_param_spec_enum("format", "format",
                          "The container. Unless this is set, the file's extension chooses", format_type(), 0,
                          static_cast<GParamFlags>(G_PARAM_READWRITE | GST_PARAM_MUTABLE_READY)));
    implement<&Muxer::create_new_pad>(type->create_new_pad);
    implement<&Muxer::aggregate>(type->aggregate);
    implement<&Muxer::stop>(type->stop);
    implement<&Muxer::source_event>(type->src_event);
    // The caps are chosen when the file starts.
    type->negotiate = nullptr;
  }

  void set_property(unsigned /*id*/, const GValue* value) override {
    format_ = g_value_get_enum(value);
    format_was_set_ = true;
  }
  void get_property(unsigned /*id*/, GValue* value) override { g_value_set_enum(value, format_); }

 private:
  struct Input {
    Pad pad;
    /// Its first packet, once that has been seen.
    std::optional<HutugoInfo> first;
    /// Where its last packet ended, in running time.
    std::int64_t end = 0;
  };

  [[nodiscard]] GstAggregator* base() const { return GST_AGGREGATOR_CAST(element()); }

  GstAggregatorPad* create_new_pad(GstPadTemplate* kind, const char* wanted, const GstCaps* /*caps*/) {
    // A container lists its streams at its start.
    if (started_) return nullptr;
    const std::string prefix(kind->name_template, std::string_view(kind->name_template).find('%'));
    std::string name = wanted != nullptr ? wanted : "%";
    for (unsigned n = 0; name.find('%') != std::string::npos; ++n) {
      const std::string free = prefix + std::to_string(n);
      if (!Owned<GstPad, gst_object_unref>(gst_element_get_static_pad(element(), free.c_str()))) name = free;
    }
    return static_cast<GstAggregatorPad*>(g_object_new(GST_TYPE_AGGREGATOR_PAD, "name", name.c_str(),
                                                       "direction", GST_PAD_SINK, "template", kind, nullptr));
  }

  gboolean source_event(GstEvent* given) {
    Event event(given);
    return GST_EVENT_TYPE(given) != GST_EVENT_SEEK && base_class<Class>()->src_event(base(), event.release());
  }

  gboolean stop() {
    container_.reset();
    inputs_.clear();
    reader_.reset();
    started_ = false;
    return TRUE;
  }

  /// Nothing, with a warning, if the packet is too damaged to say what it is.
  std::optional<HutugoInfo> describe(GstBuffer* packet) {
    if (!reader_) reader_ = make_reader();
    auto info = blank<HutugoInfo>();
    const Mapping bytes(packet);
    const HutugoStatus status = hutugo_reader_describe(reader_.get(), bytes.data(), bytes.size(), &info);
    if (!is_damage(status)) {
      check(status, GST_STREAM_ERROR_MUX);
      return info;
    }
    warn(std::string("a damaged packet was left out: ") + hutugo_last_error());
    return {};
  }

  /// The base class turns a gap into an empty buffer.
  static bool is_gap(const Buffer& buffer) { return gst_buffer_get_size(buffer.get()) == 0; }

  [[nodiscard]] const ContainerFormat& preferred_format() const {
    const Query query(gst_query_new_uri());
    char* name = nullptr;
    if (!format_was_set_ && gst_pad_peer_query(base()->srcpad, query.get()))
      gst_query_parse_uri(query.get(), &name);
    const Text uri(name);
    const Text lower(g_ascii_strdown(uri ? uri.get() : "", -1));
    for (const ContainerFormat& format : container_formats()) {
      if (g_str_has_suffix(lower.get(), format.extension)) return format;
    }
    return container_formats()[format_];
  }

  [[nodiscard]] const ContainerFormat& choose_format() const {
    const Caps allowed(gst_pad_peer_query_caps(base()->srcpad, nullptr));
    const auto fits = [&](const ContainerFormat& format) {
      return gst_caps_can_intersect(allowed.get(), parse_caps(format.caps).get());
    };
    const std::span formats = container_formats();
    const auto other = std::find_if(formats.begin(), formats.end(), fits);
    const ContainerFormat& preferred = preferred_format();
    return fits(preferred) || other == formats.end() ? preferred : *other;
  }

  /// Starts the file, once each stream has shown a packet or has ended.
  bool start() {
    inputs_.clear();
    gst_element_foreach_sink_pad(
        element(),
        [](GstElement*, GstPad* pad, void* inputs) -> gboolean {
          static_cast<std::vector<Input>*>(inputs)->push_back(
              {Pad(GST_AGGREGATOR_PAD(gst_object_ref(pad))), {}});
          return TRUE;
        },
        &inputs_);
    std::vector<HutugoInfo> streams;
    for (Input& input : inputs_) {
      const Buffer head(gst_aggregator_pad_peek_buffer(input.pad.get()));
      if (!head && gst_aggregator_pad_is_eos(input.pad.get())) continue;
      if (head && !is_gap(head)) input.first = describe(head.get());
      if (!input.first) {
        if (head) gst_aggregator_pad_drop_buffer(input.pad.get());
        return false;
      }
      streams.push_back(*input.first);
    }
    std::erase_if(inputs_, [](const Input& input) { return !input.first; });
    started_ = true;

    const ContainerFormat& format = choose_format();
    gst_aggregator_set_src_caps(base(), parse_caps(format.caps).get());
    move_to(0);
    const Query query(gst_query_new_seeking(GST_FORMAT_BYTES));
    gboolean seekable = FALSE;
    if (gst_pad_peer_query(base()->srcpad, query.get()))
      gst_query_parse_seeking(query.get(), nullptr, &seekable, nullptr, nullptr);
    const auto write = [this](Buffer bytes, std::uint64_t offset) { return send(std::move(bytes), offset); };
    if (!streams.empty()) container_ = Container::make(format, streams, {write, seekable != FALSE});
    return true;
  }

  void move_to(std::uint64_t offset) {
    GstSegment segment;
    gst_segment_init(&segment, GST_FORMAT_BYTES);
    segment.start = segment.position = written_ = offset;
    gst_aggregator_update_segment(base(), &segment);
  }

  GstFlowReturn send(Buffer bytes, std::uint64_t offset) {
    if (offset != written_) move_to(offset);
    written_ += gst_buffer_get_size(bytes.get());
    GST_BUFFER_PTS(bytes.get()) = GST_BUFFER_DTS(bytes.get()) = GST_BUFFER_DURATION(bytes.get()) =
        GST_CLOCK_TIME_NONE;
    return gst_aggregator_finish_buffer(base(), bytes.release());
  }

  GstFlowReturn aggregate(gboolean /*timeout*/) {
    if (!started_ && !start()) return GST_AGGREGATOR_FLOW_NEED_DATA;
    Input* earliest = nullptr;
    std::int64_t time = 0;
    for (Input& input : inputs_) {
      const Buffer head(gst_aggregator_pad_peek_buffer(input.pad.get()));
      if (!head) {
        // A pad that the application has released has no parent.
        if (gst_aggregator_pad_is_eos(input.pad.get()) || GST_OBJECT_PARENT(input.pad.get()) == nullptr)
          continue;
        return GST_AGGREGATOR_FLOW_NEED_DATA;
      }
      const std::int64_t start = running_time(input.pad->segment, time_of(head.get())).value_or(input.end);
      if (earliest == nullptr || start < time) std::tie(earliest, time) = std::pair(&input, start);
    }
    if (earliest != nullptr) return write(*earliest, time);
    const GstFlowReturn flow = container_ ? std::exchange(container_, {})->finish() : GST_FLOW_OK;
    return flow == GST_FLOW_OK ? GST_FLOW_EOS : flow;
  }

  GstFlowReturn write(Input& input, std::int64_t time) {
    Buffer packet(gst_aggregator_pad_pop_buffer(input.pad.get()));
    if (!packet || is_gap(packet)) return GST_FLOW_OK;
    if (!container_) return GST_FLOW_EOS;
    std::optional<HutugoInfo> info = describe(packet.get());
    if (!info) return GST_FLOW_OK;
    const bool exact = info->kind == HUTUGO_AUDIO || !GST_BUFFER_DURATION_IS_VALID(packet.get());
    stamp(*info, time, exact ? duration_of(*info) : GST_BUFFER_DURATION(packet.get()));
    info->stream_index = &input - inputs_.data();
    input.end = time + info->duration;
    return container_->write(std::move(packet), *info);
  }

  std::atomic<int> format_ = 0;
  std::atomic<bool> format_was_set_ = false;
  std::atomic<bool> started_ = false;
  std::vector<Input> inputs_;
  Reader reader_;
  std::unique_ptr<Container> container_;
  std::uint64_t written_ = 0;
};

}  // namespace

GType muxer_type() { return type_of<Muxer>(GST_TYPE_AGGREGATOR, "GstHutugoMux"); }

}  // namespace hutugo::gst
