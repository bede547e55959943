// The skew costs nothing: each row's vector is just loaded from further left than the one above. The vectors
// then cover a parallelogram of the picture, and an ordinary transpose turns its diagonals into steps.
//
//   picture                  vectors       transposed
//   . . . [d e f g] .        d e f g       d l t B      one step of four rows
//   . . [l m n o] . .   ->   l m n o  ->   e m u C      the next step
//   . [t u v w] . . .        t u v w       f n v D
//   [B C D E] . . . .        B C D E       g o w E

#include <algorithm>
#include <utility>

#include "models/video/kernels/skewed_transpose.hpp"
#include "simd/clipped_rows.hpp"
#include "simd/memory.hpp"
#include "simd/transpose.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::video::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

/// The CPU's prefetcher does not follow 64 rows at once, so each row is prefetched this many bytes ahead. A
/// shorter distance hides less of memory's latency, and a longer one holds more of the L1 cache.
constexpr ptrdiff_t kPrefetchDistance = 160;

/// The samples that kSquare rows of a band, from row `y`, have in one vector's worth of steps, from `step`.
template <class T>
class Parallelogram {
 public:
  HWY_INLINE Parallelogram(Band band, ptrdiff_t stride, size_t step, size_t y)
      : clip_{.skew = static_cast<ptrdiff_t>(band.skew * sizeof(T)),
              .x = static_cast<ptrdiff_t>((step - band.skew * y) * sizeof(T)),
              .width = static_cast<ptrdiff_t>(band.width * sizeof(T)),
              .rows = band.rows - std::min(band.rows, y)},
        stride_(stride),
        offset_(static_cast<ptrdiff_t>(y) * stride + clip_.x) {}

  /// These say whether it lies wholly inside the band, or wholly outside. If neither, it needs `clipped`.
  [[nodiscard]] HWY_INLINE bool is_inside() const {
    return clip_.rows >= kSquare<T> && clip_.x >= clip_.skew * (kRows - 1) && clip_.x + kBytes <= clip_.width;
  }
  [[nodiscard]] HWY_INLINE bool is_outside() const {
    return clip_.rows == 0 || clip_.x <= -kBytes || clip_.x - clip_.skew * (kRows - 1) >= clip_.width;
  }
  [[nodiscard]] HWY_INLINE const ClippedRows& clipped() const { return clip_; }

  /// Row i's vector starts offset() + i * pitch() bytes after the band's first sample.
  [[nodiscard]] HWY_INLINE ptrdiff_t offset() const { return offset_; }
  [[nodiscard]] HWY_INLINE ptrdiff_t pitch() const { return stride_ - clip_.skew; }

  /// Returns how far past each vector to prefetch. After a row's end comes the same row of the band below.
  [[nodiscard]] HWY_INLINE ptrdiff_t ahead() const {
    return clip_.x + kPrefetchDistance < clip_.width
               ? kPrefetchDistance
               : kPrefetchDistance - clip_.width + static_cast<ptrdiff_t>(kBandRows) * stride_;
  }

 private:
  static constexpr ptrdiff_t kBytes = ClippedRows::kBytes;
  static constexpr auto kRows = static_cast<ptrdiff_t>(kSquare<T>);

  ClippedRows clip_;
  ptrdiff_t stride_;
  ptrdiff_t offset_;
};

/// Gives the address of each of a parallelogram's vectors in turn.
template <class Byte>
class RowCursor {
 public:
  template <class T>
  HWY_INLINE RowCursor(Byte* rows, const Parallelogram<T>& area, ptrdiff_t first = 0)
      : row_(rows + (area.offset() + first * area.pitch())), pitch_(area.pitch()), ahead_(area.ahead()) {}

  HWY_INLINE Byte* next() {
    // Unless the pointer is opaque, GCC keeps one for each row, on the stack.
    asm("" : "+r"(row_));
    return std::exchange(row_, row_ + pitch_);
  }

  HWY_INLINE Byte* next_fetching_ahead() {
    __builtin_prefetch(row_ + ahead_);
    return next();
  }

 private:
  Byte* row_;
  ptrdiff_t pitch_;
  ptrdiff_t ahead_;
};

