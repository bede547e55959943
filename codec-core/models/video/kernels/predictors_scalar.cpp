#include "models/video/kernels/predictors.hpp"
#include "simd/level.hpp"

namespace hutugo::video {
namespace {

using std::size_t;

template <class T>
void subtract(const T* wave, const T* reference, size_t size, T* out) {
  for (size_t i = 0; i < size; ++i) out[i] = wave[i] - reference[i] + kMiddle<T>;
}

template <class T>
void add(const T* wave, const T* reference, size_t size, T* out) {
  for (size_t i = 0; i < size; ++i) out[i] = wave[i] + reference[i] - kMiddle<T>;
}

unsigned magnitude_cost(unsigned magnitude) {
  if (magnitude > 255) return kHighByteCost + magnitude_cost(magnitude >> 8);
  return magnitude < 16 ? kSmallResidualCost[magnitude] : kLargeResidualCost[magnitude >> 4];
}

template <class T>
void weigh(const T* wave, const T* reference, Band band, unsigned shift, size_t every,
           PredictorCosts& costs) {
  const auto at = [&](size_t x, size_t y) -> T {
    const size_t place = band.place(x, y);
    return static_cast<T>(reference == nullptr ? wave[place] : wave[place] - reference[place] + kMiddle<T>) >>
           shift;
  };
  for (size_t step = band.skew + 1; step < band.steps(); step += every) {
    for (size_t y = std::max<size_t>(band.first_lane(step), 1); y < band.end_lane(step - 1); ++y) {
      const size_t x = step - band.skew * y;
      for (size_t p = 0; p < kPredictors; ++p) {
        const T residual = at(x, y) - prediction<T>(static_cast<Predictor>(p), at, x, y, shift);
        costs[p] += magnitude_cost(std::min<T>(residual, -residual));
      }
    }
  }
}

template <class T>
void predict_band(const T* wave, Band band, Predictor predictor, unsigned shift, T* symbols,
                  UpcomingRows /*upcoming*/) {
  const auto at = [&](size_t x, size_t y) -> T { return wave[band.place(x, y)] >> shift; };
  for_each_sample(band, [&](size_t x, size_t y) {
    *symbols++ = zigzag<T>(at(x, y) - prediction<T>(predictor, at, x, y, shift));
  });
}

template <class T>
void reconstruct(const T* symbols, Band band, Predictor predictor, unsigned shift, T* wave,
                 UpcomingRows /*upcoming*/) {
  const auto at = [&](size_t x, size_t y) -> T { return wave[band.place(x, y)]; };
  for_each_sample(band, [&](size_t x, size_t y) {
    wave[band.place(x, y)] = unzigzag(*symbols++) + prediction<T>(predictor, at, x, y, shift);
  });
  for (size_t i = 0; i < band.steps() * kBandRows && shift != 0; ++i) wave[i] <<= shift;
}

template <class T>
constexpr PredictorKernels<T> kKernels = {subtract<T>, add<T>, weigh<T>, predict_band<T>, reconstruct<T>};

}  // namespace
}  // namespace hutugo::video

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(video::PredictorKernels<std::uint8_t>& table) {
  using namespace video;
  table = kKernels<std::uint8_t>;
}

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(video::PredictorKernels<std::uint16_t>& table) {
  using namespace video;
  table = kKernels<std::uint16_t>;
}
