#pragma once

// A prefix code rounds each symbol to whole bits, and never spends less than one. Coding 8, 4 or 2 symbols at
// a time spreads that loss over the group, and also profits from neighbours being alike. Each symbol becomes
// a field of 1, 2 or 4 bits. A field of all ones is an *escape*, and what its symbol has beyond that goes to
// a second block. With fields of 2 bits:
//
//   symbols   0 1 0 7   2 0 3 0
//   groups    0 1 0 3 | 2 0 3 0      two bytes
//   rest            4       0

#include <cstdint>
#include <optional>
#include <span>

#include "base/scratch.hpp"
#include "coders/coder.hpp"
#include "coders/cost.hpp"

namespace hutugo {

/// A bitmap of the symbols that are at least some escape, and those symbols.
struct Escapes {
  std::span<const std::uint8_t> bitmap;
  std::span<std::uint8_t> symbols;
};

Escapes escapes_of(std::span<const std::uint8_t> symbols, std::uint8_t escape, Scratch::Scope& scope);

/// Holds the two blocks of the grouped form, in memory from `scope`.
class Grouping {
 public:
  /// `nonzero` is the escapes for one-bit fields, if they have already been found. They may be overwritten.
  Grouping(const Block& block, unsigned bits, const std::optional<Escapes>& nonzero, Scratch::Scope& scope);

  [[nodiscard]] unsigned bits() const { return bits_; }
  [[nodiscard]] Block groups() const { return {groups_, group_counts_}; }
  /// This block is empty if no symbol is escaped.
  [[nodiscard]] Block rest() const { return {rest_, rest_counts_}; }

  /// Estimates the size of both blocks in Huffman's code, without building the codes.
  [[nodiscard]] Cost cost() const;

 private:
  unsigned bits_;
  std::span<const std::uint8_t> groups_;
  std::span<const std::uint8_t> rest_;
  Histogram group_counts_;
  Histogram rest_counts_{};
};

}  // namespace hutugo
