#pragma once

#include "simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

/// Returns the absolute differences of unsigned lanes of 1 or 2 bytes.
template <class Lanes>
HWY_INLINE Lanes absolute_differences(Lanes a, Lanes b) {
  return hn::Or(hn::SaturatedSub(a, b), hn::SaturatedSub(b, a));
}

/// Sums the absolute differences of each eight bytes, in a vector of 8 or 16.
template <std::size_t kBytes>
HWY_INLINE hn::Vec128<std::uint64_t, kBytes / 8> sums_of_differences(hn::Vec128<std::uint8_t, kBytes> a,
                                                                     hn::Vec128<std::uint8_t, kBytes> b) {
#if HUTUGO_AVX512 || HUTUGO_AVX2
  return {_mm_sad_epu8(a.raw, b.raw)};
#elif HUTUGO_NEON
  return hn::SumsOf8(absolute_differences(a, b));
#endif
}

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
