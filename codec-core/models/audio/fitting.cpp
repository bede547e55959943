#include "models/audio/fitting.hpp"

#include <bit>
#include <cmath>

namespace hutugo::audio {
namespace {

using simd::kRow;
using simd::kRun;
using simd::LaneFloats;

/// Decoders take up to simd::kMaxOrder, which gains under 0.3% on music for twice the work.
constexpr std::size_t kFittedOrder = 16;
/// The squared correlation below which two channels are left alone.
constexpr double kLeastCoherence = 0.05;
/// Past this ratio of levels, the quieter channel is simply predicted from the louder.
constexpr double kSteepestSlope = 3;

float total_of(const simd::RowSums& sums) {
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

/// Schur's recursion, in every lane. errors[m] is the energy that order m leaves.
void solve(const simd::Correlations& lags, std::size_t order, simd::Reflections& reflections,
           simd::Correlations& errors) {
  simd::Correlations forward = lags;
  simd::Correlations backward = lags;
  // A little white noise keeps rounding errors from making the matrix indefinite.
  for (float& energy : backward[0]) energy = energy * (1 + 2e-6F) + 1;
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

/// The reverse of reflection_of.
std::int8_t quantised_reflection(float reflection, std::size_t index) {
  const int steps = reflection_steps(index);
  const int code = std::min(steps - 1, nearest((1 - std::sqrt(1 - std::abs(reflection))) * steps));
  return reflection < 0 ? -code : code;
}

}  // namespace

void fit_weights(const std::int32_t* before, const std::int32_t* samples, std::size_t count,
                 Segment& segment) {
  std::array<simd::RowSums, 3> sums;
  simd::kernels<simd::AudioSegmentKernels>().covary(before, samples, count, sums);
  const double aa = total_of(sums[0]);
  const double ab = total_of(sums[1]);
  const double bb = total_of(sums[2]);
  if (ab * ab <= kLeastCoherence * aa * bb) return;
  constexpr double kUnit = 1 << simd::kWeightBits;
  // The two steps turn the pair onto its principal axes. For a centred source, that is mid and side.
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
  std::array<simd::RowSums, simd::kMaxDifferences + 1> sums;
  simd::kernels<simd::AudioSegmentKernels>().measure_differences(samples, count, sums);
  std::array<float, simd::kMaxDifferences + 1> totals;
  std::transform(sums.begin(), sums.end(), totals.begin(), total_of);
  const unsigned best = std::min_element(totals.begin(), totals.end()) - totals.begin();
  segment.differences = best;
  if (!linear || count < kRun) return;
  // Linear prediction would have to undo needless differences. It takes one, and then only those that bring a
  // steep spectrum within the reach of its rounded coefficients.
  constexpr float kReach = 32;
  segment.differences = std::min(best, 1U);
  while (totals[segment.differences] > kReach * totals[best]) ++segment.differences;
  segment.order = 1;
}

void fit_linear_predictors(const LaneGroup& group, const SlicePlan& plan, float* work) {
  LaneFloats lengths;
  lengths.fill(1);
  for (std::size_t lane = 0; lane < group.rows.lanes; ++lane)
    lengths[lane] = static_cast<float>(plan.length_of(group.segments[lane]));
  simd::Correlations lags{};
  simd::kernels<simd::AudioLaneKernels>().autocorrelate(group.rows, lengths, kFittedOrder, work, lags);
  simd::Reflections reflections;
  simd::Correlations errors;
  solve(lags, kFittedOrder, reflections, errors);

  for (std::size_t lane = 0; lane < group.rows.lanes; ++lane) {
    // n samples take n/2 log2(error) bits, so a coefficient must shrink the error by this factor.
    const float price = 1 + 8.0F / lengths[lane];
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
  std::array<simd::RowSums, simd::kCrossTaps + 2> sums;
  simd::kernels<simd::AudioSegmentKernels>().cross_correlate(residuals, before, count, sums);
  const double own = total_of(sums[simd::kCrossTaps]);
  const double other = total_of(sums[simd::kCrossTaps + 1]);
  // The filter's sum would wrap on residuals much above 2^22.
  if (other == 0 || other > 0x1p42 * static_cast<double>(count)) return;
  // Residuals are nearly white, so each tap can be fitted alone.
  constexpr double kUnit = 1 << simd::kCrossBits;
  simd::CrossTaps taps;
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
  std::array<std::uint64_t, kMaxRuns> sums;
  simd::kernels<simd::AudioSegmentKernels>().sum_runs(residuals, count, sums.data());
  const std::size_t runs = ceil_div(count, kRun);
  if (count % kRun != 0) sums[runs - 1] = sums[runs - 1] * kRun / (count % kRun);
  for (std::size_t run = 0; run < runs; ++run) {
    // Quotients average 1.6 to 3.2. A run's add up to less than 256, so each fits a byte with no escape.
    const std::uint64_t sum = sums[run];
    const unsigned bits = std::bit_width((sum + sum / 4) >> 7 | 1) - 1;
    segment.scales[run] = sum == 0     ? simd::kZeroScale
                          : sum < kRun ? simd::kQuietScale
                                       : std::min(simd::kMaxScale, simd::kPlainScale + bits);
  }
}

}  // namespace hutugo::audio
