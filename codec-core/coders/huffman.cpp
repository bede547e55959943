#include "coders/huffman.hpp"

#include <hutugo/codes/huffman_lengths.hpp>

#include <utility>

#include "base/bits.hpp"
#include "coders/bitmap_tree.hpp"
#include "simd/level.hpp"
#include "simd/symbols.hpp"

namespace hutugo {
namespace {

using Lengths = std::span<const std::uint8_t>;

// The table gives each symbol's length as a step from the last length, until the code is complete. In the
// order of their bits:
//   0        the same length           1 1 0 s    two more, or if s, two fewer
//   1 0 s    one more, or one fewer    1 1 1 0    then a run of absent symbols, in Elias's gamma code
//                                      1 1 1 1    then the length in five bits
constexpr unsigned kFirstLength = 2;
constexpr unsigned kAbsent = 0b0111;
constexpr unsigned kLiteral = 0b1111;

void write_table(Lengths lengths, ByteWriter& out) {
  struct Step {
    std::uint8_t bits;
    std::uint8_t size;
  };
  static constexpr std::array<Step, 6> kSteps = {
      {{0b1011, 4}, {0b101, 3}, {0, 1}, {0b001, 3}, {0b0011, 4}, {kLiteral, 9}}};
  BitWriter bits(out);
  unsigned last = kFirstLength;
  unsigned absent = 0;
  for (const unsigned length : lengths) {
    if (length == 0) {
      ++absent;
      continue;
    }
    if (absent != 0) {
      const unsigned width = std::bit_width(absent) - 1;
      bits.put(kAbsent | 1U << (4 + width) | (absent - (1U << width)) << (5 + width), 5 + 2 * width);
      absent = 0;
    }
    const Step step = kSteps[std::min(length - last + 2, 5U)];
    bits.put((step.bits | length << 4) & ((1U << step.size) - 1), step.size);
    last = length;
  }
  bits.finish();
}

Lengths read_table(ByteReader& in, std::array<std::uint8_t, 256>& lengths) {
  // By the next four bits, a nibble each: the bits that a step takes, and the step plus 2.
  constexpr std::uint64_t kSizes = 0x9131'4131'4131'4131;
  constexpr std::uint64_t kSteps = 0x2212'0232'2212'4232;
  BitReader bits(in);
  std::size_t symbol = 0;
  unsigned length = kFirstLength;
  for (std::int32_t room = 1 << HuffmanCode::kLongest; room != 0;) {
    const unsigned next = bits.peek(20);
    const unsigned kind = next & 15;
    if (kind == kAbsent) {
      const unsigned width = std::countr_zero(next >> 4 | 0x80);
      symbol += 1U << width | (next >> (5 + width) & ((1U << width) - 1));
      bits.skip(5 + 2 * width);
      if (symbol >= lengths.size()) malformed("a Huffman table skips past the last symbol");
      continue;
    }
    length = kind == kLiteral ? next >> 4 & 31 : length + (kSteps >> 4 * kind & 15) - 2;
    bits.skip(kSizes >> 4 * kind & 15);
    if (length - 1 >= HuffmanCode::kLongest) malformed("a Huffman length is out of range");
    room -= 1 << (HuffmanCode::kLongest - length);
    if (room < 0 || symbol >= lengths.size()) malformed("Huffman lengths do not make a complete code");
    lengths[symbol++] = length;
  }
  bits.finish();
  return {lengths.data(), symbol};
}

/// The leaves of the canonical tree: shorter codewords first, and then smaller symbols.
struct CanonicalOrder {
  std::array<std::uint8_t, 256> rank_of_symbol{};
  std::array<std::uint8_t, 256 + kPadding> symbol_of_rank{};
  std::array<std::uint8_t, 256> length_of_rank;
  std::size_t size = 0;

  explicit CanonicalOrder(Lengths lengths) {
    std::array<std::uint32_t, HuffmanCode::kLongest + 1> next{};
    for (const unsigned length : lengths) ++next[length];
    for (unsigned length = 1; length < next.size(); ++length) size += std::exchange(next[length], size);
    next[0] = size;  // Absent symbols go last, out of the way.
    for (std::size_t symbol = 0; symbol < lengths.size(); ++symbol) {
      const std::uint32_t rank = next[lengths[symbol]]++;
      rank_of_symbol[symbol] = rank;
      symbol_of_rank[rank] = symbol;
      length_of_rank[rank] = lengths[symbol];
    }
  }

  [[nodiscard]] BitmapTree tree() const { return BitmapTree({length_of_rank.data(), size}); }
};

}  // namespace

std::size_t sort_by_count(const Histogram& histogram, std::array<std::uint32_t, 256 + kPadding>& sorted) {
  std::array<std::uint32_t, 256 + kPadding> keys;
  std::size_t size = 0;
  for (unsigned symbol = 0; symbol < histogram.alphabet; ++symbol) {
    keys[size] = histogram.counts[symbol] << 8 | (255 - symbol);
    size += histogram.counts[symbol] != 0 ? 1 : 0;
  }
  simd::kernels<simd::SymbolKernels>().sort(keys.data(), size, sorted.data());
  return size;
}

HuffmanCode::HuffmanCode(const Histogram& histogram) : alphabet_(histogram.alphabet) {
  std::array<std::uint32_t, 256 + kPadding> sorted;
  const std::size_t size = sort_by_count(histogram, sorted);
  std::array<std::uint32_t, 256> weights;
  std::array<std::uint8_t, 256> lengths;
  const auto fresh_weights = [&] {
    for (std::size_t i = 0; i < size; ++i) weights[i] = sorted[i] >> 8;
    return std::span(weights.data(), size);
  };
  codes::huffman_lengths_sorted(fresh_weights(), std::span(lengths.data(), size));
  if (lengths[0] > kLongest)
    codes::limited_lengths_sorted(fresh_weights(), kLongest, std::span(lengths.data(), size));

  for (std::size_t i = 0; i < size; ++i) {
    lengths_[255 - (sorted[i] & 0xFF)] = lengths[i];
    cost_ += (sorted[i] >> 8) * lengths[i] * kBit;
  }
  // A table entry, and a share of the bits that fill up the nodes.
  constexpr Cost kCostOfALeaf = 5 * kBit;
  cost_ += size * kCostOfALeaf;
}

void HuffmanCode::encode(std::span<const std::uint8_t> symbols, BlockWriter& writer) const {
  write_table(lengths(), writer.body);
  const CanonicalOrder order(lengths());
  order.tree().write(symbols, {order.rank_of_symbol.data(), alphabet_}, writer.scratch, writer.body);
}

void encode_huffman(const Block& block, BlockWriter& writer) {
  HuffmanCode(block.histogram).encode(block.symbols, writer);
}

void decode_huffman(BlockReader& reader, std::span<std::uint8_t> symbols, std::span<std::uint8_t> /*lost*/) {
  std::array<std::uint8_t, 256> lengths{};
  const CanonicalOrder order(read_table(reader.body, lengths));
  order.tree().read(reader.body, order.symbol_of_rank.data(), reader.scratch, symbols);
}

}  // namespace hutugo
