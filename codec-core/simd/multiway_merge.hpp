#pragma once

// A *multiway merge* fills a vector from several arrays. Each lane has a key, and takes the next value of the
// last array whose floor the key reaches:
//
//   keys    3 90 7 40 85        array 0, floor 0:   a b
//                               array 1, floor 32:  c
//   lanes   a  d b  c  e        array 2, floor 64:  d e

#include <type_traits>
#include <utility>

#include "simd/memory.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

/// Merges `kWays` padded arrays of values of 1 or 2 bytes. Keys have one byte, so one vector of them gives
/// sizeof(T) vectors of values.
template <class T, size_t kWays>
class MultiwayMerge {
 public:
  /// The floors must rise, and the first must be 0.
  HWY_INLINE MultiwayMerge(const T* const* starts, const uint8_t* floors) {
    for (size_t way = 0; way < kWays; ++way) {
      next_[way] = starts[way];
      below_floor_[way] = as_signed(hn::Set(d8, static_cast<uint8_t>(floors[way] - 1)));
    }
  }

  /// Returns where the unused values of an array start.
  [[nodiscard]] HWY_INLINE const T* next(size_t way) const { return next_[way]; }

  /// Returns whether every key belongs to the first array.
  [[nodiscard]] HWY_INLINE bool are_all_first(Bytes keys) const {
    return hn::AllFalse(d_signed, hn::Gt(as_signed(keys), below_floor_[1]));
  }

  /// Takes `count` values from the first array, and returns where they start.
  HWY_INLINE const T* take_from_first(size_t count) { return std::exchange(next_[0], next_[0] + count); }

#if HUTUGO_AVX512

  /// Only the lanes that are `present` take a value. The others get an arbitrary one.
  HWY_INLINE void take(Bytes keys, Mask<uint8_t> present, Vec<T>* out) {
    // Each expand waits for the one before, so the even and the odd arrays have a chain each.
    __m512i chains[2][sizeof(T)] = {};
    uint64_t left = present.raw;
    HUTUGO_UNROLLED
    for (size_t way = 0; way < kWays; ++way) {
      const uint64_t higher =
          way + 1 < kWays ? bits_of<int8_t>(hn::Gt(as_signed(keys), below_floor_[way + 1])) : 0;
      const uint64_t members = left & ~higher;
      left &= higher;
      HUTUGO_UNROLLED
      for (size_t half = 0; half < sizeof(T); ++half) {
        const uint64_t chosen = members >> half * kLanes<T> & UINT64_MAX >> (64 - kLanes<T>);
        const __m512i values = load_to_register(next_[way]).raw;
        __m512i& chain = chains[way % 2][half];
        chain = sizeof(T) == 1 ? _mm512_mask_expand_epi8(chain, chosen, values)
                               : _mm512_mask_expand_epi16(chain, static_cast<uint32_t>(chosen), values);
        next_[way] += ones_in(chosen);
      }
    }
    for (size_t half = 0; half < sizeof(T); ++half)
      out[half].raw = _mm512_or_si512(chains[0][half], chains[1][half]);
  }

 private:
#elif HUTUGO_AVX2 || HUTUGO_NEON

  // Without an expand instruction, the lanes are taken in *bundles*, whose values fill one granule. A lane's
  // *offset* is how many earlier lanes of its bundle use the same array. A granule is loaded from every array
  // and shuffled by the offsets, and each lane then keeps the result from its own array:
  //
  //   arrays    0 2 0 1 2
  //   offsets   0 0 1 0 1
  //   array 0  [a]a[b]a b
  //   array 1   c c .[c].
  //   array 2   d[d]e d[e]

  /// Only the lanes that are `present` take a value. The others get an arbitrary one.
  HWY_INLINE void take(Bytes keys, Mask<uint8_t> present, Vec<T>* out) {
    // reached[way] has the lanes that use that array or a later one.
    Bytes reached[kWays + 2];
    reached[0] = hn::VecFromMask(d8, present);
    reached[kWays] = reached[kWays + 1] = hn::Zero(d8);
    const auto signed_keys = as_signed(hn::And(keys, reached[0]));
    HUTUGO_UNROLLED
    for (size_t way = 1; way < kWays; ++way)
      reached[way] = hn::BitCast(d8, hn::VecFromMask(d_signed, hn::Gt(signed_keys, below_floor_[way])));

    const Bytes offsets = offsets_of(reached);
    Bytes shuffles[sizeof(T)] = {offsets};
    if constexpr (sizeof(T) == 2) {
      const Bytes high_bytes = hn::Add(offsets, hn::Set(d8, 1));
      shuffles[0] = hn::InterleaveLower(d8, offsets, high_bytes);
      shuffles[1] = hn::InterleaveUpper(d8, offsets, high_bytes);
    }
    Bytes values[sizeof(T)];
    take_from<0, kWays>(reached, shuffles, values);
#if HUTUGO_AVX2
    if constexpr (sizeof(T) == 2) {
      out[0] = hn::BitCast(Tag<T>(), hn::ConcatLowerLower(d8, values[1], values[0]));
      out[1] = hn::BitCast(Tag<T>(), hn::ConcatUpperUpper(d8, values[1], values[0]));
      return;
    }
#endif
    for (size_t half = 0; half < sizeof(T); ++half) out[half] = hn::BitCast(Tag<T>(), values[half]);
  }

 private:
  static HWY_INLINE Bytes choose(Bytes mask, Bytes yes, Bytes no) {
    return hn::IfThenElse(hn::MaskFromVec(mask), yes, no);
  }

