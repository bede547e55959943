#pragma once

// Loads and stores of other than one whole vector.

#include <cstring>

#include "simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

/// Loads a vector whose granules start `stride` bytes apart.
HWY_INLINE Bytes load_granules(const std::uint8_t* from, [[maybe_unused]] std::size_t stride) {
#if HUTUGO_AVX512 || HUTUGO_AVX2
  const auto granule = [&](std::size_t i) HWY_ATTR {
    return _mm_loadu_si128(reinterpret_cast<const __m128i*>(from + i * stride));
  };
#endif
#if HUTUGO_AVX512
  __m512i all = _mm512_broadcast_i32x4(granule(0));
  all = _mm512_mask_broadcast_i32x4(all, 0x00F0, granule(1));
  all = _mm512_mask_broadcast_i32x4(all, 0x0F00, granule(2));
  return {_mm512_mask_broadcast_i32x4(all, 0xF000, granule(3))};
#elif HUTUGO_AVX2
  return {_mm256_set_m128i(granule(1), granule(0))};
#elif HUTUGO_NEON
  return hn::LoadU(d8, from);
#endif
}

/// Loads a vector whose windows start `stride` bytes apart.
HWY_INLINE Bytes load_windows(const std::uint8_t* from, [[maybe_unused]] std::size_t stride) {
#if HUTUGO_AVX2
  return load_granules(from, stride);
#elif HUTUGO_AVX512 || HUTUGO_NEON
  return hn::LoadU(d8, from);
#endif
}

/// Stores a vector's windows `stride` bytes apart. They are stored in order, so they may overlap.
HWY_INLINE void store_windows(Bytes all, std::uint8_t* to, [[maybe_unused]] std::size_t stride) {
#if HUTUGO_AVX2
  _mm_storeu_si128(reinterpret_cast<__m128i*>(to), _mm256_castsi256_si128(all.raw));
  _mm_storeu_si128(reinterpret_cast<__m128i*>(to + stride), _mm256_extracti128_si256(all.raw, 1));
#elif HUTUGO_AVX512 || HUTUGO_NEON
  hn::StoreU(all, d8, to);
#endif
}

/// Loads `size` bytes, which is fewer than the vector has, and touches no others. The other lanes are zeros.
template <class ByteTag>
HWY_INLINE hn::Vec<ByteTag> load_first(ByteTag d, const std::uint8_t* from, std::size_t size) {
  if constexpr (kHasMaskRegisters) {
    return hn::MaskedLoad(hn::FirstN(d, size), d, from);
  } else {
    alignas(sizeof(hn::Vec<ByteTag>)) std::uint8_t copy[sizeof(hn::Vec<ByteTag>)] = {};
    std::memcpy(copy, from, size);
    return hn::Load(d, copy);
  }
}

/// Stores `size` bytes, which is fewer than the vector has, and touches no others.
template <class ByteTag>
HWY_INLINE void store_first(hn::Vec<ByteTag> bytes, ByteTag d, std::uint8_t* to, std::size_t size) {
  if constexpr (kHasMaskRegisters) {
    hn::BlendedStore(bytes, hn::FirstN(d, size), d, to);
  } else {
    alignas(sizeof bytes) std::uint8_t copy[sizeof bytes];
    hn::Store(bytes, d, copy);
    std::memcpy(to, copy, size);
  }
}

/// Stores 16 lanes of 32 bits as 16 bytes. Each lane must be below 256.
HWY_INLINE void store_16_as_bytes(const Vec<std::uint32_t> (&parts)[16 / kLanes<std::uint32_t>],
                                  std::uint8_t* to) {
#if HUTUGO_AVX2
  // Packing works within granules, which leaves the groups of four bytes in the order 0 2 1 3.
  const __m256i halves = _mm256_packus_epi32(parts[0].raw, parts[1].raw);
  const __m128i bytes = _mm_packus_epi16(_mm256_castsi256_si128(halves), _mm256_extracti128_si256(halves, 1));
  _mm_storeu_si128(reinterpret_cast<__m128i*>(to), _mm_shuffle_epi32(bytes, _MM_SHUFFLE(3, 1, 2, 0)));
#elif HUTUGO_AVX512 || HUTUGO_NEON
  constexpr std::size_t kEach = kLanes<std::uint32_t>;
  for (std::size_t part = 0; part < 16 / kEach; ++part)
    hn::StoreU(hn::U8FromU32(parts[part]), hn::FixedTag<std::uint8_t, kEach>(), to + part * kEach);
#endif
}

/// Loads a vector in a way that the compiler can neither repeat nor fold into the instruction that uses it.
/// That matters for an expand. Its register form is the fast one on Zen, and is the only one that the Bochs
/// emulator, which runs these kernels' tests, gets right.
HWY_INLINE Bytes load_to_register(const void* from) {
  auto lanes = hn::LoadU(d8, static_cast<const std::uint8_t*>(from));
#if HUTUGO_AVX512 || HUTUGO_AVX2
  auto raw = lanes.raw;
  asm("" : "+v"(raw));
  lanes.raw = raw;
#endif
  return lanes;
}

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
