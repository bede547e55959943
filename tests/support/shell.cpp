#include "support/shell.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <sstream>
#include <stdexcept>

namespace hutugo::test {
namespace {

constexpr const char* kStopAtFailure = "set -e\n";

/// Output can be a whole video.
std::string abridged(const std::string& text) {
  constexpr std::size_t kEnds = 3000;
  if (text.size() <= 2 * kEnds) return text;
  return text.substr(0, kEnds) + "\n...\n" + text.substr(text.size() - kEnds);
}

}  // namespace

std::ostream& operator<<(std::ostream& stream, const Outcome& outcome) {
  return stream << "exit status " << outcome.status << "\nstdout: " << abridged(outcome.out)
                << "\nstderr: " << abridged(outcome.err);
}

std::string shell_word(const std::string& text) {
  std::string word = "'";
  for (const char letter : text) word += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
  return word + "'";
}

Shell::Shell()
    : Shell("PATH=" + shell_word(HUTUGO_COMMAND_PATH) +
            ":$PATH GST_PLUGIN_PATH=" + shell_word(HUTUGO_PLUGIN_PATH)) {}

Shell::Shell(std::string environment)
    : environment_(std::move(environment)),
      root_(std::filesystem::temp_directory_path() / "hutugo-test-XXXXXX") {
  if (mkdtemp(root_.data()) == nullptr) throw std::runtime_error("cannot make the folder " + root_);
  std::filesystem::create_directory(root_ + "/work");
}

Shell::~Shell() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

bool Shell::has(const std::string& name) const { return std::filesystem::exists(path(name)); }

Outcome Shell::run(const std::string& script, int seconds) const {
  write_text(root_ + "/script", script);
  std::ostringstream command;
  // Meson puts our libav* libraries on the library path, where the stock ffmpeg and gst-libav would load
  // them.
  command << "unset LD_LIBRARY_PATH; cd " << shell_word(path()) << " && " << environment_
          << " MEDIA=${XDG_CACHE_HOME:-$HOME/.cache}/hutugo/media timeout -k 5 " << seconds
          << " bash -o pipefail ../script </dev/null >../out 2>../err";
  const int status = std::system(command.str().c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read_text(root_ + "/out"),
          read_text(root_ + "/err")};
}

testing::AssertionResult Shell::succeeds(const std::string& script) const {
  const Outcome outcome = run(kStopAtFailure + script);
  if (outcome.status == 0) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "\n" << script << "\n" << outcome;
}

testing::AssertionResult Shell::fails(const std::string& script, int status,
                                      const std::string& message) const {
  const Outcome outcome = run(script);
  if (outcome.status == status && outcome.err.find(message) != std::string::npos) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << "\n"
                                     << script << "\nshould exit " << status << " and say \"" << message
                                     << "\", but gave " << outcome;
}

std::string Shell::output(const std::string& script) const {
  const Outcome outcome = run(kStopAtFailure + script);
  if (outcome.status != 0) throw std::runtime_error(script + "\n" + testing::PrintToString(outcome));
  return outcome.out;
}

testing::AssertionResult Shell::follows_page(const std::string& page) const {
  std::istringstream lines(read_text(source_path(page)));
  int blocks = 0;
  for (std::string line; std::getline(lines, line);) {
    if (line != "```sh") continue;
    std::string script;
    while (std::getline(lines, line) && line != "```") script += line + "\n";
    ++blocks;
    if (testing::AssertionResult result = succeeds(script); !result) {
      return result << "\nin block " << blocks << " of " << page;
    }
  }
  if (blocks == 0) return testing::AssertionFailure() << page << " has no ```sh block";
  return testing::AssertionSuccess();
}

}  // namespace hutugo::test
