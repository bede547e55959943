#include <algorithm>
#include <cmath>

#include "models/audio/kernels/linear_prediction.hpp"

namespace hutugo::audio {
namespace {

void to_lanes(const LanePointers& segments, const LaneRows& rows) {
  for (std::size_t lane = 0; lane < rows.lanes; ++lane) {
    for (std::size_t time = 0; time < rows.count; ++time)
      rows.rows[time * kRow + lane] = segments[lane][time];
  }
}

void from_lanes(const LaneRows& rows, const LanePointers& segments) {
  for (std::size_t time = 0; time < rows.count; ++time) {
    for (std::size_t lane = 0; lane < rows.lanes; ++lane)
      segments[lane][time] = rows.rows[time * kRow + lane];
  }
}

void autocorrelate(const LaneRows& rows, const LaneFloats& lengths, std::size_t order, float* work,
                   Correlations& lags) {
  for (std::size_t lane = 0; lane < rows.lanes; ++lane) {
    const float slope = 1 / (kTaper * lengths[lane]);
    for (std::size_t time = 0; time < rows.count; ++time) {
      const auto position = static_cast<float>(time);
      const float rise = std::clamp(std::min(position, lengths[lane] - position) * slope, 0.0F, 1.0F);
      work[time] = static_cast<float>(rows.rows[time * kRow + lane]) * (rise * rise * (3 - (rise + rise)));
    }
    for (std::size_t lag = 0; lag <= order; ++lag) {
      float sum = 0;
      for (std::size_t time = lag; time < rows.count; ++time)
        sum = std::fma(work[time], work[time - lag], sum);
      lags[lag][lane] = sum;
    }
  }
}

template <bool kSynthesis>
void filter(const LaneRows& rows, const Reflections& reflections, std::size_t order) {
  for (std::size_t lane = 0; lane < rows.lanes; ++lane) {
    std::array<float, kMaxOrder> taps{};
    std::array<float, kMaxOrder> history{};  // the latest first
    for (std::size_t time = 0; time < rows.count; ++time) {
      float sum = 0;
      for (std::size_t tap = std::min(time, order); tap-- > 0;) sum = std::fma(taps[tap], history[tap], sum);
      const auto prediction =
          static_cast<std::int32_t>(std::nearbyint(std::clamp(sum, -0x1p31F, kLargestPrediction)));
      std::int32_t& value = rows.rows[time * kRow + lane];
      const std::int32_t sample = kSynthesis ? wrapping_add(value, prediction) : value;
      value = kSynthesis ? sample : wrapping_sub(sample, prediction);
      std::shift_right(history.begin(), history.begin() + order, 1);
      history[0] = static_cast<float>(sample);
      // This is the step-up of the Levinson-Durbin recursion, which adds one tap to the filter.
      if (time < order) {
        const float reflection = reflections[time][lane];
        const std::array<float, kMaxOrder> lower = taps;
        for (std::size_t tap = 0; tap < time; ++tap)
          taps[tap] = std::fma(-reflection, lower[time - 1 - tap], lower[tap]);
        taps[time] = reflection;
      }
    }
  }
}

}  // namespace
}  // namespace hutugo::audio

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(audio::LinearPredictionKernels& table) {
  using namespace audio;
  table = {to_lanes, from_lanes, autocorrelate, filter<false>, filter<true>};
}
