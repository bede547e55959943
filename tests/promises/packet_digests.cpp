// Encodes real pictures and sound in many ways, and prints a line for each: its name, and the size and a
// digest of its packets. Every CPU must print the same. The inputs are made with integers alone, so that a
// difference can only be the encoder's.

#include <bit>
#include <cstdint>
#include <exception>
#include <iostream>
#include <string>
#include <vector>

#include "hutugo/hutugo.hpp"
#include "support/files.hpp"

namespace hutugo::test {
namespace {

struct Clip {
  std::string name;
  Info info;
  std::vector<Bytes> frames;
};

/// How a plane of a pixel format is filled from the photograph.
struct Pixels {
  const char* format;
  unsigned bits;
  /// Samples side by side in a row that belong to one pixel.
  std::size_t interleaved;
};
constexpr Pixels kPixels[] = {{"gray", 8, 1},         {"yuv420p", 8, 1},   {"yuyv422", 8, 2},
                              {"rgb24", 8, 3},        {"bgra", 8, 4},      {"bayer_rggb8", 8, 1},
                              {"yuv422p10le", 10, 1}, {"gray16le", 16, 1}, {"rgb48le", 16, 3},
                              {"gbrpf32le", 32, 1}};

/// Appends a sample that is given at 16 bits. At 32 bits it is a float, which holds it exactly.
void append(Bytes& bytes, std::int32_t sample, unsigned bits) {
  auto word = static_cast<std::uint32_t>(bits <= 16 ? sample >> (16 - bits) : sample * 256);
  if (bits == 32) word = std::bit_cast<std::uint32_t>(static_cast<float>(sample) / 65536);
  for (unsigned shift = 0; shift < bits; shift += 8)
    bytes.push_back(static_cast<std::uint8_t>(word >> shift));
}

/// The left half stands still and the right half pans, so that `gop` meets both.
Clip video(const Picture& photo, const Pixels& pixels) {
  // No vector's width divides these.
  constexpr std::uint32_t kWidth = 214;
  constexpr std::uint32_t kHeight = 138;
  constexpr std::size_t kFrames = 3;
  Clip clip{pixels.format, Info::video(pixels.format, kWidth, kHeight), std::vector<Bytes>(kFrames)};
  std::size_t row_bytes[HUTUGO_MAX_PLANES];
  std::size_t rows[HUTUGO_MAX_PLANES];
  const int planes = hutugo_pixel_format_planes(clip.info.pixel_format, kWidth, kHeight, row_bytes, rows);
  for (std::size_t frame = 0; frame < kFrames; ++frame) {
    for (int plane = 0; plane < planes; ++plane) {
      const std::size_t samples = row_bytes[plane] / ((pixels.bits + 7) / 8);
      for (std::size_t y = 0; y < rows[plane]; ++y) {
        for (std::size_t i = 0; i < samples; ++i) {
          const std::size_t x = i / pixels.interleaved + (i < samples / 2 ? 0 : frame);
          const std::size_t channel = (plane + i % pixels.interleaved) % photo.channels;
          append(clip.frames[frame], photo.at(100 + x, 150 + y, channel), pixels.bits);
        }
      }
    }
  }
  return clip;
}

/// Passes the high byte of each 16-bit sample through a curve, so that the encoder maps the values.
Clip with_few_values(Clip clip, const char* curve_name, unsigned (*curve)(unsigned)) {
  clip.name.append("-").append(curve_name);
  for (Bytes& frame : clip.frames) {
    for (std::size_t i = 0; i < frame.size(); i += 2) {
      const unsigned value = curve(frame[i + 1]);
      frame[i] = static_cast<std::uint8_t>(value);
      frame[i + 1] = static_cast<std::uint8_t>(value >> 8);
    }
  }
  return clip;
}

/// Each channel after the first adds an echo, so that channels can be predicted from each other.
Clip audio(const std::vector<std::int16_t>& speech, unsigned bits, std::uint32_t channels) {
  constexpr std::uint32_t kSamples = 7001;
  constexpr std::size_t kFirstWord = 40'000;
  const HutugoSampleType type = bits == 32 ? HUTUGO_SAMPLE_FLOAT : HUTUGO_SAMPLE_SIGNED;
  Clip clip{"audio-" + std::to_string(bits) + "x" + std::to_string(channels),
            Info::audio(type, bits / 8, 44'100, channels, kSamples), std::vector<Bytes>(2)};
  for (std::size_t i = 0; i < clip.frames.size() * kSamples; ++i) {
    for (std::size_t channel = 0; channel < channels; ++channel) {
      const int sample = (3 * speech.at(kFirstWord + i) + speech.at(kFirstWord + i - 37 * channel)) / 4;
      append(clip.frames[i / kSamples], sample, bits);
    }
  }
  return clip;
}

void print_digest(const Clip& clip, const Settings& settings) {
  Encoder encoder(static_cast<HutugoKind>(clip.info.kind), settings);
  std::size_t size = 0;
  std::uint64_t digest = 0xcbf29ce484222325U;  // This is FNV-1a.
  Bytes packet;
  for (const Bytes& frame : clip.frames) {
    encoder.encode(clip.info, frame, packet);
    size += packet.size();
    for (const std::uint8_t byte : packet) digest = (digest ^ byte) * 0x100000001b3U;
  }
  std::cout << clip.name;
  for (const auto& [option, value] : settings) std::cout << ' ' << option << '=' << value;
  std::cout << ": " << size << " bytes, " << digest << '\n';
}

void print_digests() {
  std::vector<Clip> clips;
  const Picture photo = media_picture("photo16.ppm");
  for (const Pixels& pixels : kPixels) clips.push_back(video(photo, pixels));
  const Clip grey = video(photo, {"gray16le", 16, 1});
  clips.push_back(with_few_values(grey, "stretched", [](unsigned byte) { return byte * 257; }));
  clips.push_back(with_few_values(grey, "squared", [](unsigned byte) { return byte * byte; }));
  clips.push_back(
      with_few_values(grey, "holes", [](unsigned byte) { return byte % 32 == 0 ? 0 : 9000 + byte; }));
  const std::vector<std::int16_t> speech = media_speech();
  for (const unsigned bits : {8, 16, 24, 32}) {
    for (const std::uint32_t channels : {1, 2, 6}) clips.push_back(audio(speech, bits, channels));
  }

  for (const Clip& clip : clips) {
    for (const char* coder : {"auto", "huffman", "tunstall", "golomb"}) {
      for (const char* effort : {"fast", "best"}) {
        print_digest(clip, {{"coder", coder}, {"effort", effort}});
        if (clip.info.kind == HUTUGO_VIDEO)
          print_digest(clip, {{"coder", coder}, {"effort", effort}, {"gop", "3"}});
      }
    }
  }
}

}  // namespace
}  // namespace hutugo::test

int main() try { hutugo::test::print_digests(); } catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
