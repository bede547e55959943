#include "codec-core/coders/coded.hpp"
#include "coders/block_form.hpp"

namespace hutugo::test {
namespace {

/// Residuals of some spread, which may be mostly one value, and may be relabelled.
template <class T>
std::span<T> some_symbols(Arrays& arrays, std::size_t most) {
  const std::size_t size = 1 + arrays.below(arrays.below(3) == 0 ? 100 : most);
  const auto symbols =
      arrays.residuals<T>(size, std::size_t{1} << arrays.below(arrays.below(2) == 0 ? 3 : 8 * sizeof(T)));
  const std::size_t zeros = std::array{0, 0, 50, 90, 99, 100}[arrays.below(6)];
  const auto label = static_cast<T>(arrays.below(4) == 0 ? arrays.below(256) : 0);
  for (T& symbol : symbols) symbol = static_cast<T>((arrays.below(100) < zeros ? 0 : symbol) ^ label);
  return symbols;
}

CodingSettings some_settings(Arrays& arrays) {
  return {kMainCoders[arrays.below(4)], arrays.below(2) == 0 ? Effort::fast : Effort::best, -1,
          arrays.below(4) == 0};
}

template <class T>
class Blocks : public testing::Test {};
using SymbolTypes = testing::Types<std::uint8_t, std::uint16_t>;
TYPED_TEST_SUITE(Blocks, SymbolTypes);

TYPED_TEST(Blocks, ComeBackAndAreTheSameBytesAtEveryLevel) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Arrays arrays(seed);
    const auto symbols = some_symbols<TypeParam>(arrays, 12000);
    const CodingSettings settings = some_settings(arrays);
    expect_same_at_every_level([&] {
      Coded result = coded(symbols, settings);
      EXPECT_TRUE(result.block<TypeParam>(symbols.size()) == copy_of(symbols));
      return result;
    });
  }
}

TYPED_TEST(Blocks, ASpoiledOneIsRefusedOrReadAlikeAtEveryLevel) {
  int refused = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Arrays arrays(seed);
    const auto symbols = some_symbols<TypeParam>(arrays, 5000);
    const Coded whole = coded(symbols, some_settings(arrays));
    for (int trial = 0; trial < 10; ++trial) {
      const Coded spoiled = whole.spoiled(arrays);
      expect_same_at_every_level([&] {
        try {
          return spoiled.block<TypeParam>(symbols.size());
        } catch (const Error&) {
          ++refused;
          return std::vector<TypeParam>();
        }
      });
    }
  }
  EXPECT_GT(refused, 200);
}

TYPED_TEST(Blocks, TunstallMarksWhatAHoleTookAndGetsTheRestRight) {
  using T = TypeParam;
  std::size_t all = 0;
  std::size_t all_lost = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    Arrays arrays(seed);
    const auto symbols = arrays.residuals<T>(20000, 1 + seed * seed / 20);
    Coded damaged = coded(symbols, {kTunstallCoder, Effort::fast, -1, true});
    const std::size_t begin = arrays.below(damaged.body.size() * 3 / 4);
    const std::array<Hole, 1> holes = {{{begin, begin + 100}}};
    std::fill_n(&damaged.body[begin], 100, 0xFF);
    const auto back = arrays.noise<T>(symbols.size());
    const auto lost = arrays.noise(symbols.size());
    damaged.open([&](BlockReader& reader) { reader.get(back, lost); }, holes);
    for (std::size_t i = 0; i < symbols.size(); ++i) ASSERT_EQ(back[i], lost[i] != 0 ? 0 : symbols[i]) << i;
    all += symbols.size();
    all_lost += std::count(lost.begin(), lost.end(), 1);
  }
  EXPECT_GT(all_lost, 0U);
  EXPECT_LT(all_lost, all / 20);
}

