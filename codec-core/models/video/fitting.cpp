#include "models/video/fitting.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include "coders/cost.hpp"
#include "models/video/kernels/observations.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

using video::kObservedAtOnce;
using video::Observations;
using video::Products;

constexpr std::size_t kWeights = video::Terms().size();

/// The fit sees about one sample in this many, but within these bounds. More observations give better
/// weights, and their time soon exceeds that of the prediction itself.
constexpr std::size_t kObserveOneIn = 96;
constexpr std::size_t kLeastWanted = 2 * kObservedAtOnce;
constexpr std::size_t kMostWanted = 4 * kObservedAtOnce;
/// With fewer observations than this, the weights would mostly fit noise.
constexpr std::size_t kLeastObservations = 8 * kWeights;

/// Samples are observed in *spots*: this many adjacent lanes of one step, which one load can fetch.
constexpr std::size_t kSpotLanes = 8;
/// Each spot starts this many rows below the one before, wrapping round, so that every row has its turn.
constexpr std::size_t kRowTurn = 23;

/// The fitted predictor is slower to decode than a simple one, so it must save this share of the cost.
constexpr Share kLeastGain{1, 64};

/// Least squares favours large errors, where the size of a code does not. So the fit is made in rounds, each
/// of which gives more weight to the samples that the round before predicted well. The first has only the
/// median's errors to go by, and trusting those would pull the fit towards the median.
constexpr std::array<video::Sizing, 3> kRounds = {
    {{.least = 32, .error_weight = 2}, {.least = 4, .error_weight = 8}, {.least = 4, .error_weight = 8}}};
/// A round that saves less than this share of the cost is the last. The first is compared with the rival, and
/// is the last only if it costs kHopeless more.
constexpr Share kLeastGainFromRound{1, 64};
constexpr Share kHopeless{1, 16};

/// Deep samples' terms are coarsened until a typical residual has this many bits, so that the sums seldom
/// wrap.
constexpr Cost kCoarsenedBits = 2;

/// Calls `visit(x, y)` with the top sample of up to `wanted` spots, spread across the band. All their samples
/// have all their taps.
template <class Visit>
void for_each_spot(video::Band band, std::size_t wanted, Visit visit) {
  constexpr std::size_t kFirstRow = 2;
  constexpr std::size_t kFirstColumn = 2 + 2 * (kSpotLanes - 1);
  if (band.rows < kFirstRow + kSpotLanes || band.width < kFirstColumn + 2) return;
  const std::size_t rows = band.rows - kFirstRow - kSpotLanes + 1;
  const std::size_t columns = band.width - kFirstColumn - 1;
  const std::size_t spots = std::min(wanted, columns * ceil_div(rows, kSpotLanes));
  if (spots == 0) return;
  constexpr unsigned kFractionBits = 16;
  const std::size_t spacing = (columns << kFractionBits) / spots;
  const std::size_t turn = kRowTurn % rows == 0 ? 1 % rows : kRowTurn % rows;
  for (std::size_t i = 0, row = 0; i < spots; ++i) {
    visit(kFirstColumn + (i * spacing >> kFractionBits), kFirstRow + row);
    row += row + turn < rows ? turn : turn - rows;
  }
}

/// Copies the neighbourhoods of some of a strip's samples, and works out their terms.
template <class T>
std::span<Observations> observe(const T* wave, StripShape shape, unsigned shift, const T* source,
                                video::Predictor rival, Scratch::Scope& scope) {
  const std::size_t wanted =
      std::clamp(round_up(shape.samples() / kObserveOneIn, kObservedAtOnce), kLeastWanted, kMostWanted);
  const std::span<Observations> all = scope.take<Observations>(wanted / kObservedAtOnce);
  video::Neighbourhoods<T> seen{};
  std::size_t sets = 0;
  std::size_t lane = 0;
  const auto finish_set = [&] {
    simd::kernels<video::ObservationKernels<T>>().find_terms(seen, lane, shift, rival, all[sets++]);
    lane = 0;
  };
  for (std::size_t b = 0; b < shape.bands(); ++b) {
    const video::Band band{shape.width, shape.band(b).rows, 2};
    const T* band_wave = wave + shape.wave_start(b);
    for_each_spot(band, wanted / kSpotLanes * band.rows / shape.rows, [&](std::size_t x, std::size_t y) {
      const auto copy = [&](const T* from, auto& to) {
        std::memcpy(&to[lane], from, kSpotLanes * sizeof(T));
      };
      copy(band_wave + band.place(x, y), seen.samples);
      for (std::size_t i = 0; i < video::kTaps.size(); ++i)
        copy(band_wave + band.place(x + video::kTaps[i].x, y + video::kTaps[i].y), seen.taps[i]);
      if (source != nullptr) copy(source + shape.symbol_start(b) + band.symbol_place(x, y), seen.source);
      lane += kSpotLanes;
      if (lane == kObservedAtOnce) finish_set();
    });
  }
  if (lane != 0) finish_set();
  return all.first(sets);
}

