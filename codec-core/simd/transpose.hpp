#pragma once

// Transposes of squares of lanes. Shuffles within a granule are cheapest, so a large square is transposed in
// two stages: each small square that fits a granule, and then the small squares as wholes.
//
//   a b | c d          a e | c g          a e | i m
//   e f | g h          b f | d h          b f | j n
//   ----+----    -->   ----+----    -->   ----+----
//   i j | k l          i m | k o          c g | k o
//   m n | o p          j n | l p          d h | l p

#include "simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

/// A small square has as many lanes on each side as fill a granule.
template <class T>
inline constexpr size_t kSquare = kGranuleBytes / sizeof(T);

/// The first stage, for lanes of 1 or 2 bytes. The kSquare vectors `line(i)` hold one small square in each
/// granule. This transposes them all by perfect shuffles, and calls `take(i, vector)` with the results. After
/// the first round the two halves never meet, so they can take turns in the registers.
template <class T, class Line, class Take>
HWY_INLINE void transpose_squares(Line line, Take take) {
  constexpr Tag<T> d;
  constexpr size_t kHalf = kSquare<T> / 2;
  Vec<T> halves[2][kHalf];
#pragma GCC unroll 8
  for (size_t i = 0; i < kHalf; ++i) {
    const auto upper = hn::BitCast(d, line(i));
    const auto lower = hn::BitCast(d, line(i + kHalf));
    halves[0][i] = hn::InterleaveLower(d, upper, lower);
    halves[1][i] = hn::InterleaveUpper(d, upper, lower);
  }
#pragma GCC unroll 2
  for (size_t half = 0; half < 2; ++half) {
    auto& lines = halves[half];
#pragma GCC unroll 3
    for (size_t round = 1; round < kHalf; round *= 2) {
      Vec<T> next[kHalf];
#pragma GCC unroll 4
      for (size_t i = 0; i < kHalf / 2; ++i) {
        next[2 * i] = hn::InterleaveLower(d, lines[i], lines[i + kHalf / 2]);
        next[2 * i + 1] = hn::InterleaveUpper(d, lines[i], lines[i + kHalf / 2]);
      }
#pragma GCC unroll 8
      for (size_t i = 0; i < kHalf; ++i) lines[i] = next[i];
    }
#pragma GCC unroll 8
    for (size_t i = 0; i < kHalf; ++i) take(half * kHalf + i, hn::BitCast(d8, lines[i]));
  }
}

/// The second stage, in memory. It transposes the granules of as many aligned vectors as a vector has
/// granules. The vectors start `stride` bytes apart. Only AVX-512 needs it: the others store each granule
/// where it belongs.
HWY_INLINE void transpose_granules([[maybe_unused]] std::uint8_t* first,
                                   [[maybe_unused]] std::size_t stride) {
#if HUTUGO_AVX512
  const auto line = [&](std::size_t i) HWY_ATTR { return _mm512_load_si512(first + i * stride); };
  const __m512i a = _mm512_shuffle_i32x4(line(0), line(1), _MM_SHUFFLE(1, 0, 1, 0));
  const __m512i b = _mm512_shuffle_i32x4(line(0), line(1), _MM_SHUFFLE(3, 2, 3, 2));
  const __m512i c = _mm512_shuffle_i32x4(line(2), line(3), _MM_SHUFFLE(1, 0, 1, 0));
  const __m512i d = _mm512_shuffle_i32x4(line(2), line(3), _MM_SHUFFLE(3, 2, 3, 2));
  _mm512_store_si512(first, _mm512_shuffle_i32x4(a, c, _MM_SHUFFLE(2, 0, 2, 0)));
  _mm512_store_si512(first + stride, _mm512_shuffle_i32x4(a, c, _MM_SHUFFLE(3, 1, 3, 1)));
  _mm512_store_si512(first + 2 * stride, _mm512_shuffle_i32x4(b, d, _MM_SHUFFLE(2, 0, 2, 0)));
  _mm512_store_si512(first + 3 * stride, _mm512_shuffle_i32x4(b, d, _MM_SHUFFLE(3, 1, 3, 1)));
#endif
}

/// Both stages, for lanes of 32 bits: lane j of vector i becomes lane i of vector j.
HWY_INLINE void transpose(Vec<int32_t> (&tile)[kLanes<int32_t>]) {
  constexpr Tag<int32_t> d;
  constexpr Tag<std::int64_t> pairs;
  HUTUGO_UNROLLED
  for (std::size_t i = 0; i < kLanes<int32_t>; i += 4) {
    const auto low01 = hn::BitCast(pairs, hn::InterleaveLower(d, tile[i], tile[i + 1]));
    const auto high01 = hn::BitCast(pairs, hn::InterleaveUpper(d, tile[i], tile[i + 1]));
    const auto low23 = hn::BitCast(pairs, hn::InterleaveLower(d, tile[i + 2], tile[i + 3]));
    const auto high23 = hn::BitCast(pairs, hn::InterleaveUpper(d, tile[i + 2], tile[i + 3]));
    tile[i] = hn::BitCast(d, hn::InterleaveLower(pairs, low01, low23));
    tile[i + 1] = hn::BitCast(d, hn::InterleaveUpper(pairs, low01, low23));
    tile[i + 2] = hn::BitCast(d, hn::InterleaveLower(pairs, high01, high23));
    tile[i + 3] = hn::BitCast(d, hn::InterleaveUpper(pairs, high01, high23));
  }
#if HUTUGO_AVX512
  HUTUGO_UNROLLED
  for (std::size_t i = 0; i < 4; ++i) {
    const __m512i even01 =
        _mm512_maskz_shuffle_i32x4(0xFFFF, tile[i].raw, tile[i + 4].raw, _MM_SHUFFLE(2, 0, 2, 0));
    const __m512i odd01 =
        _mm512_maskz_shuffle_i32x4(0xFFFF, tile[i].raw, tile[i + 4].raw, _MM_SHUFFLE(3, 1, 3, 1));
    const __m512i even23 =
        _mm512_maskz_shuffle_i32x4(0xFFFF, tile[i + 8].raw, tile[i + 12].raw, _MM_SHUFFLE(2, 0, 2, 0));
    const __m512i odd23 =
        _mm512_maskz_shuffle_i32x4(0xFFFF, tile[i + 8].raw, tile[i + 12].raw, _MM_SHUFFLE(3, 1, 3, 1));
    tile[i].raw = _mm512_maskz_shuffle_i32x4(0xFFFF, even01, even23, _MM_SHUFFLE(2, 0, 2, 0));
    tile[i + 4].raw = _mm512_maskz_shuffle_i32x4(0xFFFF, odd01, odd23, _MM_SHUFFLE(2, 0, 2, 0));
    tile[i + 8].raw = _mm512_maskz_shuffle_i32x4(0xFFFF, even01, even23, _MM_SHUFFLE(3, 1, 3, 1));
    tile[i + 12].raw = _mm512_maskz_shuffle_i32x4(0xFFFF, odd01, odd23, _MM_SHUFFLE(3, 1, 3, 1));
  }
#elif HUTUGO_AVX2
  HUTUGO_UNROLLED
  for (std::size_t i = 0; i < 4; ++i) {
    const auto lower = hn::ConcatLowerLower(d, tile[i + 4], tile[i]);
    tile[i + 4] = hn::ConcatUpperUpper(d, tile[i + 4], tile[i]);
    tile[i] = lower;
  }
#endif
}

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
