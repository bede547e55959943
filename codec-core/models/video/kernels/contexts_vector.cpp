#include "models/video/kernels/contexts.hpp"
#include "models/video/kernels/steps.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {
namespace {

// Levels take a byte whatever the symbols do, so a step's levels are one vector with AVX-512.
constexpr Tag<uint8_t> d8;
constexpr size_t kWidth = kLanes<uint8_t>;
constexpr size_t kLevelParts = kParts<uint8_t>;
using Bytes = Vec<uint8_t>;

HWY_INLINE Bytes loudness_of(Bytes symbols) {
  const Bytes magnitudes = hn::AverageRound(symbols, hn::Zero(d8));
  const Bytes small =
      hn::TableLookupBytes(hn::LoadDup128(d8, kSmallLoudness.data()), hn::Min(magnitudes, hn::Set(d8, 15)));
  return hn::Max(
      small, hn::TableLookupBytes(hn::LoadDup128(d8, kLargeLoudness.data()), hn::ShiftRight<4>(magnitudes)));
}

template <class T>
HWY_INLINE Bytes loudness_in(const Vec<T> (&symbols)[kParts<T>], size_t part, unsigned scale) {
  if constexpr (sizeof(T) == 1) {
    return loudness_of(symbols[part]);
  } else {
    const auto half = [&](size_t i) HWY_ATTR {
      return hn::BitCast(d8, hn::Min(without_low_bits<T>(symbols[i], scale), hn::Set(Tag<T>(), 255)));
    };
    return loudness_of(hn::ConcatEven(d8, half(2 * part + 1), half(2 * part)));
  }
}

template <class T>
HWY_INLINE void load_step(const T* from, Vec<T> (&symbols)[kParts<T>]) {
#pragma GCC unroll 8
  for (size_t part = 0; part < kParts<T>; ++part)
    symbols[part] = hn::LoadU(Tag<T>(), from + part * kLanes<T>);
}

/// The running levels of a step's lanes.
template <class T>
class Levels {
 public:
  HWY_INLINE Levels(const T* guide, unsigned scale) : guide_(guide), scale_(scale) {
    for (size_t part = 0; part < kLevelParts; ++part) own_[part] = above_[part] = hn::Zero(d8);
  }

  template <bool kEdge>
  HWY_INLINE void look(Step<kEdge> step, Bytes (&levels)[kLevelParts]) {
#pragma GCC unroll 4
    for (size_t part = 0; part < kLevelParts; ++part) {
      Bytes above = from_above<uint8_t>(own_, part);
      if (part == 0) above = hn::Or(above, hn::IfThenElseZero(hn::FirstN(d8, 1), own_[0]));
      levels[part] = nearby_[part] = hn::AverageRound(own_[part], hn::AverageRound(above, above_[part]));
      above_[part] = above;
    }
    if (guide_ == nullptr) return;
    Vec<T> symbols[kParts<T>];
    load_step(guide_ + step.origin, symbols);
#pragma GCC unroll 4
    for (size_t part = 0; part < kLevelParts; ++part) {
      levels[part] = hn::AverageRound(levels[part],
                                      hn::AverageRound(levels[part], loudness_in<T>(symbols, part, scale_)));
    }
  }

  template <bool kEdge>
  HWY_INLINE void hear(Step<kEdge> step, const Vec<T> (&symbols)[kParts<T>]) {
#pragma GCC unroll 4
    for (size_t part = 0; part < kLevelParts; ++part) {
      own_[part] = hn::AverageRound(nearby_[part], loudness_in<T>(symbols, part, scale_));
      if (kEdge)
        own_[part] =
            hn::IfThenElse(rows_between<uint8_t>(step.first, step.end, part), own_[part], nearby_[part]);
    }
  }

 private:
  const T* guide_;
  unsigned scale_;
  Bytes own_[kLevelParts];
  Bytes above_[kLevelParts];
  Bytes nearby_[kLevelParts];
};

template <class T>
void measure(const T* symbols, const T* guide, Band band, unsigned scale, uint8_t* out) {
  Levels<T> running(guide, scale);
  StepWriter<uint8_t> writer(band, out);
  for_each_step(band, [&](auto step) HWY_ATTR {
    Bytes levels[kLevelParts];
    running.look(step, levels);
    writer.put(step, levels);
    Vec<T> lanes[kParts<T>];
    load_step(symbols + step.origin, lanes);
    running.hear(step, lanes);
  });
  writer.finish();
}

template <class T>
size_t select(const T* symbols, const uint8_t* levels, size_t n, uint8_t lowest, uint8_t highest, T* out) {
  T* end = out;
  for (size_t i = 0; i < n; i += kWidth) {
    const Bytes past_lowest = hn::Sub(hn::LoadU(d8, levels + i), hn::Set(d8, lowest));
    uint64_t bits = at_least(hn::Set(d8, highest - lowest), past_lowest);
    if (n - i < kWidth) bits &= (uint64_t{1} << (n - i)) - 1;
    for (size_t lane = 0; lane < kWidth; lane += kLanes<T>) {
      const uint64_t chosen = bits >> lane & UINT64_MAX >> (64 - kLanes<T>);
      end = append_lanes<T>(hn::LoadU(Tag<T>(), symbols + i + lane), symbols + i + lane, chosen, end);
    }
  }
  return end - out;
}

/// A step's symbols, as they are gathered from the classes: one expand for each.
///   classes  0 2 0 1 2      class 0: a b      class 1: c      class 2: d e
///   symbols  a d b c e
template <class T>
class Gathered {
 public:
  // Not `= {}`, which leaves NEON's vectors as they were.
  HWY_INLINE Gathered() {
    for (Run& run : runs_) run = hn::Zero(hn::DFromV<Run>());
  }

