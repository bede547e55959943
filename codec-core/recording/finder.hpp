#pragma once

#include <hutugo/hutugo.h>

#include <cstddef>
#include <cstdint>
#include <span>

namespace hutugo {

struct Finding {
  HutugoStatus status;
  HutugoRegion region;
  /// How many of the packet's first bytes lie before the data. Its parity can make up for them.
  std::size_t lacking = 0;
};

/// As hutugo_packet_find.
Finding find_packet(std::span<const std::uint8_t> bytes, bool at_end);

/// As hutugo_probe.
int probe(std::span<const std::uint8_t> bytes);

}  // namespace hutugo
