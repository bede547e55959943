#pragma once

// Between raw video caps and what a packet says about its frame.

#include <gst/video/video.h>

#include <array>
#include <hutugo/hutugo.hpp>

#include "glue/owned.hpp"

namespace hutugo::gst {

/// Every raw format of this GStreamer that the core has, and Bayer mosaics.
Caps raw_video_caps();

/// Where the coded bytes of a frame are, in a buffer with these caps.
struct VideoLayout {
  /// Throws if the format is not one of raw_video_caps().
  explicit VideoLayout(const GstCaps* caps);

  /// A mosaic is described as grey.
  GstVideoInfo video{};
  bool mosaic = false;
  std::uint32_t pixel_format = 0;
  std::uint32_t width = 0;
  /// That of one field, if each buffer is one.
  std::uint32_t height = 0;
  unsigned planes = 0;
  std::array<std::size_t, HUTUGO_MAX_PLANES> row_bytes{};
  std::array<std::size_t, HUTUGO_MAX_PLANES> rows{};

  [[nodiscard]] bool tiled() const { return GST_VIDEO_FORMAT_INFO_IS_TILED(video.finfo); }
};

struct VideoDescription {
  /// Its field order is unknown if each buffer says its own.
  Info info;
  std::string caps_note;
};

VideoDescription describe_video(const GstCaps* caps, const VideoLayout& layout);

/// The inverse. Throws, with its name, if GStreamer has no such pixel format.
Caps video_caps_of(const HutugoInfo& info);

/// For a format whose padding GStreamer takes for alpha: the bits to set in each eight bytes of a row, the
/// first byte lowest, to make the picture opaque. For any other format it is 0.
std::uint64_t opaque_bits(std::uint32_t pixel_format);

/// The buffer flags that go with a field order.
std::uint32_t field_flags(std::uint32_t field_order);

}  // namespace hutugo::gst
