#include <numeric>

#include "coders/block.hpp"
#include "coders/block_form.hpp"
#include "coders/cost.hpp"
#include "coders/golomb.hpp"
#include "coders/huffman.hpp"
#include "coders/kernels/symbols.hpp"
#include "coders/tunstall.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

using Symbols = std::span<const std::uint8_t>;

/// A block taken apart: a bitmap of the symbols that are at least some escape, and those symbols.
struct Escapes {
  Symbols bitmap;
  std::span<std::uint8_t> symbols;
};

/// What is known of a block besides its counts.
struct Hints {
  /// Its symbols are several fields each, so smaller ones are not likelier.
  bool of_groups = false;
  /// Those other than 0, if they have been found. They may be overwritten.
  std::optional<Escapes> nonzero;
};

void put_counted(const Block& block, BlockWriter& writer, const Hints& hints = {});

Escapes escapes_of(Symbols symbols, std::uint8_t escape, Scratch::Scope& scope) {
  const std::span<std::uint8_t> bitmap = scope.take(ceil_div(symbols.size(), 8));
  std::uint8_t* escaped = scope.take(symbols.size()).data();
  return {bitmap,
          {escaped, simd::kernels<simd::SymbolKernels>().partition(symbols.data(), symbols.size(), escape,
                                                                   bitmap.data(), nullptr, escaped)}};
}

Histogram histogram_of(Symbols symbols) {
  Histogram histogram;
  simd::kernels<simd::SymbolKernels>().count(symbols.data(), symbols.size(), histogram.counts.data());
  histogram.alphabet = 256;
  while (histogram.counts[histogram.alphabet - 1] == 0) --histogram.alphabet;
  return histogram;
}

/// Whether a glance finds so many zeros that it is quicker to take them out, and count only the rest.
bool looks_sparse(Symbols symbols) {
  constexpr std::size_t kGlances = 32;
  std::size_t others = 0;
  for (std::size_t i = 0; i < kGlances; ++i) others += symbols[symbols.size() * i / kGlances] != 0 ? 1 : 0;
  return others <= kGlances * 3 / 8;
}

/// A prefix code rounds each symbol to whole bits, and never spends less than one. Coding 8, 4 or 2 symbols
/// at a time spreads that loss over the group, and also profits from neighbours being alike.
class Grouping {
 public:
  Grouping(const Block& block, const Hints& hints, unsigned bits, Scratch::Scope& scope)
      : bits_(bits), escape_((1U << bits) - 1) {
    const auto& kernels = simd::kernels<simd::SymbolKernels>();
    const std::size_t size = block.symbols.size();
    const Escapes escapes =
        bits == 1 && hints.nonzero ? *hints.nonzero : escapes_of(block.symbols, escape_, scope);
    kernels.reduce(escapes.symbols.data(), escapes.symbols.size(), 0, 255, -escape_, escapes.symbols.data());
    rest_ = escapes.symbols;
    groups_ = escapes.bitmap;
    if (bits > 1) {
      const std::span<std::uint8_t> groups = scope.take(size);
      kernels.reduce(block.symbols.data(), size, 0, escape_, 0, groups.data());
      const std::span<std::uint8_t> packed = scope.take(ceil_div(size * bits, 8));
      kernels.pack(groups.data(), size, bits, 0, packed.data());
      groups_ = packed;
    }
    group_counts_ = histogram_of(groups_);
    rest_counts_.alphabet = block.histogram.alphabet - std::min<unsigned>(escape_, block.histogram.alphabet);
    std::copy(block.histogram.counts.begin() + escape_, block.histogram.counts.end(),
              rest_counts_.counts.begin());
  }

  /// An estimate, for Huffman's code.
  [[nodiscard]] Cost cost() const {
    Cost cost = 2 * kByte;
    for (const Histogram* part : {&group_counts_, &rest_counts_}) {
      const std::span counts(part->counts.data(), part->alphabet);
      cost += entropy_cost(counts) * 129 / 128 +
              (counts.size() - std::count(counts.begin(), counts.end(), 0)) * 5 * kBit;
    }
    return cost;
  }

  void put(BlockWriter& writer) const {
    writer.head.put_byte(kGrouped + bits_);
    put_counted({groups_, group_counts_}, writer, {true, {}});
    if (!rest_.empty()) put_counted({rest_, rest_counts_}, writer);
  }

