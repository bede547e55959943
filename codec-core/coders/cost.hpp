#pragma once

// The encoder chooses between forms by estimating their sizes. The estimates are integers, so that every CPU
// makes the same choices.

#include <array>
#include <bit>
#include <cstdint>
#include <span>

namespace hutugo {

/// A size in 256ths of a bit.
using Cost = std::uint64_t;
inline constexpr Cost kBit = 256;
inline constexpr Cost kByte = 8 * kBit;

/// A fraction, for the thresholds of those choices.
struct Share {
  std::uint64_t numerator;
  std::uint64_t denominator;

  /// Returns this share of `whole`, rounded down.
  [[nodiscard]] constexpr std::uint64_t of(std::uint64_t whole) const {
    return whole * numerator / denominator;
  }
};

/// Entry i is floor(256 log2(1 + i / 256)). Squaring a number doubles its logarithm, so each squaring brings
/// out the next bit of the fraction.
inline constexpr std::array<std::uint8_t, 256> kLog2Fractions = [] {
  std::array<std::uint8_t, 256> table{};
  for (std::uint64_t i = 0; i < 256; ++i) {
    std::uint64_t value = (256 + i) << 22;
    for (int bit = 7; bit >= 0; --bit) {
      value = value * value >> 30;
      table[i] |= (value >> 31) << bit;
      value >>= value >> 31;
    }
  }
  return table;
}();

/// Returns log2 of a positive number below 2^53, from its nine highest bits. Converting to a double finds
/// those bits quickly, where counting leading zeros is slow on a CPU that is not known to have the
/// instruction.
constexpr Cost log2_cost(std::uint64_t value) {
  const auto bits = std::bit_cast<std::uint64_t>(static_cast<double>(static_cast<std::int64_t>(value)));
  return ((bits >> 52) - 1023) * kBit + kLog2Fractions[bits >> 44 & 0xFF];
}

/// Returns the size of all the counted symbols, if each took exactly its information content.
inline Cost entropy_cost(std::span<const std::uint32_t> counts) {
  std::uint64_t total = 0;
  Cost sum = 0;
  for (const std::uint32_t count : counts) {
    total += count;
    sum += count * log2_cost(count + (count == 0 ? 1 : 0));
  }
  return total == 0 ? 0 : total * log2_cost(total) - sum;
}

}  // namespace hutugo
