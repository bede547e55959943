#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "codec-core/models/pixels/frame.hpp"
#include "codec-core/simd/twins.hpp"

namespace hutugo::test {
namespace {

constexpr std::size_t kBurst = 1316;
constexpr const char* kTunstall = "coder=tunstall parity=0";
constexpr const char* kHuffman = "coder=huffman parity=0";

using Clip = std::vector<Frame>;
using Packets = std::vector<Bytes>;

Clip clip_of(const PixelFormat& format, std::uint32_t width, std::uint32_t height,
             const std::vector<View>& views) {
  Clip clip;
  for (const View& view : views) clip.emplace_back(format, width, height).paint(view);
  return clip;
}

Clip small_clip(const std::vector<View>& views) {
  return clip_of(*find_pixel_format("yuv420p"), 768, 384, views);
}

Packets packets_of(const Clip& clip, const std::string& options) {
  FrameEncoder encoder(options);
  Packets packets;
  for (const Frame& frame : clip) packets.push_back(encoder.encode(frame));
  return packets;
}

void burst_at(Bytes& packet, double share, std::size_t size = kBurst) {
  const auto start = static_cast<std::size_t>(share * static_cast<double>(packet.size()));
  std::fill_n(&packet[start], std::min(size, packet.size() - start), 0);
}

/// Zeroes just one in each hundred blocks of the file that the packets make, so that both coders lose as
/// many.
Packets with_one_percent_lost(Packets packets, std::uint32_t seed) {
  std::mt19937 random(seed);
  std::size_t offset = 0;
  std::size_t chosen = 0;
  for (Bytes& packet : packets) {
    for (std::size_t at = 0; at < packet.size();) {
      if (offset % (100 * kBurst) == 0) chosen = random() % 100;
      const std::size_t size = std::min(kBurst - offset % kBurst, packet.size() - at);
      if (offset / kBurst % 100 == chosen) std::fill_n(&packet[at], size, 0);
      at += size;
      offset += size;
    }
  }
  return packets;
}

struct Playback {
  Clip frames;
  std::vector<HutugoStatus> statuses;
  Difference difference;
};

/// Also checks that no wrong sample goes unreported.
Playback play(const Packets& packets, const Clip& clip, std::uint8_t filler = 0, int threads = 1) {
  Playback playback;
  FrameDecoder decoder(threads);
  for (std::size_t index = 0; index < clip.size(); ++index) {
    const hutugo::Picture& picture = clip[index].picture();
    const Frame& frame =
        playback.frames.emplace_back(*picture.format, picture.width, picture.height,
                                     RowOrder{.gap = 3, .bottom_up = index % 2 == 1}, filler);
    const std::uint64_t wrong = playback.difference.wrong;
    playback.statuses.push_back(decoder.decode(packets[index], frame));
    playback.difference.add(frame, clip[index]);
    EXPECT_TRUE(playback.difference.wrong == wrong || playback.statuses.back() == HUTUGO_CONCEALED);
    EXPECT_EQ(frame.gaps(), Bytes(frame.gaps().size(), filler));
  }
  EXPECT_GE(decoder.stats().samples_concealed, playback.difference.wrong);
  return playback;
}

void expect_the_promise(const Clip& clip, const std::string& options) {
  const Packets tunstall = packets_of(clip, kTunstall + options);
  const Packets huffman = packets_of(clip, kHuffman + options);
  Difference ours;
  Difference theirs;
  // One seed has so few holes that its result depends mostly on where they fall.
  for (std::uint32_t seed = 1; seed <= 4; ++seed) {
    const Difference one = play(with_one_percent_lost(tunstall, seed), clip).difference;
    const Difference other = play(with_one_percent_lost(huffman, seed), clip).difference;
    EXPECT_GT(one.wrong, 0U);
    ours.samples += one.samples;
    ours.squares += one.squares;
    theirs.squares += other.squares;
  }
  EXPECT_GE(ours.psnr(), 35);
  EXPECT_GE(10 * std::log10(theirs.squares / ours.squares), 3);
}

std::vector<View> pan() { return {{600, 500}, {614, 517}, {628, 534}, {642, 551}, {656, 568}, {670, 585}}; }

std::vector<View> unrelated() {
  return {{0, 0},      {1400, 1000, true}, {700, 500, false, true}, {100, 1000, true, true},
          {1400, 100}, {750, 900}};
}

TEST(OnePercentLost, TunstallKeeps35DecibelsAnd3MoreThanHuffmanInAPan) {
  expect_the_promise(small_clip(pan()), "");
}

TEST(OnePercentLost, AndWhenEachFrameIsAnUnrelatedPicture) {
  expect_the_promise(small_clip(unrelated()), "");
}

TEST(OnePercentLost, AndWithTheBestEffort) { expect_the_promise(small_clip(unrelated()), " effort=best"); }

TEST(Concealment, AStillPictureComesFromThePreviousFrame) {
  const Clip clip = small_clip({{600, 500}, {600, 500}});
  for (const char* options : {kTunstall, kHuffman, "coder=golomb", "effort=best"}) {
    Packets packets = packets_of(clip, options);
    burst_at(packets[1], 0.5);
    const Playback playback = play(packets, clip);
    EXPECT_EQ(playback.statuses[1], HUTUGO_CONCEALED) << options;
    EXPECT_EQ(playback.difference.wrong, 0U) << options;
  }
}

TEST(Concealment, ThePreviousFrameIsUsedOnlyWhereItFits) {
  const auto error_after = [](const std::vector<View>& views) {
    const Clip clip = small_clip(views);
    Packets packets = packets_of(clip, kHuffman);
    burst_at(packets.back(), 0.5);
    return play(packets, clip).difference.squares;
  };
  const double alone = error_after({{614, 517}});
  EXPECT_LT(error_after({{600, 500}, {614, 517}}), alone / 10);
  EXPECT_EQ(error_after({{1400, 100, true}, {614, 517}}), alone);
}

TEST(Concealment, AFrameThatIsLostWholeRepeatsThePreviousOne) {
  const Clip clip = small_clip({{600, 500}, {614, 517}});
  Packets packets = packets_of(clip, kTunstall);
  burst_at(packets[1], 0, packets[1].size());
  const Playback playback = play(packets, clip);
  EXPECT_EQ(playback.statuses[1], HUTUGO_CONCEALED);
  EXPECT_EQ(playback.frames[1].rows(), clip[0].rows());
}

TEST(Concealment, AFirstFrameThatIsLostWholeIsGreyAndOpaque) {
  const std::pair<const char*, Bytes> pixels[] = {
      {"rgba", {128, 128, 128, 255}}, {"gray10be", {2, 0}}, {"bayer_rggb8", {128}}};
  for (const auto& [name, pixel] : pixels) {
    const Clip clip = clip_of(*find_pixel_format(name), 301, 67, {{600, 500}});
    Packets packets = packets_of(clip, "");
    std::fill(packets[0].begin() + 200, packets[0].end(), 0);
    Bytes blank;
    for (int count = 0; count < 301 * 67; ++count) blank.insert(blank.end(), pixel.begin(), pixel.end());
    EXPECT_EQ(play(packets, clip, 7).frames[0].rows(), blank) << name;
  }
}

TEST(Concealment, SurvivesHeavyDamageInAnyFormatAndReportsEveryWrongSample) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const PixelFormat& format = pixel_formats()[random() % pixel_formats().size()];
    const std::uint32_t width = 40 + random() % 240;
    const std::uint32_t height = 20 + random() % 130;
    SCOPED_TRACE(testing::Message() << format.name << " at " << width << "x" << height);
    Clip clip = clip_of(format, width, height, {{900, 500}, {900, 500}});
    clip[1].scatter_bits(1 + random() % 100);
    Packets packets = packets_of(clip, kTunstall + std::string(trial % 2 == 0 ? "" : " gop=2"));
    for (Bytes& packet : packets) {
      for (int hole = 0; hole <= trial % 9; ++hole) {
        // Drawn apart from the place, since compilers evaluate a call's arguments in different orders.
        const std::size_t length = 1 + random() % 99;
        burst_at(packet, 0.1 + 0.008 * (random() % 100), length);
      }
    }
    play(packets, clip);
  }
}

