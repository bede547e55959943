// This file chooses the form of each block of one-byte symbols. It takes the first of these that applies:
//
//   1. Most symbols are 0, or the zeros come in patches     zeros, or grouped in one-bit fields
//   2. All the symbols are the same                         constant
//   3. With `effort=best`, they are small and group well    grouped in fields of 2 or 4 bits
//   4. Some symbol other than 0 is very common              ranked: one inner block, which is then grouped
//   5. The user chose a coder                               that coder, ranked first if that helps it much
//   6. Otherwise                                            a flat Huffman code, or a smaller rival
//
// A coder that takes its symbols as given gets no grouping or ranking. Inner blocks go through the same
// choice. If the result is no smaller than the symbols, they are stored.
//
// A thorough encoder leaves the choice to smallest_block.cpp.
//
// The constants below trade size against the encoder's time. Changing one changes the bytes that are written,
// but never whether they decode.

#include <algorithm>
#include <numeric>
#include <optional>

#include "coders/block.hpp"
#include "coders/block_form.hpp"
#include "coders/cost.hpp"
#include "coders/golomb.hpp"
#include "coders/grouping.hpp"
#include "coders/huffman.hpp"
#include "coders/ranking.hpp"
#include "coders/smallest_block.hpp"
#include "coders/tunstall.hpp"

namespace hutugo {
namespace {

using Symbols = std::span<const std::uint8_t>;

/// In a block of groups, each symbol is several fields, so smaller symbols are not likelier.
enum class Content { symbols, groups };

void put_block(Symbols symbols, Content content, BlockWriter& writer);
void put_counted(const Block& block, Content content, BlockWriter& writer);

// ---- Counting ----

/// A code is made from a sample of about this share of the block, but of at least about this many symbols.
/// Counting a symbol takes as long as coding it, and such a sample adds about a thousandth to the size.
constexpr Share kSampled{1, 12};
constexpr std::size_t kLeastSampled = 5000;
/// With `effort=best`, size matters more, and many blocks are of groups, which need a larger sample.
constexpr std::size_t kLeastSampledForBest = 12288;

Histogram counted(Symbols symbols, BlockWriter& writer) {
  const std::uint8_t coder = writer.settings.coder;
  if (coder != kAutoCoder && !traits_of(coder).takes_estimates) return histogram_of(symbols);
  const std::size_t least = writer.settings.effort == Effort::best ? kLeastSampledForBest : kLeastSampled;
  return estimated_histogram_of(symbols, std::max<std::size_t>(kSampled.of(symbols.size()), least),
                                writer.scratch);
}

HuffmanCode::Shape shape_for(const CodingSettings& settings) {
  if (settings.coder != kAutoCoder) return HuffmanCode::Shape::optimal;
  return settings.effort == Effort::best ? HuffmanCode::Shape::slightly_flat : HuffmanCode::Shape::flat;
}

/// Holds a block's Huffman code, which several choices may weigh, and makes it only when one does.
class HuffmanOnDemand {
 public:
  HuffmanOnDemand(const Histogram& histogram, const CodingSettings& settings)
      : histogram_(histogram), shape_(shape_for(settings)) {}

  const HuffmanCode& code() { return code_ ? *code_ : code_.emplace(histogram_, shape_); }

