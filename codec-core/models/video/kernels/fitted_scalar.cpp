#include "models/video/kernels/fitted.hpp"
#include "simd/level.hpp"

namespace hutugo::video {
namespace {

using std::size_t;

template <class T, class At>
T fitted_prediction(const At& at, Band band, const Fit& fit, T source, size_t x, size_t y, unsigned shift) {
  const T median = prediction<T>(Predictor::median, at, x, y, shift);
  if (!has_all_taps(band, x, y)) return median;
  Terms terms{};
  for (size_t i = 0; i < kTaps.size(); ++i)
    terms[i] = static_cast<std::int16_t>(at(x + kTaps[i].x, y + kTaps[i].y) - median);
  terms.back() = static_cast<std::int16_t>(unzigzag<std::uint16_t>(source));
  return static_cast<T>(median + correction(fit, terms));
}

template <class T>
void predict_band(const T* wave, Band band, const Fit& fit, const T* source, unsigned shift, T* symbols) {
  const auto at = [&](size_t x, size_t y) -> T { return wave[band.place(x, y)] >> shift; };
  for_each_sample(band, [&](size_t x, size_t y) {
    *symbols++ = zigzag<T>(at(x, y) - fitted_prediction(at, band, fit, *source++, x, y, shift));
  });
}

template <class T>
void reconstruct(const T* symbols, Band band, const Fit& fit, const T* source, unsigned shift, T* wave,
                 UpcomingRows /*upcoming*/) {
  const auto at = [&](size_t x, size_t y) -> T { return wave[band.place(x, y)]; };
  for_each_sample(band, [&](size_t x, size_t y) {
    wave[band.place(x, y)] = unzigzag(*symbols++) + fitted_prediction(at, band, fit, *source++, x, y, shift);
  });
  for (size_t i = 0; i < band.steps() * kBandRows && shift != 0; ++i) wave[i] <<= shift;
}

}  // namespace
}  // namespace hutugo::video

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(video::FittedKernels<std::uint8_t>& table) {
  using namespace video;
  table = {predict_band, reconstruct};
}

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(video::FittedKernels<std::uint16_t>& table) {
  using namespace video;
  table = {predict_band, reconstruct};
}
