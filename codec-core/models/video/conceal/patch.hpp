#pragma once

// A *patch* is one component's samples in a rectangle, with a ring of their neighbours. What is missing from
// it is taken to be a *guide* plus something smooth. The guide is whichever fits the known samples best: the
// previous frame, moved; the same place in green; or a flat grey, which leaves only the surroundings.

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "models/video/conceal/field.hpp"
#include "models/video/slice_layout.hpp"

namespace hutugo {

/// One component of a tile.
struct Place {
  Tile tile;
  std::size_t component;

  [[nodiscard]] const Component& kind() const { return tile.layer->components[component]; }
  [[nodiscard]] int width() const { return static_cast<int>(tile.groups() * kind().samples_per_group); }
  [[nodiscard]] int height() const { return static_cast<int>(tile.rows); }
};

/// The guess for a sample of which nothing is known: grey, opaque, or for unused bits, 0.
int blank_value(const PixelFormat& format, const Component& kind);

/// The samples of a place and of a margin round it, in which those at the frame's edge repeat.
Field<int> read_samples(const Picture& picture, const Place& place, int margin, Scratch& scratch,
                        Scratch::Scope& scope);
void write_samples(const Field<int>& samples, const Picture& picture, const Place& place, Scratch& scratch);

/// Which parts of a frame still hold rubbish.
class PendingMap {
 public:
  PendingMap(const Picture& picture, Scratch::Scope& scope);

  void set(const Place& place, bool pending);
  /// Whether the sample at (x, y) from the place's corner is in the frame, and not pending.
  [[nodiscard]] bool is_usable(const Place& place, int x, int y) const;

 private:
  /// Tiles start at multiples of this many groups and rows.
  static constexpr std::size_t kCell = 16;

  struct LayerCells {
    std::size_t groups;
    std::size_t rows;
    /// A bit for each component.
    std::span<std::uint8_t> cells;

    [[nodiscard]] std::uint8_t& at(std::size_t group, std::size_t row) const {
      return cells[row / kCell * ceil_div(groups, kCell) + group / kCell];
    }
  };

  const Layer* first_layer_;
  std::array<LayerCells, kMaxLayers> layers_{};
};

struct Offset {
  int x = 0;
  int y = 0;
};

inline constexpr std::array<Offset, 4> kSides = {{{0, -1}, {-1, 0}, {1, 0}, {0, 1}}};

/// What concealing one frame works with.
struct Scene {
  const Picture& picture;
  const Picture* previous;
  Scratch& scratch;
  PendingMap pending;
  /// The last that was found in each layer, where the next search starts.
  std::array<Offset, kMaxLayers> motion;
};

class Patch {
 public:
  /// The ring's width.
  static constexpr int kRing = 2;

  /// Nothing inside the ring is known yet.
  Patch(Scene& scene, const Place& place, Scratch::Scope& scope);

  /// Call it once all that can be known is.
  void choose_guide();
  /// Guesses every sample that is not known.
  void fill() const;
  /// Puts the samples into the frame, where they are no longer pending.
  void commit() const;

  /// A sample less the guide, which is what should be smooth.
  [[nodiscard]] int rest(int x, int y) const { return samples(x, y) - guide(x, y); }
  /// What the known neighbour on one side, and the sample beyond it, suggest for the rest at (x, y).
  [[nodiscard]] float rest_seen_from(int x, int y, Offset side) const {
    const auto near = static_cast<float>(rest(x + side.x, y + side.y));
    const Offset far = {x + 2 * side.x, y + 2 * side.y};
    return known(far.x, far.y) ? near + 0.75F * (near - static_cast<float>(rest(far.x, far.y))) : near;
  }

  [[nodiscard]] float largest() const { return largest_; }
  /// The nearest value that a guess may have.
  [[nodiscard]] int limited(float guess) const {
    return static_cast<int>(std::clamp(guess + 0.5F, 0.0F, largest_));
  }

  Field<int> samples;
  Field<bool> known;
  Field<int> guide;

 private:
  Scene& scene_;
  Place place_;
  float largest_;
};

}  // namespace hutugo
