#pragma once

// Huffman's code has the fewest bits, but its bitmap tree has many nodes, and each node is a pass over the
// symbols that reach it. A *flat* subtree, whose leaves are all equally deep, takes one cheap pass however
// many leaves it has. So a code that gives similar symbols the same length is much quicker, and hardly
// longer:
//
//   counts           30 30 12 10  8  5  3  2     bits   nodes that split
//   Huffman's code    2  2  3  3  3  4  5  5      255   4
//   a flatter one     2  2  3  3  4  4  4  4      258   2
//
// The result is an ordinary canonical code, which a Huffman block can hold. kernels/tree_search.hpp explains
// how it is found.

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "coders/histogram.hpp"
#include "coders/kernels/tree_search.hpp"

namespace hutugo {

/// Sums up the lengths of a code.
struct CodeOutline {
  /// No symbol from this one on has a codeword.
  std::size_t alphabet;
  std::size_t leaves;
  unsigned longest;
  /// The counted symbols' codewords take about this many bits.
  std::uint32_t bits;
};

/// Finds the lengths that have the least sum of bits and of time, priced in bits. At least two symbols must
/// occur, and a few that do not may get codewords too. `lengths` must be all zeros. It is left so, and
/// nothing is returned, if a length would pass `limit`.
std::optional<CodeOutline> find_flat_lengths(const Histogram& histogram, coding::TimePrices time,
                                             unsigned limit, std::array<std::uint8_t, 256>& lengths);

}  // namespace hutugo
