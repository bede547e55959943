#pragma once

// Kernels that work along one segment of one channel. Their arithmetic wraps at 32 bits.

#include <array>
#include <cstddef>
#include <cstdint>

#include "models/audio/kernels/sample_rows.hpp"
#include "simd/level.hpp"

namespace hutugo::simd {

/// A weight of one channel in another has this many bits after the point.
inline constexpr int kWeightBits = 4;
inline constexpr unsigned kMaxDifferences = 4;

/// A residual may be predicted from those of another channel, this many samples either side of its own time.
inline constexpr std::size_t kCrossReach = 3;
inline constexpr std::size_t kCrossTaps = 2 * kCrossReach + 1;
inline constexpr int kCrossBits = 5;
/// The earliest first.
using CrossTaps = std::array<std::int8_t, kCrossTaps>;

/// The kernels that measure look only at rows this far apart, from the second.
inline constexpr std::size_t kSampledStep = 7 * kRow;
inline constexpr std::size_t kCrossSampledStep = 3 * kRow;
/// One sum for each place in a row.
using RowSums = std::array<float, kRow>;

/// The residuals that share a scale.
inline constexpr std::size_t kRun = 4 * kRow;

/// A run of zeros has no symbols. A quiet run has its own block. Any other keeps its low bits apart.
inline constexpr unsigned kZeroScale = 0;
inline constexpr unsigned kQuietScale = 1;
inline constexpr unsigned kPlainScale = 2;
inline constexpr unsigned kMaxScale = kPlainScale + 31;
constexpr unsigned low_bits_of(unsigned scale) { return scale < kPlainScale ? 0 : scale - kPlainScale; }

/// Where the next run's parts go, or come from.
struct RunCursor {
  /// The quotients of plain runs, and of quiet ones.
  std::uint8_t* plain;
  std::uint8_t* quiet;
  /// Each place in a row has its own string of low bits. Row j of this array has word j of each of them.
  /// It has a row to spare, and in the row that is being filled the bits still to come are zeros.
  std::int32_t* low_words;
  /// The length of each string so far.
  std::size_t low_bits = 0;
};

struct AudioSegmentKernels {
  /// The number of low bits that are zero in every sample; 32 for silence. Takes whole rows.
  unsigned (*unused_bits)(const std::int32_t* samples, std::size_t count);
  void (*shift_down)(std::int32_t* samples, std::size_t count, unsigned bits);
  void (*shift_up)(std::int32_t* samples, std::size_t count, unsigned bits);

  /// Sums of aa, ab and bb, for the second differences a and b of two channels.
  void (*covary)(const std::int32_t* a, const std::int32_t* b, std::size_t count,
                 std::array<RowSums, 3>& sums);
  /// Adds `sign`, which is 1 or -1, times `source` weighted and rounded.
  void (*lift)(std::int32_t* target, const std::int32_t* source, std::size_t count, int weight, int sign);

  /// Sums of the magnitudes of each order of differences.
  void (*measure_differences)(const std::int32_t* samples, std::size_t count,
                              std::array<RowSums, kMaxDifferences + 1>& sums);
  /// Takes differences `order` times, at least once, as if zeros came before; and the reverse.
  void (*differentiate)(std::int32_t* samples, std::size_t count, unsigned order);
  void (*integrate)(std::int32_t* samples, std::size_t count, unsigned order);

  /// These two leave out the first row, and any row whose taps would reach `count`.
  /// Sums of the products of `target` with each tap's `source`, and then of the squares of each of the two.
  void (*cross_correlate)(const std::int32_t* target, const std::int32_t* source, std::size_t count,
                          std::array<RowSums, kCrossTaps + 2>& sums);
  /// Adds `sign`, which is 1 or -1, times `source` filtered and rounded.
  void (*cross_predict)(std::int32_t* target, const std::int32_t* source, std::size_t count,
                        const CrossTaps& taps, int sign);

  /// These three take whole rows. Each run's sum of zigzagged residuals:
  void (*sum_runs)(const std::int32_t* residuals, std::size_t count, std::uint64_t* sums);
  /// Each zigzagged residual becomes a quotient, which must fit a byte, and low bits; and the reverse.
  void (*split_runs)(const std::int32_t* residuals, std::size_t count, const std::uint8_t* scales,
                     RunCursor& cursor);
  void (*join_runs)(RunCursor& cursor, const std::uint8_t* scales, std::int32_t* residuals,
                    std::size_t count);
};

/// 0, -1, 1, -2 ... become 0, 1, 2, 3 ...
constexpr std::uint32_t zigzag_residual(std::int32_t value) {
  return static_cast<std::uint32_t>(value) << 1 ^ static_cast<std::uint32_t>(value >> 31);
}
constexpr std::int32_t unzigzag_residual(std::uint32_t code) {
  return static_cast<std::int32_t>(code >> 1 ^ (0 - (code & 1)));
}

constexpr std::int32_t wrapping_add(std::uint32_t a, std::uint32_t b) {
  return static_cast<std::int32_t>(a + b);
}
constexpr std::int32_t wrapping_sub(std::uint32_t a, std::uint32_t b) {
  return static_cast<std::int32_t>(a - b);
}

}  // namespace hutugo::simd
