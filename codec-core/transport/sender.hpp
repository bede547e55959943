#pragma once

#include <hutugo/rtp.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "transport/outbox.hpp"
#include "transport/parity_sender.hpp"

namespace hutugo::rtp {

/// What stands behind HutugoRtpSender. It makes all of a packet's datagrams at once, and gives them one by
/// one.
class Sender {
 public:
  void set(std::string_view option, std::string_view value);
  void push(const HutugoRtpPacket& packet, std::size_t max_payload);
  void finish();
  std::optional<HutugoRtpOutgoing> pull();

 private:
  void empty_outbox();
  /// The packet's own, or else the time since the packet before. 0 if neither is known.
  [[nodiscard]] std::int64_t duration_of(const HutugoRtpPacket& packet) const;
  void plan_bursts(std::int64_t duration);

  ParitySettings settings_;
  ParitySender parity_;
  std::uint32_t next_number_ = 0;
  std::optional<std::uint32_t> last_timestamp_;

  Outbox outbox_;
  std::size_t pulled_ = 0;
  /// The outbox is sent in this many equal bursts, this many nanoseconds apart.
  std::size_t bursts_ = 1;
  std::int64_t burst_interval_ = 0;
};

}  // namespace hutugo::rtp
