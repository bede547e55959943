#include <numeric>

#include "models/video/kernels/fitted.hpp"
#include "models/video/kernels/steps.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::video::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

// The sums need 16 bits, so one-byte samples are widened.
constexpr Tag<uint16_t> d;
constexpr Tag<int16_t> d_signed;
constexpr size_t kWidth = kLanes<uint16_t>;
constexpr size_t kWideParts = kParts<uint16_t>;
using Words = Vec<uint16_t>;

template <class T>
HWY_INLINE Words load_wide(const T* from) {
  if constexpr (sizeof(T) == 1) {
    return hn::PromoteTo(d, hn::LoadU(hn::Rebind<uint8_t, Tag<uint16_t>>(), from));
  } else {
    return hn::LoadU(d, from);
  }
}

/// Narrows a step's lanes to the size of its samples.
template <class T>
HWY_INLINE void narrow(const Words (&wide)[kWideParts], Vec<T> (&step)[kParts<T>]) {
  for (size_t part = 0; part < kParts<T>; ++part) {
    if constexpr (sizeof(T) == 1) {
      step[part] = hn::ConcatEven(d8, hn::BitCast(d8, wide[2 * part + 1]), hn::BitCast(d8, wide[2 * part]));
    } else {
      step[part] = wide[part];
    }
  }
}

HWY_INLINE Words shift_signed(Words lanes, unsigned bits) {
  return hn::BitCast(d, hn::ShiftRightSame(hn::BitCast(d_signed, lanes), static_cast<int>(bits)));
}

/// Keeps the neighbours of a step's samples. With a skew of 2, each comes from a recent step, and from the
/// sample's own lane or one of the two above it:
///
///   steps ago    1    2    3    4
///   own lane     W    WW
///   one above    NE   N    NW   NWW
///   two above              NNE  NN
template <class T>
class Neighbours {
 public:
  HWY_INLINE Neighbours(const Fit& fit, unsigned shift)
      : coarseness_(sizeof(T) == 1 ? 0 : fit.coarseness),
        all_weights_(hn::Set(
            d, static_cast<uint16_t>(std::accumulate(fit.weights.begin(), fit.weights.end() - 1, 0)))) {
    for (size_t i = 0; i < fit.weights.size(); ++i)
      weights_[i] = hn::Set(d, static_cast<uint16_t>(fit.weights[i]));
    for (auto& tap : taps_) {
      for (Words& part : tap) part = hn::Zero(d);
    }
    // With zeros above it, the first row's median is its west.
    taps_[kW][0] = hn::Set(d, kMiddle<T> >> shift);
  }

  template <bool kEdge>
  HWY_INLINE void predict(Band band, Step<kEdge> step, const T* source, Words (&guesses)[kWideParts]) const {
    const unsigned fraction = Fit::kWeightBits - (sizeof(T) == 1 ? 0 : coarseness_);
    // The lanes from `first` up to `end` have all their taps, and lane `starting` has its row's first sample.
    const size_t first = kEdge ? std::max<size_t>(band.first_lane(step.index + 1), 2) : 2;
    const size_t end = std::max(first, kEdge ? std::min(step.index / 2, kBandRows) : kBandRows);
    const size_t starting = starting_row(step.index, 2);
#pragma GCC unroll 8
    for (size_t part = 0; part < kWideParts; ++part) {
      Words median = median_lanes<uint16_t>(taps_[kW][part], taps_[kN][part], taps_[kNW][part]);
      const auto weighted = [&](size_t i, Words term) HWY_ATTR {
        return hn::Mul(sizeof(T) == 1 ? term : shift_signed(term, coarseness_), weights_[i]);
      };
      // One-byte samples have no coarseness, so the median is taken off the whole sum below, and not off each
      // tap.
      const auto tap = [&](size_t i) HWY_ATTR {
        return weighted(i, sizeof(T) == 1 ? taps_[i][part] : hn::Sub(taps_[i][part], median));
      };
      Words sum = hn::Add(
          hn::Set(d, 1 << fraction >> 1),
          weighted(kTaps.size(), unzigzag_lanes<uint16_t>(load_wide(source + step.origin + part * kWidth))));
      sum = hn::Add(hn::Add(hn::Add(sum, tap(kNN)), hn::Add(tap(kNNE), tap(kNWW))),
                    hn::Add(hn::Add(tap(kWW), tap(kNW)), tap(kN)));
      sum = hn::Add(sum, hn::Add(tap(kW), tap(kNE)));
      if (sizeof(T) == 1) sum = hn::Sub(sum, hn::Mul(median, all_weights_));
      Words change = shift_signed(sum, fraction);
      if (kEdge || part == 0) change = hn::IfThenElseZero(rows_between<uint16_t>(first, end, part), change);
      if (kEdge)
        median =
            hn::IfThenElse(rows_between<uint16_t>(starting, starting + 1, part), taps_[kN][part], median);
      guesses[part] = hn::Add(median, change);
    }
  }

