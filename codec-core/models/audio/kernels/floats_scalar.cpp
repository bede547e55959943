#include <algorithm>
#include <bit>

#include "models/audio/kernels/floats.hpp"

namespace hutugo::audio {
namespace {

constexpr std::uint32_t kSign = 0x80000000;

struct Float {
  std::uint32_t high = 0;
  std::uint32_t low = 0;

  bool operator==(const Float&) const = default;
};

Float float_at(const FloatWords& floats, std::size_t time) {
  return {static_cast<std::uint32_t>(floats.high[time]),
          floats.low == nullptr ? 0 : static_cast<std::uint32_t>(floats.low[time])};
}

int exponent_of(Float value, const FloatWords& floats) {
  return (value.high & ~kSign) >> floats.fraction_bits();
}

Float float_of(std::int32_t integer, int top, const FloatWords& floats) {
  if (integer == 0) return {};
  const std::uint32_t magnitude = integer < 0 ? 0U - integer : integer;
  const int zeros = std::countl_zero(magnitude);
  const int bits = floats.fraction_bits();
  const std::uint32_t fraction = magnitude << zeros << 1;
  return {(integer & kSign) | static_cast<std::uint32_t>(top - zeros) << bits | fraction >> (32 - bits),
          floats.low == nullptr ? 0 : fraction << bits};
}

void survey(const FloatWords& floats, FloatSurvey& seen) {
  for (std::size_t time = 0; time < floats.count; ++time) {
    const Float value = float_at(floats, time);
    if (exponent_of(value, floats) == floats.special_exponent()) continue;
    const int allowance = value.high >= kSign && value.low == 0 ? 1 : 0;
    seen.peak = std::max(seen.peak, static_cast<std::int32_t>(value.high & ~kSign) - allowance);
    seen.high_bits |= value.high;
    seen.low_bits |= value.low;
  }
}

unsigned to_integers(const FloatWords& floats, int top, std::int32_t* integers) {
  const int bits = floats.fraction_bits();
  unsigned inexact = 0;
  for (std::size_t time = 0; time < floats.count; ++time) {
    const Float value = float_at(floats, time);
    const int exponent = exponent_of(value, floats);
    const unsigned shift = top - exponent;
    const bool fits = exponent != 0 && exponent != floats.special_exponent() && shift < 32;
    const std::uint32_t magnitude =
        fits ? (kSign | value.high << (31 - bits) | value.low >> (bits + 1)) >> shift : 0;
    integers[time] = static_cast<std::int32_t>(value.high >= kSign ? 0 - magnitude : magnitude);
    if (float_of(integers[time], top, floats) != value) inexact |= fits ? kInexactValues : kInexactZeros;
  }
  return inexact;
}

void to_floats(const std::int32_t* integers, int top, const FloatWords& floats) {
  for (std::size_t time = 0; time < floats.count; ++time) {
    const Float value = float_of(integers[time], top, floats);
    floats.high[time] = static_cast<std::int32_t>(value.high);
    if (floats.low != nullptr) floats.low[time] = static_cast<std::int32_t>(value.low);
  }
}

}  // namespace
}  // namespace hutugo::audio

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(audio::FloatKernels& table) {
  using namespace audio;
  table = {survey, to_integers, to_floats};
}
