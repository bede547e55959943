#pragma once

// These kernels turn floats into 32-bit integers on a common scale, and back. They handle the floats as bits,
// so that no rounding or flushing mode can affect them.

#include <cstddef>
#include <cstdint>

#include "models/audio/kernels/sample_rows.hpp"
#include "simd/level.hpp"

namespace hutugo::audio {

/// One channel's floats, as words. A 32-bit float has no `low`.
struct FloatWords {
  std::int32_t* high;
  std::int32_t* low;
  std::size_t count;

  /// The bits of the fraction that are in `high`.
  [[nodiscard]] int fraction_bits() const { return low == nullptr ? 23 : 20; }
  /// The exponent field of infinities and NaNs.
  [[nodiscard]] int special_exponent() const { return low == nullptr ? 0xFF : 0x7FF; }
};

/// Describes the finite floats among some samples, so that a scale can be chosen for them.
struct FloatSurvey {
  /// The largest high word without its sign. That of a negative float counts one less if it has no low bits,
  /// because -1.0 fits an integer where 1.0 does not.
  std::int32_t peak = 0;
  /// The bits that are set in any of them.
  std::uint32_t high_bits = 0;
  std::uint32_t low_bits = 0;
};

/// These flags say that some floats cannot be remade from their integers alone: floats whose integer is 0,
/// and other floats.
inline constexpr unsigned kInexactZeros = 1;
inline constexpr unsigned kInexactValues = 2;

/// All of these take whole rows. `top` is the exponent field of a float whose integer would be 2^31.
struct FloatKernels {
  /// Adds the floats to what `seen` already describes.
  void (*survey)(const FloatWords& floats, FloatSurvey& seen);
  /// Rounds towards zero. Denormals, infinities and NaNs give 0. Returns kInexactZeros and kInexactValues.
  unsigned (*to_integers)(const FloatWords& floats, int top, std::int32_t* integers);
  void (*to_floats)(const std::int32_t* integers, int top, const FloatWords& floats);
};

}  // namespace hutugo::audio
