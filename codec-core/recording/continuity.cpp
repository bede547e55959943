#include "recording/continuity.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "packet/timing.hpp"

namespace hutugo {
namespace {

/// How many packets back a repeat is still known as one.
constexpr std::size_t kRemembered = 4096;

/// No packet is smaller, which bounds how many can have been in the bytes that were lost.
constexpr std::uint64_t kSmallestPacket = 56;

std::uint64_t identity_of(const FiledPacket& packet) {
  constexpr std::uint64_t kMixer = 0x9E3779B97F4A7C15;
  const auto time = static_cast<std::uint64_t>(packet.stamp.time);
  return ((packet.header.info.position * kMixer + time) * kMixer + packet.stamp.stream) * kMixer +
         packet.header.link.value_or(0);
}

std::uint64_t packets_in(std::uint64_t length, const Header& model) {
  return ceil_div(length, std::max<std::uint64_t>(model.length(), 1));
}

/// A range of `length` that ends where `next` starts, in position and in time.
GapFiller filler_before(const Header& next, std::uint64_t length) {
  const HutugoInfo& info = next.info;
  const Timing timing = Timing::of(info);
  const auto count = static_cast<std::int64_t>(length);
  std::optional<GapFiller::Times> times;
  if (timing.pts && is_known(timing.base)) {
    const std::int64_t duration = is_known(period_of(info)) ? rescale(count, period_of(info), timing.base)
                                                            : scale(timing.duration, length, next.length());
    times = GapFiller::Times{subtract_times(*timing.pts, duration), *timing.pts, timing.base};
  }
  return {next, info.position - std::min(info.position, length), length, packets_in(length, next), times};
}

/// Bytes are missing where the stream also seems to have an edit. The time that has passed was lost.
std::optional<LostRange> lost_at_edit(const GapPolicy& gaps, const Header& next) {
  constexpr double kLongest = 1e15;
  const double room = std::min(gaps.room_before(next, Timing::of(next.info)).value_or(0), kLongest);
  if (room < static_cast<double>(next.length()) / 2) return {};
  return LostRange{filler_before(next, static_cast<std::uint64_t>(std::llround(room)))};
}

/// What the summary says came after a stream's `last` packet. `shift` is the recording's.
std::optional<LostRange> lost_end(const Header& last, const Summary::Totals& totals, std::int64_t shift) {
  const HutugoInfo& info = last.info;
  const std::uint64_t position = info.position + last.length();
  if (totals.end_position == position || position > INT64_MAX) return {};
  std::uint64_t length = totals.end_position - std::min(totals.end_position, position);
  std::optional<GapFiller::Times> times;
  if (last.has(HUTUGO_PACKET_HAS_PTS) && is_known(info.time_base) && totals.is_timed()) {
    times =
        GapFiller::Times{add_times(info.pts, duration_of(info, info.time_base).value_or(0)),
                         rescale(add_times(totals.end, shift), kNanosecond, info.time_base), info.time_base};
    // An edit may lie in the lost part, and then only time tells its length.
    if (totals.edits != 0 && is_known(period_of(info))) {
      length = std::max<std::int64_t>(
          rescale(subtract_times(times->end, times->start), info.time_base, period_of(info)), 0);
    }
  }
  if (length == 0 || length > INT64_MAX - position) return {};
  const std::uint32_t last_flags = last.kind() == HUTUGO_BYTES ? HUTUGO_PACKET_END : 0;
  return LostRange{{last, position, length, packets_in(length, last), times}, 0, last_flags};
}

FileEvent missing_bytes(std::uint64_t count, const char* where) {
  return {HUTUGO_ITEM_MISSING, "packets are missing: " + std::to_string(count) + " bytes are absent " + where,
          count};
}

}  // namespace

Continuity::Continuity(Timeline timeline, std::uint64_t offset)
    : timeline_(std::move(timeline)), is_resuming_(true), file_offset_(offset) {}

void Continuity::remember(const Range& range) {
  recent_.push_back(range);
  if (recent_.size() > kRemembered) recent_.pop_front();
}

bool Continuity::is_repeat(const FiledPacket& packet) const {
  const Stamp& stamp = packet.stamp;
  if (recent_.empty() || stamp.offset >= next_offset_) return false;
  // Unreadable bytes that account for its whole offset are the start of another recording.
  if (stamp.offset != 0 && packet.origin >= static_cast<std::int64_t>(file_offset_)) return false;
  const auto after = std::partition_point(recent_.begin(), recent_.end(),
                                          [&](const Range& range) { return range.offset <= stamp.offset; });
  if (after == recent_.begin()) return false;
  const Range& range = after[-1];
  // A file may be joined to a copy of itself, so an equal packet is not enough unless more is known to come.
  const bool more_is_due = timeline_.expects_more() || in_byte_stream_;
  if (!range.identity)
    return stamp.offset + stamp.size <= range.offset + range.size && (more_is_due || !stamp.opens_recording);
  if (range.offset != stamp.offset || range.size != stamp.size || range.identity != identity_of(packet))
    return false;
  const bool is_last_again = after == recent_.end();
  return stamp.opens_recording ? is_last_again && more_is_due : is_last_again || more_is_due;
}

void Continuity::replace(std::uint32_t track, const LostRange& lost, std::vector<FileEvent>& events) {
  Track& state = tracks_[track];
  events.push_back({HUTUGO_ITEM_PLACEHOLDER, {}, 0, track, state.length, lost});
  state.length += lost.filler.remaining();
}

void Continuity::end_recording(std::uint64_t unreadable, bool is_cut, std::vector<FileEvent>& events) {
  const auto& summary = timeline_.summary();
  if (!std::exchange(in_recording_, false) || !summary) return;
  if (!summary->finished) {
    events.push_back({HUTUGO_ITEM_UNFINISHED,
                      "the recording was never finished: its writer was stopped, is still "
                      "at work, or the file is cut short"});
    return;
  }
  const std::uint64_t lacking = summary->size - std::min(summary->size, next_offset_);
  if (lacking > unreadable) {
    events.push_back({HUTUGO_ITEM_UNFINISHED,
                      "the recording is cut short: its last " + std::to_string(lacking - unreadable) +
                          " of " + std::to_string(summary->size) + " bytes are missing",
                      lacking - unreadable});
    if (is_cut) return;
  } else {
    ++finished_recordings_;
  }
  lost_bytes_ += lacking;
  for (std::uint32_t track = 0; track < tracks_.size(); ++track) {
    const Track& state = tracks_[track];
    if (!state.stream || *state.stream >= summary->streams.size() || state.lost_bytes == lost_bytes_)
      continue;
    const auto lost = lost_end(state.last, summary->streams[*state.stream].totals, timeline_.shift());
    if (lost) replace(track, *lost, events);
  }
}

void Continuity::start_recording(const FiledPacket& packet, Catalog& catalog,
                                 std::vector<FileEvent>& events) {
  const Stamp& stamp = packet.stamp;
  const std::uint64_t unreadable = packet.at - file_offset_;
  const std::uint64_t own_unreadable = std::min(unreadable, stamp.offset);
  end_recording(unreadable - own_unreadable, false, events);

  const bool resumes = std::exchange(is_resuming_, false);
  is_from_start_ = !resumes && (stamp.offset == 0 || timeline_.start_is_lost(packet));
  if (const std::uint64_t absent = stamp.offset - own_unreadable; absent != 0 && !resumes) {
    FileEvent event = missing_bytes(absent, "from the start of the recording");
    if (recordings_ == 0) event.type = HUTUGO_ITEM_LATE_START;
    events.push_back(std::move(event));
  }
  timeline_.add(packet);
  map_.start(catalog, stamp.streams, timeline_.summary());
  for (Track& track : tracks_) track.stream.reset();
  recent_.clear();
  lost_bytes_ = is_from_start_ ? stamp.offset : 0;
  if (lost_bytes_ != 0) remember({0, stamp.offset, {}});
  in_recording_ = true;
  ++recordings_;
}

void Continuity::follow_offset(const FiledPacket& packet, std::vector<FileEvent>& events) {
  timeline_.add(packet);
  in_recording_ = true;
  if (packet.stamp.offset <= next_offset_) return;
  const std::uint64_t lost = packet.stamp.offset - next_offset_;
  const std::uint64_t unreadable = packet.at - file_offset_;
  if (lost > unreadable) events.push_back(missing_bytes(lost - unreadable, "here"));
  remember({next_offset_, lost, {}});
  lost_bytes_ += lost;
}

std::optional<LostRange> Continuity::lost_start(const FiledPacket& first) const {
  const std::uint64_t length = first.stamp.length_before;
  if (!is_from_start_ || lost_bytes_ == 0 || length == 0) return {};
  // One packet of sound can stand for any number of samples, but each frame needs a packet.
  if (first.header.kind() == HUTUGO_VIDEO && length > lost_bytes_ / kSmallestPacket) return {};
  return LostRange{filler_before(first.header, length), HUTUGO_PACKET_START};
}

void Continuity::follow_stream(const FiledPacket& packet, std::uint32_t track,
                               std::vector<FileEvent>& events) {
  tracks_.resize(std::max<std::size_t>(tracks_.size(), track + 1));
  Track& state = tracks_[track];
  const Header& header = packet.header;
  const Timing timing = Timing::of(header.info);
  StreamGap gap = state.gaps.judge(header, timing, {});
  std::optional<LostRange> lost;
  if (!state.stream) {
    lost = lost_start(packet);
  } else if (gap.type == HUTUGO_GAP_EDIT && state.lost_bytes != lost_bytes_) {
    lost = lost_at_edit(state.gaps, header);
  }
  if (lost) {
    replace(track, *lost, events);
    gap = {};
  }

  state.length += gap.lost();
  events.push_back({HUTUGO_ITEM_PACKET, {}, 0, track, state.length});
  if (gap.type != HUTUGO_GAP_REPEAT) {
    state.length += header.length();
    state.gaps.advance(header, timing, {}, gap);
  }
  state.last = header;
  state.stream = packet.stamp.stream;
  state.lost_bytes = lost_bytes_;
}

void Continuity::take(FiledPacket& packet, Catalog& catalog, std::vector<FileEvent>& events) {
  const Stamp& stamp = packet.stamp;
  if (is_repeat(packet)) {
    events.push_back({HUTUGO_ITEM_REPEAT, "a packet is repeated or out of order, and is left out"});
    file_offset_ = packet.end;
    return;
  }
  if (recordings_ == 0 || timeline_.is_new_recording(packet)) {
    start_recording(packet, catalog, events);
  } else {
    follow_offset(packet, events);
  }
  file_offset_ = packet.end;
  next_offset_ = stamp.offset + stamp.size;
  remember({stamp.offset, stamp.size, identity_of(packet)});

  Header& header = packet.header;
  in_byte_stream_ = header.kind() == HUTUGO_BYTES && !header.has(HUTUGO_PACKET_END);
  if (stamp.closes_recording) {
    end_recording(0, false, events);
    events.push_back({HUTUGO_ITEM_CLOSING});
    return;
  }
  HutugoInfo& info = header.info;
  if (stamp.timed) info.pts = add_times(info.pts, rescale(timeline_.shift(), kNanosecond, info.time_base));
  const std::uint32_t track = map_.track_of(catalog, stamp.stream, info.kind);
  if (!catalog.tracks[track].first) catalog.tracks[track].first = header;
  follow_stream(packet, track, events);
}

void Continuity::finish(std::uint64_t size, std::vector<FileEvent>& events) {
  end_recording(size - std::min(size, file_offset_), true, events);
}

}  // namespace hutugo
