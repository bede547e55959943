// The skew costs nothing: each row's vector is just loaded from further left than the one above. The vectors
// then cover a parallelogram of the picture, and an ordinary transpose turns its diagonals into steps.
//
//   picture                  vectors       transposed
//   . . . [d e f g] .        d e f g       d l t B      one step of four rows
//   . . [l m n o] . .   ->   l m n o  ->   e m u C      the next step
//   . [t u v w] . . .        t u v w       f n v D
//   [B C D E] . . . .        B C D E       g o w E

#include <algorithm>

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

constexpr ptrdiff_t kBytes = Lines::kBytes;
/// This many vectors, one after the other in a row, share a cache line.
constexpr size_t kVectorsInLine = 64 / kBytes;

/// Gives the addresses of vectors that are `pitch` bytes apart. They must be asked for in order, from 0.
template <class Byte>
class Cursor {
 public:
  HWY_INLINE Cursor(Byte* first, ptrdiff_t pitch) : base_(first), pitch_(pitch) {}

  HWY_INLINE Byte* at(size_t i) {
    // x86 reaches four vectors from one pointer without arithmetic. Unless the pointer is opaque, GCC keeps
    // one for each vector, on the stack.
    constexpr size_t kReach = 4;
    if (i % kReach == 0) {
      if (i != 0) base_ += ptrdiff_t{kReach} * pitch_;
      asm("" : "+r"(base_));
    }
    return base_ + static_cast<ptrdiff_t>(i % kReach) * pitch_;
  }

 private:
  Byte* base_;
  ptrdiff_t pitch_;
};

/// The samples that kSquare rows of a band have in one vector's worth of steps. It starts at the band's top,
/// and `descend` moves it to the next rows.
template <class T, class Byte>
class Parallelogram {
 public:
  HWY_INLINE Parallelogram(Byte* rows, ptrdiff_t stride, Band band, size_t step)
      : top_(rows),
        x_(static_cast<ptrdiff_t>(step * sizeof(T))),
        rows_(static_cast<ptrdiff_t>(band.rows)),
        skew_(static_cast<ptrdiff_t>(band.skew * sizeof(T))),
        width_(static_cast<ptrdiff_t>(band.width * sizeof(T))),
        stride_(stride),
        turn_(static_cast<ptrdiff_t>(step / kLanes<T> % kVectorsInLine * kPrefetches) * pitch()) {}

  HWY_INLINE void descend() {
    top_ += kRows * stride_;
    x_ -= kRows * skew_;
    rows_ -= kRows;
  }

  /// These say whether it lies wholly inside the band, or wholly outside. If neither, it needs `clipped`.
  [[nodiscard]] HWY_INLINE bool is_inside() const {
    return rows_ >= kRows && x_ >= skew_ * (kRows - 1) && x_ + kBytes <= width_;
  }
  [[nodiscard]] HWY_INLINE bool is_outside() const {
    return rows_ <= 0 || x_ <= -kBytes || x_ - skew_ * (kRows - 1) >= width_;
  }
  [[nodiscard]] HWY_INLINE ClippedRows clipped() const {
    return {skew_, x_, width_, stride_, static_cast<size_t>(rows_)};
  }
  [[nodiscard]] HWY_INLINE Byte* top() const { return top_; }

  /// Row i's vector starts at first() + i * pitch().
  [[nodiscard]] HWY_INLINE Byte* first() const { return top_ + x_; }
  [[nodiscard]] HWY_INLINE ptrdiff_t pitch() const { return stride_ - skew_; }

  /// A row needs one prefetch for each cache line, so the rows take turns, this many at a time.
  static constexpr size_t kPrefetches = kSquare<T> / kVectorsInLine;
  /// Returns what to prefetch. After a row's end comes the same row of the band below.
  [[nodiscard]] HWY_INLINE Cursor<Byte> ahead() const {
    const ptrdiff_t wrap =
        x_ + kPrefetchDistance < width_ ? 0 : static_cast<ptrdiff_t>(kBandRows) * stride_ - width_;
    return {first() + (turn_ + kPrefetchDistance + wrap), pitch()};
  }

 private:
  static constexpr auto kRows = static_cast<ptrdiff_t>(kSquare<T>);

  Byte* top_;
  ptrdiff_t x_;
  ptrdiff_t rows_;
  ptrdiff_t skew_;
  ptrdiff_t width_;
  ptrdiff_t stride_;
  ptrdiff_t turn_;
};

