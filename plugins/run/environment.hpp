#pragma once

// What the launchers share: finding Hutugo's libraries, and naming them in this process's environment for the
// program that is about to replace it.

#include <cstdlib>
#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>

namespace hutugo::run {

/// A reason not to start the program, with what the user should do.
using Refusal = std::runtime_error;

/// The exit statuses of env(1), which keep a launcher's failures apart from the program's own.
enum ExitStatus { kRefused = 125, kCannotRun = 126, kNotFound = 127 };

inline std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

/// The folder that has `file`: LIBDIR/`installed`, or else a build tree's plugins/`built`. Both are found
/// from this program's own folder, so that the tree can be moved.
inline std::optional<std::string> folder_with(const char* file, const char* installed, const char* built) {
  namespace fs = std::filesystem;
  const fs::path here = fs::read_symlink("/proc/self/exe").parent_path();
  for (const fs::path& folder : {here / HUTUGO_LIBDIR_FROM_BINDIR / installed, here / ".." / built}) {
    if (fs::exists(folder / file)) return fs::canonical(folder);
  }
  return std::nullopt;
}

/// Puts `folder` at the front of the search path in the variable `name`.
inline void prepend(const char* name, const std::string& folder) {
  if (folder.find_first_of(":;") != std::string::npos) {
    throw Refusal(folder + " cannot go in " + name + ". Move Hutugo to a path with no colon or semicolon.");
  }
  const std::string before = variable(name);
  setenv(name, (before.empty() ? folder : folder + ":" + before).c_str(), 1);
}

}  // namespace hutugo::run
