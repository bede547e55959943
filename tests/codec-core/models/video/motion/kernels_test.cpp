#include <array>
#include <tuple>
#include <vector>

#include "codec-core/simd/twins.hpp"
#include "models/video/motion/kernels/filters.hpp"
#include "models/video/motion/kernels/matching.hpp"
#include "models/video/motion/kernels/spots.hpp"

namespace hutugo::test {
namespace {

using namespace video;

/// A band of any samples, with a reference and perhaps sources. Lanes that have no sample hold noise.
template <class T>
struct AnyBand {
  explicit AnyBand(Arrays& arrays)
      : band{1 + arrays.below(150), arrays.below(2) == 0 ? kBandRows : 1 + arrays.below(kBandRows), 2} {
    const auto take = [&] {
      return arrays.noise<T>(band.wave_size() + 2 * kWaveMargin).data() + kWaveMargin;
    };
    wave = take();
    spare = {take(), take()};
    T* reference = take();
    for (std::size_t y = 0; y < band.rows; ++y) {
      T* ends[] = {reference + band.place(0, y), reference + band.place(band.width - 1, y)};
      for (T* each : {wave, reference}) {
        (each + band.place(0, y))[-64] = (each + band.place(0, y))[-128] = *ends[0];
        each[band.place(band.width, y)] = *ends[1];
      }
    }
    inputs = {band, reference, {}};
    if (arrays.below(2) == 0) inputs.sources = {take(), take()};
  }

  [[nodiscard]] std::vector<T> samples_of(const T* any) const {
    std::vector<T> all;
    for_each_sample(band, [&](std::size_t x, std::size_t y) { all.push_back(any[band.place(x, y)]); });
    return all;
  }

  Band band;
  T* wave;
  std::array<T*, 2> spare;
  FilterInputs<T> inputs;
};

std::array<Filter, 3> any_filters(Arrays& arrays, std::size_t terms) {
  std::array<Filter, 3> filters{};
  for (Filter& filter : filters) {
    for (std::size_t i = 0; i < terms; ++i) filter[i] = static_cast<std::int8_t>(arrays.below(256));
  }
  return filters;
}

template <class T>
void check_filters(Arrays& arrays) {
  const AnyBand<T> any(arrays);
  const std::array filters = any_filters(arrays, term::kCount);
  const std::span<std::uint8_t> regions = arrays.noise(100);
  for (std::uint8_t& region : regions) region %= filters.size();
  const FilterChoices choices{filters.data(), regions.data(), static_cast<unsigned>(4 + arrays.below(4))};
  const std::span<T> symbols = arrays.noise<T>(any.band.width * any.band.rows);
  expect_same_at_every_level([&] {
    const auto& kernels = simd::kernels<FilterKernels<T>>();
    kernels.predict(any.wave, any.inputs, choices, any.spare[0], symbols.data());
    const std::vector<T> residuals = any.samples_of(any.spare[0]);
    for (T* wave : any.spare) std::fill_n(wave, any.band.wave_size(), 0x5A);
    kernels.reconstruct(symbols.data(), any.inputs, choices, any.spare[0], any.spare[1], {});
    EXPECT_TRUE(any.samples_of(any.spare[0]) == residuals);
    EXPECT_TRUE(any.samples_of(any.spare[1]) == any.samples_of(any.wave));
    return std::pair(copy_of(symbols), residuals);
  });
}

template <class T>
void check_spots(Arrays& arrays) {
  const AnyBand<T> any(arrays);
  const std::size_t terms = any.inputs.sources[0] == nullptr ? term::kSource : term::kCount;
  const std::array filters = any_filters(arrays, terms);
  const auto coarseness = static_cast<unsigned>(arrays.below(8 * sizeof(T)));
  std::vector<SpotPlace> places(1 + arrays.below(kSpotsAtOnce));
  for (SpotPlace& place : places) {
    place = {arrays.below(any.band.steps()) * kBandRows + arrays.below(4) * kRegionLanes, arrays.below(3),
             kRegionLanes - arrays.below(3)};
  }
  expect_same_at_every_level([&] {
    const auto& kernels = simd::kernels<SpotKernels>();
    std::vector<Spot> spots(places.size());
    std::vector<const Spot*> pointers;
    for (std::size_t i = 0; i < spots.size(); ++i) {
      simd::kernels<ObserveKernels<T>>().observe(any.wave, any.inputs, places[i], coarseness, spots[i]);
      pointers.push_back(&spots[i]);
    }
    TermProducts products{};
    kernels.add_products(pointers, terms, products);
    kernels.resize(spots, filters[0], terms);
    kernels.add_products(pointers, terms, products);
    std::array<std::uint32_t, filters.size()> costs{};
    kernels.weigh(spots, filters, terms, costs.data());
    return std::tuple(products, costs, kernels.weigh_median(spots), spots.back().terms, spots.back().sizes);
  });
}

TEST(MotionKernels, FiltersMatchTheirTwinsAndUndoThemselves) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Arrays arrays(seed);
    check_filters<std::uint8_t>(arrays);
    check_filters<std::uint16_t>(arrays);
  }
}

TEST(MotionKernels, SpotsMatchTheirTwins) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Arrays arrays(seed);
    check_spots<std::uint8_t>(arrays);
    check_spots<std::uint16_t>(arrays);
  }
}

TEST(MotionKernels, ComparisonsAndBlendsMatchTheirTwinsAndStayWithinTheirRows) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Arrays arrays(seed);
    const std::size_t bytes = 32 + arrays.below(200);
    const std::size_t rows = 1 + arrays.below(64);
    // These have no padding, so that a sanitizer sees any access beyond them.
    const std::vector<std::uint8_t> a = copy_of(arrays.noise(bytes * rows));
    std::vector<std::uint8_t> b = a;
    for (std::size_t changes = arrays.below(seed % 2 == 0 ? 20 : a.size()); changes != 0; --changes)
      b[arrays.below(b.size())] = arrays.below(256);
    const ConstRows first{a.data(), static_cast<std::ptrdiff_t>(bytes)};
    const ConstRows second{b.data(), first.stride};
    const std::size_t spacing = 1 + arrays.below(8);
    const std::size_t places = bytes - 3 * spacing;
    const std::uint8_t* sought = first[rows - 1] + arrays.below(places);
    const Pattern pattern{{sought[0], sought[spacing], sought[2 * spacing], sought[3 * spacing]}, spacing};
    const std::size_t compared = bytes - arrays.below(32);
    const unsigned x_quarters = seed % 4;
    const unsigned y_quarters = seed / 4 % 4;
    expect_same_at_every_level([&] {
      const auto& kernels = simd::kernels<MatchingKernels>();
      std::vector<std::uint32_t> results(ceil_div(compared, kChangeGrain));
      kernels.note_changes(first, second, compared, rows, results.data());
      results.push_back(kernels.find(second[rows - 1], places, pattern));
      for (const auto& widths : kernels.difference) {
        for (const auto difference : widths) results.push_back(difference(first, second, rows));
      }
      std::vector<std::uint8_t> blended(2 * a.size());
      for (const std::size_t size : {1, 2}) {
        const Blend blend{compared / size - (x_quarters != 0 && compared >= size ? 1 : 0),
                          rows - (y_quarters != 0 ? 1 : 0), x_quarters, y_quarters};
        kernels.blend[size - 1](second, blend, &blended[(size - 1) * a.size()], second.stride);
      }
      return std::pair(results, blended);
    });
  }
}

}  // namespace
}  // namespace hutugo::test
