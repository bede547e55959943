#include <utility>

#include "models/video/kernels/contexts.hpp"
#include "models/video/kernels/steps.hpp"
#include "simd/keyed_split.hpp"
#include "simd/look_up.hpp"
#include "simd/multiway_merge.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::video::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

// A context takes one byte however wide the symbols are, so with AVX-512 a step's contexts fit one vector.

constexpr size_t kContextParts = kParts<uint8_t>;

/// Activity stops growing before the end of this table.
constexpr auto kActivities = [] {
  std::array<uint8_t, 64> activities{};
  for (unsigned symbol = 0; symbol < activities.size(); ++symbol) activities[symbol] = activity(symbol, 0);
  return activities;
}();
static_assert(kActivities.back() == activity(255, 0));

HWY_INLINE Bytes activity_of(Bytes symbols) {
  if constexpr (kWindowLanes<uint8_t> == kActivities.size())
    return look_up_in_window(load_window_table(kActivities.data()),
                             hn::Min(symbols, hn::Set(d8, kActivities.size() - 1)));
  const Bytes magnitudes = hn::AverageRound(symbols, hn::Zero(d8));
  // For a large magnitude the first table gives some small activity, or 0, and the second table's is greater.
  const Bytes small = hn::TableLookupBytesOr0(hn::LoadDup128(d8, kSmallActivity.data()), magnitudes);
  return hn::Max(
      small, hn::TableLookupBytes(hn::LoadDup128(d8, kLargeActivity.data()), hn::ShiftRight<4>(magnitudes)));
}

template <class T>
HWY_INLINE Bytes activity_in(const Vec<T> (&symbols)[kParts<T>], size_t part, unsigned scale) {
  if constexpr (sizeof(T) == 1) {
    return activity_of(symbols[part]);
  } else {
    const auto half = [&](size_t i) HWY_ATTR {
      return hn::Min(without_low_bits<T>(symbols[i], scale), hn::Set(Tag<T>(), 255));
    };
    return activity_of(join_as_bytes(half(2 * part), half(2 * part + 1)));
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
      const Bytes above = part == 0 ? shift_in_first(own_[0]) : from_above<uint8_t>(own_, part);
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
  band.skew = 2;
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

/// kLow and kHigh say which sides get contexts.
template <class T, bool kLow, bool kHigh>
size_t split_into(const T* symbols, const uint8_t* contexts, size_t n, uint8_t floor, SymbolsInContext<T> low,
                  SymbolsInContext<T> high) {
  return split_by_keys<kLow, kHigh, T>(symbols, contexts, n, floor, {low.symbols, high.symbols},
                                       {low.contexts, high.contexts});
}

template <class T>
size_t split(const T* symbols, const uint8_t* contexts, size_t n, uint8_t floor, SymbolsInContext<T> low,
             SymbolsInContext<T> high) {
  const auto version =
      low.contexts != nullptr
          ? (high.contexts != nullptr ? split_into<T, true, true> : split_into<T, true, false>)
          : (high.contexts != nullptr ? split_into<T, false, true> : split_into<T, false, false>);
  return version(symbols, contexts, n, floor, low, high);
}

/// Each number of classes has its own compiled loop, which keeps the classes' pointers in registers.
template <class T, size_t kClasses>
void interleave_classes(const T** next, const Classes& classes, const T* source, Band band, T* symbols) {
  band.skew = 2;
  MultiwayMerge<T, kClasses> merge(next, classes.floors.data());
  Contexts<T> running(source, classes.scale);
  StepWriter<T> writer(band, symbols);
  for_each_step(band, [&](auto step) HUTUGO_INLINED {
    Bytes contexts[kContextParts];
    running.find(step, contexts);
    Vec<T> lanes[kParts<T>];
    Bytes highest = contexts[0];
    for (const Bytes& part : contexts) highest = hn::Max(highest, part);
    // Screens and skies have long stretches in the first class.
    if (merge.are_all_first(highest)) {
      load_step(merge.take_from_first(step.end - step.first) - step.first, lanes);
    } else {
      HUTUGO_UNROLLED
      for (size_t part = 0; part < kContextParts; ++part)
        merge.take(contexts[part], rows_between<uint8_t>(step.first, step.end, part),
                   lanes + part * sizeof(T));
    }
    running.update(step, lanes);
    writer.put(step, lanes);
  });
  writer.finish();
  for (size_t c = 0; c < kClasses; ++c) next[c] = merge.next(c);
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
  table = {measure, split, interleave};
}

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(video::ContextKernels<uint16_t>& table) {
  using namespace video::HWY_NAMESPACE;
  table = {measure, split, interleave};
}
