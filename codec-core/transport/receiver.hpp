#pragma once

#include <hutugo/rtp.h>

#include <cstdint>
#include <optional>

#include "transport/reassembly.hpp"

namespace hutugo::rtp {

/// What stands behind HutugoRtpReceiver.
class Receiver {
 public:
  void push(const HutugoRtpIncoming& datagram);
  std::optional<HutugoRtpPacket> pull() { return reassembly_.pull(); }
  void finish();
  void reset();
  [[nodiscard]] HutugoRtpStats stats() const;

 private:
  Reassembly reassembly_;
  std::uint32_t ssrc_ = 0;
  std::uint64_t malformed_ = 0;
};

}  // namespace hutugo::rtp
