#include "coders/block.hpp"
#include "coders/block_form.hpp"
#include "coders/cost.hpp"
#include "coders/golomb.hpp"
#include "coders/huffman.hpp"
#include "coders/tunstall.hpp"
#include "simd/level.hpp"
#include "simd/symbols.hpp"

namespace hutugo {
namespace {

using Symbols = std::span<const std::uint8_t>;

void put_counted(const Block& block, BlockWriter& writer);

Histogram histogram_of(Symbols symbols) {
  Histogram histogram;
  simd::kernels<simd::SymbolKernels>().count(symbols.data(), symbols.size(), histogram.counts.data());
  histogram.alphabet = 256;
  while (histogram.counts[histogram.alphabet - 1] == 0) --histogram.alphabet;
  return histogram;
}

/// No prefix code spends under one bit on a symbol. So where most symbols are 0, the answers to "is it 0?"
/// are coded eight at a time, which also profits from their coming in runs.
void put_sparse(const Block& block, BlockWriter& writer) {
  const auto& kernels = simd::kernels<simd::SymbolKernels>();
  Scratch::Scope scope(writer.scratch);
  const std::size_t size = block.symbols.size();
  const std::span<std::uint8_t> bitmap = scope.take(ceil_div(size, 8));
  const std::span<std::uint8_t> rest = scope.take(size - block.histogram.counts[0]);
  kernels.partition(block.symbols.data(), size, 1, bitmap.data(), nullptr, rest.data());
  kernels.reduce(rest.data(), rest.size(), 0, 255, 255, rest.data());
  Histogram lowered{{}, block.histogram.alphabet - 1};
  std::copy(block.histogram.counts.begin() + 1, block.histogram.counts.end(), lowered.counts.begin());

  writer.head.put_byte(kSparse);
  writer.put(Symbols(bitmap));
  put_counted({rest, lowered}, writer);
}

/// A block's symbols renumbered from the commonest down.
class Ranking {
 public:
  explicit Ranking(const Histogram& histogram) : alphabet_(histogram.alphabet) {
    std::array<std::uint32_t, 256 + kPadding> sorted;
    ranks_.alphabet = sort_by_count(histogram, sorted);
    for (unsigned rank = 0; rank < ranks_.alphabet; ++rank) {
      const std::uint32_t key = sorted[ranks_.alphabet - 1 - rank];
      symbol_of_rank_[rank] = 255 - (key & 0xFF);
      rank_of_symbol_[symbol_of_rank_[rank]] = rank;
      ranks_.counts[rank] = key >> 8;
    }
  }

  [[nodiscard]] const Histogram& histogram() const { return ranks_; }
  [[nodiscard]] Cost list_cost() const { return (2 + ranks_.alphabet) * kByte; }

  void put(Symbols symbols, BlockWriter& writer) const {
    writer.head.put_byte(kRanked);
    writer.head.put_byte(ranks_.alphabet - 1);
    writer.head.put_bytes({symbol_of_rank_.data(), ranks_.alphabet});
    Scratch::Scope scope(writer.scratch);
    const std::span<std::uint8_t> ranks = scope.take(symbols.size());
    simd::kernels<simd::SymbolKernels>().translate(symbols.data(), symbols.size(), rank_of_symbol_.data(),
                                                   alphabet_, ranks.data());
    put_counted({ranks, ranks_}, writer);
  }

