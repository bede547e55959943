#include <algorithm>
#include <numeric>

#include "models/video/kernels/steps.hpp"
#include "models/video/motion/kernels/filters.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::video::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;
using namespace term;

// Samples of either size are worked on in lanes of 16 bits. For one-byte samples, only the low byte of a
// prediction or a residual has a meaning.
constexpr Tag<uint16_t> d;
constexpr Tag<int16_t> d_signed;
constexpr Tag<int32_t> d_sums;
constexpr size_t kWidth = kLanes<uint16_t>;
constexpr size_t kWideParts = kParts<uint16_t>;
using Words = Vec<uint16_t>;

template <class T>
HWY_INLINE Words load_samples(const T* from) {
  if constexpr (sizeof(T) == 1) {
    return hn::PromoteTo(d, hn::LoadU(hn::Rebind<uint8_t, Tag<uint16_t>>(), from));
  } else {
    return hn::LoadU(d, from);
  }
}

template <class T>
HWY_INLINE Words load_residuals(const T* from) {
  if constexpr (sizeof(T) == 1) {
    const auto bytes = hn::LoadU(hn::Rebind<int8_t, Tag<int16_t>>(), reinterpret_cast<const int8_t*>(from));
    return hn::BitCast(d, hn::PromoteTo(d_signed, bytes));
  } else {
    return hn::LoadU(d, from);
  }
}

/// Returns one part of a step in lanes of the samples' own size.
template <class T>
HWY_INLINE Vec<T> narrowed(const Words (&step)[kWideParts], size_t part) {
  if constexpr (sizeof(T) == 1) {
    return hn::ConcatEven(d8, hn::BitCast(d8, step[2 * part + 1]), hn::BitCast(d8, step[2 * part]));
  } else {
    return step[part];
  }
}

/// From a0 a1 a2 a3 and b0 b1 b2 b3, these make a0 b0 a2 b2 and a1 b1 a3 b3.
HWY_INLINE Words even_pairs(Words a, Words b) {
  return hn::OddEven(hn::BitCast(d, hn::ShiftLeft<16>(hn::BitCast(Tag<uint32_t>(), b))), a);
}
HWY_INLINE Words odd_pairs(Words a, Words b) {
  return hn::OddEven(b, hn::BitCast(d, hn::ShiftRight<16>(hn::BitCast(Tag<uint32_t>(), a))));
}

struct Prediction {
  Words values;
  /// This has all ones in the lanes whose residuals are negated.
  Words negates;

  [[nodiscard]] HWY_INLINE Words signed_as_coded(Words residuals) const {
    return hn::Sub(hn::Xor(residuals, negates), negates);
  }
};

/// Holds each lane's own weights. That lets the rows at the band's top and bottom go without branches or
/// masks: the weight of a neighbour that a row lacks is added to that of the neighbour which takes its place.
template <class T>
class LaneWeights {
 public:
  HWY_INLINE LaneWeights(Band band, FilterChoices choices)
      : rows_(band.rows), groups_(ceil_div(band.rows, kRegionLanes)), choices_(choices) {}

  /// Call this at each step, before `predict`.
  HWY_INLINE void enter(size_t step) {
    if ((step & ((size_t{1} << choices_.step_bits) - 1)) != 0) return;
    const uint8_t* regions = choices_.regions + (step >> choices_.step_bits) * groups_;
    if (step == 0 || !std::equal(regions, regions + groups_, regions - groups_)) load(regions);
  }

  /// `tap(i)` gives the neighbours or residuals that the first kTerms terms are made from.
  template <size_t kTerms, class Tap>
  HWY_INLINE Prediction predict(size_t lane, Words centre, Tap tap) const {
    const auto weights = [&](size_t i) HUTUGO_INLINED { return hn::Load(d, &table_[i][lane]); };
    constexpr int kHalf = 1 << kFilterBits >> 1;
    // Both loops end with the neighbours from the latest step, which the decoder has to wait for.
    if constexpr (sizeof(T) == 1) {
      // The sum wraps, but its low 16 bits are all that the prediction needs.
      Words sum = hn::Add(hn::Set(d, kHalf), hn::Mul(centre, weights(kCount)));
      HUTUGO_UNROLLED
      for (size_t i = kTerms - 1; i > kW; --i) {
        if (i != kNE) sum = hn::Add(sum, hn::Mul(tap(i), weights(i)));
      }
      sum = hn::Add(hn::Add(sum, hn::Mul(tap(kW), weights(kW))), hn::Mul(tap(kNE), weights(kNE)));
      return {hn::ShiftRight<kFilterBits>(sum), negation(sum)};
    } else {
      const auto term = [&](size_t i)
                            HUTUGO_INLINED { return i < kSource ? hn::Sub(tap(i), centre) : tap(i); };
      Vec<int32_t> sums[2] = {hn::Set(d_sums, kHalf), hn::Set(d_sums, kHalf)};
      HUTUGO_UNROLLED
      for (size_t end = kTerms; end > 0; end -= 2) {
        const Words pairs[2] = {even_pairs(term(end - 2), term(end - 1)),
                                odd_pairs(term(end - 2), term(end - 1))};
        HUTUGO_UNROLLED
        for (size_t odd = 0; odd < 2; ++odd) {
          Vec<int32_t> more = hn::Zero(d_sums);
          const auto products = hn::ReorderWidenMulAccumulate(d_sums, hn::BitCast(d_signed, pairs[odd]),
                                                              hn::BitCast(d_signed, weights(end - 2 + odd)),
                                                              hn::Zero(d_sums), more);
          sums[odd] = hn::Add(sums[odd], hn::RearrangeToOddPlusEven(products, more));
        }
      }
      const Words change = hn::OddEven(hn::BitCast(d, hn::ShiftLeft<16 - kFilterBits>(sums[1])),
                                       hn::BitCast(d, hn::ShiftRight<kFilterBits>(sums[0])));
      return {hn::Add(centre, change),
              negation(even_pairs(hn::BitCast(d, sums[0]), hn::BitCast(d, sums[1])))};
    }
  }

