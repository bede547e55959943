#pragma once

// A fragment is the part of a packet that one datagram carries. docs/format/rtp.md specifies it.

#include <hutugo/hutugo.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

namespace hutugo::rtp {

/// Packets are numbered modulo this.
inline constexpr std::uint32_t kPacketNumbers = 1U << 24U;

constexpr bool is_kind(std::uint32_t kind) {
  return kind == HUTUGO_VIDEO || kind == HUTUGO_AUDIO || kind == HUTUGO_BYTES;
}

/// What comes before a fragment in its datagram's payload. In bits:
///
///   | 4 type (0) | 3 kind | 1 key | 24 packet's number | 32 packet's size | 32 fragment's offset |
struct FragmentHeader {
  static constexpr std::size_t kSize = 12;

  /// A HutugoKind.
  std::uint32_t kind = 0;
  bool key = false;
  std::uint32_t number = 0;
  std::uint32_t packet_size = 0;
  std::uint32_t offset = 0;

  [[nodiscard]] std::array<std::uint8_t, kSize> bytes() const;
};

struct Fragment {
  FragmentHeader header;
  /// Never empty, and inside the packet's size.
  std::span<const std::uint8_t> data;
};

/// Nothing if the payload is of another type, or malformed.
std::optional<Fragment> read_fragment(std::span<const std::uint8_t> payload);

}  // namespace hutugo::rtp
