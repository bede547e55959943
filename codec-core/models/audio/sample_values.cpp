#include "models/audio/sample_values.hpp"

#include <cstring>

namespace hutugo::audio {
namespace {

std::uint64_t top_bit(const Sound& sound) { return std::uint64_t{1} << (8 * sound.sample_bytes - 1); }

std::uint64_t in_other_order(const Sound& sound, std::uint64_t bits) {
  return sound.big_endian ? __builtin_bswap64(bits) >> (64 - 8 * sound.sample_bytes) : bits;
}

}  // namespace

double sample_value(const Sound& sound, std::size_t channel, std::size_t time) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, sound.at(channel, time), sound.sample_bytes);
  bits = in_other_order(sound, bits);
  if (sound.is_float()) {
    const double value = sound.sample_bytes == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits))
                                                 : std::bit_cast<double>(bits);
    return std::abs(value) >= FLT_MIN && std::abs(value) <= FLT_MAX ? value : 0;
  }
  if (sound.sample_type == HUTUGO_SAMPLE_SIGNED) bits ^= top_bit(sound);
  return static_cast<double>(static_cast<std::int64_t>(bits - top_bit(sound)));
}

void set_sample_value(const Sound& sound, std::size_t channel, std::size_t time, double value) {
  std::uint64_t bits = 0;
  if (sound.is_float()) {
    value = std::clamp<double>(value, -FLT_MAX, FLT_MAX);
    bits = sound.sample_bytes == 4 ? std::bit_cast<std::uint32_t>(static_cast<float>(value))
                                   : std::bit_cast<std::uint64_t>(value);
  } else {
    const auto half = static_cast<double>(top_bit(sound));
    bits = static_cast<std::int64_t>(std::floor(std::clamp(value + 0.5, -half, std::nextafter(half, 0.0))));
    if (sound.sample_type == HUTUGO_SAMPLE_UNSIGNED) bits ^= top_bit(sound);
  }
  bits = in_other_order(sound, bits);
  std::memcpy(sound.at(channel, time), &bits, sound.sample_bytes);
}

}  // namespace hutugo::audio
