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
#include <span>

#include "base/scratch.hpp"
#include "coders/cost.hpp"
#include "coders/histogram.hpp"

namespace hutugo {

// These functions take padded symbols, and put their results in memory from `scope`.

struct Escapes {
  /// This has a bit for each symbol, which is set if it is escaped. One-bit fields are the same thing.
  std::span<const std::uint8_t> bitmap;
  /// This is the second block. It is empty if no symbol is escaped.
  std::span<const std::uint8_t> rest;
};

Escapes escapes_of(std::span<const std::uint8_t> symbols, unsigned bits, Scratch::Scope& scope);

/// Returns the first block, for fields of 2 or 4 bits.
std::span<const std::uint8_t> groups_of(std::span<const std::uint8_t> symbols, unsigned bits,
                                        Scratch::Scope& scope);

/// Estimates the size of both blocks in Huffman's code, without building the codes.
Cost cost_of_grouping(const Histogram& symbols, unsigned bits, const Histogram& groups);

}  // namespace hutugo
