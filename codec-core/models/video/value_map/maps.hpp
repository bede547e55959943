#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/bytes.hpp"
#include "models/video/value_map/whole_components.hpp"

namespace hutugo::value_map {

/// The values that one or more whole components may have. A value's *rank* is its place in the map.
struct Map {
  unsigned bits = 0;
  /// The values are floats, with a sign and a magnitude.
  bool of_floats = false;
  /// An *ordinal* is a value in a form that sorts as an unsigned number. These rise.
  std::vector<std::uint32_t> ordinals;

  [[nodiscard]] std::uint32_t ordinal_of(std::uint32_t value) const {
    if (!of_floats) return value;
    return value ^ (value >= sign() ? sign() | (sign() - 1) : sign());
  }
  [[nodiscard]] std::uint32_t value(std::size_t rank) const {
    const std::uint32_t ordinal = ordinals[rank];
    if (!of_floats) return ordinal;
    return ordinal ^ (ordinal >= sign() ? sign() : sign() | (sign() - 1));
  }
  [[nodiscard]] std::uint32_t sign() const { return std::uint32_t{1} << (bits - 1); }

  /// Returns the stretch whose 256 values are this map's, if there is one.
  [[nodiscard]] std::optional<Stretch> stretch() const;
};

/// A map of at most this many values has ranks that fit a byte.
inline constexpr std::size_t kByteRanks = 256;

/// All that says how a frame and its rank frame follow from each other.
struct FrameMaps {
  /// Only the first `count` are in use. The others keep their memory for later frames.
  std::array<Map, kMostWholeComponents> maps;
  std::size_t count = 0;
  /// This gives each whole component's map, or nothing if its samples are their own ranks. The maps are in
  /// order of first use.
  std::array<std::optional<std::size_t>, kMostWholeComponents> map_of;
  /// Samples with this value are marked in a mask, and given their neighbour's rank. The frame must have just
  /// one whole component.
  std::optional<std::uint32_t> no_data;

  void clear() {
    count = 0;
    map_of = {};
    no_data.reset();
  }
  /// Returns the number of values in the largest map.
  [[nodiscard]] std::size_t most_values() const;

  void write(const WholeComponents& components, ByteWriter& head) const;
  /// Throws if the maps are malformed, or do not suit the components.
  void read(const WholeComponents& components, ByteReader& head);
};

}  // namespace hutugo::value_map
