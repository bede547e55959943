// hutugo-run: starts any program with Hutugo added to the FFmpeg and GStreamer that it uses.

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <string_view>

#include "environment.hpp"
#include "offer_gstreamer.hpp"
#ifdef HUTUGO_HAS_FFMPEG
#include "offer_ffmpeg.hpp"
#endif

namespace {

constexpr const char* kUsage = R"(Usage: hutugo-run [--no-ffmpeg] [--] PROGRAM [ARGUMENT...]
Runs a program that uses the system's FFmpeg or GStreamer, with Hutugo available in it.
Only that process and its children are affected.

  --no-ffmpeg  add Hutugo to GStreamer only, and leave FFmpeg's libraries as they are
  --help       show this text
  --version    show the version

The exit status is the program's; or 125 if hutugo-run itself fails, 126 if the program cannot be run,
and 127 if it is not found.
)";

}  // namespace

int main(int, char** arguments) {
  using namespace hutugo::run;
  [[maybe_unused]] bool with_ffmpeg = true;
  for (++arguments; *arguments != nullptr && **arguments == '-';) {
    const std::string_view option = *arguments++;
    if (option == "--") break;
    if (option == "--help" || option == "-h") return std::fputs(kUsage, stdout) < 0;
    if (option == "--version") return std::puts("hutugo-run " HUTUGO_VERSION) < 0;
    if (option != "--no-ffmpeg") {
      std::fprintf(stderr, "hutugo-run: there is no option %s\n%s", option.data(), kUsage);
      return kRefused;
    }
    with_ffmpeg = false;
  }
  if (*arguments == nullptr) {
    std::fputs(kUsage, stderr);
    return kRefused;
  }

  try {
    std::string libav_components;
#ifdef HUTUGO_HAS_FFMPEG
    if (with_ffmpeg) {
      offer_ffmpeg(*arguments);
      libav_components = offered_components();
    }
#endif
    offer_gstreamer(libav_components);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "hutugo-run: %s\n", error.what());
    return kRefused;
  }
  execvp(*arguments, arguments);
  const int cause = errno;
  std::fprintf(stderr, "hutugo-run: cannot run %s: %s\n", *arguments, std::strerror(cause));
  return cause == ENOENT ? kNotFound : kCannotRun;
}
