#include <algorithm>
#include <bit>
#include <type_traits>
#include <utility>

#include "models/audio/kernels/segments.hpp"
#include "models/audio/kernels/row_vectors.hpp"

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

/// The sum of all lanes so far, over vector after vector.
class RunningSum {
 public:
  HWY_INLINE RunningSum() : carry_(hn::Zero(kInts)), last_totals_(carry_) {}

  HWY_INLINE Ints next(Ints values) {
    Ints sums = hn::Add(values, hn::ShiftLeftLanes<1>(kInts, values));
    sums = hn::Add(sums, hn::ShiftLeftLanes<2>(kInts, sums));
    // So far within blocks of four. Each block's carry is that of the same block of the last vector, plus the
    // totals of the blocks between, so only two additions wait for the last vector.
    const Ints totals = hn::Broadcast<3>(sums);
#if HUTUGO_AVX512
    const Ints one_back{_mm512_maskz_alignr_epi32(0xFFFF, totals.raw, last_totals_.raw, 12)};
    const Ints two_back{_mm512_maskz_alignr_epi32(0xFFFF, totals.raw, last_totals_.raw, 8)};
    const Ints three_back{_mm512_maskz_alignr_epi32(0xFFFF, totals.raw, last_totals_.raw, 4)};
    carry_ = hn::Add(carry_, hn::Add(hn::Add(one_back, two_back), three_back));
#elif HUTUGO_AVX2
    carry_ = hn::Add(carry_, hn::ConcatLowerUpper(kInts, totals, last_totals_));
#endif
    sums = hn::Add(sums, carry_);
    carry_ = hn::Add(carry_, totals);
    last_totals_ = totals;
    return sums;
  }

 private:
  Ints carry_;
  Ints last_totals_;
};

template <unsigned kOrder>
void integrate_by(std::int32_t* samples, std::size_t count) {
  RunningSum sums[kOrder];
  for (std::size_t row = 0; row < count; row += kRow) {
    HUTUGO_UNROLLED
    for (std::size_t place = 0; place < kRow; place += kWidth) {
      Ints values = hn::Load(kInts, samples + row + place);
      HUTUGO_UNROLLED
      for (RunningSum& sum : sums) values = sum.next(values);
      hn::Store(values, kInts, samples + row + place);
    }
  }
}

/// At most two orders in a pass: the chain through one vector is then short enough for the next to overlap
/// it.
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

HWY_INLINE Words load_zigzagged(const std::int32_t* residuals) {
  const Ints value = hn::Load(kInts, residuals);
  return hn::BitCast(kWords, hn::Xor(hn::Add(value, value), hn::BroadcastSignBit(value)));
}

/// Calls visit(length) for each run. That of a whole run is a constant, so that loops over it unroll.
template <class Visit>
HWY_INLINE void for_each_run(std::size_t count, Visit visit) {
  for (std::size_t run = count / kRun; run > 0; --run) visit(std::integral_constant<std::size_t, kRun>());
  if (count % kRun != 0) visit(count % kRun);
}

void sum_runs(const std::int32_t* residuals, std::size_t count, std::uint64_t* sums) {
  // A run of these fits a signed word, which is how the AVX-512 intrinsic adds up lanes.
  constexpr std::uint32_t kCap = INT32_MAX / kRun;
  for_each_run(count, [&](auto length) HUTUGO_INLINED {
    Words capped = hn::Zero(kWords);
    for (std::size_t time = 0; time < length; time += kWidth) {
      capped = hn::Add(capped, hn::Min(load_zigzagged(residuals + time), hn::Set(kWords, kCap)));
    }
    std::uint64_t sum = hn::GetLane(hn::SumOfLanes(kWords, capped));
    if (HWY_UNLIKELY(sum >= kCap)) {
      sum = 0;
      for (std::size_t time = 0; time < length; ++time) sum += zigzag_residual(residuals[time]);
    }
    *sums++ = sum;
    residuals += length;
  });
}

