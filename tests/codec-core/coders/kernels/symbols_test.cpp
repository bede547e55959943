#include "coders/kernels/symbols.hpp"

#include <functional>
#include <numeric>
#include <tuple>

#include "codec-core/simd/twins.hpp"
#include "coders/kernels/histogram.hpp"
#include "coders/kernels/planes.hpp"

namespace hutugo::test {
namespace {

const coding::SymbolKernels& symbol_kernels() { return simd::kernels<coding::SymbolKernels>(); }

/// Sizes on both sides of each vector's width, and one that spans the chunks in which symbols are counted and
/// split.
template <class Check>
void for_many_sizes(Check check) {
  for (const std::size_t n :
       {0, 1, 7, 8, 15, 16, 17, 31, 33, 63, 64, 65, 127, 129, 511, 513, 1000, 4096, 4097, 17001}) {
    SCOPED_TRACE(n);
    Arrays arrays(n);
    for (const std::size_t typical : {1, 5, 60}) check(arrays, arrays.residuals(n, typical));
  }
}

TEST(SymbolKernels, CountsMatchTheirTwins) {
  for_many_sizes([](Arrays&, std::span<std::uint8_t> symbols) {
    expect_same_at_every_level([&] {
      std::array<std::uint32_t, 256> counts{};
      const auto& kernels = simd::kernels<coding::HistogramKernels>();
      const unsigned largest = kernels.largest(symbols.data(), symbols.size());
      kernels.count(symbols.data(), symbols.size(), largest + 1, counts.data());
      return std::tuple(largest, counts, symbol_kernels().count_ones(symbols.data(), symbols.size()));
    });
  });
}

TEST(SymbolKernels, OneSymbolOverAndOverOverflowsNoCounter) {
  Arrays arrays(1);
  const auto symbols = arrays.noise(70001);
  for (const std::uint8_t symbol : {0, 1, 15, 16, 31, 32, 63, 255}) {
    std::fill(symbols.begin(), symbols.end(), symbol);
    at_every_level([&] {
      std::array<std::uint32_t, 256> counts{};
      simd::kernels<coding::HistogramKernels>().count(symbols.data(), symbols.size(), symbol + 1,
                                                      counts.data());
      EXPECT_EQ(counts[symbol], symbols.size());
      EXPECT_EQ(std::accumulate(counts.begin(), counts.end(), 0U), symbols.size());
    });
  }
}

TEST(SymbolKernels, MapsMatchTheirTwins) {
  for_many_sizes([](Arrays& arrays, std::span<std::uint8_t> symbols) {
    const std::size_t n = symbols.size();
    const auto table = arrays.noise(256);
    const unsigned shift = arrays.below(8);
    expect_same_at_every_level([&] {
      const auto translated = arrays.noise(n);
      const auto reduced = arrays.noise(n);
      symbol_kernels().translate(symbols.data(), n, table.data(), 256, translated.data());
      symbol_kernels().reduce(symbols.data(), n, shift, table[0], table[1], reduced.data());
      return std::pair(copy_of(translated), copy_of(reduced));
    });
  });
}

TEST(SymbolKernels, TablesOfEverySizeMatchTheirTwins) {
  Arrays arrays(1);
  const auto table = arrays.noise(256);
  for (unsigned alphabet = 1; alphabet <= 256; ++alphabet) {
    SCOPED_TRACE(alphabet);
    const auto symbols = arrays.noise(256);
    for (std::size_t i = 0; i < symbols.size(); ++i) symbols[i] = i % alphabet;
    expect_same_at_every_level([&] {
      const auto all = arrays.noise(256);
      const auto some = arrays.noise(256);
      symbol_kernels().translate(symbols.data(), 256, table.data(), alphabet, all.data());
      symbol_kernels().translate_some(symbols.data(), 256, table[alphabet - 1], table.data(), some.data());
      return std::pair(copy_of(all), copy_of(some));
    });
  }
}

TEST(SymbolKernels, EscapesAreFoundAndAddedBackWhateverTheirShare) {
  for_many_sizes([](Arrays& arrays, std::span<const std::uint8_t> symbols) {
    const std::size_t n = symbols.size();
    for (const std::uint8_t threshold : {0, 1, 4, 128, 129, 255}) {
      expect_same_at_every_level([&] {
        const auto bitmap = arrays.noise(ceil_div(n, 8));
        const auto escapes = arrays.noise(n);
        const std::size_t size =
            symbol_kernels().find_escapes(symbols.data(), n, threshold, bitmap.data(), escapes.data());
        const auto back = arrays.padded(symbols);
        for (std::uint8_t& symbol : back) symbol = symbol < threshold ? symbol : 3;
        symbol_kernels().reduce(escapes.data(), size, 0, 255, -3, escapes.data());
        symbol_kernels().add_escapes(bitmap.data(), n, escapes.data(), back.data());
        EXPECT_TRUE(copy_of(back) == copy_of(symbols));
        return std::pair(copy_of(bitmap), copy_of(escapes.first(size)));
      });
    }
  });
}

TEST(SymbolKernels, PartitionMatchesItsTwinWhereverItsSidesGo) {
  enum Place { kNowhere, kApart, kInPlace };
  for_many_sizes([](Arrays& arrays, std::span<const std::uint8_t> symbols) {
    const std::size_t n = symbols.size();
    const auto threshold = static_cast<std::uint8_t>(n == 0 ? 1 : symbols[n / 2]);
    for (int places = 0; places < kInPlace * 3 + kInPlace; ++places) {
      expect_same_at_every_level([&] {
        std::uint8_t* in = arrays.padded(symbols).data();
        const auto side = [&](int place) {
          return place == kNowhere ? nullptr : place == kApart ? arrays.noise(n).data() : in;
        };
        std::uint8_t* low = side(places / 3);
        std::uint8_t* high = side(places % 3);
        const auto bitmap = arrays.noise(ceil_div(n, 8));
        const std::size_t highs = symbol_kernels().partition(in, n, threshold, bitmap.data(), low, high);
        return std::tuple(highs, copy_of(bitmap), copy_of(std::span(low, low == nullptr ? 0 : n - highs)),
                          copy_of(std::span(high, high == nullptr ? 0 : highs)));
      });
    }
  });
}

TEST(SymbolKernels, MergeMatchesItsTwin) {
  for_many_sizes([](Arrays& arrays, std::span<std::uint8_t> bitmap) {
    const std::size_t n = bitmap.size();
    // The rest of the bitmap has mostly zeros, so this adds every pattern, and a stretch with no ones at all.
    for (std::size_t i = 0; i < n / 16; ++i) bitmap[i] = i < n / 32 ? arrays.below(256) : 0;
    const std::array<const std::uint8_t*, 2> lows = {nullptr, arrays.noise(n).data()};
    const std::array<const std::uint8_t*, 2> highs = {nullptr, arrays.noise(n).data()};
    for (std::size_t kinds = 0; kinds < 4; ++kinds) {
      expect_same_at_every_level([&] {
        const auto out = arrays.noise(n);
        symbol_kernels().merge(bitmap.data(), n, {lows[kinds / 2], 200}, {highs[kinds % 2], 7}, out.data());
        return copy_of(out);
      });
    }
  });
}

TEST(SymbolKernels, FieldsOfEveryWidthMatchTheirTwins) {
  for_many_sizes([](Arrays& arrays, std::span<std::uint8_t> symbols) {
    const std::size_t n = symbols.size();
    const auto table = arrays.noise(256);
    for (unsigned bits = 1; bits <= 8 && n < 2000; ++bits) {
      expect_same_at_every_level([&] {
        const auto fields = arrays.noise(ceil_div(n * bits, 8));
        const auto plain = arrays.noise(n);
        const auto translated = arrays.noise(n);
        symbol_kernels().pack(symbols.data(), n, bits, table[0], fields.data());
        symbol_kernels().unpack(fields.data(), n, bits, nullptr, plain.data());
        symbol_kernels().unpack(fields.data(), n, bits, table.data(), translated.data());
        return std::tuple(copy_of(fields), copy_of(plain), copy_of(translated));
      });
    }
  });
}

void check_planes(Arrays& arrays, std::size_t n, unsigned raw_bits) {
  const auto symbols = arrays.residuals<std::uint16_t>(n, std::size_t{50} << raw_bits);
  expect_same_at_every_level([&] {
    const auto& kernels = simd::kernels<coding::PlaneKernels>();
    const auto coded = arrays.noise(n);
    const auto low = arrays.noise(n);
    const auto high = arrays.noise(n);
    const auto places = arrays.noise<std::uint32_t>(n);
    const auto joined = arrays.noise<std::uint16_t>(n);
    const std::size_t outliers =
        kernels.cut(symbols.data(), n, raw_bits, {coded.data(), low.data(), high.data()}, places.data());
    const unsigned raw = (1U << raw_bits) - 1;
    for (std::uint8_t& byte : low) byte &= raw;
    for (std::uint8_t& byte : high) byte &= raw >> 8;
    kernels.join({coded.data(), low.data(), high.data()}, n, raw_bits, joined.data());
    EXPECT_EQ(std::inner_product(symbols.begin(), symbols.end(), joined.begin(), std::size_t{0}, std::plus(),
                                 std::not_equal_to()),
              outliers);
    return std::tuple(copy_of(coded), copy_of(places.first(outliers)), copy_of(joined));
  });
}

TEST(PlaneKernels, EveryCutMatchesItsTwinAndLosesOnlyTheOutliers) {
  for (const std::size_t n : {0, 1, 15, 17, 31, 33, 63, 65, 1000}) {
    Arrays arrays(n);
    for (unsigned raw_bits = 0; raw_bits < 16; ++raw_bits) check_planes(arrays, n, raw_bits);
  }
}

}  // namespace
}  // namespace hutugo::test
