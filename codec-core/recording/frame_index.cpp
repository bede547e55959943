#include "recording/frame_index.hpp"

#include <algorithm>

#include "packet/timing.hpp"

namespace hutugo {

void FrameIndex::record(const FileEvent& event, const FiledPacket* packet, std::uint64_t offset) {
  if (event.type != HUTUGO_ITEM_PACKET && event.type != HUTUGO_ITEM_PLACEHOLDER) return;
  tracks_.resize(std::max<std::size_t>(tracks_.size(), event.track + 1));
  Track& track = tracks_[event.track];
  const bool is_packet = event.type == HUTUGO_ITEM_PACKET && packet != nullptr;
  track.entries.push_back({offset, event.ordinal, event.type, is_packet && packet->stamp.key});

  std::optional<GapFiller::Times> times = event.lost ? event.lost->filler.times() : std::nullopt;
  if (is_packet && packet->stamp.timed) {
    const HutugoInfo& info = packet->header.info;
    times = {info.pts, add_times(info.pts, duration_of(info, info.time_base).value_or(0)), info.time_base};
  }
  if (!times) return;
  const TimeSpan span{rescale(times->start, times->base, kNanosecond),
                      rescale(times->end, times->base, kNanosecond)};
  const TimeSpan before = track.span.value_or(span);
  track.span = {std::min(before.start, span.start), std::max(before.end, span.end)};
}

void FrameIndex::step(PacketFile& file, Catalog& catalog) {
  std::vector<FileEvent> events;
  std::optional<FiledPacket> packet = file.first(offset_, file.size());
  if (packet) {
    continuity_.take(*packet, catalog, events);
  } else {
    continuity_.finish(file.size(), events);
  }
  for (const FileEvent& event : events)
    record(event, packet ? &*packet : nullptr, packet ? packet->at : file.size());
  offset_ = packet ? packet->end : file.size();
  is_complete_ = !packet;
}

std::vector<FrameIndex::Totals> FrameIndex::count(PacketFile& file, Catalog& catalog) {
  while (!is_complete_) step(file, catalog);
  std::vector<Totals> totals(catalog.tracks.size());
  for (std::uint32_t track = 0; track < tracks_.size(); ++track)
    totals[track] = {continuity_.length(track), tracks_[track].span.value_or(TimeSpan())};
  return totals;
}

std::optional<std::uint64_t> FrameIndex::find(PacketFile& file, Catalog& catalog, std::uint32_t track,
                                              std::uint64_t ordinal) {
  while (!is_complete_ && continuity_.length(track) <= ordinal) step(file, catalog);
  if (continuity_.length(track) <= ordinal) return {};
  const std::vector<Entry>& entries = tracks_[track].entries;
  auto after =
      std::ranges::partition_point(entries, [&](const Entry& entry) { return entry.ordinal <= ordinal; });
  while (after != entries.begin() && !after[-1].key) --after;
  return after == entries.begin() ? 0 : after[-1].offset;
}

std::uint64_t FrameIndex::ordinal_at(PacketFile& file, Catalog& catalog, std::uint32_t track,
                                     std::uint64_t offset, HutugoItemType type) {
  while (!is_complete_ && offset_ <= offset) step(file, catalog);
  if (track >= tracks_.size()) return 0;
  const std::vector<Entry>& entries = tracks_[track].entries;
  auto entry = std::ranges::partition_point(entries, [&](const Entry& each) { return each.offset < offset; });
  while (entry != entries.end() && entry->offset == offset && entry->type != type) ++entry;
  return entry == entries.end() ? continuity_.length(track) : entry->ordinal;
}

}  // namespace hutugo
