#include "models/video/fitting.hpp"

#include <cmath>
#include <functional>
#include <numeric>

#include "coders/cost.hpp"

namespace hutugo {
namespace {

constexpr std::size_t kWeights = video::Terms().size();

/// The fit sees about one sample in this many, but within these bounds. More observations give better
/// weights, and their time soon exceeds that of the prediction itself.
constexpr std::size_t kObserveOneIn = 128;
constexpr std::size_t kLeastWanted = 400;
constexpr std::size_t kMostWanted = 1500;
/// With fewer observations than this, the weights would mostly fit noise.
constexpr std::size_t kLeastObservations = 8 * kWeights;

/// An observed step gives one lane in this many. The first of them moves on by kLaneTurn from one observed
/// step to the next, so that every row has its turn.
constexpr std::size_t kLaneSpacing = 7;
constexpr std::size_t kLaneTurn = 3;

/// The fitted predictor is slower to decode than a simple one, so it must save this share of the cost.
constexpr Share kLeastGain{1, 64};
/// Deep samples' terms are coarsened until a typical residual has this many bits, so that the sums seldom
/// wrap.
constexpr Cost kCoarsenedBits = 2;

/// Holds one sample's terms, and how far the sample is from the median and from the rival's prediction.
struct Observation {
  video::Terms terms;
  std::int16_t from_median;
  std::int16_t from_rival;
};

/// Looks at a few lanes of every so many steps. Samples whose terms are all 0 say nothing, and are left out.
template <class T>
std::span<const Observation> observe(const T* wave, StripShape shape, unsigned shift, const T* source,
                                     video::Predictor rival, Scratch::Scope& scope) {
  using Signed = std::make_signed_t<T>;
  const std::size_t wanted = std::clamp(shape.samples() / kObserveOneIn, kLeastWanted, kMostWanted);
  const std::size_t every = shape.samples() / kLaneSpacing / wanted | 1;
  // Rounding `every` down can give more observations than were wanted.
  const std::span<Observation> all = scope.take<Observation>(3 * wanted);
  std::size_t size = 0;
  for (std::size_t b = 0, origin = 0, turn = 0; b < shape.bands(); ++b) {
    const video::Band band = shape.band(b);
    for (std::size_t step = 0, wait = 0; step < band.steps(); ++step) {
      const std::size_t first = band.first_lane(step);
      const std::size_t end = band.end_lane(step);
      for (std::size_t y = first + turn % kLaneSpacing; wait == 0 && y < end && size < all.size();
           y += kLaneSpacing) {
        if (!video::has_all_taps(band, step - 2 * y, y)) continue;
        const T* sample = wave + shape.wave_start(b) + step * video::kBandRows + y;
        const auto at = [&](video::Tap tap) -> T {
          return sample[(tap.x + 2 * tap.y) * int{video::kBandRows} + tap.y] >> shift;
        };
        const auto guess = [&](video::Predictor predictor) {
          return video::predict<T>(predictor, at({-1, 0}), at({0, -1}), at({-1, -1}),
                                   video::kMiddle<T> >> shift);
        };
        const T median = guess(video::Predictor::median);
        Observation& seen = all[size];
        for (std::size_t i = 0; i < video::kTaps.size(); ++i)
          seen.terms[i] = static_cast<std::int16_t>(at(video::kTaps[i]) - median);
        seen.terms.back() =
            source == nullptr
                ? 0
                : static_cast<std::int16_t>(video::unzigzag<std::uint16_t>(source[origin + y - first]));
        seen.from_median = static_cast<std::int16_t>(at({0, 0}) - median);
        seen.from_rival = std::int16_t{static_cast<Signed>(at({0, 0}) - guess(rival))};
        size +=
            std::accumulate(seen.terms.begin(), seen.terms.end(), int{seen.from_rival}, std::bit_or()) != 0
                ? 1
                : 0;
      }
      turn += wait == 0 ? kLaneTurn : 0;
      wait = wait == 0 ? every - 1 : wait - 1;
      origin += end - first;
    }
  }
  return all.first(size);
}

/// Holds the upper triangle of the normal equations: the sums of the products of the terms, with each other
/// and then with the distance from the median.
using Products = std::array<std::array<std::int64_t, kWeights + 1>, kWeights>;
/// Each observation is scaled to have this size. A larger unit would round less, and clamp more.
constexpr std::int32_t kUnit = 512;

/// A bit saved in a flat area is worth as much as one saved on an edge, so each observation is scaled in
/// inverse proportion to its size. The sums are whole numbers, and so are the same in any order and on every
/// CPU.
Products products_of(std::span<const Observation> observations) {
  // The sum of kChunk products of values up to kLargest fits in 32 bits.
  constexpr std::size_t kChunk = 128;
  constexpr std::int64_t kLargest = 4000;
  Products sums{};
  for (std::size_t first = 0; first < observations.size(); first += kChunk) {
    std::array<std::array<std::int16_t, kChunk>, kWeights + 1> columns{};
    for (std::size_t k = 0; k < std::min(kChunk, observations.size() - first); ++k) {
      const Observation& seen = observations[first + k];
      const video::Terms& terms = seen.terms;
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

/// Solves the normal equations by Gauss-Jordan elimination. They are positive definite, so it needs no
/// pivoting.
std::array<double, kWeights> least_squares(const Products& sums) {
  // Ridge regression gives a flat picture a solution too. A larger ridge would shrink good weights.
  constexpr double kRelativeRidge = 1.0 / 4096;
  constexpr double kLeastRidge = 0.01;
  std::array<std::array<double, kWeights + 1>, kWeights> equations{};
  for (std::size_t i = 0; i < kWeights; ++i) {
    for (std::size_t j = 0; j <= kWeights; ++j)
      equations[i][j] = static_cast<double>(sums[std::min(i, j)][std::max(i, j)]) / (kUnit * kUnit);
    equations[i][i] += equations[i][i] * kRelativeRidge + kLeastRidge;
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
std::optional<video::Fit> fit_predictor(const T* wave, StripShape shape, unsigned shift, const T* source,
                                        video::Predictor rival, Scratch& scratch) {
  Scratch::Scope scope(scratch);
  const std::span<const Observation> observations = observe(wave, shape, shift, source, rival, scope);
  if (observations.size() < kLeastObservations) return std::nullopt;

  video::Fit fit;
  const std::array<double, kWeights> weights = least_squares(products_of(observations));
  for (std::size_t i = 0; i < kWeights; ++i) {
    if (!std::isfinite(weights[i])) return std::nullopt;
    fit.weights[i] = static_cast<std::int8_t>(
        std::lround(std::clamp(weights[i] * (1 << video::Fit::kWeightBits), -127.0, 127.0)));
  }
  Cost rival_cost = 0;
  for (const Observation& seen : observations) rival_cost += log2_cost(1 + std::abs(seen.from_rival));
  const Cost typical_bits = rival_cost / observations.size() / kBit;
  if (sizeof(T) == 2)
    fit.coarseness =
        std::clamp<Cost>(typical_bits, kCoarsenedBits, kCoarsenedBits + video::Fit::kWeightBits) -
        kCoarsenedBits;

  // The fit is judged on the samples that it was made from, which flatters it by about a bit for each weight.
  Cost cost = kWeights * kBit;
  for (const Observation& seen : observations)
    cost += log2_cost(1 + std::abs(seen.from_median - video::correction(fit, seen.terms)));
  return cost < rival_cost - kLeastGain.of(rival_cost) ? std::optional(fit) : std::nullopt;
}

template std::optional<video::Fit> fit_predictor(const std::uint8_t*, StripShape, unsigned,
                                                 const std::uint8_t*, video::Predictor, Scratch&);
template std::optional<video::Fit> fit_predictor(const std::uint16_t*, StripShape, unsigned,
                                                 const std::uint16_t*, video::Predictor, Scratch&);

}  // namespace hutugo
