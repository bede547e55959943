// A round trip is exact even if a layout is wrong; it only compresses badly. So these tests ask each
// framework where it keeps its samples.

#include <gst/video/video.h>
#include <gtest/gtest.h>

extern "C" {
#include <libavutil/imgutils.h>
#include <libavutil/pixdesc.h>
}

#include <algorithm>
#include <cstring>
#include <map>
#include <string>
#include <vector>

#include "codec-core/models/pixels/split_row.hpp"

namespace hutugo::test {
namespace {

using Line = std::vector<unsigned>;

constexpr int kWidth = 48;
constexpr std::size_t kPlaneBytes = 1 << 14;
constexpr std::array kOddSizes = {1, 2, 3, 5, 7, 47, 49, 101, 129, 257};

/// The first row of each component that is not `other`, in coding order.
std::vector<Line> colour_lines(const PixelFormat& format, const std::array<const std::uint8_t*, 4>& planes) {
  std::vector<Line> lines;
  for (const Layer& layer : format.layers) {
    const std::size_t size = format.plane_size(layer.plane, kWidth, 1).row_bytes;
    const std::vector<Line> samples = SplitRow(layer, {planes[layer.plane], size}).samples();
    for (std::size_t index = 0; index < samples.size(); ++index) {
      if (layer.components[index].role != Role::other) lines.push_back(samples[index]);
    }
  }
  return lines;
}

/// Where the `index`th component in coding order comes among a framework's Y, U, V, A or R, G, B, A.
std::size_t framework_index(std::size_t index, bool rgb) {
  return rgb && index < 3 ? (index + 1) % 3 : index;
}

std::vector<const AVPixFmtDescriptor*> software_formats() {
  std::vector<const AVPixFmtDescriptor*> formats;
  for (const auto* each = av_pix_fmt_desc_next(nullptr); each != nullptr; each = av_pix_fmt_desc_next(each)) {
    if ((each->flags & AV_PIX_FMT_FLAG_HWACCEL) == 0) formats.push_back(each);
  }
  return formats;
}

TEST(FfmpegLayouts, EveryFormatHasItsNameAndItsPlaneSizes) {
  for (const AVPixFmtDescriptor* descriptor : software_formats()) {
    const PixelFormat* format = find_pixel_format(descriptor->name);
    ASSERT_NE(format, nullptr) << descriptor->name;
    for (const int side : kOddSizes) {
      std::array<int, 4> row_bytes{};
      std::array<std::size_t, 4> sizes{};
      av_image_fill_linesizes(row_bytes.data(), av_pix_fmt_desc_get_id(descriptor), side);
      const std::array<std::ptrdiff_t, 4> strides = {row_bytes[0], row_bytes[1], row_bytes[2], row_bytes[3]};
      av_image_fill_plane_sizes(sizes.data(), av_pix_fmt_desc_get_id(descriptor), side + 2, strides.data());
      for (std::size_t plane = 0; plane < 4; ++plane) {
        const PlaneSize size = format->plane_size(plane, side, side + 2);
        EXPECT_EQ(size.row_bytes * size.rows, sizes[plane]) << descriptor->name << " at " << side;
      }
    }
  }
}

TEST(FfmpegLayouts, ComponentsAreWhereFfmpegReadsThem) {
  const Bytes memory = noise(4 * kPlaneBytes);
  std::array<const std::uint8_t*, 4> planes{};
  for (std::size_t plane = 0; plane < 4; ++plane) planes[plane] = &memory[plane * kPlaneBytes + 8];
  const std::array<int, 4> strides{};
  std::size_t compared = 0;
  for (const AVPixFmtDescriptor* descriptor : software_formats()) {
    // FFmpeg's own description of these does not say where each sample is.
    const std::string name = descriptor->name;
    if (name.starts_with("bayer") || name == "uyyvyy411") continue;
    const std::vector<Line> lines = colour_lines(*find_pixel_format(name), planes);
    const bool rgb = (descriptor->flags & AV_PIX_FMT_FLAG_RGB) != 0 || name.starts_with("xyz");
    for (std::size_t index = 0; index < lines.size(); ++index, ++compared) {
      const std::size_t component = framework_index(index, rgb);
      const AVComponentDescriptor& place = descriptor->comp[component];
      Line theirs(lines[index].size());
      av_read_image_line2(theirs.data(), planes.data(), strides.data(), descriptor, 0, 0, component,
                          theirs.size(), 0, sizeof(unsigned));
      Line ours = lines[index];
      // We keep a whole word where FFmpeg picks bits from it, and only the high half of a float has a colour.
      const bool whole_word = find_pixel_format(name)->layers[0].components[0].bits == 16;
      for (unsigned& sample : place.depth == 32 ? theirs : ours) {
        if (place.depth == 32) {
          sample >>= 16;
        } else if (whole_word) {
          sample = sample >> place.shift & ((1U << place.depth) - 1);
        }
      }
      EXPECT_EQ(ours, theirs) << name << ", component " << component;
    }
  }
  EXPECT_GT(compared, 500U);
}

/// The GStreamer formats whose layout FFmpeg 5.1 lacks, so that the test above does not reach them.
std::map<GstVideoFormat, const PixelFormat*> gstreamer_only_formats() {
  const std::map<std::string, std::string> renamed = {
      {"iyu1", "uyyvyy411"},       {"y212_le", "y212le"},      {"y212_be", "y212be"}, {"p012_le", "p012le"},
      {"p012_be", "p012be"},       {"r210", "x2rgb10be"},      {"y216_le", "y216le"}, {"y216_be", "y216be"},
      {"bgr10x2_le", "x2rgb10le"}, {"rgb10x2_le", "x2bgr10le"}};
  std::map<GstVideoFormat, const PixelFormat*> formats;
  guint count = 0;
  const GstVideoFormat* all = gst_video_formats_raw(&count);
  for (const GstVideoFormat each : std::span(all, count)) {
    std::string name = gst_video_format_to_string(each);
    std::transform(name.begin(), name.end(), name.begin(), g_ascii_tolower);
    const PixelFormat* format = find_pixel_format(renamed.contains(name) ? renamed.at(name) : name);
    if (format != nullptr) formats[each] = format;
  }
  return formats;
}

TEST(GstreamerLayouts, PlanesFitGstreamersOwn) {
  gst_init(nullptr, nullptr);
  for (const auto& [theirs, format] : gstreamer_only_formats()) {
    for (const int side : kOddSizes) {
      GstVideoInfo info;
      ASSERT_TRUE(gst_video_info_set_format(&info, theirs, side, side + 2));
      ASSERT_EQ(format->plane_count, GST_VIDEO_INFO_N_PLANES(&info)) << format->name;
      for (std::size_t plane = 0; plane < format->plane_count; ++plane) {
        SCOPED_TRACE(std::string(format->name) + " at " + std::to_string(side));
        const PlaneSize size = format->plane_size(plane, side, side + 2);
        const std::size_t stride = info.stride[plane];
        if (GST_VIDEO_FORMAT_INFO_IS_TILED(info.finfo)) {
          const std::size_t tiles = GST_VIDEO_TILE_X_TILES(stride) * GST_VIDEO_TILE_Y_TILES(stride);
          EXPECT_EQ(size.row_bytes * size.rows, tiles * GST_VIDEO_FORMAT_INFO_TILE_SIZE(info.finfo, plane));
        } else {
          EXPECT_LE(size.row_bytes, stride);
          EXPECT_LT(stride, size.row_bytes + 8);
          EXPECT_LE(info.offset[plane] + size.rows * stride, info.size);
        }
      }
    }
  }
}

TEST(GstreamerLayouts, ComponentsAreWhereGstreamerUnpacksThem) {
  gst_init(nullptr, nullptr);
  Bytes memory = noise(4 * kPlaneBytes);
  std::array<gpointer, 4> data{};
  std::array<const std::uint8_t*, 4> planes{};
  for (std::size_t plane = 0; plane < 4; ++plane) planes[plane] = &memory[plane * kPlaneBytes];
  for (std::size_t plane = 0; plane < 4; ++plane) data[plane] = &memory[plane * kPlaneBytes];
  const std::array<gint, 4> strides{};
  const auto formats = gstreamer_only_formats();
  EXPECT_GT(formats.size(), 40U);
  for (const auto& [theirs, format] : formats) {
    const GstVideoFormatInfo* info = gst_video_format_get_info(theirs);
    if (GST_VIDEO_FORMAT_INFO_IS_TILED(info)) continue;
    // Unpacking gives A, Y, U, V or A, R, G, B for each pixel, at the top of 8 or 16 bits.
    const unsigned unpacked_bits = gst_video_format_get_info(info->unpack_format)->bits;
    alignas(16) std::array<std::uint8_t, 8 * kWidth> pixels{};
    info->unpack_func(info, GST_VIDEO_PACK_FLAG_TRUNCATE_RANGE, pixels.data(), data.data(), strides.data(), 0,
                      0, kWidth);
    const std::vector<Line> lines = colour_lines(*format, planes);
    for (std::size_t index = 0; index < lines.size(); ++index) {
      const std::size_t component = framework_index(index, GST_VIDEO_FORMAT_INFO_IS_RGB(info));
      const unsigned depth = info->depth[component];
      const unsigned spare = format->layers[0].components[0].bits == 16 ? 16 - depth : 0;
      Line ours;
      Line expected;
      for (std::size_t at = 0; at < lines[index].size(); ++at) {
        const std::size_t slot = 4 * (at * kWidth / lines[index].size()) + (component + 1) % 4;
        const unsigned sample = unpacked_bits == 8 ? pixels[slot] : load<std::uint16_t>(&pixels[2 * slot]);
        expected.push_back(sample >> (unpacked_bits - depth));
        ours.push_back(lines[index][at] >> spare);
      }
      EXPECT_EQ(ours, expected) << format->name << ", component " << component;
    }
  }
}

}  // namespace
}  // namespace hutugo::test
