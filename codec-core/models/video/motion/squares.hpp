#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "base/bytes.hpp"

namespace hutugo::motion {

/// A rectangle of samples, counted from a strip's top left corner.
struct Area {
  std::size_t x;
  std::size_t y;
  std::size_t width;
  std::size_t rows;
};

/// Cuts a strip into squares from its top left corner. Those at its right and bottom may be cut short.
struct Squares {
  std::size_t width = 0;
  std::size_t rows = 0;
  /// A square's side is 2 to this power, in samples.
  unsigned side_bits = 0;

  [[nodiscard]] std::size_t side() const { return std::size_t{1} << side_bits; }
  [[nodiscard]] std::size_t across() const { return (width + side() - 1) >> side_bits; }
  [[nodiscard]] std::size_t down() const { return (rows + side() - 1) >> side_bits; }
  [[nodiscard]] std::size_t count() const { return across() * down(); }

  /// Returns the square whose top left sample is given.
  [[nodiscard]] Area at(std::size_t x, std::size_t y) const {
    return {x, y, std::min(side(), width - x), std::min(side(), rows - y)};
  }

  /// The squares for turns 0, 1, 2 and so on cover the strip evenly, however few of them are taken.
  [[nodiscard]] Area scattered(std::uint32_t turn) const {
    // Each turn moves on by these shares of 2^32: one over the plastic number, and one over its square.
    constexpr std::uint32_t kStepAcross = 3242174889;
    constexpr std::uint32_t kStepDown = 2447445414;
    const auto place = [&](std::uint32_t step, std::uint64_t of) {
      return ((1U << 31) + turn * step) * of >> 32;
    };
    return at(place(kStepAcross, across()) << side_bits, place(kStepDown, down()) << side_bits);
  }
};

}  // namespace hutugo::motion
