#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "transport/parity_datagram.hpp"
#include "transport/reassembly.hpp"

namespace hutugo::rtp {

/// Rebuilds lost fragments from parity datagrams, and hands fragments on in order. They pass at once until
/// one is missing. Those behind it then wait until it has been rebuilt, or until it is clear that it will not
/// be.
class ParityReceiver {
 public:
  /// Whether the sender has been seen to send parity. Until then, fragments need not come here.
  [[nodiscard]] bool is_active() const { return window_ != 0; }
  /// The longest that a fragment may have to wait, in nanoseconds.
  [[nodiscard]] std::int64_t window() const { return window_ * kMillisecond; }

  /// `parity` is the datagram's header, if it is one of parity. False if the datagram is repeated or late.
  bool add(const HutugoRtpIncoming& datagram, const std::optional<ParityHeader>& parity,
           Reassembly& reassembly);

  /// The time of the first datagram that is waiting, if any is.
  [[nodiscard]] std::optional<std::int64_t> waiting_since() const;
  /// Stops waiting for the first of the missing datagrams, or for all of them.
  void give_up_first(Reassembly& reassembly);
  void give_up_all(Reassembly& reassembly);
  /// Expects a new sender, which may send no parity.
  void restart();

  [[nodiscard]] std::uint64_t rebuilt() const { return rebuilt_; }

 private:
  /// A sequence number, counted on so that it does not wrap round.
  using Sequence = std::int64_t;

  struct Slot {
    bool missing = true;
    std::vector<std::uint8_t> payload;
    Moment moment;
  };

  [[nodiscard]] Sequence end() const { return begin_ + static_cast<Sequence>(slots_.size()); }
  [[nodiscard]] Slot& slot(Sequence sequence) { return slots_[sequence - begin_]; }
  /// The first datagram that is waiting, or end().
  [[nodiscard]] Sequence first_waiting() const;

  void take_parity(const ParityHeader& header);
  /// `erased` has the group's fragments and parity datagrams that are not there to be used.
  void rebuild(const ParityHeader& header, Sequence first, const MemberSet& erased);
  void hand_on(Reassembly& reassembly);

  /// The latest datagrams, from `begin_`: as many as a parity group can span. The last is never missing.
  std::deque<Slot> slots_;
  Sequence begin_ = 0;
  /// The first that has not been handed on.
  Sequence next_ = 0;
  /// A missing datagram before this one is not waited for.
  Sequence horizon_ = 0;
  /// The end of the latest group of which a parity datagram has come.
  Sequence group_end_ = 0;

  /// In milliseconds.
  std::uint32_t window_ = 0;
  std::uint64_t rebuilt_ = 0;
  Rebuilder rebuilder_;
  std::vector<std::uint8_t> members_;
};

}  // namespace hutugo::rtp
