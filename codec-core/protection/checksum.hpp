#pragma once

// CRC-32C, and the repair of flipped bits from its syndrome.

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace hutugo {

inline constexpr std::size_t kChecksumSize = 4;

/// The largest cell, with its checksum. In so few bytes, every error of one or two bits has its own syndrome.
inline constexpr std::size_t kMaxCell = 256;

/// `before` is the checksum of the bytes that came earlier.
std::uint32_t crc32c(std::span<const std::uint8_t> bytes, std::uint32_t before = 0);

/// Zero if `bytes` have the checksum `stored`. Otherwise it depends only on which bits were flipped.
std::uint32_t syndrome_of(std::span<const std::uint8_t> bytes, std::uint32_t stored,
                          std::uint32_t before = 0);

/// Puts in the last four bytes the checksum of the others, XORed with `salt`.
void seal_checksum(std::span<std::uint8_t> sealed, std::uint32_t salt = 0);
std::uint32_t sealed_syndrome(std::span<const std::uint8_t> sealed, std::uint32_t salt = 0);

/// Flips the one bit that explains a non-zero syndrome, in `bytes` or the checksum after them. Returns false
/// if none does. Noise passes for a flipped bit once in two million times.
bool mend_one_bit(std::span<std::uint8_t> bytes, std::uint32_t syndrome);

/// The same for two bits. Noise passes once in two thousand times, so the result must be confirmed.
bool mend_two_bits(std::span<std::uint8_t> bytes, std::uint32_t syndrome);

/// The checksum of a window that slides along some bytes, at a cost that does not depend on its size.
class RollingChecksum {
 public:
  /// `size` is from 1 to kMaxCell.
  explicit RollingChecksum(std::size_t size) : size_(size) {}

  /// crc32c of the bytes at `window`. It is quick if the call before was for one byte earlier.
  std::uint32_t move_to(const std::uint8_t* window) {
    if (window_ == nullptr || window != window_ + 1) return jump_to(window);
    state_ = entering_[(state_ ^ window[size_ - 1]) & 0xFFU] ^ (state_ >> 8U) ^ leaving_[*window_++];
    return state_ ^ of_zeros_;
  }

 private:
  std::uint32_t jump_to(const std::uint8_t* window);

  std::size_t size_;
  const std::uint8_t* window_ = nullptr;
  /// A CRC is that of as many zeros, XORed with a share for each byte. The state is the sum of the shares,
  /// and the tables give the share of a byte at the window's end, and of one that has just left its start.
  std::uint32_t of_zeros_ = 0;
  std::uint32_t state_ = 0;
  std::array<std::uint32_t, 256> entering_{};
  std::array<std::uint32_t, 256> leaving_{};
};

}  // namespace hutugo