 private:
  static HWY_INLINE Words negation(Words sums) {
    return hn::BitCast(d, hn::BroadcastSignBit(hn::BitCast(d_signed, hn::ShiftLeft<16 - kFilterBits>(sums))));
  }

  HWY_NOINLINE void load(const uint8_t* regions) {
    for (size_t group = 0; group < kBandRows / kRegionLanes; ++group) {
      const Filter& filter = choices_.filters[regions[std::min(group, groups_ - 1)]];
      const auto fill = [&](size_t i, int weight) HUTUGO_INLINED {
        constexpr hn::CappedTag<uint16_t, kRegionLanes> d_group;
        for (size_t lane = 0; lane < kRegionLanes; lane += hn::Lanes(d_group))
          hn::Store(hn::Set(d_group, static_cast<uint16_t>(weight)), d_group,
                    &table_[i][group * kRegionLanes + lane]);
      };
      HUTUGO_UNROLLED
      for (size_t i = 0; i < kCount; ++i) fill(i, filter[i]);
      // One-byte samples take the centre off the whole sum, and not off each neighbour.
      fill(kCount, (1 << kFilterBits) - std::accumulate(filter.begin(), filter.begin() + kSource, 0));
    }
    const auto replace = [&](size_t i, size_t taken, size_t y) HUTUGO_INLINED {
      if (taken == i) return;
      table_[taken][y] += table_[i][y];
      table_[i][y] = 0;
    };
    HUTUGO_UNROLLED
    for (size_t i = 0; i < kRefS; ++i) {
      replace(i, term_within_band(i, 0, kBandRows), 0);
      replace(i, term_within_band(i, 1, kBandRows), 1);
    }
    replace(kRefS, kCount, rows_ - 1);
    if constexpr (sizeof(T) == 2) {
      for (size_t i = 0; i < kCount; i += 2) {
        for (size_t lane = 0; lane < kBandRows; lane += kWidth) {
          const Words first = hn::Load(d, &table_[i][lane]);
          const Words second = hn::Load(d, &table_[i + 1][lane]);
          hn::Store(even_pairs(first, second), d, &table_[i][lane]);
          hn::Store(odd_pairs(first, second), d, &table_[i + 1][lane]);
        }
      }
    }
  }

  /// For two-byte samples, each two rows hold the even_pairs and the odd_pairs of two terms' weights.
  alignas(64) uint16_t table_[kCount + 1][kBandRows];
  size_t rows_;
  size_t groups_;
  FilterChoices choices_;
};

/// Gives a tap that does not come from the strip itself.
template <class T>
HWY_INLINE Words outer_tap(const FilterInputs<T>& inputs, size_t i, size_t place) {
  if (i < kSource) return load_samples(inputs.reference + place + kNeighbourOffsets[i]);
  return load_residuals(inputs.sources[i - kSource] + place);
}

template <class T, size_t kTerms>
void predict_with(const T* wave, FilterInputs<T> inputs, FilterChoices choices, T* residuals, T* symbols) {
  inputs.band.skew = 2;
  LaneWeights<T> weights(inputs.band, choices);
  StepWriter<T> writer(inputs.band, symbols);
  for_each_step(inputs.band, [&](auto step) HUTUGO_INLINED {
    weights.enter(step.index);
    Words errors[kWideParts];
    Words coded[kWideParts];
    HUTUGO_UNROLLED
    for (size_t part = 0; part < kWideParts; ++part) {
      const size_t place = step.index * kBandRows + part * kWidth;
      const Prediction guess = weights.template predict<kTerms>(
          part * kWidth, load_samples(inputs.reference + place), [&](size_t i) HUTUGO_INLINED {
            return i < kRefW ? load_samples(wave + place + kNeighbourOffsets[i])
                             : outer_tap(inputs, i, place);
          });
      errors[part] = hn::Sub(load_samples(wave + place), guess.values);
      coded[part] = guess.signed_as_coded(errors[part]);
    }
    Vec<T> out[kParts<T>];
    HUTUGO_UNROLLED
    for (size_t part = 0; part < kParts<T>; ++part) {
      hn::Store(narrowed<T>(errors, part), Tag<T>(), residuals + step.index * kBandRows + part * kLanes<T>);
      out[part] = zigzag_lanes<T>(narrowed<T>(coded, part));
    }
    writer.put(step, out);
  });
  writer.finish();
}

