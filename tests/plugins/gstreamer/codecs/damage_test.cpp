// Damaged files. HUTUGO_SEEDS sets how many seeds each channel is tried with.

#include <cmath>
#include <cstdlib>

#include "plugins/gstreamer/material.hpp"

namespace hutugo::test {
namespace {

double psnr(const Sample& frame, const Sample& original) {
  double error = 0;
  for (std::size_t i = 0; i < frame.bytes.size(); ++i)
    error += std::pow(frame.bytes[i] - original.bytes.at(i), 2);
  return 10 * std::log10(255.0 * 255 * frame.bytes.size() / error);
}

class Damage : public Files {
 protected:
  using Channel = Bytes (*)(Bytes, double, std::uint64_t);

  /// At least 99 seeds in 100 are exact, and all damage is counted as repaired.
  void expect_exact(const Samples& input, const std::string& encoder, const std::string& decoder,
                    Channel channel, double rate, const char* repairs) const {
    const char* wanted = std::getenv("HUTUGO_SEEDS");
    const int seeds = wanted != nullptr ? std::stoi(wanted) : 2;
    const Bytes file = joined(through(encoder, input));
    const Bytes original = joined(input);
    int failures = 0;
    for (int seed = 1; seed <= seeds; ++seed) {
      shell_.write("a", channel(file, rate, seed));
      Pipeline player(source("a") + (decoder == "hutugodec" ? decoder : "decodebin") +
                      " ! fakesink name=out");
      if (!player.play() || joined(player.take()) != original) {
        EXPECT_NE(player.errors() + player.warnings(), "") << "damage was silent with seed " << seed;
        ++failures;
        continue;
      }
      EXPECT_EQ(player.warnings(), "") << seed;
      EXPECT_GT(player.stat(decoder, repairs), 0);
      EXPECT_GT(player.stat(decoder, "packets-repaired"), 0);
      EXPECT_EQ(player.stat(decoder, "samples-concealed"), 0);
    }
    EXPECT_LE(failures, seeds / 100) << encoder << " at " << rate;
  }

  /// A file in which the middle of one packet is wrong.
  void write_with_a_hit(Samples packets, std::size_t index) const {
    Bytes& packet = packets.at(index).bytes;
    packet[packet.size() / 2] ^= 0x10U;
    shell_.write("a", joined(packets));
  }

