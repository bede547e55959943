#pragma once

// Between GStreamer's tag lists and the tags of a file, which have FFmpeg's names in every container.

#include <hutugo/recording.h>

#include <map>
#include <set>
#include <string>

#include "glue/owned.hpp"

namespace hutugo::gst {

using TagList = Owned<GstTagList, unref>;

/// The tags to which recording.h gives a fixed meaning.
inline constexpr const char* kLanguageTag = "language";
inline constexpr const char* kTimecodeTag = "timecode";
inline constexpr const char* kRotationTag = "rotation";
inline constexpr const char* kFlipTag = "flip";

/// What a file says about itself, or about one of its streams.
struct Metadata {
  /// The list may be null. Tags that only describe an earlier encoding, such as its bit rate, are left out.
  static Metadata of(const GstTagList* list);
  static Metadata of(std::span<const HutugoTag> file_tags);

  /// A tag for which GStreamer has no name becomes an extended comment, "name=value".
  [[nodiscard]] TagList to_tag_list() const;

  /// To be shown upright, a frame is mirrored left to right if it is flipped, and then turned clockwise by
  /// this many degrees, from 0 up to 360.
  [[nodiscard]] double rotation() const;
  [[nodiscard]] bool is_flipped() const;
  [[nodiscard]] bool is_turned() const { return rotation() != 0 || is_flipped(); }

  /// Several values of one name are joined with commas.
  std::map<std::string, std::string> tags;
  /// The names of tags that are not text, such as cover art, and so are not in `tags`.
  std::set<std::string> binary_tags;
};

}  // namespace hutugo::gst
