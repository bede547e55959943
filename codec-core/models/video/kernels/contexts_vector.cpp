#include "models/video/kernels/contexts.hpp"
#include "models/video/kernels/steps.hpp"
#include "simd/compress.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::video::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

// A context takes one byte however wide the symbols are, so with AVX-512 a step's contexts fit one vector.

constexpr size_t kWidth = kLanes<uint8_t>;
constexpr size_t kContextParts = kParts<uint8_t>;

HWY_INLINE Bytes activity_of(Bytes symbols) {
  const Bytes magnitudes = hn::AverageRound(symbols, hn::Zero(d8));
  const Bytes small =
      hn::TableLookupBytes(hn::LoadDup128(d8, kSmallActivity.data()), hn::Min(magnitudes, hn::Set(d8, 15)));
  return hn::Max(
      small, hn::TableLookupBytes(hn::LoadDup128(d8, kLargeActivity.data()), hn::ShiftRight<4>(magnitudes)));
}

template <class T>
HWY_INLINE Bytes activity_in(const Vec<T> (&symbols)[kParts<T>], size_t part, unsigned scale) {
  if constexpr (sizeof(T) == 1) {
    return activity_of(symbols[part]);
  } else {
    const auto half = [&](size_t i) HWY_ATTR {
      return hn::BitCast(d8, hn::Min(without_low_bits<T>(symbols[i], scale), hn::Set(Tag<T>(), 255)));
    };
    return activity_of(hn::ConcatEven(d8, half(2 * part + 1), half(2 * part)));
  }
}

template <class T>
HWY_INLINE void load_step(const T* from, Vec<T> (&symbols)[kParts<T>]) {
#pragma GCC unroll 8
  for (size_t part = 0; part < kParts<T>; ++part)
    symbols[part] = hn::LoadU(Tag<T>(), from + part * kLanes<T>);
}

/// Keeps each lane's running average of activity. At each step, call `find` and then `update`.
template <class T>
class Contexts {
 public:
  HWY_INLINE Contexts(const T* source, unsigned scale) : source_(source), scale_(scale) {
    for (size_t part = 0; part < kContextParts; ++part) own_[part] = above_[part] = hn::Zero(d8);
  }

  template <bool kEdge>
  HWY_INLINE void find(Step<kEdge> step, Bytes (&contexts)[kContextParts]) {
#pragma GCC unroll 4
    for (size_t part = 0; part < kContextParts; ++part) {
      Bytes above = from_above<uint8_t>(own_, part);
      if (part == 0) above = hn::Or(above, hn::IfThenElseZero(hn::FirstN(d8, 1), own_[0]));
      contexts[part] = nearby_[part] = hn::AverageRound(own_[part], hn::AverageRound(above, above_[part]));
      above_[part] = above;
    }
    if (source_ == nullptr) return;
    Vec<T> symbols[kParts<T>];
    load_step(source_ + step.origin, symbols);
#pragma GCC unroll 4
    for (size_t part = 0; part < kContextParts; ++part) {
      contexts[part] = hn::AverageRound(
          contexts[part], hn::AverageRound(contexts[part], activity_in<T>(symbols, part, scale_)));
    }
  }

  template <bool kEdge>
  HWY_INLINE void update(Step<kEdge> step, const Vec<T> (&symbols)[kParts<T>]) {
#pragma GCC unroll 4
    for (size_t part = 0; part < kContextParts; ++part) {
      own_[part] = hn::AverageRound(nearby_[part], activity_in<T>(symbols, part, scale_));
      if (kEdge)
        own_[part] =
            hn::IfThenElse(rows_between<uint8_t>(step.first, step.end, part), own_[part], nearby_[part]);
    }
  }

 private:
  const T* source_;
  unsigned scale_;
  Bytes own_[kContextParts];
  Bytes above_[kContextParts];
  Bytes nearby_[kContextParts];
};

template <class T>
void measure(const T* symbols, const T* source, Band band, unsigned scale, uint8_t* out) {
  Contexts<T> running(source, scale);
  StepWriter<uint8_t> writer(band, out);
  for_each_step(band, [&](auto step) HWY_ATTR {
    Bytes contexts[kContextParts];
    running.find(step, contexts);
    writer.put(step, contexts);
    Vec<T> lanes[kParts<T>];
    load_step(symbols + step.origin, lanes);
    running.update(step, lanes);
  });
  writer.finish();
}

template <class T>
size_t select(const T* symbols, const uint8_t* contexts, size_t n, uint8_t lowest, uint8_t highest, T* out) {
  T* end = out;
  for (size_t i = 0; i < n; i += kWidth) {
    const Bytes past_lowest = hn::Sub(hn::LoadU(d8, contexts + i), hn::Set(d8, lowest));
    uint64_t bits = at_least(hn::Set(d8, highest - lowest), past_lowest);
    if (n - i < kWidth) bits &= (uint64_t{1} << (n - i)) - 1;
    for (size_t lane = 0; lane < kWidth; lane += kLanes<T>) {
      const uint64_t chosen = bits >> lane & UINT64_MAX >> (64 - kLanes<T>);
      end = append_lanes<T>(hn::LoadU(Tag<T>(), symbols + i + lane), symbols + i + lane, chosen, end);
    }
  }
  return end - out;
}

/// Each number of classes has its own compiled loop, which keeps the classes' pointers in registers.
template <class T, size_t kClasses>
void interleave_classes(const T** starts, const Classes& classes, const T* source, Band band, T* symbols) {
  const T* next[kClasses];
  Bytes floors[kClasses];
  for (size_t c = 0; c < kClasses; ++c) {
    next[c] = starts[c];
    floors[c] = hn::Set(d8, classes.floors[c]);
  }
  Contexts<T> running(source, classes.scale);
  StepWriter<T> writer(band, symbols);
  for_each_step(band, [&](auto step) HWY_ATTR {
    Bytes contexts[kContextParts];
    running.find(step, contexts);
    // Each class takes those of the lanes still left whose contexts are below the next class's floor.
    uint64_t left = UINT64_MAX >> (kBandRows - step.end) & UINT64_MAX << step.first;
    Expander<T> gathered;
#pragma GCC unroll 8
    for (size_t c = 1; c < kClasses; ++c) {
      uint64_t higher = 0;
      for (size_t part = 0; part < kContextParts; ++part)
        higher |= at_least(contexts[part], floors[c]) << part * kWidth;
      gathered.take(next[c - 1], left & ~higher);
      left &= higher;
    }
    gathered.take(next[kClasses - 1], left);

    Vec<T> lanes[kParts<T>];
    gathered.finish(lanes);
    running.update(step, lanes);
    writer.put(step, lanes);
  });
  writer.finish();
  std::copy_n(next, kClasses, starts);
}

template <class T>
void interleave(const T** next, const Classes& classes, const T* source, Band band, T* symbols) {
  constexpr auto kVersions = []<size_t... kEach>(std::index_sequence<kEach...>) {
    return std::array{interleave_classes<T, kEach + 2>...};
  }
  (std::make_index_sequence<kMostClasses - 1>());
  kVersions[classes.count - 2](next, classes, source, band, symbols);
}

}  // namespace
}  // namespace hutugo::video::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(video::ContextKernels<uint8_t>& table) {
  using namespace video::HWY_NAMESPACE;
  table = {measure, select, interleave};
}

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(video::ContextKernels<uint16_t>& table) {
  using namespace video::HWY_NAMESPACE;
  table = {measure, select, interleave};
}
