#include "models/audio/fitting.hpp"

#include <bit>
#include <cmath>

namespace hutugo::audio {
namespace {

/// Decoders take up to kMaxOrder, which gains under 0.3% on music for twice the work.
constexpr std::size_t kFittedOrder = 16;
/// Two channels whose squared correlation is below this are left alone, because mixing them would save too
/// little.
constexpr double kLeastCoherence = 0.05;
/// Past this ratio of amplitudes, the quieter channel is simply predicted from the louder.
constexpr double kSteepestSlope = 3;

/// Adds in a fixed order, so that every CPU rounds alike.
float total_of(const RowSums& sums) {
  std::array<float, 4> parts{};
  for (std::size_t place = 0; place < kRow; place += parts.size()) {
    for (std::size_t i = 0; i < parts.size(); ++i) parts[i] += sums[place + i];
  }
  return (parts[0] + parts[2]) + (parts[1] + parts[3]);
}

int nearest(double value) { return static_cast<int>(value < 0 ? value - 0.5 : value + 0.5); }

std::int8_t quantised_weight(double steps) {
  return nearest(std::clamp<double>(steps, -kMaxWeight, kMaxWeight));
}

/// Finds the reflection coefficients by Schur's recursion, in every lane. errors[m] is the energy that order
/// m leaves.
void solve(const Correlations& lags, std::size_t order, Reflections& reflections, Correlations& errors) {
  Correlations forward = lags;
  Correlations backward = lags;
  // A little white noise keeps rounding errors from making the matrix indefinite.
  constexpr float kWhiteNoise = 2e-6F;
  for (float& energy : backward[0]) energy = energy * (1 + kWhiteNoise) + 1;
  errors[0] = backward[0];
  for (std::size_t stage = 0; stage < order; ++stage) {
    LaneFloats reflection;
    for (std::size_t lane = 0; lane < kRow; ++lane) {
      const float ratio = forward[stage + 1][lane] / backward[0][lane];
      reflection[lane] = std::abs(ratio) < 1 ? ratio : 0;
    }
    for (std::size_t i = 0; stage + i < order; ++i) {
      LaneFloats ahead = forward[stage + 1 + i];
      LaneFloats behind = backward[i];
      for (std::size_t lane = 0; lane < kRow; ++lane) {
        const float was_ahead = ahead[lane];
        ahead[lane] -= reflection[lane] * behind[lane];
        behind[lane] -= reflection[lane] * was_ahead;
      }
      forward[stage + 1 + i] = ahead;
      backward[i] = behind;
    }
    reflections[stage] = reflection;
    errors[stage + 1] = backward[0];
  }
}

/// Undoes reflection_of, to the nearest code.
std::int8_t quantised_reflection(float reflection, std::size_t index) {
  const int steps = reflection_steps(index);
  const int code = std::min(steps - 1, nearest((1 - std::sqrt(1 - std::abs(reflection))) * steps));
  return reflection < 0 ? -code : code;
}

}  // namespace

void fit_weights(const std::int32_t* before, const std::int32_t* samples, std::size_t count,
                 Segment& segment) {
  std::array<RowSums, 3> sums;
  simd::kernels<SegmentKernels>().covary(before, samples, count, sums);
  const double aa = total_of(sums[0]);
  const double ab = total_of(sums[1]);
  const double bb = total_of(sums[2]);
  if (ab * ab <= kLeastCoherence * aa * bb) return;
  constexpr double kUnit = 1 << kWeightBits;
  // The two lifting steps turn the pair onto its principal axes, as the Karhunen-Loeve transform does. For a
  // centred source, that gives mid and side.
  const double slope = 2 * ab / (aa - bb + std::sqrt((aa - bb) * (aa - bb) + 4 * ab * ab));
  if (std::abs(slope) > kSteepestSlope) {
    segment.update = quantised_weight(-ab / bb * kUnit);
    return;
  }
  segment.weight = quantised_weight(slope * kUnit);
  const bool is_copy = bb - 2 * slope * ab + slope * slope * aa < 1;
  segment.update = is_copy ? 0 : quantised_weight(slope / (1 + slope * slope) * kUnit);
}

void fit_differences(const std::int32_t* samples, std::size_t count, bool linear, Segment& segment) {
  segment.differences = 1;
  if (count < 2 * kRow) return;
  std::array<RowSums, kMaxDifferences + 1> sums;
  simd::kernels<SegmentKernels>().measure_differences(samples, count, sums);
  std::array<float, kMaxDifferences + 1> totals;
  std::transform(sums.begin(), sums.end(), totals.begin(), total_of);
  const unsigned best = std::min_element(totals.begin(), totals.end()) - totals.begin();
  segment.differences = best;
  if (!linear || count < kPartition) return;
  // Linear prediction would have to undo needless differences, so it starts from at most one. More are taken
  // only while the signal is this many times larger than the best order would leave it: rounded coefficients
  // cannot flatten so steep a spectrum.
  constexpr float kSteepestSpectrum = 32;
  segment.differences = std::min(best, 1U);
  while (totals[segment.differences] > kSteepestSpectrum * totals[best]) ++segment.differences;
  segment.order = 1;
}

void fit_linear_predictors(const LaneGroup& group, const SlicePlan& plan, float* work) {
  LaneFloats lengths;
  lengths.fill(1);
  for (std::size_t lane = 0; lane < group.rows.lanes; ++lane)
    lengths[lane] = static_cast<float>(plan.length_of(group.segments[lane]));
  Correlations lags{};
  simd::kernels<LinearPredictionKernels>().autocorrelate(group.rows, lengths, kFittedOrder, work, lags);
  Reflections reflections;
  Correlations errors;
  solve(lags, kFittedOrder, reflections, errors);

  for (std::size_t lane = 0; lane < group.rows.lanes; ++lane) {
    // A coefficient takes about 6 bits, and n samples take n/2 log2(error) bits. So to pay for itself, each
    // coefficient must shrink the error by a factor of about 1 + kCoefficientPrice / n.
    constexpr float kCoefficientPrice = 8;
    const float price = 1 + kCoefficientPrice / lengths[lane];
    Segment& segment = plan.segments[group.segments[lane]];
    std::size_t best = 0;
    float least = errors[0][lane];
    float factor = 1;
    for (std::size_t order = 1; order <= kFittedOrder; ++order) {
      factor *= price;
      const float cost = errors[order][lane] * factor;
      best = cost < least ? order : best;
      least = std::min(least, cost);
    }
    segment.order = best;
    for (std::size_t i = 0; i < best; ++i)
      segment.reflections[i] = quantised_reflection(reflections[i][lane], i);
  }
}

void fit_cross_taps(const std::int32_t* before, const std::int32_t* residuals, std::size_t count,
                    Segment& segment) {
  std::array<RowSums, kCrossTaps + 2> sums;
  simd::kernels<SegmentKernels>().cross_correlate(residuals, before, count, sums);
  const double own = total_of(sums[kCrossTaps]);
  const double other = total_of(sums[kCrossTaps + 1]);
  // The filter's sum would wrap on residuals much above 2^22.
  if (other == 0 || other > 0x1p42 * static_cast<double>(count)) return;
  // Residuals are nearly white, so each tap can be fitted alone.
  constexpr double kUnit = 1 << kCrossBits;
  CrossTaps taps;
  double saved = 0;
  for (std::size_t i = 0; i < taps.size(); ++i) {
    const double product = total_of(sums[i]);
    taps[i] = quantised_weight(product / other * kUnit);
    saved += taps[i] / kUnit * (2 * product - taps[i] / kUnit * other);
  }
  // The taps' bits, and what they seem to save by chance, are worth about this many samples' energy.
  constexpr double kPrice = 80;
  segment.crossed = saved * static_cast<double>(count) > kPrice * own;
  if (segment.crossed) segment.cross_taps = taps;
}

void fit_scales(const std::int32_t* residuals, std::size_t count, Segment& segment) {
  std::array<std::uint64_t, kMaxPartitions> sums;
  simd::kernels<PartitionKernels>().sum(residuals, count, sums.data());
  const std::size_t partitions = ceil_div(count, kPartition);
  if (count % kPartition != 0)
    sums[partitions - 1] = sums[partitions - 1] * kPartition / (count % kPartition);
  for (std::size_t partition = 0; partition < partitions; ++partition) {
    // Take off enough low bits to leave quotients that average 1.6 to 3.2. Fewer would give the coders more
    // work, and more would store bits that are not quite noise. A partition's quotients then add up to less
    // than 256, so each fits a byte. If they average less than 1 with no low bits, they are sparse.
    const std::uint64_t sum = sums[partition];
    const unsigned bits = std::bit_width((sum + sum / 4) >> 7 | 1) - 1;
    segment.scales[partition] = sum == 0           ? kZeroScale
                                : sum < kPartition ? kSparseScale
                                                   : std::min(kMaxScale, kDenseScale + bits);
  }
}

}  // namespace hutugo::audio
