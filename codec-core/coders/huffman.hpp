#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "coders/block.hpp"
#include "coders/cost.hpp"

namespace hutugo {

/// Writes the symbols that occur, from the rarest to the commonest, each as count << 8 | (255 - symbol).
std::size_t sort_by_count(const Histogram& histogram, std::array<std::uint32_t, 256 + kPadding>& sorted);

/// The optimal canonical code for one block, within kLongest bits.
class HuffmanCode {
 public:
  /// A deep node costs next to nothing in a BitmapTree, so the limit can be high enough to seldom matter.
  static constexpr unsigned kLongest = 20;

  explicit HuffmanCode(const Histogram& histogram);

  /// Of the block, with an estimate for its table.
  [[nodiscard]] Cost cost() const { return cost_; }
  /// For each symbol; 0 if it does not occur.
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
