#include "raw_media.hpp"

#include <algorithm>
#include <filesystem>
#include <string_view>

#include "files.hpp"
#include "spelling.hpp"

namespace hutugo::cli {
namespace {

using namespace std::string_view_literals;

/// Headers end well within this. Looking further might find a marker among the samples.
constexpr std::size_t kHeaderSize = 4096;

/// A file has a format if it has the signature, one of the extensions, and one of the markers. A row leaves
/// empty those that it does not need.
struct Format {
  const char* description;
  /// The file's first bytes, with ? for any byte.
  std::string_view signature;
  /// With a space after each. They are asked for where a signature is missing, or so short that chance fits
  /// it.
  std::string_view extensions = {};
  /// For a container that may also hold compressed data: bytes in its header that show that it does not.
  std::string_view markers[3] = {};
  /// What FFmpeg must be told about a file that has no header.
  const char* input_options = "";
};

constexpr Format kFormats[] = {
    // A "fmt " chunk starts with its size and a format tag: 1 for PCM, 3 for floats, 0xFFFE for extensible.
    {"WAV sound", "R???????WAVE", "", {"fmt ????\x01\0"sv, "fmt ????\x03\0"sv, "fmt ????\xFE\xFF"}},
    {"Wave64 sound", "riff\x2E\x91\xCF\x11"},
    {"AIFF sound", "FORM????AIFF"},
    {"AIFF sound", "FORM????AIFC", "", {"NONE", "sowt", "fl32"}},
    {"AU sound", ".snd\0"sv},
    {"CAF sound", "caff", "", {"lpcm"}},
    {"Y4M video", "YUV4MPEG2 "},
    {"raw video in AVI", "RIFF????AVI ", "", {"vids\0\0\0\0"sv, "vidsI420", "vidsYUY2"}},
    {"raw video in AVI", "RIFF????AVI ", "", {"vidsUYVY", "vidsYV12", "vidsv210"}},
    {"raw video in Matroska", "\x1A\x45\xDF\xA3", "", {"V_UNCOMPRESSED"}},
    {"a DPX picture", "SDPX"},
    {"a DPX picture", "XPDS"},
    {"a Netpbm picture", "P", ".pgm .ppm .pam .pfm .pnm "},
    {"a BMP picture", "BM", ".bmp "},
    {"raw video",
     "",
     ".yuv .i420 .nv12 .yuy2 .uyvy .rgb .rgba .gray ",
     {},
     "-f rawvideo -pixel_format FORMAT -video_size WIDTHxHEIGHT -framerate RATE "},
    {"raw sound", "", ".pcm ", {}, "-f s16le -ar RATE -ac CHANNELS "},
};

bool fits(char byte, char wanted) { return wanted == '?' || byte == wanted; }

bool has_format(std::string_view header, const std::string& extension, const Format& format) {
  const auto has_marker = [&](std::string_view marker) {
    return !marker.empty() &&
           std::search(header.begin(), header.end(), marker.begin(), marker.end(), fits) != header.end();
  };
  return std::ranges::equal(header.substr(0, format.signature.size()), format.signature, fits) &&
         (format.extensions.empty() ||
          (!extension.empty() && format.extensions.find(extension + " ") != std::string_view::npos)) &&
         (format.markers[0].empty() || std::ranges::any_of(format.markers, has_marker));
}

/// A path as one word that a shell leaves alone, and that FFmpeg takes for neither an option nor a URL.
std::string path_for_ffmpeg(std::string path) {
  if (path[0] == '-' || (path[0] != '/' && path.find(':') != std::string::npos)) path.insert(0, "./");
  constexpr std::string_view kPlain = "abcdefghijklmnopqrstuvwxyz0123456789+,-./:_";
  if (lower_case(path).find_first_not_of(kPlain) == std::string::npos) return path;
  std::string word = "'";
  for (const char letter : path) word += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
  return word + "'";
}

}  // namespace

std::string RawMedia::advice() const {
  return "This looks like " + description +
         ". Predicting each sample often halves the result, and keeps every sample, though not the file's "
         "own header:\n  " +
         command;
}

std::optional<RawMedia> recognise_raw_media(const std::string& path, std::span<const std::uint8_t> start) {
  const std::string_view header(reinterpret_cast<const char*>(start.data()),
                                std::min(start.size(), kHeaderSize));
  const std::string extension = lower_case(std::filesystem::path(path).extension().string());
  for (const Format& format : kFormats) {
    if (!has_format(header, extension, format)) continue;
    const std::string output = std::filesystem::path(path).replace_extension(".htg");
    const std::string files =
        path == kStandardStream ? "- OUTPUT.htg" : path_for_ffmpeg(path) + " " + path_for_ffmpeg(output);
    return RawMedia{format.description, std::string("hutugo-ffmpeg ") + format.input_options + "-i " + files};
  }
  return std::nullopt;
}

}  // namespace hutugo::cli
