#pragma once

// Extrapolation of a sound by linear prediction.

#include <cstddef>
#include <vector>

namespace hutugo::audio {

/// Rises from 0 to 1 as `position` goes from 0 to `length`, and is flat at both ends.
double smoothstep(std::size_t position, std::size_t length);

/// Returns up to `count` samples that could follow `context`. Any that it leaves out are zeros.
std::vector<double> continuation(std::vector<double> context, std::size_t count);

}  // namespace hutugo::audio
