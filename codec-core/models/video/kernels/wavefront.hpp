#pragma once

// A predictor needs a sample's left neighbour, so a row cannot be decoded in parallel. But a *band* of up to
// 64 rows can, with each row in its own lane and running `skew` samples behind the row above:
//
//   rows   a b c d        steps   0 1 2 3 4 5
//          e f g h        lane 0  a b c d . .        symbols: a  b e  c f i  d g j  h k  l
//          i j k l        lane 1  . e f g h .
//                         lane 2  . . i j k l
//
// A *wave* holds a band step by step, 64 lanes to a step. Symbols are in the same order, without the dots.

#include <algorithm>

#include <cstddef>
#include <cstdint>

#include "base/bytes.hpp"

namespace hutugo::video {

inline constexpr std::size_t kBandRows = 64;

/// Rows of a picture that a transpose will soon need. A predictor leaves the memory bus idle, so it
/// prefetches them as it goes. Nothing is read or written, so they need not exist.
struct UpcomingRows {
  std::uintptr_t first = 0;
  std::ptrdiff_t stride = 0;
  /// Each row has this many bytes. With 0, nothing is prefetched.
  std::size_t bytes = 0;
};

struct Band {
  std::size_t width;
  std::size_t rows;
  /// Each row is this many samples behind the row above: 1, or 2 if a predictor looks to the north-east.
  std::size_t skew;

  [[nodiscard]] constexpr std::size_t steps() const { return width + skew * (rows - 1); }
  /// Returns the lanes in the band's wave, which has room for the 64 steps that kernels move at a time.
  [[nodiscard]] constexpr std::size_t wave_size() const { return round_up(steps(), 64) * kBandRows; }
  /// The lanes that hold a sample at a step are those from first_lane up to end_lane.
  [[nodiscard]] constexpr std::size_t first_lane(std::size_t step) const {
    return step < width ? 0 : ((step - width) >> (skew - 1)) + 1;
  }
  [[nodiscard]] constexpr std::size_t end_lane(std::size_t step) const {
    return std::min(rows, (step >> (skew - 1)) + 1);
  }
  [[nodiscard]] constexpr std::size_t samples_before(std::size_t step) const {
    const auto if_rows_never_ended = [&](std::size_t steps) {
      const std::size_t started = std::min(rows, (steps + skew - 1) >> (skew - 1));
      return started * steps - skew * started * (started - 1) / 2;
    };
    return if_rows_never_ended(step) - if_rows_never_ended(step - std::min(step, width));
  }
  /// Returns where a sample is among the band's symbols.
  [[nodiscard]] constexpr std::size_t symbol_place(std::size_t x, std::size_t y) const {
    const std::size_t step = x + skew * y;
    return samples_before(step) + y - first_lane(step);
  }
  /// Returns where a sample is in the wave.
  [[nodiscard]] constexpr std::size_t place(std::size_t x, std::size_t y) const {
    return (x + skew * y) * kBandRows + y;
  }
};

/// Calls `visit(x, y)` for each of a band's samples, in the order of its symbols.
template <class Visit>
void for_each_sample(Band band, Visit visit) {
  for (std::size_t step = 0; step < band.steps(); ++step) {
    for (std::size_t y = band.first_lane(step); y < band.end_lane(step); ++y) visit(step - band.skew * y, y);
  }
}

}  // namespace hutugo::video
