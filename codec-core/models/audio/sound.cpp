#include "models/audio/sound.hpp"

#include <algorithm>
#include <bit>
#include <string>

#include "base/error.hpp"

namespace hutugo {
namespace {

void check_count(const char* name, std::uint64_t value, std::uint64_t most) {
  if (value >= 1 && value <= most) return;
  throw Error(value == 0 ? HUTUGO_ERROR_ARGUMENT : HUTUGO_ERROR_LIMIT,
              std::string("the number of ") + name + " is " + std::to_string(value) +
                  "; it must be from 1 to " + std::to_string(most));
}

}  // namespace

void check_sound(const Sound& sound) {
  const bool floating = sound.is_float();
  if (!floating && sound.sample_type != HUTUGO_SAMPLE_SIGNED && sound.sample_type != HUTUGO_SAMPLE_UNSIGNED) {
    throw Error(HUTUGO_ERROR_UNSUPPORTED, "the sample type is " + std::to_string(sound.sample_type) +
                                              "; it must be signed (1), unsigned (2) or float (3)");
  }
  const std::uint32_t bytes = sound.sample_bytes;
  if (bytes != 4 && bytes != 8 && (floating || bytes < 1 || bytes > 4)) {
    throw Error(HUTUGO_ERROR_UNSUPPORTED,
                "a sample has " + std::to_string(bytes) + " bytes; " +
                    (floating ? "a float must have 4 or 8" : "an integer must have 1 to 4, or 8"));
  }
  check_count("channels", sound.channels, HUTUGO_MAX_CHANNELS);
  check_count("samples of each channel in a packet", sound.samples, kMaxSamples);
  check_count("samples of all channels in a packet", std::uint64_t{sound.samples} * sound.channels,
              kMaxTotalSamples);
}

std::uint32_t recommended_samples(std::uint32_t sample_rate, std::uint32_t channels) {
  // Longer packets spread their header and tables more thinly. Shorter ones have less delay, and lose less to
  // damage.
  constexpr std::uint32_t kMostPacketsASecond = 6;
  constexpr std::uint32_t kFewestSamples = 1024;
  constexpr std::uint32_t kMostSamples = 32768;
  const std::uint32_t for_rate = std::bit_ceil(sample_rate / kMostPacketsASecond);
  const std::uint32_t for_channels = std::bit_floor(kMaxSamples / std::max(channels, 1U));
  return std::clamp(std::min(for_rate, for_channels), kFewestSamples, kMostSamples);
}

}  // namespace hutugo
