#include "recording/timeline.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "packet/timing.hpp"

namespace hutugo {
namespace {

/// Gives a packet that has no timestamp the one that its position implies, if its rate is known.
void supply_time(HutugoInfo& info) {
  const HutugoRational period = period_of(info);
  if (((info.flags & HUTUGO_PACKET_HAS_PTS) != 0 && is_known(info.time_base)) || !is_known(period)) return;
  if (!is_known(info.time_base)) {
    info.time_base = period;
    info.flags &= ~HUTUGO_PACKET_HAS_DURATION;
  }
  info.pts = rescale(static_cast<std::int64_t>(info.position), period, info.time_base);
  info.duration = duration_of(info, info.time_base).value_or(0);
  info.flags |= HUTUGO_PACKET_HAS_PTS | HUTUGO_PACKET_HAS_DURATION;
}

bool is_timed(const HutugoInfo& info) {
  return (info.flags & HUTUGO_PACKET_HAS_PTS) != 0 && is_known(info.time_base);
}

std::uint64_t length_before(const Header& header) {
  const HutugoInfo& info = header.info;
  if (header.has(HUTUGO_PACKET_START) || info.kind == HUTUGO_BYTES || info.position < header.first_position)
    return 0;
  const std::uint64_t by_position = info.position - header.first_position;
  const HutugoRational period = period_of(info);
  if (!is_timed(info) || !is_known(period)) return by_position;
  // An edit, or a muxer that gave no first position, can make the position too large. Time cannot have begun
  // much before zero, so it is a second bound. Sound may start early by less than a packet.
  const auto by_time =
      static_cast<std::uint64_t>(std::max<std::int64_t>(rescale(info.pts, info.time_base, period), 0));
  return by_position < by_time + header.length() ? by_position : by_time;
}

Stamp stamp_of(const Header& header, std::size_t packet_size) {
  const HutugoInfo& info = header.info;
  Stamp stamp{header.offset, packet_size, info.stream_index, info.stream_count};
  stamp.key = header.has(HUTUGO_PACKET_KEY);
  stamp.opens_recording = header.has(HUTUGO_PACKET_START) && header.offset == 0;
  stamp.closes_recording = header.closing;
  stamp.summary = read_summary(header);
  stamp.length_before = length_before(header);
  stamp.timed = is_timed(info);
  if (!stamp.timed) return stamp;
  stamp.time = rescale(info.pts, info.time_base, kNanosecond);
  // With no duration, one tick at least keeps the next recording's first timestamp apart from this one.
  const std::int64_t duration = duration_of(info, info.time_base).value_or(1);
  stamp.end = rescale(add_times(info.pts, duration), info.time_base, kNanosecond);
  const HutugoRational period = period_of(info);
  if (is_known(period))
    stamp.lead = rescale(static_cast<std::int64_t>(stamp.length_before), period, kNanosecond);
  return stamp;
}

}  // namespace

FiledPacket FiledPacket::make(Header header, std::size_t size, std::uint64_t at, std::uint64_t end,
                              std::size_t lacking) {
  supply_time(header.info);
  Stamp stamp = stamp_of(header, size);
  header.tagged = header.summary = {};
  const auto origin = static_cast<std::int64_t>(at - lacking - header.offset);
  return {at, end, origin, std::move(stamp), std::move(header)};
}

bool Timeline::expects_more() const {
  if (!summary_ || (last_ && last_->stamp.closes_recording)) return false;
  return !summary_->finished || !last_ || last_->next_offset() < summary_->size;
}

bool Timeline::is_new_recording(const FiledPacket& packet) const {
  if (!last_) return false;
  const Stamp& stamp = packet.stamp;
  const Stamp& last = last_->stamp;
  if (keeps_losses_) {
    const bool repeats_first =
        stamp.offset == 0 && last.offset == 0 && stamp.size == last.size && expects_more();
    if (repeats_first) return false;
    if (last.closes_recording) return true;
    const bool is_past_end = summary_ && summary_->finished && stamp.offset >= summary_->size;
    const bool follows_own_start = packet.origin == static_cast<std::int64_t>(last_->end_in_file);
    if (stamp.offset > last_->next_offset() && (is_past_end || follows_own_start)) return true;
  }
  if (stamp.opens_recording || stamp.offset < last.offset) return true;
  // A recording that lacks its start looks like a loss, unless time goes back.
  return stamp.offset > last_->next_offset() && stamp.stream == last.stream && stamp.timed && last.timed &&
         stamp.time < last.time;
}

bool Timeline::start_is_lost(const FiledPacket& packet) const {
  if (!keeps_losses_ || packet.stamp.offset == 0) return false;
  const bool is_overwritten = packet.origin >= static_cast<std::int64_t>(last_ ? last_->end_in_file : 0);
  return is_overwritten || (summary_ && !expects_more());
}

void Timeline::reach_stated_end() {
  if (!summary_ || !summary_->finished) return;
  for (std::size_t stream = 0; stream < summary_->streams.size(); ++stream) {
    const Summary::Totals& totals = summary_->streams[stream].totals;
    if (totals.is_timed()) extend(stream, add_times(totals.end, shift_));
  }
}

std::int64_t Timeline::add(const FiledPacket& packet) {
  if (!std::exchange(has_begun_, true) || is_new_recording(packet)) {
    reach_stated_end();
    shift_is_stale_ = true;
    start_is_lost_ = start_is_lost(packet);
    summary_ = keeps_losses_ ? packet.stamp.summary : nullptr;
  }
  skip_to(packet);
  return shift();
}

bool Timeline::already_runs_on(const Stamp& stamp, std::int64_t time) const {
  constexpr std::int64_t kRounding = 1'000'000;
  if (stamp.streams == 1 || stamp.stream >= stream_ends_.size()) return false;
  return std::abs(subtract_times(add_times(time, shift_), stream_ends_[stamp.stream])) <= kRounding;
}

void Timeline::extend(std::size_t stream, std::int64_t end) {
  end_ = std::max(end_.value_or(end), end);
  stream_ends_.resize(std::max(stream_ends_.size(), stream + 1), INT64_MIN);
  stream_ends_[stream] = std::max(stream_ends_[stream], end);
}

void Timeline::skip_to(const FiledPacket& packet) {
  const Stamp& stamp = packet.stamp;
  last_ = Last{stamp, packet.end};
  if (keeps_losses_ && stamp.closes_recording) summary_ = stamp.summary;
  // A muxer that knows nothing of summaries may have written more packets than this one counts.
  if (summary_ && summary_->finished && stamp.offset >= summary_->size && !stamp.closes_recording)
    summary_.reset();
  if (!stamp.timed) return;
  const std::int64_t start = subtract_times(stamp.time, start_is_lost_ ? stamp.lead : 0);
  if (shift_is_stale_ && end_ && !already_runs_on(stamp, start)) shift_ = subtract_times(*end_, start);
  shift_is_stale_ = false;
  extend(stamp.stream, add_times(stamp.end, shift_));
}

}  // namespace hutugo
