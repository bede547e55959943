// Makes other layouts of a clip with FFmpeg's descriptions of them, which owe nothing to Hutugo's.

#include <algorithm>
#include <cstring>
#include <stdexcept>

#include "clip.hpp"

extern "C" {
#include <libavutil/pixdesc.h>
}

namespace hutugo::bench {
namespace {

/// One component of a frame: Y, U, V or R, G, B, and then alpha.
struct Samples {
  int width;
  int height;
  int depth;
  std::vector<std::uint16_t> values = {};

  [[nodiscard]] unsigned at(int x, int y, int wanted_depth) const {
    const unsigned value = values[static_cast<std::size_t>(y) * width + x];
    // Deeper samples are stretched to the full range, as FFmpeg's scaler does it.
    return wanted_depth > depth ? value * ((1U << wanted_depth) - 1) / ((1U << depth) - 1)
                                : value >> (depth - wanted_depth);
  }
};

const AVPixFmtDescriptor& descriptor_of(const AVFrame& frame) {
  return *av_pix_fmt_desc_get(static_cast<AVPixelFormat>(frame.format));
}

Samples shape_of(const AVFrame& frame, int component) {
  const AVPixFmtDescriptor& format = descriptor_of(frame);
  const bool chroma = component == 1 || component == 2;
  return {AV_CEIL_RSHIFT(frame.width, chroma ? format.log2_chroma_w : 0),
          AV_CEIL_RSHIFT(frame.height, chroma ? format.log2_chroma_h : 0), format.comp[component].depth};
}

std::vector<Samples> components_of(const AVFrame& frame) {
  const std::uint8_t* planes[4] = {frame.data[0], frame.data[1], frame.data[2], frame.data[3]};
  std::vector<Samples> components;
  for (int component = 0; component < descriptor_of(frame).nb_components; ++component) {
    Samples samples = shape_of(frame, component);
    samples.values.resize(static_cast<std::size_t>(samples.width) * samples.height);
    for (int y = 0; y < samples.height; ++y) {
      av_read_image_line(&samples.values[static_cast<std::size_t>(y) * samples.width], planes, frame.linesize,
                         &descriptor_of(frame), 0, y, component, samples.width, 0);
    }
    components.push_back(std::move(samples));
  }
  return components;
}

/// A frame whose samples are sample(component, shape of the component, x, y).
template <class Sample>
Frame painted(AVPixelFormat format, int width, int height, Sample sample) {
  if (format == AV_PIX_FMT_NONE) throw std::runtime_error("FFmpeg has no such pixel format");
  Frame frame = new_frame(format, width, height);
  std::vector<std::uint16_t> row(width);
  for (int component = 0; component < descriptor_of(*frame).nb_components; ++component) {
    const Samples shape = shape_of(*frame, component);
    for (int y = 0; y < shape.height; ++y) {
      for (int x = 0; x < shape.width; ++x) row[x] = sample(component, shape, x, y);
      av_write_image_line(row.data(), frame->data, frame->linesize, &descriptor_of(*frame), 0, y, component,
                          shape.width);
    }
  }
  return frame;
}

Frame resampled(const std::vector<Samples>& source, AVPixelFormat format) {
  return painted(format, source[0].width, source[0].height,
                 [&](int component, const Samples& to, int x, int y) {
                   const Samples& from = source.at(component);
                   return from.at(x * from.width / to.width, y * from.height / to.height, to.depth);
                 });
}

/// Three 10-bit samples in each 32-bit word, in the order U Y V Y.
Frame as_v210(const std::vector<Samples>& source, std::size_t row_bytes) {
  const std::vector<Samples> planar = components_of(*resampled(source, AV_PIX_FMT_YUV422P10LE));
  Frame frame = new_frame(AV_PIX_FMT_GRAY8, static_cast<int>(row_bytes), planar[0].height);
  for (int y = 0; y < frame->height; ++y) {
    auto* words = reinterpret_cast<std::uint32_t*>(frame->data[0] + y * frame->linesize[0]);
    for (int index = 0; index < 2 * planar[0].width; ++index) {
      const unsigned value =
          index % 2 == 1 ? planar[0].at(index / 2, y, 10) : planar[1 + index % 4 / 2].at(index / 4, y, 10);
      words[index / 3] |= value << index % 3 * 10;
    }
  }
  return frame;
}

/// Grey floats from 0 to 1.
Frame as_floats(const Samples& grey) {
  Frame frame = new_frame(AV_PIX_FMT_GRAYF32LE, grey.width, grey.height);
  const auto white = static_cast<float>((1U << grey.depth) - 1);
  for (int y = 0; y < grey.height; ++y) {
    auto* row = reinterpret_cast<float*>(frame->data[0] + y * frame->linesize[0]);
    for (int x = 0; x < grey.width; ++x) row[x] = static_cast<float>(grey.at(x, y, grey.depth)) / white;
  }
  return frame;
}

/// What a sensor with red and green above green and blue would see.
unsigned mosaic_at(const std::vector<Samples>& source, int x, int y) {
  return source.at(x % 2 + y % 2).at(x, y, 8);
}

Frame in_format(const std::vector<Samples>& source, const Clip& clip, const std::string& name) {
  if (name == "v210") return as_v210(source, Planes(clip).row_bytes[0]);
  if (name == "grayf32le") return as_floats(source[0]);
  if (name == "bayer_rggb8") {
    return painted(AV_PIX_FMT_GRAY8, clip.width, clip.height,
                   [&](int, const Samples&, int x, int y) { return mosaic_at(source, x, y); });
  }
  if (name == "bayer_planes") {
    // Red, the first green, blue, and the second green in place of alpha.
    return painted(
        AV_PIX_FMT_GBRAP, clip.width, clip.height, [&](int component, const Samples&, int x, int y) {
          return mosaic_at(source, 2 * x + (component == 1 || component == 2 ? 1 : 0), 2 * y + component / 2);
        });
  }
  return resampled(source, av_get_pix_fmt(name.c_str()));
}

Clip empty_video(const std::string& pixel_format, int width, int height) {
  Clip clip;
  clip.kind = HUTUGO_VIDEO;
  clip.pixel_format = pixel_format;
  clip.width = width;
  clip.height = height;
  return clip;
}

}  // namespace

Clip repacked(const Clip& clip, const std::string& pixel_format) {
  Clip result = pixel_format == "bayer_planes" ? empty_video("gbrap", clip.width / 2, clip.height / 2)
                                               : empty_video(pixel_format, clip.width, clip.height);
  for (const Frame& frame : clip.frames) {
    result.frames.push_back(in_format(components_of(*frame), result, pixel_format));
  }
  result.size = result.frames.size() * Planes(result).frame_size();
  return result;
}

Clip tiled(const Clip& clip, int width, int height) {
  // Both sizes then have about as many bytes, so that the cache favours neither.
  constexpr std::size_t kBytes = 200'000'000;
  Clip result = empty_video(clip.pixel_format, width, height);
  const Planes from(clip);
  const Planes to(result);
  for (std::size_t index = 0; result.size + to.frame_size() <= kBytes || index < 2; ++index) {
    const AVFrame& tile = *clip.frames.at(index % clip.frames.size());
    Frame frame = new_frame(static_cast<AVPixelFormat>(tile.format), width, height);
    for (int plane = 0; plane < to.count; ++plane) {
      for (std::size_t y = 0; y < to.rows[plane]; ++y) {
        for (std::size_t x = 0; x < to.row_bytes[plane]; x += from.row_bytes[plane]) {
          std::memcpy(frame->data[plane] + y * frame->linesize[plane] + x,
                      tile.data[plane] + y % from.rows[plane] * tile.linesize[plane],
                      std::min(from.row_bytes[plane], to.row_bytes[plane] - x));
        }
      }
    }
    result.frames.push_back(std::move(frame));
    result.size += to.frame_size();
  }
  return result;
}

}  // namespace hutugo::bench
