#include "container/demux/reverse_play.hpp"

#include "glue/timestamps.hpp"

namespace hutugo::gst {
namespace {

/// A stretch is this long, or from one key frame to the next if that is longer. A longer one would need fewer
/// seeks, but a decoder holds all of its frames at once.
constexpr std::int64_t kStretch = 200 * GST_MSECOND;

}  // namespace

std::int64_t ReversePlay::segment_start() const { return if_valid(playback_.seek.segment.start).value_or(0); }

void ReversePlay::start() { go_to_stretch_before(if_valid(playback_.seek.segment.stop).value_or(0)); }

bool ReversePlay::step_back() {
  const std::int64_t end = std::min(stretch_start_, playback_.pads().end_stretch());
  if (end <= segment_start()) return false;
  go_to_stretch_before(end);
  return true;
}

void ReversePlay::go_to_stretch_before(std::int64_t end) {
  stretch_start_ = std::max(end - kStretch, segment_start());
  playback_.pads().start_stretch(stretch_start_);
  playback_.move_to(stretch_start_);
}

}  // namespace hutugo::gst
