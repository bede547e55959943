#pragma once

// Single samples as numbers, for the few places where speed does not matter.

#include <algorithm>
#include <bit>
#include <cfloat>
#include <cmath>

#include "models/audio/sound.hpp"

namespace hutugo::audio {

/// Silence is 0, for unsigned samples too. So is what a 32-bit float could not hold as a finite number.
double sample_value(const Sound& sound, std::size_t channel, std::size_t time);

/// Rounds and clips `value` to the format.
void set_sample_value(const Sound& sound, std::size_t channel, std::size_t time, double value);

/// A value as the top half of a 32-bit float, and back.
inline std::uint16_t pack_end(double value) {
  return std::bit_cast<std::uint32_t>(static_cast<float>(value)) >> 16;
}
inline double unpack_end(std::uint16_t end) {
  const auto value = std::bit_cast<float>(std::uint32_t{end} << 16);
  return std::isfinite(value) ? value : 0;
}

}  // namespace hutugo::audio
