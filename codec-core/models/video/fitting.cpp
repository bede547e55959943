#include "models/video/fitting.hpp"

#include <cmath>
#include <functional>
#include <numeric>

#include "coders/cost.hpp"

namespace hutugo {
namespace {

constexpr std::size_t kWeights = simd::Terms().size();

/// One sample: its terms, and how far it is from the median and from the rival's prediction.
struct Observation {
  simd::Terms terms;
  std::int16_t from_median;
  std::int16_t from_rival;
};

/// Looks at a few lanes of every so many steps. Samples whose terms are all 0 say nothing, and are left out.
template <class T>
std::span<const Observation> observe(const T* wave, StripShape shape, unsigned shift, const T* guide,
                                     simd::Predictor rival, Scratch::Scope& scope) {
  using Signed = std::make_signed_t<T>;
  constexpr std::size_t kLaneSpacing = 7;
  const std::size_t wanted = std::clamp<std::size_t>(shape.samples() / 128, 400, 1500);
  const std::size_t every = shape.samples() / kLaneSpacing / wanted | 1;
  const std::span<Observation> all = scope.take<Observation>(3 * wanted);
  std::size_t size = 0;
  for (std::size_t b = 0, origin = 0, turn = 0; b < shape.bands(); ++b) {
    const simd::Band band = shape.band(b);
    for (std::size_t step = 0, wait = 0; step < band.steps(); ++step) {
      const std::size_t first = band.first_lane(step);
      const std::size_t end = band.end_lane(step);
      for (std::size_t y = first + turn % kLaneSpacing; wait == 0 && y < end && size < all.size();
           y += kLaneSpacing) {
        if (!simd::has_all_taps(band, step - 2 * y, y)) continue;
        const T* sample = wave + shape.wave_start(b) + step * simd::kBandRows + y;
        const auto at = [&](simd::Tap tap) -> T {
          return sample[(tap.x + 2 * tap.y) * int{simd::kBandRows} + tap.y] >> shift;
        };
        const auto guess = [&](simd::Predictor predictor) {
          return simd::predict<T>(predictor, at({-1, 0}), at({0, -1}), at({-1, -1}),
                                  simd::kMiddle<T> >> shift);
        };
        const T median = guess(simd::Predictor::median);
        Observation& seen = all[size];
        for (std::size_t i = 0; i < simd::kTaps.size(); ++i)
          seen.terms[i] = static_cast<std::int16_t>(at(simd::kTaps[i]) - median);
        seen.terms.back() =
            guide == nullptr
                ? 0
                : static_cast<std::int16_t>(simd::unzigzag<std::uint16_t>(guide[origin + y - first]));
        seen.from_median = static_cast<std::int16_t>(at({0, 0}) - median);
        seen.from_rival = std::int16_t{static_cast<Signed>(at({0, 0}) - guess(rival))};
        size +=
            std::accumulate(seen.terms.begin(), seen.terms.end(), int{seen.from_rival}, std::bit_or()) != 0
                ? 1
                : 0;
      }
      turn += wait == 0 ? 3 : 0;
      wait = wait == 0 ? every - 1 : wait - 1;
      origin += end - first;
    }
  }
  return all.first(size);
}

/// The upper triangle of the sums of products, of the terms and then the distance from the median.
using Products = std::array<std::array<std::int64_t, kWeights + 1>, kWeights>;
/// What an observation's size is scaled to.
constexpr std::int32_t kUnit = 512;

/// A bit saved in a quiet place is worth as much as one saved on an edge, so each observation counts in
/// inverse proportion to its size. In whole numbers, the sums are the same in any order and on every CPU.
Products products_of(std::span<const Observation> observations) {
  // A batch's sum fits in 32 bits.
  constexpr std::size_t kBatch = 128;
  constexpr std::int64_t kLargest = 4000;
  Products sums{};
  for (std::size_t first = 0; first < observations.size(); first += kBatch) {
    std::array<std::array<std::int16_t, kBatch>, kWeights + 1> columns{};
    for (std::size_t k = 0; k < std::min(kBatch, observations.size() - first); ++k) {
      const Observation& seen = observations[first + k];
      const simd::Terms& terms = seen.terms;
      const std::int32_t size =
          2 + (std::abs(terms[0]) + std::abs(terms[1]) + std::abs(terms[2]) + std::abs(terms[3])) / 2 +
          std::abs(seen.from_median);
      const std::int64_t share = (kUnit << 16) / size;
      const auto scaled = [&](std::int16_t value) {
        return static_cast<std::int16_t>(std::clamp((value * share + 0x8000) >> 16, -kLargest, kLargest));
      };
      for (std::size_t i = 0; i < kWeights; ++i) columns[i][k] = scaled(terms[i]);
      columns[kWeights][k] = scaled(seen.from_median);
    }
    for (std::size_t i = 0; i < kWeights; ++i) {
      for (std::size_t j = i; j <= kWeights; ++j)
        sums[i][j] += std::inner_product(columns[i].begin(), columns[i].end(), columns[j].begin(), 0);
    }
  }
  return sums;
}

std::array<double, kWeights> least_squares(const Products& sums) {
  std::array<std::array<double, kWeights + 1>, kWeights> equations{};
  for (std::size_t i = 0; i < kWeights; ++i) {
    for (std::size_t j = 0; j <= kWeights; ++j)
      equations[i][j] = static_cast<double>(sums[std::min(i, j)][std::max(i, j)]) / (kUnit * kUnit);
    equations[i][i] += equations[i][i] / 4096 + 0.01;  // so that a flat picture has a solution too
  }
  for (std::size_t pivot = 0; pivot < kWeights; ++pivot) {
    for (std::size_t i = 0; i < kWeights; ++i) {
      const double factor = i == pivot ? 0 : equations[i][pivot] / equations[pivot][pivot];
      for (std::size_t j = pivot; j <= kWeights; ++j) equations[i][j] -= factor * equations[pivot][j];
    }
  }
  std::array<double, kWeights> weights{};
  for (std::size_t i = 0; i < kWeights; ++i) weights[i] = equations[i][kWeights] / equations[i][i];
  return weights;
}

}  // namespace

template <class T>
std::optional<simd::Fit> fit_predictor(const T* wave, StripShape shape, unsigned shift, const T* guide,
                                       simd::Predictor rival, Scratch& scratch) {
  Scratch::Scope scope(scratch);
  const std::span<const Observation> observations = observe(wave, shape, shift, guide, rival, scope);
  if (observations.size() < 8 * kWeights) return std::nullopt;

  simd::Fit fit;
  const std::array<double, kWeights> weights = least_squares(products_of(observations));
  for (std::size_t i = 0; i < kWeights; ++i) {
    if (!std::isfinite(weights[i])) return std::nullopt;
    fit.weights[i] = static_cast<std::int8_t>(
        std::lround(std::clamp(weights[i] * (1 << simd::Fit::kWeightBits), -127.0, 127.0)));
  }
  Cost rival_cost = 0;
  for (const Observation& seen : observations) rival_cost += log2_cost(1 + std::abs(seen.from_rival));
  const Cost typical_bits = rival_cost / observations.size() / kBit;
  if (sizeof(T) == 2) fit.coarseness = std::clamp<Cost>(typical_bits, 2, 2 + simd::Fit::kWeightBits) - 2;

  // Fitting flatters itself by about a bit for each weight.
  Cost cost = kWeights * kBit;
  for (const Observation& seen : observations)
    cost += log2_cost(1 + std::abs(seen.from_median - simd::correction(fit, seen.terms)));
  return cost < rival_cost - rival_cost / 64 ? std::optional(fit) : std::nullopt;
}

template std::optional<simd::Fit> fit_predictor(const std::uint8_t*, StripShape, unsigned,
                                                const std::uint8_t*, simd::Predictor, Scratch&);
template std::optional<simd::Fit> fit_predictor(const std::uint16_t*, StripShape, unsigned,
                                                const std::uint16_t*, simd::Predictor, Scratch&);

}  // namespace hutugo
