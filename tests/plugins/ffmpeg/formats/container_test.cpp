#include <algorithm>
#include <cstdint>
#include <set>
#include <string>

#include "plugins/ffmpeg/commands.hpp"
#include "plugins/ffmpeg/libav.hpp"

// NOLINTBEGIN(performance-inefficient-string-concatenation): each string starts a process.
namespace hutugo::test {
namespace {

using Containers = Commands;
using HtgFile = Commands;

const std::string kBothCodecs = "-c:v hutugo -c:a hutugo_audio ";

std::ptrdiff_t lines(const std::string& text) { return std::ranges::count(text, '\n'); }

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
    EXPECT_EQ(probe("packet=flags -select_streams v -read_intervals %+#7", file), "K_ __ __ __ __ K_ __ ");
  }
  EXPECT_EQ(probe("stream=codec_tag_string", "a.mov"), "HTGO HTGA ");
  EXPECT_EQ(probe("stream=codec_tag", "a.mkv"), "0x4f475448 0x4854 ");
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

TEST_F(Containers, ThoseThatCouldNotGiveAStreamBackRefuseIt) {
  for (const std::string file : {"a.wav", "a.w64"}) {
    EXPECT_TRUE(shell_.fails(kOurs + kSpeech + "-c:a hutugo_audio " + file, 1, "cannot hold hutugo_audio"));
  }
  EXPECT_TRUE(shell_.fails(kOurs + kPictures + "-c:v hutugo a.mp4", 1, "codec hutugo"));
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
  for (const std::string file : {"a.htg", "a.mkv", "a.mov", "a.nut"}) {
    SCOPED_TRACE(file);
    ffmpeg(
        "-f lavfi -i testsrc2=size=720x486:rate=30000/1001:duration=0.2 -f lavfi -i sine=r=96000:d=0.2 "
        "-vf setfield=bff,setsar=10/11 -af 'pan=5.1(side)|SL=c0' -color_range pc -colorspace bt2020nc "
        "-color_trc smpte2084 -color_primaries bt2020 -chroma_sample_location topleft " +
        kBothCodecs + file);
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
  const std::string exact_times = "-an -frames 6 -fps_mode passthrough -enc_time_base -1 ";
  ffmpeg("-i $MEDIA/phone.mp4 " + exact_times + "-vf crop=64:48 a.htg");
  const std::string times = probe("packet=pts_time", "a.htg");
  EXPECT_EQ(times, probe("packet=pts_time -select_streams v -read_intervals %+#6", "$MEDIA/phone.mp4"));
  EXPECT_EQ(times.substr(0, 18), "0.000000 0.184556 ");
}

TEST_F(HtgFile, AFrameFromALivePipeDoesNotWaitForTheNext) {
  for (const std::string coder : {"huffman", "tunstall"}) {
    ffmpeg(kPictures + "-frames 1 -coder " + coder + " a.htg");
    // The reader holds the pipe open for writing too, so its input never ends.
    EXPECT_EQ(frames("-i - -frames 1 <&3",
                     "rm -f live; mkfifo live; exec 3<>live; cat a.htg >&3; timeout -k 1 60 " + kOurs),
              frames(kPictures + "-frames 1"));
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
  run("cat a.htg b.htg | " + kOurs + "-i - -autoscale 0 -g 5 c.htg");
  EXPECT_EQ(frames("-i c.htg -autoscale 0"), frames("-i a.htg") + frames("-i b.htg"));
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

TEST_F(HtgFile, CutOffMidWriteStillPlaysAndSeeksAndSaysSo) {
  ffmpeg(kPictures + "a.htg");
  const std::string cut = probe("packet=pos -read_intervals 1.6%+#1", "a.htg");
  run("head -c $((" + cut + " + 500)) a.htg > cut.htg");
  EXPECT_EQ(frames("-i cut.htg -frames 40"), frames(kPictures + "-frames 40"));
  EXPECT_EQ(frames("-ss 1 -i cut.htg -frames 15"), frames(kPictures + "-ss 1 -frames 15"));
  EXPECT_NEAR(std::stod(probe("format=duration", "cut.htg")), 1.62, 0.021);
  EXPECT_NE(shell_.run(kOurs + "-i cut.htg -f null -").err, "");
  EXPECT_EQ(shell_.run(kOurs + "-xerror -err_detect explode -i cut.htg -f null -").status, 1);
}

TEST_F(HtgFile, SkippedBytesAreNeverSilent) {
  ffmpeg(kPictures + "a.htg");
  shell_.write("junk", noise(1000));
  for (const std::string parts : {"junk a.htg", "a.htg junk a.htg", "a.htg junk"}) {
    SCOPED_TRACE(parts);
    run("cat " + parts + " > b.htg");
    EXPECT_TRUE(shell_.fails(kOurs + "-i b.htg -f null -", 0, "Skipped 1000 bytes"));
    EXPECT_TRUE(
        shell_.fails(kOurs + "-xerror -err_detect explode -i b.htg -f null -", 1, "Skipped 1000 bytes"));
    EXPECT_EQ(frames("-i b.htg -frames 50"), frames(kPictures));
  }
}

TEST_F(Containers, LostPacketsAreConcealedInTheirPlace) {
  ffmpeg(kPictures + kSpeech + "-frame_size 4410 a.htg");
  for (const std::string file : {"b.htg", "b.mkv"}) {
    SCOPED_TRACE(file);
    ffmpeg("-i a.htg -c copy -bsf 'noise=amount=0:drop=between(n\\,5\\,7)' " + file);
    EXPECT_TRUE(shell_.fails(kOurs + "-i " + file + " -f null -", 0, "packets are missing"));
    EXPECT_TRUE(
        shell_.fails(kOurs + "-xerror -err_detect explode -i " + file + " -f null -", 1, "are missing"));
    ffmpeg("-i " + file + " -c copy -bsf hutugo_decode raw.nut");
    for (const std::string& input : {file, std::string("raw.nut")}) {
      for (const std::string entries :
           {"frame=pts_time -select_streams v", "frame=pts_time,nb_samples -select_streams a"}) {
        EXPECT_EQ(probe(entries, input), probe(entries, "a.htg")) << input;
      }
    }
  }
}

TEST_F(Containers, PacketsThatWereEditedOutAreNotDamage) {
  ffmpeg(kPictures + "-c:v hutugo a.nut");
  ffmpeg("-i a.nut -c copy -bsf 'noise=amount=0:drop=between(n\\,5\\,7),setts=ts=N/25/TB' b.nut");
  EXPECT_EQ(frames("-xerror -i b.nut"), frames(kPictures + "-vf 'select=not(between(n\\,5\\,7))'"));
}

TEST_F(Containers, AnEditListHidesWhatComesBeforeIt) {
  ffmpeg(kPictures + kSpeech + kBothCodecs + "-g 10 a.mov");
  ffmpeg("-ss 0.6 -i a.mov -c copy b.mov");
  EXPECT_EQ(frames("-xerror -i b.mov"), frames(kPictures + "-ss 0.6"));
  EXPECT_EQ(samples("-xerror -i b.mov"), samples(kSpeech + "-ss 0.6"));
}

TEST_F(HtgFile, RefusesWhatItCannotHoldOrRead) {
  EXPECT_TRUE(shell_.fails(kOurs + "-i $MEDIA/screen.mp4 -c copy a.htg", 1, "stream 0 is h264"));
  EXPECT_TRUE(shell_.fails(kOurs + "-f hutugo -i $MEDIA/english.txt -f null -", 1, "no Hutugo packet"));
  EXPECT_TRUE(
      shell_.fails(": > empty.htg; " + kOurs + "-f hutugo -i empty.htg -f null -", 1, "no Hutugo packet"));
  run("hutugo compress < $MEDIA/english.txt > text.htg");
  EXPECT_TRUE(shell_.fails(kOurs + "-i text.htg -f null -", 1, "hutugo decompress"));
}

TEST_F(HtgFile, IsNotMistakenForTheContainerAroundIt) {
  for (const std::string format : {"matroska", "mov", "nut"}) {
    ffmpeg(kPictures + "-frames 5 -c:v hutugo -f " + format + " nameless");
    EXPECT_PRED_FORMAT2(testing::IsSubstring, format, probe("format=format_name", "nameless"));
  }
}

TEST_F(Commands, OptionsReachBothEncodersAndTheDecoder) {
  const std::string expected = frames(kPictures + "-t 0.2");
  for (const std::string coder : {"golomb", "fano", "markov-huffman"}) {
    ffmpeg(kPictures + kSpeech + "-t 0.2 -threads 3 -coder " + coder + " a.htg");
    const std::string report = shell_.output("hutugo info a.htg");
    EXPECT_PRED_FORMAT2(testing::IsSubstring, coder, report);
    EXPECT_PRED_FORMAT2(testing::IsNotSubstring, "tunstall", report);
    EXPECT_EQ(frames("-threads 2 -i a.htg"), expected);
    EXPECT_EQ(samples("-i a.htg"), samples(kSpeech + "-t 0.2"));
  }
  ffmpeg(kPictures + kSpeech + "-t 0.2 -coder markov-huffman -order 2 b.htg");
  EXPECT_FALSE(shell_.read("b.htg") == shell_.read("a.htg"));
  EXPECT_EQ(frames("-i b.htg"), expected);
  EXPECT_TRUE(shell_.fails(kOurs + "-xerror -max_pixels 19199 -i a.htg -f null -", 1, "19199"));
}

TEST_F(Commands, EveryRecipeWorks) { EXPECT_TRUE(shell_.follows_page("docs/ffmpeg.md")); }

}  // namespace
}  // namespace hutugo::test
// NOLINTEND(performance-inefficient-string-concatenation)
