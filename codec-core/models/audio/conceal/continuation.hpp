#pragma once

// Extrapolation of a sound by linear prediction.

#include <algorithm>
#include <cstddef>
#include <vector>

namespace hutugo::audio {

/// Rises from 0 to 1 as `position` goes from 0 to `length`, and is flat at both ends.
inline double smoothstep(std::size_t position, std::size_t length) {
  const double part = std::min(1.0, static_cast<int>(position) * (1.0 / static_cast<int>(length)));
  return part * part * (3 - 2 * part);
}

/// Returns up to `count` samples that could follow `context`. Any that it leaves out are zeros.
std::vector<double> continuation(std::vector<double> context, std::size_t count);

}  // namespace hutugo::audio
