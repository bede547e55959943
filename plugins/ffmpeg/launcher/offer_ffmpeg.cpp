#include "offer_ffmpeg.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <string_view>

#include "launcher_settings.h"
#include "run/environment.hpp"

namespace hutugo::run {
namespace {

constexpr const char* kRebuild =
    "Build Hutugo again for it: run tools/demo, and then `meson install` or tools/package if you installed "
    "it.";

[[noreturn]] void refuse(const std::string& cause) {
  throw Refusal("Hutugo's libavcodec and libavformat are for FFmpeg " HUTUGO_FFMPEG_RELEASE ", but " + cause +
                ".\n" + kRebuild + "\nA program that needs only GStreamer runs with: hutugo-run --no-ffmpeg");
}

/// The file that execvp would run, or `program` itself if there is none.
std::string located(const std::string& program) {
  const char* path = std::getenv("PATH");
  if (path == nullptr || program.find('/') != std::string::npos) return program;
  for (std::string_view rest = path; !rest.empty();) {
    const std::string_view folder = rest.substr(0, rest.find(':'));
    std::string file = std::string(folder.empty() ? "." : folder) + "/" + program;
    if (access(file.c_str(), X_OK) == 0) return file;
    rest.remove_prefix(std::min(rest.size(), folder.size() + 1));
  }
  return program;
}

/// Refuses a program that names a libavcodec, and not ours. Such a program would run, but without Hutugo.
void check_linkage(const std::string& file) {
  // The names of the libraries that an ELF file needs follow its symbol table, near its start.
  constexpr std::size_t kSearched = 1 << 20;
  const int descriptor = open(file.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (descriptor < 0) return;
  const auto bytes = std::make_unique_for_overwrite<char[]>(kSearched);
  const ssize_t size = pread(descriptor, bytes.get(), kSearched, 0);
  close(descriptor);
  const std::string_view start(bytes.get(), size < 0 ? 0 : size);
  if (!start.starts_with("\177ELF") || start.find(HUTUGO_LIBAVCODEC) != std::string_view::npos) return;
  const std::size_t name = start.find("libavcodec.so.");
  if (name == std::string_view::npos) return;
  refuse(file + " uses " + std::string(start.substr(name, start.find('\0', name) - name)));
}

void check_libavutil() {
  void* library = dlopen(HUTUGO_LIBAVUTIL, RTLD_LAZY);
  if (library == nullptr) refuse("this system has no " HUTUGO_LIBAVUTIL " that loads");
  const auto number = reinterpret_cast<unsigned (*)()>(dlsym(library, "avutil_version"));
  const auto name = reinterpret_cast<const char* (*)()>(dlsym(library, "av_version_info"));
  if (number == nullptr || name == nullptr) refuse("this system's " HUTUGO_LIBAVUTIL " is not FFmpeg's");

  // This number changes with each release, and not with a point release.
  const std::string found = name();
  if (number() != HUTUGO_LIBAVUTIL_VERSION) refuse("this system has FFmpeg " + found);
  const std::string release = found.substr(0, found.find_first_not_of("0123456789."));
  if (strverscmp(release.c_str(), HUTUGO_FFMPEG_RELEASE) > 0) {
    std::fprintf(stderr,
                 "%s: warning: this system has FFmpeg %s, whose fixes Hutugo's copy of %s lacks. %s\n",
                 program_invocation_short_name, release.c_str(), HUTUGO_FFMPEG_RELEASE, kRebuild);
  }
}

}  // namespace

void offer_ffmpeg(const std::string& program) {
  // An upgrade can leave the old libraries installed beside the new, so the system's own program is asked
  // too.
  const std::string ffmpeg = HUTUGO_SYSTEM_PROGRAMS "/ffmpeg";
  check_linkage(ffmpeg);
  if (const std::string file = located(program); file != ffmpeg) check_linkage(file);
  check_libavutil();

  const auto folder = folder_with(HUTUGO_LIBAVCODEC, "hutugo-run", "run");
  if (!folder) throw Refusal("cannot find Hutugo's " HUTUGO_LIBAVCODEC ". Build or install Hutugo again.");
  prepend("LD_LIBRARY_PATH", *folder);
}

std::string offered_components() { return HUTUGO_FFMPEG_RELEASE " " HUTUGO_FFMPEG_FLAGS; }

}  // namespace hutugo::run
