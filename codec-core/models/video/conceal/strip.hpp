#pragma once

// A hole takes a slanting stripe of residuals out of a strip:
//
//   | exact   / lost /  adrift  |
//   | exact / lost /    adrift  |
//
// The samples beyond it are *adrift*: their residuals are right, but prediction starts from a guess.

#include <cstdint>
#include <optional>
#include <span>

#include "models/video/conceal/patch.hpp"
#include "models/video/kernels/predictors.hpp"

namespace hutugo::video {

/// What came through of one strip.
struct StripRemains {
  Predictor predictor;
  unsigned shift;
  /// The symbols are padded, and so are the flags, which are 1 where a symbol is lost.
  std::span<const std::uint16_t> symbols;
  std::span<const std::uint8_t> lost;
  /// The encoder took these from the samples before predicting them, give or take a constant.
  std::optional<Samples> subtracted;
};

/// Marks as known the samples that depend on no lost symbol. Returns how many others there are.
std::uint64_t mark_known(std::span<const std::uint8_t> lost, const Patch& patch);

/// Estimates the samples that are not known. The patch must have its reference.
void mend_strip(const StripRemains& remains, const Patch& patch, Scratch& scratch);

}  // namespace hutugo::video