  HWY_INLINE void take(const T*& next, uint64_t bits) {
#pragma GCC unroll 8
    for (size_t run = 0; run < kRuns; ++run) {
      const uint64_t chosen = bits >> run * kRunLanes<T> & UINT64_MAX >> (64 - kRunLanes<T>);
#if HUTUGO_AVX512
      if constexpr (sizeof(T) == 1)
        runs_[run].raw = _mm512_mask_expand_epi8(runs_[run].raw, chosen, load_to_register(next).raw);
      if constexpr (sizeof(T) == 2)
        runs_[run].raw = _mm512_mask_expand_epi16(runs_[run].raw, chosen, load_to_register(next).raw);
#else
      const auto bytes = hn::LoadU(RunTag<uint8_t>(), reinterpret_cast<const uint8_t*>(next));
      runs_[run] = hn::Or(runs_[run], hn::TableLookupBytesOr0(bytes, expand_shuffle<T>(chosen)));
#endif
      next += ones_in(chosen);
    }
  }

  HWY_INLINE void finish(Vec<T> (&symbols)[kParts<T>]) const {
#pragma GCC unroll 8
    for (size_t part = 0; part < kParts<T>; ++part) {
#if HUTUGO_AVX2
      symbols[part] = hn::BitCast(Tag<T>(), hn::Combine(d8, runs_[2 * part + 1], runs_[2 * part]));
#else
      symbols[part] = hn::BitCast(Tag<T>(), runs_[part]);
#endif
    }
  }

 private:
  using Run = hn::Vec<hn::FixedTag<uint8_t, kRunLanes<uint8_t>>>;
  static constexpr size_t kRuns = kBandRows / kRunLanes<T>;
  Run runs_[kRuns];
};

template <class T, size_t kClasses>
void interleave_classes(const T** sources, const Classes& classes, const T* guide, Band band, T* symbols) {
  const T* next[kClasses];
  Bytes floors[kClasses];
  for (size_t c = 0; c < kClasses; ++c) {
    next[c] = sources[c];
    floors[c] = hn::Set(d8, classes.floors[c]);
  }
  Levels<T> running(guide, classes.scale);
  StepWriter<T> writer(band, symbols);
  for_each_step(band, [&](auto step) HWY_ATTR {
    Bytes levels[kLevelParts];
    running.look(step, levels);
    uint64_t left = UINT64_MAX >> (kBandRows - step.end) & UINT64_MAX << step.first;
    Gathered<T> gathered;
#pragma GCC unroll 8
    for (size_t c = 1; c < kClasses; ++c) {
      uint64_t louder = 0;
      for (size_t part = 0; part < kLevelParts; ++part)
        louder |= at_least(levels[part], floors[c]) << part * kWidth;
      gathered.take(next[c - 1], left & ~louder);
      left &= louder;
    }
    gathered.take(next[kClasses - 1], left);

    Vec<T> lanes[kParts<T>];
    gathered.finish(lanes);
    running.hear(step, lanes);
    writer.put(step, lanes);
  });
  writer.finish();
  std::copy_n(next, kClasses, sources);
}

template <class T>
void interleave(const T** next, const Classes& classes, const T* guide, Band band, T* symbols) {
  constexpr auto kVersions = []<size_t... kEach>(std::index_sequence<kEach...>) {
    return std::array{interleave_classes<T, kEach + 2>...};
  }
  (std::make_index_sequence<kMostClasses - 1>());
  kVersions[classes.count - 2](next, classes, guide, band, symbols);
}

}  // namespace
}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace hutugo::simd {

template <>
void install<kLevel>(ContextKernels<uint8_t>& table) {
  table = {HWY_NAMESPACE::measure, HWY_NAMESPACE::select, HWY_NAMESPACE::interleave};
}

template <>
void install<kLevel>(ContextKernels<uint16_t>& table) {
  table = {HWY_NAMESPACE::measure, HWY_NAMESPACE::select, HWY_NAMESPACE::interleave};
}

}  // namespace hutugo::simd
