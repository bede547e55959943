#include "recording/catalog.hpp"

#include <algorithm>
#include <utility>

namespace hutugo {

void TagList::adopt(const std::shared_ptr<const Summary>& summary, std::uint32_t stream) {
  if (source || !summary) return;
  source = summary;
  for (const Summary::Tag& tag : summary->tags) {
    if (tag.stream == stream) tags.push_back({tag.name.c_str(), tag.value.c_str()});
  }
}

void TrackMap::start(Catalog& catalog, std::uint32_t count, const std::shared_ptr<const Summary>& summary) {
  tracks_.clear();
  if (!std::exchange(catalog.has_recording, true)) {
    catalog.tracks.resize(summary ? summary->streams.size() : count);
    catalog.tags.adopt(summary, HUTUGO_ALL_STREAMS);
  }
  for (std::uint32_t stream = 0; summary && stream < summary->streams.size(); ++stream) {
    const Summary::Stream& stated = summary->streams[stream];
    if (stated.kind == 0) continue;
    Catalog::Track& track = catalog.tracks[track_of(catalog, stream, stated.kind)];
    if (!track.stated) track.stated = stated.format;
    track.tags.adopt(summary, stream);
  }
}

std::uint32_t TrackMap::track_of(Catalog& catalog, std::uint32_t stream, std::uint32_t kind) {
  tracks_.resize(std::max<std::size_t>(tracks_.size(), stream + 1));
  std::optional<std::uint32_t>& chosen = tracks_[stream];
  if (chosen && catalog.tracks[*chosen].kind == kind) return *chosen;

  const auto count = static_cast<std::uint32_t>(catalog.tracks.size());
  const auto is_free = [&](std::uint32_t track, std::uint32_t of_kind) {
    return track < count && catalog.tracks[track].kind == of_kind &&
           std::ranges::find(tracks_, track) == tracks_.end();
  };
  std::uint32_t track = stream;
  if (!is_free(track, kind) && !is_free(track, 0)) {
    for (track = 0; track < count && !is_free(track, kind);) ++track;
  }
  if (track == count) catalog.tracks.emplace_back();
  catalog.tracks[track].kind = kind;
  chosen = track;
  return track;
}

}  // namespace hutugo