 private:
  unsigned alphabet_;
  Histogram ranks_{};
  std::array<std::uint8_t, 256> symbol_of_rank_{};
  std::array<std::uint8_t, 256> rank_of_symbol_{};
};

template <class Code>
bool put_if_smaller(const Code& code, std::uint8_t coder, Symbols symbols, BlockWriter& writer) {
  if (code.cost() >= symbols.size() * kByte) return false;
  writer.head.put_byte(kCoded + coder);
  code.encode(symbols, writer);
  return true;
}

/// For the codes that expect smaller symbols to be likelier.
template <class Code>
bool put_in_best_order(std::uint8_t coder, const Block& block, BlockWriter& writer) {
  const Code code(block.histogram);
  const Cost entropy = entropy_cost({block.histogram.counts.data(), block.histogram.alphabet});
  if (code.cost() > entropy + entropy / 8) {
    const Ranking ranking(block.histogram);
    if (Code(ranking.histogram()).cost() + ranking.list_cost() < code.cost() - code.cost() / 32) {
      ranking.put(block.symbols, writer);
      return true;
    }
  }
  return put_if_smaller(code, coder, block.symbols, writer);
}

bool put_with_best_coder(const Block& block, BlockWriter& writer) {
  const HuffmanCode huffman(block.histogram);
  // In a long block the others can win only by Huffman's rounding, which takes a very common symbol.
  constexpr std::size_t kShort = 8192;
  const bool skewed = block.histogram.counts[0] > block.symbols.size() / 2;
  if (block.symbols.size() > kShort && !skewed)
    return put_if_smaller(huffman, kHuffmanCoder, block.symbols, writer);
  const GolombCode golomb(block.histogram);
  if (skewed) {
    const TunstallCode tunstall(block.histogram);
    if (tunstall.cost() < std::min(huffman.cost(), golomb.cost())) {
      return put_if_smaller(tunstall, kTunstallCoder, block.symbols, writer);
    }
  }
  return golomb.cost() < huffman.cost() ? put_if_smaller(golomb, kGolombCoder, block.symbols, writer)
                                        : put_if_smaller(huffman, kHuffmanCoder, block.symbols, writer);
}

/// Returns false, having written nothing, if coding is not worth trying.
bool put_coded(const Block& block, BlockWriter& writer) {
  const CodingSettings& settings = writer.settings;
  if (settings.coder > kGolombCoder) {
    writer.head.put_byte(kCoded + settings.coder);
    find_coder(settings.coder)->encode(block, writer);
    return true;
  }
  // A lost byte of a bitmap would put every later symbol in the wrong place.
  const std::size_t size = block.symbols.size();
  if (size >= 64 && !writer.decodes_around_holes() && writer.depth + 1 < Nesting::kDeepest) {
    const auto& counts = block.histogram.counts;
    const std::size_t most = size * (settings.effort == Effort::best ? 9 : 10) / 16;
    if (counts[0] > most) {
      put_sparse(block, writer);
      return true;
    }
    // Ranking makes a 0 of any other very common symbol.
    if (size >= 4096 &&
        *std::max_element(counts.begin(), counts.begin() + block.histogram.alphabet) > size * 3 / 4) {
      Ranking(block.histogram).put(block.symbols, writer);
      return true;
    }
  }
  switch (settings.coder) {
    case kHuffmanCoder:
      return put_if_smaller(HuffmanCode(block.histogram), kHuffmanCoder, block.symbols, writer);
    case kTunstallCoder:
      return put_in_best_order<TunstallCode>(kTunstallCoder, block, writer);
    case kGolombCoder:
      return put_in_best_order<GolombCode>(kGolombCoder, block, writer);
    default:
      return put_with_best_coder(block, writer);
  }
}

void put_counted(const Block& block, BlockWriter& writer) {
  const Symbols symbols = block.symbols;
  if (block.histogram.counts[symbols[0]] == symbols.size()) {
    writer.head.put_byte(symbols[0] == 0 ? kZeros : kConstant);
    if (symbols[0] != 0) writer.head.put_byte(symbols[0]);
    return;
  }
  const Nesting nesting(writer.depth);
  const std::size_t head = writer.head.size();
  const std::size_t body = writer.body.size();
  if (writer.depth < Nesting::kDeepest && put_coded(block, writer) &&
      writer.head.size() - head + writer.body.size() - body <= symbols.size()) {
    return;
  }
  writer.head.truncate(head);
  writer.body.truncate(body);
  writer.head.put_byte(kStored);
  scramble(symbols, 1, writer.body.extend(symbols.size()));
}

}  // namespace

void BlockWriter::put(Symbols symbols) {
  if (!symbols.empty()) put_counted({symbols, histogram_of(symbols)}, *this);
}

}  // namespace hutugo
