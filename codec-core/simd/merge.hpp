#pragma once

// Merging two arrays of bytes into one, as a bitmap directs. It undoes a split:
//
//   bitmap   1 0 1 0 0 1     low 0 1 2     high 5 7 9
//   bytes    5 0 7 1 2 9
//
// Every array is padded. There are three operations, with the same names at each level:
//
//   merge_bytes    takes both sides from arrays.
//   expand_bytes   takes one side from an array: the high one if kHigh is set. The other is a constant.
//   add_expanded   adds an array's bytes to those bytes of `out` whose bits are set.

#include <array>
#include <bit>

#include "simd/memory.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

#if HUTUGO_AVX512

HWY_INLINE void merge_bytes(const uint8_t* bitmap, size_t n, const uint8_t* low, const uint8_t* high,
                            uint8_t* out) {
  for (const uint8_t* end = out + n; out < end; out += 64, bitmap += 8) {
    const auto bits = load<uint64_t>(bitmap);
    const __m512i lows = _mm512_mask_expand_epi8(_mm512_set1_epi8(1), ~bits, load_to_register(low).raw);
    _mm512_storeu_si512(out, _mm512_mask_expand_epi8(lows, bits, load_to_register(high).raw));
    low += 64 - ones_in(bits);
    high += ones_in(bits);
  }
}

template <bool kHigh>
HWY_INLINE void expand_bytes(const uint8_t* bitmap, size_t n, const uint8_t* from, uint8_t constant,
                             uint8_t* out) {
  for (const uint8_t* end = out + n; out < end; out += 64, bitmap += 8) {
    const uint64_t bits = kHigh ? load<uint64_t>(bitmap) : ~load<uint64_t>(bitmap);
    _mm512_storeu_si512(out,
                        _mm512_mask_expand_epi8(hn::Set(d8, constant).raw, bits, load_to_register(from).raw));
    from += ones_in(bits);
  }
}

HWY_INLINE void add_expanded(const uint8_t* bitmap, size_t n, const uint8_t* from, uint8_t* out) {
  for (const uint8_t* end = out + n; out < end; out += 64, bitmap += 8) {
    const auto bits = load<uint64_t>(bitmap);
    const __m512i all = _mm512_loadu_si512(out);
    const __m512i expanded = _mm512_mask_expand_epi8(all, bits, load_to_register(from).raw);
    _mm512_storeu_si512(out, _mm512_mask_add_epi8(all, bits, all, expanded));
    from += ones_in(bits);
  }
}

#elif HUTUGO_AVX2 || HUTUGO_NEON

/// Walks along a bitmap, and makes the shuffles that expand an array, four vectors at a time. A lane's index
/// is the number of ones before it in its granule, plus kSkipped if its own bit is 0. Arithmetic finds them
/// in fewer instructions than tables would. It starts with one lane for each nibble of the bitmap:
///
///   nibbles, lowest bit first      1011     0010     1100     0001      one granule's bits
///   ones in the nibbles before     0        3        4        6
///   add the ones before bit 0      0        3*       4        6*        * is kSkipped
///                       bit 1      1*       3*       5        6*
///                       bit 2      1        3        6*       6*
///                       bit 3      2        4*       6*       6
///
/// Interleaving those four vectors then reads the columns in turn, which gives the shuffles.
class ExpandPlan {
 public:
  static constexpr size_t kVectors = 4;
  static constexpr size_t kBytes = kVectors * kLanes<uint8_t>;
  /// A shuffle gives 0 for an index with this bit set.
  static constexpr uint8_t kSkipped = 0x80;

  /// With `flip`, each bit counts as its opposite.
  HWY_INLINE ExpandPlan(const uint8_t* bitmap, bool flip) : next_(bitmap), flip_(flip) {
    // The compiler would otherwise rebuild these constants inside the loop, and multiply by shifting and
    // adding.
    for (size_t row = 0; row < kOnesBefore.size(); ++row)
      ones_before_[row] = load_to_register(kOnesBefore[row].data());
    sums_before_ = load_to_register(kSumsBefore.data());
    look_ahead();
  }

