// Parity across datagrams, through rtp.h.

#include <algorithm>

#include "codec-core/transport/link.hpp"

namespace hutugo::test {
namespace {

Packets random_packets(std::size_t count, std::size_t most_size, Random& random) {
  Packets packets(count);
  for (Bytes& packet : packets) packet = noise(1 + random() % most_size, random());
  return packets;
}

/// Loses, from each parity group, as many datagrams as it has of parity. The announcements are spared.
Datagrams with_all_the_loss_it_can_take(const Datagrams& datagrams, Random& random) {
  Datagrams arrived;
  for (auto first = datagrams.begin(); first != datagrams.end();) {
    const Bytes& header = std::find_if(first, datagrams.end(), std::mem_fn(&Datagram::is_parity))->payload;
    Datagrams group(first, first + header[1] + header[2]);
    first += std::ssize(group);
    for (std::size_t lost = 0; header[1] != 0 && lost < header[2]; ++lost)
      group.erase(group.begin() + random() % group.size());
    arrived.insert(arrived.end(), group.begin(), group.end());
  }
  return arrived;
}

TEST(RtpParity, AGroupMayLoseAnyDatagramsUpToItsParity) {
  Random random(1);
  for (int trial = 0; trial < 150; ++trial) {
    const Packets packets = random_packets(1 + random() % 40, 1U << random() % 14, random);
    const std::size_t max_payload = 100 + random() % 1400;
    const std::uint32_t step = random() % 3000;
    RtpSender sender({{"parity", std::to_string(1 + random() % 100)},
                      {"parity-window", std::to_string(1 + random() % 300)}});
    const Datagrams datagrams = send(sender, packets, step, max_payload);
    for (const Datagram& datagram : datagrams) ASSERT_LE(datagram.payload.size(), max_payload);

    Listener listener;
    listener.hear_all(with_all_the_loss_it_can_take(datagrams, random));
    ASSERT_TRUE(listener.packets == packets) << trial;
    for (std::uint32_t i = 0; i < packets.size(); ++i)
      ASSERT_EQ(listener.timestamps[i], kFirstTimestamp + i * step) << trial;
    ASSERT_EQ(listener.receiver.stats().datagrams_ignored, 0U);
  }
}

TEST(RtpParity, AMinuteOfStereoInTenMillisecondPacketsIsExactThroughFivePercentLoss) {
  const Packets second = encode_clip(audio_clip(2, 480, 100), {{"coder", "tunstall"}});
  Packets packets;
  for (int i = 0; i < 60; ++i) packets.insert(packets.end(), second.begin(), second.end());
  RtpSender sender({{"parity", "60"}});
  const Datagrams datagrams = send(sender, packets);
  const std::size_t seeds = count_from_environment("HUTUGO_SEEDS", 2);
  std::size_t failures = 0;
  for (std::size_t seed = 0; seed < seeds; ++seed) {
    Random random(seed);
    Listener listener;
    listener.hear_all(with_loss(datagrams, 5, random));
    failures += listener.packets == packets ? 0 : 1;
  }
  RecordProperty("failures", static_cast<int>(failures));
  EXPECT_LE(failures, seeds / 20);
}

TEST(RtpParity, TheFragmentsAreThoseOfAStreamWithoutIt) {
  const Packets packets = encode_clip(video_clip("gray", 640, 480, 3), {{"coder", "tunstall"}});
  RtpSender with({{"parity", "25"}});
  RtpSender without;
  Datagrams fragments = send(with, packets, 3000);
  const std::size_t parity = std::erase_if(fragments, std::mem_fn(&Datagram::is_parity));
  EXPECT_NEAR(100.0 * parity / fragments.size(), 25, 3);
  EXPECT_TRUE(std::ranges::equal(fragments, send(without, packets, 3000), {}, &Datagram::payload,
                                 &Datagram::payload));
}

TEST(RtpParity, NoPacketWaitsUnlessOneIsMissingAndNoneMuchLongerThanTheWindow) {
  Random random(2);
  const Packets packets = random_packets(300, 1000, random);
  RtpSender sender({{"parity", "20"}, {"parity-window", "50"}});
  const Datagrams datagrams = send(sender, packets);
  for (const unsigned loss : {0, 30}) {
    Listener listener;
    std::uint32_t before = kFirstTimestamp;
    for (const Datagram& datagram : with_loss(datagrams, loss, random)) {
      const std::size_t known = listener.packets.size();
      listener.hear(datagram);
      // What a datagram brings out was not yet overdue when the datagram before it came.
      for (std::size_t i = known; i < listener.packets.size(); ++i)
        ASSERT_LE(static_cast<std::int32_t>(before - listener.timestamps[i]), loss == 0 ? 0 : 50 * 90);
      before = datagram.timestamp;
    }
    EXPECT_GT(listener.packets.size(), 200U);
  }
}

TEST(RtpParity, AReceiverMayJoinAnywhere) {
  Random random(3);
  const Packets packets = random_packets(60, 1000, random);
  RtpSender sender({{"parity", "50"}});
  Datagrams datagrams = send(sender, packets);
  // The last fragment goes missing.
  datagrams.erase(datagrams.end() - 6);
  for (std::ptrdiff_t late = 0; late < 40; ++late) {
    Listener listener;
    listener.hear_all({datagrams.begin() + late, datagrams.end()});
    ASSERT_GT(listener.packets.size(), 30U);
    ASSERT_TRUE(std::equal(listener.packets.rbegin(), listener.packets.rend(), packets.rbegin())) << late;
    ASSERT_EQ(listener.receiver.stats().datagrams_rebuilt, 1U);
  }
}

TEST(RtpParity, WrongOptionsAreRefusedByName) {
  RtpSender sender({{"parity", "10"}});
  EXPECT_TRUE(refuses([&] { sender.set("parity", "101"); }, HUTUGO_ERROR_ARGUMENT, "from 0 to 100"));
  EXPECT_TRUE(refuses([&] { sender.set("parity-window", "1s"); }, HUTUGO_ERROR_ARGUMENT, "is '1s'"));
  EXPECT_TRUE(
      refuses([&] { sender.set("fec", "1"); }, HUTUGO_ERROR_ARGUMENT, "it has parity, parity-window"));
  EXPECT_TRUE(refuses([&] { send(sender, {noise(9)}, 900, 72); }, HUTUGO_ERROR_ARGUMENT, "at least 73"));
}

}  // namespace
}  // namespace hutugo::test
