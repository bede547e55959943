// The shortcuts by which `auto` saves time: sampled histograms, flat codes, and ranks that are looked up
// late.

#include "coders/flat_code.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "codec-core/coders/coded.hpp"
#include "coders/huffman.hpp"

namespace hutugo::test {
namespace {

constexpr auto kFlat = HuffmanCode::Shape::flat;

/// Residuals under one of the labellings that lead to different orders of symbols and ways of finding ranks.
std::span<std::uint8_t> relabelled_residuals(Arrays& arrays, std::size_t size) {
  const auto symbols = arrays.residuals(size, 1 + arrays.below(arrays.below(2) == 0 ? 3 : 30));
  const std::size_t kind = arrays.below(7);
  const std::size_t most = arrays.below(2) == 0 ? 255 : 1 + arrays.below(255);
  for (std::uint8_t& symbol : symbols) {
    const unsigned s = std::min<unsigned>(symbol, most);
    const unsigned without_zigzag = s % 2 == 0 ? s / 2 : ~(s / 2);
    symbol = std::array{s, s ^ 1, s < 6 ? s : s ^ 7, s * 2, without_zigzag, s + 100, s * 37}[kind];
  }
  return symbols;
}

void expect_complete_code_for(const Histogram& histogram, const HuffmanCode& code) {
  std::uint32_t kraft_sum = 0;
  for (const unsigned length : code.lengths()) {
    ASSERT_LE(length, HuffmanCode::kLongest);
    if (length != 0) kraft_sum += 1U << (HuffmanCode::kLongest - length);
  }
  EXPECT_EQ(kraft_sum, 1U << HuffmanCode::kLongest);
  ASSERT_GE(code.lengths().size(), histogram.alphabet);
  for (std::size_t symbol = 0; symbol < histogram.alphabet; ++symbol)
    EXPECT_TRUE(histogram.counts[symbol] == 0 || code.lengths()[symbol] != 0) << symbol;
}

TEST(FlatCode, IsCompleteAndHasEverySymbolWhateverTheCounts) {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    Arrays arrays(seed);
    Histogram histogram{{}, static_cast<unsigned>(2 + seed % 255), 0};
    const std::size_t one_in = 1 + arrays.below(4) * arrays.below(20);
    for (std::uint32_t& count : std::span(histogram.counts).first(histogram.alphabet))
      count = arrays.below(one_in) == 0 ? 1U << arrays.below(11) : 0;
    ++histogram.counts[arrays.below(histogram.alphabet - 1)];
    ++histogram.counts[histogram.alphabet - 1];
    histogram.total = std::accumulate(histogram.counts.begin(), histogram.counts.end(), 0U);
    expect_complete_code_for(histogram, HuffmanCode(histogram, kFlat));
  }
}

TEST(FlatCode, StaysWithinTheLimitForSteepCounts) {
  Histogram histogram{{}, 256, 0};
  for (std::size_t symbol = 0; symbol < 256; ++symbol)
    histogram.total += histogram.counts[symbol] = symbol < 16 ? 250000 >> symbol : 1;
  expect_complete_code_for(histogram, HuffmanCode(histogram, kFlat));
  std::array<std::uint8_t, 256> lengths{};
  EXPECT_FALSE(find_flat_lengths(histogram, {0, 0}, 12, lengths));
  EXPECT_EQ(std::count(lengths.begin(), lengths.end(), 0), 256);
}

TEST(FlatCode, ComesBackAndIsWithinASixteenthOfABitOfHuffmansCode) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Arrays arrays(seed);
    const auto symbols = relabelled_residuals(arrays, 5000);
    const Histogram histogram = histogram_of(symbols);
    const auto written_as = [&](HuffmanCode::Shape shape) {
      return written({}, [&](BlockWriter& writer) {
        writer.head.put_byte(32 + kHuffmanCoder);
        HuffmanCode(histogram, shape).encode(symbols, writer);
      });
    };
    expect_same_at_every_level([&] {
      Coded flat = written_as(kFlat);
      EXPECT_TRUE(flat.block<std::uint8_t>(symbols.size()) == copy_of(symbols));
      EXPECT_LT(flat.size(), written_as(HuffmanCode::Shape::optimal).size() + symbols.size() / 16 / 8);
      return flat;
    });
  }
}

TEST(EstimatedHistogram, SumsToTheSizeAndCountsEverySymbolThatOccurs) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Arrays arrays(seed);
    const auto symbols = relabelled_residuals(arrays, seed == 0 ? kMaxBlock : 8000 + arrays.below(30000));
    Scratch scratch;
    const Histogram exact = histogram_of(symbols);
    const Histogram estimate = estimated_histogram_of(symbols, 2000, scratch);
    EXPECT_EQ(estimate.alphabet, exact.alphabet);
    EXPECT_EQ(std::accumulate(estimate.counts.begin(), estimate.counts.end(), 0U), symbols.size());
    for (std::size_t symbol = 0; symbol < 256; ++symbol) {
      EXPECT_TRUE(exact.counts[symbol] == 0 || estimate.counts[symbol] != 0) << symbol;
      EXPECT_NEAR(estimate.counts[symbol], exact.counts[symbol], static_cast<double>(symbols.size()) / 16);
    }
  }
}

TEST(EstimatedHistogram, OneSymbolThatTheSampleMissesComesBackWhereverItIs) {
  Arrays arrays(1);
  for (const std::uint8_t coder : kMainCoders) {
    for (const std::size_t others : {1, 4}) {
      const auto symbols = arrays.noise(20001);
      for (std::uint8_t& symbol : symbols) symbol = 7 + symbol % others;
      for (const std::size_t place : {0, 10000, 19999, 20000}) {
        for (const std::uint8_t stray : {0, 200}) {
          const std::uint8_t usual = std::exchange(symbols[place], stray);
          EXPECT_TRUE(coded(symbols, {coder}).block<std::uint8_t>(symbols.size()) == copy_of(symbols));
          symbols[place] = usual;
        }
      }
    }
  }
}

TEST(EstimatedHistogram, ALongBlockOfOneValueStillTakesTwoBytes) {
  Arrays arrays(1);
  const auto symbols = arrays.noise(50000);
  for (const std::uint8_t value : {0, 1, 255}) {
    std::fill(symbols.begin(), symbols.end(), value);
    for (const bool resilient : {false, true})
      EXPECT_LE(coded(symbols, {kTunstallCoder, Effort::fast, -1, resilient}).size(), 2U);
  }
}

}  // namespace
}  // namespace hutugo::test
