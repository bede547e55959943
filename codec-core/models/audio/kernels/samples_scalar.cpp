#include "models/audio/kernels/samples.hpp"

namespace hutugo::audio {
namespace {

constexpr std::uint32_t kSign = 0x80000000;

/// Returns the bit at which one of a sample's bytes starts, when the sample fills the top of a 32-bit word.
unsigned bit_of_byte(const Frames& frames, unsigned byte) {
  return frames.big_endian ? 24 - 8 * byte : 32 - 8 * (frames.bytes - byte);
}

void widen(const Frames& frames, std::int32_t* planes, std::size_t pitch) {
  for (std::size_t channel = 0; channel < frames.channels; ++channel) {
    for (std::size_t time = 0; time < frames.count; ++time) {
      const std::uint8_t* sample = frames.data + time * frames.stride + channel * frames.bytes;
      std::uint32_t word = frames.is_unsigned ? kSign : 0;
      for (unsigned byte = 0; byte < frames.bytes; ++byte) {
        word ^= std::uint32_t{sample[byte]} << bit_of_byte(frames, byte);
      }
      planes[channel * pitch + time] = static_cast<std::int32_t>(word) >> (32 - 8 * frames.bytes);
    }
  }
}

void narrow(const Frames& frames, const std::int32_t* planes, std::size_t pitch) {
  for (std::size_t time = 0; time < frames.count; ++time) {
    std::uint8_t* to = frames.data + time * frames.stride;
    for (std::size_t channel = 0; channel < frames.channels; ++channel) {
      std::uint32_t word = static_cast<std::uint32_t>(planes[channel * pitch + time])
                           << (32 - 8 * frames.bytes);
      if (frames.is_unsigned) word ^= kSign;
      for (unsigned byte = 0; byte < frames.bytes; ++byte) *to++ = word >> bit_of_byte(frames, byte);
    }
  }
}

}  // namespace
}  // namespace hutugo::audio

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(audio::SampleKernels& table) {
  using namespace audio;
  table = {widen, narrow};
}
