#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "coders/block.hpp"
#include "coders/cost.hpp"
#include "coders/huffman_table.hpp"

namespace hutugo {

/// The optimal canonical code for one block, within kLongest bits.
class HuffmanCode {
 public:
  static constexpr unsigned kLongest = kLongestHuffmanCodeword;
  /// Each symbol that occurs costs about this much: its table entry, and its share of the spare bits that end
  /// the tree's nodes.
  static constexpr Cost kCostOfALeaf = 5 * kBit;

  explicit HuffmanCode(const Histogram& histogram);

  /// Returns the size of the coded block, with an estimate for its table.
  [[nodiscard]] Cost cost() const { return cost_; }
  /// Returns the length of each symbol's codeword, or 0 if the symbol does not occur.
  [[nodiscard]] std::span<const std::uint8_t> lengths() const { return {lengths_.data(), alphabet_}; }

  void encode(std::span<const std::uint8_t> symbols, BlockWriter& writer) const;

 private:
  std::array<std::uint8_t, 256> lengths_{};
  std::size_t alphabet_;
  Cost cost_ = 0;
};

void encode_huffman(const Block& block, BlockWriter& writer);
void decode_huffman(BlockReader& reader, std::span<std::uint8_t> symbols, std::span<std::uint8_t> lost);

}  // namespace hutugo
