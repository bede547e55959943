#include "progress.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <string>

namespace hutugo::cli {

Progress::Progress(const Input& input, bool wanted)
    : input_(input), enabled_(wanted && isatty(STDERR_FILENO) != 0) {}

void Progress::update() {
  constexpr int kBarWidth = 30;
  constexpr std::chrono::milliseconds kInterval(100);
  if (!enabled_) return;
  const Clock::time_point now = Clock::now();
  if (visible_ && now - drawn_ < kInterval) return;
  drawn_ = now;
  visible_ = true;

  const auto done = static_cast<double>(input_.position());
  std::fputs("\r", stderr);
  if (const std::uint64_t size = input_.size().value_or(0); size > 0) {
    const double share = std::min(1.0, done / static_cast<double>(size));
    const std::string bar(static_cast<std::size_t>(share * kBarWidth), '#');
    std::fprintf(stderr, "[%-*s] %3.0f%%  ", kBarWidth, bar.c_str(), 100 * share);
  }
  const double seconds = std::chrono::duration<double>(now - start_).count();
  std::fprintf(stderr, "%.1f MB  %.0f MB/s\033[K", done / 1e6, done / 1e6 / seconds);
}

void Progress::erase() {
  if (visible_) std::fputs("\r\033[K", stderr);
  visible_ = false;
}

}  // namespace hutugo::cli
