#include "coders/kernels/symbols.hpp"

#include <numeric>
#include <tuple>

#include "codec-core/simd/twins.hpp"
#include "coders/kernels/histogram.hpp"
#include "coders/kernels/planes.hpp"

namespace hutugo::test {
namespace {

const coding::SymbolKernels& symbol_kernels() { return simd::kernels<coding::SymbolKernels>(); }

/// Sizes on both sides of each vector's width, and one that spans the chunks in which symbols are counted.
template <class Check>
void for_many_sizes(Check check) {
  for (const std::size_t n : {0, 1, 7, 8, 15, 16, 17, 31, 33, 63, 64, 65, 127, 129, 511, 513, 1000, 17001}) {
    SCOPED_TRACE(n);
    Arrays arrays(n);
    for (const std::size_t typical : {1, 5, 60}) check(arrays, arrays.residuals(n, typical));
  }
}

TEST(SymbolKernels, CountsMatchTheirTwins) {
  for_many_sizes([](Arrays&, std::span<std::uint8_t> symbols) {
    expect_same_at_every_level([&] {
      std::array<std::uint32_t, 256> counts{};
      simd::kernels<coding::HistogramKernels>().count(symbols.data(), symbols.size(), counts.data());
      return std::pair(counts, symbol_kernels().count_ones(symbols.data(), symbols.size()));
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
      simd::kernels<coding::HistogramKernels>().count(symbols.data(), symbols.size(), counts.data());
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
      symbol_kernels().append_bits(reduced.data(), n, shift, symbols.data());
      return std::pair(copy_of(translated), copy_of(reduced));
    });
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

TEST(SymbolKernels, EndingsMatchTheirTwins) {
  for_many_sizes([](Arrays& arrays, std::span<const std::uint8_t> symbols) {
    const auto edges = arrays.noise<std::uint16_t>(symbols.size() + 1);
    for (std::uint16_t& edge : edges) edge >>= 1 + edge % 2 * 11;
    expect_same_at_every_level([&] {
      const auto kept = arrays.noise<std::uint16_t>(symbols.size());
      return copy_of(kept.first(symbol_kernels().keep_endings(edges.data(), symbols.size(), 8, kept.data())));
    });
  });
}

void check_planes(Arrays& arrays, std::span<const std::uint8_t> other) {
  const std::size_t n = other.size();
  const unsigned shift = arrays.below(8 * sizeof(std::uint16_t));
  const auto symbols = arrays.residuals<std::uint16_t>(n, std::size_t{50} << shift);
  expect_same_at_every_level([&] {
    const auto& kernels = simd::kernels<coding::PlaneKernels>();
    const auto plane = arrays.noise(n);
    const auto places = arrays.noise<std::uint32_t>(n);
    const auto joined = arrays.noise<std::uint16_t>(n);
    const std::size_t overflows = kernels.extract(symbols.data(), n, shift, plane.data(), places.data());
    kernels.deposit(plane.data(), n, shift, false, joined.data());
    kernels.deposit(other.data(), n, shift / 2, true, joined.data());
    return std::tuple(copy_of(plane), copy_of(places.first(overflows)), copy_of(joined));
  });
}

TEST(PlaneKernels, MatchTheirTwins) { for_many_sizes(check_planes); }

}  // namespace
}  // namespace hutugo::test
