#include "container/mux/inputs.hpp"

#include <algorithm>

#include "codecs/notes.hpp"

namespace hutugo::gst {
namespace {

bool is_only_for_video(const std::string& name) { return name == kRotationTag || name == kFlipTag; }

}  // namespace

void InputState::take_caps(GstCaps* given) {
  other_audio = OtherAudio::of(given);
  caps.reset(gst_caps_ref(given));
}

void InputState::take_tags(const GstTagList* list) {
  Metadata& known = gst_tag_list_get_scope(list) == GST_TAG_SCOPE_GLOBAL ? file_metadata : stream_metadata;
  Metadata newer = Metadata::of(list);
  // An orientation replaces the whole of an earlier one, even if it is upright and so leaves no tag.
  if (gst_tag_list_get_tag_size(list, GST_TAG_IMAGE_ORIENTATION) != 0)
    std::erase_if(known.tags, [](const auto& tag) { return is_only_for_video(tag.first); });
  newer.tags.merge(known.tags);
  newer.binary_tags.merge(known.binary_tags);
  known = std::move(newer);
}

Track track_for(const InputState& input, HutugoKind kind, const std::optional<Info>& packet) {
  Track track;
  track.other_audio = input.other_audio;
  track.metadata = input.stream_metadata;
  const StatedFormat stated(input.caps.get());
  track.first = packet.value_or(stated.info);
  if (track.first.kind != 0) track.extradata = extradata_of(track.first);
  if (track.first.kind == 0) track.first.kind = kind;
  if (const std::optional<std::string> timecode = timecode_text(track.first))
    track.metadata.tags[kTimecodeTag] = *timecode;
  track.first.speakers = nullptr;
  track.first.notes = nullptr;
  track.first.note_count = 0;
  return track;
}

void add_file_metadata(const Metadata& metadata, FileHeader& header) {
  header.metadata.binary_tags.insert(metadata.binary_tags.begin(), metadata.binary_tags.end());
  for (const auto& [name, value] : metadata.tags) {
    const bool for_video = is_only_for_video(name) || name == kTimecodeTag;
    bool has_a_place = is_only_for_video(name);
    for (Track& track : header.tracks) {
      if (name != kLanguageTag && !(for_video && track.first.kind == HUTUGO_VIDEO)) continue;
      track.metadata.tags.emplace(name, value);
      has_a_place = true;
    }
    if (!has_a_place) header.metadata.tags.emplace(name, value);
  }
}

std::vector<std::string> tags_missing_from(const FileHeader& header, const Metadata& metadata) {
  std::vector<std::string> missing;
  for (const auto& tag : metadata.tags) {
    const auto has_it = [&](const Metadata& place) {
      const auto found = place.tags.find(tag.first);
      return found != place.tags.end() && (found->second == tag.second || tag.first == kTimecodeTag);
    };
    if (!has_it(header.metadata) && std::none_of(header.tracks.begin(), header.tracks.end(),
                                                 [&](const Track& track) { return has_it(track.metadata); }))
      missing.push_back(tag.first);
  }
  return missing;
}

}  // namespace hutugo::gst
