#pragma once

#include "container/demux/playback.hpp"

namespace hutugo::gst {

/// Plays a segment backwards, as GStreamer's decoders expect it: the file is sent forwards in short
/// stretches, from the last stretch to the first, and the decoders turn each one round.
class ReversePlay {
 public:
  explicit ReversePlay(Playback& playback) : playback_(playback) {}

  /// Goes to the stretch at the segment's end.
  void start();

  /// Goes to the stretch before the one that has just been sent. False if that was the segment's first.
  bool step_back();

 private:
  void go_to_stretch_before(std::int64_t end);
  [[nodiscard]] std::int64_t segment_start() const;

  Playback& playback_;
  std::int64_t stretch_start_ = 0;
};

}  // namespace hutugo::gst
