#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numeric>
#include <type_traits>

#include "models/video/kernels/observations.hpp"
#include "simd/level.hpp"

namespace hutugo::video {
namespace {

using std::int16_t;
using std::size_t;

template <class T>
void find_terms(const Neighbourhoods<T>& seen, size_t count, unsigned shift, Predictor rival,
                Observations& set) {
  set = {};
  for (size_t k = 0; k < count; ++k) {
    const auto tap = [&](size_t i) -> T { return seen.taps[i][k] >> shift; };
    const auto guess = [&](Predictor predictor) {
      return predict<T>(predictor, tap(0), tap(1), tap(2), kMiddle<T> >> shift);
    };
    const T sample = seen.samples[k] >> shift;
    const T median = guess(Predictor::median);
    for (size_t i = 0; i < kTaps.size(); ++i) set.columns[i][k] = static_cast<int16_t>(tap(i) - median);
    set.columns[kTaps.size()][k] = static_cast<int16_t>(unzigzag<std::uint16_t>(seen.source[k]));
    set.columns[Observations::kFromMedian][k] = set.errors[k] = static_cast<int16_t>(sample - median);

    const auto from_rival = int16_t{static_cast<std::make_signed_t<T>>(sample - guess(rival))};
    set.rival_cost += error_cost(from_rival);
    int any = from_rival;
    for (size_t i = 0; i < Observations::kFromMedian; ++i) any |= set.columns[i][k];
    set.informative += any != 0 ? 1 : 0;
  }
}

void add_products(const Observations& set, Sizing sizing, Products& sums) {
  for (size_t k = 0; k < kObservedAtOnce; ++k) {
    int size = sizing.least + sizing.error_weight * std::abs(set.errors[k]);
    for (size_t i = 0; i < kSizingTerms; ++i) size += std::abs(set.columns[i][k]);
    const float share = float{kObservationUnit} / static_cast<float>(size);
    std::array<std::int64_t, Observations::kFromMedian + 1> scaled{};
    for (size_t i = 0; i < scaled.size(); ++i) {
      scaled[i] = std::clamp<std::int64_t>(std::lrint(static_cast<float>(set.columns[i][k]) * share),
                                           -kLargestScaled, kLargestScaled);
    }
    for (size_t i = 0; i < sums.size(); ++i) {
      for (size_t j = i; j < scaled.size(); ++j) sums[i][j] += scaled[i] * scaled[j];
    }
  }
}

std::uint32_t try_fit(const Fit& fit, Observations& set) {
  std::uint32_t cost = 0;
  for (size_t k = 0; k < kObservedAtOnce; ++k) {
    Terms terms{};
    for (size_t i = 0; i < terms.size(); ++i) terms[i] = set.columns[i][k];
    set.errors[k] = static_cast<int16_t>(set.columns[Observations::kFromMedian][k] - correction(fit, terms));
    cost += error_cost(set.errors[k]);
  }
  return cost;
}

}  // namespace
}  // namespace hutugo::video

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(video::ObservationKernels<std::uint8_t>& table) {
  using namespace video;
  table = {find_terms, add_products, try_fit};
}

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(video::ObservationKernels<std::uint16_t>& table) {
  using namespace video;
  table = {find_terms, add_products, try_fit};
}
