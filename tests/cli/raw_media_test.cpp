#include <nlohmann/json.hpp>

#include "support/shell.hpp"

namespace hutugo::test {
namespace {

TEST(RawMedia, CompressNamesTheBetterCommandAndStillCompresses) {
  const Shell shell;
  ASSERT_TRUE(shell.succeeds("cp $MEDIA/speech.wav a.wav"));
  EXPECT_TRUE(shell.fails("hutugo compress a.wav", 0, "hutugo-ffmpeg -i a.wav a.htg"));
  EXPECT_TRUE(shell.succeeds("hutugo decompress -c a.wav.htg | cmp - a.wav"));
  EXPECT_TRUE(shell.fails("hutugo compress <$MEDIA/photo.y4m >/dev/null", 0, "Y4M video"));
  EXPECT_EQ(shell.run("hutugo compress -qf a.wav").err, "");
}

TEST(RawMedia, AnalyzeNamesItInTextAndInJson) {
  const Shell shell;
  ASSERT_TRUE(shell.succeeds("head -c 2000 $MEDIA/speech.wav >a.wav; cp a.wav b.WAV"));
  EXPECT_NE(shell.output("hutugo analyze a.wav").find("hutugo-ffmpeg -i a.wav a.htg"), std::string::npos);
  EXPECT_EQ(nlohmann::json::parse(shell.output("hutugo analyze --json b.WAV")).at("media").at("format"),
            "WAV sound");
}

TEST(RawMedia, AFileWithNoHeaderIsKnownByItsName) {
  const Shell shell;
  EXPECT_TRUE(shell.fails("seq 99 >a.YUV; hutugo compress a.YUV", 0, "-video_size"));
  EXPECT_TRUE(shell.fails("seq 99 >a.pcm; hutugo compress a.pcm", 0, "-ar RATE"));
}

TEST(RawMedia, OtherFilesGetNoAdvice) {
  EXPECT_EQ(
      Shell()
          .run("echo P5 is a name >note; : >empty.wav; cp $MEDIA/{english.txt,hdr.png} .; hutugo compress *")
          .err,
      "");
}

}  // namespace
}  // namespace hutugo::test
