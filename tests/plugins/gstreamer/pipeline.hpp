#pragma once

// Runs elements in this process, in a GstHarness or in a real pipeline. Any warning or critical message from
// GLib, such as GStreamer's for events out of order, fails the test. So does a leak.

#include <gst/check/gstharness.h>
#include <gtest/gtest.h>

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "glue/owned.hpp"
#include "support/shell.hpp"

namespace hutugo::test {

using gst::Buffer;
using gst::Caps;
using gst::Owned;

/// A copy of a buffer, and what the pad knew when it passed.
struct Sample {
  std::string caps{};
  Bytes bytes{};
  GstClockTime pts = GST_CLOCK_TIME_NONE;
  GstClockTime duration = GST_CLOCK_TIME_NONE;
  std::uint32_t flags = 0;
  GstClockTime dts = GST_CLOCK_TIME_NONE;
  std::uint64_t offset = GST_BUFFER_OFFSET_NONE;
  std::uint64_t offset_end = GST_BUFFER_OFFSET_NONE;

  GstClockTime stream_time = GST_CLOCK_TIME_NONE;
  GstClockTime running_time = GST_CLOCK_TIME_NONE;
  /// Where the buffer's last memory was.
  const std::uint8_t* address = nullptr;
  /// Null, or a buffer that has the metas.
  std::shared_ptr<GstBuffer> metas{};

  [[nodiscard]] bool has(std::uint32_t flag) const { return (flags & flag) != 0; }
  [[nodiscard]] Buffer to_buffer() const;
};
using Samples = std::vector<Sample>;

Bytes joined(const Samples& samples);
Samples part(const Samples& samples, std::size_t first, std::size_t count = SIZE_MAX);
std::size_t count_flagged(const Samples& samples, std::uint32_t flag);

/// There are some samples, and each has its counterpart's bytes.
testing::AssertionResult same_bytes(const Samples& actual, const Samples& expected);
/// The same, and their PTS and duration too.
testing::AssertionResult same_stream(const Samples& actual, const Samples& expected);
/// `actual` has each field of `expected`, with the same value.
testing::AssertionResult has_caps(const std::string& actual, const std::string& expected);
testing::AssertionResult mentions(const std::string& text, const std::string& words);

/// What a harness and a pipeline share: their elements, their messages, and the buffers that were seen.
class Bench {
 public:
  Bench(const Bench&) = delete;
  Bench& operator=(const Bench&) = delete;

  /// By its name or its factory's, at any depth. Throws if there is none.
  [[nodiscard]] GstElement* find(const std::string& name) const;
  void set(const std::string& element, const char* property, const std::string& value) const;
  [[nodiscard]] std::uint64_t stat(const std::string& element, const char* field,
                                   const char* property = "stats") const;

  /// The text of all such messages so far, a line for each.
  [[nodiscard]] std::string warnings() const;
  [[nodiscard]] std::string errors() const;

  /// The buffers that have reached a tap since the last call or flush.
  Samples take(const std::string& tap = "out");
  /// The names of the events that have reached a tap, each followed by a space.
  [[nodiscard]] std::string events(const std::string& tap = "out") const;

 protected:
  Bench() = default;
  /// Messages on the bus would keep their elements alive.
  ~Bench() {
    if (bus_) gst_bus_set_flushing(bus_.get(), TRUE);
  }
  void watch(GstElement* top, GstBus* bus);
  void add_tap(const std::string& name, GstPad* pad);

  GstElement* top_ = nullptr;
  Owned<GstBus, gst_object_unref> bus_;

 private:
  struct Tap {
    Bench* bench;
    Samples samples{};
    std::string events{};
  };
  static GstPadProbeReturn record(GstPad* pad, GstPadProbeInfo* info, void* given);

  mutable std::mutex mutex_;
  std::map<std::string, Tap> taps_;
  std::string warnings_;
  std::string errors_;
};

/// Elements in gst-launch's syntax, driven from this thread. Their output is the tap "out".
class Harness : public Bench {
 public:
  explicit Harness(const std::string& description);

  /// Sends the caps if they are new and not empty, and a segment in time if one is due.
  void prepare(const std::string& caps);
  GstFlowReturn push(const Sample& sample);
  GstFlowReturn push(Buffer buffer);
  bool push(GstEvent* event);
  void flush();

  /// Pushes samples until one is refused, and returns the output.
  Samples pass(const Samples& samples);
  /// The same, with the end of the stream after them.
  Samples finish(const Samples& samples = {});

  [[nodiscard]] GstHarness* get() const { return harness_.get(); }

 private:
  Owned<GstHarness, gst_harness_teardown> harness_;
  std::string caps_;
  bool has_segment_ = false;
};

/// A whole stream through some elements, which must post no warning or error.
Samples through(const std::string& description, const Samples& samples);

/// A pipeline in gst-launch's syntax. Each fakesink and identity is a tap, by its name.
class Pipeline : public Bench {
 public:
  explicit Pipeline(const std::string& description);
  ~Pipeline();

  /// Gives an appsrc a whole stream.
  void feed(const std::string& source, const Samples& samples) const;
  /// Makes a tap for one of playbin's sinks, named as the property is.
  void tap_sink(const char* property);

  /// Each fails if an error is posted or nothing happens for a minute.
  testing::AssertionResult preroll();
  testing::AssertionResult play(GstMessageType until = GST_MESSAGE_EOS);
  /// Pauses, and makes a flushing seek.
  testing::AssertionResult seek(GstClockTime start, GstClockTime stop = GST_CLOCK_TIME_NONE,
                                unsigned flags = GST_SEEK_FLAG_ACCURATE, double rate = 1);
  void stop();

  /// -1 if it is unknown.
  [[nodiscard]] std::int64_t duration() const;
  [[nodiscard]] GstElement* get() const { return top_; }

 private:
  testing::AssertionResult wait_for(GstMessageType type);
};

/// What reaches the end of a pipeline, which must post no warning or error.
Samples output_of(const std::string& description);

/// A folder for a test's files, and a shell in it.
class Files : public testing::Test {
 protected:
  [[nodiscard]] std::string source(const std::string& name) const {
    return "filesrc location=" + shell_.path(name) + " ! ";
  }
  /// The same bytes, from an element that cannot be pulled from, as with a download.
  [[nodiscard]] std::string pushed(const std::string& name) const { return source(name) + "queue ! "; }

  /// Encodes either stream or both into a file, with hutugomux.
  void mux(const std::string& name, const std::string& format, const Samples& video, const Samples& sound,
           const std::string& video_options = "", const std::string& sound_options = "") const;

  Shell shell_;
};

/// The end of a pipeline that decodes video and sound to taps of those names.
inline const std::string kDecodeBoth =
    "decodebin name=d d. ! video/x-raw ! queue ! fakesink name=video d. ! audio/x-raw ! queue ! fakesink "
    "name=sound";

}  // namespace hutugo::test
