#include "codecs/video_caps.hpp"

#include <algorithm>
#include <string_view>
#include <vector>

#include "codecs/notes.hpp"
#include "glue/media_types.hpp"

namespace hutugo::gst {
namespace {

struct Names {
  std::string_view gstreamer;
  std::string_view hutugo;
};

/// The formats whose names differ. Any other has GStreamer's name in lower case, perhaps without its
/// underscore. A name that ends in an underscore stands for a family, in which the depth and the byte order
/// follow.
constexpr Names kRenamed[] = {
    {"I420", "yuv420p"},
    {"Y42B", "yuv422p"},
    {"Y444", "yuv444p"},
    {"Y41B", "yuv411p"},
    {"YUV9", "yuv410p"},
    {"A420", "yuva420p"},
    {"A422", "yuva422p"},
    {"A444", "yuva444p"},
    {"GBR", "gbrp"},
    {"GBRA", "gbrap"},
    {"GRAY8", "gray"},
    {"YUY2", "yuyv422"},
    {"UYVY", "uyvy422"},
    {"YVYU", "yvyu422"},
    {"IYU1", "uyyvyy411"},
    {"RGB8P", "pal8"},
    {"RGB", "rgb24"},
    {"BGR", "bgr24"},
    {"RGBx", "rgb0"},
    {"BGRx", "bgr0"},
    {"xRGB", "0rgb"},
    {"xBGR", "0bgr"},
    {"RGB16", "rgb565le"},
    {"BGR16", "bgr565le"},
    {"RGB15", "rgb555le"},
    {"BGR15", "bgr555le"},
    {"r210", "x2rgb10be"},
    {"AYUV64", "ayuv64le"},
    {"Y210", "y210le"},
    {"P010_10LE", "p010le"},
    {"P010_10BE", "p010be"},
    {"I420_", "yuv420p"},
    {"I422_", "yuv422p"},
    {"Y444_", "yuv444p"},
    {"A420_", "yuva420p"},
    {"A422_", "yuva422p"},
    {"A444_", "yuva444p"},
    {"GBR_", "gbrp"},
    {"GBRA_", "gbrap"},
    {"GRAY10_LE16", "gray10le"},
    {"BGR10x2_LE", "x2rgb10le"},
    {"RGB10x2_LE", "x2bgr10le"},
};

struct Equivalent {
  std::string_view gstreamer;
  std::string_view hutugo;
  /// See opaque_bits().
  std::uint64_t alpha = 0;
};

constexpr std::uint64_t kTopTwoOf32 = 0xC000'0000'C000'0000;

/// FFmpeg's formats that GStreamer can show under another name, if it has none of their own.
constexpr Equivalent kEquivalents[] = {
    {"I420", "yuvj420p"},
    {"Y42B", "yuvj422p"},
    {"Y444", "yuvj444p"},
    {"Y41B", "yuvj411p"},
    {"BGR10A2_LE", "x2rgb10le", kTopTwoOf32},
    {"RGB10A2_LE", "x2bgr10le", kTopTwoOf32},
    {"Y410", "xv30le", kTopTwoOf32},
    {"Y412_LE", "xv36le", 0xFFF0'0000'0000'0000},
    {"Y412_BE", "xv36be", 0xF0FF'0000'0000'0000},
    {"Y416_LE", "xv48le", 0xFFFF'0000'0000'0000},
    {"Y416_BE", "xv48be", 0xFFFF'0000'0000'0000},
    {"VUYA", "vuyx", 0xFF00'0000'FF00'0000},
};

/// In the order of H.273's chroma sample location types, which HutugoInfo counts from 1.
constexpr std::string_view kChromaSites[] = {"mpeg2", "jpeg", "cosited", "v-cosited"};
constexpr std::string_view kMosaicPrefix = "bayer_";
constexpr std::uint32_t kChromaticityUnit = 50'000;
constexpr std::uint32_t kLuminanceUnit = 10'000;

/// 0 if the core does not have it.
std::uint32_t pixel_format_of(std::string_view gstreamer) {
  std::string name(gstreamer);
  for (const Names& row : kRenamed) {
    if (row.gstreamer.ends_with('_') ? gstreamer.starts_with(row.gstreamer) : gstreamer == row.gstreamer) {
      name.replace(0, row.gstreamer.size(), row.hutugo);
    }
  }
  std::transform(name.begin(), name.end(), name.begin(), g_ascii_tolower);
  if (const std::uint32_t format = hutugo_pixel_format_from_name(name.c_str())) return format;
  std::erase(name, '_');
  return hutugo_pixel_format_from_name(name.c_str());
}

std::vector<GstVideoFormat> raw_formats() {
  guint count = 0;
  const GstVideoFormat* all = gst_video_formats_raw(&count);
  std::vector<GstVideoFormat> formats(all, all + count);
  std::erase_if(formats, [](GstVideoFormat format) {
    return pixel_format_of(gst_video_format_to_string(format)) == 0;
  });
  return formats;
}

/// "bayer_bggr8" is "bggr", and "bayer_bggr16le" is "bggr16le". Empty if it is no mosaic.
std::string mosaic_name(std::string_view name) {
  if (!name.starts_with(kMosaicPrefix)) return {};
  name.remove_prefix(kMosaicPrefix.size());
  if (name.ends_with('8')) name.remove_suffix(1);
  return std::string(name);
}

std::string gstreamer_name(std::uint32_t pixel_format) {
  const std::string_view name = hutugo_pixel_format_name(pixel_format);
  if (name.starts_with(kMosaicPrefix)) return mosaic_name(name);
  for (const GstVideoFormat format : raw_formats()) {
    const char* candidate = gst_video_format_to_string(format);
    if (pixel_format_of(candidate) == pixel_format) return candidate;
  }
  for (const Equivalent& row : kEquivalents) {
    if (row.hutugo == name && gst_video_format_from_string(row.gstreamer.data()) != GST_VIDEO_FORMAT_UNKNOWN)
      return std::string(row.gstreamer);
  }
  throw Failure(GST_STREAM_ERROR_FORMAT, "GStreamer has no pixel format with the layout of " +
                                             std::string(name) + ": decode this stream with hutugo-ffmpeg");
}

std::string_view text_field(const GstStructure* fields, const char* name) {
  const char* text = gst_structure_get_string(fields, name);
  return text != nullptr ? text : "";
}

HutugoRational fraction_field(const GstStructure* fields, const char* name) {
  int num = 0;
  int den = 0;
  if (!gst_structure_get_fraction(fields, name, &num, &den) || num < 0) return {};
  return {static_cast<std::uint32_t>(num), static_cast<std::uint32_t>(den)};
}

std::uint32_t field_order_of(const GstVideoInfo& video) {
  if (video.interlace_mode == GST_VIDEO_INTERLACE_MODE_PROGRESSIVE) return HUTUGO_FIELDS_PROGRESSIVE;
  const GstVideoFieldOrder order = GST_VIDEO_INFO_FIELD_ORDER(&video);
  if (video.interlace_mode != GST_VIDEO_INTERLACE_MODE_INTERLEAVED ||
      order == GST_VIDEO_FIELD_ORDER_UNKNOWN) {
    return HUTUGO_FIELDS_UNKNOWN;
  }
  return order == GST_VIDEO_FIELD_ORDER_TOP_FIELD_FIRST ? HUTUGO_FIELDS_TOP_FIRST
                                                        : HUTUGO_FIELDS_BOTTOM_FIRST;
}

void describe_colour(const GstStructure* fields, HutugoInfo& info) {
  GstVideoColorimetry colour{};
  const char* colorimetry = gst_structure_get_string(fields, "colorimetry");
  if (colorimetry != nullptr && gst_video_colorimetry_from_string(&colour, colorimetry)) {
    info.has |= HUTUGO_HAS_COLOUR;
    info.primaries = gst_video_color_primaries_to_iso(colour.primaries);
    info.transfer = gst_video_transfer_function_to_iso(colour.transfer);
    info.matrix = gst_video_color_matrix_to_iso(colour.matrix);
    if (colour.range == GST_VIDEO_COLOR_RANGE_0_255) info.range = HUTUGO_RANGE_FULL;
    if (colour.range == GST_VIDEO_COLOR_RANGE_16_235) info.range = HUTUGO_RANGE_LIMITED;
  }
  std::string_view site = text_field(fields, "chroma-site");
  if (site == "dv") site = "cosited";
  const auto* row = std::find(std::begin(kChromaSites), std::end(kChromaSites), site);
  if (row != std::end(kChromaSites)) info.chroma_siting = row - std::begin(kChromaSites) + 1;
}

void restore_colour(const HutugoInfo& info, GstVideoFormat format, GstCaps* caps) {
  GstVideoColorimetry colour{};
  if ((info.has & HUTUGO_HAS_COLOUR) != 0) {
    colour.primaries = gst_video_color_primaries_from_iso(info.primaries);
    colour.transfer = gst_video_transfer_function_from_iso(info.transfer);
    colour.matrix = gst_video_color_matrix_from_iso(info.matrix);
  }
  if (info.range == HUTUGO_RANGE_LIMITED) colour.range = GST_VIDEO_COLOR_RANGE_16_235;
  if (info.range == HUTUGO_RANGE_FULL ||
      g_str_has_prefix(hutugo_pixel_format_name(info.pixel_format), "yuvj")) {
    colour.range = GST_VIDEO_COLOR_RANGE_0_255;
  }
  const GstVideoColorimetry unknown{};
  if (!gst_video_colorimetry_is_equal(&colour, &unknown)) {
    // GStreamer ignores a whole colorimetry, range and all, whose matrix is unknown.
    GstVideoInfo usual;
    if (colour.matrix == GST_VIDEO_COLOR_MATRIX_UNKNOWN && format != GST_VIDEO_FORMAT_UNKNOWN &&
        gst_video_info_set_format(&usual, format, info.width, info.height)) {
      colour.matrix = usual.colorimetry.matrix;
    }
    gst_caps_set_simple(caps, "colorimetry", G_TYPE_STRING,
                        Text(gst_video_colorimetry_to_string(&colour)).get(), nullptr);
  }
  if (info.chroma_siting >= 1 && info.chroma_siting <= std::size(kChromaSites)) {
    gst_caps_set_simple(caps, "chroma-site", G_TYPE_STRING, kChromaSites[info.chroma_siting - 1].data(),
                        nullptr);
  }
}

std::array<GstVideoMasteringDisplayInfoCoordinates*, 4> points_of(GstVideoMasteringDisplayInfo& display) {
  return {&display.display_primaries[0], &display.display_primaries[1], &display.display_primaries[2],
          &display.white_point};
}

void describe_light(const GstCaps* caps, HutugoInfo& info) {
  GstVideoMasteringDisplayInfo display;
  if (gst_video_mastering_display_info_from_caps(&display, caps)) {
    info.has |= HUTUGO_HAS_MASTERING;
    for (std::size_t i = 0; const auto* point : points_of(display)) {
      info.mastering_xy[i][0] = {point->x, kChromaticityUnit};
      info.mastering_xy[i++][1] = {point->y, kChromaticityUnit};
    }
    info.mastering_luminance[0] = {display.min_display_mastering_luminance, kLuminanceUnit};
    info.mastering_luminance[1] = {display.max_display_mastering_luminance, kLuminanceUnit};
  }
  GstVideoContentLightLevel level;
  if (gst_video_content_light_level_from_caps(&level, caps)) {
    info.has |= HUTUGO_HAS_LIGHT_LEVEL;
    info.max_content_light = level.max_content_light_level;
    info.max_average_light = level.max_frame_average_light_level;
  }
}

void restore_light(const HutugoInfo& info, GstCaps* caps) {
  const auto in_units = [](HutugoRational value, std::uint32_t unit) {
    return value.den == 0 ? 0 : gst_util_uint64_scale_round(value.num, unit, value.den);
  };
  if ((info.has & HUTUGO_HAS_MASTERING) != 0) {
    GstVideoMasteringDisplayInfo display;
    gst_video_mastering_display_info_init(&display);
    for (std::size_t i = 0; auto* point : points_of(display)) {
      point->x = in_units(info.mastering_xy[i][0], kChromaticityUnit);
      point->y = in_units(info.mastering_xy[i++][1], kChromaticityUnit);
    }
    display.min_display_mastering_luminance = in_units(info.mastering_luminance[0], kLuminanceUnit);
    display.max_display_mastering_luminance = in_units(info.mastering_luminance[1], kLuminanceUnit);
    gst_video_mastering_display_info_add_to_caps(&display, caps);
  }
  if ((info.has & HUTUGO_HAS_LIGHT_LEVEL) != 0) {
    GstVideoContentLightLevel level;
    gst_video_content_light_level_init(&level);
    level.max_content_light_level = info.max_content_light;
    level.max_frame_average_light_level = info.max_average_light;
    gst_video_content_light_level_add_to_caps(&level, caps);
  }
}

/// What the packet's header alone gives.
Caps caps_without_note(const HutugoInfo& info) {
  const std::string name = gstreamer_name(info.pixel_format);
  const GstVideoFormat format = gst_video_format_from_string(name.c_str());
  Caps caps = stream_caps(info);
  GstStructure* fields = gst_caps_get_structure(caps.get(), 0);
  gst_structure_set_name(fields, format == GST_VIDEO_FORMAT_UNKNOWN ? "video/x-bayer" : "video/x-raw");
  gst_structure_remove_field(fields, "parsed");
  gst_structure_set(fields, "format", G_TYPE_STRING, name.c_str(), nullptr);
  if (is_fraction(info.pixel_aspect) && info.pixel_aspect.num != 0) {
    gst_structure_set(fields, "pixel-aspect-ratio", GST_TYPE_FRACTION, info.pixel_aspect.num,
                      info.pixel_aspect.den, nullptr);
  }
  if (info.field_order != HUTUGO_FIELDS_UNKNOWN) {
    const bool progressive = info.field_order == HUTUGO_FIELDS_PROGRESSIVE;
    gst_structure_set(fields, "interlace-mode", G_TYPE_STRING, progressive ? "progressive" : "interleaved",
                      nullptr);
  }
  if (info.field_order == HUTUGO_FIELDS_TOP_FIRST || info.field_order == HUTUGO_FIELDS_BOTTOM_FIRST) {
    const bool top = info.field_order == HUTUGO_FIELDS_TOP_FIRST;
    gst_structure_set(fields, "field-order", G_TYPE_STRING, top ? "top-field-first" : "bottom-field-first",
                      nullptr);
  }
  restore_colour(info, format, caps.get());
  restore_light(info, caps.get());
  return caps;
}

}  // namespace

Caps raw_video_caps() {
  const std::vector<GstVideoFormat> formats = raw_formats();
  Caps caps(gst_video_make_raw_caps(formats.data(), formats.size()));
  GstCaps* fields = gst_video_make_raw_caps_with_features(
      formats.data(), formats.size(), gst_caps_features_new(GST_CAPS_FEATURE_FORMAT_INTERLACED, nullptr));
  gst_caps_set_simple(fields, "interlace-mode", G_TYPE_STRING, "alternate", nullptr);
  gst_caps_append(caps.get(), fields);

  std::string mosaics;
  for (std::size_t index = 0; hutugo_pixel_format_at(index) != 0; ++index) {
    const std::string name = mosaic_name(hutugo_pixel_format_name(hutugo_pixel_format_at(index)));
    if (!name.empty()) mosaics += (mosaics.empty() ? "" : ", ") + name;
  }
  gst_caps_append(caps.get(), parse_caps("video/x-bayer, format=(string){" + mosaics +
                                         "}, width=" GST_VIDEO_SIZE_RANGE ", height=" GST_VIDEO_SIZE_RANGE
                                         ", framerate=" GST_VIDEO_FPS_RANGE)
                                  .release());
  return caps;
}

VideoLayout::VideoLayout(const GstCaps* caps) {
  const Caps raw(gst_caps_copy(caps));
  GstStructure* fields = gst_caps_get_structure(raw.get(), 0);
  const std::string name(text_field(fields, "format"));
  mosaic = gst_structure_has_name(fields, "video/x-bayer") != FALSE;
  const bool wide = name.size() > std::string_view("bggr").size();
  if (mosaic) {
    pixel_format =
        hutugo_pixel_format_from_name((std::string(kMosaicPrefix) + name + (wide ? "" : "8")).c_str());
    gst_structure_set_name(fields, "video/x-raw");
    gst_structure_set(fields, "format", G_TYPE_STRING, wide ? "GRAY16_LE" : "GRAY8", nullptr);
  } else {
    pixel_format = pixel_format_of(name);
  }
  if (pixel_format == 0 || !gst_video_info_from_caps(&video, raw.get())) {
    throw Failure(GST_STREAM_ERROR_FORMAT,
                  "these are not the caps of raw video that Hutugo has: " + to_string(caps));
  }
  width = video.width;
  height = GST_VIDEO_INFO_FIELD_HEIGHT(&video);
  const int count = hutugo_pixel_format_planes(pixel_format, width, height, row_bytes.data(), rows.data());
  if (count < 0) throw Failure(GST_STREAM_ERROR_FORMAT, hutugo_last_error());
  planes = count;
  if (mosaic && wide) {
    // GStreamer rounds a mosaic's rows up to four samples, and those of grey to four bytes.
    video.stride[0] = 2 * GST_ROUND_UP_4(video.width);
    video.size = std::size_t{height} * video.stride[0];
  }
}

VideoDescription describe_video(const GstCaps* caps, const VideoLayout& layout) {
  const GstStructure* fields = gst_caps_get_structure(caps, 0);
  Info info;
  info.kind = HUTUGO_VIDEO;
  info.pixel_format = layout.pixel_format;
  info.width = layout.width;
  info.height = layout.height;
  info.field_order = field_order_of(layout.video);
  info.frame_rate = fraction_field(fields, "framerate");
  info.pixel_aspect = fraction_field(fields, "pixel-aspect-ratio");
  describe_colour(fields, info);
  describe_light(caps, info);
  return {info, caps_beyond(caps, caps_without_note(info).get())};
}

Caps video_caps_of(const HutugoInfo& info) {
  Caps caps = caps_without_note(info);
  const Caps extra = read_caps_note(caps_note(info));
  if (!extra) return caps;
  const VideoLayout plain(caps.get());
  if (gst_structure_has_field(gst_caps_get_structure(extra.get(), 0), "interlace-mode")) {
    // The header has the order of this frame alone.
    gst_structure_remove_field(gst_caps_get_structure(caps.get(), 0), "field-order");
  }
  overlay(caps.get(), extra.get());
  const VideoLayout noted(caps.get());
  if (noted.row_bytes != plain.row_bytes || noted.rows != plain.rows) {
    throw Failure(GST_STREAM_ERROR_DECODE, "a packet's caps do not fit its frame: " + to_string(caps.get()));
  }
  return caps;
}

std::uint64_t opaque_bits(std::uint32_t pixel_format) {
  for (const Equivalent& row : kEquivalents) {
    if (row.hutugo == hutugo_pixel_format_name(pixel_format) && row.gstreamer == gstreamer_name(pixel_format))
      return row.alpha;
  }
  return 0;
}

std::uint32_t field_flags(std::uint32_t field_order) {
  if (field_order == HUTUGO_FIELDS_UNKNOWN || field_order == HUTUGO_FIELDS_PROGRESSIVE) return 0;
  return GST_VIDEO_BUFFER_FLAG_INTERLACED |
         (field_order == HUTUGO_FIELDS_TOP_FIRST ? GST_VIDEO_BUFFER_FLAG_TFF : 0);
}

}  // namespace hutugo::gst
