#include "transport/sender.hpp"

#include <algorithm>
#include <charconv>
#include <string>

#include "base/error.hpp"
#include "protection/shard_search.hpp"

namespace hutugo::rtp {
namespace {

/// Bursts need be no further apart than this for a receiver to keep up, so a small packet is not drawn out.
constexpr std::int64_t kLongestBurstInterval = 3 * kMillisecond / 2;

std::uint32_t parse_number(std::string_view option, std::string_view text, std::uint32_t least,
                           std::uint32_t most) {
  std::uint32_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc() && end == text.data() + text.size() && value >= least && value <= most)
    return value;
  throw Error(HUTUGO_ERROR_ARGUMENT, std::string(option) + " is '" + std::string(text) +
                                         "', but must be a whole number from " + std::to_string(least) +
                                         " to " + std::to_string(most));
}

/// The most bytes of a packet that a datagram can carry.
std::size_t room_in(std::size_t max_payload, bool with_parity) {
  const std::size_t overhead = FragmentHeader::kSize + (with_parity ? ParitySender::kOverhead : 0);
  if (max_payload <= overhead) {
    throw Error(HUTUGO_ERROR_ARGUMENT, "a datagram has room for a payload of " + std::to_string(max_payload) +
                                           " bytes, but " + (with_parity ? "with parity " : "") +
                                           "needs at least " + std::to_string(overhead + 1));
  }
  // Parity codes a payload's size in 16 bits.
  return (with_parity ? std::min<std::size_t>(max_payload, UINT16_MAX) : max_payload) - overhead;
}

/// A whole number of the packet's cells, so that a lost datagram spoils no more of them than it must.
std::size_t fragment_size_for(std::span<const std::uint8_t> packet, std::size_t room) {
  const auto shard = find_shard(packet);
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

void Sender::set(std::string_view option, std::string_view value) {
  if (option == "parity") {
    settings_.percent = parse_number(option, value, 0, 100);
  } else if (option == "parity-window") {
    settings_.window = parse_number(option, value, 1, ParityHeader::kLongestWindow);
  } else {
    throw Error(HUTUGO_ERROR_ARGUMENT,
                "an RTP sender has no option '" + std::string(option) + "'; it has parity, parity-window");
  }
}

void Sender::empty_outbox() {
  if (pulled_ != outbox_.datagrams.size()) {
    throw Error(HUTUGO_ERROR_ARGUMENT, "the packet before still has datagrams: pull them all first");
  }
  outbox_.clear();
  pulled_ = 0;
}

std::int64_t Sender::duration_of(const HutugoRtpPacket& packet) const {
  if (packet.duration > 0) return packet.duration;
  const auto step = static_cast<std::int32_t>(packet.timestamp - last_timestamp_.value_or(packet.timestamp));
  return step > 0 ? time_of_ticks(step) : 0;
}

/// The slower the bursts, the longer a receiver may be kept from its socket. But they leave a quarter of the
/// packet's duration, in which a caller with one thread makes the next packet.
void Sender::plan_bursts(std::int64_t duration) {
  std::size_t size = outbox_.bytes.size();
  for (const Outbox::Datagram& datagram : outbox_.datagrams) size += datagram.data.size();
  bursts_ = std::max<std::size_t>(ceil_div(size, kBurstSize), 1);
  burst_interval_ = std::min(std::min(duration / 4 * 3, kLongestPacing) / static_cast<std::int64_t>(bursts_),
                             kLongestBurstInterval);
}

void Sender::push(const HutugoRtpPacket& packet, std::size_t max_payload) {
  check_packet(packet);
  const std::size_t room = room_in(max_payload, settings_.percent != 0);
  empty_outbox();
  if (packet.size == 0) return;

  std::span rest(packet.data, packet.size);
  const std::size_t fragment_size = std::min(fragment_size_for(rest, room), rest.size());
  const Moment moment{packet.timestamp, packet.time};
  parity_.start_packet(settings_, moment, max_payload, FragmentHeader::kSize + fragment_size, outbox_);
  FragmentHeader header{packet.kind, (packet.flags & HUTUGO_PACKET_KEY) != 0, next_number_,
                        static_cast<std::uint32_t>(packet.size), 0};
  next_number_ = (next_number_ + 1) % kPacketNumbers;
  while (!rest.empty()) {
    const auto data = rest.first(std::min(rest.size(), fragment_size));
    rest = rest.subspan(data.size());
    std::ranges::copy(header.bytes(), outbox_.add(FragmentHeader::kSize, moment, data, rest.empty()));
    parity_.add({header, data}, outbox_);
    header.offset += data.size();
  }

  const std::int64_t duration = duration_of(packet);
  last_timestamp_ = packet.timestamp;
  parity_.end_packet(duration, outbox_);
  plan_bursts(duration);
}

void Sender::finish() {
  empty_outbox();
  parity_.close_group(outbox_);
  plan_bursts(0);
}

std::optional<HutugoRtpOutgoing> Sender::pull() {
  if (pulled_ == outbox_.datagrams.size()) return {};
  const Outbox::Datagram& made = outbox_.datagrams[pulled_];
  HutugoRtpOutgoing datagram{};
  datagram.header = &outbox_.bytes[made.header.offset];
  datagram.header_size = made.header.size;
  datagram.data = made.data.data();
  datagram.data_size = made.data.size();
  datagram.marker = made.marker ? 1 : 0;
  datagram.timestamp = made.moment.timestamp;
  datagram.time = made.moment.time;
  datagram.delay =
      static_cast<std::int64_t>(pulled_++ * bursts_ / outbox_.datagrams.size()) * burst_interval_;
  return datagram;
}

}  // namespace hutugo::rtp