HWY_INLINE void store_row_of_bytes(const Words (&parts)[kParts], std::uint8_t* to) {
#if HUTUGO_AVX2
  const __m256i halves = _mm256_packus_epi32(parts[0].raw, parts[1].raw);
  const __m128i bytes = _mm_packus_epi16(_mm256_castsi256_si128(halves), _mm256_extracti128_si256(halves, 1));
  _mm_storeu_si128(reinterpret_cast<__m128i*>(to), _mm_shuffle_epi32(bytes, 0xD8));
#else
  for (std::size_t part = 0; part < kParts; ++part)
    hn::StoreU(hn::U8FromU32(parts[part]), kQuotients, to + part * kWidth);
#endif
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
  const auto append = [&](const Words(&fields)[kParts], unsigned bits) HUTUGO_INLINED {
    const Words offset = hn::Set(kWords, at.low_bits % 32);
    const auto spills = hn::Gt(hn::Add(offset, hn::Set(kWords, bits)), hn::Set(kWords, 31));
    const Words one_short = hn::Xor(offset, hn::Set(kWords, 31));
    HUTUGO_UNROLLED
    for (std::size_t part = 0; part < kParts; ++part) {
      const Words word = hn::Or(filling[part], fields[part] << offset);
      store_words(word, at.low_words + at.low_bits / 32 * kRow + part * kWidth);
      filling[part] = hn::IfThenElse(spills, hn::ShiftRight<1>(fields[part]) >> one_short, word);
    }
    at.low_bits += bits;
  };
  for_each_run(count, [&](auto length) HUTUGO_INLINED {
    const std::int32_t* run = std::exchange(residuals, residuals + length);
    const unsigned scale = *scales++;
    if (scale == kZeroScale) return;
    const unsigned bits = low_bits_of(scale);
    const Words width = hn::Set(kWords, bits);
    const Words mask = hn::Set(kWords, (1U << bits) - 1);
    std::uint8_t* quotients = scale == kQuietScale ? at.quiet : at.plain;
    at.quiet += scale == kQuietScale ? length : 0;
    at.plain += scale == kQuietScale ? 0 : length;
    const auto split_row = [&](std::size_t row, Words(&fields)[kParts]) HUTUGO_INLINED {
      Words high[kParts];
      HUTUGO_UNROLLED
      for (std::size_t part = 0; part < kParts; ++part) {
        const Words code = load_zigzagged(run + row + part * kWidth);
        high[part] = code >> width;
        fields[part] = hn::And(code, mask);
      }
      store_row_of_bytes(high, quotients + row);
    };
    // Two rows' fields are appended as one, if they fit a word.
    const bool in_pairs = bits <= 16 && length == kRun;
    Words fields[kParts];
    Words later[kParts];
    for (std::size_t row = 0; in_pairs && row < kRun; row += 2 * kRow) {
      split_row(row, fields);
      split_row(row + kRow, later);
      for (std::size_t part = 0; part < kParts; ++part)
        fields[part] = hn::Or(fields[part], later[part] << width);
      append(fields, 2 * bits);
    }
    for (std::size_t row = 0; !in_pairs && row < length; row += kRow) {
      split_row(row, fields);
      append(fields, bits);
    }
  });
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
  for_each_run(count, [&](auto length) HUTUGO_INLINED {
    std::int32_t* run = std::exchange(residuals, residuals + length);
    const unsigned scale = *scales++;
    if (scale == kZeroScale) {
      for (std::size_t time = 0; time < length; time += kWidth) hn::Store(hn::Zero(kInts), kInts, run + time);
      return;
    }
    const bool quiet = scale == kQuietScale;
    const std::uint8_t* quotients = quiet ? from.quiet : from.plain;
    from.quiet += quiet ? length : 0;
    from.plain += quiet ? 0 : length;
    const unsigned bits = low_bits_of(scale);
    const Words width = hn::Set(kWords, bits);
    const Words mask = hn::Set(kWords, (1U << bits) - 1);
    const auto join = [&](std::size_t time, Words window) HUTUGO_INLINED {
      const Words code =
          hn::OrAnd(hn::PromoteTo(kWords, hn::LoadU(kQuotients, quotients + time)) << width, window, mask);
      const Words sign = hn::Sub(hn::Zero(kWords), hn::And(code, hn::Set(kWords, 1)));
      store_words(hn::Xor(hn::ShiftRight<1>(code), sign), run + time);
    };
    const auto window_at = [&](std::size_t place) HUTUGO_INLINED {
      const std::int32_t* words = from.low_words + from.low_bits / 32 * kRow + place;
      return funnel(load_words(words), load_words(words + kRow), hn::Set(kWords, from.low_bits % 32));
    };
    // One window serves two rows, if their fields fit it.
    const bool in_pairs = bits <= 16 && length == kRun;
    for (std::size_t row = 0; in_pairs && row < kRun; row += 2 * kRow, from.low_bits += 2 * bits) {
      HUTUGO_UNROLLED
      for (std::size_t place = 0; place < kRow; place += kWidth) {
        const Words window = window_at(place);
        join(row + place, window);
        join(row + kRow + place, window >> width);
      }
    }
    for (std::size_t row = 0; !in_pairs && row < length; row += kRow, from.low_bits += bits) {
      HUTUGO_UNROLLED
      for (std::size_t place = 0; place < kRow; place += kWidth) join(row + place, window_at(place));
    }
  });
  cursor = from;
}

}  // namespace
}  // namespace hutugo::simd
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(AudioSegmentKernels& table) {
  table = {unused_bits,   shift<false>, shift<true>,     covary,        lift,     measure_differences,
           differentiate, integrate,    cross_correlate, cross_predict, sum_runs, split_runs,
           join_runs};
}
