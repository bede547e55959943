#include <array>

#include "models/video/kernels/predictors.hpp"
#include "models/video/motion/kernels/spots.hpp"
#include "simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::video::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;
using namespace term;

// No vector here is wider than a spot.
using SpotTag = hn::CappedTag<int16_t, kRegionLanes>;
constexpr SpotTag d;
constexpr hn::Repartition<uint8_t, SpotTag> d_bytes;
constexpr hn::Repartition<int32_t, SpotTag> d_sums;
constexpr size_t kWidth = hn::MaxLanes(d);
using Words = hn::Vec<SpotTag>;

/// One-byte values are extended with their sign if T is signed.
template <class T>
HWY_INLINE Words load_wide(const T* from) {
  if constexpr (sizeof(T) == 1) {
    return hn::PromoteTo(d, hn::LoadU(hn::Rebind<T, SpotTag>(), from));
  } else {
    return hn::LoadU(d, reinterpret_cast<const int16_t*>(from));
  }
}

HWY_INLINE Words within(Words values, int16_t largest) {
  return hn::Min(hn::Max(values, hn::Set(d, static_cast<int16_t>(-largest))), hn::Set(d, largest));
}

/// Looks up the lanes in a table. Each must be below 16.
HWY_INLINE Words look_up(const std::array<uint8_t, 16>& table, Words indices) {
  const auto bytes =
      hn::TableLookupBytes(hn::LoadDup128(d_bytes, table.data()), hn::BitCast(d_bytes, indices));
  return hn::And(hn::BitCast(d, bytes), hn::Set(d, 0xFF));
}

HWY_INLINE Words cost_of(Words sizes) {
  const Words most = hn::Set(d, 15);
  return hn::Max(look_up(kSmallResidualCost, hn::Min(sizes, most)),
                 look_up(kLargeResidualCost, hn::Min(hn::ShiftRight<4>(sizes), most)));
}

/// Adds the products of the lanes to `sums`, in no particular order.
template <class Sums, class Lanes>
HWY_INLINE hn::Vec<Sums> add_products_of(Sums tag, Lanes a, Lanes b, hn::Vec<Sums> sums) {
  auto more = hn::Zero(tag);
  sums = hn::ReorderWidenMulAccumulate(tag, a, b, sums, more);
  return hn::Add(sums, more);
}

HWY_INLINE uint32_t total_of(Words lanes) {
  return hn::GetLane(hn::SumOfLanes(d_sums, add_products_of(d_sums, lanes, hn::Set(d, 1), hn::Zero(d_sums))));
}

template <class T>
void observe(const T* wave, const FilterInputs<T>& inputs, SpotPlace where, unsigned coarseness, Spot& spot) {
  for (size_t lane = 0; lane < kRegionLanes; lane += kWidth) {
    const size_t place = where.place + lane;
    const Words lanes = hn::Iota(d, static_cast<int16_t>(lane));
    const Words counts =
        hn::VecFromMask(d, hn::AndNot(hn::Lt(lanes, hn::Set(d, static_cast<int16_t>(where.first_lane))),
                                      hn::Lt(lanes, hn::Set(d, static_cast<int16_t>(where.end_lane)))));
    const T* reference = inputs.reference + place;
    const Words centre = load_wide(reference);
    Words terms[kCount + 1];
    HUTUGO_UNROLLED
    for (size_t i = 0; i < kSource; ++i)
      terms[i] = hn::Sub(load_wide((i < kRefW ? wave + place : reference) + kNeighbourOffsets[i]), centre);
    HUTUGO_UNROLLED
    for (size_t i = 0; i < 2; ++i) {
      const auto* source = reinterpret_cast<const hwy::MakeSigned<T>*>(inputs.sources[i]);
      terms[kSource + i] = source == nullptr ? hn::Zero(d) : load_wide(source + place);
    }
    terms[Spot::kTarget] = hn::Sub(load_wide(wave + place), centre);
    HUTUGO_UNROLLED
    for (size_t i = 0; i <= kCount; ++i) {
      terms[i] = hn::And(hn::ShiftRightSame(terms[i], static_cast<int>(coarseness)), counts);
      if (sizeof(T) == 2) terms[i] = within(terms[i], Spot::kLargest);
      hn::Store(terms[i], d, &spot.terms[i][lane]);
    }
    const Words nearby =
        hn::Add(hn::Abs(hn::Sub(terms[kW], terms[kRefW])), hn::Abs(hn::Sub(terms[kN], terms[kRefN])));
    hn::Store(hn::Add(hn::Abs(terms[Spot::kTarget]), hn::ShiftRight<1>(nearby)), d, &spot.sizes[lane]);
  }
}

/// The target follows the first kTerms terms here, with no gap.
template <size_t kTerms>
using ScaledTerms = int16_t[kTerms + 1][kSpotsAtOnce * kRegionLanes];

