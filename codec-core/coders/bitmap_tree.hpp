#pragma once

// A prefix code's bits, laid out for vectors. Rather than one codeword after another, there is a bitmap for
// each inner node of the code's tree, with the branch taken by each symbol that passes through it:
//
//   code  a 0   b 10   c 11         message     a c a b c
//                                   root        0 1 0 1 1
//                                   its right     1   0 1
//
// The layout is that of a wavelet tree, and of PivCo-Huffman. Encoding a node is then a compare and a
// compress, and decoding it is an expand.
//
// Nodes follow in preorder, each filled up to a byte. A subtree whose 2^k leaves are all equally deep is
// stored as one k-bit field for each symbol.

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "base/bytes.hpp"
#include "base/scratch.hpp"
#include "coders/length_runs.hpp"

namespace hutugo {

/// This padded table gives each symbol itself.
inline constexpr std::array<std::uint8_t, 256 + kPadding> kEachSymbol = [] {
  std::array<std::uint8_t, 256 + kPadding> symbols{};
  for (unsigned symbol = 0; symbol < 256; ++symbol) symbols[symbol] = symbol;
  return symbols;
}();

class BitmapTree {
 public:
  static constexpr unsigned kDeepest = 24;

  /// `lengths` are those of a complete code's 2 to 256 leaves, from left to right. A leaf's place in that
  /// order is its *rank*.
  explicit BitmapTree(std::span<const std::uint8_t> lengths) : BitmapTree(LengthRuns(lengths)) {}
  /// Neighbouring runs must differ in length.
  explicit BitmapTree(const LengthRuns& leaves);

  /// Appends the bits of some padded symbols. The table has an entry for each leaf, or is empty if each
  /// symbol is its own rank.
  void write(std::span<const std::uint8_t> symbols, std::span<const std::uint8_t> symbol_of_rank,
             Scratch& scratch, ByteWriter& out) const;

  /// Reads them back, as the symbols that the padded table gives for them. `in` and `symbols` are padded.
  void read(ByteReader& in, const std::uint8_t* symbol_of_rank, Scratch& scratch,
            std::span<std::uint8_t> symbols) const;

 private:
  struct Node {
    std::uint8_t first_rank;
    /// If the node heads a complete subtree, this is its depth, which is 0 for a leaf.
    std::uint8_t field_bits;
    /// This is the place of the right child, or 0 if the node heads a complete subtree. The left child is the
    /// next node.
    std::uint16_t right;

    [[nodiscard]] bool is_leaf() const { return right == 0 && field_bits == 0; }
  };
  class Ranks;
  struct Writing;
  struct Reading;

  std::array<Node, 2 * 256 - 1> nodes_;
};

}  // namespace hutugo
