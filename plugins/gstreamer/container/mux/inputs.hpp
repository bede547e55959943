#pragma once

#include "container/mux/container.hpp"

namespace hutugo::gst {

/// What the events on one of the muxer's sink pads have said.
struct InputState {
  /// Throws if the caps are audio that a header cannot describe.
  void take_caps(GstCaps* given);
  void take_tags(const GstTagList* list);

  Caps caps;
  std::optional<OtherAudio> other_audio;
  /// GStreamer's tags are about either the whole file or the one stream.
  Metadata file_metadata;
  Metadata stream_metadata;
};

/// Makes the track for an input. `packet` is its first, if it has one and that is Hutugo's.
Track track_for(const InputState& input, HutugoKind kind, const std::optional<Info>& packet);

/// Adds tags that are about the whole file. Those that describe a stream go to each track that lacks them.
void add_file_metadata(const Metadata& metadata, FileHeader& header);

/// The names of the tags in `metadata` that the header does not have, with that value, anywhere.
std::vector<std::string> tags_missing_from(const FileHeader& header, const Metadata& metadata);

}  // namespace hutugo::gst