/// Adds the products of term kRow with itself and all that follow it.
template <size_t kTerms, size_t kRow>
HWY_INLINE void add_row(const ScaledTerms<kTerms>& scaled, size_t count, TermProducts& sums) {
  constexpr Tag<int16_t> d_whole;
  constexpr Tag<int32_t> d_whole_sums;
  Vec<int32_t> row[kTerms + 1];
  for (auto& sum : row) sum = hn::Zero(d_whole_sums);
  for (size_t k = 0; k < count; k += kLanes<int16_t>) {
    const auto own = hn::Load(d_whole, &scaled[kRow][k]);
    HUTUGO_UNROLLED
    for (size_t j = kRow; j <= kTerms; ++j)
      row[j] = add_products_of(d_whole_sums, own, hn::Load(d_whole, &scaled[j][k]), row[j]);
  }
  HUTUGO_UNROLLED
  for (size_t j = kRow; j <= kTerms; ++j)
    sums[kRow][j == kTerms ? Spot::kTarget : j] += hn::GetLane(hn::SumOfLanes(d_whole_sums, row[j]));
  if constexpr (kRow + 1 < kTerms) add_row<kTerms, kRow + 1>(scaled, count, sums);
}

template <size_t kTerms>
void add_products_with(std::span<const Spot* const> spots, TermProducts& sums) {
  alignas(64) ScaledTerms<kTerms> scaled;
  size_t count = 0;
  for (const Spot* spot : spots) {
    for (size_t lane = 0; lane < kRegionLanes; lane += kWidth, count += kWidth) {
      const Words sizes = hn::Load(d, &spot->sizes[lane]);
      const Words most = hn::Set(d, 15);
      const Words scale = hn::Min(look_up(kSmallSizeScale, hn::Min(sizes, most)),
                                  look_up(kLargeSizeScale, hn::Min(hn::ShiftRight<4>(sizes), most)));
      HUTUGO_UNROLLED
      for (size_t i = 0; i <= kTerms; ++i) {
        const Words term = hn::Load(d, &spot->terms[i == kTerms ? Spot::kTarget : i][lane]);
        hn::Store(within(hn::Mul(term, scale), kLargestScaledTerm), d, &scaled[i][count]);
      }
    }
  }
  for (; count % kLanes<int16_t> != 0; count += kWidth) {
    for (auto& column : scaled) hn::Store(hn::Zero(d), d, &column[count]);
  }
  add_row<kTerms, 0>(scaled, count, sums);
}

void add_products(std::span<const Spot* const> spots, size_t terms, TermProducts& sums) {
  (terms > kSource ? add_products_with<kCount> : add_products_with<kSource>)(spots, sums);
}

/// Calls `visit(spot, lane, sizes)` with the sizes of a filter's residuals.
template <class AnySpot, class Visit>
HWY_INLINE void for_each_residual(std::span<AnySpot> spots, const Filter& filter, size_t terms, Visit visit) {
  Words weights[kCount];
  HUTUGO_UNROLLED
  for (size_t i = 0; i < kCount; ++i) weights[i] = hn::Set(d, filter[i]);
  for (AnySpot& spot : spots) {
    for (size_t lane = 0; lane < kRegionLanes; lane += kWidth) {
      const auto at = [&](size_t i) HUTUGO_INLINED { return hn::Load(d, &spot.terms[i][lane]); };
      Words sum = hn::Sub(hn::Set(d, 1 << kFilterBits >> 1), hn::ShiftLeft<kFilterBits>(at(Spot::kTarget)));
      HUTUGO_UNROLLED
      for (size_t i = 0; i < kCount; ++i) {
        if (i < kSource || terms > kSource) sum = hn::Add(sum, hn::Mul(at(i), weights[i]));
      }
      visit(spot, lane, hn::Abs(hn::ShiftRight<kFilterBits>(sum)));
    }
  }
}

void weigh(std::span<const Spot> spots, std::span<const Filter> filters, size_t terms, uint32_t* costs) {
  for (const Filter& filter : filters) {
    Words cost = hn::Zero(d);
    for_each_residual(spots, filter, terms, [&](const Spot&, size_t, Words sizes) HUTUGO_INLINED {
      cost = hn::Add(cost, cost_of(sizes));
    });
    *costs++ = total_of(cost);
  }
}

uint32_t weigh_median(std::span<const Spot> spots) {
  Words cost = hn::Zero(d);
  for (const Spot& spot : spots) {
    for (size_t lane = 0; lane < kRegionLanes; lane += kWidth) {
      const auto at = [&](size_t i) HUTUGO_INLINED { return hn::Load(d, &spot.terms[i][lane]); };
      const Words gradient = hn::Sub(hn::Add(at(kW), at(kN)), at(kNW));
      const Words median = hn::Min(hn::Max(gradient, hn::Min(at(kW), at(kN))), hn::Max(at(kW), at(kN)));
      cost = hn::Add(cost, cost_of(hn::Abs(hn::Sub(at(Spot::kTarget), median))));
    }
  }
  return total_of(cost);
}

void resize(std::span<Spot> spots, const Filter& filter, size_t terms) {
  for_each_residual(spots, filter, terms, [](Spot& spot, size_t lane, Words sizes) HUTUGO_INLINED {
    hn::Store(sizes, d, &spot.sizes[lane]);
  });
}

}  // namespace
}  // namespace hutugo::video::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(video::ObserveKernels<uint8_t>& table) {
  table = {video::HWY_NAMESPACE::observe};
}

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(video::ObserveKernels<uint16_t>& table) {
  table = {video::HWY_NAMESPACE::observe};
}

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(video::SpotKernels& table) {
  using namespace video::HWY_NAMESPACE;
  table = {add_products, weigh, weigh_median, resize};
}
