#include <gtest/gtest.h>
#include <hutugo/hutugo.h>

#include <algorithm>
#include <cstring>
#include <string>
#include <vector>

#include "plugins/ffmpeg/libav.hpp"

extern "C" {
#include <libavutil/mastering_display_metadata.h>
#include <libavutil/pixdesc.h>
}

namespace hutugo::test {
namespace {

using testing::IsSubstring;

const std::vector<std::string> kMainCoders = {"huffman", "tunstall", "golomb"};

void expect_exact(const AVFrame& original, const AVFrame& decoded) {
  EXPECT_EQ(decoded.format, original.format);
  EXPECT_EQ(decoded.width, original.width);
  EXPECT_EQ(decoded.height, original.height);
  EXPECT_EQ(decoded.decode_error_flags, 0);
  EXPECT_TRUE(content(decoded) == content(original));
}

TEST(VideoCodec, EverySoftwarePixelFormatIsExactAtOddSizes) {
  int formats = 0;
  for (const auto* format = av_pix_fmt_desc_next(nullptr); format; format = av_pix_fmt_desc_next(format)) {
    if (format->flags & AV_PIX_FMT_FLAG_HWACCEL) continue;
    ++formats;
    for (const auto& [width, height] : {std::pair{101, 75}, {1, 1}, {7, 3}}) {
      const Frame frame = picture(av_pix_fmt_desc_get_id(format), width, height);
      for (const std::string& coder : kMainCoders) {
        SCOPED_TRACE(testing::Message() << format->name << " " << width << "x" << height << " " << coder);
        expect_exact(*frame, *round_trip(*frame, "coder=" + coder));
      }
    }
  }
  EXPECT_GT(formats, 180);
}

TEST(VideoCodec, SubsampledFramesAreExactAtEverySmallSize) {
  for (int width = 1; width <= 9; ++width) {
    for (const int height : {1, 2, 3, 4, 5, 63, 65, 127, 129, 257}) {
      SCOPED_TRACE(testing::Message() << width << "x" << height);
      const Frame frame = picture(AV_PIX_FMT_YUV420P, width, height);
      expect_exact(*frame, *round_trip(*frame, "threads=3"));
    }
  }
}

TEST(VideoCodec, ReadsFramesStoredBottomUp) {
  const Frame frame = picture(AV_PIX_FMT_RGB24, 101, 75);
  frame->data[0] += 74 * frame->linesize[0];
  frame->linesize[0] *= -1;
  expect_exact(*frame, *round_trip(*frame));
}

TEST(VideoCodec, RefusesFramesOnADeviceByName) {
  const Frame frame = picture(AV_PIX_FMT_NV12, 16, 16);
  frame->format = AV_PIX_FMT_VAAPI;
  EXPECT_PRED_FORMAT2(IsSubstring, "pixel format vaapi", refusal([&] { encoder_for(*frame); }));
}

TEST(VideoCodec, TakesEveryChoiceInTheCoresTable) {
  const Frame frame = picture(AV_PIX_FMT_YUV420P, 128, 96);
  int choices = 0;
  for (std::size_t index = 0; const HutugoOption* option = hutugo_option_at(index); ++index) {
    if (!(option->users & HUTUGO_FOR_ENCODER)) continue;
    for (std::size_t i = 0; i < option->choice_count; ++i, ++choices) {
      const std::string setting = std::string(option->name) + "=" + option->choices[i].name;
      SCOPED_TRACE(setting);
      expect_exact(*frame, *round_trip(*frame, setting));
    }
  }
  EXPECT_GE(choices, 9);
  EXPECT_PRED_FORMAT2(IsSubstring, "arithmetic", refusal([&] { encoder_for(*frame, "coder=arithmetic"); }));
  EXPECT_PRED_FORMAT2(IsSubstring, "parity", refusal([&] { encoder_for(*frame, "parity=101"); }));
}

TEST(VideoCodec, OptionsReachTheCore) {
  const Frame frame = picture(AV_PIX_FMT_YUV420P, 320, 240);
  const auto size = [&](const std::string& options) {
    return encode(encoder_for(*frame, options), *frame)->size;
  };
  EXPECT_LT(size(""), content(*frame).size() * 3 / 4);
  EXPECT_LT(size("effort=best"), size(""));
  EXPECT_GT(size("parity=50"), size("") * 3 / 2);
  EXPECT_GT(size("coder=tunstall"), size("coder=tunstall:protection=check"));
}

TEST(VideoCodec, BytesDoNotDependOnThreads) {
  const Frame frame = picture(AV_PIX_FMT_YUV420P, 1280, 720);
  const Packet alone = encode(encoder_for(*frame, "threads=1"), *frame);
  for (const std::string threads : {"threads=0", "threads=2", "threads=7"}) {
    EXPECT_TRUE(content(*encode(encoder_for(*frame, threads), *frame)) == content(*alone)) << threads;
    expect_exact(*frame, *decode(decoder_named("hutugo", threads), *alone));
  }
}

TEST(VideoCodec, SizeAndFormatMayChangeBetweenFrames) {
  const Frame first = picture(AV_PIX_FMT_YUV420P, 64, 48);
  const Frame second = picture(AV_PIX_FMT_GBRP16, 131, 77);
  first->color_range = AVCOL_RANGE_JPEG;
  const Codec encoder = encoder_for(*first, "g=10");
  const Codec decoder = decoder_named("hutugo");
  for (const AVFrame* frame : {first.get(), second.get(), second.get(), first.get()}) {
    const Frame decoded = decode(decoder, *encode(encoder, *frame));
    expect_exact(*frame, *decoded);
    EXPECT_EQ(decoded->color_range, frame->color_range);
  }
}

TEST(VideoCodec, EveryFrameIsAKeyFrameByDefault) {
  const Frame frame = picture(AV_PIX_FMT_GRAY8, 64, 48);
  const Codec encoder = encoder_for(*frame);
  for (int i = 0; i < 3; ++i) EXPECT_TRUE(encode(encoder, *frame)->flags & AV_PKT_FLAG_KEY);
}

TEST(VideoCodec, GopPredictsFromFramesThatTheCallerHasFreed) {
  const Codec encoder = encoder_for(*picture(AV_PIX_FMT_YUV420P, 160, 120), "g=4");
  const Codec decoder = decoder_named("hutugo");
  std::string kinds;
  std::vector<int> sizes;
  for (int i = 0; i < 9; ++i) {
    const Frame frame = picture(AV_PIX_FMT_YUV420P, 160, 120, i / 2);
    if (i == 6) frame->pict_type = AV_PICTURE_TYPE_I;
    const Packet packet = encode(encoder, *frame);
    const Frame decoded = decode(decoder, *packet);
    expect_exact(*frame, *decoded);
    EXPECT_EQ(decoded->pict_type == AV_PICTURE_TYPE_I, (packet->flags & AV_PKT_FLAG_KEY) != 0);
    kinds += av_get_picture_type_char(decoded->pict_type);
    sizes.push_back(packet->size);
  }
  EXPECT_EQ(kinds, "IPPPIPIPP");
  EXPECT_LT(sizes[1] * 10, sizes[0]);
}

TEST(VideoCodec, FlagsAPredictedFrameWhoseReferenceWasFlushed) {
  const Frame frame = picture(AV_PIX_FMT_GRAY8, 160, 120);
  const Codec encoder = encoder_for(*frame, "g=4");
  const Codec decoder = decoder_named("hutugo");
  decode(decoder, *encode(encoder, *frame));
  avcodec_flush_buffers(decoder.get());
  EXPECT_TRUE(decode(decoder, *encode(encoder, *frame))->flags & AV_FRAME_FLAG_CORRUPT);
}

Bytes side_data(const AVFrame& frame, AVFrameSideDataType type) {
  const AVFrameSideData* side = av_frame_get_side_data(&frame, type);
  return side ? Bytes(side->data, side->data + side->size) : Bytes{};
}

TEST(VideoCodec, ColourHdrFieldOrderAspectAndRateSurvive) {
  const Frame frame = picture(AV_PIX_FMT_YUV420P10, 64, 48);
  frame->color_range = AVCOL_RANGE_JPEG;
  frame->color_primaries = AVCOL_PRI_BT2020;
  frame->color_trc = AVCOL_TRC_SMPTE2084;
  frame->colorspace = AVCOL_SPC_BT2020_NCL;
  frame->chroma_location = AVCHROMA_LOC_TOPLEFT;
  frame->sample_aspect_ratio = {10, 11};
  frame->pts = 77;
  *av_mastering_display_metadata_create_side_data(frame.get()) = {
      {{{34000, 50000}, {16000, 50000}}, {{13250, 50000}, {34500, 50000}}, {{7500, 50000}, {3000, 50000}}},
      {{15635, 50000}, {16450, 50000}},
      {1, 10000},
      {10000000, 10000},
      1,
      1};
  *av_content_light_metadata_create_side_data(frame.get()) = {1000, 400};
  for (const auto type : {AV_FRAME_DATA_ICC_PROFILE, AV_FRAME_DATA_A53_CC}) {
    std::ranges::copy(noise(60, type), av_frame_new_side_data(frame.get(), type, 60)->data);
  }

  const Codec decoder = decoder_named("hutugo");
  const Frame decoded = decode(decoder, *encode(encoder_for(*frame, "field_order=bb"), *frame));
  EXPECT_EQ(decoded->color_range, AVCOL_RANGE_JPEG);
  EXPECT_EQ(decoded->color_primaries, AVCOL_PRI_BT2020);
  EXPECT_EQ(decoded->color_trc, AVCOL_TRC_SMPTE2084);
  EXPECT_EQ(decoded->colorspace, AVCOL_SPC_BT2020_NCL);
  EXPECT_EQ(decoded->chroma_location, AVCHROMA_LOC_TOPLEFT);
  EXPECT_EQ(av_cmp_q(decoded->sample_aspect_ratio, {10, 11}), 0);
  EXPECT_EQ(decoded->pts, 77);
  EXPECT_EQ(decoder->field_order, AV_FIELD_BB);
  EXPECT_EQ(av_cmp_q(decoder->framerate, {30000, 1001}), 0);
  for (const auto type : {AV_FRAME_DATA_MASTERING_DISPLAY_METADATA, AV_FRAME_DATA_CONTENT_LIGHT_LEVEL,
                          AV_FRAME_DATA_ICC_PROFILE, AV_FRAME_DATA_A53_CC}) {
    EXPECT_EQ(side_data(*decoded, type), side_data(*frame, type)) << av_frame_side_data_name(type);
  }
}

TEST(VideoCodec, SideDataThatIsDroppedGetsOneWarning) {
  const Frame frame = picture(AV_PIX_FMT_GRAY8, 16, 16);
  av_frame_new_side_data(frame.get(), AV_FRAME_DATA_AFD, 1)->data[0] = 10;
  const Codec encoder = encoder_for(*frame);
  take_log();
  encode(encoder, *frame);
  EXPECT_PRED_FORMAT2(IsSubstring, av_frame_side_data_name(AV_FRAME_DATA_AFD), take_log());
  encode(encoder, *frame);
  EXPECT_EQ(take_log(), "");
}

#if LIBAVUTIL_VERSION_INT >= AV_VERSION_INT(60, 26, 100)
TEST(VideoCodec, TheAlphaModeSurvives) {
  const Frame frame = picture(AV_PIX_FMT_RGBA, 16, 16);
  for (const AVAlphaMode mode :
       {AVALPHA_MODE_PREMULTIPLIED, AVALPHA_MODE_STRAIGHT, AVALPHA_MODE_UNSPECIFIED}) {
    frame->alpha_mode = mode;
    EXPECT_EQ(round_trip(*frame)->alpha_mode, mode);
  }
}
#endif

TEST(VideoCodec, HdrMetadataOfTheFirstFrameHoldsUntilTheTransferChanges) {
  const Frame first = picture(AV_PIX_FMT_YUV420P10, 16, 16);
  const Frame later = picture(AV_PIX_FMT_YUV420P10, 16, 16);
  *av_content_light_metadata_create_side_data(first.get()) = {1000, 400};
  const Codec encoder = encoder_for(*first);
  const auto light = [&](const AVFrame& frame) {
    return side_data(*decode(decoder_named("hutugo"), *encode(encoder, frame)),
                     AV_FRAME_DATA_CONTENT_LIGHT_LEVEL);
  };
  const Bytes expected = light(*first);
  EXPECT_FALSE(expected.empty());
  EXPECT_EQ(light(*later), expected);
  later->color_trc = AVCOL_TRC_BT709;
  EXPECT_TRUE(light(*later).empty());
}

TEST(VideoCodec, DepthImagesWithLargeAreasOfZeroCompress) {
  const Frame depth = picture(AV_PIX_FMT_GRAY16, 320, 240);
  std::memset(depth->data[0], 0, std::size_t{180} * depth->linesize[0]);
  expect_exact(*depth, *round_trip(*depth));
  EXPECT_LT(encode(encoder_for(*depth), *depth)->size, content(*depth).size() / 3);
}

TEST(VideoCodec, AMosaicIsPredictedFromSamplesOfTheSameColour) {
  const auto size = [](AVPixelFormat format, int green_offset) {
    const Frame mosaic = picture(format, 320, 240);
    for (int y = 0; y < 240; ++y) {
      for (int x = 0; x < 320; ++x) {
        std::uint8_t& sample = mosaic->data[0][y * mosaic->linesize[0] + x];
        sample = sample / 4 + (x % 2 == y % 2 ? 0 : green_offset);
      }
    }
    expect_exact(*mosaic, *round_trip(*mosaic));
    return encode(encoder_for(*mosaic), *mosaic)->size;
  };
  // A colour's own level costs nothing, since no neighbour of another colour is used.
  EXPECT_LT(size(AV_PIX_FMT_BAYER_RGGB8, 150), size(AV_PIX_FMT_BAYER_RGGB8, 0) * 1.03);
  EXPECT_LT(size(AV_PIX_FMT_BAYER_RGGB8, 150), size(AV_PIX_FMT_GRAY8, 150) * 0.9);
}

TEST(VideoCodec, TenBitCaptureHasNoDelayOnAnyNumberOfThreads) {
  const Frame frame = picture(AV_PIX_FMT_YUV422P10, 720, 486);
  for (const std::string threads : {"threads=1", "threads=4"}) {
    const Codec encoder = encoder_for(*frame, threads);
    const Codec decoder = decoder_named("hutugo", threads);
    for (frame->pts = 0; frame->pts < 3; ++frame->pts) {
      EXPECT_EQ(decode(decoder, *encode(encoder, *frame))->pts, frame->pts);
    }
  }
}

TEST(VideoCodec, DamageIsLoggedAndFlaggedOrFailsOnRequest) {
  const Frame frame = picture(AV_PIX_FMT_YUV420P, 320, 240);
  const Packet packet = encode(encoder_for(*frame), *frame);
  packet->data[packet->size / 2] ^= 1;
  take_log();
  const Frame decoded = decode(decoder_named("hutugo"), *packet);
  EXPECT_TRUE(decoded->flags & AV_FRAME_FLAG_CORRUPT);
  EXPECT_NE(decoded->decode_error_flags, 0);
  EXPECT_PRED_FORMAT2(IsSubstring, "Concealed damage", take_log());
  EXPECT_THROW(decode(decoder_named("hutugo", "err_detect=explode"), *packet), LibavError);
}

TEST(VideoCodec, ARepairedPacketIsASuccessAndIsLogged) {
  const Frame frame = picture(AV_PIX_FMT_YUV420P, 320, 240);
  const Packet packet = encode(encoder_for(*frame, "coder=tunstall"), *frame);
  packet->data[packet->size / 2] ^= 1;
  take_log();
  expect_exact(*frame, *decode(decoder_named("hutugo", "err_detect=explode"), *packet));
  EXPECT_PRED_FORMAT2(IsSubstring, "1 bits repaired", take_log());
}

TEST(VideoCodec, ACutOrForeignPacketIsNeverPassedOffAsGood) {
  const Frame frame = picture(AV_PIX_FMT_YUV420P, 64, 48);
  const Packet packet = encode(encoder_for(*frame), *frame);
  const Codec decoder = decoder_named("hutugo");
  for (int size = packet->size - 1; size > 0; size -= 13) {
    packet->size = size;
    const std::string error = refusal([&] {
      const Frame decoded = decode(decoder, *packet);
      if (decoded->decode_error_flags == 0) expect_exact(*frame, *decoded);
    });
    EXPECT_NE(error[0], '(') << "An error with no message at size " << size;
  }
  const Frame audio = sound(AV_SAMPLE_FMT_S16, "mono", 100);
  const Packet foreign = encode(encoder_for(*audio), *audio);
  EXPECT_PRED_FORMAT2(IsSubstring, "holds audio", refusal([&] { decode(decoder, *foreign); }));
  std::ranges::copy(noise(foreign->size), foreign->data);
  EXPECT_THROW(decode(decoder_named("hutugo"), *foreign), LibavError);
}

TEST(VideoCodec, KeepsToTheHostsPixelLimit) {
  const Frame frame = picture(AV_PIX_FMT_GRAY8, 128, 100);
  const Packet packet = encode(encoder_for(*frame), *frame);
  EXPECT_PRED_FORMAT2(IsSubstring, "12799",
                      refusal([&] { decode(decoder_named("hutugo", "max_pixels=12799"), *packet); }));
  expect_exact(*frame, *decode(decoder_named("hutugo", "max_pixels=12800"), *packet));
}

}  // namespace
}  // namespace hutugo::test
