// The typefinder, hutugoparse, hutugodemux and hutugomux.

#include <atomic>

#include "plugins/gstreamer/material.hpp"

namespace hutugo::test {
namespace {

class Containers : public Files {
 protected:
  [[nodiscard]] std::string type_of(const Bytes& file) const {
    shell_.write("unnamed", file);
    Pipeline pipeline(source("unnamed") + "typefind ! fakesink name=out");
    return pipeline.play() ? pipeline.take().at(0).caps : "";
  }

  /// Matroska rounds times to a millisecond.
  void expect_in_sync(const Samples& frames, const Samples& samples) const {
    ASSERT_TRUE(same_bytes(frames, video_));
    ASSERT_TRUE(joined(samples) == joined(sound_));
    for (std::size_t i = 0; i < frames.size(); ++i) EXPECT_EQ(frames[i].running_time, video_[i].pts);
    for (std::size_t bytes = 0; const Sample& buffer : samples) {
      EXPECT_NEAR(buffer.running_time,
                  sound_[0].pts + gst_util_uint64_scale(bytes / 4, GST_SECOND, kSampleRate), GST_MSECOND);
      bytes += buffer.bytes.size();
    }
  }

  Samples video_ = photo_pan(96, 64, 25);
  Samples sound_ = speech(GST_SECOND);
};

TEST_F(Containers, TheTypefinderNamesEachKindOfFile) {
  const Bytes video = joined(through("hutugovideoenc", video_));
  EXPECT_TRUE(has_caps(type_of(video), "video/x-hutugo"));
  EXPECT_TRUE(has_caps(type_of({video.begin() + 1000, video.end()}), "video/x-hutugo"));
  EXPECT_TRUE(has_caps(type_of(joined(through("hutugoaudioenc", sound_))), "audio/x-hutugo"));
  EXPECT_TRUE(has_caps(type_of(joined(through("hutugoenc", {}))), "application/x-hutugo"));
  for (const auto& [format, type] : {std::pair{"hutugo", "application/x-hutugo-container"},
                                     {"matroska", "video/x-matroska"},
                                     {"mov", "video/quicktime"}}) {
    mux("a", format, video_, sound_);
    EXPECT_TRUE(has_caps(type_of(shell_.read("a")), type));
  }
  EXPECT_EQ(type_of(noise(100'000)), "");
}

TEST_F(Containers, TheTypefinderReadsLittleOfAnotherFile) {
  // The stock typefinder calls raw H.264 only likely, so every other one runs too.
  Bytes file;
  while (file.size() < std::size_t{4} << 20U) {
    for (const std::uint8_t type : {0x67, 0x68, 0x65}) {
      file.insert(file.end(), {0, 0, 0, 1, type});
      file.insert(file.end(), 200, 0x55);
    }
  }
  shell_.write("a", file);
  std::atomic<std::size_t> bytes = 0;
  Pipeline pipeline(source("a") + "typefind ! fakesink name=out");
  gst_pad_add_probe(
      GST_PAD(pipeline.find("typefind")->sinkpads->data), GST_PAD_PROBE_TYPE_BUFFER,
      [](GstPad*, GstPadProbeInfo* info, void* total) {
        *static_cast<std::atomic<std::size_t>*>(total) += gst_buffer_get_size(GST_BUFFER(info->data));
        return GST_PAD_PROBE_OK;
      },
      &bytes, nullptr);
  ASSERT_TRUE(pipeline.preroll());
  EXPECT_TRUE(has_caps(pipeline.take().at(0).caps, "video/x-h264"));
  EXPECT_LT(bytes, file.size() / 2);
}

TEST_F(Containers, AFileThatStartsFarInsideAFrameIsStillFound) {
  const Sample frame{video_caps("GRAY8", 1024, 512), noise(std::size_t{1024} * 512)};
  Bytes file = joined(through("hutugovideoenc", at_frame_rate({frame, frame, frame})));
  file.erase(file.begin(), file.begin() + 1000);
  EXPECT_TRUE(mentions(type_of(file), "x-hutugo"));
  // With both ends cut off, only its name says what it is.
  file.resize(file.size() - 200'000);
  shell_.write("a.htg", file);
  Pipeline player(source("a.htg") + "decodebin ! fakesink name=out");
  ASSERT_TRUE(player.play());
  const Samples shown = player.take();
  EXPECT_EQ(shown.size() - count_flagged(shown, GST_BUFFER_FLAG_CORRUPTED), 1);
}

TEST_F(Containers, AnEncodersOutputIsAFileThatPlays) {
  video_ = at_frame_rate(video_, 5 * GST_SECOND);
  shell_.write("video.htg", joined(through("hutugovideoenc gop=10", video_)));
  shell_.write("sound.htg", joined(through("hutugoaudioenc", sound_)));
  for (const std::string reader : {"decodebin", "queue ! decodebin", "decodebin3", "parsebin ! decodebin"}) {
    const Samples frames = output_of(source("video.htg") + reader);
    ASSERT_TRUE(same_stream(frames, video_)) << reader;
    EXPECT_EQ(frames[0].running_time, 0);
    EXPECT_TRUE(joined(output_of(source("sound.htg") + reader)) == joined(sound_)) << reader;
  }
  EXPECT_TRUE(same_stream(output_of(source("video.htg") + "hutugodemux ! hutugovideodec"), video_));
}

TEST_F(Containers, TheParserFindsThePacketsHoweverTheBytesArrive) {
  const Samples packets = through("hutugovideoenc gop=2", part(video_, 0, 4));
  shell_.write("a.htg", joined(packets));
  for (const int size : {1, 777, 1'000'000}) {
    const Samples found = output_of("filesrc blocksize=" + std::to_string(size) +
                                    " location=" + shell_.path("a.htg") + " ! queue ! hutugoparse");
    ASSERT_TRUE(same_stream(found, packets)) << size;
    EXPECT_EQ(count_flagged(found, GST_BUFFER_FLAG_DELTA_UNIT), 2);
    EXPECT_TRUE(has_caps(found[0].caps, "video/x-hutugo, parsed=true, width=96, height=64, framerate=25/1"));
  }
  EXPECT_TRUE(same_stream(through("hutugoparse", packets), packets));
}

TEST_F(Containers, DecodebinPlaysVideoAndSoundInSync) {
  sound_ = speech(GST_SECOND, 120 * GST_MSECOND);
  for (const std::string format : {"matroska", "mov", "hutugo"}) {
    SCOPED_TRACE(format);
    mux("a", format, video_, sound_, "gop=10");
    Pipeline player(source("a") + kDecodeBoth);
    ASSERT_TRUE(player.play());
    expect_in_sync(player.take("video"), player.take("sound"));
    EXPECT_NEAR(player.duration(), 1120 * GST_MSECOND, GST_MSECOND);
    EXPECT_EQ(player.warnings(), "");
  }
}

TEST_F(Containers, PlaybinDoesToo) {
  for (const std::string format : {"matroska", "mov", "hutugo"}) {
    mux("a", format, video_, sound_);
    for (const std::string playbin : {"playbin", "playbin3"}) {
      SCOPED_TRACE(testing::Message() << playbin << " " << format);
      Pipeline player(playbin + " flags=video+audio+native-video+native-audio uri=file://" +
                      shell_.path("a"));
      player.tap_sink("video-sink");
      player.tap_sink("audio-sink");
      ASSERT_TRUE(player.play());
      expect_in_sync(player.take("video-sink"), player.take("audio-sink"));
    }
  }
}

TEST_F(Containers, TheMuxerWritesToAPipe) {
  shell_.write("video.htg", joined(through("hutugovideoenc", video_)));
  shell_.write("sound.htg", joined(through("hutugoaudioenc", sound_)));
  for (const std::string format : {"matroska", "mov", "hutugo"}) {
    SCOPED_TRACE(format);
    shell_.write("a",
                 joined(output_of(source("video.htg") + "hutugoparse ! m.video_0 " + source("sound.htg") +
                                  "hutugoparse ! m.audio_0 hutugomux name=m format=" + format)));
    Pipeline player(pushed("a") + kDecodeBoth);
    ASSERT_TRUE(player.play());
    expect_in_sync(player.take("video"), player.take("sound"));
  }
}

TEST_F(Containers, PacketsMoveBetweenContainersWithoutDecoding) {
  mux("matroska", "matroska", video_, sound_, "gop=10");
  for (const auto& [from, to] :
       {std::pair<std::string, std::string>{source("matroska") + "matroskademux", "mov"},
        {source("mov") + "qtdemux", "hutugo"},
        {source("hutugo") + "hutugodemux", "matroska"}}) {
    SCOPED_TRACE(to);
    const std::string muxer = " hutugomux name=m format=" + to + " ! filesink location=" + shell_.path(to);
    const std::string demuxer = from + " name=d d.video_0 ! queue ! m.video_0 d.audio_0 ! queue ! m.audio_0";
    ASSERT_TRUE(Pipeline(demuxer + muxer).play());
    Pipeline player(source(to) + kDecodeBoth);
    ASSERT_TRUE(player.play());
    expect_in_sync(player.take("video"), player.take("sound"));
  }
}

TEST_F(Containers, TheContainerIsMatroskaUnlessDownstreamWantsAnother) {
  for (const auto& [filter, type] :
       {std::pair<std::string, std::string>{"", "video/x-matroska"},
        {" ! video/quicktime", "video/quicktime"},
        {" ! application/x-hutugo-container", "application/x-hutugo-container"}}) {
    const Samples file = output_of("videotestsrc num-buffers=2 ! hutugovideoenc ! hutugomux" + filter);
    EXPECT_TRUE(has_caps(file.at(0).caps, type));
    EXPECT_TRUE(has_caps(type_of(joined(file)), type + "; video/x-hutugo"));
  }
}

TEST_F(Containers, TheFilesExtensionChoosesTheContainerUnlessThePropertyDoes) {
  for (const auto& [name, muxer, type] :
       {std::tuple<std::string, std::string, std::string>{"a.htg", "", "video/x-hutugo"},
        {"a.MOV", "", "video/quicktime"},
        {"a.other", "", "video/x-matroska"},
        {"b.htg", "format=matroska", "video/x-matroska"}}) {
    const std::string sink = " ! filesink location=" + shell_.path(name);
    ASSERT_TRUE(
        Pipeline(("videotestsrc num-buffers=2 ! hutugovideoenc ! hutugomux " + muxer).append(sink)).play());
    EXPECT_TRUE(has_caps(type_of(shell_.read(name)), type));
  }
}

TEST_F(Containers, AnEmptyFileIsAnError) {
  shell_.write("empty", {});
  for (const char* reader : {"hutugoparse", "queue ! hutugoparse", "hutugodemux", "hutugodec"}) {
    Pipeline pipeline(source("empty") + reader + " ! fakesink");
    EXPECT_FALSE(pipeline.play()) << reader;
    EXPECT_TRUE(mentions(pipeline.errors(), "the input is empty")) << reader;
  }
}

TEST_F(Containers, UnusualSoundFitsInEach) {
  for (const std::string caps : {"format=F64BE, rate=192000, channels=1",
                                 "format=S24LE, rate=48000, channels=6, channel-mask=(bitmask)0xc0f",
                                 "format=S16LE, rate=30000, channels=384, channel-mask=(bitmask)0",
                                 "format=U8, rate=8000, channels=1024, channel-mask=(bitmask)0"}) {
    const Samples sound = {{"audio/x-raw, layout=interleaved, " + caps, drift(std::size_t{9216} * 20), 0}};
    for (const std::string format : {"matroska", "mov", "hutugo"}) {
      SCOPED_TRACE(testing::Message() << caps << " " << format);
      mux("a", format, {}, sound);
      const Samples decoded = output_of(source("a") + "decodebin");
      ASSERT_TRUE(joined(decoded) == joined(sound));
      EXPECT_TRUE(has_caps(decoded[0].caps, sound[0].caps));
    }
  }
}

TEST_F(Containers, MetadataAndAChangeOfSizeSurviveEach) {
  Samples frames = part(video_, 0, 2);
  for (Sample& frame : frames)
    frame.caps +=
        ", colorimetry=1:4:0:0, pixel-aspect-ratio=10/11, interlace-mode=interleaved, "
        "field-order=bottom-field-first";
  frames.push_back(photo_pan(48, 32, 1)[0]);
  for (const std::string format : {"matroska", "mov", "hutugo"}) {
    mux("a", format, at_frame_rate(frames), {});
    const Samples decoded = output_of(source("a") + "decodebin");
    ASSERT_TRUE(same_stream(decoded, at_frame_rate(frames))) << format;
    for (const std::size_t i : {0, 2}) EXPECT_TRUE(has_caps(decoded[i].caps, frames[i].caps)) << format;
  }
}

TEST_F(Containers, JoinedRecordingsMayHaveOtherStreamsInAnotherOrder) {
  shell_.write("v", joined(through("hutugovideoenc", video_)));
  shell_.write("a", joined(through("hutugoaudioenc", sound_)));
  ASSERT_TRUE(shell_.succeeds(R"(
    mux() { gst-launch-1.0 -q "$@" hutugomux name=m format=hutugo ! fdsink; }
    video="filesrc location=v ! hutugoparse ! m.video_0" sound="filesrc location=a ! hutugoparse ! m.audio_0"
    mux $video $sound > va; mux $sound $video > av
    cmp -s va av && exit 1
    cat va av a v va > all; cat v av > grows)"));
  Pipeline player(source("all") + kDecodeBoth);
  ASSERT_TRUE(player.play());
  EXPECT_EQ(player.take("video").size(), 4 * video_.size());
  EXPECT_EQ(joined(player.take("sound")).size(), 4 * joined(sound_).size());
  ASSERT_TRUE(player.seek(1400 * GST_MSECOND, 2 * GST_SECOND));
  ASSERT_TRUE(player.play());
  EXPECT_TRUE(same_bytes(player.take("video"), part(video_, 10)));
  EXPECT_EQ(player.warnings(), "");

  Pipeline grown(source("grows") + "decodebin ! fakesink name=out");
  ASSERT_TRUE(grown.play());
  EXPECT_EQ(grown.take().size(), 2 * video_.size());
  EXPECT_TRUE(mentions(grown.warnings(), "left out"));
  Pipeline direct(source("grows") + "hutugodemux ! hutugovideodec ! fakesink");
  ASSERT_TRUE(direct.play());
  EXPECT_EQ(direct.find("hutugodemux")->numsrcpads, 2);
}

TEST_F(Containers, AHighSpeedCameraKeepsItsPace) {
  for (std::size_t i = 0; i < video_.size(); ++i) {
    video_[i].caps = video_caps("I420", 96, 64, ", framerate=4000/1");
    video_[i].duration = GST_SECOND / 4000;
    video_[i].pts = i * video_[i].duration;
  }
  for (const std::string format : {"matroska", "mov", "hutugo"}) {
    mux("a", format, video_, {});
    const Samples frames = output_of(source("a") + "decodebin");
    ASSERT_TRUE(same_bytes(frames, video_)) << format;
    EXPECT_EQ(frames.back().pts, video_.back().pts) << format;
  }
}

TEST_F(Containers, AStreamThatStartsLateOrEndsEarlyHoldsNothingUp) {
  video_ = photo_pan(16, 16, 300);
  for (const GstClockTime start : {0 * GST_SECOND, 9 * GST_SECOND}) {
    sound_ = speech(GST_SECOND / 2, start);
    mux("a.htg", "hutugo", video_, sound_);
    Pipeline player(source("a.htg") +
                    "hutugodemux name=d d.video_0 ! queue ! hutugovideodec ! fakesink name=video "
                    "d.audio_0 ! queue ! hutugoaudiodec ! fakesink name=sound");
    ASSERT_TRUE(player.play()) << start;
    expect_in_sync(player.take("video"), player.take("sound"));
    ASSERT_TRUE(player.seek(4 * GST_SECOND)) << start;
    ASSERT_TRUE(player.play());
    EXPECT_TRUE(same_stream(player.take("video"), part(video_, 100)));
    ASSERT_TRUE(player.seek(0, GST_CLOCK_TIME_NONE, GST_SEEK_FLAG_ACCURATE, -1)) << start;
    ASSERT_TRUE(player.play());
    EXPECT_TRUE(same_stream(player.take("video"), Samples(video_.rbegin(), video_.rend())));
    EXPECT_EQ(joined(player.take("sound")).size(), joined(sound_).size());
  }
}

TEST_F(Containers, ALiveCameraWithSoundIsRecorded) {
  for (const std::string format : {"matroska", "hutugo"}) {
    Pipeline camera(
        "videotestsrc is-live=true num-buffers=6 pattern=ball ! video/x-raw, format=UYVY ! identity "
        "name=video ! "
        "hutugovideoenc ! queue ! m. audiotestsrc is-live=true num-buffers=9 ! identity name=sound ! "
        "hutugoaudioenc ! queue ! hutugomux name=m format=" +
        format + " ! filesink location=" + shell_.path("a"));
    ASSERT_TRUE(camera.play());
    Pipeline player(source("a") + kDecodeBoth);
    ASSERT_TRUE(player.play());
    EXPECT_TRUE(same_bytes(player.take("video"), camera.take("video")));
    EXPECT_TRUE(joined(player.take("sound")) == joined(camera.take("sound")));
  }
}

TEST_F(Containers, AnEndBeforeAnyFramePassesThrough) {
  const std::string video = "videotestsrc num-buffers=0 ! hutugovideoenc ! ";
  const std::string sound = "audiotestsrc num-buffers=0 ! hutugoaudioenc ! ";
  for (const std::string& elements :
       {video + "hutugovideodec", sound + "hutugoaudiodec", video + "hutugoparse",
        video + "rtphutugopay ! rtphutugodepay", std::string("fakesrc num-buffers=0 ! hutugoenc ! hutugodec"),
        std::string("fakesrc num-buffers=0 ! hutugoenc ! hutugoparse ! hutugodec")}) {
    EXPECT_TRUE(output_of(elements).empty()) << elements;
  }
  shell_.write(
      "a", joined(output_of(sound + "m. videotestsrc num-buffers=2 ! hutugovideoenc ! hutugomux name=m")));
  EXPECT_EQ(output_of(source("a") + "decodebin").size(), 2);
}

TEST_F(Containers, EveryElementRunsAgainAfterAStop) {
  mux("a.htg", "hutugo", video_, sound_, "gop=10");
  Pipeline copier(source("a.htg") +
                  "hutugodemux name=d d.video_0 ! queue ! hutugovideodec ! hutugovideoenc gop=3 ! "
                  "rtphutugopay ! rtphutugodepay ! hutugoenc ! hutugodec ! m.video_0 d.audio_0 ! queue ! "
                  "hutugoaudiodec ! "
                  "hutugoaudioenc ! m.audio_0 hutugomux name=m format=hutugo ! fakesink name=out");
  ASSERT_TRUE(copier.play());
  const Samples first = copier.take();
  copier.stop();
  // gst-launch's syntax links a demuxer's pads only once.
  g_signal_connect(copier.find("d"), "pad-added",
                   G_CALLBACK(+[](GstElement*, GstPad* pad, Pipeline* pipeline) {
                     const bool video = g_str_has_prefix(GST_OBJECT_NAME(pad), "video");
                     const auto* input =
                         GST_PAD(pipeline->find(video ? "hutugovideodec" : "hutugoaudiodec")->sinkpads->data);
                     gst_pad_link(pad, GST_PAD(GST_PAD_PARENT(GST_PAD_PEER(input))->sinkpads->data));
                   }),
                   &copier);
  ASSERT_TRUE(copier.play());
  EXPECT_TRUE(same_bytes(copier.take(), first));
}

TEST_F(Containers, TheWrongElementSaysWhichIsRight) {
  const auto error_of = [&](const std::string& name, const std::string& elements) {
    Pipeline pipeline(source(name) + elements + " ! fakesink");
    EXPECT_FALSE(pipeline.play());
    return pipeline.errors();
  };
  mux("both.htg", "hutugo", video_, sound_);
  shell_.write("noise", noise(100'000));
  EXPECT_TRUE(mentions(error_of("both.htg", "hutugoparse"), "read it with hutugodemux"));
  EXPECT_TRUE(mentions(error_of("both.htg", "hutugovideodec"), "put hutugoparse before"));
  EXPECT_TRUE(mentions(error_of("both.htg", "hutugoaudiodec"), "put hutugoparse before"));
  EXPECT_TRUE(mentions(error_of("noise", "hutugoparse"), "not Hutugo data"));
  EXPECT_TRUE(mentions(error_of("noise", "queue ! hutugodemux"), "not Hutugo data"));
}

TEST_F(Containers, AFullDiskIsAnError) {
  for (const std::string format : {"matroska", "mov", "hutugo"}) {
    Pipeline pipeline("videotestsrc num-buffers=50 ! hutugovideoenc ! hutugomux format=" + format +
                      " ! filesink location=/dev/full");
    EXPECT_FALSE(pipeline.play());
    EXPECT_TRUE(mentions(pipeline.errors(), "filesink"));
  }
}

}  // namespace
}  // namespace hutugo::test