  /// Moves on to the next kBytes bits, which at the first call are the first.
  HWY_INLINE void advance() {
    const auto indices = [&](size_t bit) HUTUGO_INLINED {
      return hn::Add(before_, hn::TableLookupBytes(ones_before_[bit], nibbles_));
    };
    Vec<uint16_t> early[2];
    Vec<uint16_t> late[2];
    HUTUGO_UNROLLED
    for (size_t pair = 0; pair < 2; ++pair) {
      const Bytes even = indices(2 * pair);
      const Bytes odd = indices(2 * pair + 1);
      early[pair] = hn::BitCast(d16, hn::InterleaveLower(d8, even, odd));
      late[pair] = hn::BitCast(d16, hn::InterleaveUpper(d8, even, odd));
    }
    shuffles_[0] = hn::BitCast(d8, hn::InterleaveLower(d16, early[0], early[1]));
    shuffles_[1] = hn::BitCast(d8, hn::InterleaveUpper(d16, early[0], early[1]));
    shuffles_[2] = hn::BitCast(d8, hn::InterleaveLower(d16, late[0], late[1]));
    shuffles_[3] = hn::BitCast(d8, hn::InterleaveUpper(d16, late[0], late[1]));
    totals_ = indices(4);
    skip();
  }

  /// Does the same without making their shuffles.
  HWY_INLINE void skip() {
    next_ += kBytes / 8;
    look_ahead();
  }

  [[nodiscard]] HWY_INLINE bool next_are_zeros() const {
    return (load<uint64_t>(next_) | load<uint64_t>(next_ + kBytes / 8 - 8)) == 0;
  }

  [[nodiscard]] HWY_INLINE Bytes shuffle(size_t vector) const { return shuffles_[vector]; }

  /// Returns the number of ones in the first `lanes` lanes of a vector: a granule, or all of it.
  [[nodiscard]] HWY_INLINE size_t ones(size_t vector, [[maybe_unused]] size_t lanes) const {
#if HUTUGO_AVX2
    const uint64_t bits = load<uint32_t>(next_ - kBytes / 8 + 4 * vector);
    return ones_in((flip_ ? ~bits : bits) & ((uint64_t{1} << lanes) - 1));
#elif HUTUGO_NEON
    return totals_.raw[4 * vector + 3];
#endif
  }

 private:
  static constexpr Tag<uint16_t> d16{};

  /// The first steps are made one turn of the loop early, because all the others wait for them.
  HWY_INLINE void look_ahead() {
    constexpr Tag<uint32_t> d32;
    const auto bytes =
        hn::BitCast(d16, hn::TableLookupBytesOr0(hn::LoadDup128(d8, next_), hn::Load(d8, kSpread.data())));
    const Bytes halves = hn::BitCast(d8, hn::Or(bytes, hn::ShiftLeft<4>(bytes)));
    nibbles_ = flip_ ? hn::AndNot(halves, hn::Set(d8, 15)) : hn::And(halves, hn::Set(d8, 15));
    const auto counts = hn::BitCast(d32, hn::TableLookupBytes(ones_before_[4], nibbles_));
    before_ = hn::BitCast(d8, hn::Mul(counts, hn::BitCast(d32, sums_before_)));
  }

  /// A granule's four nibbles are in one lane of 32 bits, so multiplying by this sums the counts before each.
  static constexpr auto kSumsBefore = [] {
    std::array<uint32_t, kLanes<uint32_t> > factors{};
    factors.fill(0x01010100);
    return factors;
  }();

  /// This shuffle widens the bitmap's bytes to 16 bits. Interleaving works within granules, so it also sends
  /// the bits of each vector's first granule to the first granule, and of its second to the second.
  alignas(32) static constexpr std::array<uint8_t, kLanes<uint8_t> > kSpread = [] {
    std::array<uint8_t, kLanes<uint8_t> > spread{};
    for (size_t lane = 0; lane < spread.size(); ++lane) {
      const size_t vector = lane % kGranuleBytes / 4;
      spread[lane] =
          lane % 2 != 0 ? kSkipped : (vector * kLanes<uint8_t> + lane / 16 * 16) / 8 + lane % 4 / 2;
    }
    return spread;
  }();

  /// Entry [bit][nibble] is the number of the nibble's ones before that bit, plus kSkipped if the bit is 0.
  /// The last row counts all of its ones.
  static constexpr auto kOnesBefore = [] {
    std::array<std::array<uint8_t, kLanes<uint8_t> >, 5> table{};
    for (unsigned bit = 0; bit < table.size(); ++bit) {
      for (unsigned lane = 0; lane < kLanes<uint8_t>; ++lane) {
        const unsigned nibble = lane % kGranuleBytes;
        const bool skipped = bit < 4 && (nibble >> bit & 1) == 0;
        table[bit][lane] = std::popcount(nibble % (1U << bit)) + (skipped ? kSkipped : 0);
      }
    }
    return table;
  }();

