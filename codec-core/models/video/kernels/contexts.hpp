#pragma once

// Context modelling sorts a strip's symbols into classes, so that each class can have a code of its own.
//
// A symbol's *activity* is the size of its residual, on a logarithmic scale. A sample's *context* is a
// running average of the activities before it, and picks its class. Each lane keeps such an average, and
// mixes it at every step with that of the lane above. With ~ for the average of two numbers, rounded up:
//
//   nearby  = own ~ (above ~ above a step earlier)
//   context = nearby, or with a context source, nearby ~ (nearby ~ the activity of the source's symbol)
//   own     = nearby ~ the activity of the symbol, or just nearby in a lane that has no sample
//
// All start at 0, and the first lane is its own lane above.

#include <array>
#include <cstddef>
#include <cstdint>

#include "models/video/kernels/wavefront.hpp"

namespace hutugo::video {

inline constexpr std::size_t kMostClasses = 8;

/// The activity of a magnitude m is about 64 log2(1 + m / 2). The first table is for m below 16. The second
/// is for larger ones, by their high four bits. Both are part of the format.
inline constexpr std::array<std::uint8_t, 16> kSmallActivity = {0,   37,  64,  84,  101, 115, 128, 138,
                                                                148, 157, 165, 172, 179, 185, 192, 197};
inline constexpr std::array<std::uint8_t, 16> kLargeActivity = {0,   228, 255, 255, 255, 255, 255, 255,
                                                                255, 255, 255, 255, 255, 255, 255, 255};

constexpr std::uint8_t activity(unsigned symbol, unsigned scale) {
  const unsigned magnitude = (std::min(symbol >> scale, 255U) + 1) / 2;
  return magnitude < 16 ? kSmallActivity[magnitude] : kLargeActivity[magnitude >> 4];
}

struct Classes {
  std::size_t count = 1;
  /// Each class has the contexts from its floor up to the next class's. The first floor is 0.
  std::array<std::uint8_t, kMostClasses> floors{};
  /// A symbol loses this many low bits before its activity is taken. One-byte symbols lose none.
  unsigned scale = 0;
};

/// Some of a strip's symbols, and the context of each.
template <class T>
struct SymbolsInContext {
  T* symbols;
  std::uint8_t* contexts;
};

/// A band has a skew of 2. Arrays are in the order of its symbols, and padded. `source` is the context
/// source's symbols, or null.
template <class T>
struct ContextKernels {
  /// Finds the context of each symbol.
  void (*measure)(const T* symbols, const T* source, Band band, unsigned scale, std::uint8_t* contexts);

  /// Copies the `n` symbols to `high` if their contexts are at least `floor`, and otherwise to `low`, which
  /// may be where they came from. A side gets the contexts too, unless its pointer for them is null. Returns
  /// the number of high symbols.
  std::size_t (*split)(const T* symbols, const std::uint8_t* contexts, std::size_t n, std::uint8_t floor,
                       SymbolsInContext<T> low, SymbolsInContext<T> high);

  /// Undoes the splits into two or more classes. It takes each symbol from next[its class], and moves that
  /// pointer on. Malformed data may make it take every symbol from one class, so each must have that much
  /// room.
  void (*interleave)(const T** next, const Classes& classes, const T* source, Band band, T* symbols);
};

}  // namespace hutugo::video
