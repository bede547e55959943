// The .htg muxer and demuxer: streams, time, seeking, pipes and joins.

#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "plugins/ffmpeg/commands.hpp"
#include "plugins/ffmpeg/libav.hpp"

// NOLINTBEGIN(performance-inefficient-string-concatenation): each string starts a process.
namespace hutugo::test {
namespace {

using testing::IsSubstring;
using HtgFile = Commands;

TEST_F(HtgFile, SeeksToTheKeyFrameOnTheSideThatWasAskedFor) {
  ffmpeg(kPictures + "-g 10 a.htg");
  const Input input = open_input(shell_.path("a.htg"));
  const AVRational time_base = input->streams[0]->time_base;
  const auto lands_on = [&](int frame, int flags) {
    check(av_seek_frame(input.get(), 0, av_rescale_q(frame, {1, 25}, time_base), flags));
    return av_rescale_q(next_packet(input)->pts, time_base, {1, 25});
  };
  EXPECT_EQ(lands_on(27, AVSEEK_FLAG_BACKWARD), 20);
  EXPECT_EQ(lands_on(30, AVSEEK_FLAG_BACKWARD), 30);
  EXPECT_EQ(lands_on(13, 0), 20);
  EXPECT_EQ(lands_on(10, 0), 10);
  EXPECT_EQ(lands_on(9999, AVSEEK_FLAG_BACKWARD), 40);
  EXPECT_EQ(lands_on(-5, AVSEEK_FLAG_BACKWARD), 0);
}

TEST_F(HtgFile, AfterAnySeekEachStreamStartsWithAKeyFrameThatIsNotLate) {
  ffmpeg(kPictures + kSpeech + "-map 0 -map 0 -map 1 -g:v:0 5 -g:v:1 7 a.htg");
  const Input input = open_input(shell_.path("a.htg"));
  for (std::int64_t time = 0; time < std::int64_t{2} * AV_TIME_BASE; time += AV_TIME_BASE / 25) {
    check(av_seek_frame(input.get(), -1, time, AVSEEK_FLAG_BACKWARD));
    for (std::set<int> started; started.size() < 3;) {
      const Packet packet = next_packet(input);
      ASSERT_TRUE(packet) << time;
      if (!started.insert(packet->stream_index).second) continue;
      EXPECT_TRUE(packet->flags & AV_PKT_FLAG_KEY) << time;
      EXPECT_LE(av_rescale_q(packet->pts, input->streams[packet->stream_index]->time_base, {1, AV_TIME_BASE}),
                time);
    }
  }
  EXPECT_EQ(frames("-xerror -ss 0.8 -i a.htg"), frames(kPictures + "-ss 0.8"));
}

TEST_F(HtgFile, SeeksByFrameNumberWhateverTheGop) {
  for (const std::string gop : {"1", "12", "100"}) {
    // Dropping frames keeps their numbers from following from their times.
    ffmpeg(kPictures + kSpeech + "-vf 'select=mod(n\\,5)' -fps_mode passthrough -g " + gop + " a.htg");
    const std::vector<Frame> all = play(shell_.path("a.htg"));
    const Input input = open_input(shell_.path("a.htg"));
    ASSERT_EQ(input->streams[0]->nb_frames, 40);
    const auto lands_on = [&](int frame, int flags) {
      check(av_seek_frame(input.get(), 0, frame, AVSEEK_FLAG_FRAME | flags));
      Packet packet = next_packet(input);
      while (packet && packet->stream_index != 0) packet = next_packet(input);
      return packet ? packet->pts : -1;
    };
    const int step = std::stoi(gop);
    for (const int frame : {27, 0, 39, 12, 11}) {
      SCOPED_TRACE(testing::Message() << "frame " << frame << ", gop " << gop);
      EXPECT_EQ(lands_on(frame, AVSEEK_FLAG_BACKWARD), all.at(frame - frame % step)->pts);
      const int next_key = (frame + step - 1) / step * step;
      EXPECT_EQ(lands_on(frame, 0), next_key < 40 ? all.at(next_key)->pts : -1);
    }
  }
}

TEST_F(HtgFile, GivesEachStreamsFramesAndDuration) {
  ffmpeg(kPictures + "-itsoffset 0.5 -t 1 -i $MEDIA/speech.wav -g 10 a.htg");
  const std::string entries = "stream=start_time,duration,nb_frames";
  EXPECT_EQ(probe(entries, "a.htg"), "0.000000 2.000000 50 0.500000 1.000000 N/A ");
  run("cat a.htg a.htg > joined.htg; " + kOurs + "-i a.htg -c copy -f hutugo - | cat > piped.htg");
  EXPECT_EQ(probe(entries, "piped.htg"), probe(entries, "a.htg"));
  EXPECT_EQ(probe(entries + " -select_streams v", "joined.htg"), "0.000000 4.000000 100 ");
}

TEST_F(HtgFile, AddsNoStreamOnceItIsOpen) {
  ffmpeg(kPictures + kSpeech + "-map 0 v.htg -map 0 -map 1 va.htg");
  run("cat v.htg va.htg > joined.htg");
  const Input input = open_input(shell_.path("joined.htg"));
  ASSERT_EQ(input->nb_streams, 2);
  while (next_packet(input)) ASSERT_EQ(input->nb_streams, 2);
  EXPECT_EQ(samples("-i joined.htg"), samples(kSpeech));
  EXPECT_PRED_FORMAT2(IsSubstring, "Stream 1 is left out", warnings("-i - -f null - < <(cat joined.htg)"));
}

TEST_F(HtgFile, WithNoFramesStillOpensAndStatesItsFormat) {
  run(": > none.raw");
  ffmpeg("-f s16le -ar 8000 -ac 2 -i none.raw a.htg");
  EXPECT_EQ(probe("stream=codec_name,sample_fmt,sample_rate,channels", "a.htg"), "hutugo_audio s16 8000 2 ");
  run("hutugo verify a.htg; " + kOurs + kStrict + "-i a.htg -c copy b.htg; hutugo verify b.htg");
}

TEST_F(HtgFile, PlaysWhatIsAddedAfterItWasOpened) {
  ffmpeg(kPictures + "-frames 10 a.htg");
  run("cp a.htg growing.htg");
  const Input input = open_input(shell_.path("growing.htg"));
  run("cat a.htg >> growing.htg");
  int packets = 0;
  while (next_packet(input)) ++packets;
  EXPECT_EQ(packets, 20);
}

TEST_F(HtgFile, HoldsSeveralStreamsInTheirOrder) {
  ffmpeg(kPictures + kSpeech + "-itsoffset 1.5 " + kPictures + "-map 1 -map 0 -map 2 -s:v:1 64x48 a.htg");
  EXPECT_EQ(probe("stream=codec_type,width,start_time", "a.htg"),
            "audio 0.000000 video 160 0.000000 video 64 1.520000 ");
}

TEST_F(HtgFile, KeepsTheTimestampsThatItIsGiven) {
  ffmpeg(kPictures + "-vf 'select=eq(n\\,0)+eq(n\\,3)+eq(n\\,20)' -output_ts_offset 100 a.htg");
  EXPECT_EQ(probe("packet=pts_time", "a.htg"), "100.000000 100.120000 100.800000 ");
  EXPECT_EQ(probe("format=start_time,duration", "a.htg"), "100.000000 0.840000 ");
}

TEST_F(HtgFile, KeepsTheVariableTimestampsOfAPhone) {
  const bool says_demux = avformat_version() >= AV_VERSION_INT(60, 16, 100);
  const std::string exact_times =
      std::string("-an -frames 6 -fps_mode passthrough -enc_time_base ") + (says_demux ? "demux " : "-1 ");
  ffmpeg("-i $MEDIA/phone.mp4 " + exact_times + "-vf crop=64:48 a.htg");
  const std::string times = probe("packet=pts_time", "a.htg");
  EXPECT_EQ(times, probe("packet=pts_time -select_streams v -read_intervals %+#6", "$MEDIA/phone.mp4"));
  EXPECT_EQ(times.substr(0, 18), "0.000000 0.184556 ");
}

TEST_F(HtgFile, AFrameFromALivePipeDoesNotWaitForTheNext) {
  for (const std::string coder : {"huffman", "tunstall"}) {
    ffmpeg(kPictures + "-frames 1 -coder " + coder + " a.htg");
    // The pipe stays open until the frame has come out.
    EXPECT_TRUE(
        shell_.succeeds("rm -f live out; mkfifo live; " + kOurs +
                        "-i - -frames 1 -fps_mode passthrough -flush_packets 1 -f framemd5 out < live &\n" +
                        "exec 3> live; cat a.htg >&3; timeout 60 sh -c 'until grep -qs ^0, out; do "
                        "sleep 0.02; done'; exec 3>&-; wait $!"));
    EXPECT_EQ(shell_.output("grep ^0, out | cut -d, -f5,6"), frames(kPictures + "-frames 1"));
  }
}

TEST_F(HtgFile, SoundAloneHasItsExactLengthAndSeeksToTheSample) {
  ffmpeg("-i $MEDIA/speech.wav a.htg");
  EXPECT_EQ(probe("stream=duration_ts", "a.htg"), probe("stream=duration_ts", "$MEDIA/speech.wav"));
  for (const std::string time : {"0", "0.01", "3.21"}) {
    EXPECT_EQ(samples("-xerror -ss " + time + " -i a.htg"), samples("-i $MEDIA/speech.wav -ss " + time))
        << time;
  }
}

TEST_F(HtgFile, WithItsStartCutOffPlaysFromAKeyFrameAndSeeks) {
  ffmpeg(kPictures + "-g 10 a.htg");
  const std::string cut = probe("packet=pos -read_intervals 0.4%+#1", "a.htg");
  run("tail -c +$((" + cut + " - 100)) a.htg > cut.htg");
  EXPECT_EQ(probe("format=start_time,duration", "cut.htg"), "0.400000 1.600000 ");
  EXPECT_EQ(frames("-i cut.htg"), frames(kPictures + "-ss 0.4"));
  EXPECT_EQ(frames("-ss 0.6 -i cut.htg"), frames(kPictures + "-ss 1"));
}

TEST_F(HtgFile, ASizeThatChangesGoesThroughTheCommandWithAutoscaleOff) {
  ffmpeg(kPictures + "-frames 2 a.htg");
  ffmpeg(kPictures + "-frames 2 -s 101x75 b.htg");
  run("cat a.htg b.htg | " + kOurs + "-i - -noautoscale -g 5 c.htg");
  EXPECT_EQ(frames("-i c.htg -noautoscale"), frames("-i a.htg") + frames("-i b.htg"));
}

TEST_F(HtgFile, GoesThroughAPipe) {
  run(kOurs + kPictures + kSpeech + "-g 10 -f hutugo - | cat > piped");
  EXPECT_EQ(frames("-i - < <(cat piped)"), frames(kPictures));
  EXPECT_EQ(samples("-i - < <(cat piped)"), samples(kSpeech));
  for (const std::string time : {"0.04", "1"}) {
    for (const std::string studied : {"32", "5M"}) {
      EXPECT_EQ(frames("-xerror -probesize " + studied + " -ss " + time + " -i - < <(cat piped)"),
                frames(kPictures + "-ss " + time));
    }
  }
  EXPECT_EQ(samples("-ss 0.01 -i - < <(cat piped)"), samples(kSpeech + "-ss 0.01"));
}

TEST_F(HtgFile, JoinsWithCatAndTimeRunsOn) {
  ffmpeg(kPictures + kSpeech + "-g 10 a.htg");
  run("cat a.htg a.htg a.htg > joined.htg");
  const std::string once = frames(kPictures);
  EXPECT_EQ(frames("-xerror -i joined.htg"), once + once + once);
  EXPECT_EQ(probe("format=duration", "joined.htg"), "6.000000 ");
  EXPECT_EQ(frames("-ss 3 -i joined.htg"), frames(kPictures + "-ss 1") + once);
}

TEST_F(HtgFile, SegmentsJoinBackWithTheirOwnTimestamps) {
  ffmpeg(kPictures + kSpeech + "-g 5 a.htg");
  ffmpeg("-i a.htg -c copy -f segment -segment_time 0.4 part%d.htg");
  run("test -s part4.htg; cat part?.htg > joined.htg");
  const std::string entries = "packet=stream_index,pts_time:format=duration";
  EXPECT_EQ(probe(entries, "joined.htg"), probe(entries, "a.htg"));
  EXPECT_EQ(frames("-xerror -ss 1.32 -i joined.htg"), frames(kPictures + "-ss 1.32"));
}

TEST_F(HtgFile, JoinsRecordingsThatNumberTheirStreamsDifferently) {
  ffmpeg(kPictures + kSpeech + "-map 0 v.htg -map 1 a.htg -map 0 -map 1 va.htg -map 1 -map 0 av.htg " +
         "-map 0 -map 0 vv.htg");
  run("cat va.htg v.htg av.htg a.htg va.htg > joined.htg; cat v.htg vv.htg > more.htg");
  const std::string once = frames(kPictures);
  EXPECT_EQ(frames("-xerror -i joined.htg"), once + once + once + once);
  ffmpeg(kSpeech + "-f s16le once.pcm");
  ffmpeg("-xerror -i joined.htg -f s16le all.pcm");
  EXPECT_TRUE(shell_.succeeds("cat once.pcm{,,,} | cmp - all.pcm"));
  EXPECT_EQ(frames("-xerror -ss 5 -i joined.htg"), frames(kPictures + "-ss 1") + once);
  // A second picture is not mixed into the first.
  EXPECT_EQ(frames("-i more.htg"), once + once);
}

TEST_F(HtgFile, JoinsRecordingsAtDifferentRates) {
  ffmpeg(kPictures + "-frames 2 a.htg");
  ffmpeg("-f lavfi -i testsrc2=size=64x48:rate=100 -frames 3 b.htg");
  run("cat a.htg b.htg > joined.htg");
  EXPECT_EQ(probe("frame=pts_time,width", "joined.htg"),
            "0.000000 160 0.040000 160 0.080000 64 0.090000 64 0.100000 64 ");
}

TEST_F(HtgFile, RefusesWhatItCannotHoldOrRead) {
  EXPECT_TRUE(stops(kOurs + "-i $MEDIA/screen.mp4 -c copy a.htg", "stream 0 is h264"));
  EXPECT_TRUE(stops(kOurs + "-f hutugo -i $MEDIA/english.txt -f null -", "no Hutugo packet"));
  EXPECT_TRUE(stops(": > empty.htg; " + kOurs + "-f hutugo -i empty.htg -f null -", "no Hutugo packet"));
  run("hutugo compress < $MEDIA/english.txt > text.htg");
  EXPECT_TRUE(stops(kOurs + "-i text.htg -f null -", "hutugo decompress"));
}

TEST_F(HtgFile, IsNotMistakenForTheContainerAroundIt) {
  for (const std::string format : {"matroska", "mov", "nut"}) {
    ffmpeg(kPictures + "-frames 5 -c:v hutugo -f " + format + " nameless");
    EXPECT_PRED_FORMAT2(testing::IsSubstring, format, probe("format=format_name", "nameless"));
  }
}

}  // namespace
}  // namespace hutugo::test
// NOLINTEND(performance-inefficient-string-concatenation)
