#include "support/files.hpp"

#include <unistd.h>

#include <cstdlib>
#include <cstring>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace hutugo::test {
namespace {

/// The same rule as in tools/setup.
std::string cache_folder() {
  if (const char* cache = std::getenv("XDG_CACHE_HOME"); cache != nullptr && *cache != '\0') {
    return std::string(cache) + "/hutugo";
  }
  const char* home = std::getenv("HOME");
  return std::string(home != nullptr ? home : "") + "/.cache/hutugo";
}

}  // namespace

std::string read_text(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path);
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

Bytes read_file(const std::string& path) {
  const std::string text = read_text(path);
  return {text.begin(), text.end()};
}

void write_text(const std::string& path, const std::string& text) {
  std::ofstream file(path, std::ios::binary);
  if (!(file << text << std::flush)) throw std::runtime_error("cannot write " + path);
}

void write_file(const std::string& path, std::span<const std::uint8_t> bytes) {
  write_text(path, {bytes.begin(), bytes.end()});
}

std::string source_path(const std::string& name) { return HUTUGO_SOURCE_DIR "/" + name; }

std::string media_path(const std::string& name) {
  std::string path = cache_folder() + "/media/" + name;
  if (access(path.c_str(), R_OK) != 0) {
    throw std::runtime_error(path + " is missing: run `tools/setup media` to fetch the tests' media");
  }
  return path;
}

Picture media_picture(const std::string& name) {
  std::ifstream file(media_path(name), std::ios::binary);
  std::string magic;
  unsigned largest = 0;
  Picture picture{};
  file >> magic >> picture.width >> picture.height >> largest;
  if (!file || (magic != "P5" && magic != "P6")) throw std::runtime_error(name + " is not a PGM or PPM file");
  file.ignore();
  picture.channels = magic == "P6" ? 3 : 1;
  picture.samples.resize(picture.width * picture.height * picture.channels);
  std::streambuf& raster = *file.rdbuf();
  for (std::uint16_t& sample : picture.samples) {
    const int high = largest > 255 ? raster.sbumpc() : 0;
    const int low = raster.sbumpc();
    if (low < 0) throw std::runtime_error(name + " is cut short");
    sample = static_cast<std::uint16_t>(high << 8 | low);
  }
  return picture;
}

std::vector<std::int16_t> media_speech() {
  const std::string wave = read_text(media_path("speech.wav"));
  // After the 12-byte RIFF header, each chunk is a 4-byte name, a 4-byte size and an even number of bytes.
  for (std::size_t at = 12; at + 8 <= wave.size();) {
    std::uint32_t size = 0;
    std::memcpy(&size, &wave[at + 4], sizeof size);
    if (wave.compare(at, 4, "data") == 0 && size <= wave.size() - at - 8) {
      std::vector<std::int16_t> samples(size / 2);
      std::memcpy(samples.data(), &wave[at + 8], samples.size() * 2);
      return samples;
    }
    at += 8 + std::size_t{size} + size % 2;
  }
  throw std::runtime_error("speech.wav has no samples");
}

Bytes noise(std::size_t size, std::uint64_t seed) {
  Bytes bytes(size);
  for (std::uint8_t& byte : bytes) {
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    byte = static_cast<std::uint8_t>(seed >> 56);
  }
  return bytes;
}

}  // namespace hutugo::test