  Samples video_ = photo_pan(320, 240, 8);
};

TEST_F(Damage, TunstallVideoIsExactThroughBitErrorsAndBursts) {
  video_ = photo_pan(1920, 1080, 3);
  const std::string encoder = "hutugovideoenc coder=tunstall";
  expect_exact(video_, encoder, "hutugovideodec", with_bit_errors, 1e-4, "bits-repaired");
  expect_exact(video_, encoder, "hutugovideodec", with_bursts, 0.01, "cells-rebuilt");
  expect_exact(video_, encoder + " parity=30", "hutugovideodec", with_bursts, 0.1, "cells-rebuilt");
}

/// Decodes 8 frames for a sink that says, after the first, that it is too late for those before the fifth.
Samples decode_for_a_late_sink(Harness& decoder, const Samples& packets) {
  decoder.pass(part(packets, 0, 1));
  gst_harness_push_upstream_event(decoder.get(),
                                  gst_event_new_qos(GST_QOS_TYPE_OVERFLOW, 1, 0, packets[4].pts));
  return decoder.finish(part(packets, 1));
}

TEST_F(Damage, LateFramesAreDroppedAndThosePredictedFromThemStayExact) {
  for (const std::string gop : {"1", "8"}) {
    Harness decoder("hutugovideodec");
    EXPECT_TRUE(same_stream(decode_for_a_late_sink(decoder, through("hutugovideoenc gop=" + gop, video_)),
                            part(video_, 4)));
    EXPECT_EQ(decoder.stat("hutugovideodec", "packets"), gop == "1" ? 5 : 8);
    EXPECT_EQ(decoder.warnings(), "");
  }
}

TEST_F(Damage, DamageToADroppedFrameIsReportedInThosePredictedFromIt) {
  video_ = photo_pan(320, 480, 8);
  Samples packets = through("hutugovideoenc gop=8", video_);
  packets[2].bytes[packets[2].bytes.size() / 2] ^= 0x10U;
  Harness decoder("hutugovideodec");
  const Samples frames = decode_for_a_late_sink(decoder, packets);
  ASSERT_EQ(frames.size(), 4);
  EXPECT_EQ(count_flagged(frames, GST_BUFFER_FLAG_CORRUPTED), 4);
  EXPECT_GT(psnr(frames[0], video_[4]), 25);

  Harness strict("hutugovideodec on-damage=fail");
  EXPECT_TRUE(decode_for_a_late_sink(strict, packets).empty());
  EXPECT_NE(strict.errors(), "");
}

TEST_F(Damage, TunstallAudioAndBytesAreExactThroughBitErrors) {
  expect_exact(speech(3 * GST_SECOND), "hutugoaudioenc coder=tunstall", "hutugoaudiodec", with_bit_errors,
               1e-4, "bits-repaired");
  expect_exact(prose(65536), "hutugoenc coder=tunstall", "hutugodec", with_bit_errors, 1e-4, "bits-repaired");
}

TEST_F(Damage, AFileWhoseStartIsWreckedIsStillRecognisedAndExact) {
  video_ = photo_pan(1280, 720, 2);
  const Samples sound = speech(80 * GST_MSECOND);
  mux("a", "hutugo", video_, sound, "coder=tunstall", "coder=tunstall");
  Bytes file = shell_.read("a");
  std::fill_n(file.begin(), 3 * 1316, 0);
  shell_.write("a", file);
  for (const std::string& input : {source("a"), pushed("a")}) {
    Pipeline player(input + kDecodeBoth);
    ASSERT_TRUE(player.play()) << input;
    EXPECT_TRUE(same_stream(player.take("video"), video_));
    EXPECT_TRUE(joined(player.take("sound")) == joined(sound));
  }
}

TEST_F(Damage, WithNoParityTunstallLosesFarLessThanHuffman) {
  video_ = photo_pan(1920, 1080, 3, 16);
  const auto quality = [&](const std::string& coder) {
    shell_.write("a",
                 with_bursts(joined(through("hutugovideoenc parity=0 coder=" + coder, video_)), 0.01, 1));
    Pipeline player(source("a") + "decodebin ! fakesink name=out");
    EXPECT_TRUE(player.play());
    const Samples frames = player.take();
    EXPECT_EQ(count_flagged(frames, GST_BUFFER_FLAG_CORRUPTED), video_.size());
    return psnr({"", joined(frames)}, {"", joined(video_)});
  };
  const double tunstall = quality("tunstall");
  EXPECT_GE(tunstall, 35);
  EXPECT_GE(tunstall, quality("huffman") + 3);
}

TEST_F(Damage, ConcealmentIsWarnedOfFlaggedAndCountedAndEndsAtAKeyFrame) {
  write_with_a_hit(through("hutugovideoenc gop=4", video_), 2);
  Pipeline player(source("a") + "decodebin ! fakesink name=out");
  ASSERT_TRUE(player.play());
  const Samples frames = player.take();
  ASSERT_EQ(frames.size(), video_.size());
  for (std::size_t i = 0; i < frames.size(); ++i) {
    EXPECT_EQ(frames[i].has(GST_BUFFER_FLAG_CORRUPTED), i == 2 || i == 3) << i;
    EXPECT_TRUE(frames[i].bytes == video_[i].bytes || i == 2 || i == 3) << i;
  }
  EXPECT_GT(psnr(frames[2], video_[2]), 20);
  EXPECT_TRUE(mentions(player.warnings(), "damage was concealed"));
  EXPECT_EQ(player.stat("hutugovideodec", "packets"), 8);
  EXPECT_EQ(player.stat("hutugovideodec", "packets-concealed"), 2);
  EXPECT_GT(player.stat("hutugovideodec", "samples-concealed"), 0);
}

TEST_F(Damage, ConcealedSoundAndBytesAreFlaggedAndKeepTheirLength) {
  for (const auto& [input, encoder, decoder] :
       {std::tuple<Samples, std::string, std::string>{speech(GST_SECOND), "hutugoaudioenc", "hutugoaudiodec"},
        {prose(50'000), "hutugoenc", "hutugodec"}}) {
    write_with_a_hit(through(encoder, input), 2);
    Pipeline player(source("a") + "hutugoparse ! " + decoder + " on-damage=conceal ! fakesink name=out");
    ASSERT_TRUE(player.play());
    const Samples output = player.take();
    EXPECT_EQ(joined(output).size(), joined(input).size());
    EXPECT_EQ(count_flagged(output, GST_BUFFER_FLAG_CORRUPTED), 1);
    EXPECT_TRUE(output.at(2).has(GST_BUFFER_FLAG_CORRUPTED));
    EXPECT_TRUE(mentions(player.warnings(), "damage was concealed"));
    EXPECT_EQ(player.stat(decoder, "packets-concealed"), 1);
  }
}

TEST_F(Damage, OnDamageFailStopsBeforeAWrongSample) {
  for (const auto& [input, encoder, decoder] :
       {std::tuple<Samples, std::string, std::string>{video_, "hutugovideoenc",
                                                      "hutugovideodec on-damage=fail"},
        {speech(GST_SECOND), "hutugoaudioenc", "hutugoaudiodec on-damage=fail"},
        {prose(50'000), "hutugoenc", "hutugodec"}}) {
    const Samples packets = through(encoder, input);
    Samples wrecked = packets;
    wrecked[2].bytes = noise(wrecked[2].bytes.size());
    for (const Samples& damaged : {packets, wrecked}) {
      write_with_a_hit(damaged, 2);
      Pipeline player(source("a") + "hutugoparse ! " + decoder + " ! fakesink name=out");
      EXPECT_FALSE(player.play()) << decoder;
      EXPECT_TRUE(mentions(player.errors(), "damaged"));
      player.stop();
      EXPECT_TRUE(same_bytes(player.take(), part(through(decoder, packets), 0, 2))) << decoder;
    }
    // A repair is a success.
    write_with_a_hit(through(encoder + " protection=repair", input), 2);
    EXPECT_TRUE(joined(output_of(source("a") + "hutugoparse ! " + decoder)) == joined(input));
  }
}

TEST_F(Damage, APacketThatIsWreckedOrMissingStillHasItsPlace) {
  for (const auto& [input, encoder, decoder] :
       {std::tuple<Samples, std::string, std::string>{video_, "hutugovideoenc", "hutugovideodec"},
        {speech(2 * GST_SECOND), "hutugoaudioenc", "hutugoaudiodec"}}) {
    const Samples packets = through(encoder, input);
    const Samples clean = through(decoder, packets);
    Samples wrecked = packets;
    Samples missing = packets;
    for (const std::size_t i : {3, 4}) wrecked[i].bytes = noise(wrecked[i].bytes.size());
    missing.erase(missing.begin() + 3, missing.begin() + 5);
    for (const Samples& damaged : {wrecked, missing}) {
      shell_.write("a", joined(damaged));
      Pipeline player(source("a") + "decodebin ! fakesink name=out");
      ASSERT_TRUE(player.play());
      Harness direct(decoder);
      for (const Samples& output : {player.take(), direct.finish(damaged)}) {
        ASSERT_EQ(output.size(), clean.size()) << decoder;
        for (std::size_t i = 0; i < output.size(); ++i) {
          EXPECT_NEAR(output[i].pts, clean[i].pts, 2) << decoder << i;
          EXPECT_EQ(output[i].bytes.size(), clean[i].bytes.size());
          // The sound just after a wrecked packet may be changed too, to avoid a click.
          const bool wrong = i == 3 || i == 4 || output[i].bytes != clean[i].bytes;
          EXPECT_EQ(output[i].has(GST_BUFFER_FLAG_CORRUPTED), wrong) << decoder << i;
          EXPECT_TRUE(!wrong || (i >= 3 && i <= 5)) << decoder << i;
        }
      }
      EXPECT_NE(player.warnings(), "");
      EXPECT_EQ(player.stat(decoder, "packets-missing"), 2);
    }
  }
}

TEST_F(Damage, NoAmountOfItHangsOrPassesAWrongFrameAsGood) {
  video_ = photo_pan(160, 96, 10);
  std::size_t good = 0;
  for (const std::string options : {"gop=3", "coder=tunstall"}) {
    mux("clean", "hutugo", video_, speech(400 * GST_MSECOND), options);
    const Bytes file = shell_.read("clean");
    for (int seed = 0; seed < 16; ++seed) {
      const double level = std::pow(0.5, seed / 2);
      shell_.write("a", seed % 2 == 0 ? with_bursts(file, level * 0.9, seed)
                                      : with_bit_errors(file, level * level / 50, seed));
      Pipeline player((seed % 4 < 2 ? source("a") : pushed("a")) +
                      "hutugodemux ! hutugovideodec ! fakesink name=out");
      EXPECT_TRUE(player.play() || !player.errors().empty()) << seed;
      for (const Sample& frame : player.take()) {
        if (frame.has(GST_BUFFER_FLAG_CORRUPTED)) continue;
        EXPECT_TRUE(frame.bytes == video_.at(frame.pts / kFrameTime).bytes) << options << " " << seed;
        ++good;
      }
    }
  }
  EXPECT_GT(good, 50);
}

}  // namespace
}  // namespace hutugo::test