TEST(CoderTraits, ExactlyTheCodersThatClaimToDecodeAroundHolesDo) {
  Arrays arrays(1);
  const auto symbols = arrays.residuals(20000, 2);
  std::vector<std::uint8_t> numbers = {kAutoCoder};
  for (const Coder& coder : coders()) numbers.push_back(coder.number);
  for (const std::uint8_t number : numbers) {
    const Coded whole = coded(symbols, {number, Effort::fast, -1, true});
    const std::array<Hole, 1> holes = {{{whole.body.size() / 2, whole.body.size() / 2 + 10}}};
    const auto back = arrays.noise(symbols.size());
    const auto lost = arrays.noise(symbols.size());
    bool decoded = true;
    try {
      whole.open([&](BlockReader& reader) { reader.get(back, lost); }, holes);
      // A coder that merely ignored the hole would mark nothing as lost.
      EXPECT_GT(std::count(lost.begin(), lost.end(), 1), 0) << "coder " << int{number};
    } catch (const Error&) {
      decoded = false;
    }
    EXPECT_EQ(decoded, traits_of(number).decodes_around_holes) << "coder " << int{number};
  }
}

TEST(BlockForms, TheLargestBlockComesBack) {
  Arrays arrays(1);
  const auto symbols = arrays.residuals(kMaxBlock, 2);
  for (const std::uint8_t coder : kMainCoders) {
    EXPECT_TRUE(coded(symbols, {coder}).block<std::uint8_t>(kMaxBlock) == copy_of(symbols));
  }
}

TEST(BlockForms, NoiseGrowsByOneByteAndIsScrambled) {
  Arrays arrays(2);
  const auto symbols = arrays.noise(5000);
  for (const std::uint8_t coder : kMainCoders) {
    const Coded result = coded(symbols, {coder});
    EXPECT_EQ(result.size(), symbols.size() + 1);
    EXPECT_FALSE(result.body == copy_of(symbols));
  }
}

TEST(BlockForms, EveryCoderGoesBelowOneBitASymbolAndIsTheOnlyOneUsed) {
  Arrays arrays(3);
  const auto symbols = arrays.residuals(40000, 2);
  for (std::uint8_t& symbol : symbols) symbol = arrays.below(30) == 0 ? symbol : 0;
  for (const std::uint8_t coder : {kHuffmanCoder, kTunstallCoder, kGolombCoder}) {
    const Coded result = coded(symbols, {coder});
    EXPECT_LT(result.size() * 8, symbols.size() / 2);
    const BlockCounts counts =
        result.open([&](BlockReader& reader) { reader.get(arrays.noise(symbols.size())); });
    for (std::size_t other = 0; other < kCoderNumbers; ++other)
      EXPECT_EQ(counts.coded[other].blocks != 0, other == coder);
  }
}

TEST(BlockForms, APatchOfZerosInNoiseCostsNextToNothing) {
  Arrays arrays(4);
  const auto symbols = arrays.residuals(40000, 6);
  const auto noisy = symbols.first(25000);
  std::fill(symbols.begin() + noisy.size(), symbols.end(), 0);
  const Coded result = coded(symbols, {});
  EXPECT_LT(result.size(), coded(noisy, {}).size() * 105 / 100);
  EXPECT_TRUE(result.block<std::uint8_t>(symbols.size()) == copy_of(symbols));
}

TEST(BlockForms, EndlessNestingAndUnknownFormsAreRefused) {
  const auto status_of = [](const Coded& made) {
    try {
      static_cast<void>(made.block<std::uint8_t>(100));
    } catch (const Error& error) {
      return error.status();
    }
    return HUTUGO_OK;
  };
  Coded nested{{kZeros}, {}};
  for (unsigned depth = 0; depth <= Nesting::kDeepest; ++depth) {
    EXPECT_EQ(status_of(nested), HUTUGO_OK);
    nested.head.insert(nested.head.begin(), {kRanked, 0, 5});
  }
  EXPECT_EQ(status_of(nested), HUTUGO_ERROR_DAMAGED);
  EXPECT_EQ(status_of({{kCoded + 31}, {}}), HUTUGO_ERROR_UNSUPPORTED);
  EXPECT_EQ(status_of({{kGrouped + 3}, {}}), HUTUGO_ERROR_UNSUPPORTED);
}

}  // namespace
}  // namespace hutugo::test
