#pragma once

// These kernels move samples between the caller's memory and planes of 32-bit integers.

#include <cstddef>
#include <cstdint>

#include "models/audio/kernels/sample_rows.hpp"
#include "simd/level.hpp"

namespace hutugo::audio {

/// Describes `count` samples of each of some neighbouring channels of integers, in the caller's memory. The
/// kernels touch no other byte.
struct Frames {
  std::uint8_t* data;
  std::size_t stride;
  std::size_t channels;
  std::size_t count;
  /// A sample has 1 to 4 bytes.
  unsigned bytes;
  bool big_endian;
  /// Unsigned samples become signed by a flip of their top bit.
  bool is_unsigned;
};

struct SampleKernels {
  /// Channel c goes to, or comes from, planes + c * pitch.
  void (*widen)(const Frames& frames, std::int32_t* planes, std::size_t pitch);
  void (*narrow)(const Frames& frames, const std::int32_t* planes, std::size_t pitch);
};

}  // namespace hutugo::audio
