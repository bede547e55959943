// Streams that one framework writes and the other reads.

#include <fnmatch.h>
#include <hutugo/hutugo.h>

#include <iterator>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "plugins/ffmpeg/commands.hpp"
#include "plugins/ffmpeg/libav.hpp"

extern "C" {
#include <libavutil/pixdesc.h>
#include <libswscale/swscale.h>
}

// NOLINTBEGIN(performance-inefficient-string-concatenation): each string starts a process.
namespace hutugo::test {
namespace {

using testing::IsSubstring;

class Crossing : public Commands {
 protected:
  void gst(const std::string& pipeline) const { run("gst-launch-1.0 -q " + pipeline); }

  /// The caps and buffers that reach the end of a pipeline.
  [[nodiscard]] std::string traffic(const std::string& pipeline) const {
    return shell_.output("gst-launch-1.0 -v " + pipeline + " ! fakesink silent=false | grep fakesink");
  }

  [[nodiscard]] testing::AssertionResult same_files(const std::string& first,
                                                    const std::string& second) const {
    return shell_.succeeds("test -s " + first + "; cmp " + first + " " + second);
  }

  /// A frame or two of colour bars and snow, and a copy of them in in.raw. No row has padding at this size.
  static std::string bars(const std::string& caps) {
    return "videotestsrc num-buffers=2 ! '" + caps + ",width=96,height=64' ! tee name=t t. ! queue ! " +
           "filesink location=in.raw t. ! queue ";
  }
};

TEST_F(Crossing, RealVideoGoesBothWaysWithEachCoder) {
  ffmpeg("-i $MEDIA/screen.mp4 -an -frames 8 -c copy in.mp4");
  ffmpeg("-i in.mp4 -fps_mode passthrough -f rawvideo in.yuv");
  const std::string expected = frames("-i in.mp4");
  for (const std::string coder : {"huffman", "tunstall", "golomb"}) {
    SCOPED_TRACE(coder);
    gst("filesrc location=in.mp4 ! decodebin ! hutugovideoenc coder=" + coder + " ! filesink location=a.htg");
    EXPECT_EQ(frames("-xerror -i a.htg"), expected);
    ffmpeg("-i in.mp4 -c:v hutugo -coder " + coder + " b.htg");
    gst("filesrc location=b.htg ! decodebin ! filesink location=out.yuv");
    EXPECT_TRUE(same_files("in.yuv", "out.yuv"));
  }
}

/// Hutugo's name for the pixel format of a file's first packet.
std::string coded_format(const Bytes& file) {
  HutugoReader* reader = nullptr;
  HutugoInfo info;
  HUTUGO_INIT(&info);
  EXPECT_EQ(hutugo_reader_new(&reader), HUTUGO_OK);
  EXPECT_EQ(hutugo_reader_describe(reader, file.data(), file.size(), &info), HUTUGO_OK);
  hutugo_reader_free(reader);
  return hutugo_pixel_format_name(info.pixel_format);
}

/// Such a name ends with a tile's size, as NV12_4L4 and NV12_64Z32 do, or is one of MediaTek's.
bool is_tiled(const std::string& format) {
  return fnmatch("*_*[0-9][LZ][0-9]*", format.c_str(), 0) == 0 || format.starts_with("MT2110");
}

/// The same bytes could stand for other colours, so FFmpeg's converter says what it takes them for.
void expect_opaque_sky_blue_corner(const AVFrame& frame) {
  const auto format = static_cast<AVPixelFormat>(frame.format);
  if (av_pix_fmt_desc_get(format)->nb_components < 3 || !sws_isSupportedInput(format)) return;
  const Frame rgba = picture(AV_PIX_FMT_RGBA, frame.width, frame.height);
  SwsContext* converter = sws_getContext(frame.width, frame.height, format, frame.width, frame.height,
                                         AV_PIX_FMT_RGBA, SWS_POINT, nullptr, nullptr, nullptr);
  check(sws_scale(converter, frame.data, frame.linesize, 0, frame.height, rgba->data, rgba->linesize));
  sws_freeContext(converter);
  const Bytes expected = {0x30, 0x80, 0xC0, 0xFF};
  for (std::size_t i = 0; i < expected.size(); ++i) EXPECT_NEAR(rgba->data[0][i], expected[i], 8);
}

TEST_F(Crossing, EveryFormatOfGStreamersKeepsItsColourAndEachSharedOneItsBytes) {
  std::istringstream listed(shell_.output(
      "gst-inspect-1.0 videotestsrc | grep -F 'format: {' | sed -n 1p | grep -oP '\\)\\K\\w+'"));
  const std::vector<std::string> formats(std::istream_iterator<std::string>(listed), {});
  ASSERT_GT(formats.size(), 100);
  std::ostringstream there;
  for (const std::string& format : formats) {
    there << "videotestsrc num-buffers=1 pattern=ball background-color=0xff3080c0 ! video/x-raw,width=96,"
          << "height=64,format=" << format << " ! tee name=t" << format
          << " ! filesink async=false location=" << format << ".raw t" << format
          << ". ! hutugovideoenc threads=1 ! filesink async=false location=" << format << ".htg ";
  }
  gst(there.str());

  std::vector<std::string> shared;
  std::ostringstream back;
  for (const std::string& format : formats) {
    SCOPED_TRACE(format);
    const std::string path = shell_.path(format + ".htg");
    const std::string name = coded_format(read_file(path));
    if (is_tiled(format) || format.starts_with("A420_12")) {
      EXPECT_PRED_FORMAT2(IsSubstring, "no equivalent of the pixel format " + name,
                          refusal([&] { play(path); }));
      continue;
    }
    const Frame frame = std::move(play(path).at(0));
    expect_opaque_sky_blue_corner(*frame);
    if (name != av_get_pix_fmt_name(static_cast<AVPixelFormat>(frame->format))) continue;
    EXPECT_TRUE(content(*frame) == shell_.read(format + ".raw"));
    shell_.write(format + ".htg", content(*encode(encoder_for(*frame), *frame)));
    back << "filesrc location=" << format
         << ".htg ! hutugoparse ! hutugovideodec threads=1 ! video/x-raw,format=" << format
         << " ! filesink location=" << format << ".back ";
    shared.push_back(format);
  }
  EXPECT_GT(shared.size(), 60);
  gst(back.str());
  for (const std::string& format : shared) {
    EXPECT_TRUE(shell_.read(format + ".back") == shell_.read(format + ".raw")) << format;
  }
}

TEST_F(Crossing, AMosaicKeepsItsBytesAndItsPattern) {
  gst(bars("video/x-bayer,format=grbg") + "! hutugovideoenc ! filesink location=a.htg");
  EXPECT_EQ(probe("stream=pix_fmt", "a.htg"), "bayer_grbg8 ");
  ffmpeg("-i a.htg -f rawvideo out.raw b.htg");
  EXPECT_TRUE(same_files("in.raw", "out.raw"));
  gst("filesrc location=b.htg ! decodebin caps=video/x-bayer,format=grbg ! filesink location=back.raw");
  EXPECT_TRUE(same_files("in.raw", "back.raw"));
}

// GStreamer's own converter says what each layout's samples are.
TEST_F(Crossing, LayoutsThatOnlyGStreamerHasArriveWithTheSameSamples) {
  const std::vector<std::pair<std::string, std::string>> formats = {{"YV12", "I420"},
                                                                    {"YVU9", "YUV9"},
                                                                    {"RGBP", "GBR"},
                                                                    {"BGRP", "GBR"},
                                                                    {"NV61", "Y42B"},
                                                                    {"AV12", "A420"},
                                                                    {"VYUY", "Y42B"},
                                                                    {"v308", "Y444"},
                                                                    {"IYU2", "Y444"},
                                                                    {"v210", "I422_10LE"},
                                                                    {"UYVP", "I422_10LE"},
                                                                    {"Y212_LE", "I422_12LE"},
                                                                    {"Y212_BE", "I422_12LE"},
                                                                    {"NV12_10LE32", "I420_10LE"},
                                                                    {"NV16_10LE32", "I422_10LE"},
                                                                    {"NV12_10LE40", "I420_10LE"}};
  for (const auto& [format, planar] : formats) {
    // From 6.0 FFmpeg has this layout itself.
    if (format.starts_with("Y212") && av_get_pix_fmt("y212le") != AV_PIX_FMT_NONE) continue;
    SCOPED_TRACE(format);
    gst("videotestsrc num-buffers=2 ! video/x-raw,width=112,height=64,format=" + format +
        " ! tee name=t t. ! queue ! hutugovideoenc ! filesink location=a.htg t. ! queue ! "
        "videoconvert dither=none chroma-mode=none matrix-mode=none ! video/x-raw,format=" +
        planar + " ! filesink location=planar.raw");
    ffmpeg("-xerror -i a.htg -f rawvideo out.raw");
    EXPECT_TRUE(same_files("planar.raw", "out.raw"));
  }
}

TEST_F(Crossing, StrayBitsThatFFmpegCannotHoldAreRefusedYetUnpack) {
  shell_.write("stray.v210", noise(std::size_t{128} * 8));
  ffmpeg("-f v210 -video_size 48x8 -i stray.v210 -c copy -bsf hutugo_encode b.htg");
  EXPECT_TRUE(stops(kOurs + "-xerror -i b.htg -f null -", "v210 frame has bits set outside"));
  ffmpeg("-i b.htg -c copy -bsf hutugo_decode -f rawvideo out.raw");
  EXPECT_TRUE(same_files("stray.v210", "out.raw"));
}

TEST_F(Crossing, SoundInAnyOfGStreamersLayoutsArrivesWithTheSameSamples) {
  for (const std::string format :
       {"S8", "U16BE", "S16BE", "S24LE", "U24BE", "S24_32LE", "S20BE", "U32LE", "F32BE"}) {
    SCOPED_TRACE(format);
    gst("audiotestsrc wave=pink-noise num-buffers=3 ! audioconvert ! audio/x-raw,channels=2,format=" +
        format +
        " ! tee name=t t. ! queue ! hutugoaudioenc ! filesink location=a.htg t. ! queue ! audioconvert ! "
        "audio/x-raw,format=F64LE ! filesink location=in.raw");
    ffmpeg("-xerror -i a.htg -f f64le out.raw");
    EXPECT_TRUE(same_files("in.raw", "out.raw"));
  }
}

TEST_F(Crossing, TwentyFourBitSoundStaysTwentyFourBit) {
  for (const std::string format : {"S24LE", "S24_32LE"}) {
    SCOPED_TRACE(format);
    gst("audiotestsrc wave=pink-noise num-buffers=3 ! audioconvert ! audio/x-raw,format=" + format +
        " ! hutugoaudioenc ! filesink location=a.htg");
    ffmpeg("-i a.htg a.flac -c:a hutugo_audio b.mka -c copy -bsf hutugo_decode a.wav");
    gst("filesrc location=b.mka ! decodebin ! audioconvert ! wavenc ! filesink location=b.wav");
    for (const std::string file : {"a.flac", "b.mka", "a.wav", "b.wav"}) {
      EXPECT_EQ(probe("stream=bits_per_raw_sample", file), "24 ") << file;
      EXPECT_EQ(samples("-i " + file, "s32le"), samples("-i a.htg", "s32le")) << file;
    }
  }
}

TEST_F(Crossing, SideSpeakersStaySideSpeakers) {
  ffmpeg(kSpeech + "-af 'pan=5.1(side)|FL=c0|SR=c0' a.htg");
  EXPECT_PRED_FORMAT2(IsSubstring, "0x0000000000000c0f", traffic("filesrc location=a.htg ! decodebin"));
  gst("filesrc location=a.htg ! decodebin ! hutugoaudioenc ! filesink location=b.htg");
  EXPECT_EQ(probe("stream=channel_layout", "b.htg"), "5.1(side) ");
  EXPECT_EQ(samples("-i b.htg"), samples("-i a.htg"));
}

TEST_F(Crossing, MetadataAndTimestampsGoThereAndBack) {
  gst("videotestsrc num-buffers=3 ! 'video/x-raw,format=I422_10LE,width=720,height=486,framerate=30000/1001,"
      "pixel-aspect-ratio=10/"
      "11,interlace-mode=interleaved,field-order=bottom-field-first,colorimetry=1:6:14:7,"
      "chroma-site=mpeg2,content-light-level=(string)1000:400,mastering-display-info=(string)"
      "34000:16000:13250:34500:7500:3000:15635:16450:10000000:1' ! hutugovideoenc ! filesink location=a.htg");
  EXPECT_EQ(probe("stream=sample_aspect_ratio,color_range,color_space,color_transfer,color_primaries,"
                  "chroma_location,field_order,r_frame_rate:stream_side_data=red_x,max_luminance,max_content",
                  "a.htg"),
            "10:11 pc bt2020nc smpte2084 bt2020 left bb 30000/1001 34000/50000 10000000/10000 1000 ");
  EXPECT_EQ(probe("packet=pts_time", "a.htg"), "0.000000 0.033367 0.066733 ");

  ffmpeg("-i a.htg b.htg");
  const std::string seen = traffic("filesrc location=b.htg ! decodebin");
  for (const std::string part :
       {"30000/1001", "10/11", "bottom-field-first", "1:6:14:7", "mpeg2", "1000:400",
        "34000:16000:13250:34500:7500:3000:15635:16450:10000000:1", "pts: 0:00:00.0667333"}) {
    EXPECT_PRED_FORMAT2(IsSubstring, part, seen);
  }
}

TEST_F(Crossing, DecodebinAndPlaybinPlayFFmpegsContainersInSync) {
  ffmpeg(kPictures + "-f rawvideo in.yuv");
  // Above 48 kHz, Matroska names the sound in another way.
  for (const auto& [file, rate] : {std::pair<std::string, std::string>{"a.htg", "44100"},
                                   {"a.mkv", "44100"},
                                   {"b.mkv", "96000"},
                                   {"a.mov", "96000"}}) {
    SCOPED_TRACE(file);
    ffmpeg(kSpeech + "-ar " + rate + " -f s16le in.pcm");
    ffmpeg(kPictures + kSpeech + "-ar " + rate + " -c:v hutugo -g 5 -c:a hutugo_audio " + file);
    const std::string source = "filesrc location=" + file + " ! decodebin name=d ";
    gst(source +
        "d. ! video/x-raw ! queue ! filesink location=out.yuv d. ! audio/x-raw ! queue ! filesink "
        "location=out.pcm");
    EXPECT_TRUE(same_files("in.yuv", "out.yuv"));
    EXPECT_TRUE(same_files("in.pcm", "out.pcm"));
    gst("playbin uri=file://$PWD/" + file + " flags=video+audio+native-video+native-audio " +
        "video-sink='filesink location=played.yuv' audio-sink='filesink location=played.pcm'");
    EXPECT_TRUE(same_files("in.yuv", "played.yuv"));
    EXPECT_TRUE(same_files("in.pcm", "played.pcm"));
    // With a stream left unlinked, GStreamer sometimes misses the end, whatever the codec.
    const std::string discard = " ! queue ! filesink location=/dev/null ";
    const std::string video = traffic(source + "d. ! audio/x-raw" + discard + "d. ! video/x-raw ! queue");
    const std::string audio = traffic(source + "d. ! video/x-raw" + discard + "d. ! audio/x-raw ! queue");
    EXPECT_PRED_FORMAT2(IsSubstring, "pts: 0:00:00.000000000", video);
    EXPECT_PRED_FORMAT2(IsSubstring, "pts: 0:00:01.960000000", video);
    EXPECT_PRED_FORMAT2(IsSubstring, "pts: 0:00:00.000000000", audio);
  }
}

TEST_F(Crossing, FFmpegReadsWhatHutugomuxWrites) {
  for (const std::string format : {"matroska", "mov", "nut", "hutugo"}) {
    SCOPED_TRACE(format);
    gst("hutugomux name=m format=" + format + " ! filesink location=recording " +
        "videotestsrc num-buffers=30 pattern=ball ! "
        "video/x-raw,format=UYVY,width=160,height=120,framerate=30/1 ! "
        "tee name=v v. ! queue ! filesink location=in.yuv v. ! queue ! hutugovideoenc gop=10 ! m. "
        "audiotestsrc num-buffers=48 samplesperbuffer=1000 ! audio/x-raw,format=S16LE,rate=48000,channels=2 "
        "! "
        "tee name=a a. ! queue ! filesink location=in.pcm a. ! queue ! hutugoaudioenc ! m.");
    ffmpeg("-xerror -i recording -map 0:v -f rawvideo out.yuv -map 0:a -f s16le out.pcm");
    EXPECT_TRUE(same_files("in.yuv", "out.yuv"));
    EXPECT_TRUE(same_files("in.pcm", "out.pcm"));
    EXPECT_EQ(probe("stream=start_time", "recording"), "0.000000 0.000000 ");
    EXPECT_NEAR(std::stod(probe("format=duration", "recording")), 1, 0.04);
  }
}

TEST_F(Crossing, FFmpegSeeksInGStreamersRecordingAndCopiesItWithoutComplaint) {
  gst("hutugomux name=m format=hutugo ! filesink location=a.htg videotestsrc num-buffers=90 pattern=ball ! "
      "video/x-raw,format=I420,width=96,height=64,framerate=30000/1001 ! hutugovideoenc gop=7 ! m. "
      "audiotestsrc num-buffers=129 ! audio/x-raw,format=S16LE,rate=44100 ! hutugoaudioenc ! m.");
  EXPECT_EQ(frames("-xerror -ss 1.001 -i a.htg"), frames("-i a.htg -vf trim=start_frame=30"));
  EXPECT_EQ(samples("-xerror -ss 2 -i a.htg"), samples("-i a.htg -af atrim=start_sample=88200"));
  EXPECT_EQ(shell_.run(kOurs + "-i a.htg -c copy -video_track_timescale 90000 a.mov").err, "");
  EXPECT_EQ(frames("-xerror -i a.mov"), frames("-i a.htg"));
  EXPECT_EQ(samples("-xerror -i a.mov"), samples("-i a.htg"));
}

TEST_F(Crossing, ADamagedTunstallFileFromFFmpegIsExactInGStreamer) {
  const std::string pan = "-stream_loop 1 -i $MEDIA/photo.y4m -vf crop=1920:1080:14*n:17*n ";
  ffmpeg(pan + "-f rawvideo in.yuv");
  ffmpeg(pan + "-coder tunstall a.htg");
  run("hutugo damage --bit-errors 1e-5 --bursts 0.01 < a.htg > damaged");
  gst("filesrc location=damaged ! decodebin ! filesink location=out.yuv");
  EXPECT_TRUE(same_files("in.yuv", "out.yuv"));
}

}  // namespace
}  // namespace hutugo::test
// NOLINTEND(performance-inefficient-string-concatenation)
