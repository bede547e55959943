#include "coders/huffman.hpp"

#include <hutugo/codes/huffman_lengths.hpp>

#include "coders/bitmap_tree.hpp"
#include "coders/kernels/sorting.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

using Lengths = std::span<const std::uint8_t>;

/// Puts the leaves in the order of the canonical code: shorter codewords first, and then smaller symbols.
struct CanonicalOrder {
  std::array<std::uint8_t, 256 + kPadding> symbol_of_rank;
  std::array<std::uint8_t, 256 + kPadding> length_of_rank;
  std::size_t size;

  /// `lengths` must be the start of an array of 256, whose other entries are 0.
  explicit CanonicalOrder(Lengths lengths)
      : size(simd::kernels<coding::SortingKernels>().sort_by_length(
            lengths.data(), lengths.size(), symbol_of_rank.data(), length_of_rank.data())) {}

  [[nodiscard]] BitmapTree tree() const { return BitmapTree({length_of_rank.data(), size}); }
};

}  // namespace

HuffmanCode::HuffmanCode(const Histogram& histogram) : alphabet_(histogram.alphabet) {
  const SymbolsByCount sorted(histogram);
  const std::size_t size = sorted.size();
  std::array<std::uint32_t, 256> weights;
  std::array<std::uint8_t, 256> lengths;
  // Finding the lengths overwrites the weights.
  const auto fresh_weights = [&] {
    for (std::size_t i = 0; i < size; ++i) weights[i] = sorted.count(i);
    return std::span(weights.data(), size);
  };
  codes::huffman_lengths_sorted(fresh_weights(), std::span(lengths.data(), size));
  if (lengths[0] > kLongest)
    codes::limited_lengths_sorted(fresh_weights(), kLongest, std::span(lengths.data(), size));

  for (std::size_t i = 0; i < size; ++i) {
    lengths_[sorted.symbol(i)] = lengths[i];
    cost_ += sorted.count(i) * lengths[i] * kBit;
  }
  cost_ += size * kCostOfALeaf;
}

void HuffmanCode::encode(std::span<const std::uint8_t> symbols, BlockWriter& writer) const {
  write_huffman_table(lengths(), writer.body);
  const CanonicalOrder order(lengths());
  std::array<std::uint8_t, 256> rank_of_symbol{};
  for (std::size_t rank = 0; rank < order.size; ++rank) rank_of_symbol[order.symbol_of_rank[rank]] = rank;
  order.tree().write(symbols, {rank_of_symbol.data(), alphabet_}, writer.scratch, writer.body);
}

void encode_huffman(const Block& block, BlockWriter& writer) {
  HuffmanCode(block.histogram).encode(block.symbols, writer);
}

void decode_huffman(BlockReader& reader, std::span<std::uint8_t> symbols, std::span<std::uint8_t> /*lost*/) {
  std::array<std::uint8_t, 256> lengths{};
  const CanonicalOrder order(read_huffman_table(reader.body, lengths));
  order.tree().read(reader.body, order.symbol_of_rank.data(), reader.scratch, symbols);
}

}  // namespace hutugo
