#pragma once

// Packing the low bits of bytes into fields of kBits bits, and unpacking them. The first field is the lowest.

#include <array>
#include <numeric>

#include "simd/arithmetic.hpp"
#include "simd/look_up.hpp"
#include "simd/memory.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

/// Makes a shuffle that is the same in every window, from a function that gives a lane's index.
template <class Index>
constexpr std::array<uint8_t, kLanes<uint8_t>> window_shuffle(Index index) {
  std::array<uint8_t, kLanes<uint8_t>> shuffle{};
  for (size_t lane = 0; lane < shuffle.size(); ++lane)
    shuffle[lane] = index(lane % kWindowLanes<uint8_t>) % kWindowLanes<uint8_t>;
  return shuffle;
}

/// Joins the fields of neighbouring bytes, and then of neighbouring pairs of bytes. The bits above each field
/// must be 0, and stay 0.
template <unsigned kBits, bool kTwice>
HWY_INLINE Bytes join_neighbours(Bytes fields) {
#if HUTUGO_AVX512
  const __m512i pairs = _mm512_maddubs_epi16(hn::Set(Tag<uint16_t>(), 1 | 0x100 << kBits).raw, fields.raw);
  return {kTwice ? _mm512_madd_epi16(pairs, _mm512_set1_epi32(1 | 0x10000 << 2 * kBits)) : pairs};
#elif HUTUGO_AVX2
  const __m256i pairs = _mm256_maddubs_epi16(hn::Set(Tag<uint16_t>(), 1 | 0x100 << kBits).raw, fields.raw);
  return {kTwice ? _mm256_madd_epi16(pairs, _mm256_set1_epi32(1 | 0x10000 << 2 * kBits)) : pairs};
#elif HUTUGO_NEON
  const Bytes pairs = join_halves<uint16_t>(fields, kBits);
  return kTwice ? join_halves<uint32_t>(pairs, 2 * kBits) : pairs;
#endif
}

/// Stores a vector's fields at the padded `to`. Fields are joined until they fill whole bytes, and a shuffle
/// then closes the spaces. With fields of 3 bits, that takes a word of eight:
///
///   words    a a a . . . . . b b b . . . . .
///   packed   a a a b b b
template <unsigned kBits>
HWY_INLINE void store_fields(Bytes all, uint8_t* to) {
  constexpr size_t kWord = 8 / std::gcd(kBits, 8U);
  constexpr size_t kFilled = kWord * kBits / 8;
  alignas(64) static constexpr auto kClose =
      window_shuffle([](size_t lane) { return lane / kFilled * kWord + lane % kFilled; });
  if constexpr (kBits == 8) {
    hn::StoreU(all, d8, to);
  } else if constexpr (kBits == 1) {
    hn::StoreMaskBits(d8, hn::TestBit(all, hn::Set(d8, 1)), to);
  } else {
    Bytes words = join_neighbours<kBits, (kWord > 2)>(hn::And(all, hn::Set(d8, (1U << kBits) - 1)));
    if constexpr (kWord == 8) words = join_halves<uint64_t>(words, 4 * kBits);
    store_windows(look_up_in_window(words, hn::Load(d8, kClose.data())), to,
                  kWindowLanes<uint8_t> / 8 * kBits);
  }
}

/// Loads a vector's fields from the padded `from`.
template <unsigned kBits>
HWY_INLINE Bytes load_fields(const uint8_t* from) {
  const Bytes mask = hn::Set(d8, (1U << kBits) - 1);
  if constexpr (kBits == 8) {
    return hn::LoadU(d8, from);
  } else if constexpr (kHasMaskRegisters || kBits > 4) {
    alignas(64) static constexpr auto kOpen =
        window_shuffle([](size_t lane) { return lane / 8 * kBits + lane % 8; });
    const Bytes packed = load_windows(from, kWindowLanes<uint8_t> / 8 * kBits);
    return hn::And(spread_fields(look_up_in_window(packed, hn::Load(d8, kOpen.data())), kBits), mask);
  } else {
    // So few bits fit one granule. Each pair of lanes gets the two bytes in which its pair of fields starts.
    alignas(64) static constexpr auto kPairs = [] {
      std::array<uint8_t, kLanes<uint8_t>> shuffle{};
      for (size_t lane = 0; lane < shuffle.size(); ++lane)
        shuffle[lane] = (lane / 2 * 2 * kBits / 8 + (kBits == 1 ? 0 : lane % 2)) % kGranuleBytes;
      return shuffle;
    }();
    const Bytes pairs = hn::TableLookupBytes(hn::LoadDup128(d8, from), hn::Load(d8, kPairs.data()));
    if constexpr (kBits == 1) {
      const Bytes own_bits = hn::BitCast(d8, hn::Set(Tag<uint64_t>(), 0x8040201008040201));
      return hn::Min(hn::And(pairs, own_bits), mask);
    }
    // A multiplication shifts each pair of fields by its own amount, to the top of its 16 bits.
    constexpr Tag<uint16_t> d16;
    alignas(64) static constexpr auto kToTheTop = [] {
      std::array<uint16_t, kLanes<uint16_t>> factors{};
      for (size_t pair = 0; pair < factors.size(); ++pair)
        factors[pair] = 1U << (16 - 2 * kBits - pair * 2 * kBits % 8);
      return factors;
    }();
    const auto both =
        hn::ShiftRight<16 - 2 * kBits>(hn::Mul(hn::BitCast(d16, pairs), hn::Load(d16, kToTheTop.data())));
    return hn::And(hn::BitCast(d8, hn::Or(both, hn::ShiftLeft<8 - kBits>(both))), mask);
  }
}

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
