#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "coders/block.hpp"
#include "coders/cost.hpp"

namespace hutugo {

/// Golomb's code for one-byte symbols, with a bound on the codewords' length. The unary part stops at
/// kMostOnes ones, or sooner if the symbols' range ends. No zero follows that many ones, and the rest of the
/// symbol is sent in truncated binary.
class GolombCode {
 public:
  static constexpr unsigned kMostOnes = 16;
  static constexpr unsigned kLargestM = 128;

  /// Chooses the m that suits these counts.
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
