#include "models/video/kernels/fitted.hpp"
#include "simd/level.hpp"

namespace hutugo::simd {
namespace {

using std::size_t;

template <class T, class At>
T fitted_prediction(const At& at, Band band, const Fit& fit, T guide, size_t x, size_t y, unsigned shift) {
  const T median = prediction<T>(Predictor::median, at, x, y, shift);
  if (!has_all_taps(band, x, y)) return median;
  Terms terms{};
  for (size_t i = 0; i < kTaps.size(); ++i)
    terms[i] = static_cast<std::int16_t>(at(x + kTaps[i].x, y + kTaps[i].y) - median);
  terms.back() = static_cast<std::int16_t>(unzigzag<std::uint16_t>(guide));
  return static_cast<T>(median + correction(fit, terms));
}

template <class T>
void predict_band(const T* wave, Band band, const Fit& fit, const T* guide, unsigned shift, T* symbols) {
  const auto at = [&](size_t x, size_t y) -> T { return wave[band.place(x, y)] >> shift; };
  for_each_sample(band, [&](size_t x, size_t y) {
    *symbols++ = zigzag<T>(at(x, y) - fitted_prediction(at, band, fit, *guide++, x, y, shift));
  });
}

template <class T>
void reconstruct(const T* symbols, Band band, const Fit& fit, const T* guide, unsigned shift, T* wave) {
  const auto at = [&](size_t x, size_t y) -> T { return wave[band.place(x, y)]; };
  for_each_sample(band, [&](size_t x, size_t y) {
    wave[band.place(x, y)] = unzigzag(*symbols++) + fitted_prediction(at, band, fit, *guide++, x, y, shift);
  });
  for (size_t i = 0; i < band.steps() * kBandRows && shift != 0; ++i) wave[i] <<= shift;
}

}  // namespace

template <>
void install<Level::scalar>(FittedKernels<std::uint8_t>& table) {
  table = {predict_band, reconstruct};
}

template <>
void install<Level::scalar>(FittedKernels<std::uint16_t>& table) {
  table = {predict_band, reconstruct};
}

}  // namespace hutugo::simd
