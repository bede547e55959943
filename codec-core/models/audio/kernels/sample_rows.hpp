#pragma once

#include <cstddef>

namespace hutugo::simd {

/// Audio kernels work on rows of 16 samples whatever the vector's width, so that sums of floats, and so the
/// encoder's choices, are the same at every level. They may touch all of a row that `count` only begins.
/// Their arrays of 32-bit values are aligned to 64 bytes, and padded on both sides.
inline constexpr std::size_t kRow = 16;

}  // namespace hutugo::simd
