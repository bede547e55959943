// Lists of values, and the tables that are made from them.

#include <algorithm>
#include <numeric>
#include <set>

#include "codec-core/models/video/value_map/sparse_clip.hpp"
#include "models/video/value_map/rank_table.hpp"
#include "models/video/value_map/value_list.hpp"

namespace hutugo::test {
namespace {

using namespace value_map;
using Numbers = std::vector<std::uint32_t>;

/// Some are scattered over the whole range, and some are evenly spaced with a few left out or moved.
Numbers any_numbers(Random& random, unsigned bits) {
  const std::uint64_t range = std::uint64_t{1} << bits;
  std::set<std::uint32_t> numbers;
  for (std::size_t part = random() % 4; part < 4; ++part) {
    const std::uint64_t spacing = 1 + random() % (range >> random() % bits);
    std::uint64_t next = random() % 3 == 0 ? random() % 2 * (range - 1) : random();
    for (std::size_t i = random() % 200; i < 200; ++i) {
      numbers.insert(static_cast<std::uint32_t>(next % range));
      next += random() % 8 != 0 ? spacing : spacing * (random() % 5) + random() % 3;
    }
  }
  return {numbers.begin(), numbers.end()};
}

Bytes written(const Numbers& numbers) {
  ByteWriter out;
  write_list(numbers, out);
  return {out.bytes().begin(), out.bytes().end()};
}

TEST(ValueList, AnyRisingNumbersComeBack) {
  Random random(1);
  Numbers back;
  for (unsigned trial = 0; trial < 1000; ++trial) {
    const unsigned bits = std::array{10U, 16U, 32U}[trial % 3];
    Numbers numbers = trial == 2 ? Numbers{0, UINT32_MAX} : any_numbers(random, bits);
    if (trial == 1) {
      numbers.resize(kLongestList);
      std::iota(numbers.begin(), numbers.end(), 0U);
    }
    const Bytes bytes = written(numbers);
    ByteReader in(bytes);
    read_list(in, bits, back);
    ASSERT_EQ(back, numbers) << trial;
    ASSERT_EQ(in.remaining(), 0U);
  }
}

TEST(ValueList, LinesAndCurvesAreShort) {
  const auto size_for = [](const Curve& curve, unsigned bits) {
    std::set<std::uint32_t> numbers;
    for (unsigned byte = 0; byte < 256; ++byte) numbers.insert(curve(byte, bits));
    return written({numbers.begin(), numbers.end()}).size();
  };
  EXPECT_LE(size_for(repeated, 16), 10U);
  EXPECT_LE(size_for(through_gamma, 16), 190U);
  EXPECT_LE(size_for(as_float, 32), 190U);
}

TEST(ValueList, AnyBytesAreRefusedOrGiveRisingNumbersThatFit) {
  Random random(2);
  Numbers numbers;
  std::size_t refused = 0;
  constexpr std::size_t kTrials = 4000;
  for (std::size_t trial = 0; trial < kTrials; ++trial) {
    const unsigned bits = trial % 2 == 0 ? 16 : 32;
    Bytes bytes = written(any_numbers(random, bits));
    bytes[random() % bytes.size()] ^= 1U << random() % 8;
    if (trial % 16 == 0) bytes.resize(random() % bytes.size());
    try {
      ByteReader in(bytes);
      read_list(in, bits, numbers);
    } catch (const Error& error) {
      ASSERT_EQ(error.status(), HUTUGO_ERROR_DAMAGED);
      ++refused;
      continue;
    }
    ASSERT_EQ(std::ranges::adjacent_find(numbers, std::greater_equal()), numbers.end()) << trial;
    ASSERT_LT(numbers.back(), std::uint64_t{1} << bits);
  }
  EXPECT_GT(std::min(refused, kTrials - refused), kTrials / 20);
}

TEST(RankTable, GivesTheLastValueThatIsNotAboveASample) {
  Random random(3);
  Scratch scratch;
  RankTable table;
  for (unsigned trial = 0; trial < 60; ++trial) {
    Map map{trial % 2 == 0 ? 16U : 32U, trial % 4 < 2, {}};
    map.ordinals = any_numbers(random, map.bits);
    table.build(map);
    constexpr std::size_t kCount = 300;
    std::array<std::uint16_t, kCount> high{};
    std::array<std::uint16_t, kCount> low{};
    for (std::size_t i = 0; i < kCount; ++i) {
      const auto value = static_cast<std::uint32_t>(i < 2        ? i
                                                    : i % 2 == 0 ? random()
                                                                 : map.value(random() % map.ordinals.size()));
      high[i] = static_cast<std::uint16_t>(map.bits == 32 ? value >> 16 : value);
      low[i] = static_cast<std::uint16_t>(value);
    }
    const Samples samples{high.data(), map.bits == 32 ? low.data() : nullptr};
    std::array<std::uint16_t, kCount> ranks{};
    table.look_up(samples, kCount, ranks.data(), scratch);
    for (std::size_t i = 0; i < kCount; ++i) {
      const auto not_above =
          std::ranges::upper_bound(map.ordinals, map.ordinal_of(samples[i])) - map.ordinals.begin();
      ASSERT_EQ(ranks[i], std::max<std::ptrdiff_t>(not_above - 1, 0)) << trial;
    }
  }
}

}  // namespace
}  // namespace hutugo::test
