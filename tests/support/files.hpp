#pragma once

// Files and real media for tests. Each function throws, and so fails the test, if it cannot do its job.

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace hutugo::test {

using Bytes = std::vector<std::uint8_t>;

Bytes read_file(const std::string& path);
std::string read_text(const std::string& path);
void write_file(const std::string& path, std::span<const std::uint8_t> bytes);
void write_text(const std::string& path, const std::string& text);

/// The full path of a file of the checkout, such as "docs/command.md".
std::string source_path(const std::string& name);

/// The full path of one of the files that `tools/setup media` takes from Debian's packages:
///   photo.ppm    a photograph, 2268x1512, 8-bit RGB       phone.mp4    1080p H.264 camera video, with AAC
///   photo.pgm    the same in grey                         screen.mp4   a 720p screen recording, with AAC
///   photo.y4m    the same in 4:2:0, one frame             speech.wav   44.1 kHz 16-bit mono, 5 s
///   photo16.ppm  a part of it, 510x532, 16-bit RGB        english.txt  about 300 KB of prose
///   hdr.png      a room, 16-bit RGB
std::string media_path(const std::string& name);

/// Rows from the top, with the channels of each pixel side by side.
struct Picture {
  std::size_t width;
  std::size_t height;
  std::size_t channels;
  std::vector<std::uint16_t> samples;

  [[nodiscard]] std::uint16_t at(std::size_t x, std::size_t y, std::size_t channel = 0) const {
    return samples[(y * width + x) * channels + channel];
  }
};

/// Reads one of the .ppm or .pgm files above.
Picture media_picture(const std::string& name);

/// The samples of speech.wav.
std::vector<std::int16_t> media_speech();

/// Bytes that do not compress. The same seed gives the same bytes.
Bytes noise(std::size_t size, std::uint64_t seed = 1);

}  // namespace hutugo::test
