#pragma once

// Kernels for linear prediction. Its decoder is recursive, so each of 16 segments runs in a lane of its own.
// They use fused multiply-adds of 32-bit floats, in a fixed order: every CPU gets the same bits.

#include <array>
#include <cstddef>
#include <cstdint>

#include "models/audio/kernels/sample_rows.hpp"
#include "simd/level.hpp"

namespace hutugo::simd {

inline constexpr std::size_t kMaxOrder = 32;
/// The kernels take orders that are multiples of this. Reflection coefficients of zero change nothing.
inline constexpr std::size_t kOrderStep = 4;
/// The largest float that a 32-bit integer holds.
inline constexpr float kLargestPrediction = 2147483520.0F;

/// A value for each lane.
using LaneFloats = std::array<float, kRow>;
using Reflections = std::array<LaneFloats, kMaxOrder>;
using Correlations = std::array<LaneFloats, kMaxOrder + 1>;
using LanePointers = std::array<std::int32_t*, kRow>;

/// Row t holds sample t of each lane.
struct LaneRows {
  std::int32_t* rows;
  /// A multiple of kRow, and at least kMaxOrder.
  std::size_t count;
  /// The lanes from this one on hold anything, and may be left out.
  std::size_t lanes;
};

/// The part of a segment, at each end, over which its window rises.
inline constexpr float kTaper = 0.25F;

struct AudioLaneKernels {
  /// Every pointer must be valid, in unused lanes too.
  void (*to_lanes)(const LanePointers& segments, const LaneRows& rows);
  void (*from_lanes)(const LaneRows& rows, const LanePointers& segments);

  /// Lags 0 to `order` of the first lengths[i] samples of lane i, windowed.
  /// `work` has room for kMaxOrder + rows.count rows.
  void (*autocorrelate)(const LaneRows& rows, const LaneFloats& lengths, std::size_t order, float* work,
                        Correlations& lags);

  /// Samples to residuals, and the reverse, in place. Sample t is predicted with order min(t, `order`).
  void (*analyse)(const LaneRows& rows, const Reflections& reflections, std::size_t order);
  void (*synthesise)(const LaneRows& rows, const Reflections& reflections, std::size_t order);
};

}  // namespace hutugo::simd