/// Solves the normal equations by Gaussian elimination, and returns false if that fails. They are positive
/// definite, so it needs no pivoting.
bool solve_for_weights(const Products& sums, video::Fit& fit) {
  // Ridge regression gives a flat picture a solution too. A larger ridge would shrink good weights.
  constexpr double kRelativeRidge = 1.0 / 4096;
  constexpr double kLeastRidge = 0.01;
  std::array<std::array<double, kWeights + 1>, kWeights> equations{};
  for (std::size_t i = 0; i < kWeights; ++i) {
    for (std::size_t j = 0; j <= kWeights; ++j)
      equations[i][j] = static_cast<double>(sums[std::min(i, j)][std::max(i, j)]) /
                        (video::kObservationUnit * video::kObservationUnit);
    equations[i][i] += equations[i][i] * kRelativeRidge + kLeastRidge;
  }
  for (std::size_t pivot = 0; pivot < kWeights; ++pivot) {
    for (std::size_t i = pivot + 1; i < kWeights; ++i) {
      const double factor = equations[pivot][i] / equations[pivot][pivot];
      for (std::size_t j = i; j <= kWeights; ++j) equations[i][j] -= factor * equations[pivot][j];
    }
  }
  constexpr double kOne = 1 << video::Fit::kWeightBits;
  // Each weight is rounded as soon as it is known, so that those still to be found make up for the error.
  for (std::size_t i = kWeights; i-- > 0;) {
    double rest = equations[i][kWeights] * kOne;
    for (std::size_t j = i + 1; j < kWeights; ++j) rest -= equations[i][j] * fit.weights[j];
    const double weight = rest / equations[i][i];
    if (!std::isfinite(weight)) return false;
    fit.weights[i] = static_cast<std::int8_t>(std::lround(std::clamp(weight, -127.0, 127.0)));
  }
  return true;
}

}  // namespace

template <class T>
std::optional<video::Fit> fit_predictor(const T* wave, StripShape shape, unsigned shift, const T* source,
                                        video::Predictor rival, Scratch& scratch) {
  Scratch::Scope scope(scratch);
  const auto& kernels = simd::kernels<video::ObservationKernels<T>>();
  const std::span<Observations> observations = observe(wave, shape, shift, source, rival, scope);
  std::size_t informative = 0;
  Cost rival_cost = 0;
  for (const Observations& set : observations) {
    informative += set.informative;
    rival_cost += set.rival_cost;
  }
  if (informative < kLeastObservations) return std::nullopt;

  video::Fit fit;
  const Cost typical_bits = rival_cost / informative / kBit;
  if (sizeof(T) == 2)
    fit.coarseness =
        std::clamp<Cost>(typical_bits, kCoarsenedBits, kCoarsenedBits + video::Fit::kWeightBits) -
        kCoarsenedBits;

  std::optional<video::Fit> best;
  Cost best_cost = rival_cost - kLeastGain.of(rival_cost);
  Cost to_go_on = rival_cost + kHopeless.of(rival_cost);
  for (const video::Sizing sizing : kRounds) {
    Products products{};
    for (const Observations& set : observations) kernels.add_products(set, sizing, products);
    if (!solve_for_weights(products, fit)) break;
    // A fit is judged on the samples that it was made from, which flatters it by about a bit for each weight.
    Cost cost = kWeights * kBit;
    for (Observations& set : observations) cost += kernels.try_fit(fit, set);
    if (cost < best_cost) {
      best = fit;
      best_cost = cost;
    }
    if (cost >= to_go_on) break;
    to_go_on = cost - kLeastGainFromRound.of(cost);
  }
  return best;
}

template std::optional<video::Fit> fit_predictor(const std::uint8_t*, StripShape, unsigned,
                                                 const std::uint8_t*, video::Predictor, Scratch&);
template std::optional<video::Fit> fit_predictor(const std::uint16_t*, StripShape, unsigned,
                                                 const std::uint16_t*, video::Predictor, Scratch&);

}  // namespace hutugo
