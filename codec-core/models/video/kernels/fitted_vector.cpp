#include <algorithm>
#include <array>
#include <numeric>

#include "models/video/kernels/fitted.hpp"
#include "models/video/kernels/steps.hpp"
#include "simd/weighted_sums.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::video::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

/// These are the taps in the order of kTaps, and then the context source. With a skew of 2, each tap comes
/// from a recent step, and from the sample's own lane or one of the two above it:
///
///   steps ago    1    2    3    4
///   own lane     W    WW
///   one above    NE   N    NW   NWW
///   two above              NNE  NN
enum : size_t { kW, kN, kNW, kNE, kWW, kNN, kNNE, kNWW, kSource };

/// Each column of that table is a pair of adjacent lanes. The latest step comes last, because the next step
/// waits for it.
constexpr size_t kPairCount = kTaps.size() / 2;
constexpr size_t kPairs[kPairCount][2] = {{kNWW, kNN}, {kNW, kNNE}, {kWW, kN}, {kW, kNE}};

/// Each of these has its own compiled loop. The first two are quicker, and serve nearly every fit.
enum class Form { without_source, with_source, general };

template <class T>
Form form_of(const Fit& fit) {
  if (sizeof(T) == 2 && fit.coarseness != 0) return Form::general;
  for (const auto& pair : kPairs) {
    if (sizeof(T) == 1 && !PairWeights::are_exact(fit.weights[pair[0]], fit.weights[pair[1]]))
      return Form::general;
  }
  return fit.weights[kSource] == 0 ? Form::without_source : Form::with_source;
}

/// Without coarseness, the median can be taken off the whole sum, with this weight, and not off each tap.
int16_t weight_of_median(const Fit& fit) {
  return static_cast<int16_t>(-std::accumulate(fit.weights.begin(), fit.weights.begin() + kSource, 0));
}

/// Computes the correction for one vector of samples. `tap(i)` gives their neighbours.
template <class T, Form kForm>
class Corrector;

template <Form kForm>
class Corrector<uint8_t, kForm> {
 public:
  HWY_INLINE explicit Corrector(const Fit& fit)
      : of_median_(hn::Set(d, weight_of_median(fit))), of_source_(hn::Set(d, fit.weights[kSource])) {
    for (size_t p = 0; p < kPairCount; ++p) {
      for (int share = 0; share < kShares; ++share) {
        const auto part_of = [&](int weight) {
          return static_cast<int8_t>(share == 0 ? weight / kShares : weight - weight / kShares);
        };
        of_pairs_[p][share].set(part_of(fit.weights[kPairs[p][0]]), part_of(fit.weights[kPairs[p][1]]));
      }
    }
  }

  template <class Tap>
  HWY_INLINE Bytes correction(Tap tap, Bytes median, const uint8_t* source) const {
    WeightedSums sums(1 << Fit::kWeightBits >> 1);
    if (kForm != Form::without_source)
      sums.add_signed(unzigzag_lanes<uint8_t>(hn::LoadU(d8, source)), of_source_);
    HUTUGO_UNROLLED
    for (size_t p = 0; p < kPairCount; ++p) {
      for (const PairWeights& weights : of_pairs_[p])
        sums.add_pairs(tap(kPairs[p][0]), tap(kPairs[p][1]), weights);
    }
    sums.add_unsigned(median, of_median_);
    return sums.bytes_from_bit<Fit::kWeightBits>();
  }

 private:
  static constexpr Tag<int16_t> d{};
  /// Weights that are too large for one multiplication are applied in two halves.
  static constexpr int kShares = kForm == Form::general ? 2 : 1;

  Vec<int16_t> of_median_;
  Vec<int16_t> of_source_;
  PairWeights of_pairs_[kPairCount][kShares];
};

template <Form kForm>
class Corrector<uint16_t, kForm> {
 public:
  using Words = Vec<uint16_t>;

  HWY_INLINE explicit Corrector(const Fit& fit)
      : coarseness_(fit.coarseness), of_median_(hn::Set(d, static_cast<uint16_t>(weight_of_median(fit)))) {
    for (size_t i = 0; i < fit.weights.size(); ++i)
      weights_[i] = hn::Set(d, static_cast<uint16_t>(fit.weights[i]));
  }

