// hutugomux, and the four muxers that each write only one of its containers. This file interleaves the
// inputs.
//
//   formats       the containers, and choosing one          htg_container     .htg, through the core
//   inputs        caps and tags, gathered into a header     libav_container   Matroska, MOV and NUT
//   other_audio   PCM, FLAC, AAC and Opus                   file_output       the bytes, on their way to the
//   sink

#include <gst/pbutils/encoding-profile.h>

#include <algorithm>
#include <atomic>
#include <set>

#include "container/mux/inputs.hpp"
#include "glue/timestamps.hpp"

namespace hutugo::gst {
namespace {

constexpr unsigned kFormatProperty = 1;

GType format_type() {
  constexpr const char* kName = "GstHutugoMuxFormat";
  if (const GType known = g_type_from_name(kName)) return known;
  // GLib keeps the list for good. It ends with a row of zeros.
  auto* values = g_new0(GEnumValue, container_formats().size() + 1);
  for (int value = 0; const ContainerFormat& format : container_formats()) {
    values[value] = {value, format.help, format.name};
    ++value;
  }
  return g_enum_register_static(kName, values);
}

/// The nearest bin of a type that holds an element, or null. The types are not in any library to link with.
GstObject* enclosing(GstElement* element, const char* type_name) {
  const GType type = g_type_from_name(type_name);
  GstObject* bin = GST_OBJECT_PARENT(element);
  while (bin != nullptr && (type == 0 || !G_TYPE_CHECK_INSTANCE_TYPE(bin, type)))
    bin = GST_OBJECT_PARENT(bin);
  return bin;
}

class Muxer : public Element {
 public:
  using Class = GstAggregatorClass;

  /// `only_format` is null for hutugomux.
  explicit Muxer(GstElement* element, const ContainerFormat* only_format = nullptr)
      : Element(element), only_format_(only_format) {}

  static void define(Class* type) {
    describe_element(type, "Hutugo muxer", "Codec/Muxer",
                     "Writes Hutugo video and audio as Matroska, MOV, NUT or .htg");
    std::string files;
    for (const ContainerFormat& format : container_formats()) files += std::string(format.caps) + ";";
    // Matroska holds every kind of audio that the others do.
    define_pads(type, files, container_formats().front());
    g_object_class_install_property(
        G_OBJECT_CLASS(type), kFormatProperty,
        g_param_spec_enum("format", "format",
                          "The container. Unless this is set, the file's extension chooses", format_type(), 0,
                          static_cast<GParamFlags>(G_PARAM_READWRITE | GST_PARAM_MUTABLE_READY)));
  }

  void set_property(unsigned /*id*/, const GValue* value) override {
    format_property_ = g_value_get_enum(value);
    format_was_set_ = true;
  }
  void get_property(unsigned /*id*/, GValue* value) override { g_value_set_enum(value, format_property_); }

 protected:
  static void define_pads(Class* type, const std::string& files, const ContainerFormat& audio_of) {
    add_template(type, "src", GST_PAD_SRC, parse_caps(files), GST_PAD_ALWAYS, GST_TYPE_AGGREGATOR_PAD);
    add_template(type, "video_%u", GST_PAD_SINK, parse_caps(kVideoPackets), GST_PAD_REQUEST,
                 GST_TYPE_AGGREGATOR_PAD);
    add_template(type, "audio_%u", GST_PAD_SINK, audio_caps_for(audio_of), GST_PAD_REQUEST,
                 GST_TYPE_AGGREGATOR_PAD);
    implement<&Muxer::create_new_pad>(type->create_new_pad);
    implement<&Muxer::aggregate>(type->aggregate);
    implement<&Muxer::flush>(type->flush);
    implement<&Muxer::stop>(type->stop);
    implement<&Muxer::sink_event>(type->sink_event);
    implement<&Muxer::sink_query>(type->sink_query);
    implement<&Muxer::source_event>(type->src_event);
    // The caps are chosen when the file starts.
    type->negotiate = nullptr;
  }

 private:
  using InputPad = Owned<GstAggregatorPad, gst_object_unref>;

  /// The pad that feeds one track of the open file.
  struct Input {
    InputPad pad;
    /// Where its last packet ended, in running time.
    std::int64_t end = 0;
  };

  struct File {
    explicit File(GstAggregator* muxer) : output(muxer) {}

    FileOutput output;
    FileHeader header;
    std::vector<Input> inputs;
    /// The running time that is the file's zero.
    std::int64_t origin = 0;
    std::unique_ptr<Container> container;
    std::set<std::string> late_tags;
  };