  HWY_INLINE void advance(const Words (&samples)[kWideParts]) {
#pragma GCC unroll 8
    for (size_t part = 0; part < kWideParts; ++part) {
      taps_[kNN][part] = taps_[kNNE][part];
      taps_[kNNE][part] = from_above<uint16_t>(taps_[kN], part);
    }
#pragma GCC unroll 8
    for (size_t part = 0; part < kWideParts; ++part) {
      taps_[kNWW][part] = taps_[kNW][part];
      taps_[kNW][part] = taps_[kN][part];
      taps_[kN][part] = taps_[kNE][part];
      taps_[kNE][part] = from_above<uint16_t>(samples, part);
      taps_[kWW][part] = taps_[kW][part];
      taps_[kW][part] = samples[part];
    }
  }

 private:
  enum : size_t { kW, kN, kNW, kNE, kWW, kNN, kNNE, kNWW };  // as in kTaps
  unsigned coarseness_;
  Words all_weights_;
  Words weights_[kTaps.size() + 1];
  Words taps_[kTaps.size()][kWideParts];
};

template <class T>
void predict_band(const T* wave, Band band, const Fit& fit, const T* source, unsigned shift, T* symbols) {
  band.skew = 2;
  Neighbours<T> neighbours(fit, shift);
  StepWriter<T> writer(band, symbols);
  for_each_step(band, [&](auto step) HWY_ATTR {
    Words samples[kWideParts];
    Words residuals[kWideParts];
    neighbours.predict(band, step, source, residuals);
#pragma GCC unroll 8
    for (size_t part = 0; part < kWideParts; ++part) {
      samples[part] = load_wide(wave + step.index * kBandRows + part * kWidth);
      if (sizeof(T) == 2) samples[part] = without_low_bits<uint16_t>(samples[part], shift);
      residuals[part] = hn::Sub(samples[part], residuals[part]);
    }
    neighbours.advance(samples);
    Vec<T> out[kParts<T>];
    narrow<T>(residuals, out);
    for (Vec<T>& part : out) part = zigzag_lanes<T>(part);
    writer.put(step, out);
  });
  writer.finish();
}

template <class T>
void reconstruct(const T* symbols, Band band, const Fit& fit, const T* source, unsigned shift, T* wave) {
  band.skew = 2;
  Neighbours<T> neighbours(fit, shift);
  for_each_step(band, [&](auto step) HWY_ATTR {
    Words samples[kWideParts];
    neighbours.predict(band, step, source, samples);
#pragma GCC unroll 8
    for (size_t part = 0; part < kWideParts; ++part) {
      samples[part] =
          hn::Add(samples[part], unzigzag_lanes<uint16_t>(load_wide(symbols + step.origin + part * kWidth)));
      if (sizeof(T) == 1) samples[part] = hn::And(samples[part], hn::Set(d, 0xFF));
    }
    neighbours.advance(samples);
    Vec<T> out[kParts<T>];
    narrow<T>(samples, out);
    for (size_t part = 0; part < kParts<T>; ++part) {
      hn::Store(with_low_bits<T>(out[part], shift), Tag<T>(),
                wave + step.index * kBandRows + part * kLanes<T>);
    }
  });
}

}  // namespace
}  // namespace hutugo::video::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(video::FittedKernels<uint8_t>& table) {
  using namespace video::HWY_NAMESPACE;
  table = {predict_band, reconstruct};
}

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(video::FittedKernels<uint16_t>& table) {
  using namespace video::HWY_NAMESPACE;
  table = {predict_band, reconstruct};
}
