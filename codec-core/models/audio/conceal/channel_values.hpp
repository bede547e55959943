#pragma once

// Consecutive samples of one channel as numbers. These do what sample_values.hpp does, but quickly for the
// usual formats.

#include <cstddef>
#include <span>
#include <vector>

#include "models/audio/sound.hpp"

namespace hutugo::audio {

void append_values(const Sound& sound, std::size_t channel, std::size_t begin, std::size_t end,
                   std::vector<double>& values);
void set_values(const Sound& sound, std::size_t channel, std::size_t begin, std::span<const double> values);

}  // namespace hutugo::audio
