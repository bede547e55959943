#pragma once

// A fit is made from *observations*: the terms of some of a strip's samples, and how far each of those
// samples is from its median. They are kept in sets, with an array for each term, so that a vector holds
// one term of many samples.

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "models/video/kernels/fitted.hpp"

namespace hutugo::video {

/// A set has this many observations.
inline constexpr std::size_t kObservedAtOnce = 512;

/// Some samples and their neighbours as the wave has them, and the context source's symbols in their places.
template <class T>
struct alignas(64) Neighbourhoods {
  using Column = std::array<T, kObservedAtOnce>;
  Column samples;
  std::array<Column, kTaps.size()> taps;
  Column source;
};

/// An observation that is all zeros has no effect on a fit, and such observations fill a short set.
struct alignas(64) Observations {
  using Column = std::array<std::int16_t, kObservedAtOnce>;
  static constexpr std::size_t kFromMedian = Terms().size();

  /// These are the terms, and then each sample less its median.
  std::array<Column, kFromMedian + 1> columns;
  /// This is each sample less its prediction by the latest fit, or by the median if there has been none.
  Column errors;
  /// This sums the error_cost of the simple predictor that a fit has to beat.
  std::uint32_t rival_cost;
  /// This counts the observations that have a term, or an error of the rival, other than 0.
  std::uint32_t informative;
};

/// Returns about 256 log2(1 + |error|), with straight lines between the powers of two. That is how a float's
/// bits grow with its value.
inline constexpr unsigned kErrorCostShift = 15;
inline constexpr std::uint32_t kBitsOfOne = std::bit_cast<std::uint32_t>(1.0F);
constexpr std::uint32_t error_cost(int error) {
  return (std::bit_cast<std::uint32_t>(static_cast<float>(1 + (error < 0 ? -error : error))) - kBitsOfOne) >>
         kErrorCostShift;
}

/// Holds the upper triangle of the normal equations: the sums of the products of the terms, with each other
/// and then with the distance from the median.
using Products = std::array<std::array<std::int64_t, Terms().size() + 1>, Terms().size()>;

/// A bit saved in a flat area is worth as much as one saved on an edge, so each observation is scaled in
/// inverse proportion to its *size*, until that is kObservationUnit. A larger unit would round less, and
/// clamp more.
inline constexpr int kObservationUnit = 512;

/// An observation's size is `least`, plus `error_weight` times the magnitude of its error, plus the
/// magnitudes of its first kSizingTerms terms.
struct Sizing {
  int least;
  int error_weight;
};
inline constexpr std::size_t kSizingTerms = 4;

/// Scaled values are clamped to this, so that the sum of a set's products fits in 32 bits. Whole numbers
/// give the same sum in any order, and so on every CPU.
inline constexpr int kLargestScaled = 2047;
static_assert(std::int64_t{kLargestScaled} * kLargestScaled * kObservedAtOnce <= INT32_MAX);

template <class T>
struct ObservationKernels {
  /// Fills a set from the first `count` neighbourhoods, whose samples lose `shift` low bits.
  void (*find_terms)(const Neighbourhoods<T>& seen, std::size_t count, unsigned shift, Predictor rival,
                     Observations& set);

  /// Adds the products of the scaled observations to `sums`.
  void (*add_products)(const Observations& set, Sizing sizing, Products& sums);

  /// Sets the set's errors to those of `fit`, and returns the sum of their error_cost.
  std::uint32_t (*try_fit)(const Fit& fit, Observations& set);
};

}  // namespace hutugo::video
