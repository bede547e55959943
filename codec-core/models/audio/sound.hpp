#pragma once

#include <hutugo/hutugo.h>

#include <cstddef>
#include <cstdint>

namespace hutugo {

/// The most samples in one packet: of one channel, and of all its channels together.
inline constexpr std::uint32_t kMaxSamples = std::uint32_t{1} << 20;
inline constexpr std::uint64_t kMaxTotalSamples = std::uint64_t{1} << 26;

/// Describes a buffer of samples in the caller's memory, which needs no padding or alignment.
struct Sound {
  /// There is one pointer if the samples are interleaved, or one for each channel if they are planar.
  std::uint8_t* const* planes = nullptr;
  std::uint32_t sample_type = HUTUGO_SAMPLE_SIGNED;
  std::uint32_t sample_bytes = 2;
  bool big_endian = false;
  bool planar = false;
  std::uint32_t channels = 0;
  /// Each channel has this many samples.
  std::uint32_t samples = 0;

  [[nodiscard]] bool is_float() const { return sample_type == HUTUGO_SAMPLE_FLOAT; }
  /// Whether samples must be scaled to fit 32-bit integers.
  [[nodiscard]] bool is_scaled() const { return is_float() || sample_bytes == 8; }

  /// The bytes from one sample of a channel to its next.
  [[nodiscard]] std::size_t stride() const { return std::size_t{sample_bytes} * (planar ? 1 : channels); }

  [[nodiscard]] std::uint8_t* at(std::size_t channel, std::size_t time) const {
    return (planar ? planes[channel] : planes[0] + channel * sample_bytes) + time * stride();
  }
};

inline Sound sound_of(const HutugoInfo& info, std::uint8_t* const* planes = nullptr) {
  return {planes,           info.sample_type, info.sample_bytes, info.big_endian != 0,
          info.planar != 0, info.channels,    info.samples};
}

/// Throws, naming the field, unless the model takes this format and size. It does not read `planes`.
void check_sound(const Sound& sound);

/// The samples of each channel that suit one packet: about a sixth of a second, and less with many channels.
std::uint32_t recommended_samples(std::uint32_t sample_rate, std::uint32_t channels);

}  // namespace hutugo
