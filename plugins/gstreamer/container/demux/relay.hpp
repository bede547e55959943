#pragma once

#include <condition_variable>
#include <mutex>

#include "glue/owned.hpp"

namespace hutugo::gst {

/// Random access to a file that upstream can seek in but only pushes, such as a download. Upstream's thread
/// hands over one buffer at a time, and the reader's thread asks it to seek.
class Relay {
 public:
  explicit Relay(GstPad* sink) : sink_(sink) {}

  /// For upstream's thread. It waits until the buffer before has been read.
  GstFlowReturn offer(Buffer buffer);
  void notice(GstEvent* event);

  /// Fills `bytes`, and shortens it if the file ends first.
  GstFlowReturn read(std::uint64_t offset, std::span<std::uint8_t>& bytes);

  /// While this is set, read() returns GST_FLOW_FLUSHING.
  void interrupt(bool interrupted);

  /// Lets upstream's thread go. The next read() will seek.
  void release();

 private:
  bool seek(std::uint64_t offset, std::unique_lock<std::mutex>& lock);

  GstPad* sink_;
  std::mutex mutex_;
  std::condition_variable changed_;
  Buffer buffer_;
  /// Where in the file `buffer_` starts, or the next one will.
  std::uint64_t position_ = 0;
  /// What upstream sends is from before the latest seek.
  bool stale_ = true;
  bool seeking_ = false;
  bool ended_ = false;
  bool interrupted_ = false;
};

}  // namespace hutugo::gst
