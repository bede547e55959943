#pragma once

// *Compress* moves chosen lanes to the front, and *expand* moves lanes from the front to chosen places:
//
//   bits       1 0 1 0 0 1                  bits     1 0 1 0 0 1
//   lanes      a b c d e f                  lanes    a b c
//   compress   a c f                        expand   a . b . . c
//
// AVX-512 has an instruction for each. AVX2 and NEON look up a byte shuffle for every eight bits.

#include <algorithm>
#include <array>
#include <cstring>

#include "simd/memory.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

#if HUTUGO_AVX2 || HUTUGO_NEON

using Shuffle = std::array<std::uint8_t, kGranuleBytes>;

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

/// These shuffles expand two arrays into one granule. Where a bit is 1, the shuffle has an index into the
/// first array. Where it is 0, the shuffle has the complement of an index into the second, for which a
/// look-up gives 0. So the shuffle expands the first array, and its complement expands the second. Two-byte
/// lanes need table 0 alone. One-byte lanes take 16 bits, and their shuffle is the sum of tables 0 and 1.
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
  return hn::Load(WindowTag<std::uint8_t>(), shuffle.data());
}

/// Returns the shuffle that expands one window, by the lowest of `bits`.
template <class T>
HWY_INLINE hn::Vec128<std::uint8_t> expand_shuffle(std::uint64_t bits) {
  const auto first = load_shuffle(kExpand<sizeof(T), 0>[bits & 0xFF]);
  if constexpr (sizeof(T) == 2) return first;
  return hn::Add(first, load_shuffle(kExpand<1, 1>[bits >> 8 & 0xFF]));
}

/// For each pattern of 8 bits, this shuffle compresses the zeros' lanes into the lower half of a granule, and
/// the ones' lanes into the upper half.
alignas(16) inline constexpr std::array<Shuffle, 256> kSplit = [] {
  std::array<Shuffle, 256> table{};
  for (size_t bits = 0; bits < 256; ++bits) {
    std::copy_n(&kCompress<1>[16 + 16 * (255 - bits)], 8, table[bits].begin());
    std::copy_n(&kCompress<1>[16 + 16 * bits], 8, table[bits].begin() + 8);
  }
  return table;
}();

HWY_INLINE void store_upper_half(Window bytes, std::uint8_t* to) {
#if HUTUGO_AVX2
  _mm_storeh_pi(reinterpret_cast<__m64*>(to), _mm_castsi128_ps(bytes.raw));
#elif HUTUGO_NEON
  constexpr hn::FixedTag<std::uint8_t, 8> eight;
  hn::StoreU(hn::UpperHalf(eight, bytes), eight, to);
#endif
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

/// Appends each of 64 bytes to `high` if its bit is set, and otherwise to `low`, and moves both pointers on.
/// Both sides are padded, and either may be at or before `from`.
HWY_INLINE void split_64(const uint8_t* from, uint64_t bits, uint8_t*& low, uint8_t*& high) {
#if HUTUGO_AVX512
  const Bytes all = hn::LoadU(d8, from);
  high = append_lanes<uint8_t>(all, from, bits, high);
  low = append_lanes<uint8_t>(all, from, ~bits, low);
#elif HUTUGO_AVX2 || HUTUGO_NEON
  // The CPU merges consecutive stores to one cache line, so four stores to one side are made together.
  constexpr hn::FixedTag<uint8_t, 8> eight;
#pragma GCC unroll 2
  for (size_t half = 0; half < 2; ++half, from += 32, bits >>= 32, low += 32) {
    Window both[4];
    size_t ones[4];
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; ++i) {
      const size_t chosen = bits >> 8 * i & 0xFF;
      both[i] = hn::TableLookupBytes(hn::LoadU(eight, from + 8 * i), load_shuffle(kSplit[chosen]));
      store_upper_half(both[i], high);
      high += ones[i] = ones_in(chosen);
    }
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; low -= ones[i++]) hn::StoreU(hn::LowerHalf(both[i]), eight, low + 8 * i);
  }
#endif
}

