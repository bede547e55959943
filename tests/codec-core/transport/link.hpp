#pragma once

// The way of an application through rtp.h: packets to datagrams, and back.

#include <hutugo/rtp.hpp>

#include "codec-core/codec/recording.hpp"

namespace hutugo::test {

/// The room in a datagram of GStreamer's default size, after the RTP header.
inline constexpr std::size_t kMaxPayload = 1388;

struct Datagram {
  Bytes payload;
  std::uint32_t sequence;
  std::uint32_t timestamp;
  bool marker;
  std::int64_t delay;

  [[nodiscard]] bool is_parity() const { return payload[0] == 0x10; }
};
using Datagrams = std::vector<Datagram>;

/// Both counters start near their ends, so that every test has them wrap round.
inline constexpr std::uint32_t kFirstSequence = 65530;
inline constexpr std::uint32_t kFirstTimestamp = UINT32_MAX - 2000;

inline void pull_all(RtpSender& sender, Datagrams& datagrams) {
  while (const auto pulled = sender.pull()) {
    Bytes payload(pulled->header, pulled->header + pulled->header_size);
    payload.insert(payload.end(), pulled->data, pulled->data + pulled->data_size);
    const auto sequence = static_cast<std::uint16_t>(kFirstSequence + datagrams.size());
    datagrams.push_back(
        {std::move(payload), sequence, pulled->timestamp, pulled->marker != 0, pulled->delay});
  }
}

/// Sends key packets that are `step` ticks apart.
inline Datagrams send(RtpSender& sender, const Packets& packets, std::uint32_t step = 900,
                      std::size_t max_payload = kMaxPayload) {
  Datagrams datagrams;
  for (std::uint32_t i = 0; i < packets.size(); ++i) {
    RtpPacket packet(packets[i]);
    packet.kind = HUTUGO_AUDIO;
    packet.flags = HUTUGO_PACKET_KEY;
    packet.timestamp = kFirstTimestamp + i * step;
    packet.duration = std::int64_t{step} * 1'000'000'000 / HUTUGO_RTP_CLOCK_RATE;
    sender.push(packet, max_payload);
    pull_all(sender, datagrams);
  }
  sender.finish();
  pull_all(sender, datagrams);
  return datagrams;
}

/// A receiver, and all that it has given.
struct Listener {
  RtpReceiver receiver;
  Packets packets;
  std::vector<std::uint32_t> timestamps;

  void pull_all() {
    while (const auto packet = receiver.pull()) {
      packets.emplace_back(packet->bytes().begin(), packet->bytes().end());
      timestamps.push_back(packet->timestamp);
    }
  }
  void hear(const Datagram& datagram, std::int64_t time = 0) {
    RtpIncoming incoming(datagram.payload);
    incoming.sequence = datagram.sequence;
    incoming.timestamp = datagram.timestamp;
    incoming.time = time;
    receiver.push(incoming);
    pull_all();
  }
  void hear_all(const Datagrams& datagrams) {
    for (const Datagram& datagram : datagrams) hear(datagram);
    receiver.finish();
    pull_all();
  }
};

/// Loses each datagram with a probability of `percent` in 100.
inline Datagrams with_loss(Datagrams datagrams, unsigned percent, Random& random) {
  std::erase_if(datagrams, [&](const Datagram&) { return random() % 100 < percent; });
  return datagrams;
}

}  // namespace hutugo::test
