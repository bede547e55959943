// What holds in every container, and the options of the command.

#include <cstddef>
#include <string>

#include "plugins/ffmpeg/commands.hpp"
#include "plugins/ffmpeg/libav.hpp"

// NOLINTBEGIN(performance-inefficient-string-concatenation): each string starts a process.
namespace hutugo::test {
namespace {

using testing::IsNotSubstring;
using testing::IsSubstring;
using Containers = Commands;

TEST_F(Containers, CarryVideoAndSoundExactly) {
  const std::string pictures = frames(kPictures);
  const std::string speech = samples(kSpeech);
  ASSERT_EQ(lines(pictures), 50);
  for (const std::string file : {"a.htg", "a.mkv", "a.mov", "a.nut"}) {
    SCOPED_TRACE(file);
    ffmpeg(kPictures + kSpeech + kBothCodecs + "-g 5 " + file);
    EXPECT_EQ(frames("-i " + file), pictures);
    EXPECT_EQ(samples("-i " + file), speech);
    EXPECT_EQ(probe("stream=codec_name,start_time", file), "hutugo 0.000000 hutugo_audio 0.000000 ");
    EXPECT_NEAR(std::stod(probe("format=duration", file)), 2, 0.05);
    EXPECT_EQ(key_frames(file, 7), "K____K_");
  }
  EXPECT_EQ(probe("stream=codec_tag_string", "a.mov"), "HTGO HTGA ");
  EXPECT_EQ(probe("stream=codec_tag", "a.mkv"), "0x4f475448 0x4854 ");
}

TEST_F(Containers, StateTheFormatOfAStreamThatStartsBeyondWhatIsProbed) {
  const std::string late = "-itsoffset 1.5 " + kSpeech;
  for (const std::string& extension : kExtensions) {
    SCOPED_TRACE(extension);
    ffmpeg(kPictures + late + "-map 0 -map 1 -pix_fmt gbrp10le -ac 2 -sample_fmt fltp " + kBothCodecs + "a" +
           extension);
    EXPECT_EQ(probe("stream=pix_fmt,sample_fmt,channel_layout", "-probesize 32 a" + extension),
              "gbrp10le fltp stereo ");
    ffmpeg("-probesize 32 -i a" + extension + " -c copy -bsf hutugo_decode raw.nut");
    EXPECT_EQ(samples("-i raw.nut", "f32le", kStock), samples(kSpeech + "-ac 2", "f32le"));
  }
}

TEST_F(Containers, WarnOfFramesThatGStreamerCouldNotRead) {
  // Noise does not compress, so these frames take 16 and 33 MiB.
  shell_.write("in.raw", noise(std::size_t{33} << 20));
  const auto outputs = [](const std::string& size) {
    return "-f rawvideo -pix_fmt gray -s " + size + " -i in.raw -frames 1 -c copy -bsf hutugo_encode ";
  };
  EXPECT_PRED_FORMAT2(IsSubstring, "15 MiB", warnings(outputs("4096x4096") + "a.mkv"));
  EXPECT_PRED_FORMAT2(IsNotSubstring, "MiB", warnings(outputs("4096x4096") + "a.mov"));
  EXPECT_PRED_FORMAT2(IsSubstring, "32 MiB", warnings(outputs("4096x8448") + "a.mov"));
  EXPECT_PRED_FORMAT2(IsNotSubstring, "MiB", warnings(outputs("4096x8448") + "a.htg"));
}

TEST_F(Containers, NoSampleIsDroppedWhenTheSoundChangesFormat) {
  ffmpeg(kSpeech + "-t 1 mono.htg -t 1 -ac 2 stereo.htg");
  run("cat mono.htg stereo.htg mono.htg > all.htg");
  ffmpeg("-i all.htg again.htg -frame_size 1000 sized.htg");
  EXPECT_EQ(samples("-i again.htg"), samples("-i all.htg"));
  EXPECT_EQ(samples("-i sized.htg"), samples("-i all.htg"));
  EXPECT_LT(lines(shell_.output("hutugo-ffprobe -v error -of csv -show_entries packet=size again.htg")), 22);
  EXPECT_EQ(
      shell_.output("hutugo-ffprobe -v error -of csv=p=0 -show_entries packet=duration sized.htg | uniq"),
      "1000\n300\n");
}

TEST_F(Containers, StreamCopyGoesThroughAllOfThem) {
  ffmpeg(kPictures + kSpeech + "-coder tunstall -g 5 a.htg");
  ffmpeg("-i a.htg -c copy b.mkv");
  ffmpeg("-i b.mkv -c copy c.mov");
  ffmpeg("-i c.mov -c copy d.nut");
  ffmpeg("-i d.nut -c copy e.htg");
  EXPECT_EQ(frames("-xerror -i e.htg"), frames(kPictures));
  EXPECT_EQ(samples("-xerror -i e.htg"), samples(kSpeech));
  EXPECT_EQ(probe("packet=pts_time -select_streams v", "e.htg"),
            probe("packet=pts_time -select_streams v", "a.htg"));
}

TEST_F(Containers, StreamCopyKeepsTheLastPacketOfSoundWhereverItEnds) {
  for (const std::string size : {"1000", "4410", "7001"}) {
    ffmpeg(kSpeech + "-frame_size " + size + " -c:a hutugo_audio a.mka");
    ffmpeg("-i a.mka -c copy b.mov -c copy c.htg");
    EXPECT_EQ(samples("-i b.mov"), samples(kSpeech)) << size;
    EXPECT_NEAR(std::stod(probe("format=duration", "c.htg")), 2, 0.001) << size;
  }
}

TEST_F(Containers, ThoseThatCouldNotGiveAStreamBackRefuseIt) {
  for (const std::string file : {"a.wav", "a.w64"}) {
    EXPECT_TRUE(stops(kOurs + kSpeech + "-c:a hutugo_audio " + file, "cannot hold hutugo_audio"));
  }
  EXPECT_TRUE(stops(kOurs + kPictures + "-c:v hutugo a.mp4", "codec hutugo"));
}

TEST_F(Containers, EachHasItsDefaultEncoders) {
  ffmpeg(kPictures + kSpeech + "-t 0.2 a.htg");
  for (const std::string file : {"b.mkv", "b.mov", "b.mp4", "b.nut", "b.avi"}) {
    ffmpeg("-i a.htg " + file);
    EXPECT_EQ(probe("stream=codec_type", file), "video audio ") << file;
  }
}

TEST_F(Containers, KeepColourFieldOrderAspectRateAndLayout) {
  const std::string entries =
      "stream=sample_aspect_ratio,color_range,color_space,color_transfer,color_primaries,chroma_location,"
      "r_frame_rate -select_streams v";
  // From 7.1 the command takes these from the frames alone, and only then can a filter set the siting.
  const std::string siting = avformat_version() >= AV_VERSION_INT(61, 7, 100)
                                 ? ":chroma_location=topleft "
                                 : " -chroma_sample_location topleft ";
  for (const std::string file : {"a.htg", "a.mkv", "a.mov", "a.nut"}) {
    SCOPED_TRACE(file);
    ffmpeg(
        "-f lavfi -i testsrc2=size=720x486:rate=30000/1001:duration=0.2 -f lavfi -i sine=r=96000:d=0.2 "
        "-af 'pan=5.1(side)|SL=c0' -vf setfield=bff,setsar=10/11,"
        "setparams=range=pc:colorspace=bt2020nc:color_trc=smpte2084:color_primaries=bt2020" +
        siting + kBothCodecs + file);
    EXPECT_EQ(probe(entries, file), "10:11 pc bt2020nc smpte2084 bt2020 topleft 30000/1001 ");
    EXPECT_EQ(probe("frame=interlaced_frame,top_field_first -select_streams v -read_intervals %+#1", file),
              "1 0 ");
    EXPECT_EQ(probe("stream=sample_rate,channel_layout -select_streams a", file), "96000 5.1(side) ");
  }
}

TEST_F(Containers, CaptureFormatsAreNotConverted) {
  for (const std::string format : {"uyvy422", "nv12", "bgr24", "p010le", "pal8", "monob"}) {
    SCOPED_TRACE(format);
    ffmpeg(kPictures + "-frames 3 -s 101x75 -pix_fmt " + format + " -f rawvideo in.raw");
    ffmpeg("-f rawvideo -s 101x75 -pix_fmt " + format + " -i in.raw -c:v hutugo a.mkv");
    EXPECT_EQ(probe("stream=pix_fmt", "a.mkv"), format + " ");
    ffmpeg("-i a.mkv -f rawvideo out.raw");
    EXPECT_TRUE(shell_.read("out.raw") == shell_.read("in.raw"));
  }
}

TEST_F(Containers, CarryHundredsOfUnpositionedChannels) {
  shell_.write("in.raw", noise(std::size_t{2} * 384 * 3001));
  for (const std::string file : {"a.htg", "a.mkv", "a.mov", "a.nut"}) {
    SCOPED_TRACE(file);
    ffmpeg("-f s16le -ar 30000 -ac 384 -i in.raw -c:a hutugo_audio " + file);
    ffmpeg("-i " + file + " -f s16le out.raw");
    EXPECT_TRUE(shell_.read("out.raw") == shell_.read("in.raw"));
  }
}

TEST_F(Containers, SeekingIsFrameAccurate) {
  for (const std::string file : {"a.htg", "a.mkv", "a.mov", "a.nut"}) {
    ffmpeg(kPictures + kSpeech + kBothCodecs + "-g 10 " + file);
    for (const std::string time : {"0.04", "0.8", "1.16", "1.96"}) {
      EXPECT_EQ(frames("-xerror -ss " + time + " -i " + file), frames(kPictures + "-ss " + time))
          << file << time;
    }
  }
  EXPECT_EQ(samples("-ss 1.16 -i a.htg"), samples(kSpeech + "-ss 1.16"));
}

TEST_F(Commands, OptionsReachBothEncodersAndTheDecoder) {
  const std::string expected = frames(kPictures + "-t 0.2");
  for (const std::string coder : {"golomb", "fano", "markov-huffman"}) {
    ffmpeg(kPictures + kSpeech + "-t 0.2 -threads 3 -coder " + coder + " a.htg");
    const std::string report = shell_.output("hutugo info a.htg");
    EXPECT_PRED_FORMAT2(testing::IsSubstring, coder, report);
    EXPECT_PRED_FORMAT2(IsNotSubstring, "tunstall", report);
    EXPECT_EQ(frames("-threads 2 -i a.htg"), expected);
    EXPECT_EQ(samples("-i a.htg"), samples(kSpeech + "-t 0.2"));
  }
  ffmpeg(kPictures + kSpeech + "-t 0.2 -coder markov-huffman -order 2 b.htg");
  EXPECT_FALSE(shell_.read("b.htg") == shell_.read("a.htg"));
  EXPECT_EQ(frames("-i b.htg"), expected);
  EXPECT_TRUE(stops(kOurs + "-xerror -max_pixels 19199 -i a.htg -f null -", "19199"));
}

TEST_F(Commands, OptionsThatClashAreExplained) {
  const std::string input = kPictures + kSpeech + "-t 0.2 ";
  EXPECT_PRED_FORMAT2(IsSubstring, "parity", warnings(input + "-protection check -parity 10 a.htg"));
  EXPECT_PRED_FORMAT2(IsNotSubstring, "parity", warnings(input + "-protection repair -parity 10 a.htg"));
  EXPECT_TRUE(stops(kOurs + input + "-c:v ffv1 -coder range_tab -c:a hutugo_audio a.mkv", "write -coder:v"));
  ffmpeg(input + "-c:v ffv1 -coder:v range_tab -c:a hutugo_audio a.mkv");
  EXPECT_PRED_FORMAT2(IsNotSubstring, "range_tab", shell_.output(kOurs + "-h encoder=hutugo_audio"));
}

TEST_F(Commands, EveryRecipeWorks) { EXPECT_TRUE(shell_.follows_page("docs/ffmpeg.md")); }

}  // namespace
}  // namespace hutugo::test
// NOLINTEND(performance-inefficient-string-concatenation)