 private:
  const Histogram& histogram_;
  HuffmanCode::Shape shape_;
  std::optional<HuffmanCode> code_;
};

// ---- Grouping and ranking ----

/// A shorter block cannot save enough to pay for the heads and tables of inner blocks.
constexpr std::size_t kLeastToGroup = 64;
/// Up to this size it saves too little to be worth the time that those tables take, except with
/// `effort=best`.
constexpr std::size_t kLeastToGroupQuickly = 256;
/// A prefix code spends a whole bit on a zero. Above this share of zeros, coding eight symbols at a time is
/// smaller.
constexpr Share kMostlyZeros{10, 16};
/// A smaller share is enough if the zeros come in patches, as in clipped highlights and on screens. That is
/// taken to be so if over this share of the groups has nothing but zeros.
constexpr Share kManyZeros{5, 16};
constexpr Share kEmptyGroups{1, 32};
/// That gains less, so the block must be longer.
constexpr std::size_t kLeastForPatches = 1024;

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

/// `depth` is the number of blocks that this one's inner blocks would lie inside.
bool may_group(std::size_t size, unsigned depth, const BlockWriter& writer) {
  const std::size_t least = writer.settings.effort == Effort::best ? kLeastToGroup : kLeastToGroupQuickly;
  // A grouped block does not decode around holes: one lost field would misplace every later escape.
  return !traits_of(writer.settings.coder).takes_symbols_as_given && size >= least &&
         !writer.decodes_around_holes() && depth + 1 < Nesting::kDeepest;
}

bool tries_wide_fields(std::size_t size, Content content, const CodingSettings& settings) {
  return settings.effort == Effort::best && content == Content::symbols &&
         traits_of(settings.coder).fits_any_histogram && size >= kLeastForWideFields;
}

bool suits_one_bit_fields(std::size_t zeros, std::size_t size, Content content,
                          const CodingSettings& settings) {
  return zeros >
         (tries_wide_fields(size, content, settings) ? kMostlyZerosBesideWideFields : kMostlyZeros).of(size);
}

void put_one_bit_fields(const Escapes& nonzero, BlockWriter& writer) {
  writer.head.put_byte(kGrouped + 1);
  put_block(nonzero.bitmap, Content::groups, writer);
  put_block(nonzero.rest, Content::symbols, writer);
}

void put_ranked(const Ranking& ranking, Symbols symbols, BlockWriter& writer) {
  writer.head.put_byte(kRanked);
  writer.head.put_byte(ranking.list().size() - 1);
  writer.head.put_bytes(ranking.list());
  Scratch::Scope scope(writer.scratch);
  put_counted({ranking.apply(symbols, scope), ranking.histogram()}, Content::symbols, writer);
}

// Each function whose name starts with try_ returns false, having written nothing, if its form does not suit.

bool try_grouping(const Block& block, Content content, HuffmanOnDemand& huffman, BlockWriter& writer) {
  const std::size_t size = block.symbols.size();
  Scratch::Scope scope(writer.scratch);
  if (suits_one_bit_fields(block.histogram.counts[0], size, content, writer.settings)) {
    put_one_bit_fields(escapes_of(block.symbols, 1, scope), writer);
    return true;
  }
  if (!tries_wide_fields(size, content, writer.settings) ||
      symbols_that_fit(block.histogram, 4) < kFitsFourBits.of(size))
    return false;
  const unsigned bits = symbols_that_fit(block.histogram, 2) > kFitsTwoBits.of(size) ? 2 : 4;
  const Symbols groups = groups_of(block.symbols, bits, scope);
  const Histogram group_counts = counted(groups, writer);
  if (cost_of_grouping(block.histogram, bits, group_counts) >= huffman.code().cost()) return false;
  writer.head.put_byte(kGrouped + bits);
  put_counted({groups, group_counts}, Content::groups, writer);
  put_block(escapes_of(block.symbols, bits, scope).rest, Content::symbols, writer);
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

/// Golomb's code has no table, but fits the counts less well. It can win only if over this share of Huffman's
/// block would be table.
constexpr Share kHeavyTable{1, 8};
/// Tunstall's code can win only where Huffman's wastes much by rounding to whole bits, which takes a block
/// with over this share of zeros. It gains little and is slower, so only `effort=best` weighs it.
constexpr Share kSkewed{1, 2};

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
    // An estimate would put the rarer symbols in the wrong order, and list some that do not occur.
    const Ranking ranking(histogram_of(block.symbols));
    const Cost ranked_cost = Code(ranking.histogram()).cost() + ranking.list_cost();
    if (ranked_cost < code.cost() - kLeastGainFromRanking.of(code.cost())) {
      put_ranked(ranking, block.symbols, writer);
      return true;
    }
  }
  return try_code(code, coder, block.symbols, writer);
}

bool try_smallest_code(const Block& block, Content content, const HuffmanCode& huffman, BlockWriter& writer) {
  // The other coders' fixed codes do not suit groups.
  if (content == Content::groups) return try_code(huffman, kHuffmanCoder, block.symbols, writer);
  if (writer.settings.effort == Effort::best &&
      block.histogram.counts[0] > kSkewed.of(block.symbols.size())) {
    const TunstallCode tunstall(block.histogram);
    if (tunstall.cost() < huffman.cost()) return try_code(tunstall, kTunstallCoder, block.symbols, writer);
  }
  if (huffman.overhead() > kHeavyTable.of(huffman.cost())) {
    const GolombCode golomb(block.histogram);
    if (golomb.cost() < huffman.cost()) return try_code(golomb, kGolombCoder, block.symbols, writer);
  }
  return try_code(huffman, kHuffmanCoder, block.symbols, writer);
}

/// Makes the choices that need the counts, for a block that is not constant.
bool try_coding(const Block& block, Content content, BlockWriter& writer) {
  const std::uint8_t coder = writer.settings.coder;
  HuffmanOnDemand huffman(block.histogram, writer.settings);
  if (may_group(block.symbols.size(), writer.depth, writer) &&
      (try_grouping(block, content, huffman, writer) || try_ranking_a_dominant_symbol(block, writer)))
    return true;
  // The three main coders can say what a block would cost before they write it.
  switch (coder) {
    case kAutoCoder:
      return try_smallest_code(block, content, huffman.code(), writer);
    case kHuffmanCoder:
      return try_code(huffman.code(), coder, block.symbols, writer);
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

// ---- Whole blocks ----

/// Keeps what `try_form` writes, unless it declines or the symbols themselves are smaller.
template <class TryForm>
void put_or_store(Symbols symbols, BlockWriter& writer, TryForm try_form) {
  const Nesting nesting(writer.depth);
  const std::size_t head = writer.head.size();
  const std::size_t body = writer.body.size();
  if (writer.depth < Nesting::kDeepest && try_form() &&
      writer.head.size() - head + writer.body.size() - body <= symbols.size()) {
    return;
  }
  writer.head.truncate(head);
  writer.body.truncate(body);
  writer.head.put_byte(kStored);
  scramble(symbols, 1, writer.body.extend(symbols.size()));
}

void put_counted(const Block& block, Content content, BlockWriter& writer) {
  const Symbols symbols = block.symbols;
  if (block.histogram.counts[symbols[0]] == symbols.size()) {
    writer.head.put_byte(symbols[0] == 0 ? kZeros : kConstant);
    if (symbols[0] != 0) writer.head.put_byte(symbols[0]);
    return;
  }
  put_or_store(symbols, writer, [&] { return try_coding(block, content, writer); });
}

/// Tells what a few groups of eight symbols, from all over a block, suggest about its zeros.
struct Glance {
  std::size_t zeros = 0;
  bool has_patches = false;

  explicit Glance(Symbols symbols) {
    constexpr std::size_t kMostGroups = 64;
    constexpr std::uint64_t kOnes = UINT64_MAX / 255;
    const std::size_t groups = std::min(symbols.size() / 8, kMostGroups);
    // An odd step does not keep landing in the same lanes of a band.
    const std::size_t step = (symbols.size() / 8 / groups - 1) | 1;
    std::size_t nonzero = 0;
    std::size_t empty = 0;
    for (std::size_t i = 0; i < groups; ++i) {
      const auto group = load<std::uint64_t>(&symbols[8 * i * step]);
      // This leaves a 1 in each byte that is not 0, and the multiplication sums those in the top byte.
      const std::uint64_t flags = (((group & 0x7F * kOnes) + 0x7F * kOnes) | group) >> 7 & kOnes;
      nonzero += flags * kOnes >> 56;
      empty += group == 0 ? 1 : 0;
    }
    zeros = symbols.size() - symbols.size() * nonzero / (8 * groups);
    has_patches = empty > kEmptyGroups.of(groups);
  }
};

/// A sparse block needs no histogram, because finding its escapes also counts its zeros.
bool try_sparse(Symbols symbols, Content content, BlockWriter& writer) {
  const std::size_t size = symbols.size();
  if (!may_group(size, writer.depth + 1, writer)) return false;
  const Glance glance(symbols);
  const bool patches_count =
      glance.has_patches && size >= kLeastForPatches && !tries_wide_fields(size, content, writer.settings);
  const auto suits = [&](std::size_t zeros) {
    return suits_one_bit_fields(zeros, size, content, writer.settings) ||
           (patches_count && zeros > kManyZeros.of(size));
  };
  if (!suits(glance.zeros)) return false;
  Scratch::Scope scope(writer.scratch);
  const Escapes nonzero = escapes_of(symbols, 1, scope);
  if (!suits(size - nonzero.rest.size())) return false;
  if (nonzero.rest.empty()) {
    writer.head.put_byte(kZeros);
    return true;
  }
  put_or_store(symbols, writer, [&] {
    put_one_bit_fields(nonzero, writer);
    return true;
  });
  return true;
}

void put_block(Symbols symbols, Content content, BlockWriter& writer) {
  if (symbols.empty() || try_sparse(symbols, content, writer)) return;
  put_counted({symbols, counted(symbols, writer)}, content, writer);
}

}  // namespace

void BlockWriter::put(Symbols symbols) {
  if (settings.thorough && settings.coder == kAutoCoder && !decodes_around_holes()) {
    put_smallest_block(symbols, *this);
  } else {
    put_block(symbols, Content::symbols, *this);
  }
}

}  // namespace hutugo
