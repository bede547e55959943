#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "coders/block.hpp"
#include "coders/cost.hpp"
#include "coders/flat_code.hpp"
#include "coders/huffman_table.hpp"
#include "coders/length_runs.hpp"

namespace hutugo {

/// A canonical code for one block, within kLongest bits.
class HuffmanCode {
 public:
  static constexpr unsigned kLongest = kLongestHuffmanCodeword;

  enum class Shape {
    /// This is Huffman's own code, which has the fewest bits.
    optimal,
    /// This one gives up a few bits for a quicker tree: see flat_code.hpp.
    flat,
    /// This one gives up fewer.
    slightly_flat,
  };

  explicit HuffmanCode(const Histogram& histogram, Shape shape = Shape::optimal);

  /// Returns the size of the coded block, with an estimate for its table.
  [[nodiscard]] Cost cost() const { return outline_.bits * kBit + overhead(); }
  /// Returns that estimate, which includes the spare bits that end the tree's nodes.
  [[nodiscard]] Cost overhead() const;
  /// Returns the length of each symbol's codeword, or 0 if it has none.
  [[nodiscard]] std::span<const std::uint8_t> lengths() const { return {lengths_.data(), outline_.alphabet}; }

  void encode(std::span<const std::uint8_t> symbols, BlockWriter& writer) const;

 private:
  std::array<std::uint8_t, 256> lengths_{};
  CodeOutline outline_;
  LengthRuns runs_;
};

void encode_huffman(const Block& block, BlockWriter& writer);
void decode_huffman(BlockReader& reader, std::span<std::uint8_t> symbols, std::span<std::uint8_t> lost);

}  // namespace hutugo
