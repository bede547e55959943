#include "transport/reassembly.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace hutugo::rtp {
namespace {

/// A packet that lacks more than this for each byte that arrived counts as lost. That bounds the memory that
/// a small datagram can claim.
constexpr std::size_t kMostMissingForEachByte = 16;

/// A packet up to this many behind is a straggler. One further behind is from a sender that started again.
constexpr std::uint32_t kLongestDelay = 64;

/// Three usual fragments. Even when one datagram in five is lost, a longer end is lost only once in 600
/// packets.
constexpr std::size_t kShortEnd = 4096;

std::size_t end_of(const HutugoRegion& region) { return region.offset + region.size; }

}  // namespace

bool Reassembly::move_to(const FragmentHeader& header, Moment moment) {
  const std::uint32_t ahead = (header.number - packet_.header.number) % kPacketNumbers;
  if (started_ && ahead == 0) return !fragments_.empty() && header.packet_size == packet_.header.packet_size;
  if (started_ && ahead >= kPacketNumbers - kLongestDelay) return false;
  finish();
  if (joined_ && ahead < kPacketNumbers / 2) stats_.packets_lost += ahead - 1;
  packet_.header = header;
  packet_.moment = moment;
  if (packet_.bytes.capacity() == 0) packet_.bytes.swap(pulled_);
  packet_.bytes.clear();
  started_ = true;
  return true;
}

void Reassembly::add(const Fragment& fragment, Moment moment) {
  const FragmentHeader& header = fragment.header;
  if (!move_to(header, moment) || (!fragments_.empty() && header.offset < end_of(fragments_.back()))) {
    ++stats_.datagrams_ignored;
    return;
  }
  // The entry comes first and its size last, so that a failed allocation leaves the two in step.
  fragments_.push_back({header.offset, 0});
  packet_.bytes.insert(packet_.bytes.end(), fragment.data.begin(), fragment.data.end());
  fragments_.back().size = fragment.data.size();
  if (end_of(fragments_.back()) == header.packet_size) finish();
}

void Reassembly::spread_fragments() {
  std::size_t from = packet_.bytes.size();
  std::size_t filled_from = packet_.header.packet_size;
  packet_.bytes.resize(filled_from);
  std::uint8_t* bytes = packet_.bytes.data();
  // From the last to the first, so that none is overwritten before it has moved.
  for (std::size_t i = fragments_.size(); i-- != 0;) {
    const HutugoRegion& fragment = fragments_[i];
    from -= fragment.size;
    std::memmove(bytes + fragment.offset, bytes + from, fragment.size);
    std::fill(bytes + end_of(fragment), bytes + filled_from, 0);
    filled_from = fragment.offset;
  }
  std::fill_n(bytes, filled_from, 0);
}

void Reassembly::finish() {
  if (fragments_.empty()) return;
  const FragmentHeader& header = packet_.header;
  const std::size_t missing = header.packet_size - packet_.bytes.size();
  // A receiver that joins late starts at a key packet whose start it did not miss by being late.
  const bool came_in_time = fragments_.front().offset == 0 || !is_first_packet_;
  joined_ = joined_ || header.number == 0 || (header.key && came_in_time);
  is_first_packet_ = false;
  if (!joined_) {
    stats_.datagrams_ignored += fragments_.size();
  } else if (missing / kMostMissingForEachByte > packet_.bytes.size()) {
    ++stats_.packets_lost;
  } else {
    if (missing != 0) spread_fragments();
    fragments_.clear();
    ready_.push_back({header, packet_.moment, std::exchange(packet_.bytes, {}), missing});
    ++stats_.packets;
    stats_.packets_incomplete += missing != 0 ? 1 : 0;
    stats_.bytes_missing += missing;
  }
  fragments_.clear();
}

std::optional<std::int64_t> Reassembly::unfinished_since() const {
  return fragments_.empty() ? std::nullopt : std::optional(packet_.moment.time);
}

bool Reassembly::is_nearly_finished() const {
  return !fragments_.empty() && packet_.header.packet_size - end_of(fragments_.back()) <=
                                    std::max(kShortEnd, fragments_.back().size);
}

void Reassembly::restart() {
  fragments_.clear();
  started_ = joined_ = false;
  is_first_packet_ = true;
}

std::optional<HutugoRtpPacket> Reassembly::pull() {
  if (ready_.empty()) return {};
  Packet& packet = ready_.front();
  pulled_.swap(packet.bytes);
  HutugoRtpPacket given{};
  given.data = pulled_.data();
  given.size = pulled_.size();
  given.kind = packet.header.kind;
  given.flags = packet.header.key ? HUTUGO_PACKET_KEY : 0;
  given.timestamp = packet.moment.timestamp;
  given.time = packet.moment.time;
  given.missing = packet.missing;
  ready_.pop_front();
  return given;
}

}  // namespace hutugo::rtp
