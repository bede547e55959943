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
/// This is the most components that one layer may have.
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
  /// The layer has every `row_step`-th row of its plane, starting at `first_row`.
  std::uint8_t first_row;
  std::uint8_t row_step;
  std::uint8_t group_bytes;
  /// The components are in the order in which they are coded, with luma or green first.
  std::span<const Component> components;
  /// This is null if each row is already an array of one component, which may then be read and written in
  /// place.
  const pixels::Packing* packing;
};

/// How a plane's row bytes follow from the frame's width, or its rows from the height.
struct SizeRule {
  /// The result is `size` for every `pixels` pixels, rounded up to a multiple of `unit`. If `pixels` is 0,
  /// the result is `unit`.
  std::uint32_t size;
  std::uint32_t pixels;
  std::uint32_t unit;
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
  /// The layers are in the order in which they are coded, so the one with luma or green is first.
  std::span<const Layer> layers;
  std::array<PlaneShape, HUTUGO_MAX_PLANES> shapes;
  /// This is how many low bits of a 16-bit component are meant to be used. Coding ignores it, but concealment
  /// keeps its estimates within it.
  unsigned depth;

  /// A row may end inside a group. Both numbers are 0 for a plane that the format lacks.
  [[nodiscard]] PlaneSize plane_size(std::size_t plane, std::uint32_t width, std::uint32_t height) const;
  [[nodiscard]] PlaneSize layer_size(const Layer& layer, std::uint32_t width, std::uint32_t height) const;
};

/// Returns every format, in the order of their numbers.
std::span<const PixelFormat> pixel_formats();

/// These return null if there is no such format.
const PixelFormat* find_pixel_format(std::uint32_t number);
const PixelFormat* find_pixel_format(std::string_view name);

/// Splits `size` bytes of a row, from the start of a group, into one padded array for each component.
/// A last group that is cut short is taken to end in zeros. Reads nothing outside the `size` bytes.
void split_row(const Layer& layer, const std::uint8_t* row, std::size_t size, void* const* components);

/// Undoes split_row. Writes nothing outside the `size` bytes, and ignores bits that a sample has no room for.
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
