// What ties one packet to the next: byte streams, gaps, and prediction from the frame before.

#include <algorithm>

#include "codec-core/codec/recording.hpp"

namespace hutugo::test {
namespace {

Packets picked(const Packets& packets, const std::vector<std::size_t>& order) {
  Packets some;
  for (const std::size_t index : order) some.push_back(packets[index]);
  return some;
}

TEST(ByteStream, ACutAGapOrASwapIsNamed) {
  const Packets packets = encode_clip(byte_clip(english(4000), 1000));
  const auto played = [&](const std::vector<std::size_t>& order) {
    return play_packets(picked(packets, order));
  };
  EXPECT_TRUE(failed_with(played({0, 1, 2}), HUTUGO_ERROR_TRUNCATED, "stops after 3000 bytes"));
  EXPECT_TRUE(failed_with(played({1, 2, 3}), HUTUGO_ERROR_TRUNCATED, "start of the stream is missing"));
  EXPECT_TRUE(failed_with(played({0, 2, 3}), HUTUGO_ERROR_DAMAGED, "gap"));
  EXPECT_TRUE(failed_with(played({0, 2, 1, 3}), HUTUGO_ERROR_DAMAGED, "byte 1000 should come next"));
  EXPECT_TRUE(failed_with(played({0, 1, 1, 2, 3}), HUTUGO_ERROR_DAMAGED, "repeated"));
  EXPECT_TRUE(failed_with(played({0, 1, 0, 1, 2, 3}), HUTUGO_ERROR_TRUNCATED, "cut short"));
  EXPECT_TRUE(failed_with(played({0, 1, 2, 3, 2, 3}), HUTUGO_ERROR_TRUNCATED, "start of the stream"));
  EXPECT_EQ(played({0, 1, 2, 3, 0, 1, 2, 3}).verdicts(), "eeeeeeee");
}

TEST(ByteStream, APacketFromTheSamePlaceInAnotherStreamIsNoticed) {
  Packets packets = encode_clip(byte_clip(english(3000), 1000));
  packets[1] = encode_clip(byte_clip(noise(3000), 1000))[1];
  EXPECT_TRUE(failed_with(play_packets(packets), HUTUGO_ERROR_DAMAGED, "from another stream"));
}

TEST(ByteStream, EveryCutIsNoticed) {
  const Bytes file = join(encode_clip(byte_clip(english(400), 200)));
  for (std::size_t size = 1; size < file.size(); ++size) {
    const Playback playback = play(std::span(file).first(size));
    EXPECT_TRUE(playback.skipped == size || failed_with(playback, HUTUGO_ERROR_TRUNCATED, "cut")) << size;
  }
}

TEST(ByteStream, ConcealmentKeepsEveryByteInItsPlace) {
  const Clip clip = byte_clip(english(4500), 1000);
  const Playback playback = play_packets(picked(encode_clip(clip), {0, 3, 4}), {{"on-damage", "conceal"}});
  ASSERT_EQ(playback.verdicts(), "eccee");
  EXPECT_EQ(playback.outputs[1].bytes, Bytes(1000, 0));
  EXPECT_EQ(playback.outputs[2].bytes, Bytes(1000, 0));
  EXPECT_TRUE(is_honest(playback, clip));
}

TEST(ByteStream, AfterAResetItMayGoOnFromAnywhere) {
  const Clip clip = byte_clip(english(3000), 1000);
  const Packets packets = encode_clip(clip);
  Decoder decoder;
  Bytes output(1000);
  for (const std::size_t index : {0, 2, 1}) {
    EXPECT_EQ(decoder.open(packets[index]).position, 1000 * index);
    EXPECT_TRUE(decoder.decode(output) && output == clip[index].bytes);
    decoder.reset();
  }
}

TEST(Gap, ConcealmentFramesKeepFramesAndSamplesInTime) {
  for (Clip clip : {video_clip("gray", 40, 30, 5), audio_clip(2, 1920, 5)}) {
    for (std::size_t i = 0; i < clip.size(); ++i) {
      clip[i].info.flags = HUTUGO_PACKET_HAS_PTS;
      clip[i].info.pts = static_cast<std::int64_t>(7 + 40 * i);
      clip[i].info.time_base = {1, 1000};
    }
    const Playback playback = play_packets(picked(encode_clip(clip), {0, 3, 4}));
    ASSERT_EQ(playback.verdicts(), "eccee");
    EXPECT_EQ(playback.stats.packets_missing, 2U);
    for (std::size_t i = 0; i < clip.size(); ++i) {
      EXPECT_EQ(playback.outputs[i].info.pts, clip[i].info.pts);
      EXPECT_EQ(playback.outputs[i].bytes.size(), clip[i].bytes.size());
      EXPECT_EQ(playback.outputs[i].info.flagged(HUTUGO_PACKET_LOST), i == 1 || i == 2);
    }
  }
}

TEST(Gap, IsReportedToACallerWhoAsksForNoConcealmentFrames) {
  const Clip clip = video_clip("gray", 8, 8, 104);
  const Packets packets = encode_clip(clip);
  Decoder decoder;
  Bytes output(64);
  decoder.open(packets[0]);
  EXPECT_TRUE(decoder.decode(output));
  EXPECT_EQ(decoder.open(packets[103]).missing, 102U);
  EXPECT_FALSE(decoder.open_missing()) << "a small packet must not demand much work";
  EXPECT_FALSE(decoder.decode(output));
  EXPECT_STREQ(hutugo_last_error(), "packets are missing: the stream jumps from frame 1 to 103");
  EXPECT_EQ(output, clip[103].bytes);
  EXPECT_TRUE(failed_with(play_packets(picked(packets, {0, 2}), {{"on-damage", "fail"}}),
                          HUTUGO_ERROR_DAMAGED, "missing"));
}

TEST(Gap, AnUnreadablePacketStandsInForItself) {
  const Clip clip = video_clip("gray", 40, 30, 3);
  Packets packets = encode_clip(clip);
  packets[1] = noise(500);
  EXPECT_EQ(play_packets(packets).verdicts(), "ece");
  EXPECT_TRUE(
      failed_with(play_packets(packets, {{"on-damage", "fail"}}), HUTUGO_ERROR_FOREIGN, "not a Hutugo"));
}

TEST(Gop, KeyFramesComeOnTimeAndWhenForced) {
  Clip clip = video_clip("yuv420p", 64, 48, 9, 0);
  clip[4].info.flags = HUTUGO_PACKET_KEY;
  const Packets packets = encode_clip(clip, {{"gop", "3"}});
  const Playback playback = play_packets(packets);
  ASSERT_TRUE(is_exact(playback, clip));
  std::string keys;
  for (const Played& played : playback.outputs) keys += played.info.flagged(HUTUGO_PACKET_KEY) ? 'K' : '-';
  EXPECT_EQ(keys, "K--KK--K-");
  EXPECT_LT(packets[1].size(), packets[0].size() / 4);
}

TEST(Gop, DamageEndsAtTheNextKeyFrame) {
  const Clip clip = video_clip("yuv420p", 64, 48, 7, 0);
  const Packets packets = encode_clip(clip, {{"gop", "3"}});
  Packets damaged = packets;
  damaged[0][damaged[0].size() / 2] ^= 1;
  const auto verdicts = [&](const Packets& some) {
    const Playback playback = play_packets(some);
    EXPECT_TRUE(is_honest(playback, clip));
    return playback.verdicts();
  };
  EXPECT_EQ(verdicts(damaged), "ccceeee");
  EXPECT_EQ(verdicts(picked(packets, {0, 2, 3, 4, 5, 6})), "ecceeee");
  EXPECT_EQ(verdicts(picked(packets, {1, 2, 3, 4, 5, 6})), "cceeee");
}

TEST(Gop, AFrameIsNotPredictedFromAnotherStreamsFrame) {
  Packets packets = encode_clip(video_clip("gray", 64, 48, 2, 0), {{"gop", "2"}});
  packets[0] = encode_clip({video_clip("gray", 64, 48, 2)[1]}, {{"gop", "2"}})[0];
  EXPECT_EQ(play_packets(packets).verdicts(), "ec");
}

TEST(Gop, IsNeverOverOnePercentLargerThanKeyFramesAlone) {
  for (const std::size_t step : {0, 1, 4, 500}) {
    const Clip clip = video_clip("yuv420p", 320, 200, 3, step);
    for (const char* effort : {"fast", "best"}) {
      const std::size_t alone = join(encode_clip(clip, {{"effort", effort}})).size();
      EXPECT_LE(join(encode_clip(clip, {{"effort", effort}, {"gop", "30"}})).size(), alone * 101 / 100)
          << step << ' ' << effort;
    }
  }
}

/// A grey frame that is spoilt when it is released, so that a codec that reads it later goes wrong.
struct Loan {
  explicit Loan(Bytes frame) : bytes(std::move(frame)) {}
  HutugoData lend() {
    plane = bytes.data();
    return {sizeof(HutugoData), &plane, &stride,
            [](void* loan) {
              ++static_cast<Loan*>(loan)->releases;
              std::ranges::fill(static_cast<Loan*>(loan)->bytes, 0);
            },
            this};
  }

