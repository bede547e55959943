#pragma once

#include "container/demux/reverse_play.hpp"

namespace hutugo::gst {

/// The task that reads the file when the demuxer chooses what to read: always if upstream can be pulled from,
/// and otherwise from the first seek on.
class PullMode {
 public:
  PullMode(Playback& playback, Upstream& upstream, ReversePlay& reverse)
      : playback_(playback), upstream_(upstream), reverse_(reverse) {}

  /// Starts the task. It first calls `find_start`, if there is one, so that a seek need not wait for the
  /// file.
  bool start(std::function<void()> find_start = {});

  /// Waits for the task to pause, and returns its lock, held. Whatever blocks it must first be flushed.
  GRecMutex* pause();

  /// Ends the task, when the sink pad leaves this mode.
  bool stop(GstPadMode mode);

 private:
  [[nodiscard]] GstPad* task_pad() const { return upstream_.pulls() ? upstream_.pad() : spare_pad_.get(); }
  void run();
  GstFlowReturn send_next_packet();

  Playback& playback_;
  Upstream& upstream_;
  ReversePlay& reverse_;
  /// While upstream pushes, the sink pad's stream lock is upstream's, so the task needs a pad of its own.
  Owned<GstPad, gst_object_unref> spare_pad_{
      GST_PAD(gst_object_ref_sink(gst_pad_new("reader", GST_PAD_SINK)))};
  std::function<void()> find_start_;
};

}  // namespace hutugo::gst
