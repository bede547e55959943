#pragma once

// Recognises uncompressed video and sound. `compress` codes each byte by itself, whereas the video and audio
// codecs predict each sample from its neighbours, so they do far better on such a file.

#include <cstdint>
#include <optional>
#include <span>
#include <string>

namespace hutugo::cli {

struct RawMedia {
  /// Such as "WAV sound".
  std::string description;
  /// A shell command that codes the file as video or sound. Words in capitals are for the user to fill in.
  std::string command;

  /// A sentence for the user, with the command on a line of its own.
  [[nodiscard]] std::string advice() const;
};

/// `start` is the file's first bytes, of which a few kilobytes are enough. `path` may be "-".
std::optional<RawMedia> recognise_raw_media(const std::string& path, std::span<const std::uint8_t> start);

}  // namespace hutugo::cli
