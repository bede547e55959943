#pragma once

// A *filter* predicts a sample from a weighted sum of twelve terms. Ten say how far these neighbours are from
// the reference's sample in the same place, which is the *centre*:
//
//   in the strip           in its reference
//           NN
//       NW  N   NE             N
//   WW  W   *              W centre E
//                              S
//
// The last two are the residuals that earlier strips, the *sources*, have in the same place.
//
// A band is cut into *regions* of 16 lanes and some steps, and each region chooses one of the strip's
// filters.

#include <array>
#include <cstddef>
#include <cstdint>

#include "models/video/kernels/wavefront.hpp"

namespace hutugo::video {

/// The terms, in the order of a filter's weights.
namespace term {
enum : std::size_t { kW, kN, kNW, kNE, kWW, kNN, kRefW, kRefN, kRefE, kRefS, kSource, kOlderSource, kCount };
}

/// With a skew of 2, these say how far each neighbour is from its sample in a wave.
inline constexpr std::array<std::ptrdiff_t, term::kSource> kNeighbourOffsets = [] {
  const auto at = [](std::ptrdiff_t x, std::ptrdiff_t y) {
    return (x + 2 * y) * std::ptrdiff_t{kBandRows} + y;
  };
  return std::array{at(-1, 0), at(0, -1), at(-1, -1), at(1, -1), at(-2, 0),
                    at(0, -2), at(-1, 0), at(0, -1),  at(1, 0),  at(0, 1)};
}();

/// A weight of 1 is 2 to this power.
inline constexpr int kFilterBits = 6;
using Filter = std::array<std::int8_t, term::kCount>;

inline constexpr std::size_t kRegionLanes = 16;

/// Returns the term that takes the place of one whose neighbour is above or below the band. term::kCount
/// stands for the centre, whose term is 0.
constexpr std::size_t term_within_band(std::size_t wanted, std::size_t y, std::size_t rows) {
  using namespace term;
  if (wanted == kRefS) return y + 1 == rows ? kCount : wanted;
  if (y == 0 && wanted <= kRefN && wanted != kWW) return wanted < kRefW ? kW : kRefW;
  return y == 1 && wanted == kNN ? kN : wanted;
}

/// Waves that filters work on have this many lanes of room before and after them.
inline constexpr std::size_t kWaveMargin = 5 * kBandRows;

/// What the terms of a band's samples are taken from, besides its own wave. The band has a skew of 2.
template <class T>
struct FilterInputs {
  Band band;
  /// Each row of this wave repeats its first sample twice to the left, and its last once to the right.
  const T* reference;
  /// These are waves of residuals. Either both are null or neither is.
  std::array<const T*, 2> sources;
};

struct FilterChoices {
  const Filter* filters;
  /// This has the index of each region's filter, by step and then by lane.
  const std::uint8_t* regions;
  /// A region has 2 to this power of steps.
  unsigned step_bits;
};

/// Waves are aligned to 64 bytes, and symbols are padded. Both kernels also write the wave of `residuals`,
/// with arbitrary values in the lanes that have no sample.
template <class T>
struct FilterKernels {
  /// To the left and right of its rows, `wave` must have the same samples as the reference.
  void (*predict)(const T* wave, const FilterInputs<T>& inputs, FilterChoices choices, T* residuals,
                  T* symbols);
  void (*reconstruct)(const T* symbols, const FilterInputs<T>& inputs, FilterChoices choices, T* residuals,
                      T* wave, UpcomingRows upcoming);
};

}  // namespace hutugo::video
