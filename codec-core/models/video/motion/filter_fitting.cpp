// Fitting is Lloyd's algorithm. The regions are first shared out among the filters by their places. Then each
// filter is fitted to its regions, and each region takes the filter that suits it best.

#include "models/video/motion/filter_fitting.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdlib>

#include "models/video/motion/kernels/spots.hpp"
#include "simd/level.hpp"

namespace hutugo::motion {
namespace {

using std::size_t;
using video::Filter;
using video::kBandRows;
using video::kRegionLanes;
using video::Spot;
namespace term = video::term;

struct Care {
  /// More spots give better filters, but the time to fit them soon exceeds that of the prediction itself.
  size_t least_spots;
  size_t most_spots;
  size_t most_in_a_region;
  /// Each filter takes time to try on every region. Small regions also pay more to name theirs.
  size_t most_filters;
  /// The filters are fitted, and the regions choose, this many times.
  size_t rounds;
};
constexpr Care kUsualCare{
    .least_spots = 128, .most_spots = 640, .most_in_a_region = 8, .most_filters = 4, .rounds = 2};
constexpr Care kThoroughCare{
    .least_spots = 3000, .most_spots = 3000, .most_in_a_region = 16, .most_filters = 3, .rounds = 4};

/// A strip has one spot for this many samples, within the bounds of its Care.
constexpr size_t kSamplesForASpot = 192;
/// With fewer spots than this in each region, its choice of filter would be mostly chance.
constexpr size_t kLeastInARegion = 3;
/// A smaller strip cannot pay for a filter's weights.
constexpr size_t kLeastSamples = 1024;
/// Each filter needs this many samples to pay for its weights.
constexpr size_t kSamplesForAFilter = 4000;
/// Deep samples' terms are coarsened until a typical difference from the reference has this many bits.
constexpr size_t kCoarsenedBits = 3;

/// These are simple predictors that a strip without filters could use: the reference alone, the left
/// neighbour and the average of two neighbours after taking off the reference, and that average before.
constexpr std::array<Filter, 4> kRivals = {{
    {},
    {64, 0, 0, 0, 0, 0, -64},
    {32, 32, 0, 0, 0, 0, -32, -32},
    {32, 32},
}};

/// The spots of a strip, region by region.
struct Sample {
  std::span<Spot> spots;
  /// Each region's spots start here. One more entry ends the last.
  std::span<std::uint32_t> starts;

