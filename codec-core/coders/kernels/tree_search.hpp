#pragma once

// The search for a flat code. The symbols are lined up from the commonest to the rarest, and the line is cut
// into *groups* of 1, 2, 4, ... symbols, each of which becomes a flat subtree. The tree is built from the
// root down. At any moment some nodes of the current depth are still *open*, and there are two moves:
//
//   close     Give an open node the next group. Each of its symbols pays for a field.
//   deepen    Split every open node in two. Each symbol that has no group yet pays for a bit and for a pass.
//
// What remains to be paid depends only on the place in the line and on the number of open nodes. So dynamic
// programming finds the cheapest moves, from the end of the line backwards.

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

namespace hutugo::coding {

/// Prices are in 64ths of a bit. With up to 2^19 symbols, no price of a possible code reaches kImpossible.
using Price = std::int32_t;
inline constexpr Price kPriceOfABit = 64;
inline constexpr Price kImpossible = 1 << 30;

/// These say how much time is worth. Higher prices give quicker trees and longer blocks.
struct TimePrices {
  /// This is for one symbol's pass through a node that splits.
  Price pass;
  /// A group adds two nodes to the tree. Each takes time to set up, and ends with some spare bits.
  Price group;

  [[nodiscard]] constexpr Price deepening(std::int32_t unplaced) const {
    return unplaced * (kPriceOfABit + pass);
  }
  [[nodiscard]] constexpr Price closing(std::int32_t count, unsigned bits) const {
    return count * static_cast<Price>(bits * kPriceOfABit) + group;
  }
};

/// To keep the search short, groups start and end only at *stops*. Every place is a stop at first. Among the
/// rarer symbols they are further apart: there are this many each time that the place doubles.
inline constexpr std::size_t kStopsInAnOctave = 8;
inline constexpr std::size_t kStopCount = kStopsInAnOctave * std::bit_width(256 / kStopsInAnOctave) + 1;

/// A move that closes a node with a group of 2^bits symbols, and so reaches a later stop.
struct Close {
  std::uint8_t bits;
  std::uint8_t stop;
};

struct Stop {
  std::uint16_t place;
  std::uint8_t count;
  std::array<Close, 9> all;

  [[nodiscard]] constexpr std::span<const Close> closes() const { return {all.data(), count}; }
};

inline constexpr std::array<Stop, kStopCount> kStops = [] {
  std::array<Stop, kStopCount> stops{};
  for (std::size_t i = 1; i < stops.size(); ++i) {
    const std::size_t place = stops[i - 1].place;
    stops[i].place = place + std::max<std::size_t>(std::bit_floor(place) / kStopsInAnOctave, 1);
  }
  for (std::size_t from = 0; from < stops.size(); ++from) {
    // The nearest stop comes last, because its prices are the last to be known.
    for (std::size_t to = stops.size() - 1; to > from; --to) {
      const unsigned group = stops[to].place - stops[from].place;
      if (!std::has_single_bit(group)) continue;
      stops[from].all[stops[from].count++] = {static_cast<std::uint8_t>(std::countr_zero(group)),
                                              static_cast<std::uint8_t>(to)};
    }
  }
  return stops;
}();
static_assert(kStops.back().place == 256);

/// Allowing more open nodes than this finds no better codes for real blocks. Half as many would lose 0.5% on
/// blocks of groups.
inline constexpr std::size_t kMostOpen = 16;

/// Entry n is the least that remains to be paid at some stop with n open nodes.
struct alignas(64) StopPrices : std::array<Price, kMostOpen> {};

struct TreeSearchKernels {
  /// Finds the prices of the stops before `last` from those of the others. For every stop, `unplaced` has the
  /// sum of the counts from there on.
  void (*search)(const std::int32_t* unplaced, std::size_t last, TimePrices time, StopPrices* prices);
};

}  // namespace hutugo::coding
