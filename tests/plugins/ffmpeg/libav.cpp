#include "plugins/ffmpeg/libav.hpp"

extern "C" {
#include <libavutil/imgutils.h>
#include <libavutil/opt.h>
}

#include <algorithm>
#include <array>
#include <cstdarg>
#include <cstdio>
#include <span>
#include <utility>
#include <vector>

namespace hutugo::test {
namespace {

std::string logged;

void keep_log(void* /*source*/, int level, const char* format, va_list arguments) {
  if (level > AV_LOG_WARNING) return;
  std::array<char, 1024> line{};
  std::vsnprintf(line.data(), line.size(), format, arguments);
  logged += line.data();
}

[[maybe_unused]] const bool kLogIsKept = (av_log_set_callback(keep_log), true);

std::vector<std::span<std::uint8_t>> runs_of(const AVFrame& frame) {
  std::vector<std::span<std::uint8_t>> runs;
  if (frame.nb_samples > 0) {
    const auto format = static_cast<AVSampleFormat>(frame.format);
    const int channels = frame.ch_layout.nb_channels;
    const int planes = av_sample_fmt_is_planar(format) ? channels : 1;
    const std::size_t size =
        std::size_t{1} * av_get_bytes_per_sample(format) * frame.nb_samples * channels / planes;
    for (int plane = 0; plane < planes; ++plane) runs.emplace_back(frame.extended_data[plane], size);
    return runs;
  }
  const auto format = static_cast<AVPixelFormat>(frame.format);
  std::array<int, 4> widths{};
  check(av_image_fill_linesizes(widths.data(), format, frame.width));
  const std::array<std::ptrdiff_t, 4> strides{widths[0], widths[1], widths[2], widths[3]};
  std::array<std::size_t, 4> sizes{};
  check(av_image_fill_plane_sizes(sizes.data(), format, frame.height, strides.data()));
  for (std::size_t plane = 0; plane < 4 && sizes[plane] > 0; ++plane) {
    const std::size_t row = widths[plane] > 0 ? widths[plane] : sizes[plane];  // A palette has no rows.
    for (std::size_t y = 0; y < sizes[plane] / row; ++y) {
      runs.emplace_back(frame.data[plane] + static_cast<std::ptrdiff_t>(y) * frame.linesize[plane], row);
    }
  }
  return runs;
}

Codec opened(Codec codec, const std::string& options) {
  check(av_set_options_string(codec.get(), options.c_str(), "=", ":"));
  check(avcodec_open2(codec.get(), nullptr, nullptr));
  return codec;
}

}  // namespace

std::string take_log() { return std::exchange(logged, ""); }

int check(int result) {
  if (result < 0) throw LibavError(take_log() + "(error " + std::to_string(result) + ")");
  return result;
}

Frame picture(AVPixelFormat format, int width, int height, int shift) {
  static const Picture photo = media_picture("photo.pgm");
  Frame frame(av_frame_alloc());
  frame->format = format;
  frame->width = width;
  frame->height = height;
  check(av_frame_get_buffer(frame.get(), 0));
  std::size_t y = 400;
  for (const std::span<std::uint8_t> row : runs_of(*frame)) {
    for (std::size_t x = 0; x < row.size(); ++x)
      row[x] = photo.at((600 + shift + x) % photo.width, y % photo.height);
    ++y;
  }
  return frame;
}

Frame sound(AVSampleFormat format, const std::string& layout, int samples) {
  Frame frame(av_frame_alloc());
  frame->format = format;
  frame->sample_rate = 48000;
  frame->nb_samples = samples;
  check(av_channel_layout_from_string(&frame->ch_layout, layout.c_str()));
  check(av_frame_get_buffer(frame.get(), 0));
  std::uint64_t seed = 0;
  for (const std::span<std::uint8_t> run : runs_of(*frame))
    std::ranges::copy(noise(run.size(), ++seed), run.begin());
  return frame;
}

Bytes content(const AVFrame& frame) {
  Bytes bytes;
  for (const std::span<std::uint8_t> run : runs_of(frame)) bytes.insert(bytes.end(), run.begin(), run.end());
  return bytes;
}

Codec encoder_for(const AVFrame& like, const std::string& options) {
  const bool audio = like.nb_samples > 0;
  Codec codec(avcodec_alloc_context3(avcodec_find_encoder_by_name(audio ? "hutugo_audio" : "hutugo")));
  if (audio) {
    codec->sample_fmt = static_cast<AVSampleFormat>(like.format);
    codec->sample_rate = like.sample_rate;
    codec->time_base = {1, like.sample_rate};
    check(av_channel_layout_copy(&codec->ch_layout, &like.ch_layout));
  } else {
    codec->pix_fmt = static_cast<AVPixelFormat>(like.format);
    codec->width = like.width;
    codec->height = like.height;
    codec->time_base = {1001, 30000};
    codec->framerate = {30000, 1001};
  }
  return opened(std::move(codec), options);
}

Codec decoder_named(const std::string& name, const std::string& options) {
  return opened(Codec(avcodec_alloc_context3(avcodec_find_decoder_by_name(name.c_str()))), options);
}

Packet encode(const Codec& encoder, const AVFrame& frame) {
  Packet packet(av_packet_alloc());
  check(avcodec_send_frame(encoder.get(), &frame));
  check(avcodec_receive_packet(encoder.get(), packet.get()));
  return packet;
}

Frame decode(const Codec& decoder, const AVPacket& packet) {
  Frame frame(av_frame_alloc());
  check(avcodec_send_packet(decoder.get(), &packet));
  check(avcodec_receive_frame(decoder.get(), frame.get()));
  return frame;
}

Frame round_trip(const AVFrame& frame, const std::string& options) {
  const Codec encoder = encoder_for(frame, options);
  return decode(decoder_named(encoder->codec->name), *encode(encoder, frame));
}

Input open_input(const std::string& path) {
  AVFormatContext* input = nullptr;
  check(avformat_open_input(&input, path.c_str(), nullptr, nullptr));
  return Input(input);
}

Packet next_packet(const Input& input) {
  Packet packet(av_packet_alloc());
  const int result = av_read_frame(input.get(), packet.get());
  if (result == AVERROR_EOF) return nullptr;
  check(result);
  return packet;
}

std::vector<Frame> play(const std::string& path) {
  const Input input = open_input(path);
  const Codec decoder = decoder_named(avcodec_get_name(input->streams[0]->codecpar->codec_id));
  std::vector<Frame> frames;
  while (const Packet packet = next_packet(input)) {
    if (packet->stream_index != 0) continue;
    check(avcodec_send_packet(decoder.get(), packet.get()));
    for (;;) {
      Frame frame(av_frame_alloc());
      const int result = avcodec_receive_frame(decoder.get(), frame.get());
      if (result == AVERROR(EAGAIN)) break;
      check(result);
      frames.push_back(std::move(frame));
    }
  }
  return frames;
}

}  // namespace hutugo::test
