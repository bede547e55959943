// Edits, losses, repeats and unfinished recordings.

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>

#include "plugins/ffmpeg/commands.hpp"
#include "plugins/ffmpeg/libav.hpp"

// NOLINTBEGIN(performance-inefficient-string-concatenation): each string starts a process.
namespace hutugo::test {
namespace {

using testing::IsSubstring;
using Gaps = Commands;

TEST_F(Gaps, CutOffMidWriteStillPlaysAndSeeksAndSaysSo) {
  ffmpeg(kPictures + "a.htg");
  const std::string cut = probe("packet=pos -read_intervals 1.6%+#1", "a.htg");
  run("head -c $((" + cut + " + 500)) a.htg > cut.htg");
  EXPECT_EQ(frames("-i cut.htg -frames 40"), frames(kPictures + "-frames 40"));
  EXPECT_EQ(frames("-ss 1 -i cut.htg -frames 15"), frames(kPictures + "-ss 1 -frames 15"));
  EXPECT_NEAR(std::stod(probe("format=duration", "cut.htg")), 1.62, 0.021);
  EXPECT_NE(shell_.run(kOurs + "-i cut.htg -f null -").err, "");
  EXPECT_NE(shell_.run(kOurs + "-xerror -err_detect explode -i cut.htg -f null -").status, 0);
}

TEST_F(Gaps, SkippedBytesAreNeverSilent) {
  ffmpeg(kPictures + "a.htg");
  shell_.write("junk", noise(1000));
  for (const std::string parts : {"junk a.htg", "a.htg junk a.htg", "a.htg junk"}) {
    SCOPED_TRACE(parts);
    run("cat " + parts + " > b.htg");
    EXPECT_TRUE(shell_.fails(kOurs + "-i b.htg -f null -", 0, "Skipped 1000 bytes"));
    EXPECT_TRUE(stops(kOurs + "-xerror -err_detect explode -i b.htg -f null -", "Skipped 1000 bytes"));
    EXPECT_EQ(frames("-i b.htg -frames 50"), frames(kPictures));
  }
}

TEST_F(Gaps, LostPacketsAreConcealedInTheirPlace) {
  ffmpeg(kPictures + kSpeech + "-frame_size 4410 a.htg");
  for (const std::string file : {"b.htg", "b.mkv"}) {
    SCOPED_TRACE(file);
    ffmpeg("-i a.htg -c copy -bsf 'noise=amount=0:drop=between(n\\,5\\,7)' " + file);
    EXPECT_TRUE(shell_.fails(kOurs + "-i " + file + " -f null -", 0, "packets are missing"));
    EXPECT_TRUE(stops(kOurs + "-xerror -err_detect explode -i " + file + " -f null -", "are missing"));
    ffmpeg("-i " + file + " -c copy -bsf hutugo_decode raw.nut");
    for (const std::string& input : {file, std::string("raw.nut")}) {
      for (const std::string entries :
           {"frame=pts_time -select_streams v", "frame=pts_time,nb_samples -select_streams a"}) {
        EXPECT_EQ(probe(entries, input), probe(entries, "a.htg")) << input;
      }
    }
  }
}

TEST_F(Gaps, PacketsThatWereEditedOutAreNotDamage) {
  ffmpeg(kPictures + "-c:v hutugo a.nut");
  ffmpeg("-i a.nut -c copy -bsf 'noise=amount=0:drop=between(n\\,5\\,7),setts=ts=N/25/TB' b.nut");
  EXPECT_EQ(frames("-xerror -i b.nut"), frames(kPictures + "-vf 'select=not(between(n\\,5\\,7))'"));
}

TEST_F(Gaps, AnEditListHidesWhatComesBeforeIt) {
  ffmpeg(kPictures + kSpeech + kBothCodecs + "-g 10 a.mov");
  ffmpeg("-ss 0.6 -i a.mov -c copy b.mov");
  EXPECT_EQ(frames("-xerror -i b.mov"), frames(kPictures + "-ss 0.6"));
  EXPECT_EQ(samples("-xerror -i b.mov"), samples(kSpeech + "-ss 0.6"));
}

TEST_F(Gaps, ACutAndJoinedFileHasExactlyWhatWasKept) {
  for (const std::string& extension : kExtensions) {
    SCOPED_TRACE(extension);
    const std::string all = "all" + extension;
    const std::string joined = "joined" + extension;
    // The cuts fall between packets of sound, which last a tenth of a second.
    ffmpeg(kPictures + kSpeech + kBothCodecs + "-g 5 -frame_size 4410 " + all);
    ffmpeg("-i " + all + " -t 0.6 -c copy a" + extension + " -ss 1.2 -t 0.6 -c copy b" + extension);
    run("printf 'file %s\\n' a" + extension + " b" + extension + " a" + extension + " > list");
    ffmpeg("-f concat -i list -c copy " + joined);
    const std::string first = frames(kPictures + "-frames 15");
    EXPECT_EQ(frames(kStrict + "-i " + joined), first + frames(kPictures + "-ss 1.2 -frames 15") + first);
    ffmpeg(kStrict + "-i " + joined + " -f s16le joined.pcm");
    ffmpeg(kSpeech + "-t 0.6 -f s16le a.pcm -ss 1.2 -t 0.6 -f s16le b.pcm");
    EXPECT_TRUE(shell_.succeeds("cat a.pcm b.pcm a.pcm | cmp - joined.pcm"));
  }
  EXPECT_TRUE(shell_.succeeds("hutugo verify joined.htg"));
}

TEST_F(Gaps, ALossKeepsItsPlaceAndLengthWhereverItFalls) {
  ffmpeg(kPictures + kSpeech + "-s 32x24 -frame_size 300 a.htg");
  run("cat a.htg a.htg > twice.htg");
  const auto shape = [&](const std::string& file) {
    return shell_.output("hutugo-ffmpeg -nostdin -v quiet -y -i " + file +
                         " -map 0:a -f s16le out.pcm -map 0:v -fps_mode passthrough -f framecrc - | "
                         "grep -v '^#' | cut -d, -f3; wc -c < out.pcm");
  };
  const std::string whole = shape("twice.htg");
  const Bytes bytes = shell_.read("twice.htg");
  const std::size_t join = bytes.size() / 2;
  // The start, over 100 packets of the middle, the start of the second recording, and the end of the first.
  for (const auto& [from, to] : {std::pair<std::size_t, std::size_t>{0, 4096},
                                 {join / 5, join * 4 / 5},
                                 {join, join + 4096},
                                 {join - 4096, join}}) {
    SCOPED_TRACE(from);
    Bytes damaged = bytes;
    std::fill_n(&damaged[from], to - from, 0);
    shell_.write("damaged.htg", damaged);
    EXPECT_EQ(shape("damaged.htg"), whole);
    EXPECT_NE(warnings("-i damaged.htg -f null -"), "");
    EXPECT_NE(shell_.run(kOurs + kStrict + "-i damaged.htg -f null -").status, 0);
  }
}

TEST_F(Gaps, ALongLossInAnotherContainerKeepsItsLengthUpToMaxGap) {
  ffmpeg(kSpeech +
         "-frame_size 300 -c:a hutugo_audio -bsf 'noise=amount=0:drop=between(n\\,20\\,199)' a.mka");
  const auto count = [&](const std::string& options) {
    return std::stoi(shell_.output(kOurs + options + "-i a.mka -f s16le - | wc -c")) / 2;
  };
  EXPECT_EQ(count(""), 88200);
  EXPECT_EQ(count("-max-gap 1000 "), 88200 - 180 * 300);
  EXPECT_PRED_FORMAT2(IsSubstring, "missing", warnings("-max-gap 1000 -i a.mka -f null -"));
}

TEST_F(Gaps, ARepeatedPacketIsDecodedOnce) {
  ffmpeg(kPictures + kSpeech + "-g 10 a.htg");
  const Input input = open_input(shell_.path("a.htg"));
  Bytes stuttering;
  const Bytes bytes = shell_.read("a.htg");
  for (int number = 0; const Packet packet = next_packet(input); ++number) {
    for (int copy = 0; copy < (number % 3 == 2 ? 2 : 1); ++copy)
      stuttering.insert(stuttering.end(), bytes.begin() + packet->pos,
                        bytes.begin() + packet->pos + packet->size);
  }
  shell_.write("b.htg", stuttering);
  EXPECT_EQ(frames("-i b.htg"), frames(kPictures));
  EXPECT_EQ(samples("-i b.htg"), samples(kSpeech));
  EXPECT_NE(warnings("-i b.htg -f null -"), "");
}

TEST_F(Gaps, ARecordingCutBetweenPacketsPlaysAndSaysThatItIsUnfinished) {
  ffmpeg(kPictures + "a.htg");
  run(kOurs + kPictures + "-f hutugo - | cat > piped.htg; : > appended.htg; " + kOurs + kPictures +
      "-f hutugo - >> appended.htg");
  for (const std::string file : {"a.htg", "piped.htg", "appended.htg"}) {
    SCOPED_TRACE(file);
    EXPECT_EQ(warnings(kStrict + "-i " + file + " -f null -"), "");
    run("hutugo verify " + file + "; head -c " + probe("packet=pos -read_intervals 1%+#1", file) + file +
        " > cut.htg");
    EXPECT_EQ(frames("-xerror -i cut.htg"), frames(kPictures + "-frames 25"));
    EXPECT_NE(warnings("-i cut.htg -f null -"), "");
    EXPECT_NE(shell_.run(kOurs + kStrict + "-i cut.htg -f null -").status, 0);
  }
}

}  // namespace
}  // namespace hutugo::test
// NOLINTEND(performance-inefficient-string-concatenation)
