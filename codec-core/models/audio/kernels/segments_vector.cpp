#include <algorithm>
#include <bit>

#include "models/audio/kernels/row_vectors.hpp"
#include "models/audio/kernels/segments.hpp"
#include "simd/permute.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::audio::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

unsigned unused_bits(const std::int32_t* samples, std::size_t count) {
  Ints used = hn::Load(kInts, samples);
  if (!hn::AllFalse(kInts, hn::TestBit(used, hn::Set(kInts, 1)))) return 0;
  for (std::size_t row = 0; row < count; row += kRow) {
    Ints in_row = hn::Load(kInts, samples + row);
    for (std::size_t at = kWidth; at < kRow; at += kWidth)
      in_row = hn::Or(in_row, hn::Load(kInts, samples + row + at));
    used = hn::Or(used, in_row);
  }
  return std::countr_zero(or_of_lanes(used));
}

template <bool kUp>
void shift(std::int32_t* samples, std::size_t count, unsigned bits) {
  const Ints by = hn::Set(kInts, bits);
  for (std::size_t time = 0; time < count; time += kWidth) {
    const Ints before = hn::Load(kInts, samples + time);
    hn::Store(kUp ? before << by : before >> by, kInts, samples + time);
  }
}

/// Finds the differences of each order up to kOrder, at one vector of times.
template <unsigned kOrder>
HWY_INLINE void differences_at(const std::int32_t* samples, Ints (&orders)[kOrder + 1]) {
  HUTUGO_UNROLLED
  for (unsigned back = 0; back <= kOrder; ++back) orders[back] = hn::LoadU(kInts, samples - back);
  HUTUGO_UNROLLED
  for (unsigned order = 1; order <= kOrder; ++order) {
    HUTUGO_UNROLLED
    for (unsigned i = kOrder; i >= order; --i) orders[i] = hn::Sub(orders[i - 1], orders[i]);
  }
}

template <unsigned kOrder>
HWY_INLINE Ints difference_at(const std::int32_t* samples) {
  Ints orders[kOrder + 1];
  differences_at<kOrder>(samples, orders);
  return orders[kOrder];
}

void covary(const std::int32_t* a, const std::int32_t* b, std::size_t count, std::array<RowSums, 3>& sums) {
  for (std::size_t place = 0; place < kRow; place += kWidth) {
    Floats xx = hn::Zero(kFloats);
    Floats xy = xx;
    Floats yy = xx;
    for (std::size_t row = kRow; row + kRow <= count; row += kSampledStep) {
      const Floats x = hn::ConvertTo(kFloats, difference_at<2>(a + row + place));
      const Floats y = hn::ConvertTo(kFloats, difference_at<2>(b + row + place));
      xx = hn::Add(xx, hn::Mul(x, x));
      xy = hn::Add(xy, hn::Mul(x, y));
      yy = hn::Add(yy, hn::Mul(y, y));
    }
    hn::StoreU(xx, kFloats, &sums[0][place]);
    hn::StoreU(xy, kFloats, &sums[1][place]);
    hn::StoreU(yy, kFloats, &sums[2][place]);
  }
}

/// The source's bits above and below the point are multiplied apart, so that no more than the result wraps.
void lift(std::int32_t* target, const std::int32_t* source, std::size_t count, int weight, int sign) {
  const Ints factor = hn::Set(kInts, sign * weight);
  // -floor(x / n) is floor((n - 1 - x) / n).
  const Ints rounding = hn::Set(kInts, (1 << (kWeightBits - 1)) - (sign < 0 ? 1 : 0));
  const Ints fraction = hn::Set(kInts, (1 << kWeightBits) - 1);
  for (std::size_t row = 0; row < count; row += kRow) {
    HUTUGO_UNROLLED
    for (std::size_t time = row; time < row + kRow; time += kWidth) {
      const Ints value = hn::Load(kInts, source + time);
      const Ints above = hn::Mul(hn::ShiftRight<kWeightBits>(value), factor);
      const Ints below =
          hn::ShiftRight<kWeightBits>(hn::Add(hn::Mul(hn::And(value, fraction), factor), rounding));
      hn::Store(hn::Add(hn::Add(hn::Load(kInts, target + time), above), below), kInts, target + time);
    }
  }
}

void measure_differences(const std::int32_t* samples, std::size_t count,
                         std::array<RowSums, kMaxDifferences + 1>& sums) {
  for (std::size_t place = 0; place < kRow; place += kWidth) {
    Floats totals[kMaxDifferences + 1];
    for (Floats& total : totals) total = hn::Zero(kFloats);
    for (std::size_t row = kRow; row + kRow <= count; row += kSampledStep) {
      Ints orders[kMaxDifferences + 1];
      differences_at<kMaxDifferences>(samples + row + place, orders);
      HUTUGO_UNROLLED
      for (unsigned order = 0; order <= kMaxDifferences; ++order) {
        totals[order] = hn::Add(totals[order], hn::Abs(hn::ConvertTo(kFloats, orders[order])));
      }
    }
    for (unsigned order = 0; order <= kMaxDifferences; ++order)
      hn::StoreU(totals[order], kFloats, &sums[order][place]);
  }
}

