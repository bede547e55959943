#pragma once

// Sums of bytes times weights, with a sum of 16 bits for each byte lane.
//
// One x86 instruction multiplies two adjacent bytes by two weights and adds the products. So the sums of the
// even and the odd lanes are kept apart, and a term is a lane together with the lane before it:
//
//   lanes    a b c d     pairs (a b) (c d)     go to the sums of lanes 1 and 3
//   before   z a b c     pairs (z a) (b c)     go to the sums of lanes 0 and 2
//
// NEON has a widening multiply-add instead, and keeps the lower and the upper half of the lanes apart.

#include <algorithm>

#include "simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

/// The weights of a lane, and of the lane before it.
class PairWeights {
 public:
  /// x86 saturates the sum of a pair's products. These are the weights with which it never has to.
  static constexpr bool are_exact(int own, int before) {
    return std::max(own, 0) + std::max(before, 0) <= 128 && std::min(own, 0) + std::min(before, 0) >= -128;
  }

  HWY_INLINE void set(int8_t own, int8_t before) {
#if HUTUGO_AVX512 || HUTUGO_AVX2
    both_ = hn::Set(Tag<uint16_t>(), static_cast<uint8_t>(own) << 8 | static_cast<uint8_t>(before));
#elif HUTUGO_NEON
    own_ = vdupq_n_s8(own);
    before_ = vdupq_n_s8(before);
#endif
  }

 private:
  friend class WeightedSums;
#if HUTUGO_AVX512 || HUTUGO_AVX2
  Vec<uint16_t> both_;
#elif HUTUGO_NEON
  int8x16_t own_;
  int8x16_t before_;
#endif
};

/// The sums wrap. The weights of all the unsigned terms must add up to 0, because NEON takes 128 off each of
/// those terms to make it signed.
class WeightedSums {
 public:
  HWY_INLINE explicit WeightedSums(int16_t start) : sums_{hn::Set(d, start), hn::Set(d, start)} {}

  /// `before` must be `lanes` moved one lane up.
  HWY_INLINE void add_pairs(Bytes lanes, Bytes before, const PairWeights& weights) {
#if HUTUGO_AVX512
    add_to(0, {_mm512_maddubs_epi16(before.raw, weights.both_.raw)});
    add_to(1, {_mm512_maddubs_epi16(lanes.raw, weights.both_.raw)});
#elif HUTUGO_AVX2
    add_to(0, {_mm256_maddubs_epi16(before.raw, weights.both_.raw)});
    add_to(1, {_mm256_maddubs_epi16(lanes.raw, weights.both_.raw)});
#elif HUTUGO_NEON
    const auto add = [&](Bytes bytes, int8x16_t weight) HUTUGO_INLINED {
      const int8x16_t values = vreinterpretq_s8_u8(hn::Xor(bytes, hn::Set(d8, 0x80)).raw);
      sums_[0].raw = vmlal_s8(sums_[0].raw, vget_low_s8(values), vget_low_s8(weight));
      sums_[1].raw = vmlal_high_s8(sums_[1].raw, values, weight);
    };
    add(before, weights.before_);
    add(lanes, weights.own_);
#endif
  }

  HWY_INLINE void add_unsigned(Bytes lanes, Vec<int16_t> weight) {
#if HUTUGO_AVX512 || HUTUGO_AVX2
    const auto words = hn::BitCast(Tag<uint16_t>(), lanes);
    add_to(0, hn::Mul(hn::And(hn::BitCast(d, words), hn::Set(d, 0xFF)), weight));
    add_to(1, hn::Mul(hn::BitCast(d, hn::ShiftRight<8>(words)), weight));
#elif HUTUGO_NEON
    add_signed(hn::Xor(lanes, hn::Set(d8, 0x80)), weight);
#endif
  }

  HWY_INLINE void add_signed(Bytes lanes, Vec<int16_t> weight) {
#if HUTUGO_AVX512 || HUTUGO_AVX2
    const auto words = hn::BitCast(d, lanes);
    add_to(0, hn::Mul(hn::ShiftRight<8>(hn::ShiftLeft<8>(words)), weight));
    add_to(1, hn::Mul(hn::ShiftRight<8>(words), weight));
#elif HUTUGO_NEON
    const int8x16_t values = vreinterpretq_s8_u8(lanes.raw);
    sums_[0].raw = vmlaq_s16(sums_[0].raw, vmovl_s8(vget_low_s8(values)), weight.raw);
    sums_[1].raw = vmlaq_s16(sums_[1].raw, vmovl_high_s8(values), weight.raw);
#endif
  }

  /// Returns the eight bits of each sum from bit kShift up. kShift is from 1 to 7.
  template <int kShift>
  [[nodiscard]] HWY_INLINE Bytes bytes_from_bit() const {
#if HUTUGO_AVX512 || HUTUGO_AVX2
    const auto low_byte = hn::Set(d, 0xFF);
    return hn::BitCast(d8, hn::OrAnd(hn::AndNot(low_byte, hn::ShiftLeft<8 - kShift>(sums_[1])), low_byte,
                                     hn::ShiftRight<kShift>(sums_[0])));
#elif HUTUGO_NEON
    return Bytes(
        vreinterpretq_u8_s8(vshrn_high_n_s16(vshrn_n_s16(sums_[0].raw, kShift), sums_[1].raw, kShift)));
#endif
  }

 private:
  static constexpr Tag<int16_t> d{};

  HWY_INLINE void add_to(size_t half, Vec<int16_t> terms) { sums_[half] = hn::Add(sums_[half], terms); }

  Vec<int16_t> sums_[2];
};

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
