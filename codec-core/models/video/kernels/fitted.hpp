#pragma once

// The fitted predictor corrects the median predictor by a weighted sum of nine terms. Eight of them are how
// far these neighbours are from the median:
//
//             NN  NNE
//     NWW NW  N   NE
//     WW  W   *
//
// The ninth is the residual that the context source, an earlier strip, has in the same place. The band needs
// a skew of 2, so that NE comes a step before the sample. Where a neighbour would be outside the band, the
// median is used uncorrected.

#include <array>
#include <cstddef>
#include <cstdint>

#include "models/video/kernels/predictors.hpp"

namespace hutugo::video {

struct Tap {
  int x;
  int y;
};
inline constexpr std::array<Tap, 8> kTaps = {
    {{-1, 0}, {0, -1}, {-1, -1}, {1, -1}, {-2, 0}, {0, -2}, {1, -2}, {-2, -1}}};

struct Fit {
  /// A weight of 1 is 2 to this power.
  static constexpr unsigned kWeightBits = 6;

  /// There is one weight for each tap, and then one for the context source.
  std::array<std::int8_t, kTaps.size() + 1> weights{};
  /// The sum wraps at 16 bits, so the terms of deep samples first lose this many low bits. It is at most
  /// kWeightBits.
  unsigned coarseness = 0;
};

constexpr bool has_all_taps(Band band, std::size_t x, std::size_t y) {
  return y >= 2 && x >= 2 && x + 1 < band.width;
}

/// The weights are multiplied by these, once they have lost `coarseness` bits.
using Terms = std::array<std::int16_t, kTaps.size() + 1>;

constexpr int correction(const Fit& fit, const Terms& terms) {
  const unsigned fraction = Fit::kWeightBits - fit.coarseness;
  int sum = 1 << fraction >> 1;
  for (std::size_t i = 0; i < terms.size(); ++i) sum += fit.weights[i] * (terms[i] >> fit.coarseness);
  return static_cast<std::int16_t>(sum) >> fraction;
}

/// These work as the two of the same names in PredictorKernels do. `source` is the padded symbols of a band
/// of the same shape. If its weight is 0, any padded array that is as long will do. One-byte samples have no
/// coarseness. The wave must be padded before its start too.
template <class T>
struct FittedKernels {
  void (*predict)(const T* wave, Band band, const Fit& fit, const T* source, unsigned shift, T* symbols);
  void (*reconstruct)(const T* symbols, Band band, const Fit& fit, const T* source, unsigned shift, T* wave,
                      UpcomingRows upcoming);
};

}  // namespace hutugo::video