  [[nodiscard]] size_t regions() const { return starts.size() - 1; }
  [[nodiscard]] std::span<Spot> of(size_t region) const {
    return spots.subspan(starts[region], starts[region + 1] - starts[region]);
  }
};

template <class T>
unsigned coarseness_for(const FilterWaves<T>& waves) {
  if constexpr (sizeof(T) == 1) return 0;
  constexpr size_t kLookedAt = 64;
  size_t widths = 0;
  size_t count = 0;
  for (size_t i = 0; i < kLookedAt; ++i) {
    const size_t y = i * 37 % waves.shape.rows;
    const size_t band = y / kBandRows;
    const size_t place =
        waves.start(band) + waves.shape.band(band).place(i * waves.shape.width / kLookedAt, y % kBandRows);
    const int difference = static_cast<std::int16_t>(waves.own[place] - waves.reference[place]);
    widths += std::bit_width(static_cast<unsigned>(std::abs(difference)));
    count += difference != 0 ? 1 : 0;
  }
  return std::max<size_t>(widths / std::max<size_t>(count, 1), kCoarsenedBits) - kCoarsenedBits;
}

template <class T>
Sample observe(const FilterWaves<T>& waves, const FilterSet& set, size_t in_a_region, Scratch::Scope& scope) {
  const auto kernel = simd::kernels<video::ObserveKernels<T>>().observe;
  const unsigned coarseness = coarseness_for(waves);
  const std::span<Spot> spots = scope.take<Spot>(set.regions.size() * in_a_region);
  const std::span<std::uint32_t> starts = scope.take<std::uint32_t>(set.regions.size() + 1);
  const size_t length = size_t{1} << set.step_bits;
  const size_t spacing = length / in_a_region;
  std::uint32_t count = 0;
  size_t region = 0;
  for (size_t b = 0; b < waves.shape.bands(); ++b) {
    const video::FilterInputs<T> inputs = waves.inputs(b);
    const video::Band band = inputs.band;
    for (size_t first_step = 0; first_step < band.steps(); first_step += length) {
      for (size_t lane = 0; lane < band.rows; lane += kRegionLanes) {
        starts[region++] = count;
        for (size_t i = 0; i < in_a_region; ++i) {
          // Steps that are odd and even in turn avoid the grid of an earlier, lossy codec.
          const size_t step = first_step + i * spacing + (i + region) % std::min<size_t>(spacing, 8);
          if (step >= band.steps()) break;
          const size_t first = std::max({band.first_lane(step), lane, size_t{2}});
          const size_t end = std::min({band.end_lane(step), lane + kRegionLanes, band.rows - 1});
          if (first >= end) continue;
          kernel(waves.own + waves.start(b), inputs, {step * kBandRows + lane, first - lane, end - lane},
                 coarseness, spots[count++]);
        }
      }
    }
  }
  starts[region] = count;
  return {spots.first(count), starts};
}

/// Solves the normal equations by Gaussian elimination. They are positive definite, so it needs no pivoting.
/// Each weight is rounded before the earlier ones are found, so that those can make up for its error.
Filter least_squares(const video::TermProducts& sums, size_t terms) {
  // Ridge regression gives a flat picture a solution too. A larger ridge would shrink good weights.
  constexpr double kRelativeRidge = 1.0 / 8192;
  constexpr double kLeastRidge = 256;
  constexpr double kOne = 1 << video::kFilterBits;
  std::array<std::array<double, term::kCount + 1>, term::kCount> equations{};
  for (size_t i = 0; i < terms; ++i) {
    for (size_t j = i; j <= Spot::kTarget; ++j) equations[i][j] = static_cast<double>(sums[i][j]);
    equations[i][i] += equations[i][i] * kRelativeRidge + kLeastRidge;
  }
  for (size_t pivot = 0; pivot < terms; ++pivot) {
    const double inverse = 1 / equations[pivot][pivot];
    for (size_t i = pivot + 1; i < terms; ++i) {
      const double factor = equations[pivot][i] * inverse;
      for (size_t j = i; j <= Spot::kTarget; ++j) equations[i][j] -= factor * equations[pivot][j];
    }
  }
  Filter filter{};
  for (size_t i = terms; i-- > 0;) {
    double left = equations[i][Spot::kTarget] * kOne;
    for (size_t j = i + 1; j < terms; ++j) left -= equations[i][j] * filter[j];
    filter[i] = static_cast<std::int8_t>(std::lround(std::clamp(left / equations[i][i], -128.0, 127.0)));
  }
  return filter;
}

Filter fit_to_regions(const Sample& sample, std::span<const std::uint8_t> regions, size_t filter,
                      size_t terms) {
  const auto kernel = simd::kernels<video::SpotKernels>().add_products;
  video::TermProducts sums{};
  std::array<const Spot*, video::kSpotsAtOnce> batch{};
  size_t count = 0;
  for (size_t region = 0; region < regions.size(); ++region) {
    if (regions[region] != filter) continue;
    for (const Spot& spot : sample.of(region)) {
      batch[count++] = &spot;
      if (count < batch.size()) continue;
      kernel(batch, terms, sums);
      count = 0;
    }
  }
  if (count != 0) kernel(std::span(batch).first(count), terms, sums);
  return least_squares(sums, terms);
}

/// Gives each region its best filter, and returns the cost. A tie keeps the choice of the region before.
std::uint64_t choose_filters(const Sample& sample, size_t terms, FilterSet& set) {
  const auto kernel = simd::kernels<video::SpotKernels>().weigh;
  std::uint64_t total = 0;
  std::uint8_t best = 0;
  for (size_t region = 0; region < sample.regions(); ++region) {
    std::array<std::uint32_t, FilterSet::kMostFilters> costs;
    kernel(sample.of(region), std::span(set.filters).first(set.count), terms, costs.data());
    for (size_t f = 0; f < set.count; ++f) best = costs[f] < costs[best] ? f : best;
    set.regions[region] = best;
    total += costs[best];
  }
  return total;
}

void weigh_rivals(std::span<const Spot> spots, FittedFilters& fitted) {
  constexpr size_t kAtOnce = 16;
  const auto& kernels = simd::kernels<video::SpotKernels>();
  std::array<std::uint64_t, kRivals.size() + 1> totals{};
  for (size_t first = 0; first < spots.size(); first += kAtOnce) {
    const std::span<const Spot> some = spots.subspan(first, std::min(kAtOnce, spots.size() - first));
    std::array<std::uint32_t, totals.size()> costs{};
    kernels.weigh(some, kRivals, term::kSource, costs.data());
    costs.back() = kernels.weigh_median(some);
    for (size_t i = 0; i < totals.size(); ++i) totals[i] += costs[i];
  }
  const size_t best = std::min_element(totals.begin(), totals.end()) - totals.begin();
  fitted.rival_cost = totals[best];
  fitted.rival_is_spatial = best >= kRivals.size() - 1;
}

}  // namespace

template <class T>
FittedFilters fit_filters(const FilterWaves<T>& waves, size_t unpacked_samples, bool thorough,
                          Scratch& scratch, Scratch::Scope& scope) {
  const StripShape shape = waves.shape;
  FittedFilters fitted;
  if (shape.samples() < kLeastSamples) return fitted;
  FilterSet& set = fitted.set;
  // A strip that has sources is of colour or alpha, where better filters gain little.
  const Care& care = thorough && waves.source_count == 0 ? kThoroughCare : kUsualCare;
  const size_t wanted =
      std::clamp<size_t>(unpacked_samples / kSamplesForASpot, care.least_spots, care.most_spots);
  set.step_bits = FilterSet::kLeastStepBits;
  while (set.step_bits < FilterSet::kMostStepBits && set.regions_in(shape) * kLeastInARegion > wanted)
    ++set.step_bits;
  set.regions = scope.take(set.regions_in(shape));
  set.count = std::clamp<size_t>(shape.samples() / kSamplesForAFilter, 1, care.most_filters);

  Scratch::Scope scope_of_sample(scratch);
  const Sample sample = observe(
      waves, set, std::clamp<size_t>(wanted / set.regions.size(), 1, care.most_in_a_region), scope_of_sample);
  const size_t terms = term::kSource + waves.source_count;
  for (size_t region = 0; region < sample.regions(); ++region)
    set.regions[region] = region * set.count / sample.regions();
  for (size_t round = 0; round < care.rounds; ++round) {
    for (size_t region = 0; region < sample.regions() && round != 0; ++region)
      simd::kernels<video::SpotKernels>().resize(sample.of(region), set.filters[set.regions[region]], terms);
    for (size_t f = 0; f < set.count; ++f) set.filters[f] = fit_to_regions(sample, set.regions, f, terms);
    fitted.cost = choose_filters(sample, terms, set);
  }
  weigh_rivals(sample.spots, fitted);
  return fitted;
}

template FittedFilters fit_filters(const FilterWaves<std::uint8_t>&, size_t, bool, Scratch&, Scratch::Scope&);
template FittedFilters fit_filters(const FilterWaves<std::uint16_t>&, size_t, bool, Scratch&,
                                   Scratch::Scope&);

}  // namespace hutugo::motion
