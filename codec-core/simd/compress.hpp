#pragma once

// *Compress* moves chosen lanes to the front:
//
//   bits       1 0 1 0 0 1
//   lanes      a b c d e f
//   compress   a c f
//
// AVX-512 has an instruction for it. AVX2 and NEON look up a byte shuffle for every eight bits.

#include <array>

#include "simd/memory.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

#if HUTUGO_AVX2 || HUTUGO_NEON

/// For each pattern of 8 bits, this table has the 16-byte shuffle that compresses lanes of `kSize` bytes,
/// with zeros after the chosen lanes. Lanes count from `kFirst`. One extra entry of zeros comes before the
/// rest.
template <std::size_t kSize, std::size_t kFirst = 0>
alignas(16) inline constexpr auto kCompress = [] {
  std::array<std::uint8_t, std::size_t{257} * 16> table{};
  for (unsigned bits = 0; bits < 256; ++bits) {
    for (unsigned byte = 0, kept = 0; byte < 8 * kSize; ++byte) {
      if ((bits >> byte / kSize & 1) != 0) table[16 + bits * 16 + kept++] = kFirst + byte;
    }
  }
  return table;
}();

#endif

/// Appends the lanes chosen by `bits` to the padded `to`, and returns its new end. The lanes are at `from`,
/// and in `lanes`: each instruction set takes the one that suits it. `to` may be at or before `from`.
template <class T>
HWY_INLINE T* append_lanes([[maybe_unused]] Vec<T> lanes, [[maybe_unused]] const T* from, std::uint64_t bits,
                           T* to) {
#if HUTUGO_AVX512
  // Zen has a false dependency in the zeroing form, and is slow at compressing straight to memory.
  if constexpr (sizeof(T) == 1)
    _mm512_storeu_si512(to, _mm512_mask_compress_epi8(lanes.raw, bits, lanes.raw));
  if constexpr (sizeof(T) == 2)
    _mm512_storeu_si512(to, _mm512_mask_compress_epi16(lanes.raw, bits, lanes.raw));
  return to + ones_in(bits);
#elif HUTUGO_AVX2 || HUTUGO_NEON
  constexpr WindowTag<std::uint8_t> d;
#pragma GCC unroll 2
  for (std::size_t lane = 0; lane < kLanes<T>; lane += kWindowLanes<T>) {
    const std::size_t first = bits >> lane & 0xFF;
    const std::size_t second = sizeof(T) == 1 ? bits >> (lane + 8) & 0xFF : 0;
    auto shuffle = hn::Load(d, &kCompress<sizeof(T)>[16 + 16 * first]);
    // The second eight lanes' shuffle must follow the lanes that the first eight keep. Loading it from that
    // many bytes too early shifts it into place, behind the zeros that end the entry before.
    if constexpr (sizeof(T) == 1)
      shuffle = hn::Or(shuffle, hn::LoadU(d, &kCompress<1, 8>[16 + 16 * second - ones_in(first)]));
    const auto bytes = hn::LoadU(d, reinterpret_cast<const std::uint8_t*>(from + lane));
    hn::StoreU(hn::TableLookupBytes(bytes, shuffle), d, reinterpret_cast<std::uint8_t*>(to));
    to += ones_in(first) + ones_in(second);
  }
  return to;
#endif
}

/// Appends the 32-bit lanes that `chosen` has to the padded `to`, and returns its new end. Highway has this
/// too, but GCC 12 compiles it to copy a table of a kilobyte on every call.
HWY_INLINE int32_t* append_chosen(Vec<int32_t> lanes, Mask<int32_t> chosen, int32_t* to) {
  const uint64_t bits = bits_of<int32_t>(chosen);
#if HUTUGO_AVX512
  _mm512_storeu_si512(to, _mm512_mask_compress_epi32(lanes.raw, bits, lanes.raw));
#elif HUTUGO_AVX2
  const __m128i order = _mm_loadl_epi64(reinterpret_cast<const __m128i*>(&kCompress<1>[16 + 16 * bits]));
  hn::StoreU(Vec<int32_t>{_mm256_permutevar8x32_epi32(lanes.raw, _mm256_cvtepu8_epi32(order))},
             Tag<int32_t>(), to);
#elif HUTUGO_NEON
  // Each lane is two of 16 bits, so each bit is doubled. Entry i of this table of bytes is that for 2 bits.
  constexpr unsigned kDoubled = 0x0F'0C'03'00;
  const size_t doubled = (kDoubled >> bits % 4 * 8 & 15) | (kDoubled >> bits / 4 * 8 & 15) << 4;
  const Bytes moved =
      hn::TableLookupBytes(hn::BitCast(d8, lanes), hn::Load(d8, &kCompress<2>[16 + 16 * doubled]));
  hn::StoreU(hn::BitCast(Tag<int32_t>(), moved), Tag<int32_t>(), to);
#endif
  return to + ones_in(bits);
}

alignas(64) inline constexpr std::array<uint8_t, 256> kPlaces = [] {
  std::array<uint8_t, 256> places{};
  for (size_t place = 0; place < places.size(); ++place) places[place] = place;
  return places;
}();

/// Appends the places of the byte lanes chosen by `bits` to the padded `to`, and returns its new end. The
/// places count from `first`, which is a whole number of vectors, and is below 256.
HWY_INLINE uint8_t* append_places(size_t first, uint64_t bits, uint8_t* to) {
  return append_lanes<uint8_t>(hn::Load(d8, &kPlaces[first]), &kPlaces[first], bits, to);
}

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
