#pragma once

// A change map marks some of a strip's squares. The others equal the reference, and are not coded. The marked
// ones are *packed*, column by column, into a smaller strip, so the time to code them follows their number.
// With a stack of 2:
//
//   . a . . d .          a c e
//   . b . . . .    ->    b d 0
//   . c . . e .

#include <cstddef>
#include <cstdint>
#include <span>

#include "coders/block.hpp"
#include "models/video/motion/squares.hpp"
#include "models/video/strip.hpp"

namespace hutugo::motion {

struct ChangeMap {
  static constexpr unsigned kLeastSideBits = 2;
  static constexpr unsigned kMostSideBits = 4;

  Squares squares;
  /// This has one bit for each square, column by column. It is padded, and its spare bits are 0.
  std::span<std::uint8_t> bitmap;
  /// This many bits are set.
  std::size_t marked = 0;
  /// Each column of the packed strip has this many squares.
  std::size_t stack = 1;

  void write(BlockWriter& writer) const;
  /// `room` must be padded, and suit the smallest squares.
  static ChangeMap read(BlockReader& reader, StripShape shape, std::span<std::uint8_t> room);

  /// The result is no wider or taller than the strip's squares would be if none were cut short.
  [[nodiscard]] StripShape packed_shape(std::size_t skew) const {
    return {ceil_div(marked, stack) * squares.side(), stack * squares.side(), skew};
  }

  /// Fills the whole of `packed`, with zeros where the strip has no sample for it.
  void pack(Rows strip, std::size_t sample_bytes, Rows packed) const;
  /// Overwrites only the marked squares of `strip`.
  void unpack(Rows packed, std::size_t sample_bytes, Rows strip) const;
};

/// Returns a shape that is at least as wide and as tall as any to which a strip can be packed.
inline StripShape packing_bound(StripShape shape) {
  constexpr std::size_t kSide = std::size_t{1} << ChangeMap::kMostSideBits;
  return {round_up(shape.width, kSide), round_up(shape.rows, kSide), shape.skew};
}

}  // namespace hutugo::motion
