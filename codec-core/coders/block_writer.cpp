// This file chooses the form of each block of one-byte symbols. It takes the first of these that applies:
//
//   1. All the symbols are the same                         zeros, or constant
//   2. The coder takes its symbols as given                 that coder
//   3. Most symbols are 0, or are small and group well      grouped: two inner blocks
//   4. Some other symbol is very common                     ranked: one inner block, which is then grouped
//   5. The user chose a coder                               that coder, ranked first if that helps it much
//   6. Otherwise                                            the smallest of Huffman, Golomb and Tunstall
//
// Inner blocks go through the same choice. If the result is no smaller than the symbols, they are stored.
//
// The constants below trade size against the encoder's time. Changing one changes the bytes that are written,
// but never whether they decode.

#include <numeric>

#include "coders/block.hpp"
#include "coders/block_form.hpp"
#include "coders/cost.hpp"
#include "coders/golomb.hpp"
#include "coders/grouping.hpp"
#include "coders/huffman.hpp"
#include "coders/ranking.hpp"
#include "coders/tunstall.hpp"

namespace hutugo {
namespace {

using Symbols = std::span<const std::uint8_t>;

/// What is known of a block besides its counts.
struct Hints {
  /// Each of its symbols is a group of fields, so smaller ones are not likelier.
  bool of_groups = false;
  /// These are its symbols other than 0, if they have already been found.
  std::optional<Escapes> nonzero;
};

void put_counted(const Block& block, BlockWriter& writer, const Hints& hints = {});

// ---- Grouping and ranking ----

/// A shorter block cannot save enough to pay for the heads and tables of inner blocks.
constexpr std::size_t kLeastToGroup = 64;
/// A prefix code spends a whole bit on a zero. Above this share of zeros, coding eight symbols at a time is
/// smaller.
constexpr Share kMostlyZeros{10, 16};

/// With `effort=best`, fields of 2 and 4 bits are tried too. Their tables are large, and need this many
/// symbols to pay for them.
constexpr std::size_t kLeastForWideFields = 4096;
/// Where those are tried, they also serve blocks with fairly many zeros, so one-bit fields need more to win.
constexpr Share kMostlyZerosBesideWideFields{12, 16};
/// Escaped symbols are coded twice. So four-bit fields are tried only if this share of the symbols fits them,
constexpr Share kFitsFourBits{15, 16};
/// and two-bit fields take their place if more than this share fits those.
constexpr Share kFitsTwoBits{14, 16};

/// A symbol other than 0 that has more than this share is ranked to make it 0, so that grouping applies. The
/// block must be long enough to pay for the list of ranks and the extra pass.
constexpr Share kDominant{3, 4};
constexpr std::size_t kLeastToRank = 4096;

/// Returns how many symbols a field of `bits` bits holds without an escape.
std::uint32_t symbols_that_fit(const Histogram& histogram, unsigned bits) {
  return std::accumulate(histogram.counts.begin(), histogram.counts.begin() + (1U << bits) - 1, 0U);
}

void put_grouped(const Grouping& grouping, BlockWriter& writer) {
  writer.head.put_byte(kGrouped + grouping.bits());
  put_counted(grouping.groups(), writer, {.of_groups = true, .nonzero = {}});
  if (!grouping.rest().symbols.empty()) put_counted(grouping.rest(), writer);
}

void put_ranked(const Ranking& ranking, Symbols symbols, BlockWriter& writer) {
  writer.head.put_byte(kRanked);
  writer.head.put_byte(ranking.list().size() - 1);
  writer.head.put_bytes(ranking.list());
  Scratch::Scope scope(writer.scratch);
  put_counted({ranking.apply(symbols, scope), ranking.histogram()}, writer);
}

// Each function whose name starts with try_ returns false, having written nothing, if its form does not suit.

bool try_grouping(const Block& block, const Hints& hints, CoderTraits traits, BlockWriter& writer) {
  const std::size_t size = block.symbols.size();
  Scratch::Scope scope(writer.scratch);
  const bool tries_wide_fields =
      writer.settings.effort == Effort::best && traits.fits_any_histogram && size >= kLeastForWideFields;
  const std::size_t many_zeros =
      tries_wide_fields ? kMostlyZerosBesideWideFields.of(size) : kMostlyZeros.of(size);
  if (block.histogram.counts[0] > many_zeros) {
    put_grouped(Grouping(block, 1, hints.nonzero, scope), writer);
    return true;
  }
  if (!tries_wide_fields || symbols_that_fit(block.histogram, 4) < kFitsFourBits.of(size)) return false;
  const unsigned bits = symbols_that_fit(block.histogram, 2) > kFitsTwoBits.of(size) ? 2 : 4;
  const Grouping grouping(block, bits, hints.nonzero, scope);
  if (grouping.cost() >= HuffmanCode(block.histogram).cost()) return false;
  put_grouped(grouping, writer);
  return true;
}

bool try_ranking_a_dominant_symbol(const Block& block, BlockWriter& writer) {
  const std::size_t size = block.symbols.size();
  const std::span counts(block.histogram.counts.data(), block.histogram.alphabet);
  if (size < kLeastToRank || *std::max_element(counts.begin(), counts.end()) <= kDominant.of(size))
    return false;
  put_ranked(Ranking(block.histogram), block.symbols, writer);
  return true;
}

// ---- Choosing a code ----

/// Golomb's and Tunstall's codes expect smaller symbols to be likelier. Ranking is weighed only if the code
/// exceeds the entropy by more than this share, which suggests that they are not.
constexpr Share kSuspiciousWaste{1, 8};
/// Ranking costs the decoder a pass, so it must save at least this share.
constexpr Share kLeastGainFromRanking{1, 32};

/// In a longer block, Huffman's table costs next to nothing. Another coder can then win only where Huffman
/// wastes much by rounding to whole bits, which takes a *skewed* block: one with more than kSkewed of zeros.
constexpr std::size_t kLongestForRivals = 8192;
constexpr Share kSkewed{1, 2};
/// The other coders' fixed codes do not suit groups, but so few groups may not pay for Huffman's table.
constexpr std::size_t kMostGroupsForRivals = 256;
/// Weighing Tunstall's dictionaries takes longer than coding a block of this size, so only `effort=best`
/// does.
constexpr std::size_t kTooShortToWeighTunstall = 2048;

template <class Code>
bool try_code(const Code& code, std::uint8_t coder, Symbols symbols, BlockWriter& writer) {
  if (code.cost() >= symbols.size() * kByte) return false;
  writer.head.put_byte(kCoded + coder);
  code.encode(symbols, writer);
  return true;
}

template <class Code>
bool try_code_or_ranking(std::uint8_t coder, const Block& block, BlockWriter& writer) {
  const Code code(block.histogram);
  const Cost entropy = entropy_cost({block.histogram.counts.data(), block.histogram.alphabet});
  if (code.cost() > entropy + kSuspiciousWaste.of(entropy)) {
    const Ranking ranking(block.histogram);
    const Cost ranked_cost = Code(ranking.histogram()).cost() + ranking.list_cost();
    if (ranked_cost < code.cost() - kLeastGainFromRanking.of(code.cost())) {
      put_ranked(ranking, block.symbols, writer);
      return true;
    }
  }
  return try_code(code, coder, block.symbols, writer);
}

bool try_smallest_code(const Block& block, const Hints& hints, BlockWriter& writer) {
  const std::size_t size = block.symbols.size();
  const HuffmanCode huffman(block.histogram);
  const bool skewed = block.histogram.counts[0] > kSkewed.of(size);
  const bool has_rivals =
      hints.of_groups ? size <= kMostGroupsForRivals : size <= kLongestForRivals || skewed;
  if (!has_rivals) return try_code(huffman, kHuffmanCoder, block.symbols, writer);

  const GolombCode golomb(block.histogram);
  if (skewed && (size > kTooShortToWeighTunstall || writer.settings.effort == Effort::best)) {
    const TunstallCode tunstall(block.histogram);
    if (tunstall.cost() < std::min(huffman.cost(), golomb.cost()))
      return try_code(tunstall, kTunstallCoder, block.symbols, writer);
  }
  return golomb.cost() < huffman.cost() ? try_code(golomb, kGolombCoder, block.symbols, writer)
                                        : try_code(huffman, kHuffmanCoder, block.symbols, writer);
}

/// Makes choices 2 to 6.
bool try_coding(const Block& block, const Hints& hints, BlockWriter& writer) {
  const std::uint8_t coder = writer.settings.coder;
  const CoderTraits traits = traits_of(coder);
  // A grouped block does not decode around holes: one lost field would misplace every later escape.
  const bool may_group = !traits.takes_symbols_as_given && block.symbols.size() >= kLeastToGroup &&
                         !writer.decodes_around_holes() && writer.depth + 1 < Nesting::kDeepest;
  if (may_group &&
      (try_grouping(block, hints, traits, writer) || try_ranking_a_dominant_symbol(block, writer)))
    return true;
  // The three main coders can say what a block would cost before they write it.
  switch (coder) {
    case kAutoCoder:
      return try_smallest_code(block, hints, writer);
    case kHuffmanCoder:
      return try_code(HuffmanCode(block.histogram), coder, block.symbols, writer);
    case kTunstallCoder:
      return try_code_or_ranking<TunstallCode>(coder, block, writer);
    case kGolombCoder:
      return try_code_or_ranking<GolombCode>(coder, block, writer);
    default:
      writer.head.put_byte(kCoded + coder);
      find_coder(coder)->encode(block, writer);
      return true;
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
  if (writer.depth < Nesting::kDeepest && try_coding(block, hints, writer) &&
      writer.head.size() - head + writer.body.size() - body <= symbols.size()) {
    return;
  }
  writer.head.truncate(head);
  writer.body.truncate(body);
  writer.head.put_byte(kStored);
  scramble(symbols, 1, writer.body.extend(symbols.size()));
}

// ---- Counting ----

/// Returns whether a sample has so many zeros that the block will probably be grouped. It is then quicker to
/// take the zeros out first, and count only the rest. A wrong guess costs time, but changes no byte.
bool looks_sparse(Symbols symbols) {
  constexpr std::size_t kSampled = 32;
  std::size_t zeros = 0;
  for (std::size_t i = 0; i < kSampled; ++i) zeros += symbols[symbols.size() * i / kSampled] == 0 ? 1 : 0;
  return zeros >= kMostlyZeros.of(kSampled);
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
  put_counted({symbols, histogram}, *this, {.of_groups = false, .nonzero = nonzero});
}

}  // namespace hutugo
