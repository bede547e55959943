#pragma once

#include <cstddef>
#include <cstdint>

namespace hutugo::audio {

/// Audio kernels work on rows of 16 samples whatever the vector's width, so that sums of floats, and so the
/// encoder's choices, are the same at every level. They may touch all of a row that `count` only begins.
/// Their arrays of 32-bit values are aligned to 64 bytes, and padded on both sides.
inline constexpr std::size_t kRow = 16;

/// Arithmetic on samples and residuals wraps at 32 bits, in the kernels and in the format.
constexpr std::int32_t wrapping_add(std::uint32_t a, std::uint32_t b) {
  return static_cast<std::int32_t>(a + b);
}
constexpr std::int32_t wrapping_sub(std::uint32_t a, std::uint32_t b) {
  return static_cast<std::int32_t>(a - b);
}

}  // namespace hutugo::audio
