#include "coders/grouping.hpp"

#include <algorithm>

#include "coders/kernels/symbols.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

/// Over so large an alphabet, Huffman's code comes about this near to the entropy.
constexpr Share kHuffmanOverEntropy{129, 128};
/// A symbol costs about this much for its table entry and its share of the spare bits that end the tree's
/// nodes.
constexpr Cost kCostOfALeaf = 5 * kBit;
/// The rarest symbols lie in flat subtrees, and cost less.
constexpr Cost kCostOfARareLeaf = 2 * kBit;

constexpr std::uint8_t escape_for(unsigned bits) { return (1U << bits) - 1; }

/// Returns the cost of a block, with the byte that opens it.
Cost cost_of(std::span<const std::uint32_t> counts) {
  std::uint32_t leaves = 0;
  std::uint32_t rare = 0;
  for (const std::uint32_t count : counts) {
    leaves += count > 1 ? 1 : 0;
    rare += count == 1 ? 1 : 0;
  }
  return kByte + kHuffmanOverEntropy.of(entropy_cost(counts)) + leaves * kCostOfALeaf +
         rare * kCostOfARareLeaf;
}

}  // namespace

Escapes escapes_of(std::span<const std::uint8_t> symbols, unsigned bits, Scratch::Scope& scope) {
  const auto& kernels = simd::kernels<coding::SymbolKernels>();
  const std::span<std::uint8_t> bitmap = scope.take(ceil_div(symbols.size(), 8));
  std::uint8_t* rest = scope.take(symbols.size()).data();
  const std::size_t size =
      kernels.find_escapes(symbols.data(), symbols.size(), escape_for(bits), bitmap.data(), rest);
  kernels.reduce(rest, size, 0, 255, -escape_for(bits), rest);
  return {bitmap, {rest, size}};
}

std::span<const std::uint8_t> groups_of(std::span<const std::uint8_t> symbols, unsigned bits,
                                        Scratch::Scope& scope) {
  const auto& kernels = simd::kernels<coding::SymbolKernels>();
  const std::span<std::uint8_t> groups = scope.take(ceil_div(symbols.size() * bits, 8));
  std::uint8_t* fields = scope.take(symbols.size()).data();
  kernels.reduce(symbols.data(), symbols.size(), 0, escape_for(bits), 0, fields);
  kernels.pack(fields, symbols.size(), bits, 0, groups.data());
  return groups;
}

Cost cost_of_grouping(const Histogram& symbols, unsigned bits, const Histogram& groups) {
  const std::span counts(symbols.counts.data(), symbols.alphabet);
  return cost_of({groups.counts.data(), groups.alphabet}) +
         cost_of(counts.subspan(std::min<std::size_t>(escape_for(bits), counts.size())));
}

}  // namespace hutugo
