#pragma once

// One step of a wave in registers, for vector files: 64 lanes, in as many vectors as that takes.

#include <cstring>

#include "models/video/kernels/wavefront.hpp"
#include "simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {

template <class T>
inline constexpr std::size_t kParts = kBandRows / kLanes<T>;

/// A step of a band. At an *edge*, rows are still starting or have begun to end.
template <bool kIsEdge>
struct Step {
  static constexpr bool kEdge = kIsEdge;
  std::size_t index;
  /// The place among the band's symbols that lane 0 has, or would have.
  std::size_t origin;
  /// The lanes that have a sample.
  std::size_t first;
  std::size_t end;
};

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

/// Writes steps as padded symbols. Once rows have begun to end, each step's first lanes must be dropped.
/// Those steps wait until `finish`, because reading part of a vector just stored would stall.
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
    T* to = symbols_ + band_.width * band_.rows;
    for (std::size_t step = band_.width; step < band_.steps(); ++step)
      to -= band_.end_lane(step) - band_.first_lane(step);
    for (std::size_t step = band_.width; step < band_.steps(); ++step) {
      std::memcpy(to, ending_ + (step - band_.width) * kBandRows + band_.first_lane(step),
                  kBandRows * sizeof(T));
      to += band_.end_lane(step) - band_.first_lane(step);
    }
  }

 private:
  Band band_;
  T* symbols_;
  alignas(64) T ending_[2 * kBandRows * kBandRows];
};

/// Moves each lane one place up. The first gets the last lane of `before`.
template <class T>
HWY_INLINE Vec<T> shift_in(Vec<T> before, Vec<T> lanes) {
#if HUTUGO_AVX512
  const auto index = hn::Iota(Tag<T>(), kLanes<T> - 1);
  if constexpr (sizeof(T) == 1) return {_mm512_permutex2var_epi8(before.raw, index.raw, lanes.raw)};
  return {_mm512_permutex2var_epi16(before.raw, index.raw, lanes.raw)};
#elif HUTUGO_AVX2
  return {
      _mm256_alignr_epi8(lanes.raw, _mm256_permute2x128_si256(before.raw, lanes.raw, 0x21), 16 - sizeof(T))};
#else
  return hn::CombineShiftRightBytes<16 - sizeof(T)>(Tag<T>(), lanes, before);
#endif
}

/// Gives each lane of one part what the lane of the row above holds. The first row gets 0.
template <class T>
HWY_INLINE Vec<T> from_above(const Vec<T> (&step)[kParts<T>], std::size_t part) {
  constexpr Tag<T> d;
  if (part != 0) return shift_in<T>(step[part - 1], step[part]);
#if HUTUGO_AVX512
  const auto index = hn::Sub(hn::Iota(d, 0), hn::Set(d, 1));
  if constexpr (sizeof(T) == 1) return {_mm512_maskz_permutexvar_epi8(~uint64_t{1}, index.raw, step[0].raw)};
  return {_mm512_maskz_permutexvar_epi16(~uint32_t{1}, index.raw, step[0].raw)};
#else
  return shift_in<T>(hn::Zero(d), step[0]);
#endif
}

/// The row that has its first sample at a step, or kBandRows if that is none or the first.
constexpr std::size_t starting_row(std::size_t step, std::size_t skew) {
  return step != 0 && step % skew == 0 ? std::min(step / skew, kBandRows) : kBandRows;
}

/// The lanes of one part whose rows are from `first` up to `end`, which is not below it.
template <class T>
HWY_INLINE Mask<T> rows_between(std::size_t first, std::size_t end, std::size_t part) {
  constexpr Tag<T> d;
  const auto past_first =
      hn::Sub(hn::Iota(d, static_cast<T>(part * kLanes<T>)), hn::Set(d, static_cast<T>(first)));
  return hn::Lt(past_first, hn::Set(d, static_cast<T>(end - first)));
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
HWY_INLINE Vec<T> zigzag_lanes(Vec<T> residuals) {
#if HUTUGO_AVX512
  if constexpr (sizeof(T) == 1)
    return {_mm512_gf2p8affine_epi64_epi8(residuals.raw, _mm512_set1_epi64(0x80'81'82'84'88'90'A0'C0), 0)};
#endif
  constexpr Tag<T> d;
  const auto signs = hn::BroadcastSignBit(hn::BitCast(hn::RebindToSigned<Tag<T>>(), residuals));
  return hn::Xor(hn::Add(residuals, residuals), hn::BitCast(d, signs));
}

template <class T>
HWY_INLINE Vec<T> unzigzag_lanes(Vec<T> symbols) {
#if HUTUGO_AVX512
  if constexpr (sizeof(T) == 1)
    return {_mm512_gf2p8affine_epi64_epi8(symbols.raw, _mm512_set1_epi64(0x03'05'09'11'21'41'81'01), 0)};
#endif
  constexpr Tag<T> d;
  return hn::Xor(hn::ShiftRight<1>(symbols), hn::Sub(hn::Zero(d), hn::And(symbols, hn::Set(d, 1))));
}

/// The median of W, N and W + N - NW, in a form that cannot overflow.
template <class T>
HWY_INLINE Vec<T> median_lanes(Vec<T> west, Vec<T> north, Vec<T> north_west) {
  const auto inner = hn::Min(hn::Max(north, hn::Min(west, north_west)), hn::Max(west, north_west));
  return hn::Sub(hn::Add(west, north), inner);
}

}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
