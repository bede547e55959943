// Tags, language, timecode and rotation.

#include <gst/video/video.h>

#include "plugins/gstreamer/material.hpp"

namespace hutugo::test {
namespace {

class Tags : public Files {
 protected:
  /// Returns the muxer's warnings.
  [[nodiscard]] std::string record(const std::string& name, const std::string& tags,
                                   const std::string& more = "") const {
    Pipeline camera(kCamera + more + "taginject tags=\"" + tags +
                    "\" ! hutugovideoenc ! hutugomux ! filesink location=" + shell_.path(name));
    EXPECT_TRUE(camera.play());
    return camera.warnings();
  }

  /// The tags that reach a player, as text.
  [[nodiscard]] std::string tags_of(const std::string& name) const {
    Pipeline player(source(name) + "decodebin ! fakesink name=out");
    EXPECT_TRUE(player.play());
    std::string text;
    auto* pad = GST_PAD(player.find("out")->sinkpads->data);
    for (unsigned i = 0; const gst::Event event{gst_pad_get_sticky_event(pad, GST_EVENT_TAG, i)}; ++i) {
      GstTagList* list = nullptr;
      gst_event_parse_tag(event.get(), &list);
      text += gst::Text(gst_tag_list_to_string(list)).get();
    }
    return text;
  }

  static std::string timecode_of(const Sample& frame) {
    const GstVideoTimeCodeMeta* meta = gst_buffer_get_video_time_code_meta(frame.metas.get());
    EXPECT_LE(gst_buffer_get_n_meta(frame.metas.get(), GST_VIDEO_TIME_CODE_META_API_TYPE), 1);
    return meta != nullptr ? gst::Text(gst_video_time_code_to_string(&meta->tc)).get() : "";
  }

