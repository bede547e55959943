#pragma once

// Counting bits, and counting how often each small value occurs among bytes.

#include <algorithm>

#include "simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

/// Counts the ones in `words` words of 8 bytes, which need no alignment.
HWY_INLINE std::size_t ones_in_words(const std::uint8_t* from, std::size_t words) {
  std::size_t word = 0;
#if HUTUGO_AVX512
  __m512i sums = _mm512_setzero_si512();
  for (; word + 8 <= words; word += 8) {
    sums = _mm512_add_epi64(sums, _mm512_popcnt_epi64(_mm512_loadu_si512(from + 8 * word)));
  }
  const __m512i rest = _mm512_maskz_loadu_epi64((1U << words % 8) - 1, from + 8 * word);
  return _mm512_reduce_add_epi64(_mm512_add_epi64(sums, _mm512_popcnt_epi64(rest)));
#elif HUTUGO_AVX2 || HUTUGO_NEON
  constexpr Tag<uint64_t> d64;
  Vec<uint64_t> sums = hn::Zero(d64);
  for (; word + 2 * kLanes<uint64_t> <= words; word += 2 * kLanes<uint64_t>) {
    const Bytes first = hn::PopulationCount(hn::LoadU(d8, from + 8 * word));
    const Bytes second = hn::PopulationCount(hn::LoadU(d8, from + 8 * word + kLanes<uint8_t>));
    sums = hn::Add(sums, hn::SumsOf8(hn::Add(first, second)));
  }
  std::size_t ones = hn::GetLane(hn::SumOfLanes(d64, sums));
  for (; word < words; ++word) ones += ones_in(load<std::uint64_t>(from + 8 * word));
  return ones;
#endif
}

// count_small_bytes adds to counts[v] the number of bytes that have the value v, for each v below
// kSmallBytes. It takes up to kMostCountedVectors whole vectors. Its narrow counters are emptied into wider
// ones after every kCountRounds vectors, just before they could overflow.

#if HUTUGO_AVX512
inline constexpr unsigned kSmallBytes = 32;
inline constexpr size_t kCountRounds = 31;

/// This is a positional population count, and each counter vector serves eight values:
///
///   bytes       2    0    2    1  ...   Take eight bytes in a 64-bit word.
///   one-hot   100  001  100  010        Look-ups make them an 8 x 8 matrix of bits, which GFNI transposes.
///   popcount    1    1    2    0  ...   Byte v then has a bit for each time that v occurs.
HWY_INLINE void count_small_bytes(const uint8_t* bytes, size_t vectors, uint32_t* counts) {
  const __m512i identity = _mm512_set1_epi64(static_cast<int64_t>(0x8040201008040201));
  __m512i one_hot[kSmallBytes / 8];
  __m512i totals[kSmallBytes / 8];
  for (size_t g = 0; g < kSmallBytes / 8; ++g) {
    one_hot[g] = _mm512_maskz_mov_epi64(1U << g, identity);
    totals[g] = _mm512_setzero_si512();
  }
  for (size_t first = 0; first < vectors; first += kCountRounds) {
    __m512i sums[kSmallBytes / 8] = {};
    for (size_t i = first; i < std::min(first + kCountRounds, vectors); ++i) {
      const __m512i index =
          _mm512_min_epu8(_mm512_loadu_si512(bytes + i * kLanes<uint8_t>), _mm512_set1_epi8(63));
      for (size_t g = 0; g < kSmallBytes / 8; ++g) {
        const __m512i planes =
            _mm512_gf2p8affine_epi64_epi8(identity, _mm512_permutexvar_epi8(index, one_hot[g]), 0);
        sums[g] = _mm512_add_epi8(sums[g], _mm512_popcnt_epi8(planes));
      }
    }
    const __m512i zero = _mm512_setzero_si512();
    for (size_t g = 0; g < kSmallBytes / 8; ++g) {
      const __m512i pairs =
          _mm512_add_epi16(_mm512_unpacklo_epi8(sums[g], zero), _mm512_unpackhi_epi8(sums[g], zero));
      totals[g] = _mm512_add_epi16(totals[g], pairs);
    }
  }
  for (size_t g = 0; g < kSmallBytes / 8; ++g) {
    alignas(64) uint16_t lanes[32];
    _mm512_store_si512(lanes, totals[g]);
    for (size_t s = 0; s < 8; ++s)
      counts[8 * g + s] += lanes[s] + lanes[8 + s] + lanes[16 + s] + lanes[24 + s];
  }
}
#elif HUTUGO_AVX2 || HUTUGO_NEON
inline constexpr unsigned kSmallBytes = 16;
inline constexpr size_t kCountRounds = 15;

/// Each counter vector serves a pair of values. A look-up gives 0x01 for one of them and 0x10 for the other,
/// so each nibble of the sum is a counter.
HWY_INLINE void count_small_bytes(const uint8_t* bytes, size_t vectors, uint32_t* counts) {
  // Each pair's table is 16 of these bytes, starting two further back than the table of the pair before.
  static constexpr uint8_t kPair[30] = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x01, 0x10};
  constexpr Tag<uint64_t> d64;
  Vec<uint64_t> totals[kSmallBytes];
  for (auto& total : totals) total = hn::Zero(d64);
  for (size_t first = 0; first < vectors; first += kCountRounds) {
    Bytes sums[kSmallBytes / 2];
    for (auto& sum : sums) sum = hn::Zero(d8);
    for (size_t i = first; i < std::min(first + kCountRounds, vectors); ++i) {
      const Bytes all = hn::LoadU(d8, bytes + i * kLanes<uint8_t>);
      // This sets the top bit of each byte from 16 up, for which a look-up then gives 0.
      const Bytes index = hn::And(hn::SaturatedAdd(all, hn::Set(d8, 0x70)), hn::Set(d8, 0x8F));
      for (size_t p = 0; p < kSmallBytes / 2; ++p) {
        sums[p] = hn::Add(sums[p], hn::TableLookupBytesOr0(hn::LoadDup128(d8, &kPair[14 - 2 * p]), index));
      }
    }
    for (size_t p = 0; p < kSmallBytes / 2; ++p) {
      totals[2 * p] = hn::Add(totals[2 * p], hn::SumsOf8(hn::And(sums[p], hn::Set(d8, 0x0F))));
      totals[2 * p + 1] = hn::Add(totals[2 * p + 1], hn::SumsOf8(hn::ShiftRight<4>(sums[p])));
    }
  }
  for (size_t s = 0; s < kSmallBytes; ++s) counts[s] += hn::GetLane(hn::SumOfLanes(d64, totals[s]));
}
#endif

/// This many are few enough for totals of 16 bits.
inline constexpr size_t kMostCountedVectors = 4 * kCountRounds;

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
