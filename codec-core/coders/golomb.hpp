#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "coders/block.hpp"
#include "coders/cost.hpp"

namespace hutugo {

/// Golomb's code over bytes, with a bound on its codewords: after kMostOnes ones, or as many as a byte's
/// range has room for, comes no zero, but what is left of the symbol in truncated binary.
class GolombCode {
 public:
  static constexpr unsigned kMostOnes = 16;
  static constexpr unsigned kLargestM = 128;

  /// The code with the m that suits these counts.
  explicit GolombCode(const Histogram& histogram);

  [[nodiscard]] unsigned m() const { return m_; }
  [[nodiscard]] Cost cost() const { return cost_; }
  static const std::array<std::uint8_t, 256>& lengths(unsigned m);

  void encode(std::span<const std::uint8_t> symbols, BlockWriter& writer) const;

 private:
  unsigned m_;
  Cost cost_;
};

void encode_golomb(const Block& block, BlockWriter& writer);
void decode_golomb(BlockReader& reader, std::span<std::uint8_t> symbols, std::span<std::uint8_t> lost);

}  // namespace hutugo
