#include "models/audio/conceal/continuation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

namespace hutugo::audio {
namespace {

/// A longer filter continues more tones at once. It is slower, and likelier to swell.
constexpr std::size_t kContinuationOrder = 32;
/// A continuation has faded out after this many samples, which also bounds the time that a long one takes.
constexpr std::size_t kReach = 16384;
/// A continuation may be this many times as loud, or as steep, as the samples that it follows.
constexpr double kAllowance = 1.2;
/// Once the samples are below this share of the peak, the rest are taken to be zeros.
constexpr double kFaint = 1e-6;
/// Once the error is below this share of the energy, further coefficients would only fit rounding errors.
constexpr double kExactFit = 1e-16;

/// Fits reflection coefficients by Burg's method, whose filter is always stable. A taper keeps it from
/// shifting the pitch of tones.
std::vector<double> fit_reflections(const std::vector<double>& signal) {
  std::vector<double> forward = signal;
  std::vector<double> backward = signal;
  std::vector<double> reflections;
  const double floor = kExactFit * std::inner_product(signal.begin(), signal.end(), signal.begin(), 0.0);
  for (std::size_t order = 1; order <= std::min(kContinuationOrder, (signal.size() + 2) / 4); ++order) {
    double product = 0;
    double energy = 0;
    for (std::size_t i = order; i < signal.size(); ++i) {
      const double place =
          (static_cast<double>(i - order) + 0.5) / static_cast<double>(signal.size() - order);
      const double weight = place * place * (1 - place) * (1 - place);
      product += weight * forward[i] * backward[i - order];
      energy += weight * (forward[i] * forward[i] + backward[i - order] * backward[i - order]);
    }
    if (energy <= floor) break;
    const double reflection = 2 * product / energy;
    for (std::size_t i = order; i < signal.size(); ++i) {
      const double ahead = forward[i];
      forward[i] -= reflection * backward[i - order];
      backward[i - order] -= reflection * ahead;
    }
    reflections.push_back(reflection);
  }
  return reflections;
}

/// Turns reflection coefficients into taps, by the Levinson-Durbin step-up. The last tap is for the latest
/// sample.
std::vector<double> taps_of(std::span<const double> reflections) {
  std::vector<double> taps;
  for (const double reflection : reflections) {
    const std::vector<double> lower = taps;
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

/// Appends up to `count` samples, until they fade. Returns false as soon as one passes `limit`.
bool extend(std::vector<double>& signal, const std::vector<double>& taps, std::size_t count, Bounds limit) {
  for (std::size_t faint = 0; count > 0 && faint <= taps.size(); --count) {
    const double next = std::inner_product(taps.begin(), taps.end(), signal.end() - taps.size(), 0.0);
    if (taps.size() > 1 && (std::abs(next) > limit.peak || std::abs(next - signal.back()) > limit.step))
      return false;
    signal.push_back(next);
    faint = std::abs(next) < kFaint * limit.peak ? faint + 1 : 0;
  }
  return true;
}

}  // namespace

double smoothstep(std::size_t position, std::size_t length) {
  const double part = std::min(1.0, static_cast<double>(position) / static_cast<double>(length));
  return part * part * (3 - 2 * part);
}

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
