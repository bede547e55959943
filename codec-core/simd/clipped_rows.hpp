#pragma once

// Loads and stores of vectors that overhang the ends of their rows, in memory that has no padding.

#include <algorithm>
#include <array>

#include "simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

/// Holds whole copies of up to 16 clipped vectors, each in a *line*. Without masked loads and stores, there
/// are margins round the lines, so that a vector can be moved into place by an unaligned access.
class Lines {
 public:
  static constexpr auto kBytes = static_cast<ptrdiff_t>(kLanes<uint8_t>);
  static constexpr ptrdiff_t kMargin = kHasMaskRegisters ? 0 : 64;
  static constexpr ptrdiff_t kPitch = kBytes + kMargin;

  HWY_INLINE uint8_t* operator[](size_t line) { return bytes_ + kMargin + line * kPitch; }

 private:
  alignas(64) uint8_t bytes_[kMargin + 16 * kPitch];
};

/// Describes up to 16 vectors, one in each of consecutive rows. Each starts further left than the one above:
///
///          0      x           width
///   row 0  |      [==========]  |
///   row 1  |  [==========]      |
///   row 2 [|=========]          |       The part outside the row is loaded as zeros, and never stored.
///
/// All sizes are in bytes. At least one of the vectors must overlap the width.
struct ClippedRows {
  static constexpr ptrdiff_t kBytes = Lines::kBytes;
  /// The last vector must start less than this far to the left of the first.
  static constexpr ptrdiff_t kMostSkew = 32;

  /// Row i's vector starts at x - i * skew, which may be negative.
  ptrdiff_t skew;
  ptrdiff_t x;
  ptrdiff_t width;
  ptrdiff_t stride;
  /// Only this many rows exist. Later ones are treated as empty.
  size_t rows;

  /// Fills `count` lines. `top` is where row 0 starts.
  HWY_INLINE void load(const uint8_t* top, size_t count, Lines& lines) const {
    for (size_t i = 0; i < count; ++i) {
      if (!kHasMaskRegisters || i >= rows) hn::Store(hn::Zero(d8), d8, lines[i]);
    }
    for_each_row(top, count, [&](const uint8_t* row, ptrdiff_t start, size_t i) HUTUGO_INLINED {
      load_row(row, start, lines[i]);
    });
  }

  HWY_INLINE void store(Lines& lines, size_t count, uint8_t* top) const {
    for_each_row(top, count, [&](uint8_t* row, ptrdiff_t start, size_t i) HUTUGO_INLINED {
      store_row(lines[i], row, start);
    });
  }

 private:
  template <class Byte, class Visit>
  HWY_INLINE void for_each_row(Byte* top, size_t count, Visit visit) const {
#pragma GCC unroll 1
    for (ptrdiff_t i = 0, end = static_cast<ptrdiff_t>(rows < count ? rows : count); i < end; ++i)
      visit(top + i * stride, x - i * skew, i);
  }

  /// No vector starts further than this before its row, or ends further than this after it.
  static constexpr ptrdiff_t kMostOverhang = kBytes + kMostSkew;

#if HUTUGO_AVX512

  HWY_INLINE void load_row(const uint8_t* row, ptrdiff_t start, uint8_t* line) const {
    _mm512_store_si512(line, _mm512_maskz_loadu_epi8(lanes_inside(start), row + start));
  }
  HWY_INLINE void store_row(const uint8_t* line, uint8_t* row, ptrdiff_t start) const {
    _mm512_mask_storeu_epi8(row + start, lanes_inside(start), _mm512_load_si512(line));
  }

  [[nodiscard]] HWY_INLINE uint64_t lanes_inside(ptrdiff_t start) const {
    // Entry kMostSkew + n has its lowest n bits set. The margins on both sides let a count be clamped once
    // for all the rows, before each row's skew is added.
    static constexpr auto kFirstLanes = [] {
      std::array<uint64_t, kMostSkew + kMostOverhang> masks{};
      for (size_t n = 0; n < kMostOverhang; ++n)
        masks[kMostSkew + n] = n < kBytes ? (uint64_t{1} << n) - 1 : ~0ULL;
      return masks;
    }();
    const auto first_lanes = [&](ptrdiff_t count) {
      return kFirstLanes[kMostSkew + std::clamp(count, -kMostSkew, +kBytes) + x - start];
    };
    return first_lanes(width - x) & ~first_lanes(-x);
  }

#elif HUTUGO_AVX2 || HUTUGO_NEON

  // These access the nearest whole vector inside the row. Its place in the line is off by as much, and so
  // reaches into a margin. A row that is narrower than a vector is copied byte by byte instead.
  static_assert(kMostOverhang <= Lines::kMargin);

  HWY_INLINE void load_row(const uint8_t* row, ptrdiff_t start, uint8_t* line) const {
    if (width < kBytes) {
      for (ptrdiff_t at = std::max<ptrdiff_t>(start, 0); at < std::min(start + kBytes, width); ++at)
        line[at - start] = row[at];
      return;
    }
    const ptrdiff_t nearest = std::min(std::max<ptrdiff_t>(start, 0), width - kBytes);
    hn::StoreU(hn::LoadU(d8, row + nearest), d8, line + (nearest - start));
  }

  HWY_INLINE void store_row(const uint8_t* line, uint8_t* row, ptrdiff_t start) const {
    if (width < kBytes) {
      for (ptrdiff_t at = std::max<ptrdiff_t>(start, 0); at < std::min(start + kBytes, width); ++at)
        row[at] = line[at - start];
      return;
    }
    // This is laid out like a line between its margins, and marks the line's own bytes.
    static constexpr auto kOwn = [] {
      std::array<uint8_t, Lines::kMargin + Lines::kPitch> own{};
      std::fill_n(own.begin() + Lines::kMargin, kBytes, 0xFF);
      return own;
    }();
    const ptrdiff_t nearest = std::min(std::max<ptrdiff_t>(start, 0), width - kBytes);
    const auto own = hn::MaskFromVec(hn::LoadU(d8, kOwn.data() + Lines::kMargin + (nearest - start)));
    hn::StoreU(hn::IfThenElse(own, hn::LoadU(d8, line + (nearest - start)), hn::LoadU(d8, row + nearest)), d8,
               row + nearest);
  }

#endif
};

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
