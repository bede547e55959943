#pragma once

// Moves samples between a packed row and one array for each component. The kernels know no format: a
// Packing tells them where each sample's bits lie in the group of bytes that the row repeats.

#include <array>
#include <cstddef>
#include <cstdint>

#include "simd/level.hpp"

namespace hutugo::simd {

/// One sample of a group: `(group[low_byte] | group[high_byte] << 8) >> shift`, cut to its component's bits.
struct Field {
  std::uint8_t low_byte;
  /// The same as `low_byte` if the sample lies within one byte.
  std::uint8_t high_byte;
  std::uint8_t shift;
};

struct PackedComponent {
  static constexpr std::size_t kMaxFields = 6;

  /// Samples of up to 8 bits are held in one byte, and wider ones in two.
  std::uint8_t bits;
  std::uint8_t field_count;
  std::array<Field, kMaxFields> fields;

  [[nodiscard]] std::size_t sample_bytes() const { return bits > 8 ? 2 : 1; }
};

struct Packing {
  static constexpr std::size_t kMaxComponents = 8;

  /// At most 16.
  std::uint8_t group_bytes;
  std::uint8_t component_count;
  std::array<PackedComponent, kMaxComponents> components;
};

/// Both touch only `size` bytes of the row, which may end inside a group. The components are padded.
struct PackingKernels {
  void (*split)(const Packing& packing, const std::uint8_t* row, std::size_t size, void* const* components);
  void (*join)(const Packing& packing, const void* const* components, std::uint8_t* row, std::size_t size);
};

}  // namespace hutugo::simd
