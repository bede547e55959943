#include <array>
#include <vector>

#include "base/bytes.hpp"
#include "levels.hpp"
#include "models/pixels/pixel_format.hpp"

namespace hutugo {
namespace {

/// One 1080p row of a format's last layer, which in a semi-planar format is the packed one.
void pack_row(benchmark::State& state, const char* name, bool split) {
  const PixelFormat& format = *find_pixel_format(name);
  const Layer& layer = format.layers.back();
  std::vector<std::uint8_t> row(format.plane_size(layer.plane, 1920, 1080).row_bytes);
  const std::size_t stride = round_up(2 * row.size(), 64) + kPadding;
  std::vector<std::uint8_t> samples(kMaxComponents * stride);
  std::array<void*, kMaxComponents> components{};
  for (std::size_t index = 0; index < kMaxComponents; ++index) components[index] = &samples[index * stride];

  while (state.KeepRunning()) {
    if (split) {
      split_row(layer, row.data(), row.size(), components.data());
    } else {
      join_row(layer, components.data(), row.data(), row.size());
    }
    benchmark::ClobberMemory();
  }
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(row.size()));
}

const bool kPacking = [] {
  for (const char* name : {"nv12", "uyvy422", "p010le", "v210", "rgb24", "bgr0", "bayer_rggb8"}) {
    at_each_level(std::string("split/") + name, pack_row, name, true);
    at_each_level(std::string("join/") + name, pack_row, name, false);
  }
  return true;
}();

}  // namespace
}  // namespace hutugo
