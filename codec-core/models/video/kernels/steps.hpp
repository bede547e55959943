#pragma once

// Vector files work on a wave one step at a time. A step's 64 lanes are held in as many vectors as that
// takes, and each of those is a *part*.

#include <algorithm>
#include <array>

#include "models/video/kernels/predictors.hpp"
#include "models/video/kernels/wavefront.hpp"
#include "simd/arithmetic.hpp"
#include "simd/permute.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::video::HWY_NAMESPACE {

using namespace simd::HWY_NAMESPACE;

template <class T>
inline constexpr std::size_t kParts = kBandRows / kLanes<T>;

/// At an *edge* of a band, some rows have not yet started or have already ended. The steps between the edges
/// have a type of their own, so that their code needs no masks.
template <bool kIsEdge>
struct Step {
  static constexpr bool kEdge = kIsEdge;
  std::size_t index;
  /// This is where lane 0's symbol lies among the band's symbols, or would lie if lane 0 had one.
  std::size_t origin;
  /// The lanes from `first` up to `end` have a sample.
  std::size_t first;
  std::size_t end;
};

/// Calls `visit` with each Step of the band, in order.
template <class Visit>
HWY_INLINE void for_each_step(Band band, Visit visit) {
  const std::size_t all_started = band.skew * band.rows;
  for (std::size_t step = 0, done = 0; step < band.steps();) {
    if (step >= all_started) {
      for (; step < band.width; ++step, done += band.rows) visit(Step<false>{step, done, 0, band.rows});
      if (step == band.steps()) break;
    }
    const std::size_t first = band.first_lane(step);
    const std::size_t end = band.end_lane(step);
    visit(Step<true>{step++, done - first, first, end});
    done += end - first;
  }
}

/// Writes steps as padded symbols, without the lanes that have no sample. Unused lanes at the end of a step
/// are simply overwritten by the next step. Once rows have begun to end, unused lanes at its start must be
/// dropped too. Those steps are kept until `finish`, because reading part of a vector that was just stored
/// would stall.
template <class T>
class StepWriter {
 public:
  HWY_INLINE StepWriter(Band band, T* symbols) : band_(band), symbols_(symbols) {}

  template <bool kEdge>
  HWY_INLINE void put(Step<kEdge> step, const Vec<T> (&lanes)[kParts<T>]) {
    T* to = kEdge && step.index >= band_.width ? ending_ + (step.index - band_.width) * kBandRows
                                               : symbols_ + step.origin;
#pragma GCC unroll 8
    for (std::size_t part = 0; part < kParts<T>; ++part)
      hn::StoreU(lanes[part], Tag<T>(), to + part * kLanes<T>);
  }

  HWY_INLINE void finish() {
    T* to = symbols_ + band_.samples_before(band_.width);
    for (std::size_t step = band_.width; step < band_.steps(); ++step) {
      const T* from = ending_ + (step - band_.width) * kBandRows + band_.first_lane(step);
      HUTUGO_UNROLLED
      for (std::size_t lane = 0; lane < kBandRows; lane += kLanes<T>)
        hn::StoreU(hn::LoadU(Tag<T>(), from + lane), Tag<T>(), to + lane);
      to += band_.end_lane(step) - band_.first_lane(step);
    }
  }

 private:
  Band band_;
  T* symbols_;
  alignas(64) T ending_[2 * kBandRows * kBandRows];
};

/// Prefetches upcoming rows into the L2 cache, in the order of their addresses.
class RowFetcher {
 public:
  HWY_INLINE explicit RowFetcher(UpcomingRows rows)
      : at_(rows.first), end_(rows.first + rows.bytes), rows_(rows) {}

  /// Moves on by kBytes. A step's worth at each step covers a whole band.
  template <size_t kBytes>
  HWY_INLINE void fetch() {
    constexpr size_t kCacheLine = 64;
    constexpr int kToL2 = 2;
    if (rows_.bytes == 0) return;
    for (size_t line = 0; line < kBytes; line += kCacheLine)
      __builtin_prefetch(reinterpret_cast<const void*>(at_ + line), 0,
                         kToL2);  // NOLINT(performance-no-int-to-ptr): the rows need not exist
    at_ += kBytes;
    if (at_ >= end_) {
      end_ += rows_.stride;
      at_ = end_ - rows_.bytes;
    }
  }

 private:
  uintptr_t at_;
  uintptr_t end_;
  UpcomingRows rows_;
};

