#include "models/audio/loss_tracker.hpp"

#include <algorithm>
#include <cstring>

namespace hutugo::audio {

bool meets_hole(std::span<const Hole> holes, std::size_t begin, std::size_t end) {
  const auto hole =
      std::partition_point(holes.begin(), holes.end(), [&](const Hole& each) { return each.end <= begin; });
  return begin < end && hole != holes.end() && hole->begin < end;
}

bool lacks_any(std::span<const std::uint8_t> lost, std::size_t first, std::size_t count) {
  return std::memchr(&lost[first], 1, count) != nullptr;
}

LossTracker::LossTracker(const SlicePlan& plan, std::span<const std::uint8_t> dense_lost,
                         std::span<const std::uint8_t> sparse_lost, Hole low_bytes,
                         std::span<const Hole> holes, Scratch::Scope& scope)
    : plan_(plan), known_(scope.take<std::size_t>(plan.segments.size())) {
  constexpr std::size_t kRowBytes = 4 * kRow;
  ResidualTotals at;
  for (std::size_t index = 0; index < known_.size(); ++index) {
    known_[index] = plan_.length_of(index);
    for (std::size_t time = 0; time < plan_.length_of(index); time += kRow) {
      const unsigned scale = plan_.segments[index].scales[time / kPartition];
      if (scale == kZeroScale) continue;
      const unsigned bits = low_bits_of(scale);
      std::size_t& symbol = scale == kSparseScale ? at.sparse : at.dense;
      const std::size_t begin = low_bytes.begin + at.low_bits / 32 * kRowBytes;
      const std::size_t end =
          std::min(low_bytes.end, low_bytes.begin + ceil_div(at.low_bits + bits, 32) * kRowBytes);
      if (lacks_any(scale == kSparseScale ? sparse_lost : dense_lost, symbol, kRow) ||
          (bits != 0 && meets_hole(holes, begin, end))) {
        known_[index] = std::min(known_[index], time);
      }
      symbol += kRow;
      at.low_bits += bits;
    }
    if (plan_.segments[index].crossed && known_[index - 1] < plan_.length_of(index)) {
      known_[index] = std::min(known_[index], std::max(known_[index - 1], kRow) - kCrossReach);
    }
  }
}

bool LossTracker::report(std::size_t span, bool leftovers_have_hole, std::vector<Dropout>& dropouts) {
  const std::size_t first = span * plan_.area.channels;
  const std::size_t end = first + plan_.area.channels;
  const std::size_t count = plan_.length_of_span(span);
  // Follow the losses through the two lifting steps, in the order in which the decoder undoes them.
  for (std::size_t index = first + 1; index < end; ++index) {
    if (plan_.segments[index].update != 0) known_[index - 1] = std::min(known_[index - 1], known_[index]);
    if (plan_.segments[index].weight != 0) known_[index] = std::min(known_[index], known_[index - 1]);
  }
  if (leftovers_have_hole) leftovers_usable_ = false;
  const std::size_t begin = plan_.area.begin + span * plan_.span_length();
  for (std::size_t index = first; index < end; ++index) {
    if (known_[index] == count) continue;
    dropouts.push_back({plan_.area.first_channel + index - first, begin + known_[index], begin + count});
    if (plan_.segments[index].inexact != 0) leftovers_usable_ = false;
  }
  for (std::size_t index = first; index < end && !leftovers_usable_; ++index) {
    if (plan_.segments[index].inexact != 0) approximate_ += known_[index];
  }
  return leftovers_usable_;
}

}  // namespace hutugo::audio
