#include <type_traits>

#include "models/video/kernels/predictors.hpp"
#include "models/video/motion/kernels/filters.hpp"
#include "simd/level.hpp"

namespace hutugo::video {
namespace {

using std::size_t;

template <class T>
struct Prediction {
  T value;
  /// The sum was rounded down, so a residual of 1 is likelier than one of -1. The residual is negated before
  /// it becomes a symbol, which gives the likelier of the two the smaller symbol either way.
  bool negates;

  [[nodiscard]] T signed_as_coded(T residual) const { return negates ? static_cast<T>(-residual) : residual; }
};

template <class T>
Prediction<T> filter_at(const T* wave, const FilterInputs<T>& inputs, FilterChoices choices, size_t x,
                        size_t y) {
  const Band band = inputs.band;
  const size_t place = band.place(x, y);
  const size_t region =
      ((x + 2 * y) >> choices.step_bits) * ceil_div(band.rows, kRegionLanes) + y / kRegionLanes;
  const Filter& filter = choices.filters[choices.regions[region]];
  const T centre = inputs.reference[place];
  constexpr int kHalf = 1 << kFilterBits >> 1;
  int sum = kHalf;
  for (size_t i = 0; i < term::kSource; ++i) {
    const size_t taken = term_within_band(i, y, band.rows);
    if (taken == term::kCount) continue;
    const T* samples = (taken < term::kRefW ? wave : inputs.reference) + place;
    sum += filter[i] * static_cast<std::int16_t>(samples[kNeighbourOffsets[taken]] - centre);
  }
  for (size_t i = 0; i < inputs.sources.size() && inputs.sources[i] != nullptr; ++i)
    sum += filter[term::kSource + i] * static_cast<std::make_signed_t<T>>(inputs.sources[i][place]);
  return {static_cast<T>(centre + (sum >> kFilterBits)), (sum & kHalf) != 0};
}

template <class T>
void predict_band(const T* wave, const FilterInputs<T>& inputs, FilterChoices choices, T* residuals,
                  T* symbols) {
  for_each_sample(inputs.band, [&](size_t x, size_t y) {
    const Prediction<T> guess = filter_at(wave, inputs, choices, x, y);
    const size_t place = inputs.band.place(x, y);
    residuals[place] = wave[place] - guess.value;
    *symbols++ = zigzag(guess.signed_as_coded(residuals[place]));
  });
}

template <class T>
void reconstruct(const T* symbols, const FilterInputs<T>& inputs, FilterChoices choices, T* residuals,
                 T* wave, UpcomingRows /*upcoming*/) {
  // The neighbours to the left and right of the rows are the reference's.
  std::copy_n(inputs.reference - 2 * kBandRows, (inputs.band.steps() + 2) * kBandRows, wave - 2 * kBandRows);
  for_each_sample(inputs.band, [&](size_t x, size_t y) {
    const Prediction<T> guess = filter_at(wave, inputs, choices, x, y);
    const size_t place = inputs.band.place(x, y);
    residuals[place] = guess.signed_as_coded(unzigzag(*symbols++));
    wave[place] = guess.value + residuals[place];
  });
}

}  // namespace
}  // namespace hutugo::video

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(video::FilterKernels<std::uint8_t>& table) {
  using namespace video;
  table = {predict_band, reconstruct};
}

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(video::FilterKernels<std::uint16_t>& table) {
  using namespace video;
  table = {predict_band, reconstruct};
}
