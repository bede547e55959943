#include <string>

#include "plugins/ffmpeg/commands.hpp"

// NOLINTBEGIN(performance-inefficient-string-concatenation): each string starts a process.
namespace hutugo::test {
namespace {

using BitstreamFilters = Commands;

TEST_F(BitstreamFilters, PackAndUnpackVideoWithSoundForAStockFFmpeg) {
  ffmpeg(kPictures + kSpeech + "-c:v rawvideo -c:a pcm_s16le raw.nut");
  const std::string pictures = frames(kPictures);
  const std::string speech = samples(kSpeech);
  for (const std::string file : {"a.htg", "a.mkv", "a.mov", "a.nut"}) {
    SCOPED_TRACE(file);
    ffmpeg("-i raw.nut -c copy -bsf hutugo_encode=coder=golomb:gop=5 " + file);
    EXPECT_LT(shell_.read(file).size(), shell_.read("raw.nut").size() / 2);
    EXPECT_EQ(probe("stream=codec_name,r_frame_rate", file), "hutugo 25/1 hutugo_audio 0/0 ");
    EXPECT_EQ(probe("packet=flags -select_streams v -read_intervals %+#2", file), "K_ __ ");
    EXPECT_EQ(frames("-i " + file), pictures);
    EXPECT_EQ(samples("-i " + file), speech);
    ffmpeg("-i " + file + " -c copy -bsf hutugo_decode back.nut");
    EXPECT_EQ(frames("-i back.nut", kStock), pictures);
    EXPECT_EQ(samples("-i back.nut", "s16le", kStock), speech);
  }
}

TEST_F(BitstreamFilters, ReadRawVideoHoweverAContainerStoresIt) {
  // Rows padded to 4 bytes, planes swapped, chroma with its sign flipped, a palette, and 10 bits in words.
  for (const std::string storage :
       {"-c:v rawvideo -pix_fmt bgr24 raw.avi", "-c:v rawvideo -pix_fmt yuv420p -vtag YV12 raw.avi",
        "-c:v rawvideo -pix_fmt yuyv422 -vtag yuv2 raw.mov", "-c:v rawvideo -pix_fmt pal8 raw.nut",
        "-c:v v210 raw.mov"}) {
    SCOPED_TRACE(storage);
    const std::string raw = storage.substr(storage.rfind(' ') + 1);
    ffmpeg(kPictures + "-frames 3 -s 102x76 " + storage);
    const std::string expected = frames("-i " + raw);
    ffmpeg("-i " + raw + " -c copy -bsf hutugo_encode a.mkv");
    EXPECT_EQ(frames("-i a.mkv"), expected);
    ffmpeg("-i a.mkv -c copy -bsf hutugo_decode back.nut");
    EXPECT_EQ(frames("-i back.nut"), expected);
    EXPECT_EQ(probe("stream=codec_name,pix_fmt", "back.nut"), probe("stream=codec_name,pix_fmt", raw));
  }
}

TEST_F(BitstreamFilters, ATagThatTheCommandWouldDropCanBeGiven) {
  ffmpeg(kPictures + "-frames 2 -c:v rawvideo -vtag YV12 raw.avi");
  ffmpeg("-i raw.avi -c copy -tag:v YV12 -bsf hutugo_encode a.mov");
  EXPECT_EQ(frames("-i a.mov"), frames("-i raw.avi"));
}

TEST_F(BitstreamFilters, UnpackIntoEachContainerThatTakesRawVideo) {
  for (const auto& [format, file] : {std::pair<std::string, std::string>{"yuv420p", "raw.mkv"},
                                     {"nv12", "raw.avi"},
                                     {"uyvy422", "raw.mov"},
                                     {"rgb24", "raw.mov"},
                                     {"yuyv422", "raw.mov"},
                                     {"bgr24", "raw.avi"}}) {
    SCOPED_TRACE(testing::Message() << format << " " << file);
    ffmpeg(kPictures + "-frames 2 -s 102x76 -pix_fmt " + format + " a.htg");
    ffmpeg("-i a.htg -c copy -bsf hutugo_decode " + file);
    EXPECT_EQ(frames("-i " + file), frames("-i a.htg"));
  }
}

TEST_F(BitstreamFilters, RestoreEachKindOfPcmByteForByte) {
  shell_.write("in.raw", noise(std::size_t{48} * 500));
  for (const std::string format :
       {"u8", "s8", "s16be", "u16le", "s24le", "u24be", "s32be", "f32be", "f64le"}) {
    const std::string input = "-f " + format + " -ac 2 -i in.raw ";
    const std::string decoded = samples(input, "f64le");
    for (const std::string file : {"a.htg", "a.mkv"}) {
      SCOPED_TRACE(format + " " + file);
      ffmpeg(input + "-c copy -bsf hutugo_encode " + file);
      ffmpeg("-i " + file + " -c copy -bsf hutugo_decode -f " + format + " out.raw");
      EXPECT_TRUE(shell_.read("out.raw") == shell_.read("in.raw"));
    }
    EXPECT_EQ(samples("-i a.htg", "f64le"), decoded) << format;
  }
}

TEST_F(BitstreamFilters, UnpackWhatTheEncodersMade) {
  ffmpeg(kSpeech + "-ac 2 -c:a pcm_s24le deep.wav");
  for (const auto& [input, pcm] :
       {std::pair{"-t 1 -i $MEDIA/screen.mp4 ", "f32le"}, {"-i deep.wav ", "s24le"}}) {
    for (const std::string file : {"a.htg", "a.mkv"}) {
      SCOPED_TRACE(input + file);
      ffmpeg(input + ("-vn -c:a hutugo_audio " + file));
      ffmpeg("-i " + file + " -c copy -bsf hutugo_decode back.wav");
      EXPECT_EQ(probe("stream=codec_name", "back.wav"), "pcm_" + std::string(pcm) + " ");
      EXPECT_EQ(samples("-i back.wav", pcm), samples(input, pcm));
    }
  }
}

TEST_F(BitstreamFilters, RefuseOtherCodecsByName) {
  const std::string copy = kOurs + "-i $MEDIA/screen.mp4 -c copy ";
  EXPECT_TRUE(shell_.fails(copy + "-bsf:v hutugo_encode a.mkv", 1, "not h264"));
  EXPECT_TRUE(shell_.fails(copy + "-bsf:a hutugo_decode a.mkv", 1, "not aac"));
}

TEST_F(BitstreamFilters, RefuseToUnpackAStreamThatChangesSize) {
  ffmpeg(kPictures + "-frames 2 a.htg");
  ffmpeg(kPictures + "-frames 2 -s 64x48 b.htg");
  EXPECT_TRUE(shell_.fails("cat a.htg b.htg | " + kOurs + "-xerror -i - -c copy -bsf hutugo_decode back.nut",
                           1, "cannot change from 160x120"));
}

}  // namespace
}  // namespace hutugo::test
// NOLINTEND(performance-inefficient-string-concatenation)
