#pragma once

// Residuals are split as in a Rice code. Each is zigzagged, its low bits are stored as they are, and what is
// left is its *quotient*. Unlike a Rice code's, the quotients are not sent in unary, but go to the block
// coders. The 64 residuals of a *partition* share a *scale*, which says how many low bits they have:
//
//   scale     low bits    quotients
//   0         none        none: every residual is zero
//   1         none        in the sparse block, whose code suits mostly zeros
//   2 to 33   scale - 2   in the dense block

#include <cstddef>
#include <cstdint>

#include "models/audio/kernels/sample_rows.hpp"
#include "simd/level.hpp"

namespace hutugo::audio {

inline constexpr std::size_t kPartition = 4 * kRow;

inline constexpr unsigned kZeroScale = 0;
inline constexpr unsigned kSparseScale = 1;
inline constexpr unsigned kDenseScale = 2;
inline constexpr unsigned kMaxScale = kDenseScale + 31;
constexpr unsigned low_bits_of(unsigned scale) { return scale < kDenseScale ? 0 : scale - kDenseScale; }

/// Says where the next partition's quotients and low bits go, or come from.
struct PartitionCursor {
  std::uint8_t* dense;
  std::uint8_t* sparse;
  /// Each place in a row has its own string of low bits, so that one vector can append to them all. Row j of
  /// this array has word j of each string. It has a row to spare, and in the row that is being filled, the
  /// bits still to come are zeros.
  std::int32_t* low_words;
  /// Every string has this many bits so far.
  std::size_t low_bits = 0;
};

/// `count` is a number of residuals that fills whole rows. There is one scale for each partition.
struct PartitionKernels {
  /// Finds each partition's sum of zigzagged residuals.
  void (*sum)(const std::int32_t* residuals, std::size_t count, std::uint64_t* sums);
  /// Splits residuals into quotients, which must fit a byte, and low bits.
  void (*split)(const std::int32_t* residuals, std::size_t count, const std::uint8_t* scales,
                PartitionCursor& cursor);
  /// Undoes `split`.
  void (*join)(PartitionCursor& cursor, const std::uint8_t* scales, std::int32_t* residuals,
               std::size_t count);
};

/// Maps 0, -1, 1, -2, ... to 0, 1, 2, 3, ...
constexpr std::uint32_t zigzag_residual(std::int32_t value) {
  return static_cast<std::uint32_t>(value) << 1 ^ static_cast<std::uint32_t>(value >> 31);
}
constexpr std::int32_t unzigzag_residual(std::uint32_t code) {
  return static_cast<std::int32_t>(code >> 1 ^ (0 - (code & 1)));
}

}  // namespace hutugo::audio
