#include "coders/grouping.hpp"

#include <algorithm>

#include "coders/huffman.hpp"
#include "coders/kernels/symbols.hpp"
#include "simd/level.hpp"

namespace hutugo {

Escapes escapes_of(std::span<const std::uint8_t> symbols, std::uint8_t escape, Scratch::Scope& scope) {
  const std::span<std::uint8_t> bitmap = scope.take(ceil_div(symbols.size(), 8));
  std::uint8_t* escaped = scope.take(symbols.size()).data();
  const std::size_t count = simd::kernels<coding::SymbolKernels>().partition(
      symbols.data(), symbols.size(), escape, bitmap.data(), nullptr, escaped);
  return {bitmap, {escaped, count}};
}

Grouping::Grouping(const Block& block, unsigned bits, const std::optional<Escapes>& nonzero,
                   Scratch::Scope& scope)
    : bits_(bits) {
  const auto& kernels = simd::kernels<coding::SymbolKernels>();
  const std::size_t size = block.symbols.size();
  const std::uint8_t escape = (1U << bits) - 1;
  const Escapes escapes = bits == 1 && nonzero ? *nonzero : escapes_of(block.symbols, escape, scope);
  kernels.reduce(escapes.symbols.data(), escapes.symbols.size(), 0, 255, -escape, escapes.symbols.data());
  rest_ = escapes.symbols;
  rest_counts_.alphabet = block.histogram.alphabet - std::min<unsigned>(escape, block.histogram.alphabet);
  std::copy(block.histogram.counts.begin() + escape, block.histogram.counts.end(),
            rest_counts_.counts.begin());

  // One-bit fields are the bitmap of escapes itself.
  groups_ = escapes.bitmap;
  if (bits > 1) {
    const std::span<std::uint8_t> fields = scope.take(size);
    kernels.reduce(block.symbols.data(), size, 0, escape, 0, fields.data());
    const std::span<std::uint8_t> packed = scope.take(ceil_div(size * bits, 8));
    kernels.pack(fields.data(), size, bits, 0, packed.data());
    groups_ = packed;
  }
  group_counts_ = histogram_of(groups_);
}

Cost Grouping::cost() const {
  // Over so large an alphabet, Huffman's code comes about this near to the entropy.
  constexpr Share kHuffmanOverEntropy{129, 128};
  // Each of the two blocks opens with a byte in the head.
  Cost cost = 2 * kByte;
  for (const Histogram* part : {&group_counts_, &rest_counts_}) {
    const std::span counts(part->counts.data(), part->alphabet);
    const std::size_t leaves = counts.size() - std::count(counts.begin(), counts.end(), 0);
    cost += kHuffmanOverEntropy.of(entropy_cost(counts)) + leaves * HuffmanCode::kCostOfALeaf;
  }
  return cost;
}

}  // namespace hutugo
