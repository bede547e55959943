// Chooses a block's dictionary and raw bits. The dictionaries know only 4 or 8 symbols, so larger symbols
// must either be escaped, or be brought into range by storing their low bits raw. This tries more and more
// raw bits, until few symbols are escaped, and estimates the size with each likely dictionary.

#include <algorithm>
#include <numeric>

#include "coders/tunstall.hpp"
#include "coders/tunstall_family.hpp"

namespace hutugo {
namespace {

/// A dictionary's words are not quite equally likely, which costs about this much more than the entropy.
constexpr Share kWaste{1, 16};
/// These are about what the head takes, and what a block of escapes takes beyond its entropy.
constexpr Cost kCostOfTheHead = 5 * kByte;
constexpr Cost kCostOfAnEscapeBlock = 8 * kByte;
/// Escapes are coded twice, which is slow. With more than this share of them, another raw bit is always
/// taken.
constexpr Share kTooManyEscapes{1, 3};
/// With no more than this share of them, another raw bit would cost more than it could save.
constexpr Share kFewEscapes{1, 16};

}  // namespace

TunstallCode::TunstallCode(const Histogram& histogram) {
  std::array<std::uint32_t, 256> counts = histogram.counts;
  std::size_t alphabet = histogram.alphabet;
  const std::uint32_t total = std::accumulate(counts.begin(), counts.end(), 0U);
  for (unsigned raw_bits = 0; raw_bits < 8; ++raw_bits) {
    // For the alphabets of 4 and of 8 symbols, find the counts with all the escapes as one symbol, and the
    // cost of the escapes' own block.
    std::array<std::array<std::uint32_t, kLargestTunstallAlphabet>, 2> gathered{};
    std::array<Cost, 2> escaped{};
    for (const std::size_t size : {4, 8}) {
      auto& own = gathered[size / 8];
      std::copy_n(counts.begin(), size - 1, own.begin());
      own[size - 1] = total - std::accumulate(own.begin(), own.end(), 0U);
      if (alphabet > size)
        escaped[size / 8] = entropy_cost({&counts[size - 1], alphabet - size + 1}) + kCostOfAnEscapeBlock;
    }
    const std::uint32_t escapes = gathered[1].back();
    const auto candidates = tunstall_candidates(counts[0], total);
    const std::size_t weighed = escapes <= kTooManyEscapes.of(total) || raw_bits == 7 ? candidates.size() : 0;
    for (const std::size_t number : std::span(candidates).first(weighed)) {
      const TunstallSource& source = tunstall_sources()[number];
      const std::size_t kind = source.alphabet / 8;
      Cost cost =
          std::inner_product(source.costs.begin(), source.costs.end(), gathered[kind].begin(), escaped[kind]);
      // However skewed the block, a codeword stands for at most kLongestWord symbols.
      cost = std::max(cost + kWaste.of(cost), total * kBit * kCodewordBits / kLongestWord) +
             total * kBit * raw_bits + kCostOfTheHead;
      if (cost < cost_) {
        cost_ = cost;
        dictionary_ = number;
        raw_bits_ = raw_bits;
      }
    }
    if (escapes <= kFewEscapes.of(total)) break;
    // One more raw bit joins each pair of symbols.
    for (std::size_t i = 0; i < 128; ++i) counts[i] = counts[2 * i] + counts[2 * i + 1];
    std::fill(counts.begin() + 128, counts.end(), 0);
    alphabet = ceil_div(alphabet, 2);
  }
}

}  // namespace hutugo
