#pragma once

// Takes the Hutugo packets out of a Matroska, MOV or NUT file. Nothing of libavformat shows here, so the rest
// of the command builds without it.

#include <hutugo/hutugo.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "containers/container_format.hpp"
#include "files.hpp"

namespace hutugo::cli {

/// Pairs of a name and a value, in the file's order.
using TagList = std::vector<std::pair<std::string, std::string>>;

/// A stream as its container describes it.
struct Track {
  /// Such as "video", "audio" or "subtitle".
  std::string kind;
  /// FFmpeg's name for the codec. It is empty for a Hutugo stream.
  std::string other_codec;
  /// Language, timecode, rotation and flip are among these, as recording.h defines them.
  TagList tags;
};

struct ContainerPacket {
  std::uint32_t track;
  std::span<const std::uint8_t> bytes;
  /// Where in the file the packet starts, or the container's heading for it.
  std::uint64_t offset;
  std::optional<std::int64_t> pts;
  /// It is 0 if the container does not say.
  std::int64_t duration;
  HutugoRational time_base;
};

class Demuxer {
 public:
  /// The input must be seekable. This throws if libavformat is not to be had. A file that libavformat cannot
  /// open has no tracks, and take_fault() says why.
  static std::unique_ptr<Demuxer> open(Input& input, const ContainerFormat& format);
  virtual ~Demuxer() = default;

  [[nodiscard]] virtual TagList tags() const = 0;
  [[nodiscard]] virtual std::vector<Track> tracks() const = 0;

  /// The next packet of any Hutugo stream, which is valid until the next call, or nothing at the end.
  virtual std::optional<ContainerPacket> next() = 0;

  /// Exactly where the bytes of the latest packet are. Nothing if the container stores them in another form.
  [[nodiscard]] virtual std::optional<std::uint64_t> locate_packet() const = 0;

  /// What has been found wrong with the container's own bytes since the last call.
  virtual std::optional<std::string> take_fault() = 0;
};

}  // namespace hutugo::cli
