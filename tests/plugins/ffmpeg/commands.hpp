#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "support/shell.hpp"

namespace hutugo::test {

/// A folder in which the real commands run.
class Commands : public testing::Test {
 protected:
  /// Ours and the system's, saying only what is wrong.
  static inline const std::string kOurs = "hutugo-ffmpeg -nostdin -v warning -y ";
  static inline const std::string kStock = "ffmpeg -nostdin -v error -y ";
  /// Input options for two seconds of small moving pictures at 25 a second, and for real speech.
  static inline const std::string kPictures = "-f lavfi -i testsrc2=size=160x120:rate=25:duration=2 ";
  static inline const std::string kSpeech = "-t 2 -i $MEDIA/speech.wav ";
  static inline const std::string kBothCodecs = "-c:v hutugo -c:a hutugo_audio ";
  /// Input options that make the command stop at the first damage.
  static inline const std::string kStrict = "-xerror -err_detect explode ";
  static inline const std::vector<std::string> kExtensions = {".htg", ".mkv", ".mov", ".nut"};

  /// Throws, and so fails the test, unless the script succeeds.
  void run(const std::string& script) const { (void)shell_.output(script); }
  void ffmpeg(const std::string& arguments) const { run(kOurs + arguments); }

  /// What the command warns of. It must succeed.
  [[nodiscard]] std::string warnings(const std::string& arguments) const {
    return shell_.output(kOurs + arguments + " 2>&1");
  }

  /// For EXPECT_TRUE: the script fails, and says `message`. FFmpeg's exit status differs between versions.
  [[nodiscard]] testing::AssertionResult stops(const std::string& script, const std::string& message) const {
    const Outcome outcome = shell_.run(script);
    const bool crashed = outcome.status == 124 || outcome.status == 134 || outcome.status == 139;
    if (outcome.status != 0 && !crashed && outcome.err.find(message) != std::string::npos)
      return testing::AssertionSuccess();
    return testing::AssertionFailure() << script << "\nshould fail with \"" << message << "\": " << outcome;
  }

  static std::ptrdiff_t lines(const std::string& text) { return std::ranges::count(text, '\n'); }

  /// A line for each decoded frame of the first video stream, with its size and checksum.
  [[nodiscard]] std::string frames(const std::string& input, const std::string& program = kOurs) const {
    return shell_.output(program + input +
                         " -map 0:v:0 -fps_mode passthrough -f framemd5 - | grep -v '^#' | cut -d, -f5,6");
  }

  /// The checksum of all the decoded samples of the first audio stream, in a PCM format such as "s16le".
  [[nodiscard]] std::string samples(const std::string& input, const std::string& format = "s16le",
                                    const std::string& program = kOurs) const {
    return shell_.output(program + input + " -map 0:a:0 -c:a pcm_" + format + " -f md5 -");
  }

  /// What hutugo-ffprobe shows, such as "stream=width,height", as values with a space after each.
  [[nodiscard]] std::string probe(const std::string& entries, const std::string& input) const {
    return shell_.output("hutugo-ffprobe -v error -of default=nw=1:nk=1 -show_entries " + entries + " " +
                         input + " | tr '\\n' ' '");
  }

  /// A letter for each of the first `count` video packets: K for a key frame, and _ for another.
  [[nodiscard]] std::string key_frames(const std::string& file, int count) const {
    return shell_.output(
        "hutugo-ffprobe -v error -of csv=p=0 -show_entries packet=flags -select_streams v "
        "-read_intervals %+#" +
        std::to_string(count) + " " + file + " | cut -c1 | tr -d '\\n'");
  }

  Shell shell_;
};

}  // namespace hutugo::test
