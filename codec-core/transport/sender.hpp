#pragma once

#include <hutugo/rtp.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "transport/fragment.hpp"

namespace hutugo::rtp {

/// What stands behind HutugoRtpSender.
class Sender {
 public:
  void push(const HutugoRtpPacket& packet, std::size_t max_payload);
  std::optional<HutugoRtpOutgoing> pull();

 private:
  /// The part of the packet that has not been pulled.
  std::span<const std::uint8_t> rest_;
  Moment moment_;
  std::size_t fragment_size_ = 0;
  std::uint32_t next_number_ = 0;
  /// The next fragment's header, and the bytes of the one that was pulled last.
  FragmentHeader header_;
  std::array<std::uint8_t, FragmentHeader::kSize> header_bytes_{};
};

}  // namespace hutugo::rtp
