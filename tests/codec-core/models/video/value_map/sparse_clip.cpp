#include "codec-core/models/video/value_map/sparse_clip.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "models/video/value_map/whole_components.hpp"

namespace hutugo::test {
namespace {

using value_map::LayerRow;
using value_map::WholeComponent;
using value_map::WholeComponents;

hutugo::Picture picture_of(Raw& raw) {
  hutugo::Picture picture{find_pixel_format(raw.info.pixel_format), raw.info.width, raw.info.height};
  std::uint8_t* next = raw.bytes.data();
  for (std::size_t plane = 0; plane < picture.format->plane_count; ++plane) {
    const PlaneSize size = picture.format->plane_size(plane, picture.width, picture.height);
    picture.planes[plane] = next;
    picture.strides[plane] = static_cast<std::ptrdiff_t>(size.row_bytes);
    next += size.row_bytes * size.rows;
  }
  return picture;
}

/// `byte_at(c, x, y)` gives what goes through the curve for whole component `c`.
template <class ByteAt>
Raw paint(const Raw& like, const std::string& format, const Curve& curve, ByteAt byte_at) {
  Raw raw{like.info, {}};
  raw.info.pixel_format = find_pixel_format(format)->number;
  raw.bytes.resize(raw.info.packed_size());
  const hutugo::Picture picture = picture_of(raw);
  const WholeComponents components(picture);
  Scratch scratch;
  for (std::size_t c = 0; c < components.size(); ++c) {
    const WholeComponent& component = components[c];
    Scratch::Scope scope(scratch);
    LayerRow row(picture, *component.layer, scope);
    const unsigned bits = component.bits == 32 ? 32 : std::min(component.bits, picture.format->depth);
    for (std::size_t y = 0; y < component.rows; ++y) {
      row.read(y);
      for (std::size_t x = 0; x < component.width; ++x) {
        const std::uint8_t byte = byte_at(c, x, y);
        if (bits <= 8) {
          row.bytes(component)[x] = byte;
          continue;
        }
        const std::uint32_t value = curve(byte, bits);
        const value_map::Samples samples = row.samples(component);
        samples.high[x] = static_cast<std::uint16_t>(bits == 32 ? value >> 16 : value);
        if (bits == 32) samples.low[x] = static_cast<std::uint16_t>(value);
      }
      row.write();
    }
  }
  return raw;
}

}  // namespace

std::uint32_t shifted(std::uint8_t byte, unsigned bits) { return std::uint32_t{byte} << (bits - 8); }

std::uint32_t repeated(std::uint8_t byte, unsigned bits) { return byte * 0x01010101U >> (32 - bits); }

std::uint32_t through_gamma(std::uint8_t byte, unsigned bits) {
  return static_cast<std::uint32_t>(std::pow(byte / 255.0, 0.45) *
                                    (std::ldexp(1.0, static_cast<int>(bits)) - 1));
}

std::uint32_t as_float(std::uint8_t byte, unsigned bits) {
  const auto single = std::bit_cast<std::uint32_t>(static_cast<float>(byte - 100) / 255);
  if (bits == 32 || single == 0) return single;
  // A half has 13 fewer bits of fraction, and an exponent whose bias is 112 less.
  return (single >> 31 << 15) | (((single & 0x7FFFFFFF) >> 13) - (112 << 10));
}

Clip through_curve(const Clip& clip, const std::string& format, const Curve& curve) {
  Clip result;
  for (Raw raw : clip) {
    const hutugo::Picture bytes = picture_of(raw);
    result.push_back(paint(raw, format, curve, [&](std::size_t c, std::size_t x, std::size_t y) {
      if (c >= bytes.format->layers.size()) return std::uint8_t{0};
      const std::size_t plane = bytes.format->layers[c].plane;
      return bytes.planes[plane][y * bytes.strides[plane] + x];
    }));
  }
  return result;
}

Clip sparse_clip(const std::string& format, std::uint32_t width, std::uint32_t height, std::size_t frames,
                 const Curve& curve) {
  Clip result;
  for (const Raw& grey : video_clip("gray", width, height, frames)) {
    result.push_back(paint(grey, format, curve, [&](std::size_t c, std::size_t x, std::size_t y) {
      return static_cast<std::uint8_t>(grey.bytes[y % height * width + x % width] + 5 * c);
    }));
  }
  return result;
}

Clip depth_clip(std::uint32_t width, std::uint32_t height, std::size_t frames, std::uint16_t no_data) {
  Clip clip = video_clip("gray16le", width, height, frames);
  Random random(width);
  for (Raw& raw : clip) {
    const auto set = [&](std::size_t x, std::size_t y, std::size_t value) {
      if (x < width && y < height) store(&raw.bytes[2 * (y * width + x)], static_cast<std::uint16_t>(value));
    };
    for (std::size_t y = 0; y < height; ++y) {
      for (std::size_t x = 0; x < width; ++x) set(x, y, 3000 + x + y / 2 + random() % 2);
    }
    for (std::size_t patch = 0; patch < width * height / 64; ++patch) {
      const std::size_t left = random() % width;
      const std::size_t top = random() % height;
      for (std::size_t i = random() % 16; i < 16; ++i) set(left + i % 5, top + i / 5, no_data);
    }
  }
  return clip;
}

}  // namespace hutugo::test
