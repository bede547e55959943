#include "models/video/conceal/place.hpp"

#include <algorithm>
#include <cstring>

#include "models/video/conceal/kernels/fields.hpp"
#include "models/video/strip.hpp"
#include "simd/level.hpp"

namespace hutugo::video {
namespace {

PlaneSize size_of(const Picture& picture, const Layer& layer) {
  return picture.format->layer_size(layer, picture.width, picture.height);
}

/// Reads samples that all lie in the frame. Here (x, y) counts from the frame's corner.
void read_inside(const Picture& picture, const Place& place, int x, int y, Samples to, Scratch& scratch) {
  const Layer& layer = *place.tile.layer;
  const Component& kind = place.kind();
  const std::size_t first_byte = static_cast<std::size_t>(x) / kind.samples_per_group * layer.group_bytes;
  const std::size_t end_byte = std::min(ceil_div(x + to.width, kind.samples_per_group) * layer.group_bytes,
                                        size_of(picture, layer).row_bytes);
  Scratch::Scope scope(scratch);
  const SectionRows section(picture,
                            {&layer, static_cast<std::size_t>(y), static_cast<std::size_t>(to.height),
                             first_byte, end_byte - first_byte},
                            scope);
  section.split();
  Rows rows = section[place.component];
  rows.first += x % kind.samples_per_group * kind.sample_bytes;
  if (kind.sample_bytes == 1) {
    simd::kernels<FieldKernels>().widen(rows.first, rows.stride, to);
  } else {
    for (int row = 0; row < to.height; ++row) std::memcpy(to.row(row), rows[row], 2 * to.width);
  }
}

}  // namespace

int largest_value(const PixelFormat& format, const Component& kind) {
  return (1 << std::min<unsigned>(kind.bits, format.depth)) - 1;
}

int blank_value(const PixelFormat& format, const Component& kind) {
  const int largest = largest_value(format, kind);
  return kind.role == Role::other ? 0 : kind.role == Role::alpha ? largest : (largest + 1) / 2;
}

void read_samples(const Picture& picture, const Place& place, int x, int y, Samples to, Scratch& scratch) {
  const Layer& layer = *place.tile.layer;
  const PlaneSize size = size_of(picture, layer);
  const int per_group = place.kind().samples_per_group;
  x += static_cast<int>(place.tile.first_byte / layer.group_bytes) * per_group;
  y += static_cast<int>(place.tile.first_row);
  // These bound the part of `to` that is in the frame.
  const int left = std::max(-x, 0);
  const int top = std::max(-y, 0);
  const int right =
      std::min(static_cast<int>(ceil_div(size.row_bytes, layer.group_bytes)) * per_group - x, to.width);
  const int bottom = std::min(static_cast<int>(size.rows) - y, to.height);
  read_inside(picture, place, x + left, y + top, to.part(left, top, right - left, bottom - top), scratch);
  for (int row = top; row < bottom && right - left < to.width; ++row) {
    std::fill_n(to.row(row), left, to(left, row));
    std::fill(to.row(row) + right, to.row(row) + to.width, to(right - 1, row));
  }
  for (int row = 0; row < top; ++row) std::copy_n(to.row(top), to.width, to.row(row));
  for (int row = bottom; row < to.height; ++row) std::copy_n(to.row(bottom - 1), to.width, to.row(row));
}

void write_samples(Samples samples, const Picture& picture, const Place& place, Scratch& scratch) {
  Scratch::Scope scope(scratch);
  const SectionRows section(picture, place.tile, scope);
  if (place.tile.layer->components.size() > 1) section.split();
  const Rows rows = section[place.component];
  if (place.kind().sample_bytes == 1) {
    simd::kernels<FieldKernels>().narrow(samples, rows.first, rows.stride);
  } else {
    for (int y = 0; y < samples.height; ++y) std::memcpy(rows[y], samples.row(y), 2 * samples.width);
  }
  section.join();
}

Samples flat_samples(const Place& place, int across, int value, Scratch::Scope& scope) {
  const std::span<std::uint16_t> row = scope.take<std::uint16_t>(place.width() + 2 * across);
  std::fill(row.begin(), row.end(), value);
  return {row.data() + across, 0, place.width(), place.height()};
}

PendingMap::PendingMap(const Picture& picture, Scratch::Scope& scope)
    : first_layer_(picture.format->layers.data()) {
  for (const Layer& layer : picture.format->layers) {
    const PlaneSize size = size_of(picture, layer);
    const std::size_t groups = ceil_div(size.row_bytes, layer.group_bytes);
    const std::span<std::uint8_t> cells = scope.take(ceil_div(groups, kCell) * ceil_div(size.rows, kCell));
    std::fill(cells.begin(), cells.end(), 0);
    layers_[&layer - first_layer_] = {groups, size.rows, cells};
  }
}

void PendingMap::set(const Place& place, bool pending) {
  const Tile& tile = place.tile;
  const std::size_t first_group = tile.first_byte / tile.layer->group_bytes;
  const unsigned bit = 1U << place.component;
  for (std::size_t row = 0; row < tile.rows; row += kCell) {
    for (std::size_t group = 0; group < tile.groups(); group += kCell) {
      std::uint8_t& cell = layers_[tile.layer - first_layer_].at(first_group + group, tile.first_row + row);
      cell = pending ? cell | bit : cell & ~bit;
    }
  }
}

bool PendingMap::is_usable(const Place& place, int x, int y) const {
  const LayerCells& layer = layers_[place.tile.layer - first_layer_];
  const std::size_t per_group = place.kind().samples_per_group;
  // Coordinates before the frame wrap round, to beyond it.
  const std::size_t group =
      (place.tile.first_byte / place.tile.layer->group_bytes * per_group + x) / per_group;
  const std::size_t row = place.tile.first_row + y;
  return group < layer.groups && row < layer.rows && (layer.at(group, row) >> place.component & 1) == 0;
}

}  // namespace hutugo::video
