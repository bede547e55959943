#pragma once

// Moves samples between a packed row and one array for each component. The kernels know no format: a
// Packing tells them where each sample's bits lie in the group of bytes that the row repeats.

#include <array>
#include <cstddef>
#include <cstdint>

#include "simd/level.hpp"

namespace hutugo::pixels {

/// One sample of a group: `(group[low_byte] | group[high_byte] << 8) >> shift`, cut to its component's bits.
struct Field {
  std::uint8_t low_byte;
  /// This is the same as `low_byte` if the sample lies within one byte.
  std::uint8_t high_byte;
  std::uint8_t shift;

  bool operator==(const Field&) const = default;
};

struct PackedComponent {
  static constexpr std::size_t kMaxFields = 6;

  /// Samples of up to 8 bits are held in one byte, and wider ones in two.
  std::uint8_t bits;
  std::uint8_t field_count;
  std::array<Field, kMaxFields> fields;

  [[nodiscard]] std::size_t sample_bytes() const { return bits > 8 ? 2 : 1; }
  bool operator==(const PackedComponent&) const = default;
};

/// This says where each component's samples lie in one group of bytes.
struct Group {
  static constexpr std::size_t kMaxComponents = 8;
  /// This lower limit applies to a group in which any sample is not whole bytes.
  static constexpr std::size_t kMaxBitFieldComponents = 4;

  /// A group has at most 16 bytes.
  std::uint8_t bytes;
  std::uint8_t component_count;
  std::array<PackedComponent, kMaxComponents> components;

  bool operator==(const Group&) const = default;
};

/// The byte shuffles between a vector of whole groups and one component's samples. A narrower vector uses
/// the start of each table.
struct alignas(64) Shuffles {
  static constexpr std::size_t kBytes = 64;
  /// The index that gives a zero.
  static constexpr std::uint8_t kNone = 0x80;

  /// For each byte of the samples, this gives its place in the groups.
  std::array<std::uint8_t, kBytes> gather;
  /// For each byte of the groups, these give the low byte and the high byte of the sample that has bits in
  /// it. Without bit fields, no byte takes from both, so only the first table is used.
  std::array<std::array<std::uint8_t, kBytes>, 2> scatter;
  /// These factors are only for bit fields. They move a sample to the top of its lane, and from the bottom of
  /// its lane to its place.
  std::array<std::uint16_t, kBytes / 2> to_top;
  std::array<std::uint16_t, kBytes / 2> to_place;
};

struct Packing {
  Group group;
  /// This is set if some sample is not whole bytes. Every sample then passes through a 16-bit lane.
  bool has_bit_fields;
  /// This is the most bytes of a vector that one group takes, whether it is packed or split into any one
  /// component.
  std::uint8_t footprint;
  std::array<Shuffles, Group::kMaxComponents> shuffles;
};

/// Fills in `packing` with the shuffles for `group`.
void plan_packing(const Group& group, Packing& packing);

/// Both kernels touch only `size` bytes of the row, which may end inside a group. The components' arrays are
/// padded.
struct PackingKernels {
  void (*split)(const Packing& packing, const std::uint8_t* row, std::size_t size, void* const* components);
  void (*join)(const Packing& packing, const void* const* components, std::uint8_t* row, std::size_t size);
};

}  // namespace hutugo::pixels
