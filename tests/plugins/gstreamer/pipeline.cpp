#include "plugins/gstreamer/pipeline.hpp"

#include <algorithm>
#include <filesystem>
#include <stdexcept>

namespace hutugo::test {
namespace {

constexpr GstClockTime kPatience = 60 * GST_SECOND;

class Framework : public testing::Environment {
  void SetUp() override {
    g_setenv("GST_PLUGIN_PATH", std::filesystem::path(HUTUGO_GST_PLUGIN).parent_path().c_str(), TRUE);
    g_setenv("G_DEBUG", "fatal-warnings", TRUE);
    g_setenv("GST_TRACERS", "leaks", FALSE);
    gst_init(nullptr, nullptr);
    g_unsetenv("GST_TRACERS");
    g_log_set_always_fatal(G_LOG_LEVEL_ERROR);
    g_log_set_default_handler(
        [](const char*, GLogLevelFlags level, const char* message, void*) {
          EXPECT_EQ(level & (G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING), 0) << message;
        },
        nullptr);
  }

  /// The tracer warns here of any object that is still alive.
  void TearDown() override { gst_deinit(); }
};
[[maybe_unused]] const testing::Environment* const kFramework =
    testing::AddGlobalTestEnvironment(new Framework);

std::vector<GstElement*> elements_in(GstElement* top) {
  std::vector<GstElement*> elements{top};
  if (!GST_IS_BIN(top)) return elements;
  const Owned<GstIterator, gst_iterator_free> all(gst_bin_iterate_recurse(GST_BIN(top)));
  gst_iterator_foreach(
      all.get(),
      [](const GValue* element, void* list) {
        static_cast<std::vector<GstElement*>*>(list)->push_back(GST_ELEMENT(g_value_get_object(element)));
      },
      &elements);
  return elements;
}

std::string factory_of(GstElement* element) {
  GstElementFactory* factory = gst_element_get_factory(element);
  return factory != nullptr ? GST_OBJECT_NAME(factory) : "";
}

Sample sample_at(GstPad* pad, GstBuffer* buffer) {
  Sample sample{.bytes = Bytes(gst_buffer_get_size(buffer)),
                .pts = GST_BUFFER_PTS(buffer),
                .duration = GST_BUFFER_DURATION(buffer),
                .flags = GST_BUFFER_FLAGS(buffer) & ~GST_BUFFER_FLAG_TAG_MEMORY,
                .dts = GST_BUFFER_DTS(buffer),
                .offset = GST_BUFFER_OFFSET(buffer),
                .offset_end = GST_BUFFER_OFFSET_END(buffer),
                .metas = {gst_buffer_copy_deep(buffer), gst::unref}};
  if (const Caps caps{gst_pad_get_current_caps(pad)}) sample.caps = gst::to_string(caps.get());
  if (!sample.bytes.empty()) {
    gst_buffer_extract(buffer, 0, sample.bytes.data(), sample.bytes.size());
    GstMapInfo map;
    gst_buffer_map_range(buffer, gst_buffer_n_memory(buffer) - 1, 1, &map, GST_MAP_READ);
    sample.address = map.data;
    gst_buffer_unmap(buffer, &map);
  }
  const gst::Event event(gst_pad_get_sticky_event(pad, GST_EVENT_SEGMENT, 0));
  const GstSegment* segment = nullptr;
  if (event) gst_event_parse_segment(event.get(), &segment);
  if (segment != nullptr && segment->format == GST_FORMAT_TIME) {
    sample.stream_time = gst_segment_to_stream_time(segment, GST_FORMAT_TIME, sample.pts);
    sample.running_time = gst_segment_to_running_time(segment, GST_FORMAT_TIME, sample.pts);
  }
  return sample;
}

}  // namespace

Buffer Sample::to_buffer() const {
  Buffer buffer(metas ? gst_buffer_copy(metas.get()) : gst_buffer_new());
  gst_buffer_remove_all_memory(buffer.get());
  if (!bytes.empty()) {
    void* copy = g_memdup2(bytes.data(), bytes.size());
    gst_buffer_append_memory(buffer.get(),
                             gst_memory_new_wrapped({}, copy, bytes.size(), 0, bytes.size(), copy, g_free));
  }
  buffer->pts = pts;
  buffer->dts = dts;
  buffer->duration = duration;
  buffer->offset = offset;
  buffer->offset_end = offset_end;
  GST_BUFFER_FLAGS(buffer.get()) = flags;
  return buffer;
}

Bytes joined(const Samples& samples) {
  Bytes all;
  for (const Sample& sample : samples) all.insert(all.end(), sample.bytes.begin(), sample.bytes.end());
  return all;
}

Samples part(const Samples& samples, std::size_t first, std::size_t count) {
  first = std::min(first, samples.size());
  return {samples.begin() + first, samples.begin() + first + std::min(count, samples.size() - first)};
}

std::size_t count_flagged(const Samples& samples, std::uint32_t flag) {
  return std::count_if(samples.begin(), samples.end(), [&](const Sample& each) { return each.has(flag); });
}

testing::AssertionResult same_bytes(const Samples& actual, const Samples& expected) {
  if (actual.size() != expected.size() || actual.empty()) {
    return testing::AssertionFailure() << actual.size() << " buffers for " << expected.size();
  }
  for (std::size_t i = 0; i < actual.size(); ++i) {
    if (actual[i].bytes != expected[i].bytes)
      return testing::AssertionFailure() << "buffer " << i << " differs";
  }
  return testing::AssertionSuccess();
}

testing::AssertionResult same_stream(const Samples& actual, const Samples& expected) {
  testing::AssertionResult result = same_bytes(actual, expected);
  for (std::size_t i = 0; result && i < actual.size(); ++i) {
    if (actual[i].pts == expected[i].pts && actual[i].duration == expected[i].duration) continue;
    result = testing::AssertionFailure()
             << "buffer " << i << " is at " << actual[i].pts << "+" << actual[i].duration << ", not "
             << expected[i].pts << "+" << expected[i].duration;
  }
  return result;
}

testing::AssertionResult has_caps(const std::string& actual, const std::string& expected) {
  const Caps narrow(gst_caps_from_string(actual.c_str()));
  const Caps wide(gst_caps_from_string(expected.c_str()));
  if (!actual.empty() && gst_caps_is_subset(narrow.get(), wide.get())) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "\n" << actual << "\nis not\n" << expected;
}

testing::AssertionResult mentions(const std::string& text, const std::string& words) {
  if (text.find(words) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << '"' << words << "\" is not in \"" << text << '"';
}

void Bench::watch(GstElement* top, GstBus* bus) {
  top_ = top;
  bus_.reset(bus);
  gst_bus_set_sync_handler(
      bus,
      [](GstBus*, GstMessage* message, void* given) {
        auto* self = static_cast<Bench*>(given);
        GError* error = nullptr;
        if (message->type == GST_MESSAGE_ERROR) gst_message_parse_error(message, &error, nullptr);
        if (message->type == GST_MESSAGE_WARNING) gst_message_parse_warning(message, &error, nullptr);
        if (const Owned<GError, g_error_free> owned{error}) {
          const std::scoped_lock lock(self->mutex_);
          (message->type == GST_MESSAGE_ERROR ? self->errors_ : self->warnings_) +=
              std::string(GST_MESSAGE_SRC_NAME(message)) + ": " + error->message + "\n";
        }
        return GST_BUS_PASS;
      },
      this, nullptr);
}

void Bench::add_tap(const std::string& name, GstPad* pad) {
  const auto all =
      static_cast<GstPadProbeType>(GST_PAD_PROBE_TYPE_DATA_DOWNSTREAM | GST_PAD_PROBE_TYPE_EVENT_FLUSH);
  gst_pad_add_probe(pad, all, record, &taps_.emplace(name, Tap{this}).first->second, nullptr);
}

GstPadProbeReturn Bench::record(GstPad* pad, GstPadProbeInfo* info, void* given) {
  Tap& tap = *static_cast<Tap*>(given);
  const std::scoped_lock lock(tap.bench->mutex_);
  if (GST_IS_BUFFER(info->data)) tap.samples.push_back(sample_at(pad, GST_BUFFER(info->data)));
  if (GST_IS_EVENT(info->data)) {
    tap.events += std::string(GST_EVENT_TYPE_NAME(info->data)) + " ";
    if (GST_EVENT_TYPE(info->data) == GST_EVENT_FLUSH_STOP) tap.samples.clear();
  }
  // A list comes by again as its buffers.
  return GST_PAD_PROBE_OK;
}

GstElement* Bench::find(const std::string& name) const {
  for (GstElement* element : elements_in(top_)) {
    if (name == GST_OBJECT_NAME(element) || name == factory_of(element)) return element;
  }
  throw std::runtime_error("there is no " + name + ". " + errors());
}

void Bench::set(const std::string& element, const char* property, const std::string& value) const {
  gst_util_set_object_arg(G_OBJECT(find(element)), property, value.c_str());
}

std::uint64_t Bench::stat(const std::string& element, const char* field, const char* property) const {
  GstStructure* stats = nullptr;
  g_object_get(find(element), property, &stats, nullptr);
  const Owned<GstStructure, gst_structure_free> owned(stats);
  guint64 count = 0;
  EXPECT_TRUE(gst_structure_get_uint64(stats, field, &count)) << field;
  return count;
}

std::string Bench::warnings() const {
  const std::scoped_lock lock(mutex_);
  return warnings_;
}

std::string Bench::errors() const {
  const std::scoped_lock lock(mutex_);
  return errors_;
}

Samples Bench::take(const std::string& tap) {
  const std::scoped_lock lock(mutex_);
  return std::exchange(taps_.at(tap).samples, {});
}

std::string Bench::events(const std::string& tap) const {
  const std::scoped_lock lock(mutex_);
  return taps_.at(tap).events;
}

Harness::Harness(const std::string& description) : harness_(gst_harness_new_parse(description.c_str())) {
  watch(harness_->element, gst_bus_new());
  gst_element_set_bus(top_, bus_.get());
  gst_harness_set_drop_buffers(get(), TRUE);
  gst_harness_set_live(get(), FALSE);
  add_tap("out", harness_->sinkpad);
}

void Harness::prepare(const std::string& caps) {
  if (!caps.empty() && std::exchange(caps_, caps) != caps) {
    push(gst_event_new_caps(Caps(gst_caps_from_string(caps.c_str())).get()));
  }
  GstSegment segment;
  gst_segment_init(&segment, GST_FORMAT_TIME);
  if (!has_segment_) push(gst_event_new_segment(&segment));
}

GstFlowReturn Harness::push(const Sample& sample) {
  prepare(sample.caps);
  return push(sample.to_buffer());
}

GstFlowReturn Harness::push(Buffer buffer) { return gst_harness_push(get(), buffer.release()); }

bool Harness::push(GstEvent* event) {
  has_segment_ = has_segment_ || GST_EVENT_TYPE(event) == GST_EVENT_SEGMENT;
  return gst_harness_push_event(get(), event) != FALSE;
}

void Harness::flush() {
  push(gst_event_new_flush_start());
  push(gst_event_new_flush_stop(TRUE));
  has_segment_ = false;
}

Samples Harness::pass(const Samples& samples) {
  for (const Sample& sample : samples) {
    if (push(sample) != GST_FLOW_OK) break;
  }
  return take();
}

Samples Harness::finish(const Samples& samples) {
  Samples output = pass(samples);
  push(gst_event_new_eos());
  for (Sample& late : take()) output.push_back(std::move(late));
  return output;
}

Samples through(const std::string& description, const Samples& samples) {
  Harness harness(description);
  Samples output = harness.finish(samples);
  EXPECT_EQ(harness.errors() + harness.warnings(), "") << description;
  return output;
}

Pipeline::Pipeline(const std::string& description) {
  GError* error = nullptr;
  GstElement* made = gst_parse_launch_full(description.c_str(), nullptr, GST_PARSE_FLAG_FATAL_ERRORS, &error);
  if (made == nullptr) throw std::runtime_error(description + ": " + error->message);
  watch(GST_ELEMENT(gst_object_ref_sink(made)), gst_element_get_bus(made));
  for (GstElement* element : elements_in(top_)) {
    if (factory_of(element) != "fakesink" && factory_of(element) != "identity") continue;
    add_tap(GST_OBJECT_NAME(element), GST_PAD(element->sinkpads->data));
  }
}

Pipeline::~Pipeline() {
  stop();
  gst_object_unref(top_);
}

void Pipeline::feed(const std::string& source, const Samples& samples) const {
  GstElement* appsrc = find(source);
  g_object_set(appsrc, "format", GST_FORMAT_TIME, "max-bytes", guint64{0}, nullptr);
  // It forgets an end of stream that comes before it has started.
  gst_element_set_state(top_, GST_STATE_PAUSED);
  GstFlowReturn flow = GST_FLOW_OK;
  for (const Sample& sample : samples) {
    g_object_set(appsrc, "caps", Caps(gst_caps_from_string(sample.caps.c_str())).get(), nullptr);
    g_signal_emit_by_name(appsrc, "push-buffer", sample.to_buffer().get(), &flow);
  }
  g_signal_emit_by_name(appsrc, "end-of-stream", &flow);
}

void Pipeline::tap_sink(const char* property) {
  GstElement* sink = gst_element_factory_make("fakesink", nullptr);
  add_tap(property, GST_PAD(sink->sinkpads->data));
  g_object_set(top_, property, sink, nullptr);
}

testing::AssertionResult Pipeline::wait_for(GstMessageType type) {
  const Owned<GstMessage, gst::unref> message(gst_bus_timed_pop_filtered(
      bus_.get(), kPatience, static_cast<GstMessageType>(type | GST_MESSAGE_ERROR)));
  if (message && errors().empty()) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "no " << gst_message_type_get_name(type) << ". " << errors();
}

testing::AssertionResult Pipeline::preroll() {
  gst_element_set_state(top_, GST_STATE_PAUSED);
  constexpr GstClockTime kStep = 20 * GST_MSECOND;
  for (GstClockTime waited = 0; waited < kPatience && errors().empty(); waited += kStep) {
    if (gst_element_get_state(top_, nullptr, nullptr, kStep) != GST_STATE_CHANGE_ASYNC) {
      if (errors().empty()) return testing::AssertionSuccess();
    }
  }
  return testing::AssertionFailure() << "no preroll. " << errors();
}

testing::AssertionResult Pipeline::play(GstMessageType until) {
  gst_element_set_state(top_, GST_STATE_PLAYING);
  return wait_for(until);
}

testing::AssertionResult Pipeline::seek(GstClockTime start, GstClockTime stop, unsigned flags, double rate) {
  if (testing::AssertionResult paused = preroll(); !paused) return paused;
  // An end that was reached before is old news.
  gst_bus_set_flushing(bus_.get(), TRUE);
  gst_bus_set_flushing(bus_.get(), FALSE);
  if (!gst_element_seek(top_, rate, GST_FORMAT_TIME, static_cast<GstSeekFlags>(flags | GST_SEEK_FLAG_FLUSH),
                        GST_SEEK_TYPE_SET, start, GST_SEEK_TYPE_SET, stop)) {
    return testing::AssertionFailure() << "the seek was refused";
  }
  return preroll();
}

void Pipeline::stop() { gst_element_set_state(top_, GST_STATE_NULL); }

std::int64_t Pipeline::duration() const {
  gint64 time = -1;
  return gst_element_query_duration(top_, GST_FORMAT_TIME, &time) ? time : -1;
}

Samples output_of(const std::string& description) {
  Pipeline pipeline(description + " ! fakesink name=out");
  EXPECT_TRUE(pipeline.play()) << description;
  EXPECT_EQ(pipeline.warnings(), "") << description;
  return pipeline.take();
}

void Files::mux(const std::string& name, const std::string& format, const Samples& video,
                const Samples& sound, const std::string& video_options,
                const std::string& sound_options) const {
  Pipeline pipeline("hutugomux name=m format=" + format + " ! filesink location=" + shell_.path(name) +
                    (video.empty() ? "" : " appsrc name=v ! hutugovideoenc " + video_options + " ! m.") +
                    (sound.empty() ? "" : " appsrc name=a ! hutugoaudioenc " + sound_options + " ! m."));
  if (!video.empty()) pipeline.feed("v", video);
  if (!sound.empty()) pipeline.feed("a", sound);
  EXPECT_TRUE(pipeline.play());
  EXPECT_EQ(pipeline.warnings(), "");
}

}  // namespace hutugo::test