 private:
  unsigned bits_;
  std::uint8_t escape_;
  Symbols groups_;
  Symbols rest_;
  Histogram group_counts_;
  Histogram rest_counts_{};
};

/// Returns false, having written nothing, if the block is best coded one symbol at a time.
bool put_grouped(const Block& block, const Hints& hints, BlockWriter& writer) {
  const std::size_t size = block.symbols.size();
  const auto& counts = block.histogram.counts;
  Scratch::Scope scope(writer.scratch);
  const bool thorough =
      writer.settings.effort == Effort::best && writer.settings.coder <= kHuffmanCoder && size >= 4096;
  if (counts[0] > size * (thorough ? 12 : 10) / 16) {
    Grouping(block, hints, 1, scope).put(writer);
    return true;
  }
  if (!thorough || std::accumulate(&counts[0], &counts[15], 0U) < size * 15 / 16) return false;
  const Grouping grouping(block, hints, counts[0] + counts[1] + counts[2] > size * 14 / 16 ? 2 : 4, scope);
  if (grouping.cost() >= HuffmanCode(block.histogram).cost()) return false;
  grouping.put(writer);
  return true;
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

bool put_with_best_coder(const Block& block, const Hints& hints, BlockWriter& writer) {
  const HuffmanCode huffman(block.histogram);
  // In a long block the others can win only by Huffman's rounding, which takes a very common symbol.
  constexpr std::size_t kShort = 8192;
  const bool skewed = block.histogram.counts[0] > block.symbols.size() / 2;
  // Their fixed codes do not suit groups at all, but a few dozen symbols cannot pay for a table.
  constexpr std::size_t kFew = 256;
  if (hints.of_groups ? block.symbols.size() > kFew : block.symbols.size() > kShort && !skewed)
    return put_if_smaller(huffman, kHuffmanCoder, block.symbols, writer);
  const GolombCode golomb(block.histogram);
  // Weighing every dictionary takes longer than coding a very short block.
  if (skewed && (block.symbols.size() > kShort / 4 || writer.settings.effort == Effort::best)) {
    const TunstallCode tunstall(block.histogram);
    if (tunstall.cost() < std::min(huffman.cost(), golomb.cost())) {
      return put_if_smaller(tunstall, kTunstallCoder, block.symbols, writer);
    }
  }
  return golomb.cost() < huffman.cost() ? put_if_smaller(golomb, kGolombCoder, block.symbols, writer)
                                        : put_if_smaller(huffman, kHuffmanCoder, block.symbols, writer);
}

/// Returns false, having written nothing, if coding is not worth trying.
bool put_coded(const Block& block, const Hints& hints, BlockWriter& writer) {
  const CodingSettings& settings = writer.settings;
  if (settings.coder > kGolombCoder) {
    writer.head.put_byte(kCoded + settings.coder);
    find_coder(settings.coder)->encode(block, writer);
    return true;
  }
  // A lost byte of a bitmap would put every later symbol in the wrong place.
  const std::size_t size = block.symbols.size();
  if (size >= 64 && !writer.decodes_around_holes() && writer.depth + 1 < Nesting::kDeepest) {
    if (put_grouped(block, hints, writer)) return true;
    const auto& counts = block.histogram.counts;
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
      return put_with_best_coder(block, hints, writer);
  }
}

void put_counted(const Block& block, BlockWriter& writer, const Hints& hints) {
  const Symbols symbols = block.symbols;
  if (block.histogram.counts[symbols[0]] == symbols.size()) {
    writer.head.put_byte(symbols[0] == 0 ? kZeros : kConstant);
    if (symbols[0] != 0) writer.head.put_byte(symbols[0]);
    return;
  }
  const Nesting nesting(writer.depth);
  const std::size_t head = writer.head.size();
  const std::size_t body = writer.body.size();
  if (writer.depth < Nesting::kDeepest && put_coded(block, hints, writer) &&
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
  if (symbols.empty()) return;
  if (!looks_sparse(symbols)) {
    put_counted({symbols, histogram_of(symbols)}, *this);
    return;
  }
  Scratch::Scope scope(scratch);
  const Escapes nonzero = escapes_of(symbols, 1, scope);
  Histogram histogram = nonzero.symbols.empty() ? Histogram{{}, 1} : histogram_of(nonzero.symbols);
  histogram.counts[0] = symbols.size() - nonzero.symbols.size();
  put_counted({symbols, histogram}, *this, {false, nonzero});
}

}  // namespace hutugo