/// Gives each lane of one part what the lane of the row above holds. The first row gets 0.
template <class T>
HWY_INLINE Vec<T> from_above(const Vec<T> (&step)[kParts<T>], std::size_t part) {
  if (part != 0) return shift_in<T>(step[part - 1], step[part]);
  return shift_in_zero<T>(step[0]);
}

/// Returns the row that has its first sample at a step, or kBandRows if that is no row or the top row.
constexpr std::size_t starting_row(std::size_t step, std::size_t skew) {
  return step != 0 && step % skew == 0 ? std::min(step / skew, kBandRows) : kBandRows;
}

/// A load from n lanes before this table's place kLastBound gives the mask of the first n rows. On AVX2,
/// which has no unsigned comparison, that takes the fewest instructions.
inline constexpr std::size_t kLastBound = kBandRows + 1;
template <class T>
inline constexpr auto kRowsBefore = [] {
  std::array<T, kLastBound + kBandRows> masks{};
  std::fill_n(masks.begin(), kLastBound, static_cast<T>(~T{0}));
  return masks;
}();

/// Returns the lanes of one part whose rows are from `first` up to `end`. `end` is from `first` to
/// kLastBound.
template <class T>
HWY_INLINE Mask<T> rows_between(std::size_t first, std::size_t end, std::size_t part) {
  constexpr Tag<T> d;
  if constexpr (simd::kLevel != simd::Level::avx2) {
    const auto past_first =
        hn::Sub(hn::Iota(d, static_cast<T>(part * kLanes<T>)), hn::Set(d, static_cast<T>(first)));
    return hn::Lt(past_first, hn::Set(d, static_cast<T>(end - first)));
  } else {
    const auto before = [&](size_t row) HUTUGO_INLINED {
      return hn::LoadU(d, kRowsBefore<T>.data() + (kLastBound + part * kLanes<T> - row));
    };
    return hn::MaskFromVec(hn::AndNot(before(first), before(end)));
  }
}

/// Returns false if none of a part's lanes has a sample at this step.
template <class T, bool kEdge>
HWY_INLINE bool has_samples(Step<kEdge> step, std::size_t part) {
  return !kEdge || kParts<T> == 1 || (step.first < (part + 1) * kLanes<T> && step.end > part * kLanes<T>);
}

/// Only two-byte samples have a shift.
template <class T>
HWY_INLINE Vec<T> without_low_bits(Vec<T> samples, unsigned shift) {
  if constexpr (sizeof(T) == 1) return samples;
  return hn::ShiftRightSame(samples, static_cast<int>(shift));
}

template <class T>
HWY_INLINE Vec<T> with_low_bits(Vec<T> samples, unsigned shift) {
  if constexpr (sizeof(T) == 1) return samples;
  return hn::ShiftLeftSame(samples, static_cast<int>(shift));
}

template <class T>
HWY_INLINE Vec<T> median_of_three(Vec<T> west, Vec<T> north, Vec<T> north_west) {
  return hn::Min(hn::Max(north, hn::Min(west, north_west)), hn::Max(west, north_west));
}

/// Returns the median of W, N and W + N - NW, which is the median edge detector of LOCO-I and JPEG-LS. It is
/// computed as W + N less the median of W, N and NW, because no comparison then sees a sum that has wrapped.
template <class T>
HWY_INLINE Vec<T> median_lanes(Vec<T> west, Vec<T> north, Vec<T> north_west) {
  return hn::Sub(hn::Add(west, north), median_of_three<T>(west, north, north_west));
}

/// This is the vector version of `predict`.
template <class T>
HWY_INLINE Vec<T> predict_lanes(Predictor predictor, Vec<T> west, Vec<T> north, Vec<T> north_west,
                                Vec<T> middle) {
  switch (predictor) {
    case Predictor::none:
      return middle;
    case Predictor::left:
      return west;
    case Predictor::gradient:
      return hn::Add(hn::Sub(west, north_west), north);
    case Predictor::median:
      return median_lanes<T>(west, north, north_west);
    case Predictor::average:
      return hn::AverageRound(west, north);
    default:
      const auto median = median_lanes<T>(west, north, north_west);
      // The instruction rounds up. Complementing its inputs and its result makes it round down.
      return hn::Not(hn::AverageRound(hn::Not(median), hn::Not(hn::AverageRound(west, north))));
  }
}

}  // namespace hutugo::video::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
