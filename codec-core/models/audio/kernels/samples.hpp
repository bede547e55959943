#pragma once

// Kernels between the caller's samples and planes of 32-bit integers.

#include <cstddef>
#include <cstdint>

#include "models/audio/kernels/sample_rows.hpp"
#include "simd/level.hpp"

namespace hutugo::simd {

/// Neighbouring channels of integers in the caller's memory. No other byte is touched.
struct Frames {
  std::uint8_t* data;
  std::size_t stride;
  std::size_t channels;
  std::size_t count;
  /// 1 to 4.
  unsigned bytes;
  bool big_endian;
  /// Unsigned samples become signed by a flip of their top bit.
  bool is_unsigned;
};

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

/// What is seen in the finite floats.
struct FloatSurvey {
  /// The largest high word without its sign. That of a negative float counts one less if it has no low bits,
  /// because -1.0 fits an integer where 1.0 does not.
  std::int32_t peak = 0;
  /// The bits that are set in any of them.
  std::uint32_t high_bits = 0;
  std::uint32_t low_bits = 0;
};

/// Which floats their integers do not give back: some whose integer is 0, and some others.
inline constexpr unsigned kInexactZeros = 1;
inline constexpr unsigned kInexactValues = 2;

struct AudioSampleKernels {
  /// Channel c goes to, or comes from, planes + c * pitch.
  void (*widen)(const Frames& frames, std::int32_t* planes, std::size_t pitch);
  void (*narrow)(const Frames& frames, const std::int32_t* planes, std::size_t pitch);

  /// These three take whole rows. `top` is the exponent field of a float whose integer would be 2^31.
  void (*survey)(const FloatWords& floats, FloatSurvey& seen);
  /// Rounds towards zero. Denormals, infinities and NaNs give 0. Returns kInexact bits.
  unsigned (*to_integers)(const FloatWords& floats, int top, std::int32_t* integers);
  void (*to_floats)(const std::int32_t* integers, int top, const FloatWords& floats);
};

}  // namespace hutugo::simd
