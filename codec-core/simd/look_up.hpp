#pragma once

// Looking up each byte of a vector in a table.

#include <algorithm>

#include "simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

/// Loads a table with as many entries as a window has bytes, into every window of a vector.
HWY_INLINE Bytes load_window_table(const uint8_t* table) {
#if HUTUGO_AVX512
  return hn::LoadU(d8, table);
#elif HUTUGO_AVX2 || HUTUGO_NEON
  return hn::LoadDup128(d8, table);
#endif
}

/// Replaces each index by that byte of the same window of `table`.
HWY_INLINE Bytes look_up_in_window(Bytes table, Bytes index) {
#if HUTUGO_AVX512
  return {_mm512_permutexvar_epi8(index.raw, table.raw)};
#elif HUTUGO_AVX2 || HUTUGO_NEON
  return hn::TableLookupBytes(table, index);
#endif
}

/// Does the same for a single window, except that an index with its top bit set gives 0.
HWY_INLINE Window look_up_or_zero(Window table, Window index) {
#if HUTUGO_AVX512
  return {_mm512_maskz_permutexvar_epi8(~_mm512_movepi8_mask(index.raw), index.raw, table.raw)};
#elif HUTUGO_AVX2 || HUTUGO_NEON
  return hn::TableLookupBytesOr0(table, index);
#endif
}

// A ByteTable holds kSize entries in vectors: 32, 64, 128 or 256. Every index must be below kSize. The
// entries that it is made from must be padded, or be all 256.
//
// A PartialTable holds kPartialEntries entries, and leaves any larger index as it is.

inline constexpr size_t kPartialEntries = 32;

#if HUTUGO_AVX512

template <size_t kSize>
class ByteTable {
 public:
  HWY_INLINE explicit ByteTable(const uint8_t* entries) {
    for (size_t q = 0; q < 4; ++q) quarters_[q] = _mm512_loadu_si512(entries + 64 * q);
  }

  [[nodiscard]] HWY_INLINE Bytes look_up(Bytes index) const {
    if (kSize <= 64) return look_up_in_window({quarters_[0]}, index);
    const __m512i low = _mm512_permutex2var_epi8(quarters_[0], index.raw, quarters_[1]);
    if (kSize == 128) return {low};
    const __m512i high = _mm512_permutex2var_epi8(quarters_[2], index.raw, quarters_[3]);
    return {_mm512_mask_blend_epi8(_mm512_movepi8_mask(index.raw), low, high)};
  }

 private:
  __m512i quarters_[4];
};

class PartialTable {
 public:
  HWY_INLINE explicit PartialTable(const uint8_t* entries)
      : entries_(_mm512_maskz_loadu_epi8(UINT32_MAX, entries)) {}

  [[nodiscard]] HWY_INLINE Bytes look_up(Bytes index) const {
    const uint64_t inside = ~at_least(index, hn::Set(d8, kPartialEntries));
    return {_mm512_mask_permutexvar_epi8(index.raw, inside, index.raw, entries_)};
  }

 private:
  __m512i entries_;
};

#elif HUTUGO_AVX2

/// A shuffle looks up one row of 16 entries, by the index's low four bits, and gives 0 for a negative index.
/// Taking 16 off the index after each row therefore makes a lane pick up its column in every row as far as
/// its own. Each row is stored XORed with the row before, so all but the lane's own row cancel. That serves
/// 128 entries. A table of 256 is two such halves, and the index's top bit chooses between them.
template <size_t kSize>
class ByteTable {
 public:
  HWY_INLINE explicit ByteTable(const uint8_t* entries) {
    for (size_t r = 0; r < kSize / 16; ++r) {
      const Bytes before = r % kRowsInHalf == 0 ? hn::Zero(d8) : load_window_table(entries + 16 * (r - 1));
      changes_[r] = hn::Xor(load_window_table(entries + 16 * r), before).raw;
    }
  }

  [[nodiscard]] HWY_INLINE Bytes look_up(Bytes all) const {
    __m256i index = kSize == 256 ? hn::And(all, hn::Set(d8, 0x7F)).raw : all.raw;
    __m256i low = _mm256_setzero_si256();
    __m256i high = low;
    HUTUGO_UNROLLED
    for (size_t r = 0; r < kRowsInHalf; ++r) {
      low = _mm256_xor_si256(low, _mm256_shuffle_epi8(changes_[r], index));
      if constexpr (kSize == 256)
        high = _mm256_xor_si256(high, _mm256_shuffle_epi8(changes_[kRowsInHalf + r], index));
      index = _mm256_subs_epi8(index, _mm256_set1_epi8(16));
    }
    return {kSize == 256 ? _mm256_blendv_epi8(low, high, all.raw) : low};
  }

 private:
  static constexpr size_t kRowsInHalf = std::min<size_t>(kSize, 128) / 16;
  __m256i changes_[kSize / 16];
};

/// The rows hold what must be XORed with an index to give its entry. A saturating addition makes every index
/// past a row negative. The first row's indices also pick up the second row, so the first cancels that.
class PartialTable {
 public:
  HWY_INLINE explicit PartialTable(const uint8_t* entries) {
    const Bytes columns = hn::And(hn::Iota(d8, 0), hn::Set(d8, 15));
    second_ = hn::Xor(load_window_table(entries + 16), hn::Add(columns, hn::Set(d8, 16)));
    first_ = hn::Xor(hn::Xor(load_window_table(entries), columns), second_);
  }

  [[nodiscard]] HWY_INLINE Bytes look_up(Bytes index) const {
    const Bytes first = hn::TableLookupBytesOr0(first_, hn::SaturatedAdd(index, hn::Set(d8, 128 - 16)));
    const Bytes second = hn::TableLookupBytesOr0(second_, hn::SaturatedAdd(index, hn::Set(d8, 128 - 32)));
    return hn::Xor(index, hn::Xor(first, second));
  }

 private:
  Bytes first_;
  Bytes second_;
};

#elif HUTUGO_NEON

template <size_t kSize>
class ByteTable {
 public:
  HWY_INLINE explicit ByteTable(const uint8_t* entries) {
    for (size_t q = 0; q < kQuarters; ++q) quarters_[q] = vld1q_u8_x4(entries + 64 * q);
  }

  [[nodiscard]] HWY_INLINE Bytes look_up(Bytes index) const {
    uint8x16_t result = vqtbl4q_u8(quarters_[0], index.raw);
    HUTUGO_UNROLLED
    for (size_t q = 1; q < kQuarters; ++q)
      result = vqtbx4q_u8(result, quarters_[q], vsubq_u8(index.raw, vdupq_n_u8(64 * q)));
    return Bytes(result);
  }

 private:
  static constexpr size_t kQuarters = ceil_div(kSize, 64);
  uint8x16x4_t quarters_[kQuarters];
};

class PartialTable {
 public:
  HWY_INLINE explicit PartialTable(const uint8_t* entries) : entries_(vld1q_u8_x2(entries)) {}

  [[nodiscard]] HWY_INLINE Bytes look_up(Bytes index) const {
    return Bytes(vqtbx2q_u8(index.raw, entries_, index.raw));
  }

 private:
  uint8x16x2_t entries_;
};

#endif

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
