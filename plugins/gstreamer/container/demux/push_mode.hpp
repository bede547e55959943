#pragma once

#include "container/demux/playback.hpp"

namespace hutugo::gst {

/// Takes the buffers and events that upstream pushes, as from a download or a pipe.
class PushMode {
 public:
  PushMode(Playback& playback, Upstream& upstream) : playback_(playback), upstream_(upstream) {}

  /// Prepares for a new input. `only_pad` is hutugoparse's source pad, or null.
  void open(GstPad* only_pad);

  GstFlowReturn take(Buffer buffer);
  bool take(Event event);

  /// Whether the input is already cut into packets, which hutugoparse then only passes on.
  [[nodiscard]] bool passes_through() const { return passes_through_; }

 private:
  GstFlowReturn send_packets();
  void estimate_duration();
  void notice_caps(GstEvent* event);
  void finish();
  [[nodiscard]] bool may_be_empty() const;

  Playback& playback_;
  Upstream& upstream_;
  GstPad* only_pad_ = nullptr;
  std::atomic<bool> passes_through_ = false;
  std::uint64_t bytes_taken_ = 0;
};

}  // namespace hutugo::gst
