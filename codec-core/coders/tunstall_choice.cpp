// Chooses a block's dictionary and raw bits. The dictionaries know only 4 or 8 symbols, so larger symbols
// must either be escaped, or be brought into range by storing their low bits raw. This tries more and more
// raw bits, until few symbols are escaped, and estimates the size with each likely dictionary.

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include "coders/tunstall.hpp"
#include "coders/tunstall_family.hpp"

namespace hutugo {
namespace {

/// A dictionary's words are not quite equally likely, which costs about this much more than the entropy.
constexpr Share kWaste{1, 16};
/// This is about what the head takes.
constexpr Cost kCostOfTheHead = 5 * kByte;
/// A block of excesses takes about 8 bytes beyond its entropy. It is charged more, because even a short block
/// takes as long to set up as thousands of symbols take to code.
constexpr Cost kCostOfAnEscapeBlock = 24 * kByte;
/// Escapes are coded twice, which is slow. With more than this share of them, another raw bit is always
/// taken.
constexpr Share kTooManyEscapes{1, 3};
/// With no more than this share of them, another raw bit would cost more than it could save.
constexpr Share kFewEscapes{1, 16};

/// A block's high parts, as the dictionaries with one size of alphabet see them.
class EscapedCounts {
 public:
  /// `counts` has an entry for each high part up to the largest, and their sum is `total`.
  EscapedCounts(std::span<const std::uint32_t> counts, std::uint32_t total, std::size_t alphabet)
      : shift_(std::bit_width(total >> kCountBits)) {
    const std::size_t unescaped = std::min(alphabet - 1, counts.size());
    for (std::size_t symbol = 0; symbol < unescaped; ++symbol) {
      scaled_[symbol] = static_cast<std::int16_t>(counts[symbol] >> shift_);
      total -= counts[symbol];
    }
    scaled_[alphabet - 1] = static_cast<std::int16_t>(total >> shift_);
    if (counts.size() > alphabet) excesses_ = entropy_cost(counts.subspan(unescaped)) + kCostOfAnEscapeBlock;
  }

  /// Returns the information in the high parts, if they came from `source`.
  [[nodiscard]] Cost information(const TunstallSource& source) const {
    std::int32_t sum = 0;
    // Left as a loop, this is vectorised as one multiplication.
#pragma GCC unroll 1
    for (std::size_t symbol = 0; symbol < scaled_.size(); ++symbol)
      sum += scaled_[symbol] * source.costs[symbol];
    return (static_cast<Cost>(sum) << shift_) + excesses_;
  }

 private:
  /// The counts are shifted down until they have no more bits than this.
  static constexpr unsigned kCountBits = 15;

  unsigned shift_;
  std::array<std::int16_t, kLargestTunstallAlphabet> scaled_{};
  Cost excesses_ = 0;
};

struct Choice {
  std::size_t dictionary;
  Cost cost;
};

/// Returns the dictionary that codes the high parts in the fewest bits, and their cost with their excesses.
Choice best_dictionary(std::span<const std::uint32_t> counts, std::uint32_t total) {
  const auto& sources = tunstall_sources();
  const auto candidates = tunstall_candidates(counts[0], total);
  // However skewed the block, a codeword stands for at most kLongestWord symbols. Of the dictionaries that
  // reach this floor, the first is the least skewed, and so has the most words left for the other symbols.
  const Cost floor = total * kBit * coding::kCodewordBits / kLongestWord;
  // A key is a cost with a dictionary's number below it, so the least key is the first of the cheapest.
  std::uint64_t least_key = UINT64_MAX;
  for (const unsigned alphabet : {4, 8}) {
    const auto has_alphabet = [&](std::size_t number) { return sources[number].alphabet == alphabet; };
    if (std::none_of(candidates.begin(), candidates.end(), has_alphabet)) continue;
    const EscapedCounts escaped(counts, total, alphabet);
    for (const std::size_t number : candidates) {
      if (!has_alphabet(number)) continue;
      const Cost information = escaped.information(sources[number]);
      const Cost cost = std::max(information + kWaste.of(information), floor);
      least_key = std::min(least_key, cost * kTunstallFamily + number);
    }
  }
  return {least_key % kTunstallFamily, least_key / kTunstallFamily};
}

}  // namespace

TunstallCode::TunstallCode(const Histogram& histogram) {
  // The extra entry is the partner of the last symbol, if their number is odd.
  std::array<std::uint32_t, 256 + 1> all;
  std::span<std::uint32_t> counts(all.data(), histogram.alphabet);
  std::copy_n(histogram.counts.begin(), counts.size(), counts.begin());
  const std::uint32_t total = std::accumulate(counts.begin(), counts.end(), 0U);
  for (unsigned raw_bits = 0; raw_bits < 8; ++raw_bits) {
    const auto unescaped = counts.first(std::min(kLargestTunstallAlphabet - 1, counts.size()));
    const std::uint32_t escapes = total - std::accumulate(unescaped.begin(), unescaped.end(), 0U);
    if (escapes <= kTooManyEscapes.of(total)) {
      const auto [dictionary, high_parts] = best_dictionary(counts, total);
      const Cost cost = high_parts + total * kBit * raw_bits + kCostOfTheHead;
      if (cost < cost_) {
        cost_ = cost;
        dictionary_ = dictionary;
        raw_bits_ = raw_bits;
      }
    }
    if (escapes <= kFewEscapes.of(total)) break;
    // One more raw bit joins each pair of symbols.
    all[counts.size()] = 0;
    counts = counts.first(ceil_div(counts.size(), 2));
    for (std::size_t i = 0; i < counts.size(); ++i) all[i] = all[2 * i] + all[2 * i + 1];
  }
}

}  // namespace hutugo
