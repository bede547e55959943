#pragma once

// CRC-32C, and the repair of flipped bits from its syndrome.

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

}  // namespace hutugo