/// Calls `check` with a function that plays a damaged stream with some threads, for each of several streams.
template <class Check>
void for_each_damaged_stream(Check check) {
  std::mt19937 random(7);
  for (const char* name : {"yuv420p", "gray16le", "bgra", "gbrp10le", "p010le", "v210", "pal8"}) {
    const Clip clip = clip_of(*find_pixel_format(name), 411, 200, {{900, 500}, {905, 503}, {100, 900, true}});
    for (const std::string options :
         {kTunstall, kHuffman, "coder=tunstall parity=0 gop=3 format-version=1"}) {
      SCOPED_TRACE(name + (" with " + options));
      Packets packets = packets_of(clip, options);
      for (Bytes& packet : packets) {
        for (const std::size_t size : {1, 20, 300, 1316, 1316, 3000})
          burst_at(packet, 0.1 + 0.008 * (random() % 100), size);
      }
      check([&](int threads) {
        const Playback playback = play(packets, clip, 0, threads);
        EXPECT_GT(playback.difference.wrong, 0U);
        std::vector<Bytes> frames;
        for (const Frame& frame : playback.frames) frames.push_back(frame.rows());
        return frames;
      });
    }
  }
}

TEST(Concealment, EveryLevelGuessesTheSameSamplesAsTheScalarKernels) {
  for_each_damaged_stream(
      [](auto frames_with) { expect_same_at_every_level([&] { return frames_with(1); }); });
}

