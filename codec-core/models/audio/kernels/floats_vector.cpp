#include "models/audio/kernels/floats.hpp"
#include "models/audio/kernels/row_vectors.hpp"
#include "simd/permute.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::audio::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

/// Holds one vector of floats, as their high and low words.
template <bool kDouble>
struct FloatLanes {
  static constexpr int kFractionBits = kDouble ? 20 : 23;

  Words high;
  Words low;

  static HWY_INLINE FloatLanes load(const FloatWords& floats, std::size_t time) {
    return {load_words(floats.high + time), kDouble ? load_words(floats.low + time) : hn::Zero(kWords)};
  }

  static HWY_INLINE FloatLanes of(Ints integers, Words top) {
    const Words magnitude = hn::BitCast(kWords, hn::Abs(integers));
    // Leading zeros are counted by converting to a float and reading its exponent. With the bit below the
    // highest cleared, the conversion cannot round up to the next power of two, whatever the rounding mode.
    const Ints spaced = hn::BitCast(kInts, hn::AndNot(hn::ShiftRight<1>(magnitude), magnitude));
    const Words exponent = hn::ShiftRight<23>(hn::BitCast(kWords, hn::ConvertTo(kFloats, spaced)));
    const Words zeros = hn::And(hn::Sub(hn::Set(kWords, 127 + 31), exponent), hn::Set(kWords, 31));
    const Words fraction = hn::ShiftLeft<1>(magnitude << zeros);
    const Words bits = hn::Or3(hn::And(hn::BitCast(kWords, integers), hn::SignBit(kWords)),
                               hn::ShiftLeft<kFractionBits>(hn::Sub(top, zeros)),
                               hn::ShiftRight<32 - kFractionBits>(fraction));
    return {hn::IfThenZeroElse(hn::Eq(magnitude, hn::Zero(kWords)), bits),
            kDouble ? hn::ShiftLeft<kFractionBits>(fraction) : hn::Zero(kWords)};
  }

  [[nodiscard]] HWY_INLINE Words exponent() const {
    return hn::ShiftRight<kFractionBits + 1>(hn::ShiftLeft<1>(high));
  }
  [[nodiscard]] HWY_INLINE auto is_special() const {
    return hn::Eq(exponent(), hn::Set(kWords, kDouble ? 0x7FF : 0xFF));
  }
  /// Returns all ones for a negative float, and otherwise zero.
  [[nodiscard]] HWY_INLINE Ints sign() const { return hn::BroadcastSignBit(hn::BitCast(kInts, high)); }
};

template <bool kDouble>
void survey_as(const FloatWords floats, FloatSurvey& seen) {
  Ints peak = hn::Set(kInts, seen.peak);
  Words high_bits = hn::Zero(kWords);
  Words low_bits = hn::Zero(kWords);
  for (std::size_t time = 0; time < floats.count; time += kWidth) {
    auto value = FloatLanes<kDouble>::load(floats, time);
    value = {hn::IfThenZeroElse(value.is_special(), value.high),
             hn::IfThenZeroElse(value.is_special(), value.low)};
    const Ints allowance =
        hn::IfThenElseZero(hn::Eq(hn::BitCast(kInts, value.low), hn::Zero(kInts)), value.sign());
    peak = hn::Max(peak, hn::Add(hn::BitCast(kInts, hn::AndNot(hn::SignBit(kWords), value.high)), allowance));
    high_bits = hn::Or(high_bits, value.high);
    low_bits = hn::Or(low_bits, value.low);
  }
  seen.peak = hn::GetLane(hn::MaxOfLanes(kInts, peak));
  seen.high_bits |= or_of_lanes(hn::BitCast(kInts, high_bits));
  seen.low_bits |= or_of_lanes(hn::BitCast(kInts, low_bits));
}

template <bool kDouble>
unsigned to_integers_as(const FloatWords floats, Words top, std::int32_t* integers) {
  using Lanes = FloatLanes<kDouble>;
  const Words zero = hn::Zero(kWords);
  Words wrong_zeros = zero;
  Words wrong_values = zero;
  for (std::size_t time = 0; time < floats.count; time += kWidth) {
    const Lanes value = Lanes::load(floats, time);
    const Words shift = hn::Sub(top, value.exponent());
    const auto fits = hn::AndNot(hn::Or(value.is_special(), hn::Eq(value.exponent(), zero)),
                                 hn::Eq(hn::ShiftRight<5>(shift), zero));
    const Words significand =
        hn::Or3(hn::SignBit(kWords), hn::ShiftLeft<31 - Lanes::kFractionBits>(value.high),
                hn::ShiftRight<Lanes::kFractionBits + 1>(value.low));
    const Words magnitude = hn::IfThenElseZero(fits, significand >> hn::And(shift, hn::Set(kWords, 31)));
    const Ints integer = hn::Sub(hn::Xor(hn::BitCast(kInts, magnitude), value.sign()), value.sign());
    hn::Store(integer, kInts, integers + time);
    const Lanes back = Lanes::of(integer, top);
    const Words wrong = hn::Or(hn::Xor(back.high, value.high), hn::Xor(back.low, value.low));
    wrong_zeros = hn::Or(wrong_zeros, hn::IfThenZeroElse(fits, wrong));
    wrong_values = hn::Or(wrong_values, hn::IfThenElseZero(fits, wrong));
  }
  return (hn::AllTrue(kWords, hn::Eq(wrong_zeros, zero)) ? 0 : kInexactZeros) |
         (hn::AllTrue(kWords, hn::Eq(wrong_values, zero)) ? 0 : kInexactValues);
}

template <bool kDouble>
void to_floats_as(const std::int32_t* integers, Words top, const FloatWords floats) {
  for (std::size_t time = 0; time < floats.count; time += kWidth) {
    const auto value = FloatLanes<kDouble>::of(hn::Load(kInts, integers + time), top);
    store_words(value.high, floats.high + time);
    if (kDouble) store_words(value.low, floats.low + time);
  }
}

void survey(const FloatWords& floats, FloatSurvey& seen) {
  (floats.low == nullptr ? survey_as<false> : survey_as<true>)(floats, seen);
}

unsigned to_integers(const FloatWords& floats, int top, std::int32_t* integers) {
  return (floats.low == nullptr ? to_integers_as<false> : to_integers_as<true>)(floats, hn::Set(kWords, top),
                                                                                integers);
}

void to_floats(const std::int32_t* integers, int top, const FloatWords& floats) {
  (floats.low == nullptr ? to_floats_as<false> : to_floats_as<true>)(integers, hn::Set(kWords, top), floats);
}

}  // namespace
}  // namespace hutugo::audio::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(audio::FloatKernels& table) {
  using namespace audio::HWY_NAMESPACE;
  table = {survey, to_integers, to_floats};
}
