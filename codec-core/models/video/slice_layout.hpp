#pragma once

// A slice has a *tile* in each layer. A tile is coded in *sections* of rows, and one component's samples in
// one section are a *strip*, which has its own predictor and blocks. docs/glossary.md has a diagram.

#include <cstddef>
#include <cstdint>

#include "models/pixels/pixel_format.hpp"
#include "models/video/kernels/wavefront.hpp"
#include "models/video/video_model.hpp"

namespace hutugo {

/// Describes some rows of one layer, across one slice: a whole tile, or a section of it.
struct Tile {
  const Layer* layer;
  /// These count the layer's rows, and not the plane's.
  std::size_t first_row;
  std::size_t rows;
  /// These count bytes within each row. The first byte starts a group.
  std::size_t first_byte;
  std::size_t bytes;

  [[nodiscard]] std::size_t groups() const { return ceil_div(bytes, layer->group_bytes); }
  [[nodiscard]] std::ptrdiff_t stride(const Picture& picture) const {
    return picture.strides[layer->plane] * layer->row_step;
  }
  /// The tile's part of its row `y`.
  [[nodiscard]] std::uint8_t* row(const Picture& picture, std::size_t y) const {
    const auto plane_row = static_cast<std::ptrdiff_t>(layer->first_row + (first_row + y) * layer->row_step);
    return picture.planes[layer->plane] + plane_row * picture.strides[layer->plane] + first_byte;
  }
};

/// A slice's whole tile in a layer. It may have no rows or no bytes.
Tile tile_of(const Picture& picture, SliceGrid grid, std::size_t slice, const Layer& layer);

/// Calls `visit` with each section, in the order of the stream: every layer's first, then every layer's
/// second.
template <class Visit>
void for_each_section(const Picture& picture, SliceGrid grid, std::size_t slice, std::size_t section_rows,
                      Visit visit) {
  for (std::size_t done = 0; done < grid.bands * video::kBandRows; done += section_rows) {
    for (const Layer& layer : picture.format->layers) {
      Tile section = tile_of(picture, grid, slice, layer);
      if (section.rows <= done || section.bytes == 0) continue;
      section.first_row += done;
      section.rows = std::min(section.rows - done, section_rows);
      visit(section);
    }
  }
}

/// The most samples in one row of a strip.
inline constexpr std::size_t kWidestStrip = 4096;

}  // namespace hutugo