  [[nodiscard]] GstAggregator* base() const { return GST_AGGREGATOR_CAST(element()); }
  InputState& state_of(GstAggregatorPad* pad) { return states_[GST_OBJECT_NAME(pad)]; }

  GstAggregatorPad* create_new_pad(GstPadTemplate* kind, const char* wanted, const GstCaps* /*caps*/) {
    // A container lists its streams at its start.
    if (started_) return nullptr;
    const std::string prefix(kind->name_template, std::string_view(kind->name_template).find('%'));
    std::string name = wanted != nullptr ? wanted : "%";
    for (unsigned n = 0; name.find('%') != std::string::npos; ++n) {
      const std::string free = prefix + std::to_string(n);
      if (!Pad(gst_element_get_static_pad(element(), free.c_str()))) name = free;
    }
    return static_cast<GstAggregatorPad*>(g_object_new(GST_TYPE_AGGREGATOR_PAD, "name", name.c_str(),
                                                       "direction", GST_PAD_SINK, "template", kind, nullptr));
  }

  /// A flush starts a new file: a file sink empties its own, and splitmuxsink moves on to the next part.
  GstFlowReturn flush() {
    file_.reset();
    started_ = false;
    return GST_FLOW_OK;
  }

  gboolean stop() {
    flush();
    states_.clear();
    return TRUE;
  }

  // ---- Events and queries ----

  gboolean source_event(GstEvent* given) {
    Event event(given);
    return GST_EVENT_TYPE(given) != GST_EVENT_SEEK && base_class<Class>()->src_event(base(), event.release());
  }

  gboolean sink_query(GstAggregatorPad* pad, GstQuery* query) {
    // flacenc would otherwise take the sink's answer for ours, and go back to rewrite its header.
    return GST_QUERY_TYPE(query) != GST_QUERY_SEEKING && base_class<Class>()->sink_query(base(), pad, query);
  }

  gboolean sink_event(GstAggregatorPad* pad, GstEvent* given) {
    Event event(given);
    if (GST_EVENT_TYPE(given) == GST_EVENT_CAPS) {
      GstCaps* caps = nullptr;
      gst_event_parse_caps(given, &caps);
      state_of(pad).take_caps(caps);
      check_same_audio(pad);
      return TRUE;
    }
    if (GST_EVENT_TYPE(given) == GST_EVENT_TAG) {
      GstTagList* list = nullptr;
      gst_event_parse_tag(given, &list);
      state_of(pad).take_tags(list);
      warn_of_late_tags(list);
    }
    // It is for a decoder. The gap that the damage left stays in the packets' times and positions.
    if (Damage::of(given)) return TRUE;
    return base_class<Class>()->sink_event(base(), pad, event.release());
  }

  void check_same_audio(GstAggregatorPad* pad) {
    for (std::size_t index = 0; file_ && index < file_->inputs.size(); ++index) {
      if (file_->inputs[index].pad.get() != pad) continue;
      const std::optional<OtherAudio>& before = file_->header.tracks[index].other_audio;
      const std::optional<OtherAudio>& now = state_of(pad).other_audio;
      if (before && now ? before->continues_as(*now) : !before && !now) continue;
      throw Failure(GST_STREAM_ERROR_FORMAT, "only Hutugo streams may change format within a file, but " +
                                                 std::string(GST_OBJECT_NAME(pad)) + " changed to " +
                                                 to_string(state_of(pad).caps.get()));
    }
  }

  void warn_of_late_tags(const GstTagList* list) {
    if (!file_) return;
    for (const std::string& name : tags_missing_from(file_->header, Metadata::of(list))) {
      if (file_->late_tags.insert(name).second)
        warn("the tag '" + name + "' came after the file's header was written, and is not in this file");
    }
  }

  // ---- Starting a file ----

  /// The caps that downstream allows, and within encodebin, that its profile asks for.
  [[nodiscard]] Caps allowed_caps() const {
    Caps allowed(gst_pad_peer_query_caps(base()->srcpad, nullptr));
    GstObject* bin = enclosing(element(), "GstEncodeBaseBin");
    GstEncodingProfile* given = nullptr;
    if (bin != nullptr) g_object_get(bin, "profile", &given, nullptr);
    const Owned<GstEncodingProfile, g_object_unref> profile(given);
    return profile ? Caps(gst_encoding_profile_get_format(given)) : std::move(allowed);
  }

  [[nodiscard]] const ContainerFormat& choose_format(const std::string& uri) const {
    const ContainerFormat* preferred = only_format_;
    if (preferred == nullptr && !format_was_set_) preferred = format_of_file(uri);
    if (preferred == nullptr) preferred = &container_formats()[format_property_];
    const ContainerFormat& format = format_within(allowed_caps().get(), *preferred);
    if (const std::optional<std::string> warning = misleading_name(uri, format)) warn(*warning);
    return format;
  }

