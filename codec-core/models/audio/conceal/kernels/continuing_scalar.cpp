#include <algorithm>

#include "models/audio/conceal/kernels/continuing.hpp"
#include "simd/level.hpp"

namespace hutugo::audio {
namespace {

void correlate(const double* forward, const double* backward, const double* weights, std::size_t count,
               double* products, double* energies) {
  std::fill_n(products, kSumParts, 0.0);
  std::fill_n(energies, kSumParts, 0.0);
  for (std::size_t i = 0; i < count; ++i) {
    products[i % kSumParts] += weights[i] * (forward[i] * backward[i]);
    energies[i % kSumParts] += weights[i] * (forward[i] * forward[i] + backward[i] * backward[i]);
  }
}

void reflect(double* forward, double* backward, std::size_t count, double reflection) {
  for (std::size_t i = 0; i < count; ++i) {
    const double ahead = forward[i];
    forward[i] -= reflection * backward[i];
    backward[i] -= reflection * ahead;
  }
}

void advance(const double* last, const double* responses, std::size_t order, double* next) {
  for (std::size_t time = 0; time < kContinuedAtOnce; ++time) {
    double sum = 0;
    for (std::size_t i = 0; i < order; ++i) sum += last[i] * responses[i * kContinuedAtOnce + time];
    next[time] = sum;
  }
}

}  // namespace
}  // namespace hutugo::audio

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(audio::ContinuingKernels& table) {
  table = {audio::correlate, audio::reflect, audio::advance};
}
