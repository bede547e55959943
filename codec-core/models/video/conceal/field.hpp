#pragma once

#include <cstddef>
#include <cstdint>

#include "base/scratch.hpp"

namespace hutugo::video {

/// A view of a rectangle of values in padded memory. There may be a margin round it, at coordinates outside
/// its size.
template <class T>
struct Field {
  T* origin = nullptr;
  /// This counts values. If it is 0, every row is the same one.
  std::ptrdiff_t stride = 0;
  int width = 0;
  int height = 0;

  /// Returns room that holds anything, with margins of `across` columns and `down` rows on each side.
  static Field take(Scratch::Scope& scope, int width, int height, int across = 0, int down = 0) {
    const std::ptrdiff_t stride = (width + 2 * across + 15) / 16 * 16;
    return {scope.take<T>(stride * (height + 2 * down)).data() + down * stride + across, stride, width,
            height};
  }

  [[nodiscard]] T* row(int y) const { return origin + y * stride; }
  [[nodiscard]] T& operator()(int x, int y) const { return row(y)[x]; }
  [[nodiscard]] Field part(int x, int y, int part_width, int part_height) const {
    return {row(y) + x, stride, part_width, part_height};
  }
};

/// Concealment holds samples of any depth in 16 bits.
using Samples = Field<std::uint16_t>;

}  // namespace hutugo::video
