#pragma once

// These kernels predict the samples of one segment, by differences and from another channel. Their arithmetic
// wraps at 32 bits.

#include <array>
#include <cstddef>
#include <cstdint>

#include "models/audio/kernels/sample_rows.hpp"
#include "simd/level.hpp"

namespace hutugo::audio {

/// A weight of one channel in another has this many bits after the point.
inline constexpr int kWeightBits = 4;
inline constexpr unsigned kMaxDifferences = 4;

/// A residual may be predicted from those of another channel, this many samples either side of its own time.
inline constexpr std::size_t kCrossReach = 3;
inline constexpr std::size_t kCrossTaps = 2 * kCrossReach + 1;
inline constexpr int kCrossBits = 5;
/// The tap for the earliest residual comes first.
using CrossTaps = std::array<std::int8_t, kCrossTaps>;

/// The kernels that measure look only at rows this far apart, starting with the second. A wider spacing is
/// quicker, and gives the encoder noisier estimates. Taps across channels are small, so they need more rows.
inline constexpr std::size_t kSampledStep = 7 * kRow;
inline constexpr std::size_t kCrossSampledStep = 3 * kRow;
/// There is one sum for each place in a row.
using RowSums = std::array<float, kRow>;

struct SegmentKernels {
  /// Returns the number of low bits that are zero in every sample, which is 32 for silence. Takes whole rows.
  unsigned (*unused_bits)(const std::int32_t* samples, std::size_t count);
  void (*shift_down)(std::int32_t* samples, std::size_t count, unsigned bits);
  void (*shift_up)(std::int32_t* samples, std::size_t count, unsigned bits);

  /// Finds the sums of aa, ab and bb, where a and b are the second differences of two channels.
  void (*covary)(const std::int32_t* a, const std::int32_t* b, std::size_t count,
                 std::array<RowSums, 3>& sums);
  /// Makes one lifting step, which the opposite sign undoes exactly: it adds `sign`, which is 1 or -1, times
  /// `source` weighted and rounded.
  void (*lift)(std::int32_t* target, const std::int32_t* source, std::size_t count, int weight, int sign);

  /// Finds the sums of the magnitudes of each order of differences.
  void (*measure_differences)(const std::int32_t* samples, std::size_t count,
                              std::array<RowSums, kMaxDifferences + 1>& sums);
  /// Takes differences `order` times, at least once, as if zeros came before; and the reverse.
  void (*differentiate)(std::int32_t* samples, std::size_t count, unsigned order);
  void (*integrate)(std::int32_t* samples, std::size_t count, unsigned order);

  /// These two leave out the first row, and any row whose taps would reach `count`. The first finds the sums
  /// of the products of `target` with each tap's `source`, and then the sums of the squares of each of the
  /// two.
  void (*cross_correlate)(const std::int32_t* target, const std::int32_t* source, std::size_t count,
                          std::array<RowSums, kCrossTaps + 2>& sums);
  /// Adds `sign`, which is 1 or -1, times `source` filtered and rounded.
  void (*cross_predict)(std::int32_t* target, const std::int32_t* source, std::size_t count,
                        const CrossTaps& taps, int sign);
};

}  // namespace hutugo::audio
