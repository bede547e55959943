#pragma once

// Operations that move or combine lanes across a whole vector, in a fixed pattern.

#include "simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

#if HUTUGO_AVX2
/// Moves each lane one place up. The first lane gets the last lane of the granule `before`. A wavefront's
/// steps wait for `lanes`, and on Zen 2 and 3 inserting a granule takes a third as long as permuting
/// granules.
template <class T>
HWY_INLINE Vec<T> shift_in_after(__m128i before, Vec<T> lanes) {
  const __m256i granules_before = _mm256_set_m128i(_mm256_castsi256_si128(lanes.raw), before);
  return {_mm256_alignr_epi8(lanes.raw, granules_before, kGranuleBytes - sizeof(T))};
}
#endif

/// Moves each lane of 1 or 2 bytes one place up. The first lane gets the last lane of `before`.
template <class T>
HWY_INLINE Vec<T> shift_in(Vec<T> before, Vec<T> lanes) {
#if HUTUGO_AVX512
  const auto index = hn::Iota(Tag<T>(), kLanes<T> - 1);
  if constexpr (sizeof(T) == 1) return {_mm512_permutex2var_epi8(before.raw, index.raw, lanes.raw)};
  return {_mm512_permutex2var_epi16(before.raw, index.raw, lanes.raw)};
#elif HUTUGO_AVX2
  return shift_in_after<T>(_mm256_extracti128_si256(before.raw, 1), lanes);
#elif HUTUGO_NEON
  return hn::CombineShiftRightBytes<kGranuleBytes - sizeof(T)>(Tag<T>(), lanes, before);
#endif
}

/// Moves each lane of 1 or 2 bytes one place up. The first lane gets 0.
template <class T>
HWY_INLINE Vec<T> shift_in_zero(Vec<T> lanes) {
  [[maybe_unused]] constexpr Tag<T> d;
#if HUTUGO_AVX512
  const auto index = hn::Sub(hn::Iota(d, 0), hn::Set(d, 1));
  if constexpr (sizeof(T) == 1) return {_mm512_maskz_permutexvar_epi8(~uint64_t{1}, index.raw, lanes.raw)};
  return {_mm512_maskz_permutexvar_epi16(~uint32_t{1}, index.raw, lanes.raw)};
#elif HUTUGO_AVX2
  return shift_in_after<T>(_mm_setzero_si128(), lanes);
#elif HUTUGO_NEON
  return shift_in<T>(hn::Zero(d), lanes);
#endif
}

/// Moves each byte one place up. The first byte also stays where it is.
HWY_INLINE Bytes shift_in_first(Bytes lanes) {
  [[maybe_unused]] const Bytes index = hn::SaturatedSub(hn::Iota(d8, 0), hn::Set(d8, 1));
#if HUTUGO_AVX512
  return {_mm512_maskz_permutexvar_epi8(UINT64_MAX, index.raw, lanes.raw)};
#elif HUTUGO_AVX2
  return shift_in_after<uint8_t>(_mm_slli_si128(_mm256_castsi256_si128(lanes.raw), kGranuleBytes - 1), lanes);
#elif HUTUGO_NEON
  return hn::TableLookupBytes(lanes, index);
#endif
}

/// Returns the lanes of `first` and then those of `second` as bytes. Each must be below 256.
HWY_INLINE Bytes join_as_bytes(Vec<uint16_t> first, Vec<uint16_t> second) {
#if HUTUGO_AVX2
  return {_mm256_permute4x64_epi64(_mm256_packus_epi16(first.raw, second.raw), _MM_SHUFFLE(3, 1, 2, 0))};
#elif HUTUGO_AVX512 || HUTUGO_NEON
  return hn::ConcatEven(d8, hn::BitCast(d8, second), hn::BitCast(d8, first));
#endif
}

/// Interleaves two vectors: from a b c d and A B C D, `early` gets a A b B, and `late` gets c C d D.
HWY_INLINE void zip(Vec<int32_t> left, Vec<int32_t> right, Vec<int32_t>& early, Vec<int32_t>& late) {
  [[maybe_unused]] constexpr Tag<int32_t> d;
#if HUTUGO_AVX512
  const __m512i order = _mm512_setr_epi32(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
  early.raw = _mm512_permutex2var_epi32(left.raw, order, right.raw);
  late.raw = _mm512_permutex2var_epi32(left.raw, _mm512_add_epi32(order, _mm512_set1_epi32(8)), right.raw);
#elif HUTUGO_AVX2
  const auto lower = hn::InterleaveLower(d, left, right);
  const auto upper = hn::InterleaveUpper(d, left, right);
  early = hn::ConcatLowerLower(d, upper, lower);
  late = hn::ConcatUpperUpper(d, upper, lower);
#elif HUTUGO_NEON
  early = hn::InterleaveLower(d, left, right);
  late = hn::InterleaveUpper(d, left, right);
#endif
}

HWY_INLINE std::uint32_t or_of_lanes(Vec<int32_t> ints) {
  HWY_ALIGN std::int32_t lanes[kLanes<int32_t>];
  hn::Store(ints, Tag<int32_t>(), lanes);
  std::uint32_t all = 0;
  for (const std::int32_t lane : lanes) all |= lane;
  return all;
}

/// Computes a prefix sum of 32-bit lanes, which continues from one vector to the next.
class PrefixSum {
 public:
  HWY_INLINE PrefixSum() : carry_(hn::Zero(d)), last_totals_(carry_) {}

  HWY_INLINE Vec<int32_t> next(Vec<int32_t> values) {
    // Two shifts give the prefix sums within each granule.
    Vec<int32_t> sums = hn::Add(values, hn::ShiftLeftLanes<1>(d, values));
    sums = hn::Add(sums, hn::ShiftLeftLanes<2>(d, sums));
    // A granule's carry is that of the same granule of the last vector, plus the totals of the granules from
    // that one to this. Those totals are off the critical path, so only two additions wait for the last
    // vector.
    const Vec<int32_t> totals = hn::Broadcast<3>(sums);
#if HUTUGO_AVX512
    const Vec<int32_t> one_back{_mm512_maskz_alignr_epi32(0xFFFF, totals.raw, last_totals_.raw, 12)};
    const Vec<int32_t> two_back{_mm512_maskz_alignr_epi32(0xFFFF, totals.raw, last_totals_.raw, 8)};
    const Vec<int32_t> three_back{_mm512_maskz_alignr_epi32(0xFFFF, totals.raw, last_totals_.raw, 4)};
    carry_ = hn::Add(carry_, hn::Add(hn::Add(one_back, two_back), three_back));
#elif HUTUGO_AVX2
    carry_ = hn::Add(carry_, hn::ConcatLowerUpper(d, totals, last_totals_));
#endif
    sums = hn::Add(sums, carry_);
    carry_ = hn::Add(carry_, totals);
    last_totals_ = totals;
    return sums;
  }

 private:
  static constexpr Tag<int32_t> d{};
  Vec<int32_t> carry_;
  Vec<int32_t> last_totals_;
};

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
