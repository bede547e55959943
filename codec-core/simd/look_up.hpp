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

// A ByteTable holds up to 256 entries in vectors. Every index must be below `size`. The entries that it is
// made from must be padded, or be all 256.

#if HUTUGO_AVX512

class ByteTable {
 public:
  HWY_INLINE ByteTable(const uint8_t* entries, unsigned /*size*/) {
    for (size_t q = 0; q < 4; ++q) quarters_[q] = _mm512_loadu_si512(entries + 64 * q);
  }

  /// Both halves of the table are looked up, and the index's top bit chooses between them.
  [[nodiscard]] HWY_INLINE Bytes look_up(Bytes index) const {
    const __m512i low = _mm512_permutex2var_epi8(quarters_[0], index.raw, quarters_[1]);
    const __m512i high = _mm512_permutex2var_epi8(quarters_[2], index.raw, quarters_[3]);
    return {_mm512_mask_blend_epi8(_mm512_movepi8_mask(index.raw), low, high)};
  }

 private:
  __m512i quarters_[4];
};

#elif HUTUGO_AVX2

/// A shuffle looks up one row of 16 entries, by the index's low four bits, and gives 0 for a negative index.
/// Taking 16 off the index after each row therefore makes a lane pick up its column in every row as far as
/// its own. Each row is stored XORed with the row before, so all but the lane's own row cancel. The indices
/// from 128 up look negative at first, and the second half of the table serves them in the same way.
class ByteTable {
 public:
  HWY_INLINE ByteTable(const uint8_t* entries, unsigned size)
      : rows_(std::max<size_t>(ceil_div(size, 16), kUsualRows)) {
    for (size_t r = 0; r < rows_; ++r) {
      const Bytes before = r % kRowsInHalf == 0 ? hn::Zero(d8) : load_window_table(entries + 16 * (r - 1));
      changes_[r] = hn::Xor(load_window_table(entries + 16 * r), before).raw;
    }
  }

  [[nodiscard]] HWY_INLINE Bytes look_up(Bytes all) const {
    __m256i index = all.raw;
    __m256i result = _mm256_setzero_si256();
    const auto add_rows = [&](size_t first, size_t end) HWY_ATTR {
      for (size_t r = first; r < end; ++r) {
        result = _mm256_xor_si256(result, _mm256_shuffle_epi8(changes_[r], index));
        index = _mm256_subs_epi8(index, _mm256_set1_epi8(16));
      }
    };
    add_rows(0, kUsualRows);
    if (at_least(all, hn::Set(d8, 16 * kUsualRows)) != 0) {
      add_rows(kUsualRows, std::min<size_t>(rows_, +kRowsInHalf));
      index = hn::Xor(all, hn::Set(d8, 0x80)).raw;
      add_rows(kRowsInHalf, rows_);
    }
    return {result};
  }

 private:
  /// Residuals seldom need more rows than this, so a branch skips the others.
  static constexpr size_t kUsualRows = 2;
  static constexpr size_t kRowsInHalf = 8;

  size_t rows_;
  __m256i changes_[2 * kRowsInHalf];
};

#elif HUTUGO_NEON

class ByteTable {
 public:
  HWY_INLINE ByteTable(const uint8_t* entries, unsigned size) {
    for (size_t q = 0; 64 * q < size; ++q) quarters_[q] = vld1q_u8_x4(entries + 64 * q);
  }

  /// Residuals seldom need more than the first quarter of the table, so a branch skips the others.
  [[nodiscard]] HWY_INLINE Bytes look_up(Bytes index) const {
    uint8x16_t result = vqtbl4q_u8(quarters_[0], index.raw);
    if (vmaxvq_u8(index.raw) >= 64) {
      for (size_t q = 1; q < 4; ++q)
        result = vqtbx4q_u8(result, quarters_[q], vsubq_u8(index.raw, vdupq_n_u8(64 * q)));
    }
    return Bytes(result);
  }

 private:
  uint8x16x4_t quarters_[4] = {};
};

#endif

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
