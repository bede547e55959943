#include <memory>
#include <tuple>

#include "codec-core/simd/twins.hpp"
#include "models/video/kernels/contexts.hpp"
#include "models/video/kernels/fitted.hpp"
#include "models/video/kernels/observations.hpp"
#include "models/video/kernels/predictors.hpp"
#include "models/video/kernels/skewed_transpose.hpp"

namespace hutugo::test {
namespace {

using video::Band;

/// A band of samples that are mostly near each other, and have `shift` low bits clear.
template <class T>
struct Sampled {
  Band band;
  unsigned shift;
  Arrays arrays;
  std::span<T> wave;

  Sampled(Band shape, std::uint64_t seed)
      : band(shape), shift(sizeof(T) == 1 ? 0 : seed % 3 * 2), arrays(seed) {
    wave = arrays.residuals<T>(band.wave_size(), std::size_t{1} << arrays.below(8 * sizeof(T)));
    for (T& sample : wave) sample <<= shift;
  }

  [[nodiscard]] std::size_t size() const { return band.width * band.rows; }

  /// Leaves out the lanes that have no sample.
  [[nodiscard]] std::vector<T> samples_of(std::span<const T> lanes) const {
    std::vector<T> samples;
    video::for_each_sample(band,
                           [&](std::size_t x, std::size_t y) { samples.push_back(lanes[band.place(x, y)]); });
    return samples;
  }

