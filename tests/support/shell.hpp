#pragma once

#include <gtest/gtest.h>

#include <cstdint>
#include <ostream>
#include <span>
#include <string>

#include "support/files.hpp"

namespace hutugo::test {

struct Outcome {
  /// The exit status: 124 if time ran out, and 128 plus the signal's number if one ended it.
  int status;
  std::string out;
  std::string err;
};

std::ostream& operator<<(std::ostream& stream, const Outcome& outcome);

/// `text` as one word of a shell command.
std::string shell_word(const std::string& text);

/// An empty temporary folder, removed at the end, in which commands run. They find this build's `hutugo`,
/// `hutugo-ffmpeg`, `hutugo-ffprobe` and GStreamer plugin, and the folder of media_path() as $MEDIA.
class Shell {
 public:
  Shell();
  /// With `environment`, such as "PATH=/opt/bin:$PATH", in place of this build's commands and plugin.
  explicit Shell(std::string environment);
  Shell(const Shell&) = delete;
  Shell& operator=(const Shell&) = delete;
  ~Shell();

  /// Runs a Bash script, with `pipefail` set and no input.
  [[nodiscard]] Outcome run(const std::string& script, int seconds = 300) const;

  /// For EXPECT_TRUE: every command of the script succeeds. A failure shows all that was printed.
  [[nodiscard]] testing::AssertionResult succeeds(const std::string& script) const;

  /// For EXPECT_TRUE: the script exits with `status`, and has `message` in what it prints to stderr.
  [[nodiscard]] testing::AssertionResult fails(const std::string& script, int status,
                                               const std::string& message) const;

  /// What the script prints to stdout. Throws unless every command of it succeeds.
  [[nodiscard]] std::string output(const std::string& script) const;

  /// For EXPECT_TRUE: a page such as "docs/command.md" has ```sh blocks, and each succeeds, in order, here.
  /// Other blocks, such as ```console or ```text, are not run.
  [[nodiscard]] testing::AssertionResult follows_page(const std::string& page) const;

  [[nodiscard]] std::string path(const std::string& name = ".") const { return root_ + "/work/" + name; }
  [[nodiscard]] bool has(const std::string& name) const;
  [[nodiscard]] Bytes read(const std::string& name) const { return read_file(path(name)); }
  void write(const std::string& name, std::span<const std::uint8_t> bytes) const {
    write_file(path(name), bytes);
  }

 private:
  std::string environment_;
  std::string root_;
};

}  // namespace hutugo::test
