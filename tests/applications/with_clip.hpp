#pragma once

#include <string>

#include "support/shell.hpp"

namespace hutugo::test {

/// A folder with a.htg, which has a second of video and sound, and a few functions for the scripts run there.
class WithClip : public testing::Test {
 protected:
  void SetUp() override {
    ASSERT_TRUE(
        succeeds("ff -f lavfi -i testsrc2=size=176x144:duration=1 -f lavfi -i sine=d=1:r=48000 a.htg"));
  }

  [[nodiscard]] testing::AssertionResult succeeds(const std::string& script) const {
    return shell_.succeeds(kFunctions + script);
  }
  [[nodiscard]] std::string output(const std::string& script) const {
    return shell_.output(kFunctions + script);
  }

  Shell shell_;

 private:
  // `stock` is FFmpeg without Hutugo. `retry` is for a client whose server may not be listening yet.
  static constexpr const char* kFunctions = R"sh(
    ff() { hutugo-ffmpeg -nostdin -v error -y "$@"; }
    stock() { /usr/bin/ffmpeg -nostdin -v error -y "$@"; }
    codecs() { /usr/bin/ffprobe -v error -show_entries stream=codec_name -of default=nw=1:nk=1 "$1" | awk '!seen[$0]++' | xargs; }
    free_port() { python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])'; }
    retry() { for _ in {1..100}; do "$@" && return; sleep 0.2; done; return 1; }
  )sh";
};

}  // namespace hutugo::test
