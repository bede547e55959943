#include "transport/sender.hpp"

#include <algorithm>
#include <string>

#include "base/error.hpp"
#include "protection/shard_search.hpp"

namespace hutugo::rtp {
namespace {

/// A whole number of the packet's cells, so that a lost datagram spoils no more of them than it must.
std::size_t fragment_size_for(std::span<const std::uint8_t> packet, std::size_t room) {
  const auto shard = find_guard(packet);
  const std::size_t cell = shard ? shard->layout.cell_size : 1;
  return cell > room ? room : room / cell * cell;
}

void check_packet(const HutugoRtpPacket& packet) {
  if (!is_kind(packet.kind)) {
    throw Error(HUTUGO_ERROR_ARGUMENT, "the packet's kind is " + std::to_string(packet.kind) +
                                           ", but must be HUTUGO_VIDEO, HUTUGO_AUDIO or HUTUGO_BYTES");
  }
  if (packet.size > kMaxPacket) {
    throw Error(HUTUGO_ERROR_LIMIT, "the packet has " + std::to_string(packet.size) +
                                        " bytes, but RTP carries at most " + std::to_string(kMaxPacket));
  }
}

}  // namespace

void Sender::push(const HutugoRtpPacket& packet, std::size_t max_payload) {
  check_packet(packet);
  if (!rest_.empty()) {
    throw Error(HUTUGO_ERROR_ARGUMENT, "the packet before still has datagrams: pull them all first");
  }
  if (max_payload <= FragmentHeader::kSize) {
    throw Error(HUTUGO_ERROR_ARGUMENT, "a datagram has room for a payload of " + std::to_string(max_payload) +
                                           " bytes, but needs at least " +
                                           std::to_string(FragmentHeader::kSize + 1));
  }
  if (packet.size == 0) return;
  rest_ = {packet.data, packet.size};
  moment_ = {packet.timestamp, packet.time};
  fragment_size_ = fragment_size_for(rest_, max_payload - FragmentHeader::kSize);
  header_ = {packet.kind, (packet.flags & HUTUGO_PACKET_KEY) != 0, next_number_,
             static_cast<std::uint32_t>(packet.size), 0};
  next_number_ = (next_number_ + 1) % kPacketNumbers;
}

std::optional<HutugoRtpOutgoing> Sender::pull() {
  if (rest_.empty()) return {};
  const auto data = rest_.first(std::min(rest_.size(), fragment_size_));
  header_bytes_ = header_.bytes();
  header_.offset += data.size();
  rest_ = rest_.subspan(data.size());

  HutugoRtpOutgoing datagram{};
  datagram.header = header_bytes_.data();
  datagram.header_size = header_bytes_.size();
  datagram.data = data.data();
  datagram.data_size = data.size();
  datagram.marker = rest_.empty() ? 1 : 0;
  datagram.timestamp = moment_.timestamp;
  datagram.time = moment_.time;
  return datagram;
}

}  // namespace hutugo::rtp
