// hutugomux beside other codecs, inside encodebin and splitmuxsink, and when writing goes wrong.

#include <algorithm>

#include "plugins/gstreamer/material.hpp"

namespace hutugo::test {
namespace {

const std::string kTinyVideo = "video/x-raw, format=GRAY8, width=32, height=16, framerate=25/1";

class Muxing : public Files {
 protected:
  [[nodiscard]] std::string sink(const std::string& name) const {
    return " ! filesink location=" + shell_.path(name);
  }

  /// Records Hutugo video beside sound that goes through some elements. Returns the errors and warnings.
  std::string record(const std::string& name, const std::string& elements, const Samples& sound) const {
    Pipeline camera("appsrc name=v ! hutugovideoenc ! m.video_0 appsrc name=a format=time ! audioconvert ! " +
                    elements + " ! m.audio_0 hutugomux name=m" + sink(name));
    camera.feed("v", video_);
    camera.feed("a", sound);
    const bool played = camera.play();
    EXPECT_EQ(played, camera.errors().empty());
    return camera.errors() + camera.warnings();
  }

  [[nodiscard]] std::string container_of(const std::string& name) const {
    const Bytes file = shell_.read(name);
    const std::string start(file.begin(), file.begin() + std::min<std::size_t>(file.size(), 12));
    for (const auto& [magic, container] : {std::pair{"\x1A\x45\xDF\xA3", "matroska"},
                                           {"ftypqt", "mov"},
                                           {"nut/", "nut"},
                                           {"\x89HTG", "hutugo"}}) {
      if (start.find(magic) != std::string::npos) return container;
    }
    return "";
  }

