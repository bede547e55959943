#include <algorithm>
#include <cstdlib>
#include <type_traits>

#include "models/video/kernels/predictors.hpp"
#include "models/video/motion/kernels/spots.hpp"
#include "simd/level.hpp"

namespace hutugo::video {
namespace {

using std::int16_t;
using std::size_t;
using namespace term;

template <class T>
void observe(const T* wave, const FilterInputs<T>& inputs, SpotPlace where, unsigned coarseness, Spot& spot) {
  spot = {};
  for (size_t lane = where.first_lane; lane < where.end_lane; ++lane) {
    const size_t place = where.place + lane;
    const auto put = [&](size_t i, int difference) {
      const int coarse = static_cast<int16_t>(difference) >> coarseness;
      spot.terms[i][lane] = static_cast<int16_t>(std::clamp(coarse, -Spot::kLargest, Spot::kLargest));
    };
    const T centre = inputs.reference[place];
    for (size_t i = 0; i < kSource; ++i)
      put(i, ((i < kRefW ? wave : inputs.reference) + place)[kNeighbourOffsets[i]] - centre);
    for (size_t i = 0; i < inputs.sources.size() && inputs.sources[i] != nullptr; ++i)
      put(kSource + i, static_cast<std::make_signed_t<T>>(inputs.sources[i][place]));
    put(Spot::kTarget, wave[place] - centre);
    const auto at = [&](size_t i) { return spot.terms[i][lane]; };
    spot.sizes[lane] = static_cast<int16_t>(
        std::abs(at(Spot::kTarget)) + (std::abs(at(kW) - at(kRefW)) + std::abs(at(kN) - at(kRefN))) / 2);
  }
}

void add_products(std::span<const Spot* const> spots, size_t terms, TermProducts& sums) {
  for (const Spot* spot : spots) {
    for (size_t lane = 0; lane < kRegionLanes; ++lane) {
      const int size = std::min<int>(spot->sizes[lane], 255);
      const int scale = size < 16 ? kSmallSizeScale[size] : kLargeSizeScale[size >> 4];
      std::array<std::int64_t, kCount + 1> scaled{};
      for (size_t i = 0; i < scaled.size(); ++i)
        scaled[i] = std::clamp(spot->terms[i][lane] * scale, -kLargestScaledTerm, kLargestScaledTerm);
      for (size_t i = 0; i < terms; ++i) {
        for (size_t j = i; j < terms; ++j) sums[i][j] += scaled[i] * scaled[j];
        sums[i][Spot::kTarget] += scaled[i] * scaled[Spot::kTarget];
      }
    }
  }
}

/// The sum wraps at 16 bits, which spoils only the estimates of very large residuals.
int residual_size(const Spot& spot, size_t lane, const Filter& filter, size_t terms) {
  int sum = (1 << kFilterBits >> 1) - spot.terms[Spot::kTarget][lane] * (1 << kFilterBits);
  for (size_t i = 0; i < terms; ++i) sum += filter[i] * spot.terms[i][lane];
  return std::abs(static_cast<int16_t>(sum) >> kFilterBits);
}

std::uint32_t cost_of(int size) {
  return size < 16 ? kSmallResidualCost[size] : kLargeResidualCost[std::min(size, 255) >> 4];
}

void weigh(std::span<const Spot> spots, std::span<const Filter> filters, size_t terms, std::uint32_t* costs) {
  for (const Filter& filter : filters) {
    std::uint32_t cost = 0;
    for (const Spot& spot : spots) {
      for (size_t lane = 0; lane < kRegionLanes; ++lane)
        cost += cost_of(residual_size(spot, lane, filter, terms));
    }
    *costs++ = cost;
  }
}

std::uint32_t weigh_median(std::span<const Spot> spots) {
  std::uint32_t cost = 0;
  for (const Spot& spot : spots) {
    for (size_t lane = 0; lane < kRegionLanes; ++lane) {
      const auto at = [&](size_t i) -> int { return spot.terms[i][lane]; };
      const int median =
          std::clamp(at(kW) + at(kN) - at(kNW), std::min(at(kW), at(kN)), std::max(at(kW), at(kN)));
      cost += cost_of(std::abs(at(Spot::kTarget) - median));
    }
  }
  return cost;
}

void resize(std::span<Spot> spots, const Filter& filter, size_t terms) {
  for (Spot& spot : spots) {
    for (size_t lane = 0; lane < kRegionLanes; ++lane)
      spot.sizes[lane] = static_cast<int16_t>(residual_size(spot, lane, filter, terms));
  }
}

}  // namespace
}  // namespace hutugo::video

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(video::ObserveKernels<std::uint8_t>& table) {
  table = {video::observe};
}

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(video::ObserveKernels<std::uint16_t>& table) {
  table = {video::observe};
}

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(video::SpotKernels& table) {
  using namespace video;
  table = {add_products, weigh, weigh_median, resize};
}
