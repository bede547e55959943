#pragma once

// Concealment works on one component at a time, as plain integers. This is how it reads and writes them in a
// frame of any pixel format, and how it knows which parts of the frame it may rely on.

#include <array>
#include <cstdint>
#include <span>

#include "models/video/conceal/field.hpp"
#include "models/video/slice_layout.hpp"

namespace hutugo::video {

/// One component of a tile.
struct Place {
  Tile tile;
  std::size_t component;

  [[nodiscard]] const Component& kind() const { return tile.layer->components[component]; }
  [[nodiscard]] int width() const { return static_cast<int>(tile.groups() * kind().samples_per_group); }
  [[nodiscard]] int height() const { return static_cast<int>(tile.rows); }
};

/// Returns the guess for a sample of which nothing is known: grey, or opaque, or 0 for unused bits.
int blank_value(const PixelFormat& format, const Component& kind);
int largest_value(const PixelFormat& format, const Component& kind);

/// Fills `to` with the samples from (x, y) on, which count from the place's corner and may lie outside it.
/// At least one must be in the frame. Beyond its edge, the edge's samples repeat.
void read_samples(const Picture& picture, const Place& place, int x, int y, Samples to, Scratch& scratch);
void write_samples(Samples samples, const Picture& picture, const Place& place, Scratch& scratch);

/// Returns a field of the place's size, with margins of `across` columns, in which every sample is `value`.
Samples flat_samples(const Place& place, int across, int value, Scratch::Scope& scope);

/// Records which parts of a frame are *pending*: damaged, and not yet concealed. Threads may use it at once,
/// as long as none asks about a tile that another sets.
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
    /// Each cell has a bit for each component.
    std::span<std::uint8_t> cells;

    [[nodiscard]] std::uint8_t& at(std::size_t group, std::size_t row) const {
      return cells[row / kCell * ceil_div(groups, kCell) + group / kCell];
    }
  };

  const Layer* first_layer_;
  std::array<LayerCells, kMaxLayers> layers_{};
};

}  // namespace hutugo::video