  Samples video_ = photo_pan(32, 16, 25);
  Samples sound_ = speech(GST_SECOND);
};

TEST_F(Muxing, PcmAndFlacAreExactBesideHutugoVideo) {
  std::vector<std::pair<std::string, std::string>> cases = {{"a.mkv", "flacenc"},
                                                            {"a.mkv", "flacenc ! flacparse"}};
  for (const std::string format :
       {"S16LE", "S16BE", "S24LE", "S24BE", "S32LE", "S32BE", "F32LE", "F64LE", "U8"}) {
    for (const char* name : {"a.mkv", "a.mov"}) cases.emplace_back(name, "audio/x-raw, format=" + format);
  }
  for (const auto& [name, elements] : cases) {
    SCOPED_TRACE(testing::Message() << name << " " << elements);
    const Samples sound =
        elements.starts_with("flac") ? sound_ : through("audioconvert ! " + elements + " ! identity", sound_);
    ASSERT_EQ(record(name, elements, sound), "");
    Pipeline player(source(name) + kDecodeBoth);
    ASSERT_TRUE(player.play());
    EXPECT_TRUE(same_bytes(player.take("video"), video_));
    // The byte order in the file may differ from that of the input.
    const std::string back =
        "audioconvert ! " + (elements.starts_with("flac") ? "audio/x-raw, format=S16LE" : elements);
    EXPECT_TRUE(joined(through(back + " ! identity", player.take("sound"))) == joined(sound));
  }
}

TEST_F(Muxing, AacAndOpusDecodeAsTheyDoWithNoContainer) {
  for (const auto& [name, encoder, decoder] :
       {std::tuple<std::string, std::string, std::string>{"a.mkv", "opusenc", "opusdec"},
        {"a.mkv", "avenc_aac", "avdec_aac"},
        {"a.mov", "avenc_aac", "avdec_aac"}}) {
    SCOPED_TRACE(testing::Message() << name << " " << encoder);
    ASSERT_EQ(record(name, encoder, sound_), "");
    Pipeline direct(("appsrc name=a format=time ! audioconvert ! " + encoder)
                        .append(" ! " + decoder)
                        .append(" ! fakesink name=out"));
    direct.feed("a", sound_);
    ASSERT_TRUE(direct.play());
    const Samples heard =
        output_of(source(name) + (name == "a.mov" ? "qtdemux ! " : "matroskademux ! ") + decoder);
    const Samples expected = direct.take();
    ASSERT_EQ(joined(heard).size(), joined(expected).size());
    EXPECT_TRUE(joined(heard) == joined(expected));
    EXPECT_NEAR(heard[10].running_time, expected[10].running_time, 8 * GST_MSECOND);
  }
}

TEST_F(Muxing, FfmpegReadsTheOtherCodecsAndTheStatedFormatFromNut) {
  if (shell_.run("command -v hutugo-ffprobe").status != 0) GTEST_SKIP() << "this build has no hutugo-ffprobe";
  for (const auto& [encoder, codec] :
       {std::pair{"flacenc", "flac"}, {"opusenc", "opus"}, {"avenc_aac", "aac"}, {"identity", "pcm_s16le"}}) {
    ASSERT_EQ(record("a.nut", encoder, sound_), "");
    const std::string listing =
        shell_.output("hutugo-ffprobe -v error -count_frames -show_streams a.nut 2>&1");
    EXPECT_TRUE(mentions(listing, std::string("codec_name=") + codec));
    EXPECT_TRUE(mentions(listing, "pix_fmt=yuv420p"));
    EXPECT_EQ(listing.find("nb_read_frames=N/A"), std::string::npos);
  }
}

TEST_F(Muxing, ItAlsoWorksWithALibavformatThatKnowsHutugo) {
  if (shell_.run("command -v hutugo-ffmpeg").status != 0) GTEST_SKIP() << "this build has no hutugo-ffmpeg";
  ASSERT_TRUE(shell_.succeeds(R"(
    for name in a.mkv a.mov a.nut a.htg; do
      hutugo-run gst-launch-1.0 -q hutugomux name=m ! filesink location=$name \
        videotestsrc num-buffers=3 ! hutugovideoenc gop=3 ! m. audiotestsrc num-buffers=3 ! hutugoaudioenc ! m.
    done
    hutugo-ffmpeg -v error -xerror -i a.nut -map 0:v -map 0:a -f null -)"));
  for (const char* name : {"a.mkv", "a.mov", "a.htg"}) {
    Pipeline player(source(name) + kDecodeBoth);
    ASSERT_TRUE(player.play()) << name;
    EXPECT_EQ(player.take("video").size(), 3);
    EXPECT_FALSE(player.take("sound").empty());
  }
}

TEST_F(Muxing, LibavformatIsLoadedOnlyForTheContainersThatNeedIt) {
  const auto loads_it = [&](const std::string& name) {
    // The first run brings the registry up to date, which loads every plugin.
    const std::string pipeline =
        "gst-launch-1.0 -q videotestsrc num-buffers=1 ! hutugovideoenc ! hutugomux ! filesink location=" +
        name;
    return shell_.output(pipeline + " && LD_DEBUG=files " + pipeline + " 2>&1").find("libavformat.so") !=
           std::string::npos;
  };
  EXPECT_FALSE(loads_it("a.htg"));
  EXPECT_TRUE(loads_it("a.mkv"));
}

TEST_F(Muxing, TheHeaderStatesEachStreamsFormat) {
  mux("a", "matroska", video_, sound_);
  const Bytes file = shell_.read("a");
  for (const Samples& packets : {through("hutugovideoenc", video_), through("hutugoaudioenc", sound_)}) {
    const Bytes stated = extradata_of(Reader().describe(packets[0].bytes));
    EXPECT_NE(std::search(file.begin(), file.begin() + 2000, stated.begin(), stated.end()),
              file.begin() + 2000);
  }
}

TEST_F(Muxing, SoundThatAContainerCannotHoldIsRefusedByName) {
  EXPECT_TRUE(mentions(record("a.mov", "flacenc", sound_), "MOV cannot hold FLAC"));
  EXPECT_TRUE(mentions(record("a.htg", "opusenc", sound_), "cannot hold Opus"));
  Samples changing = sound_;
  changing.back().caps = "audio/x-raw, format=S16LE, layout=interleaved, rate=44100, channels=2";
  EXPECT_TRUE(mentions(record("a.mkv", "identity", changing), "may change format"));
  Samples broken = sound_;
  broken.back().pts += GST_SECOND;
  EXPECT_TRUE(mentions(record("a.mov", "identity", broken), "gap in time"));
}

TEST_F(Muxing, ANameThatSuggestsAnotherContainerGetsAWarning) {
  for (const auto& [name, muxer, warning] :
       {std::tuple<std::string, std::string, std::string>{"a.mp4", "hutugomux",
                                                          "ends in .mp4, but it is written as Matroska"},
        {"a.WebM", "hutugomux", ".webm"},
        {"a.mkv", "hutugomovmux", "written as MOV"},
        {"a.mka", "hutugomux", ""},
        {"a.part", "hutugomux", ""}}) {
    Pipeline camera("videotestsrc num-buffers=1 ! hutugovideoenc ! " + muxer + sink(name));
    ASSERT_TRUE(camera.play());
    EXPECT_TRUE(warning.empty() ? camera.warnings().empty() : bool(mentions(camera.warnings(), warning)))
        << name;
  }
}

TEST_F(Muxing, EncodebinWritesTheContainerThatItsProfileNames) {
  const auto encodebin = [&](const std::string& profile) {
    return "videotestsrc num-buffers=2 ! " + kTinyVideo +
           " ! e.video_0 audiotestsrc num-buffers=2 ! e.audio_0 encodebin name=e profile=\"" + profile +
           "\"" + sink("a");
  };
  for (const auto& [caps, container] : {std::pair<std::string, std::string>{"video/x-matroska", "matroska"},
                                        {"video/quicktime", "mov"},
                                        {"video/quicktime,variant=apple", "mov"},
                                        {"application/x-nut", "nut"},
                                        {"application/x-hutugo-container", "hutugo"}}) {
    ASSERT_TRUE(Pipeline(encodebin(caps + ":video/x-hutugo:audio/x-hutugo")).play()) << caps;
    EXPECT_EQ(container_of("a"), container);
  }
  EXPECT_TRUE(Pipeline(encodebin("video/x-matroska:video/x-hutugo:audio/x-opus")).play());
  Pipeline mp4(encodebin("video/quicktime,variant=iso:video/x-hutugo:audio/x-hutugo"));
  EXPECT_FALSE(mp4.play());
  EXPECT_TRUE(mentions(mp4.errors(), "but not in video/quicktime"));

  const Pipeline stock(
      "audiotestsrc ! e.audio_0 encodebin name=e profile=video/x-matroska:audio/x-opus ! fakesink");
  EXPECT_NO_THROW((void)stock.find("matroskamux"));
}

TEST_F(Muxing, SplitmuxsinkMakesWholePartsInEachOfItsModes) {
  const std::string by_time = " max-size-time=400000000";
  for (const std::string extension : {"mkv", "mov", "htg"}) {
    for (const std::string& mode :
         {"muxer=hutugomux" + by_time, "muxer=hutugomux reset-muxer=false" + by_time,
          "async-finalize=true muxer-factory=hutugomux" + by_time,
          std::string("muxer=hutugomux max-size-timecode=00:00:00:10")}) {
      SCOPED_TRACE(testing::Message() << extension << " " << mode);
      ASSERT_TRUE(shell_.succeeds("rm -f part*"));
      Pipeline camera(
          "videotestsrc num-buffers=30 pattern=ball ! " + kTinyVideo +
          " ! timecodestamper ! identity name=video ! hutugovideoenc gop=5 ! s.video "
          "audiotestsrc num-buffers=30 samplesperbuffer=1764 ! identity name=sound ! hutugoaudioenc ! "
          "s.audio_0 splitmuxsink name=s location=" +
          shell_.path("part%d." + extension).append(" " + mode));
      ASSERT_TRUE(camera.play());
      EXPECT_EQ(camera.warnings(), "");
      const Samples filmed = camera.take("video");
      camera.stop();
      Samples heard;
      for (std::size_t n = 0; n < 3; ++n) {
        const std::string name = "part" + std::to_string(n).append(".").append(extension);
        Pipeline player(source(name) + kDecodeBoth);
        ASSERT_TRUE(player.play()) << n;
        EXPECT_TRUE(same_bytes(player.take("video"), part(filmed, 10 * n, 10))) << n;
        heard.push_back({"", joined(player.take("sound"))});
        // A part also has the whole of the last packet of sound that starts in it.
        EXPECT_NEAR(player.duration(), 500 * GST_MSECOND, 101 * GST_MSECOND) << n;
        EXPECT_EQ(player.warnings(), "");
      }
      EXPECT_TRUE(joined(heard) == joined(camera.take("sound")));
    }
  }
}

TEST_F(Muxing, AWriteThatFailsAtAnyPointIsAnError) {
  for (const std::string format : {"matroska", "mov", "nut", "hutugo"}) {
    const std::string camera = ("videotestsrc num-buffers=3 ! " + kTinyVideo)
                                   .append(" ! hutugovideoenc ! hutugomux format=" + format);
    Pipeline whole(camera + " ! identity name=out" + sink("a"));
    ASSERT_TRUE(whole.play());
    const std::size_t writes = whole.take().size();
    for (std::size_t failing = 1; failing <= writes; ++failing) {
      Pipeline pipeline(camera + " ! identity error-after=" + std::to_string(failing) + sink("a"));
      EXPECT_FALSE(pipeline.play()) << format << " " << failing;
      EXPECT_TRUE(mentions(pipeline.errors(), "identity"));
    }
    Pipeline unlinked(camera + " fakesrc num-buffers=1 ! fakesink");
    EXPECT_FALSE(unlinked.play(GST_MESSAGE_ERROR));
    EXPECT_TRUE(mentions(unlinked.errors(), "not-linked"));
  }
}

TEST_F(Muxing, ALiveRecordingReachesTheDiskAndSurvivesAKill) {
  // Silence and a still picture are the hardest case, as they would sit in the sink's buffer for minutes.
  EXPECT_TRUE(shell_.succeeds(R"(
    record() {
      file=$1; shift
      : > $file
      gst-launch-1.0 -q "$@" ! hutugomux ! filesink location=$file &
      for ((tries = 0; tries < 1200 && $(grep -ao 'HTG' $file | wc -l) < 12; ++tries)); do sleep 0.05; done
      kill -9 $!; wait $! || true
      test $(stat -c %s $file) -lt 60000
      gst-launch-1.0 -q filesrc location=$file ! decodebin ! filesink location=$file.raw
      test -s $file.raw
    }
    sound='audiotestsrc is-live=true wave=silence ! hutugoaudioenc'
    record a.mov $sound & one=$!
    record a.mkv $sound & two=$!
    record v.mov videotestsrc is-live=true pattern=black ! video/x-raw,width=32,height=16 ! hutugovideoenc gop=300
    wait $one; wait $two)"));
}

TEST_F(Muxing, AStreamThatStartsLateKeepsItsTimeInAFragmentedFile) {
  Pipeline camera(
      "appsrc name=v ! hutugovideoenc ! m. appsrc name=a ! hutugoaudioenc ! m. "
      "hutugomux name=m format=mov ! fakesink name=out");
  camera.feed("v", video_);
  camera.feed("a", speech(GST_SECOND / 2, 300 * GST_MSECOND));
  ASSERT_TRUE(camera.play());
  shell_.write("a", joined(camera.take()));
  Pipeline player(source("a") + kDecodeBoth);
  ASSERT_TRUE(player.play());
  EXPECT_EQ(player.take("video").at(0).running_time, 0);
  EXPECT_EQ(player.take("sound").at(0).running_time, 300 * GST_MSECOND);
}

TEST_F(Muxing, AFrameTooLargeForTheStockDemuxerGetsAWarning) {
  // Parity doubles the packets, to about 17 and 34 MiB.
  for (const int height : {2100, 4200}) {
    const Samples packets =
        through("hutugovideoenc parity=100",
                {{video_caps("GRAY8", 4096, height), noise(std::size_t{4096} * height), 0}});
    for (const std::string format : {"matroska", "mov", "hutugo"}) {
      Pipeline muxer("appsrc name=in caps=video/x-hutugo ! hutugomux format=" + format +
                     " ! filesink location=/dev/null");
      muxer.feed("in", packets);
      ASSERT_TRUE(muxer.play());
      const bool too_large = format == "matroska" || (format == "mov" && height == 4200);
      EXPECT_EQ(bool(mentions(muxer.warnings(), ".htg")), too_large) << format << " " << height;
    }
  }
}

TEST_F(Muxing, ARecordingWithNoFramesIsAFileThatOpens) {
  const std::string video = "videotestsrc num-buffers=0 ! " + kTinyVideo + " ! hutugovideoenc ! m. ";
  const std::string sound = "audiotestsrc num-buffers=0 ! hutugoaudioenc ! m. ";
  for (const std::string name : {"a.htg", "a.mkv", "a.mov"}) {
    for (const std::string& inputs : {video, sound, video + sound}) {
      SCOPED_TRACE(testing::Message() << name << " " << inputs);
      ASSERT_TRUE(Pipeline(inputs + "hutugomux name=m" + sink(name)).play());
      EXPECT_NE(container_of(name), "");
      if (name != "a.htg" && inputs == video && shell_.run("command -v hutugo-ffprobe").status == 0) {
        EXPECT_TRUE(mentions(shell_.output("hutugo-ffprobe -v error -show_streams " + name), "width=32"));
      }
      if (name != "a.htg") continue;
      for (const std::string& input : {source(name), pushed(name)}) {
        const bool has_both = inputs != video && inputs != sound;
        Pipeline player(input + (has_both ? kDecodeBoth : "decodebin ! fakesink name=video"));
        ASSERT_TRUE(player.play());
        EXPECT_TRUE(player.take("video").empty());
        EXPECT_EQ(player.warnings(), "");
      }
    }
  }
}

TEST_F(Muxing, RecordingsMayBeAppendedToOneFile) {
  for (int i = 0; i < 2; ++i)
    ASSERT_TRUE(
        Pipeline("videotestsrc num-buffers=2 ! hutugovideoenc ! hutugomux" + sink("a.htg") + " append=true")
            .play());
  EXPECT_EQ(output_of(source("a.htg") + "decodebin").size(), 4);
}

}  // namespace
}  // namespace hutugo::test
