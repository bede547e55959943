#pragma once

// Opens a vector file. The build compiles such a file once for each level, with HWY_BASELINE_TARGETS naming
// the level and with no -m flag. Only the code between HWY_BEFORE_NAMESPACE() and HWY_AFTER_NAMESPACE()
// then gets the level's instructions, so the linker cannot pick an AVX-512 copy of a shared inline function.
// Keep that code in an unnamed namespace, or in HWY_NAMESPACE if it is in a header.

#include <hwy/highway.h>

#include "simd/level.hpp"

#define HUTUGO_AVX512 (HWY_TARGET == HWY_AVX3_DL)
#define HUTUGO_AVX2 (HWY_TARGET == HWY_AVX2)

#if HUTUGO_AVX512
// Highway's own list lacks GFNI and AVX-512's VNNI. It has AVX-VNNI, which Ice Lake lacks: so use dot
// products on whole 512-bit vectors only.
#undef HWY_TARGET_STR
#define HWY_TARGET_STR \
  HWY_TARGET_STR_AVX3  \
  ",vpclmulqdq,avx512vbmi,avx512vbmi2,vaes,avxvnni,avx512bitalg,avx512vpopcntdq,avx512vnni,gfni"
#endif

namespace hutugo::simd {

namespace hn = hwy::HWY_NAMESPACE;

#if HUTUGO_AVX512
constexpr Level kLevel = Level::avx512;
#elif HUTUGO_AVX2
constexpr Level kLevel = Level::avx2;
#elif HWY_TARGET == HWY_NEON
constexpr Level kLevel = Level::neon;
#else
#error "A vector file must be compiled for AVX-512, AVX2 or NEON"
#endif

}  // namespace hutugo::simd
