#include "models/audio/fitting.hpp"

#include <bit>
#include <cmath>

namespace hutugo::audio {
namespace {

using simd::kRow;
using simd::kRun;
using simd::LaneFloats;

float total_of(const simd::RowSums& sums) {
  std::array<float, 4> parts{};
  for (std::size_t place = 0; place < kRow; place += parts.size()) {
    for (std::size_t i = 0; i < parts.size(); ++i) parts[i] += sums[place + i];
  }
  return (parts[0] + parts[2]) + (parts[1] + parts[3]);
}

int nearest(double value) { return static_cast<int>(value < 0 ? value - 0.5 : value + 0.5); }

std::int8_t quantised_weight(double weight) {
  return nearest(std::clamp<double>(weight * (1 << simd::kWeightBits), -kMaxWeight, kMaxWeight));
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
  const int code =
      std::min(steps - 1, static_cast<int>((1 - std::sqrt(1 - std::abs(reflection))) * steps + 0.5F));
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
  if (ab * ab <= 0.02 * aa * bb) return;
  // The two steps turn the pair onto its principal axes. For a centred source, that is mid and side.
  const double slope = 2 * ab / (aa - bb + std::sqrt((aa - bb) * (aa - bb) + 4 * ab * ab));
  if (std::abs(slope) > 3.0) {
    segment.update = quantised_weight(-ab / bb);
    return;
  }
  segment.weight = quantised_weight(slope);
  const bool is_copy = bb - 2 * slope * ab + slope * slope * aa < 1;
  segment.update = is_copy ? 0 : quantised_weight(slope / (1 + slope * slope));
}

unsigned fit_differences(const std::int32_t* samples, std::size_t count) {
  if (count < 2 * kRow) return 1;
  std::array<simd::RowSums, simd::kMaxDifferences + 1> sums;
  simd::kernels<simd::AudioSegmentKernels>().measure_differences(samples, count, sums);
  std::array<float, simd::kMaxDifferences + 1> totals;
  std::transform(sums.begin(), sums.end(), totals.begin(), total_of);
  return std::min_element(totals.begin(), totals.end()) - totals.begin();
}

void fit_linear_predictors(const LaneGroup& group, const SlicePlan& plan, float* work) {
  const std::size_t most = 16;
  LaneFloats lengths;
  lengths.fill(1);
  for (std::size_t lane = 0; lane < group.rows.lanes; ++lane)
    lengths[lane] = static_cast<float>(plan.length_of(group.segments[lane]));
  simd::Correlations lags{};
  simd::kernels<simd::AudioLaneKernels>().autocorrelate(group.rows, lengths, most, work, lags);
  simd::Reflections reflections;
  simd::Correlations errors;
  solve(lags, most, reflections, errors);

  for (std::size_t lane = 0; lane < group.rows.lanes; ++lane) {
    // n samples take n/2 log2(error) bits, so a coefficient must shrink the error by this factor.
    const float price = 1 + 6.0F / lengths[lane];
    Segment& segment = plan.segments[group.segments[lane]];
    std::size_t best = 0;
    float least = errors[0][lane];
    float factor = 1;
    for (std::size_t order = 1; order <= most; ++order) {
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

void fit_scales(const std::int32_t* residuals, std::size_t count, Segment& segment) {
  std::array<std::uint64_t, kMaxRuns> sums;
  simd::kernels<simd::AudioSegmentKernels>().sum_runs(residuals, count, sums.data());
  const std::size_t runs = ceil_div(count, kRun);
  if (count % kRun != 0) sums[runs - 1] = sums[runs - 1] * kRun / (count % kRun);
  for (std::size_t run = 0; run < runs; ++run) {
    // A run's quotients add up to less than 256, so each fits a byte and there is no escape.
    const std::uint64_t sum = sums[run];
    const unsigned bits = std::bit_width((sum * 16 >> 12) * 2 + 1) - 1;
    segment.scales[run] = sum == 0    ? simd::kZeroScale
                          : sum < 64U ? simd::kQuietScale
                                      : std::min(simd::kMaxScale, simd::kPlainScale + bits);
  }
}

}  // namespace hutugo::audio
