#pragma once

#include <gtest/gtest.h>

#include <string>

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

  /// Throws, and so fails the test, unless the script succeeds.
  void run(const std::string& script) const { (void)shell_.output(script); }
  void ffmpeg(const std::string& arguments) const { run(kOurs + arguments); }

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

  Shell shell_;
};

}  // namespace hutugo::test