  /// Expects the same symbols at each level, and the samples back from them.
  template <class Predict, class Reconstruct>
  void check(Predict predict, Reconstruct reconstruct) {
    expect_same_at_every_level([&] {
      const auto symbols = arrays.noise<T>(size());
      const auto back = arrays.noise<T>(wave.size());
      predict(symbols.data());
      reconstruct(symbols.data(), back.data());
      EXPECT_TRUE(samples_of(back) == samples_of(wave));
      return copy_of(symbols);
    });
  }
};

/// Bands that are narrower than their slant, about as wide, and wide enough for steps with no edge.
template <class T, class Check>
void for_many_bands(std::initializer_list<std::size_t> skews, Check check) {
  constexpr std::size_t kShapes[][2] = {{1, 1},   {1, 64},  {2, 3},    {3, 33},   {70, 1},
                                        {17, 16}, {64, 64}, {129, 64}, {131, 47}, {203, 64}};
  std::uint64_t seed = 0;
  for (const std::size_t skew : skews) {
    for (const auto& shape : kShapes) {
      SCOPED_TRACE(testing::Message() << shape[0] << "x" << shape[1] << ", skew " << skew);
      Sampled<T> sampled({shape[0], shape[1], skew}, ++seed);
      check(sampled);
    }
  }
}

template <class T>
class BandKernels : public testing::Test {};
using SampleTypes = testing::Types<std::uint8_t, std::uint16_t>;
TYPED_TEST_SUITE(BandKernels, SampleTypes);

TYPED_TEST(BandKernels, GatherAndScatterTouchOnlyTheRows) {
  using T = TypeParam;
  for_many_bands<T>({1, 2}, [](Sampled<T>& sampled) {
    const Band band = sampled.band;
    const std::size_t pitch = band.width * sizeof(T) + sampled.arrays.below(2) * 3;
    // Not padded, so that a sanitizer sees any access outside.
    const auto rows = copy_of(sampled.arrays.noise(pitch * (band.rows - 1) + band.width * sizeof(T)));
    for (const std::size_t first : {std::size_t{0}, pitch * (band.rows - 1)}) {
      const auto stride = static_cast<std::ptrdiff_t>(pitch) * (first == 0 ? 1 : -1);
      expect_same_at_every_level([&] {
        const auto& kernels = simd::kernels<video::TransposeKernels<T>>();
        const auto wave = sampled.arrays.template noise<T>(band.wave_size());
        std::vector<std::uint8_t> scattered = rows;
        kernels.gather(&rows[first], stride, band, wave.data());
        kernels.scatter(sampled.wave.data(), band, &scattered[first], stride);
        return std::pair(copy_of(wave), scattered);
      });
    }
  });
}

TYPED_TEST(BandKernels, DifferencesAndCostsMatchTheirTwins) {
  using T = TypeParam;
  for_many_bands<T>({1, 2}, [](Sampled<T>& sampled) {
    const std::size_t size = sampled.wave.size();
    const auto reference = sampled.arrays.template residuals<T>(size, 9);
    expect_same_at_every_level([&] {
      const auto& kernels = simd::kernels<video::PredictorKernels<T>>();
      const auto less = sampled.arrays.template noise<T>(size);
      const auto back = sampled.arrays.template noise<T>(size);
      kernels.subtract(sampled.wave.data(), reference.data(), size, less.data());
      kernels.add(less.data(), reference.data(), size, back.data());
      EXPECT_TRUE(copy_of(back) == copy_of(sampled.wave));
      std::array<video::PredictorCosts, 2> costs{};
      kernels.weigh(sampled.wave.data(), nullptr, sampled.band, sampled.shift, 5, costs[0]);
      kernels.weigh(sampled.wave.data(), reference.data(), sampled.band, sampled.shift, 7, costs[1]);
      return std::pair(copy_of(less), costs);
    });
  });
}

TYPED_TEST(BandKernels, SimplePredictorsMatchTheirTwinsAndUndoThemselves) {
  using T = TypeParam;
  using Kernels = video::PredictorKernels<T>;
  for_many_bands<T>({1, 2}, [](Sampled<T>& s) {
    for (std::uint8_t number = 0; number < video::kPredictors; ++number) {
      SCOPED_TRACE(int{number});
      const video::Predictor predictor{number};
      s.check(
          [&](T* symbols) {
            simd::kernels<Kernels>().predict(s.wave.data(), s.band, predictor, s.shift, symbols);
          },
          [&](const T* symbols, T* wave) {
            simd::kernels<Kernels>().reconstruct(symbols, s.band, predictor, s.shift, wave);
          });
    }
  });
}

TYPED_TEST(BandKernels, AnyFitMatchesItsTwinAndUndoesItself) {
  using T = TypeParam;
  using Kernels = video::FittedKernels<T>;
  std::size_t turn = 0;
  for_many_bands<T>({2, 2, 2, 2}, [&](Sampled<T>& s) {
    // Small weights, no coarseness and no context source each have quicker loops than the general one.
    const bool general = ++turn % 4 == 0;
    video::Fit fit;
    for (std::int8_t& weight : fit.weights)
      weight = static_cast<std::int8_t>(general ? s.arrays.below(256) : s.arrays.below(129) - 64);
    if (turn % 4 == 1) fit.weights.back() = 0;
    fit.coarseness = sizeof(T) == 2 && general ? s.arrays.below(video::Fit::kWeightBits + 1) : 0;
    const T* source = s.arrays.template noise<T>(s.size()).data();
    s.check(
        [&](T* symbols) {
          simd::kernels<Kernels>().predict(s.wave.data(), s.band, fit, source, s.shift, symbols);
        },
        [&](const T* symbols, T* wave) {
          simd::kernels<Kernels>().reconstruct(symbols, s.band, fit, source, s.shift, wave, {});
        });
  });
}

TYPED_TEST(BandKernels, WeightsAtTheLimitsNeverSaturate) {
  using T = TypeParam;
  using Kernels = video::FittedKernels<T>;
  Sampled<T> s({140, 64, 2}, 3);
  for (T& sample : s.wave) sample = static_cast<T>(255 - s.arrays.below(8) / 7);
  const T* source = s.arrays.template noise<T>(s.size()).data();
  for (const int weight : {-128, -65, -64, 64, 65, 127}) {
    SCOPED_TRACE(weight);
    video::Fit fit;
    fit.weights.fill(static_cast<std::int8_t>(weight));
    s.check(
        [&](T* symbols) { simd::kernels<Kernels>().predict(s.wave.data(), s.band, fit, source, 0, symbols); },
        [&](const T* symbols, T* wave) {
          simd::kernels<Kernels>().reconstruct(symbols, s.band, fit, source, 0, wave, {});
        });
  }
}

TYPED_TEST(BandKernels, ObservationsMatchTheirTwins) {
  using T = TypeParam;
  Arrays arrays(5);
  for (std::uint8_t turn = 0; turn < 3 * video::kPredictors; ++turn) {
    SCOPED_TRACE(int{turn});
    const auto seen = std::make_unique<video::Neighbourhoods<T>>();
    const std::size_t typical = std::size_t{1} << arrays.below(8 * sizeof(T));
    const auto fill = [&](auto& column) {
      const auto values = arrays.residuals<T>(column.size(), typical);
      // Flat areas give observations that say nothing.
      for (std::size_t k = 0; k < column.size(); ++k) column[k] = k % 5 == 0 ? 0 : values[k];
    };
    fill(seen->samples);
    fill(seen->source);
    for (auto& tap : seen->taps) fill(tap);
    const std::size_t count = turn % 2 == 0 ? video::kObservedAtOnce : arrays.below(video::kObservedAtOnce);
    const unsigned shift = sizeof(T) == 1 ? 0 : turn % 5;
    video::Fit fit;
    for (std::int8_t& weight : fit.weights) weight = static_cast<std::int8_t>(arrays.below(256));
    fit.coarseness = sizeof(T) == 1 ? 0 : arrays.below(video::Fit::kWeightBits + 1);
    expect_same_at_every_level([&] {
      const auto& kernels = simd::kernels<video::ObservationKernels<T>>();
      const auto set = std::make_unique<video::Observations>();
      kernels.find_terms(*seen, count, shift, static_cast<video::Predictor>(turn % video::kPredictors), *set);
      video::Products products{};
      kernels.add_products(*set, {.least = 16, .error_weight = 1}, products);
      const std::uint32_t cost = kernels.try_fit(fit, *set);
      kernels.add_products(*set, {.least = 4, .error_weight = 8}, products);
      return std::tuple(set->columns, set->errors, set->rival_cost, set->informative, products, cost);
    });
  }
}

TEST(Bands, KnowWhereEachSampleIsAmongTheSymbols) {
  for_many_bands<std::uint8_t>({1, 2}, [](Sampled<std::uint8_t>& s) {
    std::size_t place = 0;
    video::for_each_sample(
        s.band, [&](std::size_t x, std::size_t y) { ASSERT_EQ(s.band.symbol_place(x, y), place++); });
  });
}

TYPED_TEST(BandKernels, SplitsMatchTheirTwinsAndMayWorkInPlace) {
  using T = TypeParam;
  Arrays arrays(9);
  for (const std::size_t n : {0, 1, 63, 64, 65, 1000, 4096, 9001}) {
    for (unsigned sides = 0; sides < 4; ++sides) {
      SCOPED_TRACE(testing::Message() << n << " symbols, sides " << sides);
      const auto symbols = arrays.noise<T>(n);
      const auto contexts = arrays.noise(n);
      // A long stretch on one side has a quicker path.
      std::fill(contexts.begin() + n / 3, contexts.begin() + n / 2, sides % 2 == 0 ? 0 : 255);
      const auto floor = static_cast<std::uint8_t>(1 + arrays.below(255));
      expect_same_at_every_level([&] {
        const auto low = arrays.padded<T>(symbols);
        const auto low_contexts = arrays.padded<std::uint8_t>(contexts);
        const auto high = arrays.noise<T>(n);
        const auto high_contexts = arrays.noise(n);
        const bool keeps_low = sides % 2 != 0;
        const bool keeps_high = sides / 2 != 0;
        const std::size_t highs = simd::kernels<video::ContextKernels<T>>().split(
            low.data(), low_contexts.data(), n, floor,
            {low.data(), keeps_low ? low_contexts.data() : nullptr},
            {high.data(), keeps_high ? high_contexts.data() : nullptr});
        return std::tuple(copy_of(low.first(n - highs)),
                          copy_of(low_contexts.first(keeps_low ? n - highs : 0)), copy_of(high.first(highs)),
                          copy_of(high_contexts.first(keeps_high ? highs : 0)));
      });
    }
  }
}

TYPED_TEST(BandKernels, ClassesMatchTheirTwinsAndInterleaveAgain) {
  using T = TypeParam;
  std::size_t turn = 0;
  for_many_bands<T>({2, 2}, [&](Sampled<T>& s) {
    video::Classes classes{2 + ++turn % 7, {0, 40, 60, 80, 100, 128, 150, 200}, s.shift};
    const auto symbols = s.arrays.template residuals<T>(s.size(), 3 << s.shift);
    // In a flat area, whole steps belong to the first class.
    if (turn % 2 == 0) std::fill(symbols.begin() + s.size() / 2, symbols.end(), 1);
    const T* source = turn % 3 == 0 ? nullptr : s.arrays.template residuals<T>(s.size(), 20).data();
    expect_same_at_every_level([&] {
      const auto& kernels = simd::kernels<video::ContextKernels<T>>();
      const auto contexts = s.arrays.noise(s.size());
      kernels.measure(symbols.data(), source, s.band, classes.scale, contexts.data());
      std::vector<const T*> next;
      std::vector<const T*> ends;
      for (std::size_t c = 0; c < classes.count; ++c) {
        T* end = s.arrays.template noise<T>(s.size()).data();
        next.push_back(end);
        for (std::size_t i = 0; i < s.size(); ++i) {
          if (contexts[i] >= classes.floors[c] &&
              (c + 1 == classes.count || contexts[i] < classes.floors[c + 1]))
            *end++ = symbols[i];
        }
        ends.push_back(end);
      }
      const auto back = s.arrays.template noise<T>(s.size());
      kernels.interleave(next.data(), classes, source, s.band, back.data());
      EXPECT_TRUE(copy_of(back) == copy_of(symbols));
      EXPECT_TRUE(next == ends);
      return copy_of(contexts);
    });
  });
}

}  // namespace
}  // namespace hutugo::test
