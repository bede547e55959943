#include "models/video/value_map/rank_frame.hpp"

#include <algorithm>
#include <bit>
#include <optional>

#include "models/video/value_map/no_data.hpp"
#include "simd/level.hpp"

namespace hutugo::value_map {
namespace {

/// Only a frame with one whole component has a mask.
constexpr std::size_t kMaskPlane = 1;
constexpr std::size_t kCacheLine = 64;

std::size_t rank_bytes(const FrameMaps& maps) { return maps.most_values() <= kByteRanks ? 1 : 2; }

}  // namespace

void RankFrames::add_plane(Component component, const WholeComponent& size) {
  const std::size_t plane = format_.plane_count++;
  planes_[plane] = component;
  Layer& layer = layers_[plane];
  layer.plane = static_cast<std::uint8_t>(plane);
  layer.row_step = 1;
  layer.group_bytes = component.sample_bytes;
  layer.components = {&planes_[plane], 1};
  format_.layers = {layers_.data(), format_.plane_count};
  format_.shapes[plane] = {.across = {0, 0, static_cast<std::uint32_t>(size.width * component.sample_bytes)},
                           .down = {0, 0, static_cast<std::uint32_t>(size.rows)}};
}

void RankFrames::start(const Picture& like, const FrameMaps& maps) {
  maps_ = &maps;
  components_ = WholeComponents(like);
  has_rank_tables_ = false;
  stretches_fit_ = true;
  format_ = {};
  format_.name = "ranks";
  format_.depth = std::bit_width(std::max(maps.most_values(), kByteRanks) - 1);
  for (std::size_t c = 0; c < components_.size(); ++c) {
    Component plane = components_[c].layer->components[components_[c].index];
    plane.samples_per_group = 1;
    if (maps.map_of[c]) {
      plane.sample_bytes = static_cast<std::uint8_t>(rank_bytes(maps));
    } else if (plane.sample_bytes == 2) {
      format_.depth = std::max(format_.depth, std::min<unsigned>(like.format->depth, plane.bits));
    }
    plane.bits = 8 * plane.sample_bytes;
    add_plane(plane, components_[c]);
  }
  if (maps.no_data) add_plane({Role::other, 1, 1, 8}, components_[0]);
  pictures_.fill({&format_, like.width, like.height});
}

const Picture& RankFrames::make_room(Which which) {
  Picture& picture = pictures_[which];
  std::array<std::size_t, HUTUGO_MAX_PLANES + 1> starts{};
  for (std::size_t plane = 0; plane < format_.plane_count; ++plane) {
    const PlaneSize size = format_.plane_size(plane, picture.width, picture.height);
    // An odd number of cache lines spreads a band's rows over the cache's sets.
    const std::size_t stride = (ceil_div(size.row_bytes, kCacheLine) | 1) * kCacheLine;
    picture.strides[plane] = static_cast<std::ptrdiff_t>(stride);
    starts[plane + 1] = starts[plane] + stride * size.rows;
  }
  std::uint8_t* room = memory_[which].reserve(starts[format_.plane_count] + kCacheLine);
  room += -reinterpret_cast<std::uintptr_t>(room) % kCacheLine;
  for (std::size_t plane = 0; plane < format_.plane_count; ++plane)
    picture.planes[plane] = room + starts[plane];
  return picture;
}

template <class Rank>
void RankFrames::fill_row(Which which, std::size_t c, std::size_t y, Samples samples, Scratch& scratch) {
  auto* ranks = reinterpret_cast<Rank*>(row(which, c, y));
  const std::size_t width = components_[c].width;
  if (const auto map = maps_->map_of[c]) {
    const RankTable& table = rank_tables_[*map];
    if (sizeof(Rank) != 1 || !table.try_narrowing(samples, width, row(which, c, y))) {
      // Reading first keeps threads from writing to one cache line for every row.
      if (stretches_fit_) stretches_fit_ = false;
      table.look_up(samples, width, ranks, scratch);
    }
  } else {
    std::copy_n(samples.high, width, ranks);
  }
  if (const auto no_data = maps_->no_data)
    hide_no_data(samples, width, *no_data, ranks, row(which, kMaskPlane, y));
}

const Picture& RankFrames::fill(Which which, const Picture& picture, Workers& workers) {
  for (std::size_t map = 0; map < maps_->count && !has_rank_tables_; ++map)
    rank_tables_[map].build(maps_->maps[map]);
  has_rank_tables_ = true;
  make_room(which);
  jobs_.run(picture, workers,
            [&](const Layer& layer, LayerRow& source, std::size_t y, std::size_t /*job*/, Scratch& scratch) {
              source.read(y);
              for (std::size_t c = 0; c < components_.size(); ++c) {
                const WholeComponent& component = components_[c];
                if (component.layer != &layer) continue;
                if (component.bits <= 8) {
                  std::copy_n(source.bytes(component), component.width, row(which, c, y));
                } else if (planes_[c].sample_bytes == 1) {
                  fill_row<std::uint8_t>(which, c, y, source.samples(component), scratch);
                } else {
                  fill_row<std::uint16_t>(which, c, y, source.samples(component), scratch);
                }
              }
            });
  return pictures_[which];
}

template <class Rank>
void RankFrames::restore_row(std::size_t c, std::size_t y, Samples samples) const {
  const auto* ranks = reinterpret_cast<const Rank*>(row(current, c, y));
  const std::size_t width = components_[c].width;
  if (const auto map = maps_->map_of[c]) {
    value_tables_[*map].look_up(ranks, width, samples);
  } else {
    std::copy_n(ranks, width, samples.high);
  }
  const std::optional<std::uint32_t> no_data = maps_->no_data;
  if (!no_data) return;
  const auto overwrite = simd::kernels<LookUpKernels>().overwrite;
  const std::uint8_t* mask = row(current, kMaskPlane, y);
  const bool has_halves = samples.low != nullptr;
  overwrite(mask, width, static_cast<std::uint16_t>(*no_data), has_halves ? samples.low : samples.high);
  if (has_halves) overwrite(mask, width, static_cast<std::uint16_t>(*no_data >> 16), samples.high);
}

void RankFrames::restore(const Picture& picture, Workers& workers) {
  for (std::size_t map = 0; map < maps_->count; ++map)
    value_tables_[map].build(maps_->maps[map], rank_bytes(*maps_));
  jobs_.run(
      picture, workers,
      [&](const Layer& layer, LayerRow& target, std::size_t y, std::size_t /*job*/, Scratch& /*scratch*/) {
        target.move_to(y);
        for (std::size_t c = 0; c < components_.size(); ++c) {
          const WholeComponent& component = components_[c];
          if (component.layer != &layer) continue;
          if (component.bits <= 8) {
            std::copy_n(row(current, c, y), component.width, target.bytes(component));
          } else if (planes_[c].sample_bytes == 1) {
            restore_row<std::uint8_t>(c, y, target.samples(component));
          } else {
            restore_row<std::uint16_t>(c, y, target.samples(component));
          }
        }
        target.write();
      });
}

}  // namespace hutugo::value_map
