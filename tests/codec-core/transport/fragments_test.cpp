// Packets to datagrams and back, through rtp.h.

#include <algorithm>

#include "codec-core/transport/link.hpp"

namespace hutugo::test {
namespace {

constexpr std::size_t kFragmentHeader = 12;

TEST(Fragments, AnyPacketsComeBackWithTheirTimestampsAtAnyPayloadSize) {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    Packets packets(1 + random() % 5);
    for (Bytes& packet : packets) packet = noise(1 + random() % (1U << random() % 13), random());
    const std::size_t max_payload = kFragmentHeader + 1 + random() % (1U << random() % 12);
    RtpSender sender;
    const Datagrams datagrams = send(sender, packets, 3000, max_payload);
    for (const Datagram& datagram : datagrams) ASSERT_LE(datagram.payload.size(), max_payload);
    Listener listener;
    for (const Datagram& datagram : datagrams) listener.hear(datagram);
    ASSERT_EQ(listener.packets, packets);
    ASSERT_EQ(listener.timestamps.back(), kFirstTimestamp + 3000 * std::uint32_t(packets.size() - 1));
  }
}

TEST(Fragments, WhatNeverArrivesIsZerosAndIsCounted) {
  const Packets packets{noise(20000)};
  RtpSender sender;
  const Datagrams datagrams = send(sender, packets, 900, kFragmentHeader + 1000);
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Random random(seed);
    Bytes expected = packets[0];
    Datagrams arrived;
    for (std::size_t i = 0; i < datagrams.size(); ++i) {
      if (random() % 4 != 0) {
        arrived.push_back(datagrams[i]);
      } else {
        std::fill_n(&expected[1000 * i], 1000, 0);
      }
    }
    Listener listener;
    listener.hear_all(arrived);
    ASSERT_EQ(listener.packets, Packets{expected});
    ASSERT_EQ(listener.receiver.stats().bytes_missing, 1000 * (datagrams.size() - arrived.size()));
  }
}

TEST(Fragments, APacketWithHolesIsReadyWhenItsLastDatagramArrives) {
  RtpSender sender;
  const Datagrams datagrams = send(sender, {noise(4000)});
  Listener listener;
  listener.hear(datagrams.front());
  EXPECT_TRUE(listener.packets.empty());
  listener.hear(datagrams.back());
  EXPECT_EQ(listener.packets.size(), 1U);
}

TEST(Fragments, WrongCallsAreRefusedByName) {
  const Bytes bytes = noise(100);
  RtpSender sender;
  RtpPacket packet(bytes);
  EXPECT_TRUE(refuses([&] { sender.push(packet, kMaxPayload); }, HUTUGO_ERROR_ARGUMENT, "kind is 0"));
  packet.kind = HUTUGO_BYTES;
  EXPECT_TRUE(refuses([&] { sender.push(packet, 12); }, HUTUGO_ERROR_ARGUMENT, "at least 13"));
  sender.push(packet, kMaxPayload);
  EXPECT_TRUE(refuses([&] { sender.push(packet, kMaxPayload); }, HUTUGO_ERROR_ARGUMENT, "pull them all"));
  packet.size = std::size_t{1} << 32;
  EXPECT_TRUE(refuses([&] { RtpSender().push(packet, kMaxPayload); }, HUTUGO_ERROR_LIMIT, "4294967296"));
  packet.data = nullptr;
  EXPECT_TRUE(refuses([&] { RtpSender().push(packet, kMaxPayload); }, HUTUGO_ERROR_ARGUMENT, "NULL"));
}

}  // namespace
}  // namespace hutugo::test
