#pragma once

#include <chrono>

#include "files.hpp"

namespace hutugo::cli {

/// A line on stderr that shows how much of an input has been read, and is erased at the end. It shows
/// nothing unless stderr is a terminal.
class Progress {
 public:
  Progress(const Input& input, bool wanted);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { erase(); }

  void update();
  /// Makes way for a message.
  void erase();

 private:
  using Clock = std::chrono::steady_clock;

  const Input& input_;
  bool enabled_;
  bool visible_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point drawn_ = start_;
};

}  // namespace hutugo::cli