/// Keeps the samples of the latest steps. Loading them from the wave, one lane off, would have to wait until
/// their stores were complete, so each step is also kept moved down by a row.
class RecentSteps {
 public:
  HWY_INLINE void put(size_t step, const Words (&samples)[kWideParts]) {
    HUTUGO_UNROLLED
    for (size_t part = 0; part < kWideParts; ++part) {
      hn::Store(samples[part], d, &own_[step % kKept][part * kWidth]);
      hn::Store(from_above<uint16_t>(samples, part), d,
                &above_[kBandRows + step % kKept * kBandRows + part * kWidth]);
    }
  }

  [[nodiscard]] HWY_INLINE Words tap(size_t i, size_t step, size_t lane) const {
    constexpr size_t kStepsAgo[] = {1, 2, 3, 1, 2, 4};
    const size_t slot = (step - kStepsAgo[i]) % kKept;
    if (i == kW || i == kWW) return hn::Load(d, &own_[slot][lane]);
    return hn::LoadU(d, &above_[kBandRows + slot * kBandRows + lane - (i == kNN ? 1 : 0)]);
  }

 private:
  static constexpr size_t kKept = 4;
  alignas(64) uint16_t own_[kKept][kBandRows] = {};
  /// This starts with a spare step, because the first lane's NN lies before its step.
  alignas(64) uint16_t above_[(1 + kKept) * kBandRows] = {};
};

template <class T, size_t kTerms>
void reconstruct_with(const T* symbols, FilterInputs<T> inputs, FilterChoices choices, T* residuals, T* wave,
                      UpcomingRows upcoming) {
  inputs.band.skew = 2;
  LaneWeights<T> weights(inputs.band, choices);
  RecentSteps recent;
  Words before[kWideParts];
  for (Words& part : before) part = hn::Set(d, inputs.reference[0]);
  recent.put(size_t{0} - 2, before);
  recent.put(size_t{0} - 1, before);
  RowFetcher fetcher(upcoming);
  for_each_step(inputs.band, [&](auto step) HUTUGO_INLINED {
    fetcher.fetch<kBandRows * sizeof(T)>();
    weights.enter(step.index);
    Words errors[kWideParts];
    Words samples[kWideParts];
    HUTUGO_UNROLLED
    for (size_t part = 0; part < kWideParts; ++part) {
      const size_t lane = part * kWidth;
      const size_t place = step.index * kBandRows + lane;
      const Words centre = load_samples(inputs.reference + place);
      const Prediction guess = weights.template predict<kTerms>(lane, centre, [&](size_t i) HUTUGO_INLINED {
        return i < kRefW ? recent.tap(i, step.index, lane) : outer_tap(inputs, i, place);
      });
      errors[part] =
          guess.signed_as_coded(unzigzag_lanes<uint16_t>(load_samples(symbols + step.origin + lane)));
      samples[part] = hn::Add(guess.values, errors[part]);
      if (sizeof(T) == 1) samples[part] = hn::And(samples[part], hn::Set(d, 0xFF));
      if (step.kEdge)
        samples[part] =
            hn::IfThenElse(rows_between<uint16_t>(step.first, step.end, part), samples[part], centre);
    }
    recent.put(step.index, samples);
    HUTUGO_UNROLLED
    for (size_t part = 0; part < kParts<T>; ++part) {
      const size_t place = step.index * kBandRows + part * kLanes<T>;
      hn::Store(narrowed<T>(errors, part), Tag<T>(), residuals + place);
      hn::Store(narrowed<T>(samples, part), Tag<T>(), wave + place);
    }
  });
}

template <class T>
void predict_band(const T* wave, const FilterInputs<T>& inputs, FilterChoices choices, T* residuals,
                  T* symbols) {
  const auto version = inputs.sources[0] == nullptr ? predict_with<T, kSource> : predict_with<T, kCount>;
  version(wave, inputs, choices, residuals, symbols);
}

template <class T>
void reconstruct(const T* symbols, const FilterInputs<T>& inputs, FilterChoices choices, T* residuals,
                 T* wave, UpcomingRows upcoming) {
  const auto version =
      inputs.sources[0] == nullptr ? reconstruct_with<T, kSource> : reconstruct_with<T, kCount>;
  version(symbols, inputs, choices, residuals, wave, upcoming);
}

}  // namespace
}  // namespace hutugo::video::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(video::FilterKernels<uint8_t>& table) {
  using namespace video::HWY_NAMESPACE;
  table = {predict_band, reconstruct};
}

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(video::FilterKernels<uint16_t>& table) {
  using namespace video::HWY_NAMESPACE;
  table = {predict_band, reconstruct};
}
