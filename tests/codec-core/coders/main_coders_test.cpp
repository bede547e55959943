#include <hutugo/codes/golomb.hpp>

#include <cmath>
#include <queue>

#include "codec-core/coders/coded.hpp"
#include "coders/bitmap_tree.hpp"
#include "coders/golomb.hpp"
#include "coders/huffman.hpp"
#include "coders/tunstall.hpp"

namespace hutugo::test {
namespace {

Histogram counted(std::span<const std::uint8_t> symbols) {
  Histogram histogram{};
  for (const unsigned symbol : symbols) {
    ++histogram.counts[symbol];
    histogram.alphabet = std::max(histogram.alphabet, symbol + 1);
  }
  histogram.total = symbols.size();
  return histogram;
}

std::span<std::uint8_t> geometric(Arrays& arrays, std::size_t size, double mean) {
  const auto symbols = arrays.noise(size);
  for (std::uint8_t& symbol : symbols) {
    const double uniform = static_cast<double>(1 + arrays.below(1 << 30)) / (1 << 30);
    symbol = static_cast<std::uint8_t>(std::min(255.0, std::log(uniform) / std::log(mean / (1 + mean))));
  }
  return symbols;
}

double kraft_sum(std::span<const std::uint8_t> lengths) {
  double sum = 0;
  for (const int length : lengths) sum += length == 0 ? 0 : std::ldexp(1, -length);
  return sum;
}

TEST(BitmapTree, LaysOutTheExampleOfTheFormatsPage) {
  Arrays arrays(1);
  constexpr std::array<std::uint8_t, 3> kLengths = {1, 2, 2};
  constexpr std::array<std::uint8_t, 5> kMessage = {0, 2, 0, 1, 2};
  const Coded result = written({}, [&](BlockWriter& writer) {
    BitmapTree(kLengths).write(arrays.padded<std::uint8_t>(kMessage), {}, writer.scratch, writer.body);
  });
  EXPECT_EQ(result.body, (std::vector<std::uint8_t>{0x1A, 0x05}));
}

TEST(HuffmanCoder, SpendsAsFewBitsAsMergingTheTwoRarestDoes) {
  for (std::uint64_t seed = 1; seed < 60; ++seed) {
    Arrays arrays(seed);
    const Histogram histogram = counted(arrays.residuals(3000, seed));
    const HuffmanCode code(histogram);
    std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> weights;
    std::uint64_t spent = 0;
    for (std::size_t symbol = 0; symbol < histogram.alphabet; ++symbol) {
      if (histogram.counts[symbol] != 0) weights.push(histogram.counts[symbol]);
      spent += std::uint64_t{histogram.counts[symbol]} * code.lengths()[symbol];
    }
    std::uint64_t least = 0;
    while (weights.size() > 1) {
      std::uint64_t both = 0;
      for (int i = 0; i < 2; ++i, weights.pop()) both += weights.top();
      weights.push(both);
      least += both;
    }
    EXPECT_EQ(spent, least) << seed;
  }
}

TEST(HuffmanCoder, KeepsFibonacciCountsWithinItsLimit) {
  std::vector<std::uint8_t> message;
  for (std::size_t symbol = 0, count = 1, next = 1; symbol < 25;
       ++symbol, count = std::exchange(next, count + next)) {
    message.insert(message.end(), count, symbol * 10);
  }
  Arrays arrays(1);
  const auto symbols = arrays.padded<std::uint8_t>(message);
  const HuffmanCode code(counted(symbols));
  EXPECT_EQ(*std::max_element(code.lengths().begin(), code.lengths().end()), HuffmanCode::kLongest);
  EXPECT_EQ(kraft_sum(code.lengths()), 1);
  EXPECT_TRUE(coded(symbols, {kHuffmanCoder}).block<std::uint8_t>(message.size()) == message);
}

TEST(GolombCoder, EveryMGivesACompleteBoundedCodeThatRoundTrips) {
  Arrays arrays(1);
  const auto symbols = arrays.noise(2000);
  for (unsigned m = 1; m <= GolombCode::kLargestM; ++m) {
    SCOPED_TRACE(m);
    const auto& lengths = GolombCode::lengths(m);
    EXPECT_EQ(kraft_sum(lengths), 1);
    EXPECT_LE(*std::max_element(lengths.begin(), lengths.end()), BitmapTree::kDeepest);
    const Coded result = written({}, [&](BlockWriter& writer) {
      writer.head.put_byte(32 + kGolombCoder);
      writer.body.put_byte(m);
      BitmapTree(lengths).write(symbols, {}, writer.scratch, writer.body);
    });
    EXPECT_TRUE(result.block<std::uint8_t>(symbols.size()) == copy_of(symbols));
  }
}

TEST(GolombCoder, FindsAnMThatIsNoPowerOfTwo) {
  Arrays arrays(1);
  EXPECT_EQ(GolombCode(counted(geometric(arrays, 50000, 3.9))).m(), 3U);
  EXPECT_EQ(GolombCode(counted(geometric(arrays, 50000, 6.7))).m(), 5U);
}

TEST(TunstallCoder, AMessageMayEndAnywhereInAWord) {
  Arrays arrays(1);
  const auto symbols = geometric(arrays, 4200, 0.7);
  for (const std::size_t least : {200, 2030, 4080}) {
    for (std::size_t size = least; size < least + 40; ++size) {
      const Coded result = coded(symbols.first(size), {kTunstallCoder, Effort::fast, -1, true});
      EXPECT_EQ(result.head[0], 32 + kTunstallCoder);
      EXPECT_TRUE(result.block<std::uint8_t>(size) == copy_of(symbols.first(size))) << size;
    }
  }
}

TEST(MainCoders, ComeNearTheEntropyOfResiduals) {
  Arrays arrays(1);
  for (const double mean : {0.2, 1.0, 3.0, 20.0}) {
    const auto symbols = geometric(arrays, 200000, mean);
    const double entropy = ((1 + mean) * std::log2(1 + mean) - mean * std::log2(mean)) * 200000 / 8;
    const auto waste = [&](std::uint8_t coder) {
      return static_cast<double>(coded(symbols, {coder}).size()) / entropy;
    };
    EXPECT_LT(waste(kAutoCoder), 1.04) << mean;
    EXPECT_LT(waste(kHuffmanCoder), 1.04) << mean;
    EXPECT_LT(waste(kTunstallCoder), 1.2) << mean;
    EXPECT_LT(waste(kGolombCoder), 1.2) << mean;
  }
}

}  // namespace
}  // namespace hutugo::test
