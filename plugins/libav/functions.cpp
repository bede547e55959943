#include "libav/functions.hpp"

#include <dlfcn.h>

#include <stdexcept>
#include <string>

namespace hutugo {
namespace {

/// Structs change between major versions, so only the one whose headers were compiled in will do.
constexpr const char* kLibrary = "libavformat.so." AV_STRINGIFY(LIBAVFORMAT_VERSION_MAJOR);

[[noreturn]] void fail_to_load() {
  throw std::runtime_error(std::string("that container needs FFmpeg's ") + kLibrary +
                           ", which cannot be loaded: " + dlerror());
}

void* load_library() {
  void* library = dlopen(kLibrary, RTLD_LAZY | RTLD_LOCAL);
  if (library == nullptr) fail_to_load();
  return library;
}

}  // namespace

Libav::Libav() : library_(load_library()) {}

/// dlsym() also searches what the library depends on, so it finds libavcodec's and libavutil's functions.
void* Libav::find(const char* name) const {
  void* function = dlsym(library_, name);
  if (function == nullptr) fail_to_load();
  return function;
}

const Libav& libav() {
  static const Libav functions;
  return functions;
}

}  // namespace hutugo
