#pragma once

// What the audio kernels' vector files share.

#include <cstdint>

#include "models/audio/kernels/sample_rows.hpp"
#include "simd/target.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE::audio {

constexpr hn::ScalableTag<std::int32_t> kInts;
constexpr hn::ScalableTag<std::uint32_t> kWords;
constexpr hn::ScalableTag<float> kFloats;
using Ints = hn::Vec<decltype(kInts)>;
using Words = hn::Vec<decltype(kWords)>;
using Floats = hn::Vec<decltype(kFloats)>;

constexpr std::size_t kWidth = hn::MaxLanes(kInts);
/// The vectors in a row.
constexpr std::size_t kParts = kRow / kWidth;

#define HUTUGO_UNROLLED _Pragma("GCC unroll 64")
/// For a lambda that handles vectors.
#define HUTUGO_INLINED HWY_ATTR __attribute__((always_inline))

HWY_INLINE Words load_words(const std::int32_t* from) { return hn::BitCast(kWords, hn::Load(kInts, from)); }
HWY_INLINE void store_words(Words words, std::int32_t* to) {
  hn::Store(hn::BitCast(kInts, words), kInts, to);
}

HWY_INLINE std::uint32_t or_of_lanes(Ints ints) {
  HWY_ALIGN std::int32_t lanes[kWidth];
  hn::Store(ints, kInts, lanes);
  std::uint32_t all = 0;
  for (const std::int32_t lane : lanes) all |= lane;
  return all;
}

/// Lane j of vector i becomes lane i of vector j: first within squares of 4, then the squares themselves.
HWY_INLINE void transpose(Ints (&tile)[kWidth]) {
  const hn::ScalableTag<std::int64_t> pairs;
  HUTUGO_UNROLLED
  for (std::size_t i = 0; i < kWidth; i += 4) {
    const auto low01 = hn::BitCast(pairs, hn::InterleaveLower(kInts, tile[i], tile[i + 1]));
    const auto high01 = hn::BitCast(pairs, hn::InterleaveUpper(kInts, tile[i], tile[i + 1]));
    const auto low23 = hn::BitCast(pairs, hn::InterleaveLower(kInts, tile[i + 2], tile[i + 3]));
    const auto high23 = hn::BitCast(pairs, hn::InterleaveUpper(kInts, tile[i + 2], tile[i + 3]));
    tile[i] = hn::BitCast(kInts, hn::InterleaveLower(pairs, low01, low23));
    tile[i + 1] = hn::BitCast(kInts, hn::InterleaveUpper(pairs, low01, low23));
    tile[i + 2] = hn::BitCast(kInts, hn::InterleaveLower(pairs, high01, high23));
    tile[i + 3] = hn::BitCast(kInts, hn::InterleaveUpper(pairs, high01, high23));
  }
#if HUTUGO_AVX512
  HUTUGO_UNROLLED
  for (std::size_t i = 0; i < 4; ++i) {
    const __m512i even01 = _mm512_maskz_shuffle_i32x4(0xFFFF, tile[i].raw, tile[i + 4].raw, 0x88);
    const __m512i odd01 = _mm512_maskz_shuffle_i32x4(0xFFFF, tile[i].raw, tile[i + 4].raw, 0xDD);
    const __m512i even23 = _mm512_maskz_shuffle_i32x4(0xFFFF, tile[i + 8].raw, tile[i + 12].raw, 0x88);
    const __m512i odd23 = _mm512_maskz_shuffle_i32x4(0xFFFF, tile[i + 8].raw, tile[i + 12].raw, 0xDD);
    tile[i].raw = _mm512_maskz_shuffle_i32x4(0xFFFF, even01, even23, 0x88);
    tile[i + 4].raw = _mm512_maskz_shuffle_i32x4(0xFFFF, odd01, odd23, 0x88);
    tile[i + 8].raw = _mm512_maskz_shuffle_i32x4(0xFFFF, even01, even23, 0xDD);
    tile[i + 12].raw = _mm512_maskz_shuffle_i32x4(0xFFFF, odd01, odd23, 0xDD);
  }
#elif HUTUGO_AVX2
  HUTUGO_UNROLLED
  for (std::size_t i = 0; i < 4; ++i) {
    const Ints lower = hn::ConcatLowerLower(kInts, tile[i + 4], tile[i]);
    tile[i + 4] = hn::ConcatUpperUpper(kInts, tile[i + 4], tile[i]);
    tile[i] = lower;
  }
#endif
}

}  // namespace hutugo::simd::HWY_NAMESPACE::audio
HWY_AFTER_NAMESPACE();
