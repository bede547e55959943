#include "models/video/slice_layout.hpp"

#include <algorithm>
#include <string>

namespace hutugo {
namespace {

using video::kBandRows;

/// Tiles start at multiples of this many groups, so that threads seldom share a cache line.
constexpr std::size_t kTileAlignment = 16;
/// The format allows a slice this many bands, and a frame one column of slices for this many samples.
constexpr std::size_t kMostBands = 64;
constexpr std::size_t kNarrowestColumn = 64;

/// A slice's rows have about this many bytes of any one component, so that a band's wave and symbols fit the
/// L2 cache together. Wider slices would have fewer borders, where prediction is poor.
constexpr std::size_t kRowBytes = 2048;
/// A small slice is about this many samples wide. A hole spoils its strip from there to the right, so
/// narrower slices lose less, but have more heads and borders.
constexpr std::size_t kSmallSliceWidth = 128;
/// Thorough coding makes slices taller, up to these limits. They leave threads some slices to share, and
/// bound each thread's memory.
constexpr std::size_t kMostThoroughBands = 6;
constexpr std::size_t kMostThoroughBytes = std::size_t{1} << 20;

std::size_t rows_of(const Picture& picture, const Layer& layer) {
  const std::size_t rows = picture.format->plane_size(layer.plane, picture.width, picture.height).rows;
  return ceil_div(rows - std::min<std::size_t>(rows, layer.first_row), layer.row_step);
}

std::size_t row_bytes_of(const Picture& picture, const Layer& layer) {
  return picture.format->plane_size(layer.plane, picture.width, picture.height).row_bytes;
}

std::size_t tallest(const Picture& picture) {
  std::size_t rows = 0;
  for (const Layer& layer : picture.format->layers) rows = std::max(rows, rows_of(picture, layer));
  return rows;
}

/// Returns how many rows of the tallest layer go to one of this layer: 1, 2 or 4.
std::size_t subsampling(const Picture& picture, const Layer& layer) {
  const std::size_t most = tallest(picture);
  const std::size_t rows = rows_of(picture, layer);
  return rows <= ceil_div(most, 4) ? 4 : rows <= ceil_div(most, 2) ? 2 : 1;
}

/// Returns the most samples that any component has in a whole row, or with `in_bytes`, the most bytes that
/// they take.
std::size_t widest(const Picture& picture, bool in_bytes) {
  std::size_t most = 0;
  for (const Layer& layer : picture.format->layers) {
    const std::size_t groups = ceil_div(row_bytes_of(picture, layer), layer.group_bytes);
    for (const Component& component : layer.components) {
      most = std::max(most, groups * component.samples_per_group * (in_bytes ? component.sample_bytes : 1));
    }
  }
  return most;
}

/// Returns whether every strip would be within the format's limits.
bool strips_fit(const Picture& picture, SliceGrid grid) {
  for (const Layer& layer : picture.format->layers) {
    const std::size_t units = ceil_div(row_bytes_of(picture, layer), layer.group_bytes * kTileAlignment);
    const std::size_t rows = grid.bands * kBandRows / subsampling(picture, layer);
    for (const Component& component : layer.components) {
      const std::size_t width = ceil_div(units, grid.columns) * kTileAlignment * component.samples_per_group;
      if (width > kWidestStrip || width * rows > kMaxBlock) return false;
    }
  }
  return true;
}

bool suits_thorough_coding(const Picture& picture, SliceGrid grid) {
  std::size_t bytes = 0;
  for (const Layer& layer : picture.format->layers) {
    const Tile tile = tile_of(picture, grid, 0, layer);
    bytes += tile.rows * tile.bytes;
  }
  return grid.bands <= kMostThoroughBands && bytes <= kMostThoroughBytes && strips_fit(picture, grid);
}

}  // namespace

Tile tile_of(const Picture& picture, SliceGrid grid, std::size_t slice, const Layer& layer) {
  const std::size_t height = grid.bands * kBandRows / subsampling(picture, layer);
  const std::size_t rows = rows_of(picture, layer);
  const std::size_t first_row = std::min(slice / grid.columns * height, rows);
  const std::size_t row_bytes = row_bytes_of(picture, layer);
  const auto start_of = [&](std::size_t column) {
    const std::size_t units = ceil_div(row_bytes, layer.group_bytes * kTileAlignment);
    return std::min(units * column / grid.columns * kTileAlignment * layer.group_bytes, row_bytes);
  };
  const std::size_t column = slice % grid.columns;
  return {&layer, first_row, std::min(height, rows - first_row), start_of(column),
          start_of(column + 1) - start_of(column)};
}

SliceGrid choose_grid(const Picture& picture, const CodingSettings& settings, bool small) {
  // Subsampled layers should have whole bands too.
  std::size_t bands = 1;
  for (const Layer& layer : picture.format->layers) {
    if (rows_of(picture, layer) > kBandRows / 2) bands = std::max(bands, subsampling(picture, layer));
  }
  if (small)
    return {static_cast<std::uint32_t>(ceil_div(widest(picture, false), kSmallSliceWidth)),
            static_cast<std::uint32_t>(bands)};
  // Classes have a table each, and need more samples to pay for them.
  if (settings.effort == Effort::best) bands = std::max<std::size_t>(bands, 2);
  // Taller slices are made narrower, to keep them in the cache.
  const std::size_t columns = ceil_div(widest(picture, true), bands > 2 ? kRowBytes / 2 : kRowBytes);
  SliceGrid grid{static_cast<std::uint32_t>(columns), static_cast<std::uint32_t>(bands)};
  // Where there is little to code, heads and tables are much of the size, and the cache matters less.
  for (SliceGrid taller = grid; settings.thorough && suits_thorough_coding(picture, taller);
       taller.bands += bands)
    grid = taller;
  return grid;
}

std::size_t slice_count(const Picture& picture, SliceGrid grid) {
  const auto refuse = [&] {
    throw Error(HUTUGO_ERROR_DAMAGED, "slices of " + std::to_string(grid.bands) + " bands in " +
                                          std::to_string(grid.columns) + " columns do not suit a frame of " +
                                          std::to_string(picture.width) + "x" +
                                          std::to_string(picture.height));
  };
  if (grid.bands < 1 || grid.bands > kMostBands || grid.columns < 1 ||
      grid.columns > ceil_div(widest(picture, false), kNarrowestColumn) || !strips_fit(picture, grid))
    refuse();
  return grid.columns * ceil_div(tallest(picture), grid.bands * kBandRows);
}

}  // namespace hutugo
