#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "transport/timing.hpp"

namespace hutugo::rtp {

/// The datagrams that a sender has made and not yet given out.
struct Outbox {
  struct Datagram {
    /// The bytes that the sender made, in `bytes`. They are followed on the wire by `data`, the packet's own.
    HutugoRegion header;
    std::span<const std::uint8_t> data;
    Moment moment;
    bool marker = false;
  };

  std::vector<Datagram> datagrams;
  std::vector<std::uint8_t> bytes;

  /// Adds a datagram, and returns the room for its header, which lasts until the next is added.
  std::uint8_t* add(std::size_t header_size, Moment moment, std::span<const std::uint8_t> data = {},
                    bool marker = false) {
    const std::size_t offset = bytes.size();
    bytes.resize(offset + header_size);
    datagrams.push_back({{offset, header_size}, data, moment, marker});
    return &bytes[offset];
  }

  void clear() {
    datagrams.clear();
    bytes.clear();
  }
};

}  // namespace hutugo::rtp
