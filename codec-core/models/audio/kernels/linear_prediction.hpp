#pragma once

// Linear prediction makes each sample from the samples before it, so one segment cannot be decoded in
// parallel. These kernels instead work on 16 segments at once, with one in each lane:
//
//   segment 0   a0 a1 a2 ...       to_lanes      row 0   a0 b0 c0 ...
//   segment 1   b0 b1 b2 ...         ---->       row 1   a1 b1 c1 ...
//   segment 2   c0 c1 c2 ...                     row 2   a2 b2 c2 ...
//
// They use fused multiply-adds of 32-bit floats in a fixed order, so every CPU gets the same bits.

#include <array>
#include <cstddef>
#include <cstdint>

#include "models/audio/kernels/sample_rows.hpp"
#include "simd/level.hpp"

namespace hutugo::audio {

inline constexpr std::size_t kMaxOrder = 32;
/// The kernels take orders that are multiples of this. Reflection coefficients of zero change nothing.
inline constexpr std::size_t kOrderStep = 4;
/// Predictions are capped at the largest float that a 32-bit integer holds, which is 2^31 - 128.
inline constexpr float kLargestPrediction = 2147483520.0F;

/// A value for each lane.
using LaneFloats = std::array<float, kRow>;
using Reflections = std::array<LaneFloats, kMaxOrder>;
using Correlations = std::array<LaneFloats, kMaxOrder + 1>;
using LanePointers = std::array<std::int32_t*, kRow>;

/// Row t holds sample t of each lane.
struct LaneRows {
  std::int32_t* rows;
  /// The number of rows is a multiple of kRow, and at least kMaxOrder.
  std::size_t count;
  /// The lanes from this one on hold anything, and may be left out.
  std::size_t lanes;
};

/// Before a predictor is fitted, a segment is faded in and out over this share of its length at each end,
/// much as by a Tukey window. A longer fade leaks less between frequencies, but gives the ends less say in
/// the fit.
inline constexpr float kTaper = 0.25F;

struct LinearPredictionKernels {
  /// Every pointer must be valid, in unused lanes too.
  void (*to_lanes)(const LanePointers& segments, const LaneRows& rows);
  void (*from_lanes)(const LaneRows& rows, const LanePointers& segments);

  /// Finds the autocorrelation of the first lengths[i] samples of each lane i, faded by kTaper, at lags 0 to
  /// `order`. `work` has room for kMaxOrder + rows.count rows.
  void (*autocorrelate)(const LaneRows& rows, const LaneFloats& lengths, std::size_t order, float* work,
                        Correlations& lags);

  /// These turn samples into residuals, and back, in place. Sample t is predicted with order min(t, `order`).
  void (*analyse)(const LaneRows& rows, const Reflections& reflections, std::size_t order);
  void (*synthesise)(const LaneRows& rows, const Reflections& reflections, std::size_t order);
};

}  // namespace hutugo::audio
