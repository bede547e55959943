// rtphutugopay and rtphutugodepay.

#include <hutugo/hutugo.h>

#include <algorithm>
#include <random>

#include "plugins/gstreamer/material.hpp"
#include "support/shell.hpp"

namespace hutugo::test {
namespace {

const std::string kReceiver = "rtphutugodepay ! hutugovideodec";

Samples datagrams_of(const Samples& frames, const std::string& options = "coder=tunstall") {
  return through("hutugovideoenc " + options + " ! rtphutugopay seqnum-offset=65500", frames);
}

/// The indices of the datagrams that end a packet.
std::vector<std::size_t> markers_in(const Samples& datagrams) {
  std::vector<std::size_t> markers;
  for (std::size_t i = 0; i < datagrams.size(); ++i) {
    if (datagrams[i].bytes.at(1) >= 0x80) markers.push_back(i);
  }
  return markers;
}

// netsim cannot be seeded. A group of cells fails only if it loses over six times its share, which by the
// binomial law is about one run in a million.
TEST(Rtp, FullHdIsExactThroughOnePercentLoss) {
  const Samples frames = photo_pan(1920, 1080, 5);
  Pipeline link(
      "appsrc name=in ! hutugovideoenc coder=tunstall ! rtphutugopay ! netsim drop-probability=0.01 ! " +
      kReceiver + " ! fakesink name=out");
  link.feed("in", frames);
  ASSERT_TRUE(link.play());
  EXPECT_TRUE(same_stream(link.take(), frames));
  EXPECT_EQ(link.warnings(), "");
  EXPECT_GT(link.stat("rtphutugodepay", "bytes-missing", "loss-stats"), 0);
  EXPECT_GT(link.stat("hutugovideodec", "cells-rebuilt"), 0);
}

TEST(Rtp, EveryRecipeInTheManualWorks) { EXPECT_TRUE(Shell().follows_page("docs/rtp.md")); }

TEST(Rtp, DatagramsAreAsTheManualSays) {
  const Samples packets = through("hutugovideoenc coder=tunstall gop=2", photo_pan(640, 480, 2));
  const Samples datagrams = through("rtphutugopay", packets);
  ASSERT_FALSE(datagrams.empty());
  EXPECT_TRUE(
      has_caps(datagrams[0].caps, "application/x-rtp, media=video, clock-rate=90000, encoding-name=HUTUGO"));
  Samples rebuilt(2);
  for (const Sample& datagram : datagrams) {
    const std::uint8_t* payload = &datagram.bytes.at(12);
    const std::uint32_t number = GST_READ_UINT24_BE(payload + 1);
    Bytes& packet = rebuilt.at(number).bytes;
    EXPECT_LE(datagram.bytes.size(), 1400);
    EXPECT_EQ(payload[0], number == 0 ? 0x03 : 0x02);
    EXPECT_EQ(GST_READ_UINT32_BE(payload + 4), packets[number].bytes.size());
    EXPECT_EQ(GST_READ_UINT32_BE(payload + 8), packet.size());
    EXPECT_EQ(
        packet.size() % hutugo_packet_cell_size(packets[number].bytes.data(), packets[number].bytes.size()),
        0);
    EXPECT_EQ(GST_READ_UINT32_BE(&datagram.bytes[4]) - GST_READ_UINT32_BE(&datagrams[0].bytes[4]),
              3600 * number);
    packet.insert(packet.end(), datagram.bytes.begin() + 24, datagram.bytes.end());
    EXPECT_EQ(datagram.bytes[1] >= 0x80, packet.size() == packets[number].bytes.size());
  }
  EXPECT_TRUE(same_bytes(rebuilt, packets));
}

TEST(Rtp, ThePayloaderCopiesNothing) {
  const Sample packet = through("hutugovideoenc", photo_pan(320, 240, 1)).at(0);
  Harness payloader("rtphutugopay");
  payloader.prepare(packet.caps);
  const Buffer buffer = packet.to_buffer();
  payloader.push(Buffer(gst_buffer_ref(buffer.get())));
  EXPECT_EQ(payloader.take().at(0).address, gst::Mapping(buffer.get()).data());
}

TEST(Rtp, SoundAndBytesGoThroughAtAnyMtu) {
  for (const std::string mtu : {"28", "300", "9000"}) {
    const std::string link = " coder=tunstall ! rtphutugopay mtu=" + mtu + " ! rtphutugodepay ! ";
    const Samples sound = speech(30 * GST_MSECOND);
    const Samples text = part(prose(3000), 0, 2);
    EXPECT_TRUE(joined(through("hutugoaudioenc" + link + "hutugoaudiodec", sound)) == joined(sound)) << mtu;
    EXPECT_TRUE(same_bytes(through("hutugoenc" + link + "hutugodec", text), text)) << mtu;
  }
}

TEST(Rtp, TheFirstAndLastDatagramsOfAPacketMayBeLost) {
  const Samples frames = photo_pan(640, 480, 3);
  Samples datagrams = datagrams_of(frames);
  const std::vector<std::size_t> markers = markers_in(datagrams);
  for (const std::size_t lost : {markers[2], markers[1] + 1, markers[1], markers[0], std::size_t{0}}) {
    datagrams.erase(datagrams.begin() + lost);
  }
  EXPECT_TRUE(same_stream(through(kReceiver, datagrams), frames));
}

TEST(Rtp, AFrameOfWhichNothingArrivesIsConcealed) {
  const Samples frames = photo_pan(320, 240, 4);
  Samples datagrams = datagrams_of(frames);
  const std::vector<std::size_t> markers = markers_in(datagrams);
  datagrams.erase(datagrams.begin() + markers[0] + 1, datagrams.begin() + markers[1] + 1);
  Harness receiver(kReceiver);
  const Samples shown = receiver.finish(datagrams);
  ASSERT_EQ(shown.size(), 4);
  EXPECT_EQ(shown[1].pts, kFrameTime);
  EXPECT_TRUE(shown[1].has(GST_BUFFER_FLAG_CORRUPTED));
  EXPECT_TRUE(same_stream(part(shown, 2), part(frames, 2)));
  EXPECT_EQ(receiver.stat("rtphutugodepay", "packets-lost", "loss-stats"), 1);
  EXPECT_NE(receiver.warnings(), "");
}

TEST(Rtp, DuplicatesAreIgnored) {
  const Samples frames = photo_pan(640, 480, 3);
  const Samples datagrams = datagrams_of(frames, "");
  Samples repeated;
  for (std::size_t i = 0; i < datagrams.size(); ++i) {
    for (const std::size_t back : {0, 0, 7, 150}) repeated.push_back(datagrams[i - std::min(i, back)]);
  }
  EXPECT_TRUE(same_stream(through(kReceiver, repeated), frames));
}

// The harness's clock stands still, so the jitter buffer gives up on nothing until the stream ends.
TEST(Rtp, ReorderingAndLossAreExactBehindAJitterBuffer) {
  const Samples frames = photo_pan(640, 480, 4);
  Samples datagrams = datagrams_of(frames);
  std::mt19937 random(1);
  // The jitter buffer takes a datagram that is over ten late for a new stream, until it knows their rate.
  for (std::size_t i = 1; i + 8 < datagrams.size(); i += 8)
    std::shuffle(&datagrams[i], &datagrams[i + 8], random);
  for (std::size_t i = 50; i < datagrams.size(); i += 100) datagrams[i] = datagrams[i - 1];
  Harness receiver("rtpjitterbuffer do-lost=true ! " + kReceiver);
  gst_harness_use_testclock(receiver.get());
  for (const Sample& datagram : datagrams) ASSERT_EQ(receiver.push(datagram), GST_FLOW_OK);
  receiver.push(gst_event_new_eos());
  for (int step = 0; step < 30'000 && !mentions(receiver.events(), "eos"); ++step) {
    gst_harness_set_time(receiver.get(), step * 20 * GST_MSECOND);
    const Owned<GstTestClock, gst_object_unref> clock(gst_harness_get_testclock(receiver.get()));
    if (GstClockID due = gst_test_clock_process_next_clock_id(clock.get())) gst_clock_id_unref(due);
    g_usleep(2000);
  }
  EXPECT_TRUE(same_bytes(receiver.take(), frames));
  EXPECT_GT(receiver.stat("hutugovideodec", "cells-rebuilt"), 0);
  EXPECT_EQ(receiver.warnings(), "");
}

TEST(Rtp, ALateReceiverStartsAtTheNextWholeKeyFrame) {
  const Samples frames = photo_pan(320, 240, 7);
  // With motion vectors, a predicted frame of this pan would be too small to be joined in its middle.
  for (const auto& [options, first] : {std::pair{"gop=1", 2}, {"gop=3 format-version=1", 3}}) {
    const Samples datagrams = datagrams_of(frames, options);
    EXPECT_TRUE(
        same_stream(through(kReceiver, part(datagrams, markers_in(datagrams)[0] + 5)), part(frames, first)));
  }
}

TEST(Rtp, ASenderMayStartAgain) {
  const Samples frames = photo_pan(320, 240, 3);
  Harness receiver(kReceiver);
  for (int run = 0; run < 2; ++run) EXPECT_TRUE(same_bytes(receiver.pass(datagrams_of(frames)), frames));
  EXPECT_EQ(receiver.warnings(), "");
}

TEST(Rtp, MalformedDatagramsAreCountedAndDoNoHarm) {
  const Samples frames = photo_pan(320, 240, 2);
  Samples datagrams = datagrams_of(frames, "parity=50");
  datagrams[3].bytes.resize(15);
  datagrams[5].bytes[12] = 0xFF;
  GST_WRITE_UINT32_BE(&datagrams[7].bytes[16], 0xFFFFFFFF);
  GST_WRITE_UINT32_BE(&datagrams[9].bytes[20], 0xFFFFFFFF);
  Harness receiver(kReceiver);
  EXPECT_TRUE(same_stream(receiver.finish(datagrams), frames));
  EXPECT_EQ(receiver.stat("rtphutugodepay", "datagrams-ignored", "loss-stats"), 4);
}

TEST(Rtp, ParityBringsBackWholePacketsOfSoundAtTheirTimes) {
  const Samples sound = speech(300 * GST_MSECOND);
  Samples packets;
  for (const Sample& buffer : sound) packets.push_back(through("hutugoaudioenc", {buffer}).at(0));
  const Samples datagrams = through("rtphutugopay parity=60 seqnum-offset=65520", packets);
  Samples arrived;
  for (std::size_t i = 0; i < datagrams.size(); ++i) {
    if (i % 4 != 0) arrived.push_back(datagrams[i]);
  }
  Harness receiver("rtphutugodepay");
  const Samples received = receiver.finish(arrived);
  ASSERT_TRUE(same_bytes(received, packets));
  for (std::size_t i = 0; i < packets.size(); ++i) EXPECT_EQ(received[i].pts, packets[i].pts) << i;
  EXPECT_GT(receiver.stat("rtphutugodepay", "datagrams-rebuilt", "loss-stats"), 5);
}

TEST(Rtp, AFramesDatagramsAreTimedInBurstsUnlessPaceIsOff) {
  const Samples packets = through("hutugovideoenc", photo_pan(1280, 720, 1));
  std::map<GstClockTime, std::size_t> bursts;
  for (const Sample& datagram : through("rtphutugopay", packets))
    bursts[GST_CLOCK_TIME_IS_VALID(datagram.dts) ? datagram.dts : datagram.pts] += datagram.bytes.size();
  EXPECT_GT(bursts.rbegin()->first, kFrameTime / 8);
  EXPECT_LE(bursts.rbegin()->first, kFrameTime / 4 * 3);
  for (const auto& burst : bursts) EXPECT_LT(burst.second, 28'000);
  EXPECT_FALSE(GST_CLOCK_TIME_IS_VALID(through("rtphutugopay pace=false", packets).back().dts));
}

TEST(Rtp, TheDepayloaderReportsTheSendersParityWindowAsLatency) {
  const Samples packets = through("hutugoaudioenc", speech(10 * GST_MSECOND));
  for (const auto& [options, latency] :
       {std::pair{"", 10}, {"parity=20", 110}, {"parity=20 parity-window=40", 50}}) {
    Harness receiver("rtphutugodepay");
    gst_harness_set_live(receiver.get(), TRUE);
    receiver.pass(through(std::string("rtphutugopay ") + options, packets));
    EXPECT_EQ(gst_harness_query_latency(receiver.get()), latency * GST_MSECOND) << options;
  }
}

TEST(Rtp, ALiveFrameWhoseLastDatagramIsLostDoesNotWaitForTheNext) {
  const Samples frames = photo_pan(640, 480, 1);
  Samples datagrams = datagrams_of(frames);
  datagrams.pop_back();
  Harness receiver(kReceiver);
  gst_harness_set_live(receiver.get(), TRUE);
  gst_harness_use_systemclock(receiver.get());
  gst_harness_query_latency(receiver.get());
  Samples shown = receiver.pass(datagrams);
  for (int step = 0; step < 30'000 && shown.empty(); ++step, g_usleep(2000)) shown = receiver.take();
  EXPECT_TRUE(same_bytes(shown, frames));
}

}  // namespace
}  // namespace hutugo::test
