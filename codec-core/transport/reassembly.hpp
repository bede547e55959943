#pragma once

#include <hutugo/rtp.h>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "transport/fragment.hpp"
#include "transport/timing.hpp"

namespace hutugo::rtp {

/// Joins fragments into packets. They come in order, but may be missing or repeated. Memory and time follow
/// the bytes that arrive, not the sizes that headers claim.
class Reassembly {
 public:
  void add(const Fragment& fragment, Moment moment);
  /// Makes the packet that is under way ready, with zeros for the rest of it.
  void finish();
  /// Expects a new sender, whose packets have numbers of their own. Packets that are ready stay so.
  void restart();
  void drop_ready_packets() { ready_.clear(); }

  /// The time of the packet that is under way, if one is.
  [[nodiscard]] std::optional<std::int64_t> unfinished_since() const;
  /// Whether only the last few fragments of that packet are still to come.
  [[nodiscard]] bool is_nearly_finished() const;

  /// The packet's bytes last until the next call.
  std::optional<HutugoRtpPacket> pull();

  [[nodiscard]] const HutugoRtpStats& stats() const { return stats_; }

 private:
  struct Packet {
    FragmentHeader header;
    Moment moment;
    /// The fragments that arrived, end to end until the packet is ready, and then each in its place.
    std::vector<std::uint8_t> bytes;
    std::size_t missing = 0;
  };

  /// Makes the header's packet the one under way. False if that packet is over, or was of another size.
  bool move_to(const FragmentHeader& header, Moment moment);
  /// Moves the fragments apart, to their offsets, and puts zeros between them.
  void spread_fragments();

  Packet packet_;
  /// Where in the packet its fragments belong, in order. Empty once the packet is over.
  std::vector<HutugoRegion> fragments_;
  std::deque<Packet> ready_;
  /// The bytes of the packet that was pulled last. Their memory is used again.
  std::vector<std::uint8_t> pulled_;

  /// Whether `packet_` has a number from this sender.
  bool started_ = false;
  bool is_first_packet_ = true;
  /// Whether a packet has come at which a decoder can start.
  bool joined_ = false;
  HutugoRtpStats stats_{};
};

}  // namespace hutugo::rtp
