#include "coders/ranking.hpp"

#include "coders/kernels/symbols.hpp"
#include "simd/level.hpp"

namespace hutugo {

Ranking::Ranking(const Histogram& histogram) : alphabet_(histogram.alphabet) {
  const SymbolsByCount sorted(histogram);
  ranks_.alphabet = sorted.size();
  ranks_.total = histogram.total;
  for (unsigned rank = 0; rank < ranks_.alphabet; ++rank) {
    const std::size_t place = sorted.size() - 1 - rank;
    symbol_of_rank_[rank] = sorted.symbol(place);
    rank_of_symbol_[symbol_of_rank_[rank]] = rank;
    ranks_.counts[rank] = sorted.count(place);
  }
}

std::span<const std::uint8_t> Ranking::apply(std::span<const std::uint8_t> symbols,
                                             Scratch::Scope& scope) const {
  const std::span<std::uint8_t> ranks = scope.take(symbols.size());
  simd::kernels<coding::SymbolKernels>().translate(symbols.data(), symbols.size(), rank_of_symbol_.data(),
                                                   alphabet_, ranks.data());
  return ranks;
}

}  // namespace hutugo
