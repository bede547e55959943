#include <gtest/gtest.h>

#include <string>

#include "support/shell.hpp"

namespace hutugo::test {
namespace {

// tools/resilience itself would start a build, so this runs the script behind it.
TEST(DamageStudy, DrawsBothPicturesFromWhatItMeasured) {
  const Shell shell;
  const std::string report = shell.output(
      "ffmpeg -loglevel error -i $MEDIA/photo.y4m -filter:v crop=512:384 clip.y4m\n"
      "python3 -B " +
      shell_word(source_path("tools/damage_study/study.py")) + " --seeds 1 clip.y4m -o out");
  const auto line_after = [&](const std::string& stream, const std::string& channel) {
    const std::size_t start = report.find(channel, report.find(stream + " (-c:v"));
    return report.substr(start, report.find('\n', start) - start);
  };
  EXPECT_NE(line_after("Tunstall", "--bit-errors").find("0.0001: exact"), std::string::npos) << report;
  EXPECT_EQ(line_after("FFV1", "--bit-errors").find("0.0001: exact"), std::string::npos) << report;
  EXPECT_NE(read_text(shell.path("out/quality.svg")).find("Tunstall, parity=30"), std::string::npos);
  EXPECT_EQ(shell.output("ffprobe -loglevel error -show_entries stream=width -of csv=p=0 out/frames.jpg"),
            "1452\n");
}

}  // namespace
}  // namespace hutugo::test
