#pragma once

// Operations that work within each lane.

#include "simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

/// Maps unsigned lanes that stand for 0, -1, 1, -2, ... to 0, 1, 2, 3, ...
template <class T>
HWY_INLINE Vec<T> zigzag_lanes(Vec<T> residuals) {
#if HUTUGO_AVX512
  // GFNI multiplies each byte by a matrix of bits. From its highest byte down, the matrix says which of the
  // input's bits are XORed to make each bit of the result: here the sign, and the next lower bit.
  if constexpr (sizeof(T) == 1)
    return {_mm512_gf2p8affine_epi64_epi8(residuals.raw, _mm512_set1_epi64(0x80'81'82'84'88'90'A0'C0), 0)};
#endif
  constexpr Tag<T> d;
  const auto signs = hn::BroadcastSignBit(hn::BitCast(hn::RebindToSigned<Tag<T>>(), residuals));
  return hn::Xor(hn::Add(residuals, residuals), hn::BitCast(d, signs));
}

/// Undoes zigzag_lanes.
template <class T>
HWY_INLINE Vec<T> unzigzag_lanes(Vec<T> symbols) {
#if HUTUGO_AVX512
  // Each bit of the result is the lowest bit XOR the next higher bit.
  if constexpr (sizeof(T) == 1)
    return {_mm512_gf2p8affine_epi64_epi8(symbols.raw, _mm512_set1_epi64(0x03'05'09'11'21'41'81'01), 0)};
#endif
  constexpr Tag<T> d;
  const auto odd = hn::VecFromMask(d, hn::TestBit(symbols, hn::Set(d, 1)));
  // AVX2 cannot shift bytes. Averaging with 0 halves an even one, and averaging an odd one's complement with
  // 255 gives the complement of its half.
  if constexpr (sizeof(T) == 1) return hn::AverageRound(hn::Xor(symbols, odd), odd);
  return hn::Xor(hn::ShiftRight<1>(symbols), odd);
}

/// Returns `lanes`, but keeps the compiler from merging the sum that made them into a later sum. It would
/// choose an order of its own, without knowing which term arrives last.
template <class T>
HWY_INLINE Vec<T> computed_first(Vec<T> lanes) {
  auto raw = lanes.raw;
#if HUTUGO_AVX512 || HUTUGO_AVX2
  asm("" : "+v"(raw));
#elif HUTUGO_NEON
  asm("" : "+w"(raw));
#endif
  lanes.raw = raw;
  return lanes;
}

/// Returns the 32 bits from bit `offset` up of the 64-bit numbers high:low. The offset is below 32.
HWY_INLINE Vec<uint32_t> funnel_shift(Vec<uint32_t> low, Vec<uint32_t> high, Vec<uint32_t> offset) {
#if HUTUGO_AVX512
  return {_mm512_shrdv_epi32(low.raw, high.raw, offset.raw)};
#elif HUTUGO_AVX2 || HUTUGO_NEON
  // A shift by 32 - offset would be undefined for an offset of 0, so it is made as 1 and then 31 - offset.
  return hn::Or(low >> offset, hn::Add(high, high) << hn::Xor(offset, hn::Set(Tag<uint32_t>(), 31)));
#endif
}

/// Rounds floats below 2^31 to the nearest integer, with ties to even. Any below -2^31 give -2^31.
HWY_INLINE Vec<int32_t> nearest_integers(Vec<float> values) {
  // Highway's version also handles floats that are too large, which on x86 lengthens the critical path.
#if HUTUGO_AVX512
  return {_mm512_maskz_cvtps_epi32(0xFFFF, values.raw)};
#elif HUTUGO_AVX2
  return {_mm256_cvtps_epi32(values.raw)};
#elif HUTUGO_NEON
  return hn::NearestInt(values);
#endif
}

/// In each lane of type T, moves the upper half's field down to follow the lower half's field of `bits` bits.
template <class T>
HWY_INLINE Bytes join_halves(Bytes fields, unsigned bits) {
  constexpr Tag<T> d;
  const auto lanes = hn::BitCast(d, fields);
  const auto lower = hn::Set(d, static_cast<T>((uint64_t{1} << bits) - 1));
  const auto upper = hn::ShiftRightSame(lanes, static_cast<int>(4 * sizeof(T) - bits));
  return hn::BitCast(d8, hn::OrAnd(hn::AndNot(lower, upper), lower, lanes));
}

/// Undoes join_halves, but leaves stray bits above each field.
template <class T>
HWY_INLINE Bytes part_halves(Bytes fields, unsigned bits) {
  constexpr Tag<T> d;
  const auto lanes = hn::BitCast(d, fields);
  const auto lower = hn::Set(d, static_cast<T>((uint64_t{1} << 4 * sizeof(T)) - 1));
  const auto upper = hn::ShiftLeftSame(lanes, static_cast<int>(4 * sizeof(T) - bits));
  return hn::BitCast(d8, hn::OrAnd(hn::AndNot(lower, upper), lower, lanes));
}

/// In each 64-bit word, spreads the eight fields of `bits` bits at its bottom to one in each byte. It leaves
/// stray bits above each field. Without a special instruction, that takes three rounds:
///
///   abcdefgh........  ->  abcd.... efgh....  ->  ab.. cd.. ef.. gh..  ->  a. b. c. d. e. f. g. h.
HWY_INLINE Bytes spread_fields(Bytes words, unsigned bits) {
#if HUTUGO_AVX512
  return {_mm512_multishift_epi64_epi8(_mm512_set1_epi64(int64_t{0x0706050403020100} * bits), words.raw)};
#elif HUTUGO_AVX2 || HUTUGO_NEON
  return part_halves<uint16_t>(part_halves<uint32_t>(part_halves<uint64_t>(words, 4 * bits), 2 * bits), bits);
#endif
}

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
