#include "coders/flat_code.hpp"

#include <algorithm>
#include <span>

#include "coders/cost.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

using coding::kPriceOfABit;
using coding::kStopCount;
using coding::kStops;
using coding::Price;

// ---- Prices ----

/// A codeword for a symbol that does not occur takes about this much of the table.
constexpr Price kPriceOfAFiller = 2 * kPriceOfABit;
/// Unless the codewords grow with the symbols, the encoder must look up each symbol's rank. The time is worth
/// this share of a bit for each symbol, and the table also gets about this many bits longer.
constexpr Share kPriceOfRanks{1, 256};
constexpr std::uint64_t kPriceOfDisorder = 16;

// ---- Lining the symbols up ----

/// Residuals get rarer as they get larger, though not strictly so. It is then enough to sort this many.
constexpr unsigned kAlwaysSorted = 32;
/// The others are sorted too if more than this share of the block would be far out of place.
constexpr Share kMostMisplaced{1, 1024};
/// A count may be wrong by about this share of the block, if it comes from a sample.
constexpr Share kNoise{1, 2048};

/// Returns whether the large symbols are in order. Each is compared with the symbol of half its value, which
/// among residuals is far commoner.
bool large_symbols_decline(const Histogram& histogram) {
  const auto noise = static_cast<std::int32_t>(kNoise.of(histogram.total));
  const auto excess = [&](std::size_t symbol, std::size_t half) {
    return std::max(static_cast<std::int32_t>(histogram.counts[symbol] - histogram.counts[half]) - noise, 0);
  };
  std::uint32_t misplaced = 0;
  for (std::size_t half = kAlwaysSorted / 2; half < ceil_div(histogram.alphabet, 2); ++half)
    misplaced += excess(2 * half, half) + excess(2 * half + 1, half);
  return misplaced <= kMostMisplaced.of(histogram.total);
}

struct Line {
  /// This many of the smallest symbols were sorted. Each of the others has the place of its own value.
  std::size_t sorted;
  /// The places from this one on have only symbols that do not occur.
  std::size_t size;
  /// These are the sorted symbols that occur.
  SymbolsByCount by_count;
  /// Entry i is the sum of the counts before place i.
  std::array<std::uint32_t, 257> before;

  explicit Line(const Histogram& histogram)
      : sorted(large_symbols_decline(histogram) ? kAlwaysSorted : 256),
        by_count(histogram, std::min<std::size_t>(sorted, histogram.alphabet)) {
    const std::size_t present = by_count.size();
    size = histogram.alphabet > sorted ? histogram.alphabet : present;
    std::uint32_t sum = before[0] = 0;
#pragma GCC unroll 4
    for (std::size_t place = 0; place < present; ++place)
      before[place + 1] = sum += by_count.count(present - 1 - place);
    if (size == present) return;
    std::fill(&before[present + 1], &before[sorted + 1], sum);
#pragma GCC unroll 4
    for (std::size_t place = sorted; place < size; ++place)
      before[place + 1] = sum += histogram.counts[place];
  }
};

// ---- The search ----

class Search {
 public:
  Search(const Line& line, coding::TimePrices time) : time_(time) {
    std::size_t last = 0;
    for (; kStops[last].place < line.size; ++last)
      unplaced_[last] = static_cast<std::int32_t>(line.before[line.size] - line.before[kStops[last].place]);
    // Once every symbol is placed, no node may be open.
    for (std::size_t stop = last; stop < kStopCount; ++stop) {
      unplaced_[stop] = 0;
      prices_[stop].fill(coding::kImpossible);
      prices_[stop][0] = static_cast<Price>(kStops[stop].place - line.size) * kPriceOfAFiller;
    }
    simd::kernels<coding::TreeSearchKernels>().search(unplaced_.data(), last, time_, prices_.data());
  }

