#pragma once

// A *vector file* is a source file that the build compiles once for each level. It includes this header, or
// one that does, and never Highway directly.
//
// The build names the level with HWY_BASELINE_TARGETS, and gives no -m flag. Only the code between
// HWY_BEFORE_NAMESPACE() and HWY_AFTER_NAMESPACE() then gets the level's instructions, so the linker cannot
// pick an AVX-512 copy of an inline function that other levels share. Keep that code in a namespace called
// HWY_NAMESPACE, which has a different name at each level.
//
// Intrinsics, and the HUTUGO_AVX512 family of macros, belong in this folder alone. Where a kernel needs an
// operation that Highway 1.0.3 lacks or compiles poorly, give the operation a name here.

#include <hwy/base.h>
#include <hwy/detect_targets.h>

#include <string_view>

#include "simd/level.hpp"

// Highway 1.0.3 compiles its AVX-512 target with AVX-VNNI, which Ice Lake and Zen 4 lack, and without GFNI,
// which the kernels use. Its functions can be inlined only where all their features are enabled, so the list
// must be replaced for them too, before they are declared. Releases that know Zen 4 have the right list.
#if HWY_STATIC_TARGET == HWY_AVX3_DL && !defined(HWY_AVX3_ZEN4)
#define HUTUGO_ICE_LAKE_FEATURES \
  HWY_TARGET_STR_AVX3 ",vpclmulqdq,avx512vbmi,avx512vbmi2,vaes,avx512bitalg,avx512vpopcntdq,avx512vnni,gfni"
#if HWY_COMPILER_CLANG
#define HUTUGO_PUSH_FEATURES(list) \
  HWY_PRAGMA(clang attribute push(__attribute__((target(list))), apply_to = function))
#elif HWY_COMPILER_GCC
#define HUTUGO_PUSH_FEATURES(list) HWY_PRAGMA(GCC push_options) HWY_PRAGMA(GCC target list)
#endif
#undef HWY_PUSH_ATTRIBUTES
#define HWY_PUSH_ATTRIBUTES(replaced_list) HUTUGO_PUSH_FEATURES(HUTUGO_ICE_LAKE_FEATURES)
#endif

#include <hwy/highway.h>

#ifdef HUTUGO_ICE_LAKE_FEATURES
#undef HWY_TARGET_STR
#define HWY_TARGET_STR HUTUGO_ICE_LAKE_FEATURES
#endif

#define HUTUGO_AVX512 (HWY_TARGET == HWY_AVX3_DL)
#define HUTUGO_AVX2 (HWY_TARGET == HWY_AVX2)
#define HUTUGO_NEON (HWY_TARGET == HWY_NEON)

/// This unrolls the loop that follows it completely, so that an array of vectors can live in registers.
#define HUTUGO_UNROLLED _Pragma("GCC unroll 64")
/// A lambda that handles vectors needs the level's instructions, and this also forces it inline.
#define HUTUGO_INLINED HWY_ATTR __attribute__((always_inline))

namespace hutugo::simd {

#if HUTUGO_AVX512
constexpr Level kLevel = Level::avx512;
static_assert(std::string_view(HWY_TARGET_STR).find("avxvnni") == std::string_view::npos,
              "Ice Lake and Zen 4 run the AVX-512 kernels, and have no AVX-VNNI");
#elif HUTUGO_AVX2
constexpr Level kLevel = Level::avx2;
#elif HUTUGO_NEON
constexpr Level kLevel = Level::neon;
#else
#error "A vector file must be compiled for AVX-512, AVX2 or NEON"
#endif

}  // namespace hutugo::simd