TEST(Concealment, GuessesTheSameSamplesWithAnyNumberOfThreads) {
  for_each_damaged_stream([](auto frames_with) { EXPECT_TRUE(frames_with(1) == frames_with(5)); });
}

TEST(Concealment, MotionThatReachesIntoAGuessIsReportedAndStaysClose) {
  const Clip clip = small_clip({{600, 500}, {612, 520}, {624, 540}, {636, 560}});
  for (const std::string options :
       {"coder=tunstall parity=0", "coder=huffman parity=0", "parity=0 effort=best"}) {
    for (const std::size_t hit : {0, 1}) {
      SCOPED_TRACE(testing::Message() << "frame " << hit << " with " << options);
      Packets packets = packets_of(clip, options + " gop=3");
      ASSERT_LT(packets[1].size(), packets[0].size() / 2) << "the pan must be coded with motion";
      burst_at(packets[hit], 0.6, 300);
      const Playback playback = play(packets, clip);
      EXPECT_EQ(playback.statuses, (std::vector{hit == 0 ? HUTUGO_CONCEALED : HUTUGO_OK, HUTUGO_CONCEALED,
                                                HUTUGO_CONCEALED, HUTUGO_OK}));
      EXPECT_GE(playback.difference.psnr(), 25);
    }
  }
}

TEST(Concealment, DamageInAGroupOfPicturesStaysSmallAndEndsAtTheNextKeyFrame) {
  Clip clip = small_clip(std::vector<View>(4, {600, 500}));
  for (std::size_t index = 0; index < clip.size(); ++index) clip[index].scatter_bits(400 + index);
  for (const char* effort : {" effort=fast", " effort=best"}) {
    for (const std::size_t hit : {0, 1}) {
      SCOPED_TRACE(testing::Message() << "frame " << hit << " with" << effort);
      Packets packets = packets_of(clip, kTunstall + std::string(" gop=3") + effort);
      ASSERT_LT(packets[1].size(), packets[0].size() / 2);
      burst_at(packets[hit], 0.4);
      const Playback playback = play(packets, clip);
      EXPECT_EQ(playback.statuses, (std::vector{hit == 0 ? HUTUGO_CONCEALED : HUTUGO_OK, HUTUGO_CONCEALED,
                                                HUTUGO_CONCEALED, HUTUGO_OK}));
      EXPECT_GE(playback.difference.psnr(), 35);
    }
  }
}

TEST(Concealment, FillsEveryPixelFormatWhateverItsMemoryHeld) {
  for (const PixelFormat& format : pixel_formats()) {
    SCOPED_TRACE(format.name);
    const Clip clip = clip_of(format, 67, 69, {{900, 500}, {902, 501}});
    // Each format takes one coder; its twin in the other byte order takes the other.
    Packets packets = packets_of(clip, format.number % 2 == 0 ? kTunstall : kHuffman);
    for (Bytes& packet : packets) burst_at(packet, 0.3, packet.size() / 16);
    const Playback playback = play(packets, clip);
    const Playback again = play(packets, clip, 0xFF);
    for (std::size_t index = 0; index < clip.size(); ++index) {
      EXPECT_EQ(playback.statuses[index], HUTUGO_CONCEALED);
      EXPECT_EQ(playback.frames[index].rows(), again.frames[index].rows());
    }
  }
}

TEST(Concealment, TunstallDecodesAroundAHoleInEveryKindOfFormat) {
  for (const char* name :
       {"gray", "gray16be", "yuv410p", "yuv422p10le", "nv12", "p010le", "uyvy422", "v210", "gbrp", "bgra",
        "rgb565le", "x2rgb10le", "rgbf32le", "bayer_rggb8", "bayer_gbrg12le"}) {
    SCOPED_TRACE(name);
    const Clip clip = clip_of(*find_pixel_format(name), 768, 256, {{700, 500}});
    const auto difference_with = [&](const char* options) {
      Packets packets = packets_of(clip, options);
      for (int hole = 0; hole < 8; ++hole) burst_at(packets[0], 0.04 + 0.12 * hole, 10);
      return play(packets, clip).difference;
    };
    const Difference tunstall = difference_with(kTunstall);
    const Difference huffman = difference_with(kHuffman);
    EXPECT_GE(tunstall.psnr(), huffman.psnr() + 3);
    EXPECT_LT(tunstall.wrong, huffman.wrong);
  }
}

}  // namespace
}  // namespace hutugo::test