  template <class Tap>
  HWY_INLINE Words correction(Tap tap, Words median, const uint16_t* source) const {
    constexpr bool kCoarse = kForm == Form::general;
    const unsigned fraction = Fit::kWeightBits - (kCoarse ? coarseness_ : 0);
    const auto weighted = [&](size_t i, Words term) HUTUGO_INLINED {
      return hn::Mul(kCoarse ? shift_signed(term, coarseness_) : term, weights_[i]);
    };
    const auto term = [&](size_t i)
                          HUTUGO_INLINED { return weighted(i, kCoarse ? hn::Sub(tap(i), median) : tap(i)); };
    Words sum = hn::Set(d, 1 << fraction >> 1);
    if (kForm != Form::without_source)
      sum = hn::Add(sum, weighted(kSource, unzigzag_lanes<uint16_t>(hn::LoadU(d, source))));
    HUTUGO_UNROLLED
    for (const auto& pair : kPairs) sum = hn::Add(sum, hn::Add(term(pair[0]), term(pair[1])));
    if (!kCoarse) sum = hn::Add(sum, hn::Mul(median, of_median_));
    return shift_signed(sum, fraction);
  }

 private:
  static constexpr Tag<uint16_t> d{};

  static HWY_INLINE Words shift_signed(Words lanes, unsigned bits) {
    return hn::BitCast(d, hn::ShiftRightSame(hn::BitCast(Tag<int16_t>(), lanes), static_cast<int>(bits)));
  }

  unsigned coarseness_;
  Words of_median_;
  Words weights_[kTaps.size() + 1];
};

/// Loads one part of a tap from the wave. In the first steps there is nothing that far back, and no sample
/// that uses it, so any step will do. In a band of one row, even those steps are not at an edge.
template <class T, bool kEdge>
HWY_INLINE Vec<T> load_tap(const T* wave, Step<kEdge> step, size_t part, size_t i) {
  const auto ago = static_cast<size_t>(-kTaps[i].x - 2 * kTaps[i].y);
  const T* then = wave + (step.index - std::min(ago, step.index)) * kBandRows;
  return hn::LoadU(Tag<T>(), then + part * kLanes<T> + kTaps[i].y);
}

template <class T, Form kForm>
class FittedPredictor {
 public:
  HWY_INLINE FittedPredictor(Band band, const Fit& fit, const T* source, unsigned shift)
      : corrector_(fit), band_(band), source_(source), middle_(kMiddle<T> >> shift) {}

  /// Predicts one part of a step. `tap(i)` gives its neighbours, which may be anything outside the band.
  template <bool kEdge, class Tap>
  HWY_INLINE Vec<T> predict(Step<kEdge> step, size_t part, Tap tap) const {
    Vec<T> median = median_lanes<T>(tap(kW), tap(kN), tap(kNW));
    Vec<T> change = corrector_.correction(tap, median, source_ + step.origin + part * kLanes<T>);
    // The lanes from `first` up to `end` have all their taps.
    const size_t first = kEdge ? std::max<size_t>(band_.first_lane(step.index + 1), 2) : 2;
    const size_t end = std::max(first, kEdge ? std::min(step.index / 2, kBandRows) : kBandRows);
    if (kEdge || part == 0) change = hn::IfThenElseZero(rows_between<T>(first, end, part), change);
    if (part == 0) {
      const Vec<T> west = kEdge && step.index == 0 ? hn::Set(Tag<T>(), middle_) : tap(kW);
      median = hn::IfThenElse(rows_between<T>(0, 1, 0), west, median);
    }
    if (kEdge) {
      const size_t starting = starting_row(step.index, 2);
      median = hn::IfThenElse(rows_between<T>(starting, starting + 1, part), tap(kN), median);
    }
    return hn::Add(median, change);
  }

 private:
  Corrector<T, kForm> corrector_;
  Band band_;
  const T* source_;
  T middle_;
};

