#pragma once

// RTP payloads hold their numbers highest byte first, unlike the packets that they carry.

#include <cstddef>
#include <cstdint>

namespace hutugo::rtp {

constexpr std::uint32_t load_big_endian(const std::uint8_t* from, std::size_t size) {
  std::uint32_t value = 0;
  for (std::size_t i = 0; i < size; ++i) value = value << 8U | from[i];
  return value;
}

constexpr void store_big_endian(std::uint8_t* to, std::size_t size, std::uint32_t value) {
  for (std::size_t i = size; i-- != 0; value >>= 8U) to[i] = static_cast<std::uint8_t>(value);
}

}  // namespace hutugo::rtp