  /// Gives each lane the sum of the earlier lanes of its bundle.
  static HWY_INLINE Bytes sums_of_earlier(Bytes lanes) {
    const auto shifted = [](Bytes bytes, auto by) HUTUGO_INLINED {
      if constexpr (sizeof(T) == 1) return hn::ShiftLeftBytes<by.value>(d8, bytes);
      if constexpr (sizeof(T) == 2)
        return hn::BitCast(d8, hn::ShiftLeft<8 * by.value>(hn::BitCast(Tag<uint64_t>(), bytes)));
    };
    Bytes sums = hn::Add(lanes, shifted(lanes, std::integral_constant<int, 1>()));
    sums = hn::Add(sums, shifted(sums, std::integral_constant<int, 2>()));
    if constexpr (sizeof(T) == 2)
      return hn::Add(hn::Sub(sums, lanes), shifted(sums, std::integral_constant<int, 4>()));
    sums = hn::Add(sums, hn::ShiftLeftBytes<4>(d8, sums));
    return hn::Add(hn::Sub(sums, lanes), hn::ShiftLeftBytes<8>(d8, sums));
  }

  /// Returns each lane's offset, in bytes. That is below 16, so one prefix sum serves two arrays: an even one
  /// in the low nibbles, and the next in the high nibbles.
  static HWY_INLINE Bytes offsets_of(const Bytes (&reached)[kWays + 2]) {
    Bytes offsets = hn::Zero(d8);
    Bytes odd = hn::Zero(d8);
    HUTUGO_UNROLLED
    for (size_t way = 0; way < kWays; way += 2) {
      const Bytes of_even = hn::Xor(reached[way], reached[way + 1]);
      const Bytes of_odd = hn::Xor(reached[way + 1], reached[way + 2]);
      const Bytes sums = sums_of_earlier(
          hn::OrAnd(hn::And(of_even, hn::Set(d8, sizeof(T))), of_odd, hn::Set(d8, sizeof(T) << 4)));
      offsets = way == 0 ? sums : choose(reached[way], sums, offsets);
      odd = hn::Or(odd, of_odd);
    }
    const Bytes high_nibbles = hn::BitCast(d8, hn::ShiftRight<4>(hn::BitCast(Tag<uint16_t>(), offsets)));
    return hn::And(choose(odd, high_nibbles, offsets), hn::Set(d8, 0x0F));
  }

  /// Fills the lanes that use the arrays from kFirst up to kEnd. Halving that range keeps the chain of
  /// choices short.
  template <size_t kFirst, size_t kEnd>
  HWY_INLINE void take_from(const Bytes (&reached)[kWays + 2], const Bytes (&shuffles)[sizeof(T)],
                            Bytes (&values)[sizeof(T)]) {
    if constexpr (kEnd - kFirst == 1) {
      load_bundles(next_[kFirst], hn::Xor(reached[kFirst], reached[kEnd]), values);
      for (size_t half = 0; half < sizeof(T); ++half)
        values[half] = hn::TableLookupBytes(values[half], shuffles[half]);
    } else {
      constexpr size_t kMiddle = (kFirst + kEnd) / 2;
      Bytes later[sizeof(T)];
      take_from<kFirst, kMiddle>(reached, shuffles, values);
      take_from<kMiddle, kEnd>(reached, shuffles, later);
      const Bytes mask = reached[kMiddle];
      if constexpr (sizeof(T) == 1) {
        values[0] = choose(mask, later[0], values[0]);
      } else {
        values[0] = choose(hn::InterleaveLower(d8, mask, mask), later[0], values[0]);
        values[1] = choose(hn::InterleaveUpper(d8, mask, mask), later[1], values[1]);
      }
    }
  }

  /// Loads the granule from which each bundle's `members` take their values, and moves `next` past them all.
  /// With two-byte values, the even bundles go to the first vector and the odd bundles to the second.
  static HWY_INLINE void load_bundles(const T*& next, Bytes members, Bytes (&bundles)[sizeof(T)]) {
#if HUTUGO_AVX2
    const auto bits = static_cast<uint32_t>(_mm256_movemask_epi8(members.raw));
    const auto from_lane = [&](unsigned lane) HUTUGO_INLINED {
      return _mm_loadu_si128(reinterpret_cast<const __m128i*>(next + ones_in(bits & ((1U << lane) - 1))));
    };
    for (unsigned half = 0; half < sizeof(T); ++half)
      bundles[half].raw = _mm256_set_m128i(from_lane(16 + 8 * half), from_lane(8 * half));
    next += ones_in(bits);
#elif HUTUGO_NEON
    // A member's lane holds -1, so a sum of lanes is the negative of a count.
    const int8x16_t lanes = vreinterpretq_s8_u8(members.raw);
    bundles[0] = hn::LoadU(d8, reinterpret_cast<const uint8_t*>(next));
    if constexpr (sizeof(T) == 2)
      bundles[1] = hn::LoadU(d8, reinterpret_cast<const uint8_t*>(next - vaddv_s8(vget_low_s8(lanes))));
    next -= vaddvq_s8(lanes);
#endif
  }

#endif

  static constexpr Tag<int8_t> d_signed{};

  /// AVX2 compares only signed bytes, and this keeps the order of unsigned ones.
  static HWY_INLINE Vec<int8_t> as_signed(Bytes lanes) {
    return hn::BitCast(d_signed, hn::Xor(lanes, hn::Set(d8, 0x80)));
  }

  const T* next_[kWays];
  Vec<int8_t> below_floor_[kWays];
};

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