template <class T, Form kForm>
void predict_with(const T* wave, Band band, const Fit& fit, const T* source, unsigned shift, T* symbols) {
  band.skew = 2;
  const FittedPredictor<T, kForm> predictor(band, fit, source, shift);
  const auto shifted = [&](Vec<T> samples) HUTUGO_INLINED {
    return kForm == Form::general ? without_low_bits<T>(samples, shift) : samples;
  };
  StepWriter<T> writer(band, symbols);
  for_each_step(band, [&](auto step) HUTUGO_INLINED {
    Vec<T> lanes[kParts<T>];
    HUTUGO_UNROLLED
    for (size_t part = 0; part < kParts<T>; ++part) {
      lanes[part] = hn::Zero(Tag<T>());
      if (!has_samples<T>(step, part)) continue;
      const auto tap = [&](size_t i) HUTUGO_INLINED { return shifted(load_tap(wave, step, part, i)); };
      const Vec<T> samples = shifted(hn::Load(Tag<T>(), wave + step.index * kBandRows + part * kLanes<T>));
      lanes[part] = zigzag_lanes<T>(hn::Sub(samples, predictor.predict(step, part, tap)));
    }
    writer.put(step, lanes);
  });
  writer.finish();
}

/// The taps of the last two steps stay in registers, because a load that straddles two recent stores would
/// stall. The others are loaded back from the wave, so that gets its low bits only at the end.
template <class T, Form kForm>
void reconstruct_with(const T* symbols, Band band, const Fit& fit, const T* source, unsigned shift, T* wave,
                      UpcomingRows upcoming) {
  constexpr Tag<T> d;
  band.skew = 2;
  const FittedPredictor<T, kForm> predictor(band, fit, source, shift);
  Vec<T> west[kParts<T>];
  Vec<T> north[kParts<T>];
  for (size_t part = 0; part < kParts<T>; ++part) west[part] = north[part] = hn::Zero(d);
  RowFetcher fetcher(upcoming);
  for_each_step(band, [&](auto step) HUTUGO_INLINED {
    fetcher.fetch<kBandRows * sizeof(T)>();
    // Going backwards, each part can be replaced as soon as it is done.
    HUTUGO_UNROLLED
    for (size_t later = 0; later < kParts<T>; ++later) {
      const size_t part = kParts<T> - 1 - later;
      const Vec<T> north_east = from_above<T>(west, part);
      const auto tap = [&](size_t i) HUTUGO_INLINED {
        return i == kW    ? west[part]
               : i == kNE ? north_east
               : i == kN  ? north[part]
                          : load_tap(wave, step, part, i);
      };
      const Vec<T> residuals = unzigzag_lanes<T>(hn::LoadU(d, symbols + step.origin + part * kLanes<T>));
      if (has_samples<T>(step, part)) west[part] = hn::Add(residuals, predictor.predict(step, part, tap));
      north[part] = north_east;
      hn::Store(west[part], d, wave + step.index * kBandRows + part * kLanes<T>);
    }
  });
  for (size_t i = 0; i < band.steps() * kBandRows && sizeof(T) == 2 && shift != 0; i += kLanes<T>)
    hn::Store(with_low_bits<T>(hn::Load(d, wave + i), shift), d, wave + i);
}

template <class T>
void predict_band(const T* wave, Band band, const Fit& fit, const T* source, unsigned shift, T* symbols) {
  constexpr std::array kVersions = {predict_with<T, Form::without_source>, predict_with<T, Form::with_source>,
                                    predict_with<T, Form::general>};
  kVersions[static_cast<size_t>(shift != 0 ? Form::general : form_of<T>(fit))](wave, band, fit, source, shift,
                                                                               symbols);
}

template <class T>
void reconstruct(const T* symbols, Band band, const Fit& fit, const T* source, unsigned shift, T* wave,
                 UpcomingRows upcoming) {
  constexpr std::array kVersions = {reconstruct_with<T, Form::without_source>,
                                    reconstruct_with<T, Form::with_source>,
                                    reconstruct_with<T, Form::general>};
  kVersions[static_cast<size_t>(form_of<T>(fit))](symbols, band, fit, source, shift, wave, upcoming);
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
