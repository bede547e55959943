#pragma once

// Moves between lanes that Highway 1.0.3 lacks, for vector files. A *block* is 16 bytes of a vector.

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "base/bytes.hpp"
#include "simd/target.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

template <class T>
using Tag = hn::ScalableTag<T>;
template <class T>
using Vec = hn::Vec<Tag<T>>;
template <class T>
using Mask = hn::Mask<Tag<T>>;
template <class T>
inline constexpr std::size_t kLanes = HWY_MAX_BYTES / sizeof(T);

/// The lanes that one shuffle reaches.
template <class T>
inline constexpr std::size_t kRunLanes = HUTUGO_AVX512 ? kLanes<T> : 16 / sizeof(T);

/// Whether moving lanes by a mask costs enough to be worth a branch around an empty one.
inline constexpr bool kSkipsEmpty = !HUTUGO_AVX512;

/// A vector whose blocks lie `stride` bytes apart.
HWY_INLINE Vec<std::uint8_t> load_blocks(const std::uint8_t* from, std::size_t stride) {
#if HUTUGO_AVX512 || HUTUGO_AVX2
  const auto block = [&](std::size_t i) HWY_ATTR {
    return _mm_loadu_si128(reinterpret_cast<const __m128i*>(from + i * stride));
  };
#if HUTUGO_AVX512
  __m512i all = _mm512_broadcast_i32x4(block(0));
  all = _mm512_mask_broadcast_i32x4(all, 0x00F0, block(1));
  all = _mm512_mask_broadcast_i32x4(all, 0x0F00, block(2));
  return {_mm512_mask_broadcast_i32x4(all, 0xF000, block(3))};
#else
  return {_mm256_set_m128i(block(1), block(0))};
#endif
#else
  static_cast<void>(stride);
  return hn::LoadU(Tag<std::uint8_t>(), from);
#endif
}

/// Stores the blocks in order, so they may overlap.
HWY_INLINE void store_blocks(Vec<std::uint8_t> all, std::uint8_t* to, std::size_t stride) {
#if HUTUGO_AVX512 || HUTUGO_AVX2
  const auto block = [&](std::size_t i) { return reinterpret_cast<__m128i*>(to + i * stride); };
#if HUTUGO_AVX512
  _mm_storeu_si128(block(0), _mm512_castsi512_si128(all.raw));
  _mm_storeu_si128(block(1), _mm512_extracti32x4_epi32(all.raw, 1));
  _mm_storeu_si128(block(2), _mm512_extracti32x4_epi32(all.raw, 2));
  _mm_storeu_si128(block(3), _mm512_extracti32x4_epi32(all.raw, 3));
#else
  _mm_storeu_si128(block(0), _mm256_castsi256_si128(all.raw));
  _mm_storeu_si128(block(1), _mm256_extracti128_si256(all.raw, 1));
#endif
#else
  static_cast<void>(stride);
  hn::StoreU(all, Tag<std::uint8_t>(), to);
#endif
}

/// Transposes a square of blocks in place. Its vectors are aligned, and `stride` bytes apart.
HWY_INLINE void transpose_blocks([[maybe_unused]] std::uint8_t* first, [[maybe_unused]] std::size_t stride) {
#if HUTUGO_AVX512
  const auto line = [&](std::size_t i) HWY_ATTR { return _mm512_load_si512(first + i * stride); };
  const __m512i a = _mm512_shuffle_i32x4(line(0), line(1), 0x44);
  const __m512i b = _mm512_shuffle_i32x4(line(0), line(1), 0xEE);
  const __m512i c = _mm512_shuffle_i32x4(line(2), line(3), 0x44);
  const __m512i d = _mm512_shuffle_i32x4(line(2), line(3), 0xEE);
  _mm512_store_si512(first, _mm512_shuffle_i32x4(a, c, 0x88));
  _mm512_store_si512(first + stride, _mm512_shuffle_i32x4(a, c, 0xDD));
  _mm512_store_si512(first + 2 * stride, _mm512_shuffle_i32x4(b, d, 0x88));
  _mm512_store_si512(first + 3 * stride, _mm512_shuffle_i32x4(b, d, 0xDD));
#elif HUTUGO_AVX2
  constexpr Tag<std::uint8_t> d;
  const auto upper = hn::Load(d, first);
  const auto lower = hn::Load(d, first + stride);
  hn::Store(hn::ConcatLowerLower(d, lower, upper), d, first);
  hn::Store(hn::ConcatUpperUpper(d, lower, upper), d, first + stride);
#endif
}

