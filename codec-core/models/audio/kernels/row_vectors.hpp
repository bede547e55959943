#pragma once

// The vectors in which the audio kernels hold a row of 16 samples.

#include <cstdint>

#include "models/audio/kernels/sample_rows.hpp"
#include "simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::audio::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

inline constexpr Tag<std::int32_t> kInts;
inline constexpr Tag<std::uint32_t> kWords;
inline constexpr Tag<float> kFloats;
using Ints = Vec<std::int32_t>;
using Words = Vec<std::uint32_t>;
using Floats = Vec<float>;

/// A row is held in kParts vectors of kWidth lanes.
inline constexpr std::size_t kWidth = kLanes<std::int32_t>;
inline constexpr std::size_t kParts = kRow / kWidth;

HWY_INLINE Words load_words(const std::int32_t* from) { return hn::BitCast(kWords, hn::Load(kInts, from)); }
HWY_INLINE void store_words(Words words, std::int32_t* to) {
  hn::Store(hn::BitCast(kInts, words), kInts, to);
}

}  // namespace hutugo::audio::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
