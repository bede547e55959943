#include <memory>
#include <string>
#include <utility>

#include "plugins/ffmpeg/commands.hpp"
#include "plugins/ffmpeg/libav.hpp"

extern "C" {
#include <libavcodec/bsf.h>
#include <libavutil/pixdesc.h>
}

// NOLINTBEGIN(performance-inefficient-string-concatenation): each string starts a process.
namespace hutugo::test {
namespace {

using testing::IsSubstring;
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
    EXPECT_EQ(key_frames(file, 2), "K_");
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

/// Codes `frame`, and writes it to `path` through hutugo_decode.
void unpack_to_file(const AVFrame& frame, const std::string& path) {
  const Codec encoder = encoder_for(frame);
  AVBSFContext* new_filter = nullptr;
  check(av_bsf_alloc(av_bsf_get_by_name("hutugo_decode"), &new_filter));
  const std::unique_ptr<AVBSFContext, Freer<AVBSFContext, av_bsf_free>> filter(new_filter);
  check(avcodec_parameters_from_context(filter->par_in, encoder.get()));
  // As for a program that has not probed its input.
  filter->par_in->format = -1;
  check(av_bsf_init(filter.get()));
  const Packet packet = encode(encoder, frame);
  check(av_bsf_send_packet(filter.get(), packet.get()));
  check(av_bsf_receive_packet(filter.get(), packet.get()));

  AVFormatContext* new_output = nullptr;
  check(avformat_alloc_output_context2(&new_output, nullptr, nullptr, path.c_str()));
  const auto close = [](AVFormatContext* output) {
    avio_closep(&output->pb);
    avformat_free_context(output);
  };
  const std::unique_ptr<AVFormatContext, decltype(close)> output(new_output);
  AVStream* stream = avformat_new_stream(output.get(), nullptr);
  stream->time_base = {1, 25};
  check(avcodec_parameters_copy(stream->codecpar, filter->par_out));
  check(avio_open(&output->pb, path.c_str(), AVIO_FLAG_WRITE));
  check(avformat_write_header(output.get(), nullptr));
  packet->pts = packet->dts = 0;
  packet->duration = av_rescale_q(1, {1, 25}, stream->time_base);
  check(av_write_frame(output.get(), packet.get()));
  check(av_write_trailer(output.get()));
}

TEST_F(BitstreamFilters, NeverSilentlyUnpackToAFileThatReadsAsAnotherPixelFormat) {
  int exact = 0;
  for (const auto* format = av_pix_fmt_desc_next(nullptr); format; format = av_pix_fmt_desc_next(format)) {
    if (format->flags & AV_PIX_FMT_FLAG_HWACCEL) continue;
    const Frame frame = picture(av_pix_fmt_desc_get_id(format), 32, 8);
    for (const std::string file : {"a.nut", "a.mkv", "a.mov", "a.avi"}) {
      SCOPED_TRACE(format->name + (" " + file));
      take_log();
      const std::string error = refusal([&] { unpack_to_file(*frame, shell_.path(file)); });
      const std::string said = error == "no error" ? take_log() : error;
      if (frame->format == AV_PIX_FMT_UYVY422) {
        EXPECT_EQ(said, "");
      }
      if (!said.empty()) continue;
      const Input input = open_input(shell_.path(file));
      check(avformat_find_stream_info(input.get(), nullptr));
      EXPECT_EQ(input->streams[0]->codecpar->format, frame->format);
      ++exact;
    }
  }
  EXPECT_GT(exact, 150);
}

TEST_F(BitstreamFilters, UnpackingKeepsColourAndRangeOrSaysWhatIsLost) {
  ffmpeg(kPictures +
         "-frames 2 -vf setparams=range=pc:colorspace=bt2020nc:color_primaries=bt2020:color_trc=smpte2084 "
         "hdr.htg "
         "-frames 2 plain.htg");
  const std::string unpack = " -c copy -bsf hutugo_decode ";
  EXPECT_EQ(warnings("-i hdr.htg" + unpack + "raw.mkv"), "");
  EXPECT_EQ(probe("stream=color_range,color_transfer", "raw.mkv"), "pc smpte2084 ");
  const std::string said = warnings("-i hdr.htg" + unpack + "raw.nut");
  EXPECT_PRED_FORMAT2(IsSubstring, "NUT drops the colour range", said);
  EXPECT_PRED_FORMAT2(IsSubstring, "NUT drops the colour primaries", said);
  EXPECT_EQ(warnings("-i plain.htg" + unpack + "raw.nut"), "");
  run("cat plain.htg hdr.htg > joined.htg");
  EXPECT_PRED_FORMAT2(IsSubstring, "a change of colour", warnings("-i joined.htg" + unpack + "raw.mkv"));
}

TEST_F(BitstreamFilters, TheUnpackerTakesTheDecodersOptions) {
  ffmpeg(kPictures + "-frames 2 a.htg");
  EXPECT_TRUE(stops(kOurs + "-xerror -i a.htg -c copy -bsf hutugo_decode=max-pixels=19199 raw.nut", "19199"));
  ffmpeg("-xerror -i a.htg -c copy -bsf hutugo_decode=max-pixels=19200:threads=2:on-damage=fail raw.nut");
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
  EXPECT_TRUE(stops(copy + "-bsf:v hutugo_encode a.mkv", "not h264"));
  EXPECT_TRUE(stops(copy + "-bsf:a hutugo_decode a.mkv", "not aac"));
}

TEST_F(BitstreamFilters, RefuseToUnpackAStreamThatChangesSize) {
  ffmpeg(kPictures + "-frames 2 a.htg");
  ffmpeg(kPictures + "-frames 2 -s 64x48 b.htg");
  EXPECT_TRUE(stops("cat a.htg b.htg | " + kOurs + "-xerror -i - -c copy -bsf hutugo_decode back.nut",
                    "cannot change from 160x120"));
}

}  // namespace
}  // namespace hutugo::test
// NOLINTEND(performance-inefficient-string-concatenation)