/// Loads a parallelogram, transposes the square in each granule, and calls `put(i, vector)` with the results.
template <class T, class Put>
HWY_INLINE void load_squares(const uint8_t* rows, const Parallelogram<T>& area, Put put) {
  constexpr size_t kHalf = kSquare<T> / 2;
  RowCursor<const uint8_t> halves[2] = {{rows, area}, {rows, area, kHalf}};
  // The prefetches go between the shuffles. In a burst with the loads, they are a fifth slower.
  RowCursor fetcher(rows, area);
  const auto take = [&](size_t i, Bytes lanes) HWY_ATTR {
    fetcher.next_fetching_ahead();
    put(i, lanes);
  };
  if (area.is_inside()) {
    transpose_squares<T>([&](size_t i) HWY_ATTR { return load_to_register(halves[i / kHalf].next()); }, take);
  } else if (area.is_outside()) {
    for (size_t i = 0; i < kSquare<T>; ++i) take(i, hn::Zero(d8));
  } else if (kHasMaskRegisters) {
    transpose_squares<T>([&](size_t i) HWY_ATTR { return area.clipped().load(halves[i / kHalf].next(), i); },
                         take);
  } else {
    Bytes lines[kSquare<T>];
#pragma GCC unroll 1
    for (size_t i = 0; i < kSquare<T>; ++i) lines[i] = area.clipped().load(halves[0].next(), i);
    transpose_squares<T>([&](size_t i) HWY_ATTR { return lines[i]; }, take);
  }
}

/// The transposed squares are stored as whole vectors, and a second pass then puts their granules in place.
/// Storing granule by granule would fill the CPU's store queue, and hold up the prefetches.
template <class T>
void gather(const uint8_t* rows, ptrdiff_t stride, Band band, T* wave) {
  for (size_t step = 0; step * kBandRows < band.wave_size(); step += kLanes<T>) {
    for (size_t top = 0; top < kBandRows; top += kLanes<T>) {
      const auto line = [&](size_t i) {
        return reinterpret_cast<uint8_t*>(wave + (step + i) * kBandRows + top);
      };
#pragma GCC unroll 1
      for (size_t y = 0; y < kLanes<T>; y += kSquare<T>) {
        load_squares(rows, Parallelogram<T>(band, stride, step, top + y),
                     [&](size_t i, Bytes lanes) HWY_ATTR { hn::Store(lanes, d8, line(y + i)); });
      }
      for (size_t i = 0; i < kSquare<T>; ++i) transpose_granules(line(i), kGranuleBytes * kBandRows);
    }
  }
}

/// Loads can take each granule from where it lies, so this direction needs no second pass.
template <class T>
void scatter(const T* wave, Band band, uint8_t* rows, ptrdiff_t stride) {
  for (size_t step = 0; step < band.steps(); step += kLanes<T>) {
    for (size_t y = 0; y < band.rows; y += kSquare<T>) {
      const auto get = [&](size_t i) HWY_ATTR {
        return load_granules(reinterpret_cast<const uint8_t*>(wave + (step + i) * kBandRows + y),
                             kGranuleBytes * kBandRows);
      };
      const Parallelogram<T> area(band, stride, step, y);
      RowCursor cursor(rows, area);
      if (area.is_inside()) {
        transpose_squares<T>(
            get, [&](size_t, Bytes row) HWY_ATTR { hn::StoreU(row, d8, cursor.next_fetching_ahead()); });
      } else if (area.is_outside()) {
        for (size_t i = 0; i < kSquare<T>; ++i) cursor.next_fetching_ahead();
      } else {
        Bytes lines[kSquare<T>];
        transpose_squares<T>(get, [&](size_t i, Bytes row) HWY_ATTR { lines[i] = row; });
        for (size_t i = 0; i < kSquare<T>; ++i)
          area.clipped().store(lines[i], cursor.next_fetching_ahead(), i);
      }
    }
  }
}

template <class T>
constexpr TransposeKernels<T> kKernels = {gather<T>, scatter<T>};

}  // namespace
}  // namespace hutugo::video::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(video::TransposeKernels<uint8_t>& table) {
  using namespace video::HWY_NAMESPACE;
  table = kKernels<uint8_t>;
}

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(video::TransposeKernels<uint16_t>& table) {
  using namespace video::HWY_NAMESPACE;
  table = kKernels<uint16_t>;
}
