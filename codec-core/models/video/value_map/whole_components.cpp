#include "models/video/value_map/whole_components.hpp"

#include <algorithm>

namespace hutugo::value_map {
namespace {

/// A layer of 32-bit samples lists all their high halves, and then their low halves in the same order.
bool has_halves(const Layer& layer) {
  const std::size_t count = layer.components.size();
  return count % 2 == 0 &&
         std::ranges::all_of(layer.components.subspan(count / 2), [](const Component& half) {
           return half.role == Role::other && half.bits == 16;
         });
}

}  // namespace

WholeComponents::WholeComponents(const Picture& picture) {
  for (const Layer& layer : picture.format->layers) {
    const PlaneSize size = picture.format->layer_size(layer, picture.width, picture.height);
    const unsigned parts = has_halves(layer) ? 2 : 1;
    for (std::size_t index = 0; index < layer.components.size() / parts; ++index) {
      if (size_ == all_.size()) {
        size_ = 0;
        return;
      }
      const Component& component = layer.components[index];
      all_[size_++] = {&layer, index, component.bits * parts,
                       ceil_div(size.row_bytes, layer.group_bytes) * component.samples_per_group, size.rows};
    }
  }
}

LayerRow::LayerRow(const Picture& picture, const Layer& layer, Scratch::Scope& scope)
    : picture_(picture),
      layer_(layer),
      row_bytes_(picture.format->layer_size(layer, picture.width, picture.height).row_bytes),
      // The caller's rows need not be aligned for 16-bit samples.
      in_place_(layer.packing == nullptr && picture.strides[layer.plane] % 2 == 0 &&
                reinterpret_cast<std::uintptr_t>(picture.planes[layer.plane]) % 2 == 0) {
  if (in_place_) return;
  const std::size_t groups = ceil_div(row_bytes_, layer.group_bytes);
  for (std::size_t index = 0; const Component& component : layer.components)
    arrays_[index++] = scope.take(groups * component.samples_per_group * component.sample_bytes).data();
}

void LayerRow::move_to(std::size_t y) {
  const auto plane_row = static_cast<std::ptrdiff_t>(layer_.first_row + y * layer_.row_step);
  row_ = picture_.planes[layer_.plane] + plane_row * picture_.strides[layer_.plane];
  if (in_place_) arrays_[0] = row_;
}

void LayerRow::read(std::size_t y) {
  move_to(y);
  if (!in_place_) split_row(layer_, row_, row_bytes_, arrays_.data());
}

void LayerRow::write() const {
  if (!in_place_) join_row(layer_, arrays_.data(), row_, row_bytes_);
}

Samples LayerRow::samples(const WholeComponent& component) const {
  void* low = component.bits == 32 ? arrays_[component.index + layer_.components.size() / 2] : nullptr;
  return {static_cast<std::uint16_t*>(arrays_[component.index]), static_cast<std::uint16_t*>(low)};
}

std::size_t RowJobs::count(const Picture& picture, const Workers& workers) {
  // A smaller job would not pay for waking a thread.
  constexpr std::size_t kLeastPixels = std::size_t{1} << 16;
  return workers.needed_for(
      std::max<std::size_t>(std::size_t{picture.width} * picture.height / kLeastPixels, 1));
}

}  // namespace hutugo::value_map
