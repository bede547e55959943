#pragma once

#include <cstddef>
#include <cstdint>

#include "base/scratch.hpp"
#include "models/video/motion/filtered_strip.hpp"

namespace hutugo::motion {

struct FittedFilters {
  FilterSet set;
  /// These estimate the cost of the same samples with the filters, and with the best simple predictor. They
  /// are both 0 if the strip is too small to fit a filter to.
  std::uint64_t cost = 0;
  std::uint64_t rival_cost = 0;
  /// That predictor takes no notice of the reference.
  bool rival_is_spatial = false;
};

/// Fits filters to a sample of a strip by least squares. The time that it takes follows `unpacked_samples`,
/// the strip's size before a change map packed it. The result's regions lie in `scope`.
template <class T>
FittedFilters fit_filters(const FilterWaves<T>& waves, std::size_t unpacked_samples, bool thorough,
                          Scratch& scratch, Scratch::Scope& scope);

}  // namespace hutugo::motion