  [[nodiscard]] std::vector<InputPad> sink_pads() const {
    std::vector<InputPad> pads;
    gst_element_foreach_sink_pad(
        element(),
        [](GstElement*, GstPad* pad, void* list) -> gboolean {
          static_cast<std::vector<InputPad>*>(list)->emplace_back(GST_AGGREGATOR_PAD(gst_object_ref(pad)));
          return TRUE;
        },
        &pads);
    return pads;
  }

  /// Nothing, with a warning, if the packet is too damaged to say what it is.
  std::optional<Info> describe(GstBuffer* packet) {
    try {
      return reader_.describe(Mapping(packet).bytes());
    } catch (const Exception& error) {
      if (!is_damage(error)) throw;
      warn(std::string("a damaged packet was left out: ") + error.what());
      return {};
    }
  }

  /// The base class turns a gap into an empty buffer. The headers of FLAC and Opus are in their caps too.
  bool is_no_packet(GstAggregatorPad* pad, GstBuffer* buffer) {
    return gst_buffer_get_size(buffer) == 0 ||
           (state_of(pad).other_audio && GST_BUFFER_FLAG_IS_SET(buffer, GST_BUFFER_FLAG_HEADER));
  }

  /// The track for a pad that has a packet waiting. If the buffer there is none, it is dropped.
  std::optional<Track> track_at(GstAggregatorPad* pad, GstBuffer* head) {
    if (!is_no_packet(pad, head)) {
      if (state_of(pad).other_audio) return track_for(state_of(pad), HUTUGO_AUDIO, {});
      if (const std::optional<Info> first = describe(head))
        return track_for(state_of(pad), kind_of_pad(pad), first);
    }
    gst_aggregator_pad_drop_buffer(pad);
    return {};
  }

  static HutugoKind kind_of_pad(GstAggregatorPad* pad) {
    return g_str_has_prefix(GST_PAD_PAD_TEMPLATE(pad)->name_template, "video") ? HUTUGO_VIDEO : HUTUGO_AUDIO;
  }

  /// Starts the file, once each input has shown a packet or has ended. False until then.
  bool start() {
    FileHeader header;
    std::vector<Input> inputs;
    std::optional<std::int64_t> first_time;
    for (InputPad& pad : sink_pads()) {
      const Buffer head(gst_aggregator_pad_peek_buffer(pad.get()));
      if (!head && gst_aggregator_pad_is_eos(pad.get())) continue;
      std::optional<Track> track = head ? track_at(pad.get(), head.get()) : std::nullopt;
      if (!track) return false;
      if (const std::optional<std::int64_t> time = running_time(pad->segment, time_of(head.get())))
        first_time = std::min(first_time.value_or(*time), *time);
      header.tracks.push_back(std::move(*track));
      inputs.push_back({std::move(pad)});
    }
    // An input with no packets is left out, since players would wait for it, unless the file has nothing
    // else.
    header.is_empty = inputs.empty();
    for (const InputPad& pad : sink_pads()) {
      if (header.is_empty)
        header.tracks.push_back(track_for(state_of(pad.get()), kind_of_pad(pad.get()), {}));
    }
    gather_metadata(header);

    started_ = true;
    File& file = *(file_ = std::make_unique<File>(base()));
    file.header = std::move(header);
    file.inputs = std::move(inputs);
    const ContainerFormat& format = choose_format(file.output.uri());
    // Matroska, MOV and NUT count their duration from zero. Parts in .htg count from their first packet, and
    // need their running times to join exactly.
    if (format.id != ContainerId::htg && enclosing(element(), "GstSplitMuxSink") != nullptr)
      file.origin = first_time.value_or(0);
    file.output.start(format.caps);
    file.container = start_container(format, file.header, file.output, *this);
    return true;
  }

  void gather_metadata(FileHeader& header) {
    // The application's tags come first, and so win, unless its merge mode says otherwise.
    GstTagSetter* setter = GST_TAG_SETTER(element());
    const GstTagMergeMode mode = gst_tag_setter_get_tag_merge_mode(setter);
    const bool streams_win = mode == GST_TAG_MERGE_REPLACE || mode == GST_TAG_MERGE_REPLACE_ALL;
    const Metadata given = Metadata::of(gst_tag_setter_get_tag_list(setter));
    if (!streams_win) add_file_metadata(given, header);
    for (const InputPad& pad : sink_pads()) {
      if (mode != GST_TAG_MERGE_KEEP_ALL) add_file_metadata(state_of(pad.get()).file_metadata, header);
    }
    if (streams_win) add_file_metadata(given, header);
  }