  /// Makes the cheapest moves from the root, and gives each place its length. Returns nothing if a length
  /// would pass `limit`.
  std::optional<CodeOutline> assign(const Line& line, unsigned limit, std::uint8_t* length_of_place) const {
    std::array<std::uint16_t, 32> leaves{};
    unsigned longest = 0;
    for (std::size_t stop = 0, open = 1, depth = 0; open > 0;) {
      coding::Close best{};
      Price least = coding::kImpossible;
      for (const coding::Close close : kStops[stop].closes()) {
        const Price price = prices_[close.stop][open - 1] +
                            time_.closing(unplaced_[stop] - unplaced_[close.stop], close.bits);
        best = price < least ? close : best;
        least = std::min(price, least);
      }
      if (open < coding::kMostOpen && prices_[stop][open] < least) {
        open *= 2;
        ++depth;
        continue;
      }
      longest = std::max<unsigned>(longest, depth + best.bits);
      if (longest > limit) return std::nullopt;

      leaves[depth + best.bits] += 1U << best.bits;
      stop = best.stop;
      --open;
    }
    // A later group may be shorter than an earlier one. The commoner symbols take the shorter codewords.
    std::size_t place = 0;
    std::uint32_t bits = 0;
    for (unsigned length = 1; length <= longest; ++length) {
      // Every symbol that is still to be placed has a bit at this depth.
      bits += line.before[line.size] - line.before[std::min(place, line.size)];
      std::fill_n(length_of_place + place, kFilledAtOnce, length);
      for (std::size_t i = kFilledAtOnce; i < leaves[length]; i += kFilledAtOnce)
        std::fill_n(length_of_place + place + i, kFilledAtOnce, length);
      place += leaves[length];
    }
    return CodeOutline{place, place, longest, bits};
  }

  /// `assign` writes up to this many bytes past the last length.
  static constexpr std::size_t kFilledAtOnce = 32;

 private:
  coding::TimePrices time_;
  std::array<std::int32_t, kStopCount> unplaced_;
  std::array<coding::StopPrices, kStopCount> prices_;
};

/// Returns whether each symbol may as well take the length of the place with its own number.
bool order_hardly_matters(const Histogram& histogram, const Line& line,
                          std::span<const std::uint8_t> length_of_place) {
  if (line.sorted != kAlwaysSorted || length_of_place.size() < histogram.alphabet) return false;
  std::uint64_t natural = 0;
  std::uint64_t sorted = 0;
  for (std::size_t place = 0; place < std::min(line.sorted, length_of_place.size()); ++place) {
    natural += histogram.counts[place] * length_of_place[place];
    if (place < line.size) sorted += (line.before[place + 1] - line.before[place]) * length_of_place[place];
  }
  return natural <= sorted + kPriceOfRanks.of(histogram.total) + kPriceOfDisorder;
}

}  // namespace

std::optional<CodeOutline> find_flat_lengths(const Histogram& histogram, coding::TimePrices time,
                                             unsigned limit, std::array<std::uint8_t, 256>& lengths) {
  const Line line(histogram);
  std::array<std::uint8_t, 256 + Search::kFilledAtOnce> length_of_place;
  std::optional<CodeOutline> outline = Search(line, time).assign(line, limit, length_of_place.data());
  if (!outline) return outline;
  const std::size_t places = outline->leaves;
  if (order_hardly_matters(histogram, line, {length_of_place.data(), places})) {
    std::copy_n(length_of_place.begin(), places, lengths.begin());
    return outline;
  }
  const std::size_t present = line.by_count.size();
#pragma GCC unroll 4
  for (std::size_t place = 0; place < present; ++place)
    lengths[line.by_count.symbol(present - 1 - place)] = length_of_place[place];
  // The places that follow go to the sorted symbols that do not occur, and then to the unsorted ones.
  std::size_t place = present;
  std::size_t symbol = 0;
  for (const std::size_t end = std::min(places, line.sorted); place < end; ++symbol) {
    const std::uint8_t is_free = histogram.counts[symbol] == 0 ? 1 : 0;
    lengths[symbol] |= length_of_place[place] * is_free;
    place += is_free;
  }
  std::copy_n(&length_of_place[place], places - place, lengths.begin() + place);
  outline->alphabet = std::max<std::size_t>({places, symbol, histogram.alphabet});
  return outline;
}

}  // namespace hutugo
