#include "models/video/kernels/observations.hpp"
#include "models/video/kernels/steps.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::video::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

constexpr Tag<int16_t> d;
constexpr Tag<uint16_t> d_unsigned;
constexpr Tag<int32_t> d32;
constexpr Tag<float> d_float;
constexpr size_t kWidth = kLanes<int16_t>;
constexpr size_t kTapCount = kTaps.size();
constexpr size_t kColumns = Observations::kFromMedian + 1;
using Words = Vec<int16_t>;
using Ints = Vec<int32_t>;

/// Widens the even lanes (`half` 0) or the odd lanes (`half` 1). Only sums are wanted, so the order of the
/// observations does not matter.
HWY_INLINE Ints widened(Words lanes, size_t half) {
  const Ints pairs = hn::BitCast(d32, lanes);
  return hn::ShiftRight<16>(half == 0 ? hn::ShiftLeft<16>(pairs) : pairs);
}

HWY_INLINE Ints add_error_costs(Ints sums, Words errors) {
  for (size_t half = 0; half < 2; ++half) {
    const auto value = hn::ConvertTo(d_float, hn::Add(hn::Abs(widened(errors, half)), hn::Set(d32, 1)));
    sums = hn::Add(
        sums, hn::ShiftRight<kErrorCostShift>(hn::Sub(hn::BitCast(d32, value), hn::Set(d32, kBitsOfOne))));
  }
  return sums;
}

HWY_INLINE int32_t total_of(Ints lanes) { return hn::GetLane(hn::SumOfLanes(d32, lanes)); }

template <class T>
void find_terms(const Neighbourhoods<T>& seen, size_t count, unsigned shift, Predictor rival,
                Observations& set) {
  Ints rival_cost = hn::Zero(d32);
  size_t uninformative = 0;
  for (size_t k = 0; k < kObservedAtOnce; k += kWidth) {
    const auto load = [&](const auto& column) HUTUGO_INLINED {
      if constexpr (sizeof(T) == 1)
        return hn::PromoteTo(d_unsigned, hn::Load(hn::Rebind<T, Tag<uint16_t>>(), &column[k]));
      if constexpr (sizeof(T) == 2) return hn::Load(d_unsigned, &column[k]);
    };
    const auto sample_in = [&](const auto& column) HUTUGO_INLINED {
      return sizeof(T) == 1 ? load(column) : without_low_bits<uint16_t>(load(column), shift);
    };
    const auto guess = [&](Predictor predictor) HUTUGO_INLINED {
      return predict_lanes<uint16_t>(predictor, sample_in(seen.taps[0]), sample_in(seen.taps[1]),
                                     sample_in(seen.taps[2]), hn::Set(d_unsigned, kMiddle<T> >> shift));
    };
    const auto counted = hn::FirstN(d, std::min(kWidth, count - std::min(count, k)));
    const auto keep = [&](Vec<uint16_t> lanes, Observations::Column& column) HUTUGO_INLINED {
      const Words kept = hn::IfThenElseZero(counted, hn::BitCast(d, lanes));
      hn::Store(kept, d, &column[k]);
      return kept;
    };

    const auto samples = sample_in(seen.samples);
    const auto median = guess(Predictor::median);
    Words any = hn::IfThenElseZero(counted, hn::BitCast(d, hn::Sub(samples, guess(rival))));
    if (sizeof(T) == 1) any = hn::ShiftRight<8>(hn::ShiftLeft<8>(any));
    rival_cost = add_error_costs(rival_cost, any);
    HUTUGO_UNROLLED
    for (size_t i = 0; i < kTapCount; ++i)
      any = hn::Or(any, keep(hn::Sub(sample_in(seen.taps[i]), median), set.columns[i]));
    any = hn::Or(any, keep(unzigzag_lanes<uint16_t>(load(seen.source)), set.columns[kTaps.size()]));
    keep(hn::Sub(samples, median), set.columns[Observations::kFromMedian]);
    keep(hn::Sub(samples, median), set.errors);
    // The mask is counted as bytes, for which Highway does not use PEXT.
    uninformative +=
        hn::CountTrue(d8, hn::MaskFromVec(hn::BitCast(d8, hn::VecFromMask(d, hn::Eq(any, hn::Zero(d)))))) / 2;
  }
  set.rival_cost = total_of(rival_cost);
  set.informative = kObservedAtOnce - uninformative;
}