  // ---- Writing packets ----

  GstFlowReturn aggregate(gboolean /*timeout*/) {
    if (!file_ && !start()) return GST_AGGREGATOR_FLOW_NEED_DATA;
    File& file = *file_;
    if (file.output.flow() != GST_FLOW_OK) return file.output.flow();
    Input* earliest = nullptr;
    std::int64_t time = 0;
    for (Input& input : file.inputs) {
      const Buffer head(gst_aggregator_pad_peek_buffer(input.pad.get()));
      if (!head) {
        // A pad that the application has released has no parent.
        if (gst_aggregator_pad_is_eos(input.pad.get()) || GST_OBJECT_PARENT(input.pad.get()) == nullptr)
          continue;
        return GST_AGGREGATOR_FLOW_NEED_DATA;
      }
      const std::int64_t begins = running_time(input.pad->segment, time_of(head.get())).value_or(input.end);
      if (earliest == nullptr || begins < time) std::tie(earliest, time) = std::pair(&input, begins);
    }
    if (earliest != nullptr) {
      write(file, *earliest, time);
      return file.output.flow();
    }
    if (file.container) std::exchange(file.container, {})->finish();
    return file.output.flow() == GST_FLOW_OK ? GST_FLOW_EOS : file.output.flow();
  }

  void write(File& file, Input& input, std::int64_t time) {
    Buffer packet(gst_aggregator_pad_pop_buffer(input.pad.get()));
    if (!packet || !file.container || is_no_packet(input.pad.get(), packet.get())) return;
    const std::size_t index = &input - file.inputs.data();
    GstClockTime duration = GST_BUFFER_DURATION(packet.get());
    std::optional<Info> info;
    if (const std::optional<OtherAudio>& audio = file.header.tracks[index].other_audio) {
      info.emplace().flags = HUTUGO_PACKET_KEY;
      duration = audio->duration_of(packet.get());
    } else if ((info = describe(packet.get()))) {
      // A container may have rounded the buffer's duration, and the samples say what it truly is.
      if (info->kind == HUTUGO_AUDIO || !GST_CLOCK_TIME_IS_VALID(duration)) duration = duration_of(*info);
    } else {
      return;
    }
    stamp(*info, time - file.origin, duration);
    info->stream_index = index;
    input.end = time + info->duration;
    file.output.set_time(time);
    file.container->write(std::move(packet), *info);
  }

  const ContainerFormat* only_format_;
  std::atomic<int> format_property_ = 0;
  std::atomic<bool> format_was_set_ = false;
  std::atomic<bool> started_ = false;
  /// By the name of the pad. The base class calls sink_event() and aggregate() from one thread.
  std::map<std::string, InputState> states_;
  Reader reader_;
  std::unique_ptr<File> file_;
};

/// encodebin takes each muxer's factory to stand for one container.
template <ContainerId Id>
struct OneFormatMuxer : Muxer {
  static const ContainerFormat& format() { return container_formats()[static_cast<std::size_t>(Id)]; }

  explicit OneFormatMuxer(GstElement* element) : Muxer(element, &format()) {}

  static void define(Class* type) {
    static const std::string name = std::string("Hutugo muxer for ") + format().title;
    static const std::string help = std::string("Writes Hutugo video and audio as ") + format().title;
    describe_element(type, name.c_str(), "Codec/Muxer", help.c_str());
    define_pads(type, format().profile_caps, format());
  }
};

template <class Self>
GType register_muxer(const char* name) {
  const GType type = type_of<Self>(GST_TYPE_AGGREGATOR, name);
  static constexpr GInterfaceInfo kNoMethods{};
  if (!g_type_is_a(type, GST_TYPE_TAG_SETTER))
    g_type_add_interface_static(type, GST_TYPE_TAG_SETTER, &kNoMethods);
  return type;
}

}  // namespace

GType muxer_type() { return register_muxer<Muxer>("GstHutugoMux"); }
GType matroska_muxer_type() {
  return register_muxer<OneFormatMuxer<ContainerId::matroska>>("GstHutugoMatroskaMux");
}
GType mov_muxer_type() { return register_muxer<OneFormatMuxer<ContainerId::mov>>("GstHutugoMovMux"); }
GType nut_muxer_type() { return register_muxer<OneFormatMuxer<ContainerId::nut>>("GstHutugoNutMux"); }
GType htg_muxer_type() { return register_muxer<OneFormatMuxer<ContainerId::htg>>("GstHutugoHtgMux"); }

}  // namespace hutugo::gst
