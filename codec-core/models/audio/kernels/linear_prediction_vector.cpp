#include <algorithm>

#include "models/audio/kernels/linear_prediction.hpp"
#include "models/audio/kernels/row_vectors.hpp"
#include "simd/arithmetic.hpp"
#include "simd/transpose.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::audio::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

template <bool kToLanes>
HWY_INLINE void transpose_all(const LanePointers segments, const LaneRows rows) {
  for (std::size_t lane = 0; lane < rows.lanes; lane += kWidth) {
    for (std::size_t time = 0; time < rows.count; time += kWidth) {
      std::int32_t* corner = rows.rows + time * kRow + lane;
      Ints tile[kWidth];
      HUTUGO_UNROLLED
      for (std::size_t i = 0; i < kWidth; ++i) {
        tile[i] = hn::Load(kInts, kToLanes ? segments[lane + i] + time : corner + i * kRow);
      }
      transpose(tile);
      HUTUGO_UNROLLED
      for (std::size_t i = 0; i < kWidth; ++i) {
        hn::Store(tile[i], kInts, kToLanes ? corner + i * kRow : segments[lane + i] + time);
      }
    }
  }
}

void to_lanes(const LanePointers& segments, const LaneRows& rows) { transpose_all<true>(segments, rows); }
void from_lanes(const LaneRows& rows, const LanePointers& segments) { transpose_all<false>(segments, rows); }

/// Writes one vector of lanes, faded in and out along a smoothstep curve, and returns its energy.
HWY_INLINE Floats apply_taper(const std::int32_t* rows, std::size_t count, Floats lengths, float* tapered) {
  const Floats one = hn::Set(kFloats, 1);
  const Floats slope = hn::Div(one, hn::Mul(hn::Set(kFloats, kTaper), lengths));
  Floats position = hn::Zero(kFloats);
  Floats energy = hn::Zero(kFloats);
  for (std::size_t time = 0; time < count; ++time, position = hn::Add(position, one)) {
    const Floats ramp = hn::Mul(hn::Min(position, hn::Sub(lengths, position)), slope);
    const Floats rise = hn::Min(hn::Max(ramp, hn::Zero(kFloats)), one);
    const Floats weight = hn::Mul(hn::Mul(rise, rise), hn::Sub(hn::Set(kFloats, 3), hn::Add(rise, rise)));
    const Floats value = hn::Mul(hn::ConvertTo(kFloats, hn::Load(kInts, rows + time * kRow)), weight);
    hn::Store(value, kFloats, tapered + time * kWidth);
    energy = hn::MulAdd(value, value, energy);
  }
  return energy;
}

/// This many independent sums keep the multipliers busy, and still fit the registers.
constexpr std::size_t kLagsAtOnce = 8;

HWY_INLINE void correlate(const float* tapered, std::size_t count, std::size_t first_lag,
                          Floats (&sums)[kLagsAtOnce]) {
  // Consecutive times share most of their loads.
  constexpr std::size_t kTimes = 4;
  for (Floats& sum : sums) sum = hn::Zero(kFloats);
  for (std::size_t time = 0; time < count; time += kTimes) {
    const float* now = tapered + time * kWidth;
    const float* then = now - first_lag * kWidth;
    HUTUGO_UNROLLED
    for (std::size_t step = 0; step < kTimes; ++step) {
      const Floats value = hn::Load(kFloats, now + step * kWidth);
      HUTUGO_UNROLLED
      for (std::size_t lag = 0; lag < kLagsAtOnce; ++lag) {
        sums[lag] = hn::MulAdd(value, hn::Load(kFloats, then + step * kWidth - lag * kWidth), sums[lag]);
      }
    }
  }
}

void autocorrelate(const LaneRows& rows, const LaneFloats& lengths, std::size_t order, float* work,
                   Correlations& lags) {
  float* tapered = std::fill_n(work, kMaxOrder * kWidth, 0.0F);
  for (std::size_t lane = 0; lane < rows.lanes; lane += kWidth) {
    const Floats energy =
        apply_taper(rows.rows + lane, rows.count, hn::LoadU(kFloats, &lengths[lane]), tapered);
    hn::StoreU(energy, kFloats, &lags[0][lane]);
    for (std::size_t first = 1; first <= order; first += kLagsAtOnce) {
      Floats sums[kLagsAtOnce];
      correlate(tapered, rows.count, first, sums);
      for (std::size_t lag = 0; lag < kLagsAtOnce; ++lag)
        hn::StoreU(sums[lag], kFloats, &lags[first + lag][lane]);
    }
  }
}

