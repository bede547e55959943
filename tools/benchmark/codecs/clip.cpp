#include "clip.hpp"

#include <cstring>
#include <filesystem>
#include <fstream>
#include <stdexcept>

extern "C" {
#include <libavformat/avformat.h>
#include <libavutil/imgutils.h>
#include <libavutil/pixdesc.h>
}

namespace hutugo::bench {
namespace {

Frame frame_from(const AVCodecParameters& stream, const AVPacket& packet) {
  const auto format = static_cast<AVPixelFormat>(stream.format);
  std::uint8_t* planes[4];
  int strides[4];
  if (av_image_fill_arrays(planes, strides, packet.data, format, stream.width, stream.height, 1) !=
      packet.size) {
    throw std::runtime_error("a frame has the wrong size");
  }
  Frame frame = new_frame(format, stream.width, stream.height);
  const std::uint8_t* source[4] = {planes[0], planes[1], planes[2], planes[3]};
  av_image_copy(frame->data, frame->linesize, source, strides, format, stream.width, stream.height);
  return frame;
}

Clip clip_like(const AVCodecParameters& stream) {
  Clip clip;
  if (stream.codec_id == AV_CODEC_ID_RAWVIDEO && stream.format != AV_PIX_FMT_NONE) {
    clip.kind = HUTUGO_VIDEO;
    clip.pixel_format = av_get_pix_fmt_name(static_cast<AVPixelFormat>(stream.format));
    clip.width = stream.width;
    clip.height = stream.height;
  } else if (stream.codec_id == AV_CODEC_ID_PCM_S16LE || stream.codec_id == AV_CODEC_ID_PCM_S24LE) {
    clip.kind = HUTUGO_AUDIO;
    clip.sample_rate = stream.sample_rate;
    clip.channels = stream.ch_layout.nb_channels;
    clip.sample_bits = av_get_bits_per_sample(stream.codec_id);
  } else {
    throw std::runtime_error(std::string("it holds ") + avcodec_get_name(stream.codec_id) +
                             ", not rawvideo, pcm_s16le or pcm_s24le");
  }
  return clip;
}

Clip load_media(const std::string& path, std::size_t most_frames) {
  AVFormatContext* opened = nullptr;
  checked(avformat_open_input(&opened, path.c_str(), nullptr, nullptr), "open the clip");
  const std::unique_ptr<AVFormatContext, FreeByAddress<avformat_close_input>> file(opened);
  checked(avformat_find_stream_info(opened, nullptr), "read the clip");
  if (file->nb_streams != 1) throw std::runtime_error("a clip must have one stream");
  const AVCodecParameters& stream = *file->streams[0]->codecpar;
  Clip clip = clip_like(stream);
  const Packet packet(av_packet_alloc());
  while (clip.frames.size() < most_frames && av_read_frame(opened, packet.get()) >= 0) {
    if (clip.kind == HUTUGO_VIDEO) {
      clip.frames.push_back(frame_from(stream, *packet));
    } else {
      clip.bytes.insert(clip.bytes.end(), packet->data, packet->data + packet->size);
    }
    clip.size += packet->size;
    av_packet_unref(packet.get());
  }
  return clip;
}

Clip load_bytes(const std::string& path) {
  Clip clip;
  clip.size = std::filesystem::file_size(path);
  clip.bytes.resize(clip.size);
  std::ifstream file(path, std::ios::binary);
  if (!file.read(reinterpret_cast<char*>(clip.bytes.data()), static_cast<std::streamsize>(clip.size))) {
    throw std::runtime_error("cannot read the clip");
  }
  return clip;
}

}  // namespace

int checked(int result, const char* action) {
  if (result >= 0) return result;
  char reason[AV_ERROR_MAX_STRING_SIZE];
  throw std::runtime_error(std::string("cannot ") + action + ": " +
                           av_make_error_string(reason, sizeof reason, result));
}

Frame new_frame(AVPixelFormat format, int width, int height) {
  Frame frame(av_frame_alloc());
  frame->format = format;
  frame->width = width;
  frame->height = height;
  checked(av_frame_get_buffer(frame.get(), 64), "allocate a frame");
  std::memset(frame->buf[0]->data, 0, frame->buf[0]->size);
  return frame;
}

Clip load_clip(const std::string& path, std::size_t most_frames) {
  Clip clip =
      path.ends_with(".nut") || path.ends_with(".wav") ? load_media(path, most_frames) : load_bytes(path);
  if (clip.size == 0) throw std::runtime_error("the clip is empty");
  return clip;
}

std::vector<std::int32_t> Clip::samples() const {
  const std::size_t step = sample_bits / 8;
  std::vector<std::int32_t> values(bytes.size() / step);
  for (std::size_t index = 0; index < values.size(); ++index) {
    std::uint32_t value = 0;
    std::memcpy(&value, &bytes[index * step], step);
    values[index] = static_cast<std::int32_t>(value << (32 - sample_bits)) >> (32 - sample_bits);
  }
  return values;
}

void Clip::check_frame(std::size_t index, const std::uint8_t* const* planes, const int* strides) const {
  const Planes shape(*this);
  const AVFrame& original = *frames.at(index);
  for (int plane = 0; plane < shape.count; ++plane) {
    for (std::size_t row = 0; row < shape.rows[plane]; ++row) {
      if (std::memcmp(planes[plane] + row * strides[plane],
                      original.data[plane] + row * original.linesize[plane], shape.row_bytes[plane]) != 0) {
        throw std::runtime_error("frame " + std::to_string(index) + " is not exact");
      }
    }
  }
}

Planes::Planes(const Clip& clip)
    : count(hutugo_pixel_format_planes(hutugo_pixel_format_from_name(clip.pixel_format.c_str()), clip.width,
                                       clip.height, row_bytes, rows)) {
  if (count < 0) throw std::runtime_error(clip.pixel_format + ": " + hutugo_last_error());
}

std::size_t Planes::frame_size() const {
  std::size_t size = 0;
  for (int plane = 0; plane < count; ++plane) size += row_bytes[plane] * rows[plane];
  return size;
}

}  // namespace hutugo::bench
