#pragma once

// Where a slice lies. It has a *tile* in each layer. A tile is coded in *runs* of rows, and one component's
// samples in one run are a *strip*: the unit that has a predictor and its own blocks.

#include <cstddef>
#include <cstdint>

#include "models/pixels/pixel_format.hpp"
#include "models/video/kernels/wavefront.hpp"
#include "models/video/video_model.hpp"

namespace hutugo {

/// Some rows of one layer, across one slice.
struct Tile {
  const Layer* layer;
  /// In the layer's rows.
  std::size_t first_row;
  std::size_t rows;
  /// In each row. The first byte starts a group.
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

/// Calls `visit` with each run, in the order of the stream: every layer's first, then every layer's second.
template <class Visit>
void for_each_run(const Picture& picture, SliceGrid grid, std::size_t slice, std::size_t run_rows,
                  Visit visit) {
  for (std::size_t done = 0; done < grid.bands * simd::kBandRows; done += run_rows) {
    for (const Layer& layer : picture.format->layers) {
      Tile run = tile_of(picture, grid, slice, layer);
      if (run.rows <= done || run.bytes == 0) continue;
      run.first_row += done;
      run.rows = std::min(run.rows - done, run_rows);
      visit(run);
    }
  }
}

/// The most samples in one row of a strip.
inline constexpr std::size_t kWidestStrip = 4096;

}  // namespace hutugo
