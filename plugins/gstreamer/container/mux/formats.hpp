#pragma once

// The containers that hutugomux writes, and how it chooses one.

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "glue/owned.hpp"

namespace hutugo::gst {

/// These are the values of hutugomux's `format` property, so they never change.
enum class ContainerId { matroska, mov, nut, htg };

struct ContainerFormat {
  ContainerId id;
  /// The name in the `format` property, which is also the one that FFmpeg's -f takes.
  const char* name;
  const char* help;
  /// The name in messages.
  const char* title;
  /// The caps of a file that is written.
  const char* caps;
  /// Every caps by which an encoding profile may ask for it.
  const char* profile_caps;
  /// File extensions, each between two spaces.
  std::string_view extensions;
  /// The media types of the audio that it holds, other than Hutugo's, each between two spaces.
  std::string_view other_audio;

  [[nodiscard]] bool holds_audio(std::string_view media_type) const;
};

/// In the order of ContainerId.
std::span<const ContainerFormat> container_formats();

/// The container that a file's extension names, or null.
const ContainerFormat* format_of_file(std::string_view file_name);

/// `preferred` if the caps allow it, or else the first container that they do allow. Throws if there is none.
const ContainerFormat& format_within(const GstCaps* allowed, const ContainerFormat& preferred);

/// A warning, if the file's extension is that of a container other than the one that is being written.
std::optional<std::string> misleading_name(std::string_view file_name, const ContainerFormat& written);

}  // namespace hutugo::gst
