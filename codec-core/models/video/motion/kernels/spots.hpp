#pragma once

// Filters are fitted to a sample of the strip, which is taken in *spots*: the 16 lanes of one region at one
// step. All the sums are whole numbers, and so are the same on every CPU.

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "models/video/motion/kernels/filters.hpp"

namespace hutugo::video {

/// A lane that is all zeros has no effect on a fit.
struct alignas(32) Spot {
  using Lanes = std::array<std::int16_t, kRegionLanes>;
  /// The sample less its centre, which is what a filter has to predict, follows the terms.
  static constexpr std::size_t kTarget = term::kCount;
  /// Terms and targets are clamped to this, which only those of two-byte samples can exceed.
  static constexpr int kLargest = 1023;

  std::array<Lanes, kTarget + 1> terms;
  /// This says how large each sample's residual is likely to be.
  Lanes sizes;
};

/// A bit saved in a flat area is worth as much as one saved on an edge, so least squares would attend too
/// much to edges. Each lane is therefore scaled by about 16 / sqrt(1 + size / 2). The first table is for
/// sizes below
/// 16. The second is for larger bytes, by their high four bits.
inline constexpr std::array<std::uint8_t, 16> kSmallSizeScale = {16, 13, 11, 10, 9, 9, 8, 8,
                                                                 7,  7,  7,  6,  6, 6, 6, 5};
inline constexpr std::array<std::uint8_t, 16> kLargeSizeScale = {16, 4, 3, 3, 3, 2, 2, 2,
                                                                 2,  2, 2, 2, 1, 1, 1, 1};

/// Scaled values are clamped, so that the products of this many spots sum to less than 2^31.
inline constexpr std::size_t kSpotsAtOnce = 32;
inline constexpr int kLargestScaledTerm = 2047;

/// Holds the upper triangle of the normal equations: the sums of the products of the terms, with each other
/// and then with the target.
using TermProducts = std::array<std::array<std::int64_t, term::kCount + 1>, term::kCount>;

/// Says where a spot is in a wave, and which of its lanes count.
struct SpotPlace {
  std::size_t place;
  std::size_t first_lane;
  std::size_t end_lane;
};

template <class T>
struct ObserveKernels {
  /// Fills a spot, whose terms lose `coarseness` low bits. Lanes that count must have all their rows of
  /// neighbours within the band.
  void (*observe)(const T* wave, const FilterInputs<T>& inputs, SpotPlace place, unsigned coarseness,
                  Spot& spot);
};

/// Costs are in the units of kSmallResidualCost. `terms` counts the ten neighbours and the sources that
/// there are. The weights of other terms must be 0, and their products are arbitrary.
struct SpotKernels {
  /// Adds the products of up to kSpotsAtOnce spots, once they are scaled.
  void (*add_products)(std::span<const Spot* const> spots, std::size_t terms, TermProducts& sums);

  /// Gives each filter's cost on up to 64 spots.
  void (*weigh)(std::span<const Spot> spots, std::span<const Filter> filters, std::size_t terms,
                std::uint32_t* costs);

  /// Returns the cost of the median predictor, which takes no notice of the reference, on up to 64 spots.
  std::uint32_t (*weigh_median)(std::span<const Spot> spots);

  /// Sets the spots' sizes to those of a filter's residuals.
  void (*resize)(std::span<Spot> spots, const Filter& filter, std::size_t terms);
};

}  // namespace hutugo::video
