#pragma once

#include <gst/base/base.h>

#include <string>

#include "glue/owned.hpp"

namespace hutugo::gst {

/// The bytes of one file, on their way from a muxer's source pad to a sink.
class FileOutput {
 public:
  /// Asks downstream what kind of sink it is, and upstream whether it is live.
  explicit FileOutput(GstAggregator* muxer);

  /// Sends the caps, which must come before any bytes.
  void start(const char* caps);

  /// Writes bytes at an offset in the file. After one failure, it writes nothing more.
  void write(Buffer bytes, std::uint64_t offset);

  /// The running time of the packet that is about to be written.
  void set_time(std::int64_t time) { time_ = time; }

  /// GST_FLOW_OK, or the first failure.
  [[nodiscard]] GstFlowReturn flow() const { return flow_; }

  [[nodiscard]] bool seekable() const { return seekable_; }
  /// A sink that appends to a file says that it can seek, so this is true only of a filesink that does not.
  [[nodiscard]] bool can_overwrite() const;
  [[nodiscard]] bool live() const { return live_; }
  /// Empty if the sink has none.
  [[nodiscard]] const std::string& uri() const { return uri_; }

 private:
  void move_to(std::uint64_t offset);
  bool is_stuck_in_the_sink(std::size_t size);

  GstAggregator* muxer_;
  std::string uri_;
  bool seekable_ = false;
  bool live_ = false;
  bool is_regular_file_ = false;

  GstFlowReturn flow_ = GST_FLOW_OK;
  std::uint64_t offset_ = 0;
  std::int64_t time_ = 0;
  /// When is_stuck_in_the_sink() next looks at the pace of writing, and the bytes since it last did.
  std::int64_t next_look_ = 0;
  std::uint64_t recent_bytes_ = 0;
};

}  // namespace hutugo::gst
