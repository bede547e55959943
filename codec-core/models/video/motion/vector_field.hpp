#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "coders/block.hpp"
#include "models/video/motion/squares.hpp"
#include "models/video/strip.hpp"

namespace hutugo::motion {

/// Neither part of a vector may exceed this. It bounds how much of a packed frame one strip has to split.
inline constexpr int kLongestVector = 255;

/// Says how far to the right and down a square lay in the previous frame, in samples of its component.
struct Vector {
  std::int16_t x;
  std::int16_t y;
  /// It lay these many quarters of a sample further still, from 0 to 3.
  std::int16_t x_quarters = 0;
  std::int16_t y_quarters = 0;

  /// The search compares vectors all the time, so this does it in one step.
  friend bool operator==(Vector a, Vector b) {
    return std::bit_cast<std::uint64_t>(a) == std::bit_cast<std::uint64_t>(b);
  }

  static Vector from_quarters(int across, int down) {
    return {static_cast<std::int16_t>(across >> 2), static_cast<std::int16_t>(down >> 2),
            static_cast<std::int16_t>(across & 3), static_cast<std::int16_t>(down & 3)};
  }
  [[nodiscard]] bool is_whole() const { return (x_quarters | y_quarters) == 0; }
  /// A vector that leads between two columns, or two rows, needs the samples of both.
  [[nodiscard]] int extra_columns() const { return x_quarters != 0 ? 1 : 0; }
  [[nodiscard]] int extra_rows() const { return y_quarters != 0 ? 1 : 0; }
};

/// Says how many samples beyond a strip some vectors lead, on each side.
struct Reach {
  int left = 0;
  int right = 0;
  int up = 0;
  int down = 0;

  friend bool operator==(const Reach&, const Reach&) = default;

  [[nodiscard]] Reach including(Vector vector) const {
    return {std::max(left, -vector.x), std::max(right, vector.x + vector.extra_columns()),
            std::max(up, -vector.y), std::max(down, vector.y + vector.extra_rows())};
  }
};

/// The different vectors of a field, in the order in which they were added.
class VectorList {
 public:
  /// A square's symbol is one byte, and two of its values have other meanings.
  static constexpr std::size_t kMost = 254;

  /// Returns the vector's place in the list, after adding it if it is new. Returns kMost if there is no room.
  std::size_t add(Vector vector) {
    const std::size_t place = std::find(vectors_.data(), vectors_.data() + size_, vector) - vectors_.data();
    if (place == size_ && size_ < kMost) vectors_[size_++] = vector;
    return place;
  }
  [[nodiscard]] std::span<const Vector> vectors() const { return {vectors_.data(), size_}; }

 private:
  std::array<Vector, kMost> vectors_{};
  std::size_t size_ = 0;
};

/// Has one vector for each square of a strip, row by row.
struct VectorField {
  static constexpr unsigned kLeastSideBits = 3;
  static constexpr unsigned kMostSideBits = 6;

  Squares squares;
  std::span<Vector> vectors;

  /// The field's different vectors must fit a VectorList.
  void write(BlockWriter& writer) const;
  /// `room` must suit the smallest squares. Throws if a hole touches the field.
  static VectorField read(BlockReader& reader, StripShape shape, std::span<Vector> room);

  [[nodiscard]] Reach reach() const;
};

}  // namespace hutugo::motion
