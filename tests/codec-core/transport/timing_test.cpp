// A sender's pacing and a receiver's deadlines, through rtp.h. No test here reads a clock.

#include <map>

#include "codec-core/transport/link.hpp"

namespace hutugo::test {
namespace {

constexpr std::int64_t kMillisecond = 1'000'000;

TEST(RtpTiming, ALargePacketLeavesInSmallBurstsWithinThreeQuartersOfItsDuration) {
  for (const char* parity : {"0", "100"}) {
    for (const std::uint32_t milliseconds : {4, 33, 1000}) {
      RtpSender sender({{"parity", parity}, {"parity-window", "1"}});
      std::map<std::int64_t, std::size_t> bursts;
      for (const Datagram& datagram : send(sender, {noise(600000)}, 90 * milliseconds))
        bursts[datagram.delay] += datagram.payload.size();
      EXPECT_LE(bursts.rbegin()->first, std::min(milliseconds * kMillisecond / 4 * 3, 25 * kMillisecond));
      for (const auto& burst : bursts) ASSERT_LT(burst.second, 27000U);
    }
  }
  RtpSender sender;
  EXPECT_EQ(send(sender, {noise(20000)}).back().delay, 0);
}

// Linux charges 2,304 bytes for each datagram, so a socket's usual 208 KB hold about this much payload.
TEST(RtpTiming, TheUsualSocketHoldsA720pStreamWhileItsReaderIsAwayForFiveMilliseconds) {
  constexpr std::size_t kSocket = 212992 / 2304 * 1292;
  RtpSender sender;
  const Datagrams datagrams = send(sender, {noise(450000)}, 3000);
  for (const Datagram& first : datagrams) {
    std::size_t unread = 0;
    for (const Datagram& datagram : datagrams) {
      if (datagram.delay >= first.delay && datagram.delay < first.delay + 5 * kMillisecond)
        unread += datagram.payload.size();
    }
    ASSERT_LE(unread, kSocket) << first.delay;
  }
}

TEST(RtpTiming, APacketThatLacksOnlyItsEndIsGivenUpAtItsDeadline) {
  RtpSender sender;
  const Datagrams datagrams = send(sender, {noise(20000)});
  Listener listener;
  listener.hear(datagrams[0], 500 * kMillisecond);
  EXPECT_FALSE(listener.receiver.deadline());
  for (std::size_t i = 1; i + 1 < datagrams.size(); ++i) listener.hear(datagrams[i], 501 * kMillisecond);
  const std::int64_t deadline = 500 * kMillisecond + listener.receiver.latency();
  ASSERT_EQ(listener.receiver.deadline(), deadline);
  listener.receiver.expire(deadline - 1);
  EXPECT_FALSE(listener.receiver.pull());
  listener.receiver.expire(deadline);
  EXPECT_EQ(listener.receiver.pull().value().missing, datagrams.back().payload.size() - 12);
  EXPECT_FALSE(listener.receiver.deadline());
}

TEST(RtpTiming, PacketsBehindALostOneAreReleasedAtTheDeadlineIfNoParityComes) {
  RtpSender sender({{"parity", "30"}});
  const Packets packets{noise(500, 1), noise(500, 2), noise(500, 3)};
  Listener listener;
  for (const Datagram& datagram : send(sender, packets)) {
    const std::uint32_t ticks = datagram.timestamp - kFirstTimestamp;
    if (ticks == 0 || (ticks == 1800 && !datagram.is_parity()))
      listener.hear(datagram, ticks * kMillisecond / 90);
  }
  EXPECT_EQ(listener.packets.size(), 1U);
  EXPECT_EQ(listener.receiver.latency(), 110 * kMillisecond);
  ASSERT_EQ(listener.receiver.deadline(), 130 * kMillisecond);
  listener.receiver.expire(130 * kMillisecond);
  listener.pull_all();
  EXPECT_TRUE(listener.packets == (Packets{packets[0], packets[2]}));
}

}  // namespace
}  // namespace hutugo::test
