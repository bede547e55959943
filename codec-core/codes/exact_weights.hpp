#pragma once

#include <hutugo/codes/distribution.hpp>

#include <vector>

#include "codes/natural.hpp"

namespace hutugo::codes {

/// What a Distribution hides from programs outside the library.
struct ExactWeights {
  std::vector<Natural> weights;
  Natural total;

  static const ExactWeights& of(const Distribution& source) { return *source.weights_; }
};

/// Throws if a number of this many bits is above kMaxWeightBits.
void check_weight_bits(std::size_t bits);

}  // namespace hutugo::codes
