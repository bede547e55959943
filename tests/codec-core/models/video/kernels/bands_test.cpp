#include "codec-core/simd/twins.hpp"
#include "models/video/kernels/contexts.hpp"
#include "models/video/kernels/fitted.hpp"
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
  for_many_bands<T>({2, 2}, [](Sampled<T>& s) {
    video::Fit fit;
    for (std::int8_t& weight : fit.weights) weight = static_cast<std::int8_t>(s.arrays.below(256));
    fit.coarseness = sizeof(T) == 1 ? 0 : s.arrays.below(video::Fit::kWeightBits + 1);
    const T* source = s.arrays.template noise<T>(s.size()).data();
    s.check(
        [&](T* symbols) {
          simd::kernels<Kernels>().predict(s.wave.data(), s.band, fit, source, s.shift, symbols);
        },
        [&](const T* symbols, T* wave) {
          simd::kernels<Kernels>().reconstruct(symbols, s.band, fit, source, s.shift, wave);
        });
  });
}

TYPED_TEST(BandKernels, ClassesMatchTheirTwinsAndInterleaveAgain) {
  using T = TypeParam;
  std::size_t turn = 0;
  for_many_bands<T>({2, 2}, [&](Sampled<T>& s) {
    video::Classes classes{2 + ++turn % 7, {0, 40, 60, 80, 100, 128, 150, 200}, s.shift};
    const auto symbols = s.arrays.template residuals<T>(s.size(), 3 << s.shift);
    const T* source = turn % 3 == 0 ? nullptr : s.arrays.template residuals<T>(s.size(), 20).data();
    expect_same_at_every_level([&] {
      const auto& kernels = simd::kernels<video::ContextKernels<T>>();
      const auto contexts = s.arrays.noise(s.size());
      kernels.measure(symbols.data(), source, s.band, classes.scale, contexts.data());
      std::vector<std::vector<T>> members;
      std::vector<const T*> next;
      std::vector<const T*> ends;
      for (std::size_t c = 0; c < classes.count; ++c) {
        const auto room = s.arrays.template noise<T>(s.size());
        const std::uint8_t highest = c + 1 == classes.count ? 255 : classes.floors[c + 1] - 1;
        members.push_back(copy_of(room.first(kernels.select(symbols.data(), contexts.data(), s.size(),
                                                            classes.floors[c], highest, room.data()))));
        next.push_back(room.data());
        ends.push_back(room.data() + members.back().size());
      }
      const auto back = s.arrays.template noise<T>(s.size());
      kernels.interleave(next.data(), classes, source, s.band, back.data());
      EXPECT_TRUE(copy_of(back) == copy_of(symbols));
      EXPECT_TRUE(next == ends);
      return std::pair(copy_of(contexts), members);
    });
  });
}

}  // namespace
}  // namespace hutugo::test
