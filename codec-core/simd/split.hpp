#pragma once

// Splitting an array of bytes in two, by comparing each with a threshold:
//
//   bytes    5 0 7 1 2 9     threshold 3
//   bitmap   1 0 1 0 0 1     low 0 1 2     high 5 7 9
//
// Every array is padded, and the work is done 64 bytes, or one *word* of the bitmap, at a time.

#include <algorithm>
#include <array>
#include <utility>

#include "simd/compress.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

/// Stores one bit for each of 64 bytes, which is set if the byte is at least its threshold.
HWY_INLINE void store_64_at_least(const uint8_t* from, Bytes threshold, uint8_t* bitmap) {
#if HUTUGO_AVX512
  store(bitmap, at_least(hn::LoadU(d8, from), threshold));
#elif HUTUGO_AVX2
  // The rounded average of a byte and 255 - threshold has its top bit set just when the byte is large enough.
  for (size_t half = 0; half < 2; ++half) {
    const Bytes average = hn::AverageRound(hn::LoadU(d8, from + 32 * half), hn::Not(threshold));
    store(bitmap + 4 * half, _mm256_movemask_epi8(average.raw));
  }
#elif HUTUGO_NEON
  // Each lane keeps its own bit of the byte that it belongs to. Three rounds of adding neighbours join them.
  const uint8x16_t own_bits = vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201));
  uint8x16_t bits[4];
  HUTUGO_UNROLLED
  for (size_t i = 0; i < 4; ++i)
    bits[i] = vandq_u8(vcgeq_u8(vld1q_u8(from + 16 * i), threshold.raw), own_bits);
  const uint8x16_t nibbles = vpaddq_u8(vpaddq_u8(bits[0], bits[1]), vpaddq_u8(bits[2], bits[3]));
  vst1_u8(bitmap, vget_low_u8(vpaddq_u8(nibbles, nibbles)));
#endif
}

/// Writes the bitmap of `n` bytes, and fills its last word with zeros.
HWY_INLINE void write_bitmap(const uint8_t* from, size_t n, uint8_t threshold, uint8_t* bitmap) {
  const Bytes limit = hn::Set(d8, threshold);
#pragma GCC unroll 2
  for (const uint8_t* end = from + n; from < end; from += 64, bitmap += 8)
    store_64_at_least(from, limit, bitmap);
  if (n % 64 != 0) store(bitmap - 8, load<uint64_t>(bitmap - 8) & ((uint64_t{1} << n % 64) - 1));
}

// split_bytes writes the bitmap, and returns the number of high bytes. kLow and kHigh say which sides are
// kept. At least one must be, and either may be `from`. kRare says that only the high side is kept, and that
// it is expected to be short.

#if HUTUGO_AVX512

template <bool kLow, bool kHigh, bool kRare = false>
HWY_INLINE size_t split_bytes(const uint8_t* from, size_t n, uint8_t threshold, uint8_t* bitmap, uint8_t* low,
                              uint8_t* high) {
  const Bytes limit = hn::Set(d8, threshold);
  size_t ones = 0;
  const auto split_word = [&](uint64_t bits) HUTUGO_INLINED {
    const Bytes all = hn::LoadU(d8, from);
    store(bitmap, bits);
    ones += ones_in(bits);
    if constexpr (kHigh) high = append_lanes<uint8_t>(all, from, bits, high);
    if constexpr (kLow) low = append_lanes<uint8_t>(all, from, ~bits, low);
  };
  // Each word of bits is found one turn of the loop early, because the stores' addresses wait for it.
  uint64_t next = at_least(hn::LoadU(d8, from), limit);
  for (const uint8_t* end = from + n / 64 * 64; from < end; from += 64, bitmap += 8) {
    const uint64_t bits = next;
    next = at_least(hn::LoadU(d8, from + 64), limit);
    split_word(bits);
  }
  split_word(next & ((uint64_t{1} << n % 64) - 1));
  return ones;
}

#elif HUTUGO_AVX2 || HUTUGO_NEON

// One shuffle splits a granule. It moves the chosen lanes to the front, and the others to the back in
// reverse. The second eight lanes then stay together, between the two parts of the first eight:
//
//   lanes     a b c d e f g h | A B C D E F G H
//   chosen    1 0 0 1 1 0 0 0 | 0 1 0 0 0 0 1 0
//   result    a d e | B G H F E D C A | h g f c b
//
// So the shuffle is the OR of two entries from tables of 256. The second entry is loaded from as many bytes
// too early as the first eight lanes have chosen, which shifts it into place behind the zeros of the entry
// before.

/// The table for the first eight lanes is followed by the one for the second eight. An entry of zeros lies
/// between them.
inline constexpr size_t kSecondSplitTable = size_t{257} * kGranuleBytes;
alignas(64) inline constexpr auto kSplitTables = [] {
  std::array<uint8_t, kSecondSplitTable + 256 * kGranuleBytes> tables{};
  for (size_t bits = 0; bits < 256; ++bits) {
    uint8_t* first = &tables[bits * kGranuleBytes];
    uint8_t* second = first + kSecondSplitTable;
    for (size_t lane = 0, ones = 0; lane < 8; ++lane) {
      const bool chosen = (bits >> lane & 1) != 0;
      first[chosen ? ones : 15 - (lane - ones)] = lane;
      second[chosen ? ones : 7 - (lane - ones)] = 8 + lane;
      ones += chosen ? 1 : 0;
    }
  }
  return tables;
}();

