// hutugo-ffmpeg, hutugo-ffprobe and hutugo-ffplay: each starts the system's program of that name, which the
// build gives as HUTUGO_PROGRAM, with our libavcodec and libavformat.

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <vector>

#include "launcher_settings.h"
#include "offer_ffmpeg.hpp"
#include "run/environment.hpp"

int main(int count, char** given) {
  using namespace hutugo::run;
  std::string program = HUTUGO_SYSTEM_PROGRAMS "/" HUTUGO_PROGRAM;
  try {
    offer_ffmpeg(program);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "hutugo-" HUTUGO_PROGRAM ": %s\n", error.what());
    return kRefused;
  }

  // The banner would warn, at every start, that two libraries were configured otherwise than the program.
  std::string no_banner = "-hide_banner";
  std::vector<char*> arguments{program.data(), no_banner.data()};
  arguments.insert(arguments.end(), given + 1, given + count + 1);
  execv(program.c_str(), arguments.data());
  const int cause = errno;
  std::fprintf(stderr, "hutugo-" HUTUGO_PROGRAM ": cannot run %s: %s. Install the system's ffmpeg package.\n",
               program.c_str(), std::strerror(cause));
  return cause == ENOENT ? kNotFound : kCannotRun;
}
