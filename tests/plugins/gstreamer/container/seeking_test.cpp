// Seeking and duration, in each container.

#include <algorithm>
#include <atomic>
#include <random>

#include "plugins/gstreamer/material.hpp"

namespace hutugo::test {
namespace {

class Seeking : public Files {
 protected:
  void write_video(const std::string& options = "gop=7") const {
    shell_.write("a.htg", joined(through("hutugovideoenc " + options, video_)));
  }

  /// Plays three frames from each of these, as far as there are any.
  static void expect_accurate(Pipeline& player, const Samples& video,
                              std::initializer_list<std::size_t> frames) {
    for (const std::size_t frame : frames) {
      ASSERT_TRUE(player.seek(frame * kFrameTime, (frame + 3) * kFrameTime)) << frame;
      ASSERT_TRUE(player.play()) << frame;
      // After a storm of state changes, a bin may post an end that is from before the seek.
      for (int i = 0; i < 60'000 && !player.events("video").ends_with("eos "); ++i) g_usleep(1000);
      const Samples shown = player.take("video");
      ASSERT_TRUE(same_bytes(shown, part(video, frame, 3))) << frame;
      EXPECT_EQ(shown[0].stream_time, frame * kFrameTime);
      EXPECT_EQ(shown[0].running_time, 0);
    }
  }

  const std::string video_player_ = "decodebin ! fakesink name=video";
  Samples video_ = photo_pan(96, 64, 50);
  Samples sound_ = speech(2 * GST_SECOND);
};

TEST_F(Seeking, ItIsAccurateToTheFrameAndTheSampleInEachContainer) {
  for (const std::string format : {"hutugo", "matroska", "mov"}) {
    SCOPED_TRACE(format);
    mux("a", format, video_, sound_, "gop=7");
    Pipeline player(source("a") + kDecodeBoth);
    for (const std::size_t frame : {33, 6, 7, 49, 0, 13}) {
      expect_accurate(player, video_, {frame});
      const Samples heard = player.take("sound");
      // matroskademux leaves out sound that starts before the key frame, and rounds its times.
      if (format == "matroska" && frame % 7 == 0 && frame != 0) continue;
      ASSERT_FALSE(heard.empty()) << frame;
      EXPECT_EQ(heard[0].stream_time, frame * kFrameTime);
      EXPECT_TRUE(format == "matroska" || joined(heard) == joined(part(sound_, 4 * frame, 12))) << frame;
    }
    EXPECT_NEAR(player.duration(), 2 * GST_SECOND, format == "matroska" ? GST_MSECOND : 1);
    EXPECT_EQ(player.warnings(), "");
  }
}

TEST_F(Seeking, EachContainerKnowsWhichFramesAreKeys) {
  for (const std::string format : {"hutugo", "matroska", "mov"}) {
    mux("a", format, video_, {}, "gop=7");
    EXPECT_EQ(count_flagged(output_of(source("a") + "parsebin"), GST_BUFFER_FLAG_DELTA_UNIT), 42) << format;
  }
}

TEST_F(Seeking, EveryFrameCanBeReached) {
  video_ = at_frame_rate(video_, 3600 * GST_SECOND);
  for (const std::string options : {"gop=1", "gop=7 coder=tunstall", "gop=100"}) {
    write_video(options);
    Pipeline player(source("a.htg") + video_player_);
    for (std::size_t i = 0; i < video_.size(); ++i) expect_accurate(player, video_, {i * 17 % video_.size()});
    EXPECT_EQ(player.duration(), 2 * GST_SECOND);
    EXPECT_EQ(player.warnings(), "");
  }
}

TEST_F(Seeking, FramesAreCountedAndFoundByTheirNumbersAtAnyRate) {
  for (std::size_t i = 25; i < video_.size(); ++i) video_[i].pts += i * GST_MSECOND * 100;
  write_video();
  mux("b.htg", "hutugo", video_, sound_, "gop=7");
  for (const char* name : {"a.htg", "b.htg"}) {
    Pipeline player(source(name) + "decodebin ! video/x-raw ! fakesink name=video");
    ASSERT_TRUE(player.preroll());
    gint64 frames = 0;
    ASSERT_TRUE(gst_element_query_duration(player.get(), GST_FORMAT_DEFAULT, &frames));
    EXPECT_EQ(frames, 50);
    for (const std::size_t frame : {40, 3, 49}) {
      ASSERT_TRUE(gst_element_seek_simple(player.get(), GST_FORMAT_DEFAULT, GST_SEEK_FLAG_FLUSH, frame));
      ASSERT_TRUE(player.preroll());
      EXPECT_TRUE(same_bytes(part(player.take("video"), 0, 1), part(video_, frame, 1)))
          << name << " " << frame;
    }
  }
}

TEST_F(Seeking, FramesNeedNoRateOrDuration) {
  for (Sample& frame : video_) {
    frame.caps = video_caps("I420", 96, 64, ", framerate=0/1");
    frame.duration = GST_CLOCK_TIME_NONE;
  }
  mux("a.htg", "hutugo", video_, sound_, "gop=5");
  Pipeline player(source("a.htg") + kDecodeBoth);
  for (const std::size_t frame : {20, 11, 45}) {
    ASSERT_TRUE(player.seek(frame * kFrameTime));
    ASSERT_TRUE(player.play());
    EXPECT_TRUE(same_bytes(player.take("video"), part(video_, frame))) << frame;
  }
  EXPECT_EQ(player.warnings(), "");
}

TEST_F(Seeking, ATimeInsideAFrameShowsThatFrame) {
  write_video();
  Pipeline player(source("a.htg") + video_player_);
  ASSERT_TRUE(player.seek(11 * kFrameTime - 1));
  ASSERT_TRUE(player.play());
  EXPECT_TRUE(same_bytes(player.take("video"), part(video_, 10)));
  ASSERT_TRUE(player.seek(10 * GST_SECOND));
  ASSERT_TRUE(player.play());
  EXPECT_TRUE(player.take("video").empty());
}

TEST_F(Seeking, AKeyUnitSeekStartsAtTheKeyFrame) {
  mux("a.htg", "hutugo", video_, sound_, "gop=7");
  Pipeline player(source("a.htg") + kDecodeBoth);
  for (const std::size_t frame : {20, 33, 41}) {
    ASSERT_TRUE(player.seek(frame * kFrameTime, GST_CLOCK_TIME_NONE, GST_SEEK_FLAG_KEY_UNIT));
    ASSERT_TRUE(player.play());
    const Samples shown = player.take("video");
    ASSERT_TRUE(same_bytes(shown, part(video_, frame / 7 * 7))) << frame;
    EXPECT_EQ(shown[0].running_time, 0);
    EXPECT_TRUE(joined(player.take("sound")) == joined(part(sound_, frame / 7 * 7 * 4)));
  }
}

TEST_F(Seeking, AFileThatWasCutOffHasADurationAndSeeks) {
  const Samples packets = through("hutugovideoenc gop=7", video_);
  Bytes file = joined(part(packets, 0, 41));
  file.resize(file.size() - packets[40].bytes.size() / 2);
  shell_.write("a.htg", file);
  Pipeline player(source("a.htg") + video_player_);
  expect_accurate(player, video_, {37, 3, 20});
  EXPECT_EQ(player.duration(), 41 * kFrameTime);
  ASSERT_TRUE(player.seek(39 * kFrameTime));
  ASSERT_TRUE(player.play());
  const Samples last = player.take("video");
  ASSERT_EQ(last.size(), 2);
  EXPECT_TRUE(last[1].has(GST_BUFFER_FLAG_CORRUPTED));
  EXPECT_TRUE(mentions(player.warnings(), "cut"));
}

TEST_F(Seeking, JoinedFilesAreOneRecording) {
  Bytes file;
  for (const std::size_t first : {0, 20, 25}) {
    const Samples piece = at_frame_rate(part(video_, first, first == 0 ? 20 : first == 20 ? 5 : 25));
    mux("piece", "hutugo", piece, part(speech(2 * GST_SECOND), 0, 4 * piece.size()), "gop=7");
    for (const std::uint8_t byte : shell_.read("piece")) file.push_back(byte);
  }
  shell_.write("a.htg", file);
  for (const std::string& input : {source("a.htg"), pushed("a.htg")}) {
    Pipeline player(input + kDecodeBoth);
    ASSERT_TRUE(player.play());
    EXPECT_TRUE(same_stream(player.take("video"), video_));
    expect_accurate(player, video_, {45, 19, 22, 24, 0, 25});
    EXPECT_EQ(player.duration(), 2 * GST_SECOND);
    EXPECT_EQ(player.warnings(), "");
  }
}

TEST_F(Seeking, ASegmentSeekLoopsWithoutAGap) {
  write_video();
  Pipeline player(source("a.htg") + video_player_);
  ASSERT_TRUE(player.seek(10 * kFrameTime, 15 * kFrameTime, GST_SEEK_FLAG_SEGMENT));
  ASSERT_TRUE(player.play(GST_MESSAGE_SEGMENT_DONE));
  ASSERT_TRUE(gst_element_seek(player.get(), 1, GST_FORMAT_TIME, {}, GST_SEEK_TYPE_SET, 10 * kFrameTime,
                               GST_SEEK_TYPE_SET, 15 * kFrameTime));
  ASSERT_TRUE(player.play());
  const Samples shown = player.take("video");
  ASSERT_EQ(shown.size(), 10);
  EXPECT_TRUE(same_bytes(part(shown, 5), part(video_, 10, 5)));
  for (std::size_t i = 0; i < shown.size(); ++i) EXPECT_EQ(shown[i].running_time, i * kFrameTime);
  EXPECT_EQ(player.warnings(), "");
}

TEST_F(Seeking, ItPlaysFasterAndBackwards) {
  for (const std::string options : {"gop=1", "gop=7", "gop=100"}) {
    SCOPED_TRACE(options);
    mux("a.htg", "hutugo", video_, sound_, options);
    Pipeline player(source("a.htg") + kDecodeBoth);
    ASSERT_TRUE(player.seek(0, GST_CLOCK_TIME_NONE, 0, 2));
    ASSERT_TRUE(player.play());
    EXPECT_EQ(player.take("video").at(10).running_time, 5 * kFrameTime);

    for (const auto& [first, end] : {std::pair<std::size_t, std::size_t>{10, 40}, {0, 50}}) {
      ASSERT_TRUE(player.seek(first * kFrameTime, end == 50 ? GST_CLOCK_TIME_NONE : end * kFrameTime,
                              GST_SEEK_FLAG_ACCURATE, -1));
      ASSERT_TRUE(player.play());
      Samples shown = player.take("video");
      Samples heard = player.take("sound");
      std::reverse(shown.begin(), shown.end());
      std::reverse(heard.begin(), heard.end());
      EXPECT_TRUE(same_stream(shown, part(video_, first, end - first)));
      EXPECT_TRUE(joined(heard) == joined(part(sound_, 4 * first, 4 * (end - first))));
    }
    EXPECT_EQ(player.warnings(), "");
  }
}

TEST_F(Seeking, ScrubbingAndStoppingAtAnyMomentDoNoHarm) {
  mux("a.htg", "hutugo", video_, sound_, "gop=7");
  std::mt19937 random(1);
  for (int round = 0; round < 10; ++round) {
    Pipeline player((round % 2 == 0 ? source("a.htg") : pushed("a.htg")) + kDecodeBoth);
    const auto scrub = [&] {
      for (int i = 0; i < 10; ++i) {
        gst_element_set_state(player.get(), random() % 2 == 0 ? GST_STATE_PAUSED : GST_STATE_PLAYING);
        const unsigned manner = random() % 2 == 0 ? GST_SEEK_FLAG_KEY_UNIT : GST_SEEK_FLAG_ACCURATE;
        gst_element_seek(player.get(), random() % 4 == 0 ? -1 : 1, GST_FORMAT_TIME,
                         static_cast<GstSeekFlags>(GST_SEEK_FLAG_FLUSH | manner), GST_SEEK_TYPE_SET,
                         random() % (2 * GST_SECOND), GST_SEEK_TYPE_SET, GST_CLOCK_TIME_NONE);
        g_usleep(random() % 2000);
      }
    };
    ASSERT_TRUE(player.preroll());
    scrub();
    expect_accurate(player, video_, {random() % 50});
    scrub();
    player.stop();
    EXPECT_EQ(player.errors() + player.warnings(), "");
  }
}

TEST_F(Seeking, ItReadsLittleOfALongFile) {
  video_ = photo_pan(320, 240, 400);
  write_video("gop=4");
  for (const std::string& input : {source("a.htg"), pushed("a.htg")}) {
    std::atomic<std::size_t> bytes = 0;
    Pipeline player(input + "hutugoparse ! hutugovideodec ! fakesink name=video");
    gst_pad_add_probe(
        GST_PAD(player.find("hutugoparse")->sinkpads->data), GST_PAD_PROBE_TYPE_BUFFER,
        [](GstPad*, GstPadProbeInfo* info, void* total) {
          *static_cast<std::atomic<std::size_t>*>(total) += gst_buffer_get_size(GST_BUFFER(info->data));
          return GST_PAD_PROBE_OK;
        },
        &bytes, nullptr);
    expect_accurate(player, video_, {350});
    EXPECT_LT(bytes, shell_.read("a.htg").size() / 3) << input;
    EXPECT_EQ(player.duration(), 16 * GST_SECOND);
  }
}

}  // namespace
}  // namespace hutugo::test
