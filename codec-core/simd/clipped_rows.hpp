#pragma once

// Loads and stores of vectors that overhang the ends of their rows, in memory that has no padding.

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

/// Describes up to 16 vectors, one in each of consecutive rows. Each starts further left than the one above:
///
///          0      x           width
///   row 0  |      [==========]  |
///   row 1  |  [==========]      |
///   row 2 [|=========]          |       The part outside the row is loaded as zeros, and never stored.
///
/// All sizes are in bytes. Each call is given the vector's address, which may lie outside the row.
struct ClippedRows {
  static constexpr auto kBytes = static_cast<ptrdiff_t>(kLanes<uint8_t>);
  /// The last vector must start less than this far to the left of the first.
  static constexpr ptrdiff_t kMostSkew = 32;

  /// Row i's vector starts at x - i * skew, which may be negative.
  ptrdiff_t skew;
  ptrdiff_t x;
  ptrdiff_t width;
  /// Only this many rows exist. Later ones are treated as empty.
  size_t rows;

#if HUTUGO_AVX512

  HWY_INLINE Bytes load(const uint8_t* from, size_t row) const {
    return {_mm512_maskz_loadu_epi8(lanes_inside(row), from)};
  }
  HWY_INLINE void store(Bytes all, uint8_t* to, size_t row) const {
    _mm512_mask_storeu_epi8(to, lanes_inside(row), all.raw);
  }

 private:
  [[nodiscard]] HWY_INLINE uint64_t lanes_inside(size_t row) const {
    // Entry kMostSkew + n has its lowest n bits set. The margins on both sides let a count be clamped once
    // for all the rows, before each row's skew is added.
    static constexpr auto kFirstLanes = [] {
      std::array<uint64_t, kMostSkew + kBytes + kMostSkew> masks{};
      for (size_t n = 0; n < kBytes + kMostSkew; ++n)
        masks[kMostSkew + n] = n < kBytes ? (uint64_t{1} << n) - 1 : ~0ULL;
      return masks;
    }();
    const auto first_lanes = [&](ptrdiff_t count) {
      return kFirstLanes[kMostSkew + std::clamp(count, -kMostSkew, +kBytes) +
                         skew * static_cast<ptrdiff_t>(row)];
    };
    return first_lanes(width - x) & ~first_lanes(-x) & -uint64_t{row < rows};
  }

#elif HUTUGO_AVX2 || HUTUGO_NEON

  // Without masked loads and stores, these access the nearest whole vector inside the row, and slide its
  // lanes into place. `inwards` is the distance to that vector: positive at the row's start, and negative at
  // its end. A row that is narrower than a vector goes through a copy instead.

  HWY_INLINE Bytes load(const uint8_t* from, size_t row) const {
    const auto [begin, end] = lanes_inside(row);
    if (begin == end) return hn::Zero(d8);
    const ptrdiff_t inwards = begin + end - kBytes;
    if (width >= kBytes) return slide(hn::LoadU(d8, from + inwards), -inwards);
    alignas(64) uint8_t bytes[kBytes] = {};
    std::memcpy(bytes + begin, from + begin, end - begin);
    return hn::Load(d8, bytes);
  }

  /// A row's vectors must be stored from left to right, because the first also overwrites bytes to its right.
  HWY_INLINE void store(Bytes all, uint8_t* to, size_t row) const {
    const auto [begin, end] = lanes_inside(row);
    if (begin == end) return;
    const ptrdiff_t inwards = begin + end - kBytes;
    if (width >= kBytes) {
      all = slide(all, inwards);
      if (inwards < 0) all = hn::IfThenElse(hn::FirstN(d8, -inwards), hn::LoadU(d8, to + inwards), all);
      hn::StoreU(all, d8, to + inwards);
      return;
    }
    alignas(64) uint8_t bytes[kBytes];
    hn::Store(all, d8, bytes);
    std::memcpy(to + begin, bytes + begin, end - begin);
  }

 private:
  /// Returns the first lane that is inside the row, and one more than the last.
  [[nodiscard]] HWY_INLINE std::pair<ptrdiff_t, ptrdiff_t> lanes_inside(size_t row) const {
    const ptrdiff_t start = x - skew * static_cast<ptrdiff_t>(row);
    return {std::clamp<ptrdiff_t>(-start, 0, kBytes),
            std::clamp<ptrdiff_t>((row < rows ? width : 0) - start, 0, kBytes)};
  }

  /// Lane i gets lane i + `by`, or 0 if there is no such lane.
  static HWY_INLINE Bytes slide(Bytes lanes, ptrdiff_t by) {
    const auto index = hn::Add(hn::Iota(d8, 0), hn::Set(d8, static_cast<uint8_t>(by)));
#if HUTUGO_AVX2
    // Adding 0x70 sets the top bit of any index beyond the granule, for which the look-up gives 0.
    const auto pick = [&](Bytes granule, uint8_t first) HWY_ATTR {
      return hn::TableLookupBytesOr0(granule,
                                     hn::SaturatedAdd(hn::Sub(index, hn::Set(d8, first)), hn::Set(d8, 0x70)));
    };
    return hn::Or(pick(hn::ConcatLowerLower(d8, lanes, lanes), 0),
                  pick(hn::ConcatUpperUpper(d8, lanes, lanes), kGranuleBytes));
#elif HUTUGO_NEON
    return hn::TableLookupBytesOr0(lanes, index);
#endif
  }

#endif
};

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
