#pragma once

#include <string>

namespace hutugo::run {

/// Adds our GStreamer plugin, if it was built. `libav_components` identifies the libavcodec that gst-libav
/// will load, and is empty for the system's.
void offer_gstreamer(const std::string& libav_components);

}  // namespace hutugo::run
