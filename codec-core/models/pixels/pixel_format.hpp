#pragma once

// A pixel format is described by where its components lie. Every bit of a row belongs to exactly one
// component, unused bits too, so splitting a row into components and joining them again loses nothing.
//
//   plane      the caller's rows of bytes
//   layer      the rows of a plane that look alike: all of them, or every second one in a Bayer mosaic
//   group      the bytes after which a row's pattern repeats: 4 bytes for 2 pixels in UYVY
//   component  the samples of one colour in a layer: in UYVY, Y has two in each group, U and V have one

#include <hutugo/hutugo.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "models/pixels/kernels/packing.hpp"

namespace hutugo {

inline constexpr std::size_t kMaxLayers = 4;
/// In one layer.
inline constexpr std::size_t kMaxComponents = pixels::Group::kMaxComponents;

enum class Role : std::uint8_t {
  luma,    // or grey
  chroma,  // U or V
  green,
  red_or_blue,  // may be predicted from a green component that has the same shape
  alpha,
  other,  // unused bits, palettes and their indices, the low halves of floats, plain bytes
};

struct Component {
  Role role;
  /// A sample is split out as a native unsigned integer of 1 or 2 bytes.
  std::uint8_t sample_bytes;
  std::uint8_t samples_per_group;
  /// The bits that a sample has room for in the row.
  std::uint8_t bits;
};

struct Layer {
  std::uint8_t plane;
  /// Its rows are those of the plane from `first_row` on, every `row_step`.
  std::uint8_t first_row;
  std::uint8_t row_step;
  std::uint8_t group_bytes;
  /// In coding order: luma or green first.
  std::span<const Component> components;
  /// Null if the rows already are arrays of one component, which may then be read and written in place.
  const pixels::Packing* packing;
};

/// How a plane's row bytes follow from the frame's width, or its rows from the height.
struct SizeRule {
  /// `size` for every `pixels` pixels, rounded up to a multiple of `unit`. It is `unit` if `pixels` is 0.
  std::uint16_t size;
  std::uint16_t pixels;
  std::uint16_t unit;
};

struct PlaneShape {
  SizeRule across;
  SizeRule down;
};

struct PlaneSize {
  std::size_t row_bytes;
  std::size_t rows;
};

struct PixelFormat {
  std::uint32_t number;
  const char* name;
  std::size_t plane_count;
  /// In coding order: the one with luma or green first.
  std::span<const Layer> layers;
  std::array<PlaneShape, HUTUGO_MAX_PLANES> shapes;
  /// The low bits of a 16-bit component that are meant to be used. Coding ignores this; guesses keep within
  /// it.
  unsigned depth;

  /// A row may end inside a group. Both numbers are 0 for a plane that the format lacks.
  [[nodiscard]] PlaneSize plane_size(std::size_t plane, std::uint32_t width, std::uint32_t height) const;
  [[nodiscard]] PlaneSize layer_size(const Layer& layer, std::uint32_t width, std::uint32_t height) const;
};

/// In the order of their numbers.
std::span<const PixelFormat> pixel_formats();

/// Null if there is none.
const PixelFormat* find_pixel_format(std::uint32_t number);
const PixelFormat* find_pixel_format(std::string_view name);

/// Splits `size` bytes of a row, from the start of a group, into one padded array for each component.
/// A last group that is cut short is taken to end in zeros. Reads nothing outside the `size` bytes.
void split_row(const Layer& layer, const std::uint8_t* row, std::size_t size, void* const* components);

/// The inverse. Writes nothing outside the `size` bytes, and ignores bits that a sample has no room for.
void join_row(const Layer& layer, const void* const* components, std::uint8_t* row, std::size_t size);

/// A frame in the caller's memory.
struct Picture {
  const PixelFormat* format = nullptr;
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  std::array<std::uint8_t*, HUTUGO_MAX_PLANES> planes{};
  std::array<std::ptrdiff_t, HUTUGO_MAX_PLANES> strides{};
};

}  // namespace hutugo
