#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "models/pixels/pixel_format.hpp"

namespace hutugo {

/// This keeps one Packing for each kind of group, since hundreds of layers share a few dozen.
class PackingSet {
 public:
  const pixels::Packing& find_or_add(const pixels::Group& group);

 private:
  std::size_t count_ = 0;
  std::array<pixels::Packing, 96> packings_;
};

/// This holds the parts of a PixelFormat that come from its layout text. The format's layers point into it,
/// so it must not move.
class Layout {
 public:
  Layout() = default;
  Layout(const Layout&) = delete;
  Layout& operator=(const Layout&) = delete;
  ~Layout() = default;

  /// Reads the notation of docs/pixel-formats.md, once. Words of `swap` bytes are big-endian.
  void parse(std::string_view text, std::size_t swap, PackingSet& packings);

  [[nodiscard]] PixelFormat format(std::uint32_t number, const char* name, unsigned depth) const {
    return {number, name, plane_count_, {layers_.data(), layer_count_}, shapes_, depth};
  }

 private:
  void add_plane(std::string_view text, std::size_t swap, PackingSet& packings);
  Layer& add_layer(std::string_view fields, std::size_t swap, PackingSet& packings);

  std::size_t plane_count_ = 0;
  std::size_t layer_count_ = 0;
  std::array<PlaneShape, HUTUGO_MAX_PLANES> shapes_{};
  std::array<Layer, kMaxLayers> layers_{};
  /// Each layer has the rank of its first component, in the order in which components are coded.
  std::array<std::size_t, kMaxLayers> ranks_{};
  std::array<std::array<Component, kMaxComponents>, kMaxLayers> components_{};
};

}  // namespace hutugo
