// Metadata survives, or the user is told.

#include <array>
#include <cstdint>
#include <string>

#include "plugins/ffmpeg/commands.hpp"

// NOLINTBEGIN(performance-inefficient-string-concatenation): each string starts a process.
namespace hutugo::test {
namespace {

using testing::IsSubstring;
using Metadata = Commands;

TEST_F(Metadata, AnHtgFileKeepsTagsLanguageAndTimecode) {
  EXPECT_EQ(warnings(kPictures + "-f lavfi -i sine " +
                     "-t 0.2 -metadata title='Grüße = 1' -metadata take=7 "
                     "-metadata:s:a language=deu -metadata:s:v timecode=01:00:00:00 a.htg"),
            "");
  run(kOurs + "-i a.htg -c copy -f hutugo - | " + kOurs + "-i - -c copy b.htg");
  for (const std::string file : {"a.htg", "b.htg"}) {
    EXPECT_EQ(probe("format_tags=title,take", file), "Grüße = 1 7 ");
    EXPECT_EQ(probe("stream_tags=language,timecode", file), "01:00:00:00 deu ");
  }
  ffmpeg("-i b.htg -c:v v210 -c:a pcm_s16le c.mov");
  EXPECT_EQ(probe("stream_tags=timecode -select_streams v", "c.mov"), "01:00:00:00 ");
}

TEST_F(Metadata, TagsThatWereRemovedDoNotTravelInsideThePackets) {
  ffmpeg(kPictures + "-frames 2 -metadata location=hidden a.htg");
  ffmpeg("-i a.htg -c copy -map_metadata -1 b.nut -c copy -map_metadata -1 b.htg");
  // Laid end to end, the packets of any container are a .htg file again.
  ffmpeg("-i b.nut -c copy -f rawvideo bare.htg");
  EXPECT_EQ(probe("format_tags=location", "a.htg"), "hidden ");
  EXPECT_EQ(probe("format_tags=location", "b.htg"), "");
  EXPECT_EQ(probe("format_tags=location", "bare.htg"), "");
}

/// Gives the only track of a MOV file the matrix (a b; c d), in 16.16 fixed point.
void set_display_matrix(Bytes& file, const std::array<std::int32_t, 4>& matrix) {
  const std::string text(file.begin(), file.end());
  constexpr std::size_t kMatrixInTrackHeader = 44;
  const std::size_t start = text.rfind("tkhd") + kMatrixInTrackHeader;
  const std::array<std::size_t, 4> cells = {0, 1, 3, 4};
  for (std::size_t i = 0; i < cells.size(); ++i) {
    for (std::size_t byte = 0; byte < 4; ++byte)
      file.at(start + 4 * cells[i] + byte) = matrix[i] >> (24 - 8 * byte);
  }
}

TEST_F(Metadata, AnHtgFileKeepsEveryRotationAndMirrorImage) {
  ffmpeg(kPictures + "-frames 1 -c:v hutugo a.mov");
  Bytes file = shell_.read("a.mov");
  constexpr std::int32_t kOne = 1 << 16;
  for (const std::array<std::int32_t, 4>& matrix : {std::array{0, kOne, -kOne, 0},
                                                    {-kOne, 0, 0, -kOne},
                                                    {0, -kOne, kOne, 0},
                                                    {-kOne, 0, 0, kOne},
                                                    {kOne, 0, 0, -kOne},
                                                    {0, kOne, kOne, 0},
                                                    {0, -kOne, -kOne, 0}}) {
    set_display_matrix(file, matrix);
    shell_.write("turned.mov", file);
    EXPECT_EQ(warnings("-i turned.mov -c copy b.htg"), "");
    const std::string expected = probe("stream_side_data=displaymatrix", "turned.mov");
    EXPECT_NE(expected, "");
    EXPECT_EQ(probe("stream_side_data=displaymatrix", "b.htg"), expected);
  }
  EXPECT_PRED_FORMAT2(IsSubstring, "NUT drops the rotation", warnings("-i b.htg -c copy c.nut"));
}

TEST_F(Metadata, WhatAContainerDropsGetsAWarning) {
  run("printf ';FFMETADATA1\\ntake=7\\n[CHAPTER]\\nTIMEBASE=1/10\\nSTART=0\\nEND=1\\ntitle=One\\n' > "
      "chapters.txt");
  EXPECT_EQ(warnings(kPictures +
                     "-i chapters.txt -map_metadata 1 -frames 5 -c:v hutugo -disposition:v comment a.mkv"),
            "");
  const std::string said = warnings("-i a.mkv -c copy b.htg -c copy b.mov");
  for (const std::string part :
       {".htg drops the chapters", "drops the disposition 'comment'", "MOV drops the tag 'TAKE'"}) {
    EXPECT_PRED_FORMAT2(IsSubstring, part, said);
  }
  ffmpeg(kPictures + "-frames 2 -c:v hutugo -metadata:s:v stereo_mode=left_right stereo.mkv");
  EXPECT_PRED_FORMAT2(IsSubstring, "drops the side data 'Stereo 3D'",
                      warnings("-i stereo.mkv -c copy c.htg"));
  // Files that have nothing to do with Hutugo are written as a stock FFmpeg writes them.
  EXPECT_EQ(warnings("-i a.mkv -c:v qtrle other.mov"), "");
}

TEST_F(Metadata, AnEditListThatCannotBeKeptGetsAWarning) {
  ffmpeg(kPictures + "-c:v hutugo -g 10 a.mov");
  ffmpeg("-ss 0.6 -i a.mov -c copy b.mov");
  EXPECT_PRED_FORMAT2(IsSubstring, "no edit list", warnings("-i b.mov -c copy c.htg"));
}

TEST_F(Metadata, ACorrectionDuringStreamCopyReachesEveryFrame) {
  ffmpeg(kPictures + "-frames 6 -g 3 -vf setparams=range=tv:colorspace=smpte170m -c:v hutugo a.mkv");
  const std::string expected = frames("-i a.mkv");
  const std::string entries = "=sample_aspect_ratio,color_range,color_space,color_primaries,color_transfer";
  for (const std::string& extension : kExtensions) {
    SCOPED_TRACE(extension);
    const std::string file = "b" + extension;
    ffmpeg("-i a.mkv -c copy -color_range pc -colorspace bt709 -aspect 16:9 " + file);
    EXPECT_EQ(probe("stream" + entries, file), "4:3 pc bt709 unknown unknown ");
    // A copy of the bare packets shows what they say themselves.
    ffmpeg("-i " + file + " -c copy -f rawvideo bare.htg");
    EXPECT_EQ(shell_.output("hutugo-ffprobe -v error -of csv=p=0 -show_entries frame" + entries +
                            " bare.htg | uniq"),
              "4:3,pc,bt709,unknown,unknown\n");
    EXPECT_EQ(frames(kStrict + "-i " + file), expected);
  }
}

TEST_F(Metadata, APlainCopyCorrectsNothing) {
  ffmpeg(kPictures +
         "-frames 5 -vf setparams=range=tv,setsar=10/11 a.htg -frames 5 -vf setparams=range=pc b.htg");
  run("cat a.htg b.htg > joined.htg");
  const std::string entries = "frame=sample_aspect_ratio,color_range";
  ffmpeg("-i joined.htg -c copy all.mkv -ss 0.2 -c copy second.htg");
  ffmpeg("-i all.mkv -c copy -f rawvideo bare.htg");
  EXPECT_EQ(probe(entries, "bare.htg"), probe(entries, "a.htg") + probe(entries, "b.htg"));
  EXPECT_EQ(probe(entries, "second.htg"), probe(entries, "b.htg"));
}

}  // namespace
}  // namespace hutugo::test
// NOLINTEND(performance-inefficient-string-concatenation)
