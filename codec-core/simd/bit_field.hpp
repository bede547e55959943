#pragma once

#include <cstdint>

#include "simd/target.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

/// Returns `size` bits of a word, from bit `first` up. `size` is below 64. GCC does not choose x86's
/// instruction for this by itself, though on Zen it does the work of three.
HWY_INLINE std::uint64_t bit_field(std::uint64_t word, unsigned first, unsigned size) {
#if HUTUGO_AVX512 || HUTUGO_AVX2
  return _bextr_u64(word, first, size);
#elif HUTUGO_NEON
  return word >> first & ((std::uint64_t{1} << size) - 1);
#endif
}

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
