#include "models/audio/conceal/continuation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <span>

#include "models/audio/conceal/kernels/continuing.hpp"
#include "simd/level.hpp"

namespace hutugo::audio {
namespace {

/// A longer filter continues more tones at once. It is slower, and likelier to swell.
constexpr std::size_t kContinuationOrder = 32;
/// A continuation has faded out after this many samples, which also bounds the time that a long one takes.
constexpr std::size_t kReach = 16384;
/// A continuation may be this many times as loud, or as steep, as the samples that it follows.
constexpr double kAllowance = 1.2;
/// Once the samples are below this share of the peak, the rest are taken to be zeros.
constexpr double kFaint = 1e-4;
/// Once the error is below this share of the energy, further coefficients would only fit rounding errors.
constexpr double kExactFit = 1e-16;

/// Fits reflection coefficients by Burg's method, whose filter is always stable. A taper keeps it from
/// shifting the pitch of tones.
std::vector<double> fit_reflections(const std::vector<double>& signal) {
  std::vector<double> forward = signal;
  std::vector<double> backward = signal;
  std::vector<double> reflections;
  const double floor = kExactFit * std::inner_product(signal.begin(), signal.end(), signal.begin(), 0.0);
  std::vector<double> taper(signal.size());
  const double spacing = 1 / static_cast<double>(signal.size());
  for (int i = 0; i < std::ssize(taper); ++i) {
    const double place = (i + 0.5) * spacing;
    taper[i] = place * place * (1 - place) * (1 - place);
  }
  const auto& kernels = simd::kernels<ContinuingKernels>();
  for (std::size_t order = 1; order <= std::min(kContinuationOrder, (signal.size() + 2) / 4); ++order) {
    const std::size_t count = signal.size() - order;
    const std::size_t whole = count - count % kSumParts;
    double* ahead = &forward[order];
    const double* weights = &taper[order / 2];
    std::array<double, kSumParts> products;
    std::array<double, kSumParts> energies;
    kernels.correlate(ahead, backward.data(), weights, whole, products.data(), energies.data());
    double product = std::accumulate(products.begin(), products.end(), 0.0);
    double energy = std::accumulate(energies.begin(), energies.end(), 0.0);
    for (std::size_t i = whole; i < count; ++i) {
      product += weights[i] * ahead[i] * backward[i];
      energy += weights[i] * (ahead[i] * ahead[i] + backward[i] * backward[i]);
    }
    if (energy <= floor) break;
    const double reflection = 2 * product / energy;
    kernels.reflect(ahead, backward.data(), whole, reflection);
    for (std::size_t i = whole; i < count; ++i) {
      const double before = ahead[i];
      ahead[i] -= reflection * backward[i];
      backward[i] -= reflection * before;
    }
    reflections.push_back(reflection);
  }
  return reflections;
}

/// Turns reflection coefficients into taps, by the Levinson-Durbin step-up. The last tap is for the latest
/// sample.
std::vector<double> taps_of(std::span<const double> reflections) {
  std::vector<double> taps;
  taps.reserve(reflections.size());
  std::vector<double> lower;
  lower.reserve(reflections.size());
  for (const double reflection : reflections) {
    lower = taps;
    for (std::size_t i = 0; i < lower.size(); ++i) taps[i] -= reflection * lower[lower.size() - 1 - i];
    taps.insert(taps.begin(), reflection);
  }
  return taps;
}

/// The most that a signal reaches, and that it changes from one sample to the next.
struct Bounds {
  double peak = 0;
  double step = 0;
};

/// Returns what each of the last samples adds to each of the next kContinuedAtOnce. Those can then be made
/// together, where the filter itself must wait for each sample before it makes the next.
std::vector<double> responses_of(std::span<const double> taps) {
  std::vector<double> responses(taps.size() * kContinuedAtOnce);
  if (taps.empty()) return responses;
  const auto at = [&](std::size_t sample, std::size_t time) -> double& {
    return responses[sample * kContinuedAtOnce + time];
  };
  for (std::size_t sample = 0; sample < taps.size(); ++sample) at(sample, 0) = taps[sample];
  // One step later, a sample acts as the one before it did, and also through the first sample that it made.
  for (std::size_t time = 1; time < kContinuedAtOnce; ++time) {
    const double through_first = at(taps.size() - 1, time - 1);
    for (std::size_t sample = 0; sample < taps.size(); ++sample)
      at(sample, time) = (sample > 0 ? at(sample - 1, time - 1) : 0) + through_first * taps[sample];
  }
  return responses;
}

/// Appends up to `count` samples, until they fade. Returns false as soon as one passes `limit`.
bool extend(std::vector<double>& signal, const std::vector<double>& taps, std::size_t count, Bounds limit) {
  const auto& kernels = simd::kernels<ContinuingKernels>();
  const std::vector<double> responses = responses_of(taps);
  std::size_t size = signal.size();
  const std::size_t end = size + count;
  signal.resize(end + kContinuedAtOnce);
  for (std::size_t faint = 0; size < end && faint <= taps.size();) {
    double* next = &signal[size];
    kernels.advance(next - taps.size(), responses.data(), taps.size(), next);
    const std::size_t made = std::min(kContinuedAtOnce, end - size);
    Bounds found;
    for (const double* sample = next; sample < next + made; ++sample) {
      found.peak = std::max(found.peak, std::abs(*sample));
      found.step = std::max(found.step, std::abs(*sample - sample[-1]));
    }
    if (taps.size() > 1 && (found.peak > limit.peak || found.step > limit.step)) return false;
    faint = found.peak < kFaint * limit.peak ? faint + made : 0;
    size += made;
  }
  signal.resize(size);
  return true;
}

}  // namespace

std::vector<double> continuation(std::vector<double> context, std::size_t count) {
  const std::size_t known = context.size();
  Bounds limit;
  for (std::size_t i = 0; i < known; ++i) {
    limit.peak = std::max(limit.peak, kAllowance * std::abs(context[i]));
    if (i > 0) limit.step = std::max(limit.step, kAllowance * std::abs(context[i] - context[i - 1]));
  }
  if (limit.peak == 0) return {};
  // A stable filter can still swell for a while, above all where real samples follow an earlier guess. A
  // shorter one then takes its place. That of one tap can only decay.
  const std::vector<double> reflections = known == 1 ? std::vector<double>{1} : fit_reflections(context);
  for (std::size_t order = reflections.size();
       !extend(context, taps_of({reflections.data(), order}), std::min(count, kReach), limit);
       order = order * 2 / 3) {
    context.resize(known);
  }
  context.erase(context.begin(), context.begin() + known);
  for (std::size_t i = kReach / 2; i < context.size(); ++i)
    context[i] *= 1 - smoothstep(i - kReach / 2, kReach / 2);
  return context;
}

}  // namespace hutugo::audio