/// A load that the compiler can neither repeat nor fold into what uses it. That matters for an expand: the
/// register form is the one for Zen, and the only one that Bochs, which runs these kernels' tests, gets
/// right.
HWY_INLINE Vec<std::uint8_t> load_to_register(const void* from) {
  auto lanes = hn::LoadU(Tag<std::uint8_t>(), static_cast<const std::uint8_t*>(from));
#if HUTUGO_AVX512 || HUTUGO_AVX2
  auto raw = lanes.raw;
  asm("" : "+v"(raw));
  lanes.raw = raw;
#endif
  return lanes;
}

/// Bit i is lane i.
template <class T>
HWY_INLINE std::uint64_t bits_of(Mask<T> mask) {
#if HUTUGO_AVX512
  return mask.raw;
#else
  std::uint64_t bits = 0;
  hn::StoreMaskBits(Tag<T>(), mask, reinterpret_cast<std::uint8_t*>(&bits));
  return bits;
#endif
}

HWY_INLINE std::uint64_t at_least(Vec<std::uint8_t> lanes, Vec<std::uint8_t> threshold) {
#if HUTUGO_AVX512
  return _mm512_cmpge_epu8_mask(lanes.raw, threshold.raw);
#else
  return bits_of<std::uint8_t>(hn::Eq(hn::Max(lanes, threshold), lanes));
#endif
}

HWY_INLINE std::size_t ones_in(std::uint64_t bits) { return __builtin_popcountll(bits); }

#if !HUTUGO_AVX512

template <class T>
using RunTag = hn::Full128<T>;
using Shuffle = std::array<std::uint8_t, 16>;

/// For each pattern of 8 bits, the shuffle that moves the chosen lanes of `kSize` bytes to the front, and
/// then zeros. Lanes count from `kFirst`. The table starts with one entry more, of zeros.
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

/// Shuffles that spread two runs over a block: a byte is either an index into the run of ones, or the
/// complement of an index into the run of zeros. Each instruction set gives 0 for the other kind.
/// Two-byte lanes need table 0 alone. One-byte lanes take 16 bits, as the sum of tables 0 and 1.
template <std::size_t kSize, std::size_t kHalf>
alignas(16) inline constexpr std::array<Shuffle, 256> kExpand = [] {
  std::array<Shuffle, 256> table{};
  for (unsigned bits = 0; bits < 256; ++bits) {
    unsigned ones = 0;
    unsigned zeros = 8 * kHalf;
    for (unsigned byte = 0; byte < 8 * kSize; ++byte) {
      table[bits][8 * kHalf + byte] = (bits >> byte / kSize & 1) != 0 ? ones++ : ~zeros++;
    }
    for (unsigned byte = 8 * kSize; byte < 16 && kHalf == 0; ++byte) table[bits][byte] = ones;
  }
  return table;
}();

HWY_INLINE hn::Vec128<std::uint8_t> load_shuffle(const Shuffle& shuffle) {
  return hn::Load(RunTag<std::uint8_t>(), shuffle.data());
}

/// The entry of kExpand for the lowest kRunLanes bits.
template <class T>
HWY_INLINE hn::Vec128<std::uint8_t> expand_shuffle(std::uint64_t bits) {
  const auto first = load_shuffle(kExpand<sizeof(T), 0>[bits & 0xFF]);
  if constexpr (sizeof(T) == 2) return first;
  return hn::Add(first, load_shuffle(kExpand<1, 1>[bits >> 8 & 0xFF]));
}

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
#else
  constexpr RunTag<std::uint8_t> d;
#pragma GCC unroll 2
  for (std::size_t lane = 0; lane < kLanes<T>; lane += kRunLanes<T>) {
    const std::size_t first = bits >> lane & 0xFF;
    const std::size_t second = sizeof(T) == 1 ? bits >> (lane + 8) & 0xFF : 0;
    auto shuffle = hn::Load(d, &kCompress<sizeof(T)>[16 + 16 * first]);
    // Read early, the second half's entry starts with the zeros that end the entry before.
    if constexpr (sizeof(T) == 1)
      shuffle = hn::Or(shuffle, hn::LoadU(d, &kCompress<1, 8>[16 + 16 * second - ones_in(first)]));
    const auto bytes = hn::LoadU(d, reinterpret_cast<const std::uint8_t*>(from + lane));
    hn::StoreU(hn::TableLookupBytes(bytes, shuffle), d, reinterpret_cast<std::uint8_t*>(to));
    to += ones_in(first) + ones_in(second);
  }
  return to;
#endif
}

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
