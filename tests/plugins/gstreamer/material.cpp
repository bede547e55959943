#include "plugins/gstreamer/material.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <random>

namespace hutugo::test {
namespace {

/// Above 0, and at most 1. The standard's distributions differ between libraries.
double uniform(std::mt19937_64& random) {
  return std::ldexp(static_cast<double>((random() >> 11U) + 1), -53);
}

}  // namespace

std::vector<std::string> coders_of(const char* factory) {
  const Harness harness(factory);
  const GParamSpec* property =
      g_object_class_find_property(G_OBJECT_GET_CLASS(harness.find(factory)), "coder");
  const GEnumClass* choices = G_PARAM_SPEC_ENUM(property)->enum_class;
  std::vector<std::string> names;
  for (const GEnumValue& value : std::span(choices->values, choices->n_values))
    names.emplace_back(value.value_nick);
  return names;
}

std::string video_caps(const std::string& format, int width, int height, const std::string& more) {
  return "video/x-raw, format=" + format + ", width=" + std::to_string(width) +
         ", height=" + std::to_string(height) + ", framerate=25/1" + more;
}

Samples at_frame_rate(Samples frames, GstClockTime start) {
  for (Sample& frame : frames) {
    frame.pts = std::exchange(start, start + kFrameTime);
    frame.duration = kFrameTime;
  }
  return frames;
}

Samples photo_pan(int width, int height, int count, int step) {
  constexpr int kWidth = 2268;
  constexpr int kHeight = 1512;
  static const Bytes file = read_file(media_path("photo.y4m"));
  Samples frames;
  for (int n = 0; n < count; ++n) {
    Bytes& frame = frames.emplace_back(Sample{video_caps("I420", width, height)}).bytes;
    const std::uint8_t* plane = file.data() + file.size() - kWidth * kHeight * 3 / 2;
    const int left = ((kWidth - width) / 8 * 2 + n * step) % (kWidth - width);
    const int top = (kHeight - height) / 4 * 2;
    for (const int scale : {1, 2, 2}) {
      for (int y = top / scale; y < (top + height) / scale; ++y) {
        const std::uint8_t* row = plane + (y * kWidth + left) / scale;
        frame.insert(frame.end(), row, row + width / scale);
      }
      plane += kWidth * kHeight / (scale * scale);
    }
  }
  return at_frame_rate(frames);
}

Samples speech(GstClockTime length, GstClockTime start) {
  constexpr GstClockTime kBufferTime = 10 * GST_MSECOND;
  constexpr std::size_t kBufferSamples = kSampleRate / 100;
  static const std::vector<std::int16_t> voice = media_speech();
  Samples buffers;
  for (std::size_t at = kSampleRate / 2; buffers.size() < length / kBufferTime;) {
    Bytes bytes;
    for (std::size_t i = 0; i < kBufferSamples; ++i, ++at) {
      for (const std::int16_t value : {voice[at % voice.size()], voice[(at + 9) % voice.size()]}) {
        bytes.push_back(value);
        bytes.push_back(value >> 8);
      }
    }
    buffers.push_back({"audio/x-raw, format=S16LE, layout=interleaved, rate=48000, channels=2", bytes,
                       start + buffers.size() * kBufferTime, kBufferTime});
  }
  return buffers;
}

Samples prose(std::size_t size) {
  const Bytes text = read_file(media_path("english.txt"));
  Samples buffers;
  for (std::size_t at = 0; at < text.size(); at += size) {
    buffers.push_back({"", Bytes(text.data() + at, text.data() + std::min(text.size(), at + size))});
  }
  return buffers;
}

Bytes drift(std::size_t size, std::uint64_t seed) {
  Bytes bytes = noise(size, seed);
  for (std::size_t i = 0; i < size; ++i) bytes[i] = i / 512 + bytes[i] % 4;
  return bytes;
}

Samples packets_of(const Info& format, const Samples& packed, const Settings& settings) {
  Encoder encoder(static_cast<HutugoKind>(format.kind), settings);
  Samples packets;
  for (const Sample& raw : packed) {
    packets.push_back({format.kind == HUTUGO_VIDEO ? "video/x-hutugo" : "audio/x-hutugo", {}, raw.pts});
    encoder.encode(format, raw.bytes, packets.back().bytes);
  }
  return packets;
}

Bytes with_bit_errors(Bytes bytes, double rate, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  const auto gap = [&] { return static_cast<std::size_t>(std::log(uniform(random)) / std::log1p(-rate)); };
  for (std::size_t bit = gap(); bit < 8 * bytes.size(); bit += 1 + gap()) bytes[bit / 8] ^= 1U << bit % 8;
  return bytes;
}

Bytes with_bursts(Bytes bytes, double rate, std::uint64_t seed) {
  constexpr std::size_t kBlock = 1316;
  std::mt19937_64 random(seed);
  for (std::size_t at = 0; at < bytes.size(); at += kBlock) {
    if (uniform(random) <= rate) std::memset(&bytes[at], 0, std::min(kBlock, bytes.size() - at));
  }
  return bytes;
}

}  // namespace hutugo::test
