#include <hutugo/recording.hpp>

#include <memory>
#include <nlohmann/json.hpp>

#include "support/shell.hpp"

namespace hutugo::test {
namespace {

class Info : public testing::Test, public Shell {
 protected:
  [[nodiscard]] nlohmann::json report_on(const std::string& name) const {
    return nlohmann::json::parse(output("hutugo info --json " + name));
  }

  /// Five frames of grey video, each followed by its fifth of a second of sound.
  void write_recording(const std::string& name) const {
    Bytes picture = read_file(media_path("photo.pgm"));
    std::vector<std::int16_t> speech = media_speech();
    const Encoder video = encoder_for(HUTUGO_VIDEO);
    const Encoder audio = encoder_for(HUTUGO_AUDIO);
    Bytes file;
    for (int index = 0; index < 5; ++index) {
      HutugoInfo frame = timed(HUTUGO_VIDEO, index);
      frame.pixel_format = hutugo_pixel_format_from_name("gray");
      frame.width = 320;
      frame.height = 240;
      frame.frame_rate = {5, 1};
      frame.field_order = HUTUGO_FIELDS_BOTTOM_FIRST;
      append(file, video, frame, &picture[100'000 * (index + 1)], 2268);

      HutugoInfo sound = timed(HUTUGO_AUDIO, index);
      sound.stream_index = 1;
      sound.sample_type = HUTUGO_SAMPLE_SIGNED;
      sound.sample_bytes = 2;
      sound.sample_rate = 44100;
      sound.channels = 1;
      sound.samples = 8820;
      append(file, audio, sound, reinterpret_cast<std::uint8_t*>(&speech[8820 * index]), 0);
    }
    write(name, file);
  }

 private:
  using Encoder = std::unique_ptr<HutugoEncoder, void (*)(HutugoEncoder*)>;

  static Encoder encoder_for(HutugoKind kind) {
    HutugoEncoder* encoder = nullptr;
    EXPECT_EQ(hutugo_encoder_new(kind, &encoder), HUTUGO_OK);
    return {encoder, hutugo_encoder_free};
  }

  static HutugoInfo timed(HutugoKind kind, int index) {
    HutugoInfo info;
    HUTUGO_INIT(&info);
    info.kind = kind;
    info.stream_count = 2;
    info.flags = HUTUGO_PACKET_HAS_PTS | HUTUGO_PACKET_HAS_DURATION | (index == 0 ? HUTUGO_PACKET_START : 0);
    info.time_base = {1, 5};
    info.pts = index;
    info.duration = 1;
    return info;
  }

  static void append(Bytes& file, const Encoder& encoder, const HutugoInfo& info, std::uint8_t* raw,
                     std::ptrdiff_t stride) {
    HutugoData data;
    HUTUGO_INIT(&data);
    data.planes = &raw;
    data.strides = &stride;
    std::size_t size = 0;
    ASSERT_EQ(hutugo_encode(encoder.get(), &info, &data, &size), HUTUGO_OK) << hutugo_last_error();
    file.resize(file.size() + size);
    ASSERT_EQ(hutugo_encoder_write(encoder.get(), &file[file.size() - size], size, nullptr), HUTUGO_OK);
    ASSERT_EQ(hutugo_packet_restamp(&file[file.size() - size], size, &info, file.size() - size), HUTUGO_OK);
  }
};

TEST_F(Info, GivesTheSizesAndEachCodersShare) {
  for (const std::string coder : {"huffman", "tunstall", "golomb"}) {
    ASSERT_TRUE(succeeds(
        "cat $MEDIA/english.txt <(head -c 1000000 /dev/zero) >raw; hutugo compress -f raw --coder " + coder));
    const nlohmann::json stream = report_on("raw.htg").at("streams").at(0);
    EXPECT_EQ(report_on("raw.htg").at("finished"), true);
    EXPECT_EQ(stream.at("kind"), "bytes");
    EXPECT_EQ(stream.at("raw_size"), read("raw").size());
    EXPECT_EQ(stream.at("size"), read("raw.htg").size());
    EXPECT_EQ(stream.at("protection"), coder == "tunstall" ? "repair" : "check");
    const nlohmann::json& coders = stream.at("coders");
    EXPECT_EQ(coders.size(), 2U) << coders;
    EXPECT_NEAR(coders.at(coder).at("share").get<double>() + coders.at("constant").at("share").get<double>(),
                1, 1e-9);
  }
}

TEST_F(Info, DescribesVideoWithItsSound) {
  write_recording("clip.htg");
  const nlohmann::json streams = report_on("clip.htg").at("streams");
  ASSERT_EQ(streams.size(), 2U);
  EXPECT_EQ(streams[0].at("formats"), nlohmann::json::parse(R"([{"pixel_format": "gray", "width": 320,
      "height": 240, "frame_rate": "5/1", "fields": "bottom-first"}])"));
  EXPECT_EQ(streams[0].at("raw_size"), 5 * 320 * 240);
  EXPECT_EQ(streams[0].at("duration"), 1.0);
  EXPECT_EQ(streams[1].at("samples"), 44100);
  EXPECT_EQ(streams[1].at("formats").at(0).at("sample_bits"), 16);
  EXPECT_TRUE(
      succeeds("hutugo info - <clip.htg >text; grep 'stream 1: audio' text; grep '% of blocks' text"));
}

TEST_F(Info, TimeRunsOnThroughJoinedFiles) {
  write_recording("clip.htg");
  ASSERT_TRUE(succeeds("cat clip.htg clip.htg clip.htg >joined.htg"));
  EXPECT_NEAR(report_on("joined.htg").at("streams").at(0).at("duration").get<double>(), 3, 1e-6);
}

TEST_F(Info, ReportsWhatItCanOfACutFileAndFails) {
  write_recording("clip.htg");
  const Outcome outcome = run("head -c -10 clip.htg | hutugo info --json -");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(nlohmann::json::parse(outcome.out).at("streams").at(0).at("packets"), 5);
  EXPECT_NE(outcome.err.find(" cut"), std::string::npos) << outcome;
}

TEST_F(Info, ForeignInputIsNamed) {
  EXPECT_TRUE(fails("hutugo info $MEDIA/phone.mp4", 1, "phone.mp4 is not Hutugo data"));
}

TEST_F(Info, ShowsTagsAndWhetherTheRecordingIsFinished) {
  for (const bool closed : {true, false}) {
    {
      FileWriter writer(path("tagged.htg"));
      const hutugo::Info frame = hutugo::Info::video("gray", 8, 8);
      writer.add_stream(frame);
      writer.add_tag(kAllStreams, "title", "Two\nlines");
      writer.add_tag(0, "language", "deu");
      writer.add_tag(0, "timecode", "01:00:00:00");
      writer.add_tag(0, "rotation", "90");
      writer.write_frame(frame, noise(64));
      if (closed) writer.close();
    }
    const Outcome outcome = run("hutugo info tagged.htg");
    EXPECT_EQ(outcome.status, closed ? 0 : 1);
    for (const char* row : {closed ? "finished    yes" : "finished    no\n", R"(title="Two\nlines")",
                            "language    deu", "timecode    01:00:00:00", "rotation    90"}) {
      EXPECT_NE(outcome.out.find(row), std::string::npos) << row << outcome;
    }
    const nlohmann::json report = nlohmann::json::parse(run("cat tagged.htg | hutugo info --json").out);
    EXPECT_EQ(report.at("finished"), closed);
    EXPECT_EQ(report.at("tags").at("title"), "Two\nlines");
    EXPECT_EQ(report.at("streams").at(0).at("tags").at("rotation"), "90");
  }
  write_recording("bare.htg");
  EXPECT_TRUE(report_on("bare.htg").at("finished").is_null());
}

TEST_F(Info, ARecordingWithNoFramesIsWhole) {
  FileWriter writer(path("empty.htg"));
  writer.add_stream(hutugo::Info::video("gray", 8, 6));
  writer.close();
  const nlohmann::json stream = report_on("empty.htg").at("streams").at(0);
  EXPECT_EQ(stream.at("packets"), 0);
  EXPECT_EQ(stream.at("formats").at(0).at("height"), 6);
  EXPECT_EQ(output("hutugo verify empty.htg"), "empty.htg: intact (0 packets)\n");
  EXPECT_TRUE(succeeds("hutugo repair -c empty.htg | cmp - empty.htg"));
}

TEST_F(Info, MemoryFollowsTheBytesGivenAndNotWhatAHeaderClaims) {
  // These 97 bytes describe a 2 GB frame, and have none of its slices.
  ASSERT_TRUE(
      succeeds("base64 -d >tiny.htg "
               "<<<iUhURwEATABhAAAAWvKHtwEbAAAAAAAAAAAAAAEAAAAAAAEAAAAZAAAAAAAAAAAAGQAAAAEAAAAAxQGAfY"
               "B9AQEBAgABAgIAgsdMaQAAAAAAAAAAAAAAAAAAAAAAAAAAAA=="));
  for (const std::string command : {"verify", "info", "repair"}) {
    const Outcome outcome = run("ulimit -v 200000; hutugo " + command + " --threads 1 tiny.htg 2>&1");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_NE(outcome.out.find(command == "info" ? "width=16000" : "lost: frame 0"), std::string::npos)
        << outcome;
  }
}

TEST_F(Info, EveryReportIsOneJsonValueForAnyNumberOfFiles) {
  write_recording("clip.htg");
  ASSERT_TRUE(succeeds("cp clip.htg copy.htg"));
  for (const std::string command : {"info", "verify", "repair -f", "damage -f --bursts 1"}) {
    SCOPED_TRACE(command);
    const auto one = nlohmann::json::parse(output("hutugo " + command + " --json clip.htg"));
    EXPECT_EQ(one.at("size"), read("clip.htg").size());
    const Outcome outcome = run("hutugo " + command + " --json clip.htg absent copy.htg");
    const auto several = nlohmann::json::parse(outcome.out);
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(several.at(0), one);
    EXPECT_TRUE(several.at(1).contains("error"));
    EXPECT_EQ(several.at(2).at("file"), "copy.htg");
  }
  EXPECT_EQ(report_on("<clip.htg").at("streams"), report_on("clip.htg").at("streams"));
}

TEST_F(Info, DecompressSendsVideoToTheFrameworks) {
  write_recording("clip.htg");
  EXPECT_TRUE(fails("hutugo decompress clip.htg", 1, "this is video"));
  EXPECT_FALSE(has("clip"));
}

}  // namespace
}  // namespace hutugo::test
