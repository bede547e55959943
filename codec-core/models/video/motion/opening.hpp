#pragma once

// In a slice with motion, a strip may start with an *opening*: a byte that no mode can be, which says which
// tools the strip uses. Its vector field and its change map follow.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "coders/block.hpp"
#include "models/video/motion/change_map.hpp"
#include "models/video/motion/vector_field.hpp"
#include "models/video/strip.hpp"

namespace hutugo::motion {

/// The strips of one picture's components mostly move and change together, so they can share these.
struct Motion {
  std::optional<VectorField> field;
  std::optional<ChangeMap> map;

  [[nodiscard]] bool is_empty() const { return !field && !map; }
};

struct Opening {
  Motion motion;
  /// Filters follow, in place of a mode.
  bool filtered = false;

  /// Writes nothing if the strip uses no tool. With `repeats`, the motion is the one that was last written.
  void write(bool repeats, BlockWriter& writer) const;
};

/// Returns the bytes that the waves of a slice's largest strip take, however it is packed.
std::size_t largest_packed_wave(const Picture& picture, SliceGrid grid, std::size_t slice, SliceModel model);

/// Reads the openings of one slice's strips. `model` is plain or contexts.
class OpeningReader {
 public:
  OpeningReader(const Picture& picture, SliceGrid grid, std::size_t slice, SliceModel model,
                Scratch::Scope& scope);

  /// Reads nothing if the strip has no opening. The result lasts until the next call. In a slice with holes,
  /// it throws at any change map.
  Opening read(BlockReader& reader, StripShape shape);

 private:
  SliceModel model_;
  std::span<Vector> vectors_;
  std::span<std::uint8_t> bitmap_;
  Motion last_;
  StripShape last_shape_;
};

}  // namespace hutugo::motion