/// Goes backwards, so that what it reads is not yet overwritten.
template <unsigned kOrder>
void differentiate_by(std::int32_t* samples, std::size_t count) {
  HWY_ALIGN std::int32_t opening[2 * kWidth] = {};
  hn::Store(hn::Load(kInts, samples), kInts, opening + kWidth);
  for (std::size_t time = (count - 1) / kWidth * kWidth; time > 0; time -= kWidth) {
    hn::Store(difference_at<kOrder>(samples + time), kInts, samples + time);
  }
  hn::Store(difference_at<kOrder>(opening + kWidth), kInts, samples);
}

void differentiate(std::int32_t* samples, std::size_t count, unsigned order) {
  constexpr std::array kByOrder = {differentiate_by<1>, differentiate_by<2>, differentiate_by<3>,
                                   differentiate_by<4>};
  kByOrder[order - 1](samples, count);
}

template <unsigned kOrder>
void integrate_by(std::int32_t* samples, std::size_t count) {
  PrefixSum sums[kOrder];
  for (std::size_t row = 0; row < count; row += kRow) {
    HUTUGO_UNROLLED
    for (std::size_t place = 0; place < kRow; place += kWidth) {
      Ints values = hn::Load(kInts, samples + row + place);
      HUTUGO_UNROLLED
      for (PrefixSum& sum : sums) values = sum.next(values);
      hn::Store(values, kInts, samples + row + place);
    }
  }
}

/// A pass takes at most two orders. The chain of additions through one vector is then short enough for the
/// next vector's to overlap it.
void integrate(std::int32_t* samples, std::size_t count, unsigned order) {
  for (; order >= 2; order -= 2) integrate_by<2>(samples, count);
  if (order == 1) integrate_by<1>(samples, count);
}

void cross_correlate(const std::int32_t* target, const std::int32_t* source, std::size_t count,
                     std::array<RowSums, kCrossTaps + 2>& sums) {
  for (std::size_t place = 0; place < kRow; place += kWidth) {
    Floats products[kCrossTaps + 2];
    for (Floats& product : products) product = hn::Zero(kFloats);
    for (std::size_t row = kRow; row + kRow + kCrossReach <= count; row += kCrossSampledStep) {
      const Floats own = hn::ConvertTo(kFloats, hn::Load(kInts, target + row + place));
      products[kCrossTaps] = hn::Add(products[kCrossTaps], hn::Mul(own, own));
      HUTUGO_UNROLLED
      for (std::size_t tap = 0; tap < kCrossTaps; ++tap) {
        const Floats other =
            hn::ConvertTo(kFloats, hn::LoadU(kInts, source + row + place + tap - kCrossReach));
        products[tap] = hn::Add(products[tap], hn::Mul(own, other));
        if (tap == kCrossReach)
          products[kCrossTaps + 1] = hn::Add(products[kCrossTaps + 1], hn::Mul(other, other));
      }
    }
    HUTUGO_UNROLLED
    for (std::size_t i = 0; i < kCrossTaps + 2; ++i) hn::StoreU(products[i], kFloats, &sums[i][place]);
  }
}

void cross_predict(std::int32_t* target, const std::int32_t* source, std::size_t count, const CrossTaps& taps,
                   int sign) {
  Ints factors[kCrossTaps];
  for (std::size_t tap = 0; tap < kCrossTaps; ++tap) factors[tap] = hn::Set(kInts, taps[tap]);
  const std::size_t end = count < kCrossReach ? 0 : (count - kCrossReach) / kRow * kRow;
  for (std::size_t time = kRow; time < end; time += kWidth) {
    Ints sum = hn::Set(kInts, 1 << (kCrossBits - 1));
    HUTUGO_UNROLLED
    for (std::size_t tap = 0; tap < kCrossTaps; ++tap) {
      sum = hn::Add(sum, hn::Mul(factors[tap], hn::LoadU(kInts, source + time + tap - kCrossReach)));
    }
    const Ints own = hn::Load(kInts, target + time);
    const Ints prediction = hn::ShiftRight<kCrossBits>(sum);
    hn::Store(sign < 0 ? hn::Sub(own, prediction) : hn::Add(own, prediction), kInts, target + time);
  }
}

}  // namespace
}  // namespace hutugo::audio::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(audio::SegmentKernels& table) {
  using namespace audio::HWY_NAMESPACE;
  table = {unused_bits,         shift<false>,  shift<true>, covary,          lift,
           measure_differences, differentiate, integrate,   cross_correlate, cross_predict};
}
