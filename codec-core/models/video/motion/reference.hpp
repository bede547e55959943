#pragma once

#include <cstddef>
#include <cstdint>

#include "base/scratch.hpp"
#include "models/video/motion/squares.hpp"
#include "models/video/motion/vector_field.hpp"
#include "models/video/strip.hpp"

namespace hutugo::motion {

/// One component of the previous frame, in and around a strip.
struct Surroundings {
  /// These start at the strip's own top left corner.
  Rows rows;
  std::size_t sample_bytes;
  /// The samples from `left` up to `right`, and from `top` up to `bottom`, may be read.
  std::ptrdiff_t left;
  std::ptrdiff_t right;
  std::ptrdiff_t top;
  std::ptrdiff_t bottom;

  /// Returns where `vector` leads from an area, or null if any of that lies outside the frame. It ignores
  /// quarters.
  [[nodiscard]] const std::uint8_t* find(Area area, Vector vector) const {
    const std::ptrdiff_t x = static_cast<std::ptrdiff_t>(area.x) + vector.x;
    const std::ptrdiff_t y = static_cast<std::ptrdiff_t>(area.y) + vector.y;
    const bool inside = x >= left && x + static_cast<std::ptrdiff_t>(area.width) <= right && y >= top &&
                        y + static_cast<std::ptrdiff_t>(area.rows) <= bottom;
    return inside ? rows.first + y * rows.stride + x * static_cast<std::ptrdiff_t>(sample_bytes) : nullptr;
  }

  /// Copies what `vector` leads to from an area. Outside the frame, the nearest sample inside it is taken.
  /// Unless the vector is whole, the area must be no larger than a square.
  void copy(Area area, Vector vector, Rows to) const;

  /// Fills `to` with a strip's reference.
  void move(const VectorField& field, Rows to) const;
};

/// A section of the previous frame, and as much around it as vectors of a given reach can lead to. Only a
/// packed layer is copied, into `scope`.
class PreviousSection {
 public:
  PreviousSection(const Picture& previous, const Tile& section, Reach reach, Scratch::Scope& scope);

  [[nodiscard]] bool covers(Reach reach) const;
  [[nodiscard]] Surroundings operator[](std::size_t component) const;

 private:
  Tile section_;
  Reach reach_;
  Tile wider_;
  SectionRows rows_;
};

/// Returns room for a strip's rows.
Rows take_rows(StripShape shape, std::size_t sample_bytes, Scratch::Scope& scope);

}  // namespace hutugo::motion
