#include "coders/huffman.hpp"

#include <hutugo/codes/huffman_lengths.hpp>

#include "base/bits.hpp"
#include "coders/bitmap_tree.hpp"
#include "coders/kernels/sorting.hpp"
#include "simd/level.hpp"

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

/// A field's bits, and above them its size.
using Field = std::uint32_t;
constexpr unsigned kSizeShift = 24;

/// For each number of absent symbols, from none.
constexpr std::array<Field, 256> kAbsentFields = [] {
  std::array<Field, 256> fields{};
  for (unsigned absent = 1; absent < fields.size(); ++absent) {
    const unsigned width = std::bit_width(absent) - 1;
    fields[absent] =
        kAbsent | 1U << (4 + width) | (absent - (1U << width)) << (5 + width) | (5 + 2 * width) << kSizeShift;
  }
  return fields;
}();

/// By the last length, and then this one.
constexpr auto kLengthFields = [] {
  constexpr std::array<Field, 5> kSteps = {0b1011 | 4 << kSizeShift, 0b101 | 3 << kSizeShift, 1 << kSizeShift,
                                           0b001 | 3 << kSizeShift, 0b0011 | 4 << kSizeShift};
  std::array<std::array<Field, 32>, HuffmanCode::kLongest + 1> fields{};
  for (unsigned last = 0; last < fields.size(); ++last) {
    for (unsigned length = 0; length < fields[last].size(); ++length) {
      const unsigned step = length - last + 2;
      fields[last][length] = step < kSteps.size() ? kSteps[step] : kLiteral | length << 4 | 9 << kSizeShift;
    }
  }
  return fields;
}();

/// No branch depends on a length: a sparse table would mispredict most of them.
void write_table(Lengths lengths, ByteWriter& out) {
  std::array<std::uint8_t, 256> present;
  std::size_t size = 0;
  for (std::size_t symbol = 0; symbol < lengths.size(); ++symbol) {
    present[size] = symbol;
    size += lengths[symbol] != 0 ? 1 : 0;
  }
  constexpr std::size_t kMostBytes = 4;
  std::uint8_t* const start = out.reserve(size * kMostBytes);
  std::uint8_t* to = start;
  std::uint64_t pending = 0;
  unsigned count = 0;
  for (unsigned i = 0, next = 0, last = kFirstLength; i < size; ++i) {
    const unsigned symbol = present[i];
    for (const Field field : {kAbsentFields[symbol - next], kLengthFields[last][lengths[symbol]]}) {
      pending |= std::uint64_t{field % (1U << kSizeShift)} << count;
      count += field >> kSizeShift;
    }
    last = lengths[symbol];
    next = symbol + 1;
    store(to, pending);
    to += count / 8;
    pending >>= count & ~7U;
    count %= 8;
  }
  out.advance(to - start + ceil_div(count, 8));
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
  std::array<std::uint8_t, 256 + kPadding> symbol_of_rank;
  std::array<std::uint8_t, 256 + kPadding> length_of_rank;
  std::size_t size;

  /// `lengths` is the start of 256, of which the rest are 0.
  explicit CanonicalOrder(Lengths lengths)
      : size(simd::kernels<simd::TableKernels>().sort_by_length(
            lengths.data(), lengths.size(), symbol_of_rank.data(), length_of_rank.data())) {}

  [[nodiscard]] BitmapTree tree() const { return BitmapTree({length_of_rank.data(), size}); }
};

}  // namespace

std::size_t sort_by_count(const Histogram& histogram, std::array<std::uint32_t, 256 + kPadding>& sorted) {
  return simd::kernels<simd::TableKernels>().sort_by_count(histogram.counts.data(), histogram.alphabet,
                                                           sorted.data());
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
  std::array<std::uint8_t, 256> rank_of_symbol{};
  for (std::size_t rank = 0; rank < order.size; ++rank) rank_of_symbol[order.symbol_of_rank[rank]] = rank;
  order.tree().write(symbols, {rank_of_symbol.data(), alphabet_}, writer.scratch, writer.body);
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
