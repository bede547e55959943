#pragma once

// Tunstall's code gives every codeword the same length, and lets each stand for a *word* of several symbols.
//
// A block is cut into *substreams* of equal length, each of which is parsed into words on its own. That lets
// the encoder parse several at once. The head also says where each substream starts and ends, both in
// codewords and in symbols. So a decoder can read one forwards as far as a hole, and backwards from its end.
//
//   head   The dictionary, and the numbers of raw bits and of substreams.
//          Each substream's numbers of codewords, of symbols in its overrun, and of escapes.
//   body   Each symbol's raw low bits, and then each substream's codewords of 12 bits.
//   then   A block with each escaped symbol's *excess*: the amount by which its high part exceeds the escape.

#include <cstddef>
#include <cstdint>
#include <span>

#include "coders/block.hpp"
#include "coders/cost.hpp"

namespace hutugo {

/// The encoder puts at most this many symbols in a substream. Shorter ones would take more of the head, and
/// would lose less between two holes.
inline constexpr std::size_t kLongestSubstream = 8192;
/// The format allows at most one substream for this many symbols, or part of them.
inline constexpr std::size_t kSymbolsForEachSubstream = 256;

/// One varint in the head has the number of substreams, and below it the number of raw bits in this many
/// bits.
inline constexpr unsigned kRawBitsField = 3;
/// A substream's varint has its number of codewords, and below it its overrun in this many bits.
inline constexpr unsigned kOverrunField = 4;

/// Returns where substream `index` of `substreams` starts, in a block of `size` symbols.
constexpr std::size_t substream_start(std::size_t index, std::size_t substreams, std::size_t size) {
  return index * size / substreams;
}

/// Chooses the dictionary, and the number of raw low bits, that suit a block.
class TunstallCode {
 public:
  explicit TunstallCode(const Histogram& histogram);

  /// Returns an estimate of the coded block's size.
  [[nodiscard]] Cost cost() const { return cost_; }

  void encode(std::span<const std::uint8_t> symbols, BlockWriter& writer) const;

 private:
  std::size_t dictionary_ = 0;
  unsigned raw_bits_ = 0;
  Cost cost_ = UINT64_MAX;
};

void encode_tunstall(const Block& block, BlockWriter& writer);
void decode_tunstall(BlockReader& reader, std::span<std::uint8_t> symbols, std::span<std::uint8_t> lost);

}  // namespace hutugo