/// Rounds to the nearest integer, and saturates.
HWY_INLINE Ints rounded(Floats sum) {
  return nearest_integers(hn::Min(sum, hn::Set(kFloats, kLargestPrediction)));
}

/// Replaces a sample by its residual, or the reverse, and returns the sample.
template <bool kSynthesis>
HWY_INLINE Floats exchange(std::int32_t* row, Floats prediction) {
  const Ints value = hn::Load(kInts, row);
  const Ints result = kSynthesis ? hn::Add(value, rounded(prediction)) : hn::Sub(value, rounded(prediction));
  hn::Store(result, kInts, row);
  return hn::ConvertTo(kFloats, kSynthesis ? result : value);
}

/// The filter of one vector of lanes.
struct Filter {
  Floats taps[kMaxOrder];
  /// ahead[i] is what the samples so far add to the prediction of the sample i after the next.
  Floats ahead[kMaxOrder];
};

/// Codes the first `order` samples. After each, the Levinson-Durbin step-up adds one tap to the filter.
template <bool kSynthesis>
HWY_INLINE void warm_up(std::int32_t* rows, const float* reflections, std::size_t order, Filter& filter) {
  Floats* taps = filter.taps;
  Floats samples[kMaxOrder];
  for (std::size_t time = 0; time < order; ++time) {
    Floats sum = hn::Zero(kFloats);
    for (std::size_t i = 0; i < time; ++i) sum = hn::MulAdd(taps[time - 1 - i], samples[i], sum);
    samples[time] = exchange<kSynthesis>(rows + time * kRow, sum);
    const Floats reflection = hn::LoadU(kFloats, reflections + time * kRow);
    for (std::size_t near = 0; 2 * near < time; ++near) {
      const Floats near_tap = taps[near];
      const Floats far_tap = taps[time - 1 - near];
      taps[near] = hn::NegMulAdd(reflection, far_tap, near_tap);
      taps[time - 1 - near] = hn::NegMulAdd(reflection, near_tap, far_tap);
    }
    taps[time] = reflection;
  }
  for (std::size_t later = 0; later < order; ++later) {
    Floats sum = hn::Zero(kFloats);
    for (std::size_t i = later; i < order; ++i)
      sum = hn::MulAdd(taps[order - 1 + later - i], samples[i], sum);
    filter.ahead[later] = sum;
  }
}

/// This is the filter's transposed direct form: as soon as a sample is known, it is added to all the
/// predictions that it is part of. That rounds as a sum from the oldest tap does, but leaves only one
/// multiply-add between one sample and the next.
template <bool kSynthesis, std::size_t kOrder>
void apply_filter(std::int32_t* rows, std::size_t count, const Filter& filter) {
  Floats ahead[kOrder];
  HUTUGO_UNROLLED
  for (std::size_t i = 0; i < kOrder; ++i) ahead[i] = filter.ahead[i];
  for (std::size_t time = kOrder; time < count; ++time) {
    const Floats sample = exchange<kSynthesis>(rows + time * kRow, ahead[0]);
    HUTUGO_UNROLLED
    for (std::size_t i = 0; i < kOrder - 1; ++i) ahead[i] = hn::MulAdd(filter.taps[i], sample, ahead[i + 1]);
    ahead[kOrder - 1] = hn::Mul(filter.taps[kOrder - 1], sample);
  }
}

template <bool kSynthesis>
void filter(const LaneRows& rows, const Reflections& reflections, std::size_t order) {
  constexpr std::array kByOrder = {apply_filter<kSynthesis, 4>,  apply_filter<kSynthesis, 8>,
                                   apply_filter<kSynthesis, 12>, apply_filter<kSynthesis, 16>,
                                   apply_filter<kSynthesis, 20>, apply_filter<kSynthesis, 24>,
                                   apply_filter<kSynthesis, 28>, apply_filter<kSynthesis, 32>};
  for (std::size_t lane = 0; lane < rows.lanes; lane += kWidth) {
    Filter state;
    warm_up<kSynthesis>(rows.rows + lane, &reflections[0][lane], order, state);
    kByOrder[order / kOrderStep - 1](rows.rows + lane, rows.count, state);
  }
}

}  // namespace
}  // namespace hutugo::audio::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(audio::LinearPredictionKernels& table) {
  using namespace audio::HWY_NAMESPACE;
  table = {to_lanes, from_lanes, autocorrelate, filter<false>, filter<true>};
}
