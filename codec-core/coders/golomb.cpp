#include "coders/golomb.hpp"

#include <hutugo/codes/golomb.hpp>

#include "coders/bitmap_tree.hpp"

namespace hutugo {
namespace {

using Lengths = std::array<std::uint8_t, 256>;

/// Entry m - 1 has every symbol's length for that m. The table is not constexpr, because it takes more steps
/// to make than Clang allows.
const std::array<Lengths, GolombCode::kLargestM> kLengths = [] {
  std::array<Lengths, GolombCode::kLargestM> all{};
  for (unsigned m = 1; m <= GolombCode::kLargestM; ++m) {
    const unsigned ones = std::min(GolombCode::kMostOnes, 255 / m);
    const unsigned escape = ones * m;
    for (unsigned symbol = 0; symbol < 256; ++symbol) {
      all[m - 1][symbol] = symbol < escape
                               ? codes::golomb_length(symbol, m)
                               : ones + codes::truncated_binary(symbol - escape, 256 - escape).length;
    }
  }
  return all;
}();

Cost cost_with(unsigned m, const Histogram& histogram) {
  const Lengths& lengths = GolombCode::lengths(m);
  std::uint32_t bits = 0;
  for (unsigned symbol = 0; symbol < histogram.alphabet; ++symbol)
    bits += histogram.counts[symbol] * lengths[symbol];
  // Add the byte for m. Each quotient also has two nodes, which waste half a byte each in filling their last
  // byte.
  return bits * kBit + (1 + std::min(histogram.alphabet / m, GolombCode::kMostOnes)) * kByte;
}

}  // namespace

const Lengths& GolombCode::lengths(unsigned m) { return kLengths[m - 1]; }

GolombCode::GolombCode(const Histogram& histogram) {
  std::uint32_t total = 0;
  std::uint32_t sum = 0;
  for (unsigned symbol = 0; symbol < histogram.alphabet; ++symbol) {
    total += histogram.counts[symbol];
    sum += histogram.counts[symbol] * symbol;
  }
  // Real residuals are not quite geometric, so walk downhill from the m that would be best if they were.
  m_ = std::min<std::uint64_t>(codes::best_golomb_m_for_mean(static_cast<double>(sum) / total), kLargestM);
  cost_ = cost_with(m_, histogram);
  for (const int step : {-1, 1}) {
    for (unsigned m = m_ + step; m >= 1 && m <= kLargestM; m += step) {
      const Cost cost = cost_with(m, histogram);
      if (cost >= cost_) break;
      m_ = m;
      cost_ = cost;
    }
  }
}

void GolombCode::encode(std::span<const std::uint8_t> symbols, BlockWriter& writer) const {
  writer.body.put_byte(m_);
  // Codewords rise with the symbol, so each symbol is its own rank.
  BitmapTree(lengths(m_)).write(symbols, {}, writer.scratch, writer.body);
}

void encode_golomb(const Block& block, BlockWriter& writer) {
  GolombCode(block.histogram).encode(block.symbols, writer);
}

void decode_golomb(BlockReader& reader, std::span<std::uint8_t> symbols, std::span<std::uint8_t> /*lost*/) {
  const unsigned m = reader.body.get_byte();
  if (m < 1 || m > GolombCode::kLargestM) malformed("Golomb's m is out of range");
  BitmapTree(GolombCode::lengths(m)).read(reader.body, kEachSymbol.data(), reader.scratch, symbols);
}

}  // namespace hutugo
