#include "coders/huffman.hpp"

#include <hutugo/codes/huffman_lengths.hpp>

#include <algorithm>
#include <bit>
#include <cstring>

#include "coders/bitmap_tree.hpp"

namespace hutugo {
namespace {

/// At these prices, residuals take up to a fifth fewer passes than in Huffman's code, through half as many
/// nodes, and grow by about a thousandth.
constexpr coding::TimePrices kFlatPrices = {.pass = coding::kPriceOfABit / 32,
                                            .group = 16 * coding::kPriceOfABit};
/// At these, the shorter table about makes up for the longer codewords.
constexpr coding::TimePrices kSlightlyFlatPrices = {.pass = coding::kPriceOfABit / 64,
                                                    .group = 12 * coding::kPriceOfABit};

/// The table has a bit for each leaf, and about this much more wherever the length changes.
constexpr Cost kCostOfALeaf = kBit;
constexpr Cost kCostOfARun = 4 * kBit;
/// Each level of the tree has about two nodes, which waste half a byte each in filling their last byte.
constexpr Cost kCostOfALevel = kByte;

/// Runs of symbols are copied in whole pieces of this size, which is quicker than copying exactly.
constexpr std::size_t kPiece = 16;

void copy_pieces(const std::uint8_t* from, std::size_t size, std::uint8_t* to) {
  std::size_t i = 0;
  do {
    std::memcpy(to + i, from + i, kPiece);
    i += kPiece;
  } while (i < size);
}

/// Puts the leaves in the order of the canonical code: shorter codewords first, and then smaller symbols.
struct CanonicalOrder {
  std::array<std::uint8_t, 256 + kPadding> symbol_of_rank;
  /// These are runs of ranks, one for each length.
  LengthRuns leaves;
  std::size_t size = 0;

  explicit CanonicalOrder(const LengthRuns& runs) {
    std::array<std::array<std::uint8_t, 256 + kPiece>, HuffmanCode::kLongest + 1> by_length;
    std::array<std::uint16_t, HuffmanCode::kLongest + 1> counts{};
    std::uint32_t used = 0;
    for (const LengthRun& run : runs) {
      copy_pieces(&kEachSymbol[run.first], run.count, &by_length[run.length][counts[run.length]]);
      counts[run.length] += run.count;
      used |= 1U << run.length;
    }
    for (; used != 0; used &= used - 1) {
      const unsigned length = std::countr_zero(used);
      copy_pieces(by_length[length].data(), counts[length], &symbol_of_rank[size]);
      leaves.add(size, length, counts[length]);
      size += counts[length];
    }
  }
};

CodeOutline find_optimal_lengths(const Histogram& histogram,
                                 std::array<std::uint8_t, 256>& length_of_symbol) {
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
  if (lengths[0] > HuffmanCode::kLongest)
    codes::limited_lengths_sorted(fresh_weights(), HuffmanCode::kLongest, std::span(lengths.data(), size));
  std::uint32_t bits = 0;
  for (std::size_t i = 0; i < size; ++i) {
    length_of_symbol[sorted.symbol(i)] = lengths[i];
    bits += sorted.count(i) * lengths[i];
  }
  return {histogram.alphabet, size, lengths[0], bits};
}

CodeOutline find_lengths(const Histogram& histogram, HuffmanCode::Shape shape,
                         std::array<std::uint8_t, 256>& lengths) {
  if (shape != HuffmanCode::Shape::optimal) {
    const coding::TimePrices time = shape == HuffmanCode::Shape::flat ? kFlatPrices : kSlightlyFlatPrices;
    if (const auto outline = find_flat_lengths(histogram, time, HuffmanCode::kLongest, lengths))
      return *outline;
  }
  return find_optimal_lengths(histogram, lengths);
}

}  // namespace

HuffmanCode::HuffmanCode(const Histogram& histogram, Shape shape)
    : outline_(find_lengths(histogram, shape, lengths_)), runs_(lengths()) {}

Cost HuffmanCode::overhead() const {
  return outline_.leaves * kCostOfALeaf + runs_.size() * kCostOfARun + outline_.longest * kCostOfALevel;
}

void HuffmanCode::encode(std::span<const std::uint8_t> symbols, BlockWriter& writer) const {
  write_huffman_table(runs_, writer.body);
  const CanonicalOrder order(runs_);
  BitmapTree(order.leaves)
      .write(symbols, {order.symbol_of_rank.data(), order.size}, writer.scratch, writer.body);
}

void encode_huffman(const Block& block, BlockWriter& writer) {
  HuffmanCode(block.histogram).encode(block.symbols, writer);
}

void decode_huffman(BlockReader& reader, std::span<std::uint8_t> symbols, std::span<std::uint8_t> /*lost*/) {
  const CanonicalOrder order(read_huffman_table(reader.body));
  BitmapTree(order.leaves).read(reader.body, order.symbol_of_rank.data(), reader.scratch, symbols);
}

}  // namespace hutugo
