#pragma once

// The types that all vector files share, and comparisons that give one bit for each lane.
//
// A *granule* is 16 aligned bytes of a vector. A *window* is the part of a vector within which one byte
// shuffle can move lanes freely:
//
//             vector    window
//   AVX-512   64 bytes  the whole vector
//   AVX2      32 bytes  one granule
//   NEON      16 bytes  one granule, which is the whole vector

#include <cstddef>
#include <cstdint>

#include "base/bytes.hpp"
#include "simd/target.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class T>
using Tag = hn::ScalableTag<T>;
template <class T>
using Vec = hn::Vec<Tag<T>>;
template <class T>
using Mask = hn::Mask<Tag<T>>;
template <class T>
inline constexpr std::size_t kLanes = HWY_MAX_BYTES / sizeof(T);

inline constexpr Tag<std::uint8_t> d8;
using Bytes = Vec<std::uint8_t>;

inline constexpr std::size_t kGranuleBytes = 16;

template <class T>
inline constexpr std::size_t kWindowLanes = HUTUGO_AVX512 ? kLanes<T> : kGranuleBytes / sizeof(T);
template <class T>
using WindowTag = hn::FixedTag<T, kWindowLanes<T>>;
using Window = hn::Vec<WindowTag<std::uint8_t>>;

/// With mask registers, one instruction loads, stores, compresses or expands any choice of lanes. Without
/// them that takes several shuffles, so it can pay to branch around the work.
inline constexpr bool kHasMaskRegisters = HUTUGO_AVX512;

/// Returns a word whose bit i is set if the mask has lane i.
template <class T>
HWY_INLINE std::uint64_t bits_of(Mask<T> mask) {
#if HUTUGO_AVX512
  return mask.raw;
#elif HUTUGO_AVX2 || HUTUGO_NEON
  std::uint64_t bits = 0;
  hn::StoreMaskBits(Tag<T>(), mask, reinterpret_cast<std::uint8_t*>(&bits));
  return bits;
#endif
}

/// Returns a word whose bit i is set if lane i is at least its threshold.
HWY_INLINE std::uint64_t at_least(Bytes lanes, Bytes threshold) {
#if HUTUGO_AVX512
  return _mm512_cmpge_epu8_mask(lanes.raw, threshold.raw);
#elif HUTUGO_AVX2 || HUTUGO_NEON
  return bits_of<std::uint8_t>(hn::Eq(hn::Max(lanes, threshold), lanes));
#endif
}

HWY_INLINE std::size_t ones_in(std::uint64_t bits) { return __builtin_popcountll(bits); }

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