  inline static const std::string kCamera =
      "videotestsrc num-buffers=3 ! video/x-raw, format=GRAY8, width=32, height=16, framerate=25/1 ! ";
  inline static const std::vector<std::string> kOrientations = {
      "rotate-90",      "rotate-180",      "rotate-270",     "flip-rotate-0",
      "flip-rotate-90", "flip-rotate-180", "flip-rotate-270"};
};

TEST_F(Tags, TitleArtistAndLanguageSurviveEachContainer) {
  for (const std::string name : {"a.mkv", "a.mov", "a.htg"}) {
    for (const std::string language : {"de", "fr"}) {
      SCOPED_TRACE(name);
      EXPECT_EQ(record(name, "title=Holiday,artist=Quartet,language-code=" + language), "");
      const std::string tags = tags_of(name);
      EXPECT_TRUE(mentions(tags, "title=(string)Holiday"));
      EXPECT_TRUE(mentions(tags, "artist=(string)Quartet"));
      EXPECT_TRUE(mentions(tags, "language-code=(string)" + language));
    }
  }
}

TEST_F(Tags, AHtgFileKeepsAnyTagThatIsText) {
  EXPECT_EQ(record("a.htg",
                   "track-number=7,device-model=X1,geo-location-latitude=51.5,datetime=(datetime)2024-05-06,"
                   "extended-comment=\\\"Probe=left\\\""),
            "");
  ASSERT_TRUE(
      Pipeline(source("a.htg") + "hutugodemux ! hutugomux ! filesink location=" + shell_.path("b.htg"))
          .play());
  const std::string tags = tags_of("b.htg");
  for (const char* tag : {"track-number=(uint)7", "device-model=(string)X1", "latitude=(double)51.5",
                          "datetime=(datetime)2024-05-06", "Probe\\=left"}) {
    EXPECT_TRUE(mentions(tags, tag));
  }
}

TEST_F(Tags, AnApplicationCanSetThemOnTheMuxer) {
  Pipeline camera(kCamera + "hutugovideoenc ! hutugomux name=m ! filesink location=" + shell_.path("a.mkv"));
  gst_tag_setter_add_tags(GST_TAG_SETTER(camera.find("m")), GST_TAG_MERGE_REPLACE, GST_TAG_ALBUM, "Rushes",
                          nullptr);
  ASSERT_TRUE(camera.play());
  camera.stop();
  EXPECT_TRUE(mentions(tags_of("a.mkv"), "Rushes"));
}

TEST_F(Tags, WhatIsDroppedGetsAWarning) {
  EXPECT_TRUE(mentions(record("a.mov", "isrc=AB123"), "dropped: isrc"));
  EXPECT_TRUE(mentions(record("a.mov", "language-code=zu"), "the language zul"));
  EXPECT_TRUE(mentions(record("a.nut", "image-orientation=rotate-90"), "the rotation"));

  Pipeline bare(kCamera + "taginject tags=image-orientation=rotate-90 ! hutugovideoenc ! filesink location=" +
                shell_.path("a"));
  ASSERT_TRUE(bare.play());
  EXPECT_TRUE(mentions(bare.warnings(), "no place for the rotation"));
}

TEST_F(Tags, OneThatComesAfterTheHeaderGetsAWarning) {
  const Samples packets = through("hutugovideoenc", photo_pan(16, 16, 2));
  Harness muxer("identity ! hutugomux");
  muxer.push(packets[0]);
  muxer.push(gst_event_new_tag(gst_tag_list_new(GST_TAG_TITLE, "Late", nullptr)));
  // The muxer answers this in its own thread, once it has dealt with all that came before.
  gst_pad_peer_query(muxer.get()->srcpad, gst::Query(gst_query_new_drain()).get());
  EXPECT_TRUE(mentions(muxer.warnings(), "'title' came after"));
}

TEST_F(Tags, EveryOrientationSurvives) {
  for (const std::string& orientation : kOrientations) {
    const std::string tag = "image-orientation=(string)" + orientation;
    EXPECT_EQ(record("a.htg", tag), "");
    EXPECT_TRUE(mentions(tags_of("a.htg"), tag));
  }
  EXPECT_EQ(record("a.mov", "image-orientation=rotate-270"), "");
  EXPECT_TRUE(mentions(tags_of("a.mov"), "rotate-270"));
  // Before FFmpeg 6.1, Matroska gets the rotation only as text, which the decoder reads.
  if (!record("a.mkv", "image-orientation=rotate-90").empty()) {
    EXPECT_TRUE(mentions(tags_of("a.mkv"), "rotate-90"));
  }
}

TEST_F(Tags, FfmpegTurnsThePictureAsGstreamerDoes) {
  if (shell_.run("command -v hutugo-ffmpeg").status != 0) GTEST_SKIP() << "this build has no hutugo-ffmpeg";
  for (const std::string orientation : {"rotate-90", "flip-rotate-0", "flip-rotate-90"}) {
    const std::string tag = "image-orientation=" + orientation;
    const Bytes upright =
        joined(output_of((kCamera + "taginject tags=").append(tag + " ! videoflip video-direction=auto")));
    for (const std::string name : {"a.mov", "a.htg"}) {
      EXPECT_EQ(record(name, tag), "");
      ASSERT_TRUE(shell_.succeeds("hutugo-ffmpeg -y -v error -i " + name + " -f rawvideo out"));
      EXPECT_TRUE(shell_.read("out") == upright) << name << " " << orientation;
    }
  }
}

TEST_F(Tags, TheyCrossToFfmpegAndBack) {
  if (shell_.run("command -v hutugo-ffmpeg").status != 0) GTEST_SKIP() << "this build has no hutugo-ffmpeg";
  for (const std::string name : {"a.mkv", "a.mov", "a.nut", "a.htg"}) {
    EXPECT_EQ(record(name, "title=Holiday,language-code=de",
                     "timecodestamper set-internal-timecode=10:20:30:04 ! "),
              "");
    const std::string listing =
        shell_.output("hutugo-ffprobe -v error -show_entries format_tags:stream_tags " + name);
    for (const char* tag : {"=Holiday", "language=ger", "=10:20:30:04"})
      EXPECT_TRUE(mentions(listing, tag)) << name;
  }
  ASSERT_TRUE(
      shell_.succeeds("hutugo-ffmpeg -v error -f lavfi -i testsrc=s=32x16:r=25:d=0.2 -timecode 01:00:00:23 "
                      "-metadata title=Holiday -metadata:s language=ger b.htg"));
  EXPECT_TRUE(mentions(tags_of("b.htg"), "title=(string)Holiday"));
  EXPECT_TRUE(mentions(tags_of("b.htg"), "language-code=(string)de"));
  const Samples frames = output_of(source("b.htg") + "decodebin");
  EXPECT_EQ(timecode_of(frames.at(0)), "01:00:00:23");
  EXPECT_EQ(timecode_of(frames.at(4)), "01:00:01:02");
}

TEST_F(Tags, EachFrameKeepsItsOneTimecode) {
  for (const std::string name : {"a.mkv", "a.mov", "a.htg"}) {
    EXPECT_EQ(record(name, "title=x", "timecodestamper set-internal-timecode=10:20:30:24 ! "), "");
    EXPECT_EQ(timecode_of(output_of(source(name) + "decodebin").at(2)), "10:20:31:01") << name;
  }
}

}  // namespace
}  // namespace hutugo::test
