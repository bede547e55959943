#pragma once

// A hole takes a slanting stripe of residuals out of a strip:
//
//   | exact   / lost /  adrift  |
//   | exact / lost /    adrift  |
//
// The samples beyond it are *adrift*: their residuals are right, but prediction starts from a guess.

#include <cstdint>

#include "models/video/conceal/patch.hpp"
#include "models/video/kernels/predictors.hpp"

namespace hutugo {

/// What came through of one strip.
struct StripRemains {
  video::Predictor predictor;
  unsigned shift;
  /// The residuals are signed, and no longer in zigzag order.
  Field<int> residuals;
  Field<bool> lost;
  /// The encoder took this from each sample before predicting it, modulo the samples' range.
  Field<int> subtracted;
};

/// Decodes the samples that depend on nothing lost, and marks them as known. Returns how many others there
/// are.
std::uint64_t decode_known(const StripRemains& remains, const Component& kind, const Patch& patch);

/// Estimates the samples that decode_known left unknown.
void mend_strip(const StripRemains& remains, const Component& kind, Patch& patch, Scratch& scratch);

}  // namespace hutugo
