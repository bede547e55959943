#include "offer_gstreamer.hpp"

#include <functional>

#include "environment.hpp"

namespace hutugo::run {
namespace {

/// GStreamer reads NAME_1_0 if that is set, and otherwise NAME.
std::string gstreamer_variable(const std::string& name) {
  return std::getenv((name + "_1_0").c_str()) != nullptr ? name + "_1_0" : name;
}

/// GStreamer caches its list of elements in a file, and those of gst-libav depend on which libavcodec it
/// loaded. With the usual file, programs outside would get our list of codecs in place of the system's.
void use_own_registry(const std::string& identity) {
  std::string cache = variable("XDG_CACHE_HOME");
  if (cache.empty()) cache = variable("HOME") + "/.cache";
  const std::string key = std::to_string(std::hash<std::string>{}(identity));
  const std::string registry = cache + "/hutugo/gstreamer-registry-" + key + ".bin";
  setenv(gstreamer_variable("GST_REGISTRY").c_str(), registry.c_str(), 1);
}

}  // namespace

void offer_gstreamer(const std::string& libav_components) {
  const auto folder = folder_with("libgsthutugo.so", "gstreamer-1.0", "gstreamer");
  if (folder) prepend(gstreamer_variable("GST_PLUGIN_PATH").c_str(), *folder);
  use_own_registry(libav_components);
}

}  // namespace hutugo::run
