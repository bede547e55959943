#include <algorithm>
#include <bit>

#include "simd/audio_segments.hpp"
#include "simd/audio_vectors.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd {
namespace {

using namespace HWY_NAMESPACE::audio;

/// One byte for each lane.
constexpr hn::Rebind<std::uint8_t, decltype(kWords)> kQuotients;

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

/// The differences of each order up to kOrder, at one vector of times.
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
  for (std::size_t time = 0; time < count; time += kWidth) {
    const Ints value = hn::Load(kInts, source + time);
    const Ints above = hn::Mul(hn::ShiftRight<kWeightBits>(value), factor);
    const Ints below =
        hn::ShiftRight<kWeightBits>(hn::Add(hn::Mul(hn::And(value, fraction), factor), rounding));
    hn::Store(hn::Add(hn::Add(hn::Load(kInts, target + time), above), below), kInts, target + time);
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

/// Lane i gets the sum of lanes 0 to i.
HWY_INLINE Ints prefix_sums(Ints sums) {
#if HUTUGO_AVX512
  const __m512i zero = _mm512_setzero_si512();
  sums = hn::Add(sums, Ints{_mm512_maskz_alignr_epi32(0xFFFF, sums.raw, zero, 15)});
  sums = hn::Add(sums, Ints{_mm512_maskz_alignr_epi32(0xFFFF, sums.raw, zero, 14)});
  sums = hn::Add(sums, Ints{_mm512_maskz_alignr_epi32(0xFFFF, sums.raw, zero, 12)});
  sums = hn::Add(sums, Ints{_mm512_maskz_alignr_epi32(0xFFFF, sums.raw, zero, 8)});
#else
  sums = hn::Add(sums, hn::ShiftLeftLanes<1>(kInts, sums));
  sums = hn::Add(sums, hn::ShiftLeftLanes<2>(kInts, sums));
  if (kWidth == 8) sums = hn::Add(sums, hn::ConcatLowerLower(kInts, hn::Broadcast<3>(sums), hn::Zero(kInts)));
#endif
  return sums;
}

/// A pass for each order: the chain through one vector is then short enough for the next to overlap it.
void integrate(std::int32_t* samples, std::size_t count, unsigned order) {
  const auto last_lane = hn::IndicesFromVec(kInts, hn::Set(kInts, kWidth - 1));
  for (; order > 0; --order) {
    Ints carry = hn::Zero(kInts);
    for (std::size_t time = 0; time < count; time += kWidth) {
      const Ints sums = prefix_sums(hn::Load(kInts, samples + time));
      hn::Store(hn::Add(sums, carry), kInts, samples + time);
      carry = hn::Add(carry, hn::TableLookupLanes(sums, last_lane));
    }
  }
}

HWY_INLINE Words load_zigzagged(const std::int32_t* residuals) {
  const Ints value = hn::Load(kInts, residuals);
  return hn::BitCast(kWords, hn::Xor(hn::Add(value, value), hn::BroadcastSignBit(value)));
}

void sum_runs(const std::int32_t* residuals, std::size_t count, std::uint64_t* sums) {
  constexpr std::uint32_t kCap = 1 << 25;  // A run of these does not overflow.
  for (std::size_t run = 0; run < count; run += kRun) {
    const std::size_t end = std::min(count, run + kRun);
    Words capped = hn::Zero(kWords);
    for (std::size_t time = run; time < end; time += kWidth) {
      capped = hn::Add(capped, hn::Min(load_zigzagged(residuals + time), hn::Set(kWords, kCap)));
    }
    std::uint64_t sum = hn::GetLane(hn::SumOfLanes(kWords, capped));
    if (HWY_UNLIKELY(sum >= kCap)) {
      sum = 0;
      for (std::size_t time = run; time < end; ++time) sum += zigzag_residual(residuals[time]);
    }
    *sums++ = sum;
  }
}

/// A row's low bits go on top of the words that are being filled, and what does not fit starts the next:
///   word   [ field's low end | earlier fields ]      next word   [ 0 | field's high end ]
void split_runs(const std::int32_t* residuals, std::size_t count, const std::uint8_t* scales,
                RunCursor& cursor) {
  RunCursor at = cursor;
  Words filling[kParts];
  for (std::size_t part = 0; part < kParts; ++part) {
    filling[part] = load_words(at.low_words + at.low_bits / 32 * kRow + part * kWidth);
  }
  const Words last_bit = hn::Set(kWords, 31);
  Words offset = hn::Set(kWords, at.low_bits % 32);
  for (std::size_t run = 0; run < count; run += kRun) {
    const unsigned scale = *scales++;
    if (scale == kZeroScale) continue;
    const unsigned bits = low_bits_of(scale);
    const Words width = hn::Set(kWords, bits);
    const Words mask = hn::Set(kWords, (1U << bits) - 1);
    const std::size_t length = std::min(kRun, count - run);
    std::uint8_t* quotients = scale == kQuietScale ? at.quiet : at.plain;
    at.quiet += scale == kQuietScale ? length : 0;
    at.plain += scale == kQuietScale ? 0 : length;
    for (std::size_t row = 0; row < length; row += kRow, at.low_bits += bits) {
      const Words end = hn::Add(offset, width);
      const auto spills = hn::TestBit(end, hn::Set(kWords, 32));
      const Words fitted = hn::And(hn::Sub(hn::Zero(kWords), offset), last_bit);
      HUTUGO_UNROLLED
      for (std::size_t part = 0; part < kParts; ++part) {
        const Words code = load_zigzagged(residuals + run + row + part * kWidth);
        hn::StoreU(hn::U8FromU32(code >> width), kQuotients, quotients + row + part * kWidth);
        const Words field = hn::And(code, mask);
        const Words word = hn::Or(filling[part], field << offset);
        store_words(word, at.low_words + at.low_bits / 32 * kRow + part * kWidth);
        filling[part] = hn::IfThenElse(spills, field >> fitted, word);
      }
      offset = hn::And(end, last_bit);
    }
  }
  for (std::size_t part = 0; part < kParts; ++part) {
    store_words(filling[part], at.low_words + at.low_bits / 32 * kRow + part * kWidth);
  }
  cursor = at;
}

/// The 32 bits from `offset` up, of two words.
HWY_INLINE Words funnel(Words low, Words high, Words offset) {
#if HUTUGO_AVX512
  return Words{_mm512_shrdv_epi32(low.raw, high.raw, offset.raw)};
#else
  return hn::Or(low >> offset, hn::Add(high, high) << hn::Xor(offset, hn::Set(kWords, 31)));
#endif
}

void join_runs(RunCursor& cursor, const std::uint8_t* scales, std::int32_t* residuals, std::size_t count) {
  RunCursor from = cursor;
  for (std::int32_t* end = residuals + count; residuals < end;) {
    const unsigned scale = *scales++;
    const std::size_t rest = std::min<std::size_t>(kRun, end - residuals);
    if (scale == kZeroScale) {
      residuals = std::fill_n(residuals, rest, 0);
      continue;
    }
    const bool quiet = scale == kQuietScale;
    const std::uint8_t* quotients = quiet ? from.quiet : from.plain;
    from.quiet += quiet ? rest : 0;
    from.plain += quiet ? 0 : rest;
    const unsigned bits = low_bits_of(scale);
    const Words width = hn::Set(kWords, bits);
    const Words mask = hn::Set(kWords, (1U << bits) - 1);
    for (std::size_t row = 0; row < rest; row += kRow, from.low_bits += bits) {
      const std::int32_t* words = from.low_words + from.low_bits / 32 * kRow;
      const Words offset = hn::Set(kWords, from.low_bits % 32);
      HUTUGO_UNROLLED
      for (std::size_t place = 0; place < kRow; place += kWidth, quotients += kWidth, residuals += kWidth) {
        const Words window = funnel(load_words(words + place), load_words(words + kRow + place), offset);
        const Words code =
            hn::OrAnd(hn::PromoteTo(kWords, hn::LoadU(kQuotients, quotients)) << width, window, mask);
        const Words sign = hn::Sub(hn::Zero(kWords), hn::And(code, hn::Set(kWords, 1)));
        store_words(hn::Xor(hn::ShiftRight<1>(code), sign), residuals);
      }
    }
  }
  cursor = from;
}

}  // namespace
}  // namespace hutugo::simd
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(AudioSegmentKernels& table) {
  table = {unused_bits,   shift<false>, shift<true>, covary,     lift,     measure_differences,
           differentiate, integrate,    sum_runs,    split_runs, join_runs};
}
