#include <gtest/gtest.h>
#include <hutugo/hutugo.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <iterator>
#include <numeric>
#include <random>
#include <string>
#include <vector>

#include "plugins/ffmpeg/libav.hpp"

namespace hutugo::test {
namespace {

void expect_same_sound(const AVFrame& original, const AVFrame& decoded) {
  EXPECT_EQ(decoded.format, original.format);
  EXPECT_EQ(decoded.sample_rate, original.sample_rate);
  EXPECT_EQ(decoded.nb_samples, original.nb_samples);
  EXPECT_EQ(decoded.ch_layout.order, original.ch_layout.order);
  EXPECT_EQ(av_channel_layout_compare(&decoded.ch_layout, &original.ch_layout), 0);
  EXPECT_TRUE(content(decoded) == content(original));
}

TEST(AudioCodec, EverySampleFormatIsExactWithEveryCoder) {
  for (int format = 0; format < AV_SAMPLE_FMT_NB; ++format) {
    const Frame frame = sound(static_cast<AVSampleFormat>(format), "2.1", 1001);
    for (const std::string options : {"coder=huffman", "coder=tunstall", "coder=golomb", "effort=fast"}) {
      SCOPED_TRACE(av_get_sample_fmt_name(static_cast<AVSampleFormat>(format)) + (" " + options));
      expect_same_sound(*frame, *round_trip(*frame, options));
    }
  }
}

TEST(AudioCodec, SpeechIsExactAndSmallerWithEveryCoder) {
  const std::vector<std::int16_t> speech = media_speech();
  const Frame frame = sound(AV_SAMPLE_FMT_S16, "mono", 6000);
  std::memcpy(frame->data[0], &speech.at(44100), content(*frame).size());
  const HutugoOption* coder = hutugo_option_at(0);
  ASSERT_STREQ(coder->name, "coder");
  for (std::size_t i = 0; i < coder->choice_count; ++i) {
    const std::string option = std::string("coder=") + coder->choices[i].name;
    SCOPED_TRACE(option);
    expect_same_sound(*frame, *round_trip(*frame, option));
    EXPECT_LT(encode(encoder_for(*frame, option), *frame)->size, content(*frame).size());
  }
}

TEST(AudioCodec, ALastBlockShorterThanThePredictorKeepsItsCount) {
  for (const int samples : {1, 2, 3, 7, 31, 33}) {
    const Frame frame = sound(AV_SAMPLE_FMT_S16, "stereo", samples);
    expect_same_sound(*frame, *round_trip(*frame));
  }
}

TEST(AudioCodec, IntegersSwingingBetweenTheirExtremesAreExact) {
  const Frame frame = sound(AV_SAMPLE_FMT_S32, "stereo", 4000);
  auto* samples = reinterpret_cast<std::int32_t*>(frame->data[0]);
  for (int i = 0; i < 8000; ++i) samples[i] = i % 3 == 0 ? INT32_MIN : INT32_MAX;
  expect_same_sound(*frame, *round_trip(*frame));
}

TEST(AudioCodec, EveryChannelLayoutSurvives) {
  std::vector<std::string> layouts = {"384 channels", "512 channels", "3 channels",
                                      "FR+FL+LFE",    "ambisonic 1",  "ambisonic 2+stereo"};
  void* place = nullptr;
  while (const AVChannelLayout* layout = av_channel_layout_standard(&place)) {
    std::string name(64, '\0');
    av_channel_layout_describe(layout, name.data(), name.size());
    layouts.emplace_back(name.c_str());
  }
  for (const std::string& layout : layouts) {
    SCOPED_TRACE(layout);
    const Frame frame = sound(AV_SAMPLE_FMT_S16P, layout, 40);
    expect_same_sound(*frame, *round_trip(*frame));
  }
}

TEST(AudioCodec, TheNominalDepthSurvives) {
  const Frame frame = sound(AV_SAMPLE_FMT_S32, "mono", 100);
  const Codec decoder = decoder_named("hutugo_audio");
  expect_same_sound(*frame, *decode(decoder, *encode(encoder_for(*frame, "bits_per_raw_sample=24"), *frame)));
  EXPECT_EQ(decoder->bits_per_raw_sample, 24);
}

TEST(AudioCodec, TheDecoderFollowsAChangeOfFormat) {
  const Codec decoder = decoder_named("hutugo_audio");
  const Frame first = sound(AV_SAMPLE_FMT_S16, "stereo", 500);
  const Frame second = sound(AV_SAMPLE_FMT_FLTP, "5.1(side)", 300);
  second->sample_rate = 96000;
  for (const AVFrame* frame : {first.get(), second.get(), first.get()}) {
    expect_same_sound(*frame, *decode(decoder, *encode(encoder_for(*frame), *frame)));
  }
}

/// Sends a frame of each size and, as the command does, takes packets until there are none. Returns their
/// sizes in samples, and checks that together they are the sound that was sent, at its own times.
std::vector<int> packet_sizes(const std::vector<int>& frame_sizes, const std::string& options, bool flush) {
  const Codec encoder = encoder_for(*sound(AV_SAMPLE_FMT_S16, "stereo", 1), options);
  const Codec decoder = decoder_named("hutugo_audio");
  Bytes sent;
  Bytes received;
  std::vector<int> sizes;
  const auto send = [&](const AVFrame* frame) {
    check(avcodec_send_frame(encoder.get(), frame));
    for (const Packet packet(av_packet_alloc()); avcodec_receive_packet(encoder.get(), packet.get()) == 0;) {
      EXPECT_EQ(packet->pts, received.size() / 4);
      const Frame decoded = decode(decoder, *packet);
      sizes.push_back(decoded->nb_samples);
      std::ranges::copy(content(*decoded), std::back_inserter(received));
    }
  };
  for (const int size : frame_sizes) {
    const Frame frame = sound(AV_SAMPLE_FMT_S16, "stereo", size);
    frame->pts = static_cast<std::int64_t>(sent.size() / 4);
    std::ranges::copy(content(*frame), std::back_inserter(sent));
    send(frame.get());
  }
  if (flush) send(nullptr);
  EXPECT_TRUE(received == sent);
  return sizes;
}

bool encoder_gathers() {
  return (avcodec_find_encoder_by_name("hutugo_audio")->capabilities & AV_CODEC_CAP_VARIABLE_FRAME_SIZE) != 0;
}

TEST(AudioCodec, AProgramThatCutsItsOwnFramesNeedNotFlush) {
  EXPECT_EQ(packet_sizes({1000, 1000, 300}, "frame_size=1000", false), (std::vector{1000, 1000, 300}));
  EXPECT_EQ(packet_sizes({300}, "", false), std::vector{300});
}

TEST(AudioCodec, AProgramThatTakesOnePacketForEachShortFrameGetsIt) {
  if (!encoder_gathers()) GTEST_SKIP() << "From FFmpeg 6.1, only the last frame may be short";
  const Frame frame = sound(AV_SAMPLE_FMT_S16, "stereo", 480);
  const Codec encoder = encoder_for(*frame);
  for (frame->pts = 0; frame->pts < 4800; frame->pts += 480)
    EXPECT_EQ(encode(encoder, *frame)->pts, frame->pts);
}

TEST(AudioCodec, FramesOfAnySizeAreGatheredIntoPacketsOfFrameSize) {
  if (!encoder_gathers()) GTEST_SKIP() << "From FFmpeg 6.1, libavcodec insists on frames of frame_size";
  std::mt19937 random(1);
  for (int trial = 0; trial < 20; ++trial) {
    std::vector<int> frames(12);
    for (int& size : frames) size = 1 + static_cast<int>(random() % 250);
    const int total = std::accumulate(frames.begin(), frames.end(), 0);
    std::vector<int> expected(total / 100, 100);
    if (total % 100 != 0) expected.push_back(total % 100);
    EXPECT_EQ(packet_sizes(frames, "frame_size=100", true), expected) << "trial " << trial;
  }
}

TEST(AudioCodec, GatheringDoesNotMoveSoundThatFollowsAPause) {
  if (!encoder_gathers()) GTEST_SKIP() << "From FFmpeg 6.1, libavcodec insists on frames of frame_size";
  const Frame frame = sound(AV_SAMPLE_FMT_S16, "mono", 600);
  const Codec encoder = encoder_for(*frame, "frame_size=1000");
  frame->pts = 0;
  check(avcodec_send_frame(encoder.get(), frame.get()));
  frame->pts = 48000;
  EXPECT_EQ(encode(encoder, *frame)->duration, 600);
  frame->pts = 48600;
  EXPECT_EQ(encode(encoder, *frame)->pts, 48000);
}

TEST(AudioCodec, OneChannelKeepsItsPlanarFormat) {
  const Frame frame = sound(AV_SAMPLE_FMT_FLTP, "mono", 100);
  expect_same_sound(*frame, *round_trip(*frame));
}

TEST(AudioCodec, DamageIsFlaggedAndKeepsTheLength) {
  const Frame frame = sound(AV_SAMPLE_FMT_S16, "stereo", 4000);
  const Packet packet = encode(encoder_for(*frame), *frame);
  packet->data[packet->size / 2] ^= 1;
  const Frame decoded = decode(decoder_named("hutugo_audio"), *packet);
  EXPECT_NE(decoded->decode_error_flags, 0);
  EXPECT_EQ(decoded->nb_samples, 4000);
  EXPECT_THROW(decode(decoder_named("hutugo_audio", "err_detect=explode"), *packet), LibavError);
}

/// One packet from the C API, in a layout that FFmpeg's encoder never makes.
Packet foreign_sound(std::uint32_t channels, std::vector<std::int32_t> low_aligned_samples) {
  HutugoInfo info;
  HUTUGO_INIT(&info);
  info.kind = HUTUGO_AUDIO;
  info.sample_type = HUTUGO_SAMPLE_SIGNED;
  info.sample_bytes = 4;
  info.sample_bits = 24;
  info.sample_rate = 8000;
  info.channels = channels;
  info.samples = low_aligned_samples.size() / channels;
  auto* plane = reinterpret_cast<std::uint8_t*>(low_aligned_samples.data());
  const HutugoData data{sizeof data, &plane, nullptr, nullptr, nullptr};
  HutugoEncoder* encoder = nullptr;
  std::size_t size = 0;
  Packet packet(av_packet_alloc());
  EXPECT_EQ(hutugo_encoder_new(HUTUGO_AUDIO, &encoder), HUTUGO_OK);
  EXPECT_EQ(hutugo_encode(encoder, &info, &data, &size), HUTUGO_OK);
  check(av_new_packet(packet.get(), static_cast<int>(size)));
  EXPECT_EQ(hutugo_encoder_write(encoder, packet->data, size, nullptr), HUTUGO_OK);
  hutugo_encoder_free(encoder);
  return packet;
}

TEST(AudioCodec, RefusesByNameWhatFFmpegCannotHold) {
  const Codec decoder = decoder_named("hutugo_audio");
  const Frame widened = decode(decoder, *foreign_sound(1, {1, -1, 0xFFFFFF}));
  const auto* samples = reinterpret_cast<const std::int32_t*>(widened->data[0]);
  EXPECT_EQ(std::vector(samples, samples + 3), (std::vector{256, -256, -256}));

  EXPECT_PRED_FORMAT2(testing::IsSubstring, "outside their 24 nominal bits",
                      refusal([&] { decode(decoder, *foreign_sound(1, {0x12000001})); }));
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "513 channels",
                      refusal([&] { decode(decoder, *foreign_sound(513, std::vector<std::int32_t>(513))); }));
}

}  // namespace
}  // namespace hutugo::test
