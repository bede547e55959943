#include "codec/own_memory.hpp"

#include "models/pixels/pixel_format.hpp"

namespace hutugo {

HutugoData OwnMemory::fit(const HutugoInfo& info) {
  const PixelFormat* format = info.kind == HUTUGO_VIDEO ? find_pixel_format(info.pixel_format) : nullptr;
  const bool is_audio = info.kind == HUTUGO_AUDIO;
  const std::size_t count = format != nullptr              ? format->plane_count
                            : is_audio && info.planar != 0 ? info.channels
                                                           : 1;
  const auto size_of = [&](std::size_t plane) -> PlaneSize {
    if (format != nullptr) return format->plane_size(plane, info.width, info.height);
    return {is_audio ? std::size_t{info.samples} * info.sample_bytes * info.channels / count : info.size, 1};
  };

  std::size_t total = 0;
  for (std::size_t plane = 0; plane < count; ++plane) total += size_of(plane).row_bytes * size_of(plane).rows;
  std::uint8_t* room = bytes_.reserve(total);
  planes_.resize(count);
  for (std::size_t plane = 0; plane < count; ++plane) {
    const PlaneSize size = size_of(plane);
    planes_[plane] = room;
    if (format != nullptr) strides_[plane] = static_cast<std::ptrdiff_t>(size.row_bytes);
    room += size.row_bytes * size.rows;
  }
  return {sizeof(HutugoData), planes_.data(), strides_.data(), nullptr, nullptr};
}

}  // namespace hutugo
