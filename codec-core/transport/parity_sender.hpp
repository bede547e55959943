#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "transport/fragment.hpp"
#include "transport/outbox.hpp"
#include "transport/parity_datagram.hpp"

namespace hutugo::rtp {

struct ParitySettings {
  /// Parity datagrams for each 100 fragments. 0 is none.
  std::uint32_t percent = 0;
  /// In milliseconds.
  std::uint32_t window = 100;

  friend bool operator==(const ParitySettings&, const ParitySettings&) = default;
};

/// Gathers fragments into parity groups. No fragment is held back: a group's parity follows its last one.
class ParitySender {
 public:
  /// By how much a fragment's payload must be shorter than the longest allowed, so that a parity datagram has
  /// room for it and for the ages of 16 packets. A group of shorter fragments may span more packets.
  static constexpr std::size_t kOverhead = ParityHeader::size_for(16) + kSizeField;

  /// Comes before a packet's fragments, whose payloads have up to `longest_payload` bytes. It closes a group
  /// that the packet may not join.
  void start_packet(ParitySettings settings, Moment moment, std::size_t max_payload,
                    std::size_t longest_payload, Outbox& outbox);
  /// Comes after each fragment has been put in the outbox.
  void add(const Fragment& fragment, Outbox& outbox);
  /// Comes after the last. The next packet is expected `duration` later, or at an unknown time if that is 0.
  void end_packet(std::int64_t duration, Outbox& outbox);
  /// Sends the parity of the open group, if there is one.
  void close_group(Outbox& outbox);

 private:
  void announce(Outbox& outbox) const;

  ParitySettings settings_;
  /// That of the latest packet.
  Moment moment_;

  /// The open group: its fragments as they are coded, and the timestamps of their packets. Only the first
  /// `count_` members are in use, so that their memory is used again.
  std::vector<std::vector<std::uint8_t>> members_;
  std::size_t count_ = 0;
  std::size_t longest_ = 0;
  std::uint32_t first_number_ = 0;
  std::vector<std::uint32_t> timestamps_;
  ParityWriter writer_;
};

}  // namespace hutugo::rtp