/// Holds what a chunk's granules need to know of their bits. Vectors work that out for many granules at once,
/// which leaves almost no scalar arithmetic in the loop that moves the bytes.
class SplitPlan {
 public:
  /// A chunk's granules can be numbered by bytes, and the chunk stays in the L1 cache.
  static constexpr size_t kGranules = 256;
  static constexpr size_t kBytes = kGranules * kGranuleBytes;

  /// A lane is chosen if its bit differs from those of `flip`.
  HWY_INLINE SplitPlan(const uint8_t* bitmap, size_t granules, uint8_t flip) {
    for (size_t g = 0; g < granules; g += kLanes<uint16_t>) {
      const Bytes bytes = hn::Xor(hn::LoadU(d8, bitmap + 2 * g), hn::Set(d8, flip));
      const auto bits = hn::BitCast(d16, bytes);
      const auto ones = hn::BitCast(d16, hn::PopulationCount(bytes));
      const auto first_ones = hn::And(ones, hn::Set(d16, 0xFF));
      const auto second = hn::Add(hn::ShiftLeft<4>(hn::ShiftRight<8>(bits)), hn::Set(d16, kSecondSplitTable));
      hn::Store(hn::ShiftLeft<4>(hn::And(bits, hn::Set(d16, 0xFF))), d16, first_entries_ + g);
      hn::Store(hn::Sub(second, first_ones), d16, second_entries_ + g);
      hn::Store(hn::Add(first_ones, hn::ShiftRight<8>(ones)), d16, chosen_ + g);
    }
  }

  [[nodiscard]] HWY_INLINE size_t chosen(size_t granule) const { return chosen_[granule]; }

  [[nodiscard]] HWY_INLINE Window split(const uint8_t* chunk, size_t granule) const {
    constexpr WindowTag<uint8_t> d;
    const Window shuffle = hn::Or(hn::Load(d, &kSplitTables[first_entries_[granule]]),
                                  hn::LoadU(d, &kSplitTables[second_entries_[granule]]));
    return hn::TableLookupBytes(hn::LoadU(d, chunk + granule * kGranuleBytes), shuffle);
  }

  /// Lists the granules that have a chosen lane in the padded `list`, and returns its end.
  HWY_INLINE const uint8_t* list_occupied(size_t granules, uint8_t* list) const {
    for (size_t g = 0; g < granules; g += kLanes<uint8_t>) {
      const Bytes counts = hn::ConcatEven(d8, hn::BitCast(d8, hn::Load(d16, chosen_ + g + kLanes<uint16_t>)),
                                          hn::BitCast(d8, hn::Load(d16, chosen_ + g)));
      const uint64_t real = (uint64_t{1} << std::min(granules - g, kLanes<uint8_t>)) - 1;
      list = append_places(g, at_least(counts, hn::Set(d8, 1)) & real, list);
    }
    return list;
  }

 private:
  static constexpr Tag<uint16_t> d16{};
  alignas(32) uint16_t first_entries_[kGranules];
  alignas(32) uint16_t second_entries_[kGranules];
  alignas(32) uint16_t chosen_[kGranules];
};

/// While fewer than one byte in this many is chosen, enough granules are empty to be worth skipping.
inline constexpr size_t kRareOneIn = 4;

template <bool kLow, bool kHigh, bool kRare = false>
HWY_INLINE size_t split_bytes(const uint8_t* from, size_t n, uint8_t threshold, uint8_t* bitmap, uint8_t* low,
                              uint8_t* high) {
  constexpr WindowTag<uint8_t> d;
  const Window backwards = hn::Xor(hn::Iota(d, 0), hn::Set(d, 15));
  // The chosen side is the high one, unless only the low one is kept.
  uint8_t* const start = kHigh ? high : low;
  uint8_t* to = start;
  const uint8_t* chunk_start = start;
  for (size_t done = 0; done < n; done += SplitPlan::kBytes) {
    const uint8_t* chunk = from + done;
    const size_t size = std::min(n - done, SplitPlan::kBytes);
    const size_t granules = round_up(size, 64) / kGranuleBytes;
    write_bitmap(chunk, size, threshold, bitmap + done / 8);
    const SplitPlan plan(bitmap + done / 8, granules, kHigh ? 0 : 0xFF);
    const size_t chosen_in_last_chunk = to - std::exchange(chunk_start, to);
    if (kRare && chosen_in_last_chunk < SplitPlan::kBytes / kRareOneIn) {
      // A branch round each empty granule would often be mispredicted, and a list of the others is not.
      uint8_t list[SplitPlan::kGranules + kLanes<uint8_t>];
      const uint8_t* const end = plan.list_occupied(granules, list);
#pragma GCC unroll 2
      for (const uint8_t* g = list; g < end; ++g) {
        const size_t granule = *g;
        hn::StoreU(plan.split(chunk, granule), d, to);
        to += plan.chosen(granule);
      }
      continue;
    }
    for (size_t g = 0; g < granules; g += 4) {
      // The CPU merges consecutive stores to one cache line, so four stores to one side are made together.
      Window both[4];
      size_t chosen[4];
      HUTUGO_UNROLLED
      for (size_t i = 0; i < 4; ++i) {
        both[i] = plan.split(chunk, g + i);
        hn::StoreU(both[i], d, to);
        to += chosen[i] = plan.chosen(g + i);
      }
      if constexpr (kLow && kHigh) {
        HUTUGO_UNROLLED
        for (size_t i = 0; i < 4; low -= chosen[i++])
          hn::StoreU(hn::TableLookupBytes(both[i], backwards), d, low + i * kGranuleBytes);
        low += 64;
      }
    }
  }
  return kHigh ? to - start : round_up(n, 64) - (to - start);
}

#endif

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