  const uint8_t* next_;
  bool flip_;
  Bytes ones_before_[kOnesBefore.size()];
  Bytes sums_before_;
  /// These are the next bits' nibbles, and the ones that come before each in its granule.
  Bytes nibbles_;
  Bytes before_;
  /// These are for the current bits. The totals count the ones up to the end of each nibble.
  Bytes totals_;
  Bytes shuffles_[kVectors];
};

/// Looks up each index in its own granule of `table`. A skipped lane comes from `others`.
HWY_INLINE Bytes look_up_or_keep(Bytes table, Bytes index, Bytes others) {
#if HUTUGO_AVX2
  return {_mm256_blendv_epi8(_mm256_shuffle_epi8(table.raw, index.raw), others.raw, index.raw)};
#elif HUTUGO_NEON
  return Bytes(vqtbx1q_u8(others.raw, table.raw, index.raw));
#endif
}

HWY_INLINE void merge_bytes(const uint8_t* bitmap, size_t n, const uint8_t* low, const uint8_t* high,
                            uint8_t* out) {
  // The zeros before a lane are its place less the ones before it. The subtraction also flips kSkipped.
  const Bytes places = hn::Or(hn::And(hn::Iota(d8, 0), hn::Set(d8, 15)), hn::Set(d8, ExpandPlan::kSkipped));
  ExpandPlan plan(bitmap, false);
  for (const uint8_t* end = out + n; out < end; out += ExpandPlan::kBytes) {
    plan.advance();
    HUTUGO_UNROLLED
    for (size_t v = 0; v < ExpandPlan::kVectors; ++v) {
      const size_t lane = v * kLanes<uint8_t>;
      const size_t first_ones = plan.ones(v, kGranuleBytes);
      const Bytes highs = hn::TableLookupBytesOr0(load_granules(high, first_ones), plan.shuffle(v));
      const Bytes lows = hn::TableLookupBytesOr0(load_granules(low + lane, kGranuleBytes - first_ones),
                                                 hn::Sub(places, plan.shuffle(v)));
      const size_t ones = plan.ones(v, kLanes<uint8_t>);
      hn::StoreU(hn::Or(highs, lows), d8, out + lane);
      high += ones;
      low -= ones;
    }
    low += ExpandPlan::kBytes;
  }
}

template <bool kHigh>
HWY_INLINE void expand_bytes(const uint8_t* bitmap, size_t n, const uint8_t* from, uint8_t constant,
                             uint8_t* out) {
  const Bytes others = hn::Set(d8, constant);
  ExpandPlan plan(bitmap, !kHigh);
  for (const uint8_t* end = out + n; out < end; out += ExpandPlan::kBytes) {
    if (kHigh && plan.next_are_zeros()) {
      plan.skip();
      HUTUGO_UNROLLED
      for (size_t v = 0; v < ExpandPlan::kVectors; ++v) hn::StoreU(others, d8, out + v * kLanes<uint8_t>);
      continue;
    }
    plan.advance();
    HUTUGO_UNROLLED
    for (size_t v = 0; v < ExpandPlan::kVectors; ++v) {
      const Bytes some = load_granules(from, plan.ones(v, kGranuleBytes));
      from += plan.ones(v, kLanes<uint8_t>);
      hn::StoreU(look_up_or_keep(some, plan.shuffle(v), others), d8, out + v * kLanes<uint8_t>);
    }
  }
}

HWY_INLINE void add_expanded(const uint8_t* bitmap, size_t n, const uint8_t* from, uint8_t* out) {
  ExpandPlan plan(bitmap, false);
  for (const uint8_t* end = out + n; out < end; out += ExpandPlan::kBytes) {
    plan.advance();
    HUTUGO_UNROLLED
    for (size_t v = 0; v < ExpandPlan::kVectors; ++v) {
      uint8_t* to = out + v * kLanes<uint8_t>;
      const Bytes some = load_granules(from, plan.ones(v, kGranuleBytes));
      from += plan.ones(v, kLanes<uint8_t>);
      hn::StoreU(hn::Add(hn::LoadU(d8, to), hn::TableLookupBytesOr0(some, plan.shuffle(v))), d8, to);
    }
  }
}

#endif

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