void add_products(const Observations& set, Sizing sizing, Products& sums) {
  alignas(64) std::array<Observations::Column, kColumns> scaled;
  for (size_t k = 0; k < kObservedAtOnce; k += kWidth) {
    Vec<float> shares[2];
    for (size_t half = 0; half < 2; ++half) {
      const auto magnitude = [&](const Observations::Column& column)
                                 HUTUGO_INLINED { return hn::Abs(widened(hn::Load(d, &column[k]), half)); };
      Ints size = hn::Add(hn::Set(d32, sizing.least),
                          hn::Mul(hn::Set(d32, sizing.error_weight), magnitude(set.errors)));
      for (size_t i = 0; i < kSizingTerms; ++i) size = hn::Add(size, magnitude(set.columns[i]));
      shares[half] = hn::Div(hn::Set(d_float, kObservationUnit), hn::ConvertTo(d_float, size));
    }
    for (size_t i = 0; i < kColumns; ++i) {
      const auto scaled_half = [&](size_t half) HUTUGO_INLINED {
        const Ints values = widened(hn::Load(d, &set.columns[i][k]), half);
        return nearest_integers(hn::Mul(hn::ConvertTo(d_float, values), shares[half]));
      };
      const Words both = hn::ReorderDemote2To(d, scaled_half(0), scaled_half(1));
      hn::Store(hn::Min(hn::Max(both, hn::Set(d, -kLargestScaled)), hn::Set(d, kLargestScaled)), d,
                &scaled[i][k]);
    }
  }

  HUTUGO_UNROLLED
  for (size_t i = 0; i < Observations::kFromMedian; ++i) {
    Ints totals[kColumns][2];
    for (auto& total : totals) total[0] = total[1] = hn::Zero(d32);
#pragma GCC unroll 1
    for (size_t k = 0; k < kObservedAtOnce; k += kWidth) {
      HUTUGO_UNROLLED
      for (size_t j = i; j < kColumns; ++j) {
        totals[j][0] = hn::ReorderWidenMulAccumulate(d32, hn::Load(d, &scaled[i][k]),
                                                     hn::Load(d, &scaled[j][k]), totals[j][0], totals[j][1]);
      }
    }
    HUTUGO_UNROLLED
    for (size_t j = i; j < kColumns; ++j) sums[i][j] += total_of(hn::Add(totals[j][0], totals[j][1]));
  }
}

uint32_t try_fit(const Fit& fit, Observations& set) {
  const auto coarseness = static_cast<int>(fit.coarseness);
  const int fraction = int{Fit::kWeightBits} - coarseness;
  Words weights[Terms().size()];
  for (size_t i = 0; i < Observations::kFromMedian; ++i) weights[i] = hn::Set(d, fit.weights[i]);
  Ints cost = hn::Zero(d32);
  for (size_t k = 0; k < kObservedAtOnce; k += kWidth) {
    Words sum = hn::Set(d, static_cast<int16_t>(1 << fraction >> 1));
    HUTUGO_UNROLLED
    for (size_t i = 0; i < Observations::kFromMedian; ++i)
      sum =
          hn::Add(sum, hn::Mul(hn::ShiftRightSame(hn::Load(d, &set.columns[i][k]), coarseness), weights[i]));
    const Words errors =
        hn::Sub(hn::Load(d, &set.columns[Observations::kFromMedian][k]), hn::ShiftRightSame(sum, fraction));
    hn::Store(errors, d, &set.errors[k]);
    cost = add_error_costs(cost, errors);
  }
  return total_of(cost);
}

}  // namespace
}  // namespace hutugo::video::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(video::ObservationKernels<uint8_t>& table) {
  using namespace video::HWY_NAMESPACE;
  table = {find_terms, add_products, try_fit};
}

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(video::ObservationKernels<uint16_t>& table) {
  using namespace video::HWY_NAMESPACE;
  table = {find_terms, add_products, try_fit};
}
