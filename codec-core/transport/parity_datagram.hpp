#pragma once

// Parity across datagrams. A *parity group* is some consecutive fragments, of one packet or of several, and
// the parity datagrams that follow them. docs/format/rtp.md specifies it.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "protection/parity.hpp"

namespace hutugo::rtp {

/// A fragment's payload is coded with its size before it, and zeros after it up to the group's longest.
inline constexpr std::size_t kSizeField = 2;

/// In bytes:
///
///   | 1 type | 1 fragments | 1 parity datagrams | 1 index | 2 window | 1 packets | 3 first number | 3 each:
///   ages |
struct ParityHeader {
  static constexpr std::size_t kFixedSize = 10;
  static constexpr std::size_t kAgeSize = 3;
  static constexpr std::uint32_t kLongestWindow = 10'000;

  /// The group's fragments and parity datagrams. One with no fragments only announces that parity will come.
  Code code;
  /// Which of the group's parity datagrams this is.
  std::size_t index = 0;
  /// In milliseconds: the longest that a fragment waits for its parity.
  std::uint32_t window = 0;
  /// The number of the first packet that has a fragment in the group.
  std::uint32_t first_number = 0;
  /// For that packet and each later one in the group: this datagram's timestamp less the packet's.
  std::vector<std::uint32_t> ages;

  static constexpr std::size_t size_for(std::size_t packets) { return kFixedSize + kAgeSize * packets; }
  [[nodiscard]] std::size_t size() const { return size_for(ages.size()); }
  void write(std::uint8_t* to) const;
};

/// Nothing if the payload is of another type, or malformed. The parity is what follows the header.
std::optional<ParityHeader> read_parity_header(std::span<const std::uint8_t> payload);

}  // namespace hutugo::rtp
