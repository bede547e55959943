#pragma once

// A Tunstall block is cut into *strands* of equal length, each parsed into words on its own. That lets the
// encoder walk several at once. And since the head says where each one starts and ends, both in codewords
// and in symbols, a decoder can read a strand forwards up to a hole, and backwards from its end.
//
//   head  dictionary, raw bits, strand count; for each strand its codewords, overrun and escapes
//   body  each symbol's raw low bits; each strand's 12-bit codewords
//   then a block of what the escaped symbols have beyond the escape

#include <cstddef>
#include <cstdint>
#include <span>

#include "coders/block.hpp"
#include "coders/cost.hpp"

namespace hutugo {

/// The most symbols in a strand.
inline constexpr std::size_t kLongestStrand = 8192;

/// Where strand `index` of `strands` starts in a block of `size` symbols.
constexpr std::size_t strand_start(std::size_t index, std::size_t strands, std::size_t size) {
  return index * size / strands;
}

/// The dictionary, and the number of raw low bits, that suit a block.
class TunstallCode {
 public:
  explicit TunstallCode(const Histogram& histogram);

  /// An estimate.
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
