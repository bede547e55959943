#include "coders/kernels/sorting.hpp"

#include <algorithm>

#include "codec-core/simd/twins.hpp"
#include "coders/kernels/tree_search.hpp"

namespace hutugo::test {
namespace {

const coding::SortingKernels& sorting_kernels() { return simd::kernels<coding::SortingKernels>(); }

/// Every alphabet, full and sparse, with a value from 1 to `largest` for each symbol that is present.
template <class T, class Check>
void for_every_alphabet(std::size_t largest, Check check) {
  for (std::size_t alphabet = 1; alphabet <= 256; ++alphabet) {
    SCOPED_TRACE(alphabet);
    Arrays arrays(alphabet);
    for (const std::size_t one_in : {1, 2, 9}) {
      const std::span<T> values = arrays.noise<T>(256);
      for (std::size_t symbol = 0; symbol < values.size(); ++symbol)
        values[symbol] = symbol < alphabet && arrays.below(one_in) == 0 ? 1 + arrays.below(largest) : 0;
      check(arrays, values.first(alphabet));
    }
  }
}

TEST(SortingKernels, SortingByCountMatchesItsTwin) {
  for (const std::size_t largest : {3, (1 << 23) - 1}) {
    for_every_alphabet<std::uint32_t>(largest, [](Arrays& arrays, std::span<std::uint32_t> counts) {
      expect_same_at_every_level([&] {
        const auto keys = arrays.noise<std::uint32_t>(256);
        const std::size_t size = sorting_kernels().sort_by_count(counts.data(), counts.size(), keys.data());
        EXPECT_EQ(size, counts.size() - std::count(counts.begin(), counts.end(), 0));
        EXPECT_TRUE(std::is_sorted(keys.begin(), keys.begin() + size));
        return copy_of(keys.first(size));
      });
    });
  }
}

TEST(SortingKernels, EndsOfRunsMatchTheirTwins) {
  for (const std::size_t longest : {2, 24}) {
    for_every_alphabet<std::uint8_t>(longest, [](Arrays& arrays, std::span<std::uint8_t> lengths) {
      expect_same_at_every_level([&] {
        const auto padded = arrays.noise(256 + 64);
        std::fill_n(std::copy(lengths.begin(), lengths.end(), padded.begin()), 64, 0);
        const auto ends = arrays.noise(256);
        return copy_of(
            ends.first(sorting_kernels().find_run_ends(padded.data(), lengths.size(), ends.data())));
      });
    });
  }
}

TEST(TreeSearchKernels, PricesMatchTheirTwinsUpToTheLargestBlock) {
  for (std::size_t last = 1; last < coding::kStopCount; ++last) {
    SCOPED_TRACE(last);
    Arrays arrays(last);
    std::array<std::int32_t, coding::kStopCount> unplaced{};
    for (std::size_t stop = last; stop-- > 0;)
      unplaced[stop] =
          unplaced[stop + 1] + static_cast<std::int32_t>(((1 << 19) / last) >> (last % 3 * arrays.below(8)));
    expect_same_at_every_level([&] {
      std::array<coding::StopPrices, coding::kStopCount> prices{};
      for (coding::StopPrices& stop : prices) std::fill(stop.begin() + 1, stop.end(), coding::kImpossible);
      simd::kernels<coding::TreeSearchKernels>().search(unplaced.data(), last, {2, 1000}, prices.data());
      EXPECT_LT(prices[0][1], coding::kImpossible);
      return prices;
    });
  }
}

}  // namespace
}  // namespace hutugo::test