/// Makes the prefetch, if any, that goes with a square's vector i. The prefetches go between the shuffles. In
/// a burst with the loads, they are a fifth slower.
template <class Byte>
HWY_INLINE void prefetch_with(size_t i, Cursor<Byte>& ahead) {
  if (i % kVectorsInLine == 0) __builtin_prefetch(ahead.at(i / kVectorsInLine));
}

/// In a wave, one granule of a transposed square is this many bytes before the next.
constexpr size_t kGranuleStride = kGranuleBytes * kBandRows;

/// With AVX-512, storing granule by granule would fill the CPU's store queue, and hold up the prefetches. So
/// the transposed squares are stored as whole vectors, and a second pass then puts their granules in place.
constexpr bool kHasSecondPass = kWindowLanes < uint8_t >> kGranuleBytes;

template <class T>
void gather(const uint8_t* rows, ptrdiff_t stride, Band band, T* wave) {
  constexpr size_t kHalf = kSquare<T> / 2;
  constexpr size_t kStepBytes = kBandRows * sizeof(T);
  Lines lines;
  for (size_t step = 0; step * kBandRows < band.wave_size(); step += kLanes<T>) {
    Parallelogram<T, const uint8_t> area(rows, stride, band, step);
    T* steps = wave + step * kBandRows;
#pragma GCC unroll 1
    for (size_t y = 0; y < kBandRows; y += kSquare<T>, area.descend()) {
      const size_t within = kHasSecondPass ? y % kLanes<T> : 0;
      auto* to = reinterpret_cast<uint8_t*>(steps + within * kBandRows + (y - within));
      Cursor ahead = area.ahead();
      const auto put = [&](size_t i, Bytes lanes) HUTUGO_INLINED {
        prefetch_with(i, ahead);
        store_windows(lanes, to + i * kStepBytes, kGranuleStride);
      };
      const uint8_t* first = area.first();
      ptrdiff_t pitch = area.pitch();
      if (HWY_UNLIKELY(!area.is_inside())) {
        if (area.is_outside()) {
          HUTUGO_UNROLLED
          for (size_t i = 0; i < kSquare<T>; ++i) put(i, hn::Zero(d8));
          continue;
        }
        area.clipped().load(area.top(), kSquare<T>, lines);
        first = lines[0];
        pitch = Lines::kPitch;
      }
      Cursor<const uint8_t> halves[2] = {{first, pitch}, {first + ptrdiff_t{kHalf} * pitch, pitch}};
      transpose_squares<T>(
          [&](size_t i) HUTUGO_INLINED { return load_to_register(halves[i / kHalf].at(i % kHalf)); }, put);
    }
    for (size_t top = 0; top < kBandRows && kHasSecondPass; top += kLanes<T>) {
      for (size_t i = 0; i < kSquare<T>; ++i)
        transpose_granules(reinterpret_cast<uint8_t*>(steps + i * kBandRows + top), kGranuleStride);
    }
  }
}

/// Loads can take each granule from where it lies, so this direction needs no second pass.
template <class T>
void scatter(const T* wave, Band band, uint8_t* rows, ptrdiff_t stride) {
  Lines lines;
  for (size_t step = 0; step < band.steps(); step += kLanes<T>) {
    Parallelogram<T, uint8_t> area(rows, stride, band, step);
#pragma GCC unroll 1
    for (size_t y = 0; y < band.rows; y += kSquare<T>, area.descend()) {
      const T* from = wave + step * kBandRows + y;
      Cursor ahead = area.ahead();
      const bool is_inside = area.is_inside();
      if (!is_inside && area.is_outside()) {
        HUTUGO_UNROLLED
        for (size_t i = 0; i < kSquare<T>; ++i) prefetch_with(i, ahead);
        continue;
      }
      Cursor<uint8_t> to(is_inside ? area.first() : lines[0], is_inside ? area.pitch() : Lines::kPitch);
      transpose_squares<T>(
          [&](size_t i) HUTUGO_INLINED {
            return load_granules(reinterpret_cast<const uint8_t*>(from + i * kBandRows), kGranuleStride);
          },
          [&](size_t i, Bytes row) HUTUGO_INLINED {
            prefetch_with(i, ahead);
            hn::StoreU(row, d8, to.at(i));
          });
      if (HWY_UNLIKELY(!is_inside)) area.clipped().store(lines, kSquare<T>, area.top());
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
