#pragma once

// Splitting an array of values in two, by comparing the key of each with a threshold. Keys have one byte, and
// values have one or two:
//
//   keys     5 0 7 1 2 9     threshold 3     low keys   0 1 2     high keys   5 7 9
//   values   a b c d e f                     low values b d e     high values a c f

#include <algorithm>
#include <array>
#include <utility>

#include "simd/compress.hpp"
#include "simd/split.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

/// Where the next low and high items go.
template <class T>
struct Sides {
  T* low;
  T* high;
};

// split_by_keys returns the number of high values. kLowKeys and kHighKeys say which sides' keys are kept.
// Every array is padded, and the low side may be where the items came from.

#if HUTUGO_AVX512

template <bool kLowKeys, bool kHighKeys, class T>
HWY_INLINE size_t split_by_keys(const T* values, const uint8_t* keys, size_t n, uint8_t threshold,
                                Sides<T> values_to, Sides<uint8_t> keys_to) {
  const T* first_high = values_to.high;
  const Bytes limit = hn::Set(d8, threshold);
  // Each word of bits is found one turn of the loop early, because the stores' addresses wait for it.
  uint64_t next = at_least(hn::LoadU(d8, keys), limit);
  uint64_t bits = 0;
  for (const T* end = values + n; values < end; keys += 64) {
    const Bytes own_keys = hn::LoadU(d8, keys);
    bits = std::exchange(next, at_least(hn::LoadU(d8, keys + 64), limit));
    if (kHighKeys) keys_to.high = append_lanes<uint8_t>(own_keys, keys, bits, keys_to.high);
    if (kLowKeys) keys_to.low = append_lanes<uint8_t>(own_keys, keys, ~bits, keys_to.low);
    HUTUGO_UNROLLED
    for (size_t lane = 0; lane < 64; lane += kLanes<T>) {
      constexpr uint64_t kAll = UINT64_MAX >> (64 - kLanes<T>);
      const Vec<T> lanes = hn::LoadU(Tag<T>(), values + lane);
      values_to.high = append_lanes<T>(lanes, values + lane, bits >> lane & kAll, values_to.high);
      values_to.low = append_lanes<T>(lanes, values + lane, ~bits >> lane & kAll, values_to.low);
    }
    values += 64;
  }
  return values_to.high - first_high - (n % 64 == 0 ? 0 : ones_in(bits >> n % 64));
}

#elif HUTUGO_AVX2 || HUTUGO_NEON

/// For each pattern of 8 bits, this has the shuffle that moves the chosen two-byte lanes to the front, and
/// then the shuffle that moves the others there.
alignas(64) inline constexpr auto kSplitWords = [] {
  std::array<std::array<std::array<uint8_t, kGranuleBytes>, 2>, 256> table{};
  for (size_t bits = 0; bits < table.size(); ++bits) {
    std::array<size_t, 2> used{};
    for (uint8_t byte = 0; byte < kGranuleBytes; ++byte) {
      const size_t side = 1 - (bits >> byte / 2 & 1);
      table[bits][side][used[side]++] = byte;
    }
  }
  return table;
}();

/// Splits 64 two-byte values by the 8 bytes of their bits.
HWY_INLINE void split_64_words(const uint16_t* from, const uint8_t* bitmap, Sides<uint16_t>& to) {
  constexpr WindowTag<uint8_t> d;
  HUTUGO_UNROLLED
  for (size_t i = 0; i < 8; ++i) {
    const auto& shuffles = kSplitWords[bitmap[i]];
    const size_t chosen = ones_in(bitmap[i]);
    const Window lanes = hn::LoadU(d, reinterpret_cast<const uint8_t*>(from + 8 * i));
    hn::StoreU(hn::TableLookupBytes(lanes, hn::Load(d, shuffles[0].data())), d,
               reinterpret_cast<uint8_t*>(to.high));
    hn::StoreU(hn::TableLookupBytes(lanes, hn::Load(d, shuffles[1].data())), d,
               reinterpret_cast<uint8_t*>(to.low + 8 * i));
    to.high += chosen;
    to.low -= chosen;
  }
  to.low += 64;
}

/// Splits the four granules of a chunk from granule `first`, and keeps the sides that kLow and kHigh say.
template <bool kLow, bool kHigh>
HWY_INLINE void split_64_bytes(const SplitPlan& plan, const uint8_t* chunk, size_t first,
                               Sides<uint8_t>& to) {
  constexpr WindowTag<uint8_t> d;
  const Window backwards = hn::Xor(hn::Iota(d, 0), hn::Set(d, 15));
  // The CPU merges consecutive stores to one cache line, so four stores to one side are made together.
  Window both[4];
  size_t chosen[4];
  HUTUGO_UNROLLED
  for (size_t i = 0; i < 4; ++i) {
    both[i] = plan.split(chunk, first + i);
    chosen[i] = plan.chosen(first + i);
  }
  if constexpr (kHigh) {
    HUTUGO_UNROLLED
    for (size_t i = 0; i < 4; to.high += chosen[i++]) hn::StoreU(both[i], d, to.high);
  }
  if constexpr (kLow) {
    HUTUGO_UNROLLED
    for (size_t i = 0; i < 4; to.low -= chosen[i++])
      hn::StoreU(hn::TableLookupBytes(both[i], backwards), d, to.low + i * kGranuleBytes);
    to.low += 64;
  }
}

/// Appends 64 items to `to`, which may be at or before them.
template <class T>
HWY_INLINE void append_64(const T* from, T*& to) {
  HUTUGO_UNROLLED
  for (size_t lane = 0; lane < 64; lane += kLanes<T>)
    hn::StoreU(hn::LoadU(Tag<T>(), from + lane), Tag<T>(), to + lane);
  to += 64;
}

template <bool kLowKeys, bool kHighKeys, class T>
HWY_INLINE size_t split_by_keys(const T* values, const uint8_t* keys, size_t n, uint8_t threshold,
                                Sides<T> values_to, Sides<uint8_t> keys_to) {
  const T* first_high = values_to.high;
  uint8_t bitmap[SplitPlan::kBytes / 8 + kLanes<uint8_t>] = {};
  for (size_t done = 0; done < n; done += SplitPlan::kBytes) {
    const size_t size = std::min(n - done, SplitPlan::kBytes);
    write_bitmap(keys + done, size, threshold, bitmap);
    const SplitPlan plan(bitmap, round_up(size, 64) / kGranuleBytes, 0);
    for (size_t i = 0; i < size; i += 64) {
      if (load<uint64_t>(bitmap + i / 8) == 0) {
        append_64(values + done + i, values_to.low);
        if (kLowKeys) append_64(keys + done + i, keys_to.low);
        continue;
      }
      if constexpr (sizeof(T) == 1)
        split_64_bytes<true, true>(plan, values + done, i / kGranuleBytes, values_to);
      if constexpr (sizeof(T) == 2) split_64_words(values + done + i, bitmap + i / 8, values_to);
      split_64_bytes<kLowKeys, kHighKeys>(plan, keys + done, i / kGranuleBytes, keys_to);
    }
  }
  return values_to.high - first_high;
}

#endif

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
