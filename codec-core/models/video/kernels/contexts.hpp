#pragma once

// A sample's *level* says how large the residuals before it were, and its level picks its *class*. Each lane
// keeps a running level, which it mixes at every step with the lane above. With ~ for the average rounded up:
//
//   nearby = own ~ (above ~ above a step earlier)
//   level  = nearby, or with a guide, nearby ~ (nearby ~ the loudness of the guide's symbol)
//   own    = nearby ~ the loudness of the symbol, or just nearby in a lane that has none
//
// All start at 0, and the first lane is its own lane above.

#include <array>
#include <cstddef>
#include <cstdint>

#include "models/video/kernels/wavefront.hpp"

namespace hutugo::simd {

inline constexpr std::size_t kMostClasses = 8;

/// About 64 log2(1 + m / 2), for a magnitude below 16, and for 16 times one.
inline constexpr std::array<std::uint8_t, 16> kSmallLoudness = {0,   37,  64,  84,  101, 115, 128, 138,
                                                                148, 157, 165, 172, 179, 185, 192, 197};
inline constexpr std::array<std::uint8_t, 16> kLargeLoudness = {0,   228, 255, 255, 255, 255, 255, 255,
                                                                255, 255, 255, 255, 255, 255, 255, 255};

constexpr std::uint8_t loudness(unsigned symbol, unsigned scale) {
  const unsigned magnitude = (std::min(symbol >> scale, 255U) + 1) / 2;
  return magnitude < 16 ? kSmallLoudness[magnitude] : kLargeLoudness[magnitude >> 4];
}

struct Classes {
  std::size_t count = 1;
  /// The least level of each class: 0, and then rising.
  std::array<std::uint8_t, kMostClasses> floors{};
  /// Low bits that a symbol loses before its loudness is taken. One-byte symbols lose none.
  unsigned scale = 0;
};

/// Arrays are in the order of a band's symbols, and padded. `guide` may be null.
template <class T>
struct ContextKernels {
  void (*measure)(const T* symbols, const T* guide, Band band, unsigned scale, std::uint8_t* levels);

  /// Copies the symbols whose levels are from `lowest` to `highest`, and returns how many there are.
  std::size_t (*select)(const T* symbols, const std::uint8_t* levels, std::size_t n, std::uint8_t lowest,
                        std::uint8_t highest, T* out);

  /// Takes each symbol from its class, of two or more, and moves the pointers on. Any one class may be asked
  /// for them all.
  void (*interleave)(const T** next, const Classes& classes, const T* guide, Band band, T* symbols);
};

}  // namespace hutugo::simd
