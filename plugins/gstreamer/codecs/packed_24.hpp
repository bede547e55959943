#pragma once

// FFmpeg holds 24-bit samples at the top of 32-bit words. In GStreamer those would be 32-bit samples.

#include <cstdint>
#include <cstring>
#include <span>

namespace hutugo::gst {

/// Whether the lowest byte of every 32-bit word is zero, so that pack_24() would lose nothing.
inline bool fits_24_bits(std::span<const std::uint8_t> words, bool big_endian) {
  std::uint8_t low_bytes = 0;
  for (std::size_t at = big_endian ? 3 : 0; at < words.size(); at += 4) low_bytes |= words[at];
  return low_bytes == 0;
}

/// Drops the lowest byte of every 32-bit word, in place, and returns the size of what is left.
inline std::size_t pack_24(std::span<std::uint8_t> words, bool big_endian) {
  const std::size_t count = words.size() / 4;
  const std::uint8_t* highest_three = words.data() + (big_endian ? 0 : 1);
  for (std::size_t i = 0; i < count; ++i) {
    std::uint8_t sample[3];
    std::memcpy(sample, highest_three + 4 * i, sizeof sample);
    std::memcpy(&words[3 * i], sample, sizeof sample);
  }
  return 3 * count;
}

}  // namespace hutugo::gst
