#pragma once

// These kernels compare a frame with the one before, and move that one. Their rows may be the caller's
// memory, so they touch nothing outside them.

#include <array>
#include <cstddef>
#include <cstdint>

#include "base/bytes.hpp"

namespace hutugo::video {

struct ConstRows {
  const std::uint8_t* first;
  std::ptrdiff_t stride;

  [[nodiscard]] const std::uint8_t* operator[](std::size_t y) const {
    return first + static_cast<std::ptrdiff_t>(y) * stride;
  }
};

/// Changes are noted for each rectangle of this many rows and this many bytes.
inline constexpr std::size_t kChangeGrain = 4;

/// Four bytes that lie `spacing` bytes apart.
struct Pattern {
  std::array<std::uint8_t, 4> bytes;
  std::size_t spacing;

  [[nodiscard]] bool is_at(const std::uint8_t* place) const {
    return place[0] == bytes[0] && place[spacing] == bytes[1] && place[2 * spacing] == bytes[2] &&
           place[3 * spacing] == bytes[3];
  }
};

/// Describes a rectangle of samples that lie some quarters of a sample to the right of and below whole ones.
struct Blend {
  std::size_t width;
  std::size_t rows;
  unsigned x_quarters;
  unsigned y_quarters;
};

struct MatchingKernels {
  /// Compares up to 64 rows. `columns` has a word for every kChangeGrain bytes of a row. Bit `j` of a word is
  /// set if those bytes differ in any of the kChangeGrain rows from row `j` × kChangeGrain on. No bit is
  /// cleared.
  void (*note_changes)(ConstRows a, ConstRows b, std::size_t bytes, std::size_t rows, std::uint32_t* columns);

  /// Returns the first of `places` places at which a pattern starts, or `places` if there is none.
  std::size_t (*find)(const std::uint8_t* bytes, std::size_t places, const Pattern& pattern);

  /// These return the sum of the absolute differences of up to 64 rows. They are indexed by the bytes of a
  /// sample less 1, and then by 0 for rows of 8 samples or 1 for rows of 16.
  using Difference = std::uint32_t (*)(ConstRows a, ConstRows b, std::size_t rows);
  std::array<std::array<Difference, 2>, 2> difference;

  /// These interpolate linearly in both directions, and are indexed by the bytes of a sample less 1. They
  /// read one more column, or one more row, only if that has some weight.
  std::array<void (*)(ConstRows from, Blend blend, std::uint8_t* to, std::ptrdiff_t stride), 2> blend;
};

/// This is the scalar note_changes for the bytes from `first` on. The vector version ends its rows with it.
inline void note_changes_from(std::size_t first, ConstRows a, ConstRows b, std::size_t bytes,
                              std::size_t rows, std::uint32_t* columns) {
  for (std::size_t y = 0; y < rows; ++y) {
    for (std::size_t x = first; x < bytes; ++x)
      columns[x / kChangeGrain] |= (a[y][x] != b[y][x] ? 1U : 0U) << y / kChangeGrain;
  }
}

/// This is likewise the scalar blend for the samples from column `first` on.
template <class T>
void blend_from(std::size_t first, ConstRows from, Blend blend, std::uint8_t* to, std::ptrdiff_t stride) {
  const auto across = [&](std::size_t x, std::size_t y) {
    const std::uint8_t* left = from[y] + x * sizeof(T);
    return (4 - blend.x_quarters) * load<T>(left) +
           blend.x_quarters * load<T>(left + (blend.x_quarters != 0 ? sizeof(T) : 0));
  };
  for (std::size_t x = first; x < blend.width; ++x) {
    for (std::size_t y = 0; y < blend.rows; ++y) {
      const unsigned sum = (4 - blend.y_quarters) * across(x, y) +
                           blend.y_quarters * across(x, y + (blend.y_quarters != 0 ? 1 : 0));
      store(to + static_cast<std::ptrdiff_t>(y) * stride + x * sizeof(T), static_cast<T>((sum + 8) / 16));
    }
  }
}

}  // namespace hutugo::video