  Bytes bytes;
  std::uint8_t* plane = nullptr;
  std::ptrdiff_t stride = 64;
  int releases = 0;
};

std::string releases_of(const std::vector<Loan>& loans) {
  std::string counts;
  for (const Loan& loan : loans) counts += std::to_string(loan.releases);
  return counts;
}

TEST(Loan, AnEncoderKeepsOnlyTheFrameThatTheNextNeeds) {
  const Clip clip = video_clip("gray", 64, 48, 5, 0);
  std::vector<Loan> loans(6, Loan(clip[0].bytes));
  Packets packets;
  {
    Encoder encoder(HUTUGO_VIDEO, {{"gop", "3"}});
    for (const char* expected : {"000000", "100000", "111000", "111000", "111100"}) {
      const std::size_t frame = packets.size();
      packets.emplace_back(encoder.encode(clip[frame].info, loans[frame].lend()));
      encoder.write(packets.back());
      EXPECT_EQ(releases_of(loans), expected);
    }
    EXPECT_THROW(encoder.encode(Info::video("gray", 0, 0), loans[5].lend()), Exception);
    EXPECT_EQ(releases_of(loans), "111101");
  }
  EXPECT_EQ(releases_of(loans), "111111");
  EXPECT_TRUE(packets == encode_clip(clip, {{"gop", "3"}}));
}

TEST(Loan, ADecoderPredictsAndConcealsFromTheCallersFrame) {
  const Clip clip = video_clip("gray", 64, 48, 3, 0);
  Packets packets = encode_clip(clip, {{"gop", "2"}});
  packets[2] = noise(100);
  std::vector<Loan> loans(4, Loan(Bytes(64 * 48)));
  Decoder decoder;
  for (std::size_t frame = 0; frame < 3; ++frame) {
    decoder.open(packets[frame]);
    EXPECT_EQ(decoder.decode(loans[frame].lend()), frame < 2);
    EXPECT_TRUE(loans[frame].bytes == clip[frame].bytes) << frame;
  }
  EXPECT_TRUE(
      refuses([&] { (void)decoder.decode(loans[3].lend()); }, HUTUGO_ERROR_ARGUMENT, "no packet is open"));
  EXPECT_EQ(releases_of(loans), "1101");
  decoder.reset();
  EXPECT_EQ(releases_of(loans), "1111");
}

}  // namespace
}  // namespace hutugo::test
