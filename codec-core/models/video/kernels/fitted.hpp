#pragma once

// The fitted predictor corrects the median by a weighted sum of how far eight neighbours are from it:
//
//             NN  NNE
//     NWW NW  N   NE        and of the residual that the guide, an earlier strip, has in the same place
//     WW  W   *
//
// It needs a skew of 2, so that NE comes a step before the sample. Where a neighbour is outside the band, the
// median stands alone.

#include <array>
#include <cstddef>
#include <cstdint>

#include "models/video/kernels/wavefront.hpp"

namespace hutugo::simd {

struct Tap {
  int x;
  int y;
};
inline constexpr std::array<Tap, 8> kTaps = {
    {{-1, 0}, {0, -1}, {-1, -1}, {1, -1}, {-2, 0}, {0, -2}, {1, -2}, {-2, -1}}};

struct Fit {
  /// A weight of 1 is 2 to this power.
  static constexpr unsigned kWeightBits = 6;

  /// For each tap, and then for the guide.
  std::array<std::int8_t, kTaps.size() + 1> weights{};
  /// The sum wraps at 16 bits, so the terms of deep samples first lose this many: at most kWeightBits.
  unsigned coarseness = 0;
};

constexpr bool has_all_taps(Band band, std::size_t x, std::size_t y) {
  return y >= 2 && x >= 2 && x + 1 < band.width;
}

/// What each weight is multiplied by, before it is coarsened.
using Terms = std::array<std::int16_t, kTaps.size() + 1>;

constexpr int correction(const Fit& fit, const Terms& terms) {
  const unsigned fraction = Fit::kWeightBits - fit.coarseness;
  int sum = 1 << fraction >> 1;
  for (std::size_t i = 0; i < terms.size(); ++i) sum += fit.weights[i] * (terms[i] >> fit.coarseness);
  return static_cast<std::int16_t>(sum) >> fraction;
}

/// As WavefrontKernels' pair. `guide` is padded symbols of a band like this one, or anything padded and as
/// long if its weight is 0. One-byte samples have no coarseness.
template <class T>
struct FittedKernels {
  void (*predict)(const T* wave, Band band, const Fit& fit, const T* guide, unsigned shift, T* symbols);
  void (*reconstruct)(const T* symbols, Band band, const Fit& fit, const T* guide, unsigned shift, T* wave);
};

}  // namespace hutugo::simd
