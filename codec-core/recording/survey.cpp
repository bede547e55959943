#include "recording/survey.hpp"

#include <algorithm>
#include <array>
#include <bitset>

#include "packet/timing.hpp"

namespace hutugo {
namespace {

/// A stream that has had no packet for this long, in nanoseconds, is taken to have none nearby.
constexpr std::int64_t kLongestSilence = 30'000'000'000;

/// The last packet from `low`, for which `holds` must be true, to `limit` that is before the first for which
/// it is false.
template <class Predicate>
FiledPacket last_where(PacketFile& file, FiledPacket low, std::uint64_t limit, Predicate holds) {
  while (low.end < limit) {
    // Finding a packet from within one means reading it, so the last few are quicker to step through.
    const bool near = limit - low.end < 4 * (low.end - low.at);
    const std::uint64_t middle = near ? low.end : low.end + (limit - low.end) / 2;
    if (const auto packet = file.first(middle, limit); packet && holds(*packet)) {
      low = *packet;
    } else {
      limit = middle;
    }
  }
  return low;
}

/// The first packet of the extent that ends with `last`.
FiledPacket start_of_extent(PacketFile& file, const FiledPacket& last) {
  if (last.origin >= 0) {
    const auto opening = file.first(last.origin, last.origin + 1);
    if (opening && opening->origin == last.origin) return *opening;
  }
  // Go back in growing steps to a packet of another extent, and then close in.
  const auto is_foreign = [&](const FiledPacket& packet) { return packet.origin != last.origin; };
  FiledPacket earliest = last;
  for (std::uint64_t back = last.end - last.at;; back *= 2) {
    const std::uint64_t from = earliest.at - std::min(earliest.at, back);
    const auto packet = file.first(from, earliest.at);
    if (packet && is_foreign(*packet)) {
      const FiledPacket before = last_where(file, *packet, earliest.at, is_foreign);
      return file.first(before.end, earliest.at).value_or(earliest);
    }
    earliest = packet.value_or(earliest);
    if (from == 0) return earliest;
  }
}

/// Goes back from `last`, no further than `floor`, until every stream has shown a packet that `settles` it.
/// Each stretch of the file is shown in order, and then the one before. Returns where the earliest of the
/// streams' last such packets is.
template <class Predicate>
std::uint64_t settle_streams(PacketFile& file, std::uint64_t floor, const FiledPacket& last,
                             Predicate settles) {
  std::bitset<kMaxStreams> settled;
  std::bitset<kMaxStreams> seen;
  std::uint64_t earliest = last.at;
  std::uint64_t limit = last.at + 1;
  std::int64_t reached = last.stamp.time;
  for (std::uint64_t from = last.at, back = 4 * (last.end - last.at);; back *= 2) {
    std::array<std::optional<std::uint64_t>, kMaxStreams> latest;
    for (auto packet = file.first(from, limit); packet; packet = file.first(packet->end, limit)) {
      if (packet->stamp.closes_recording) continue;
      seen.set(packet->stamp.stream);
      if (packet->stamp.timed) reached = std::min(reached, packet->stamp.time);
      if (settles(*packet)) latest[packet->stamp.stream] = packet->at;
    }
    for (std::size_t stream = 0; stream < kMaxStreams; ++stream) {
      if (!settled[stream]) earliest = std::min(earliest, latest[stream].value_or(earliest));
      settled[stream] = settled[stream] || latest[stream].has_value();
    }
    const bool others_are_silent = subtract_times(last.stamp.time, reached) > kLongestSilence;
    if (settled.count() >= last.stamp.streams || (settled == seen && others_are_silent)) return earliest;
    if (from <= floor) return settled == seen ? earliest : floor;
    limit = from;
    from -= std::min(from - floor, back);
  }
}

}  // namespace

const Summary* Survey::Extent::whole_recording() const {
  const Summary* summary = (last.stamp.closes_recording ? last : first).stamp.summary.get();
  if (first.stamp.offset != 0 || summary == nullptr || !summary->finished) return nullptr;
  const std::uint64_t size = (last.stamp.closes_recording ? last.at : last.end) - first.at;
  return size == summary->size ? summary : nullptr;
}

void Survey::update(PacketFile& file) {
  if (!extents_.empty() && surveyed_size_ == file.size()) return;
  extents_.clear();
  std::vector<Extent> extents;
  for (auto last = file.last(file.size()); last; last = file.last(extents.back().first.at)) {
    extents.push_back({start_of_extent(file, *last), *last, Timeline(keeps_losses_)});
  }
  if (extents.empty()) {
    throw Error(HUTUGO_ERROR_FOREIGN,
                "not a Hutugo file: there is no packet in its " + std::to_string(file.size()) + " bytes");
  }
  std::reverse(extents.begin(), extents.end());

  // Give a timeline the packets that matter to it, so that it does as it would have done with all of them.
  Timeline timeline(keeps_losses_);
  std::optional<std::int64_t> start;
  for (Extent& extent : extents) {
    const Stamp& first = extent.first.stamp;
    if (!start && first.timed)
      start = subtract_times(first.time, timeline.start_is_lost(extent.first) ? first.lead : 0);
    extent.opens_recording = timeline.is_new_recording(extent.first);
    timeline.add(extent.first);
    extent.timeline = timeline;
    if (keeps_losses_ && extent.whole_recording() != nullptr) {
      timeline.skip_to(extent.last);
      timeline.reach_stated_end();
      continue;
    }
    settle_streams(file, extent.first.at, extent.last, [&](const FiledPacket& packet) {
      timeline.skip_to(packet);
      return true;
    });
    timeline.skip_to(extent.last);
  }
  // The last packets are replaced if their bytes are there but unreadable, and not if the file was cut short.
  const FiledPacket& last = extents.back().last;
  if (timeline.summary() && last.stamp.offset + (file.size() - last.at) >= timeline.summary()->size)
    timeline.reach_stated_end();
  span_.start = start.value_or(0);
  span_.end = std::max(span_.start, timeline.end().value_or(0));
  surveyed_size_ = file.size();
  extents_ = std::move(extents);
}

std::uint64_t Survey::find_time(PacketFile& file, std::int64_t time) const {
  // Rounding to nanoseconds must not put a frame after its own time.
  const std::int64_t target = add_times(time, 1);
  const auto is_due = [&](const Extent& extent, const FiledPacket& packet) {
    const Stamp& stamp = packet.stamp;
    return stamp.timed && !stamp.closes_recording && add_times(stamp.time, extent.timeline.shift()) <= target;
  };
  const Extent* extent = &extents_.front();
  const Extent* recording = extent;
  for (const Extent* opening = extent; const Extent& candidate : extents_) {
    if (candidate.opens_recording) opening = &candidate;
    if (!is_due(candidate, candidate.first)) continue;
    extent = &candidate;
    recording = opening;
  }
  if (!is_due(*extent, extent->first)) return extent->first.at;

  const auto due = [&](const FiledPacket& packet) { return is_due(*extent, packet); };
  const FiledPacket last = last_where(file, extent->first, extent->last.at + 1, due);
  return settle_streams(file, recording->first.at, last,
                        [&](const FiledPacket& packet) { return packet.stamp.key && due(packet); });
}

std::uint64_t Survey::find_position(PacketFile& file, std::uint32_t stream, std::uint64_t position) const {
  const Extent& extent = extents_.front();
  const std::uint64_t limit = extent.last.at + 1;
  const auto is_wanted = [&](const FiledPacket& packet) {
    return packet.stamp.stream == stream && !packet.stamp.closes_recording;
  };
  const FiledPacket last = last_where(file, extent.first, limit, [&](const FiledPacket& from) {
    std::optional<FiledPacket> packet = from;
    while (packet && !is_wanted(*packet)) packet = file.first(packet->end, limit);
    return packet && packet->header.info.position <= position;
  });
  return settle_streams(file, extent.first.at, last,
                        [&](const FiledPacket& packet) { return packet.stamp.key || !is_wanted(packet); });
}

Timeline Survey::timeline_at(std::uint64_t offset) const {
  const auto after = std::partition_point(extents_.begin() + 1, extents_.end(),
                                          [&](const Extent& extent) { return extent.first.at <= offset; });
  Timeline timeline = after[-1].timeline;
  timeline.lose_place();
  return timeline;
}

}  // namespace hutugo
