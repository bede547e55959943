#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/scratch.hpp"
#include "models/video/value_map/maps.hpp"

namespace hutugo::value_map {

/// Turns samples into ranks. A value that is not in the map gets the rank of the nearest one below it, or 0.
class RankTable {
 public:
  /// The map must outlive the table's use.
  void build(const Map& map);

  /// A rank has 1 byte or 2.
  template <class Rank>
  void look_up(Samples samples, std::size_t count, Rank* ranks, Scratch& scratch) const;

  /// Does the same, much faster, if the map is a stretch that gives all these samples. Returns whether it is.
  bool try_narrowing(Samples samples, std::size_t count, std::uint8_t* ranks) const;

 private:
  const Map* map_ = nullptr;
  std::optional<Stretch> stretch_;
  /// This is indexed by a 16-bit sample, or by the hash of a 32-bit one.
  std::vector<std::uint16_t> ranks_;
  /// For 32-bit samples, this says whose rank each entry is.
  std::vector<std::uint32_t> slots_;
  /// A value whose slot was taken has its rank here, under a second hash, unless that was taken too.
  std::vector<std::uint16_t> second_ranks_;
};

/// Turns ranks into samples. A rank past the end of the map gives its last value.
class ValueTable {
 public:
  void build(const Map& map, std::size_t rank_bytes);

  void look_up(const std::uint8_t* ranks, std::size_t count, Samples samples) const;
  void look_up(const std::uint16_t* ranks, std::size_t count, Samples samples) const;

 private:
  std::optional<Stretch> stretch_;
  /// Ranks of one byte have a table for each byte of the value, and wider ones for each half, lowest first.
  std::array<std::array<std::uint8_t, kByteRanks>, 4> bytes_{};
  std::array<std::vector<std::uint16_t>, 2> halves_;
};

}  // namespace hutugo::value_map
