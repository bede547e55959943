#include "models/video/conceal/place.hpp"

#include "models/video/strip.hpp"

namespace hutugo {
namespace {

PlaneSize size_of(const Picture& picture, const Layer& layer) {
  return picture.format->layer_size(layer, picture.width, picture.height);
}

/// Returns the tile with as much of a margin of `groups` and `rows` as the frame has room for.
Tile widened(const Picture& picture, Tile tile, std::size_t groups, std::size_t rows) {
  const PlaneSize size = size_of(picture, *tile.layer);
  const std::size_t bytes = groups * tile.layer->group_bytes;
  const std::size_t end_row = std::min(tile.first_row + tile.rows + rows, size.rows);
  const std::size_t end_byte = std::min(tile.first_byte + tile.bytes + bytes, size.row_bytes);
  tile.first_row -= std::min(tile.first_row, rows);
  tile.first_byte -= std::min(tile.first_byte, bytes);
  tile.rows = end_row - tile.first_row;
  tile.bytes = end_byte - tile.first_byte;
  return tile;
}

}  // namespace

int largest_value(const PixelFormat& format, const Component& kind) {
  return (1 << std::min<unsigned>(kind.bits, format.depth)) - 1;
}

int blank_value(const PixelFormat& format, const Component& kind) {
  const int largest = largest_value(format, kind);
  return kind.role == Role::other ? 0 : kind.role == Role::alpha ? largest : (largest + 1) / 2;
}

Field<int> read_samples(const Picture& picture, const Place& place, int margin, Scratch& scratch,
                        Scratch::Scope& scope) {
  const Field<int> samples(scope, place.width(), place.height(), margin);
  const Component& kind = place.kind();
  const Place wide = {widened(picture, place.tile, ceil_div(margin, kind.samples_per_group), margin),
                      place.component};
  const int left =
      (place.tile.first_byte - wide.tile.first_byte) / place.tile.layer->group_bytes * kind.samples_per_group;
  const int top = place.tile.first_row - wide.tile.first_row;
  const int last = wide.width() - 1;
  Scratch::Scope inner(scratch);
  const SectionRows rows(picture, wide.tile, inner);
  rows.split();
  for (int y = -margin; y < samples.height() + margin; ++y) {
    const std::uint8_t* row = rows[place.component][std::clamp(y + top, 0, wide.height() - 1)];
    for (int x = -margin; x < samples.width() + margin; ++x) {
      const int at = std::clamp(x + left, 0, last);
      samples(x, y) = kind.sample_bytes == 1 ? row[at] : load<std::uint16_t>(row + 2 * at);
    }
  }
  return samples;
}

void write_samples(const Field<int>& samples, const Picture& picture, const Place& place, Scratch& scratch) {
  Scratch::Scope scope(scratch);
  const SectionRows rows(picture, place.tile, scope);
  rows.split();
  const Rows target = rows[place.component];
  if (place.kind().sample_bytes == 1) {
    samples.for_each(0, [&](int x, int y) { target[y][x] = static_cast<std::uint8_t>(samples(x, y)); });
  } else {
    samples.for_each(
        0, [&](int x, int y) { store(target[y] + 2 * x, static_cast<std::uint16_t>(samples(x, y))); });
  }
  rows.join();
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

}  // namespace hutugo
