#include "recording/reader.hpp"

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

/// The first packet of the run that ends with `last`.
FiledPacket start_of_run(PacketFile& file, const FiledPacket& last) {
  if (last.origin >= 0) {
    const auto opening = file.first(last.origin, last.origin + 1);
    if (opening && opening->origin == last.origin) return *opening;
  }
  // Go back in growing steps to a packet of another run, and then close in.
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

HutugoInfo Reader::describe(std::span<const std::uint8_t> bytes) {
  packet_.open(bytes);
  header_ = packet_.header();
  HutugoInfo& info = header_.info;
  supply_time(info);
  const Stamp stamp = stamp_of(header_, packet_.unsealer().packet().layout.size);
  const std::int64_t shift = timeline_.add(stamp);
  if (stamp.timed) info.pts = add_times(info.pts, rescale(shift, kNanosecond, info.time_base));
  return header_.describe(packet_.notes());
}

void Reader::survey(PacketFile& file) {
  if (!runs_.empty() && surveyed_size_ == file.size()) return;
  runs_.clear();
  std::vector<Run> runs;
  for (auto last = file.last(file.size()); last; last = file.last(runs.back().first.at)) {
    runs.push_back({start_of_run(file, *last), *last, {}});
  }
  if (runs.empty()) {
    throw Error(HUTUGO_ERROR_FOREIGN,
                "not a Hutugo file: there is no packet in its " + std::to_string(file.size()) + " bytes");
  }
  std::reverse(runs.begin(), runs.end());

  // Give a timeline the packets that matter to it, so that it does as it would have done with all of them.
  Timeline timeline;
  std::optional<std::int64_t> start;
  for (Run& run : runs) {
    run.opens_recording = timeline.is_new_recording(run.first.stamp);
    timeline.add(run.first.stamp);
    run.timeline = timeline;
    if (!start && run.first.stamp.timed) start = run.first.stamp.time;
    settle_streams(file, run.first.at, run.last, [&](const FiledPacket& packet) {
      timeline.skip_to(packet.stamp);
      return true;
    });
    timeline.skip_to(run.last.stamp);
  }
  span_.start = start.value_or(0);
  span_.end = std::max(span_.start, timeline.end().value_or(0));
  surveyed_size_ = file.size();
  runs_ = std::move(runs);
}

TimeSpan Reader::measure(PacketFile& file) {
  survey(file);
  return span_;
}

std::uint64_t Reader::seek(PacketFile& file, std::int64_t time) {
  survey(file);
  // Rounding to nanoseconds must not put a frame after its own time.
  const std::int64_t target = add_times(time, 1);
  const auto is_due = [&](const Run& run, const FiledPacket& packet) {
    return packet.stamp.timed && add_times(packet.stamp.time, run.timeline.shift()) <= target;
  };
  const Run* run = &runs_.front();
  const Run* recording = run;
  for (const Run* opening = run; const Run& candidate : runs_) {
    if (candidate.opens_recording) opening = &candidate;
    if (!is_due(candidate, candidate.first)) continue;
    run = &candidate;
    recording = opening;
  }

  std::uint64_t offset = run->first.at;
  if (is_due(*run, run->first)) {
    const auto due = [&](const FiledPacket& packet) { return is_due(*run, packet); };
    const FiledPacket last = last_where(file, run->first, run->last.at + 1, due);
    offset = settle_streams(file, recording->first.at, last,
                            [&](const FiledPacket& packet) { return packet.stamp.key && due(packet); });
  }
  timeline_ = run->timeline;
  timeline_.lose_place();
  return offset;
}

}  // namespace hutugo
