#pragma once

#include <algorithm>
#include <array>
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

  friend bool operator==(const Vector&, const Vector&) = default;
};

/// Says how many samples beyond a strip some vectors lead, on each side.
struct Reach {
  int left = 0;
  int right = 0;
  int up = 0;
  int down = 0;

  friend bool operator==(const Reach&, const Reach&) = default;

  [[nodiscard]] Reach including(Vector vector) const {
    return {std::max(left, -vector.x), std::max<int>(right, vector.x), std::max(up, -vector.y),
            std::max<int>(down, vector.y)};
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
