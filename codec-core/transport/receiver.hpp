#pragma once

#include <hutugo/rtp.h>

#include <cstdint>
#include <optional>

#include "transport/parity_receiver.hpp"
#include "transport/reassembly.hpp"

namespace hutugo::rtp {

/// What stands behind HutugoRtpReceiver. Datagrams go through `parity_`, if the sender sends any, and then to
/// `reassembly_`.
class Receiver {
 public:
  void push(const HutugoRtpIncoming& datagram);
  std::optional<HutugoRtpPacket> pull() { return reassembly_.pull(); }

  [[nodiscard]] std::int64_t latency() const;
  [[nodiscard]] std::int64_t deadline() const;
  void expire(std::int64_t now);

  void finish();
  void reset();
  [[nodiscard]] HutugoRtpStats stats() const;

 private:
  void restart();

  ParityReceiver parity_;
  Reassembly reassembly_;
  std::uint32_t ssrc_ = 0;
  bool may_be_paced_ = false;
  std::uint64_t ignored_ = 0;
};

}  // namespace hutugo::rtp
