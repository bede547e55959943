#pragma once

// Turning a band's rows into its wave is a transpose in which each row is first moved `skew` samples further
// to the right than the row above. With a skew of 1:
//
//   rows        skewed          transposed: the wave
//   a b c d     a b c d . .     step 0   a . .
//   e f g h     . e f g h .     step 1   b e .
//   i j k l     . . i j k l     step 2   c f i
//                               step 3   d g j    and so on

#include <cstddef>
#include <cstdint>

#include "models/video/kernels/wavefront.hpp"

namespace hutugo::video {

/// T is a sample of 1 or 2 bytes. A wave is aligned to 64 bytes, and padded. The rows may be the caller's
/// memory, so nothing outside them is touched. `stride` is in bytes.
template <class T>
struct TransposeKernels {
  /// Fills a whole wave from the rows, with zeros where there is no sample.
  void (*gather)(const std::uint8_t* rows, std::ptrdiff_t stride, Band band, T* wave);
  /// Fills the rows from a wave.
  void (*scatter)(const T* wave, Band band, std::uint8_t* rows, std::ptrdiff_t stride);
};

}  // namespace hutugo::video
