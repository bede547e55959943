#pragma once

// Compresses and an expand whose choice of lanes comes from a vector. simd/compress.hpp defines the two
// words, and has the operations that take a bitmap.

#include <array>

#include "simd/memory.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

#if HUTUGO_AVX2 || HUTUGO_NEON

/// For each choice among `kCount` lanes, these are the indices that compress them. The shuffle that takes
/// them moves a lane as `kParts` parts.
template <std::size_t kCount, std::size_t kParts>
alignas(64) inline constexpr auto kCompressIndices = [] {
  std::array<std::array<std::uint8_t, kCount * kParts>, 1U << kCount> table{};
  for (std::size_t bits = 0; bits < table.size(); ++bits) {
    for (std::size_t index = 0, kept = 0; index < kCount * kParts; ++index) {
      if ((bits >> index / kParts & 1) != 0) table[bits][kept++] = index;
    }
  }
  return table;
}();

#endif

/// Appends the lanes whose values are odd to the padded `to`, and returns its new end.
HWY_INLINE std::uint16_t* append_odd(Vec<std::uint16_t> all, std::uint16_t* to) {
#if HUTUGO_AVX512
  const __mmask32 bits = _mm512_test_epi16_mask(all.raw, _mm512_set1_epi16(1));
  _mm512_storeu_si512(to, _mm512_mask_compress_epi16(all.raw, bits, all.raw));
  return to + ones_in(bits);
#elif HUTUGO_AVX2
  const auto append = [&](__m128i granule, std::size_t bits) HUTUGO_INLINED {
    const __m128i indices =
        _mm_load_si128(reinterpret_cast<const __m128i*>(kCompressIndices<8, 2>[bits].data()));
    _mm_storeu_si128(reinterpret_cast<__m128i*>(to), _mm_shuffle_epi8(granule, indices));
    to += ones_in(bits);
  };
  // Packing works within granules, so the upper granule's eight bits start at bit 16.
  const unsigned bits =
      _mm256_movemask_epi8(_mm256_packs_epi16(_mm256_slli_epi16(all.raw, 15), _mm256_setzero_si256()));
  append(_mm256_castsi256_si128(all.raw), bits & 0xFF);
  append(_mm256_extracti128_si256(all.raw, 1), bits >> 16);
  return to;
#elif HUTUGO_NEON
  // One sum gives both the choice, in its low byte, and above that the number of chosen lanes.
  constexpr uint16x8_t kWeights = {0x101, 0x102, 0x104, 0x108, 0x110, 0x120, 0x140, 0x180};
  const std::size_t sum = vaddvq_u16(vandq_u16(vtstq_u16(all.raw, vdupq_n_u16(1)), kWeights));
  const auto& indices = kCompressIndices<8, 2>[sum % 256];
  vst1q_u16(to, vreinterpretq_u16_u8(vqtbl1q_u8(vreinterpretq_u8_u16(all.raw), vld1q_u8(indices.data()))));
  return to + sum / 256;
#endif
}

/// Appends the chosen *quads*, which are lanes of four bytes, to the padded `to`, and returns its new end.
/// Highway 1.0.3 has this operation, but GCC copies its table to the stack at every call.
HWY_INLINE std::uint8_t* append_quads(Bytes all, Mask<std::uint32_t> chosen, std::uint8_t* to) {
#if HUTUGO_AVX512
  _mm512_storeu_si512(to, _mm512_mask_compress_epi32(all.raw, chosen.raw, all.raw));
  return to + 4 * ones_in(chosen.raw);
#elif HUTUGO_AVX2
  const unsigned bits = _mm256_movemask_ps(_mm256_castsi256_ps(chosen.raw));
  const __m128i indices =
      _mm_loadl_epi64(reinterpret_cast<const __m128i*>(kCompressIndices<8, 1>[bits].data()));
  hn::StoreU(Bytes{_mm256_permutevar8x32_epi32(all.raw, _mm256_cvtepu8_epi32(indices))}, d8, to);
  return to + 4 * ones_in(bits);
#elif HUTUGO_NEON
  // One sum gives both the choice, in its low four bits, and above them the number of chosen bytes.
  constexpr uint32x4_t kWeights = {0x41, 0x42, 0x44, 0x48};
  const std::size_t sum = vaddvq_u32(vandq_u32(chosen.raw, kWeights));
  const auto& indices = kCompressIndices<4, 4>[sum % 16];
  vst1q_u8(to, vqtbl1q_u8(all.raw, vld1q_u8(indices.data())));
  return to + sum / 16;
#endif
}

/// Fills the chosen lanes from the padded `next`, in order, and moves it on. The other lanes are zeros.
///
/// Without mask registers, a prefix sum within each granule gives the shuffle, so no table takes up the
/// cache:
///
///   chosen       -1  0 -1  0  0 -1
///   prefix sum   -1 -1 -2 -2 -2 -3
///   shuffle       0 -1  1 -1 -1  2     the complement of (prefix sum AND chosen)
///   result        a  0  b  0  0  c
HWY_INLINE Bytes expand_where(Mask<std::uint8_t> chosen, const std::uint8_t*& next) {
#if HUTUGO_AVX512
  const Bytes result{_mm512_maskz_expand_epi8(chosen.raw, load_to_register(next).raw)};
  next += ones_in(chosen.raw);
  return result;
#elif HUTUGO_AVX2 || HUTUGO_NEON
  Bytes sums = hn::VecFromMask(d8, chosen);
  sums = hn::Add(sums, hn::ShiftLeftBytes<1>(d8, sums));
  sums = hn::Add(sums, hn::ShiftLeftBytes<2>(d8, sums));
  sums = hn::Add(sums, hn::ShiftLeftBytes<4>(d8, sums));
  sums = hn::Add(sums, hn::ShiftLeftBytes<8>(d8, sums));
#if HUTUGO_AVX2
  const std::uint64_t bits = bits_of<std::uint8_t>(chosen);
  const Bytes values = load_granules(next, ones_in(bits & 0xFFFF));
  next += ones_in(bits);
#elif HUTUGO_NEON
  const Bytes values = hn::LoadU(d8, next);
  next -= vgetq_lane_s8(vreinterpretq_s8_u8(sums.raw), kGranuleBytes - 1);
#endif
  return hn::TableLookupBytesOr0(values, hn::Not(hn::IfThenElseZero(chosen, sums)));
#endif
}

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