/// Undoes split_64, given the 8 bytes of its bits. If kLow or kHigh is set, that side is a padded array,
/// whose pointer is moved on. Otherwise all its bytes are its constant.
template <bool kLow, bool kHigh>
HWY_INLINE void merge_64(const uint8_t* bitmap, const uint8_t*& lows, uint8_t low_constant,
                         const uint8_t*& highs, uint8_t high_constant, uint8_t* out) {
#if HUTUGO_AVX512
  const auto bits = load<uint64_t>(bitmap);
  __m512i all = _mm512_set1_epi8(static_cast<char>(kLow ? high_constant : low_constant));
  if (!kLow && !kHigh) all = _mm512_mask_set1_epi8(all, bits, static_cast<char>(high_constant));
  if (kLow) all = _mm512_mask_expand_epi8(all, ~bits, load_to_register(lows).raw);
  if (kHigh) all = _mm512_mask_expand_epi8(all, bits, load_to_register(highs).raw);
  _mm512_storeu_si512(out, all);
  if (kLow) lows -= ones_in(bits);
  if (kHigh) highs += ones_in(bits);
#elif HUTUGO_AVX2 || HUTUGO_NEON
  if (!kLow && load<uint64_t>(bitmap) == 0) {
    std::memset(out, low_constant, 64);
    return;
  }
  constexpr WindowTag<uint8_t> d;
#pragma GCC unroll 4
  for (size_t lane = 0; lane < 64; lane += kGranuleBytes) {
    const uint64_t bits = load<uint16_t>(bitmap + lane / 8);
    const auto shuffle = expand_shuffle<uint8_t>(bits);
    const auto from_high =
        hn::TableLookupBytesOr0(kHigh ? hn::LoadU(d, highs) : hn::Set(d, high_constant), shuffle);
    const auto from_low = hn::TableLookupBytesOr0(kLow ? hn::LoadU(d, lows + lane) : hn::Set(d, low_constant),
                                                  hn::Not(shuffle));
    hn::StoreU(hn::Or(from_high, from_low), d, out + lane);
    if (kLow) lows -= ones_in(bits);
    if (kHigh) highs += ones_in(bits);
  }
#endif
  // The lows advance by the number of zeros, which is 64 less the ones that were taken off above.
  if (kLow) lows += 64;
}

/// Fills 64 lanes from several arrays, with one expand for each array:
///
///   arrays   0 2 0 1 2      array 0: a b      array 1: c      array 2: d e
///   lanes    a d b c e
template <class T>
class Expander {
 public:
  // An initializer of `= {}` would leave NEON's vectors as they were.
  HWY_INLINE Expander() {
    for (Window& window : windows_) window = hn::Zero(WindowTag<uint8_t>());
  }

  /// Fills the lanes that `bits` chooses from the padded `next`, and moves it on. No lane may be filled
  /// twice.
  HWY_INLINE void take(const T*& next, uint64_t bits) {
#pragma GCC unroll 8
    for (size_t i = 0; i < kWindows; ++i) {
      const uint64_t chosen = bits >> i * kWindowLanes<T> & UINT64_MAX >> (64 - kWindowLanes<T>);
#if HUTUGO_AVX512
      if constexpr (sizeof(T) == 1)
        windows_[i].raw = _mm512_mask_expand_epi8(windows_[i].raw, chosen, load_to_register(next).raw);
      if constexpr (sizeof(T) == 2)
        windows_[i].raw = _mm512_mask_expand_epi16(windows_[i].raw, chosen, load_to_register(next).raw);
#elif HUTUGO_AVX2 || HUTUGO_NEON
      const auto bytes = hn::LoadU(WindowTag<uint8_t>(), reinterpret_cast<const uint8_t*>(next));
      windows_[i] = hn::Or(windows_[i], hn::TableLookupBytesOr0(bytes, expand_shuffle<T>(chosen)));
#endif
      next += ones_in(chosen);
    }
  }

  HWY_INLINE void finish(Vec<T> (&lanes)[64 / kLanes<T>]) const {
#pragma GCC unroll 8
    for (size_t part = 0; part < 64 / kLanes<T>; ++part) {
#if HUTUGO_AVX2
      lanes[part] = hn::BitCast(Tag<T>(), hn::Combine(d8, windows_[2 * part + 1], windows_[2 * part]));
#elif HUTUGO_AVX512 || HUTUGO_NEON
      lanes[part] = hn::BitCast(Tag<T>(), windows_[part]);
#endif
    }
  }

 private:
  static constexpr size_t kWindows = 64 / kWindowLanes<T>;
  Window windows_[kWindows];
};

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
