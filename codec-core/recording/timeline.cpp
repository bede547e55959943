#include "recording/timeline.hpp"

#include <algorithm>
#include <cstdlib>

#include "packet/timing.hpp"

namespace hutugo {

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

Stamp stamp_of(const Header& header, std::size_t packet_size) {
  const HutugoInfo& info = header.info;
  Stamp stamp{header.offset, packet_size, info.stream_index, info.stream_count};
  stamp.key = header.has(HUTUGO_PACKET_KEY);
  stamp.opens_recording = header.has(HUTUGO_PACKET_START) && header.offset == 0;
  stamp.timed = header.has(HUTUGO_PACKET_HAS_PTS) && is_known(info.time_base);
  if (!stamp.timed) return stamp;
  stamp.time = rescale(info.pts, info.time_base, kNanosecond);
  // With no duration, one tick at least keeps the next recording's first timestamp apart from this one.
  const std::int64_t duration = duration_of(info, info.time_base).value_or(1);
  stamp.end = rescale(add_times(info.pts, duration), info.time_base, kNanosecond);
  return stamp;
}

bool Timeline::is_new_recording(const Stamp& stamp) const {
  if (!last_) return false;
  if (stamp.opens_recording || stamp.offset < last_->offset) return true;
  // A recording that lacks its start looks like a loss, unless time goes back.
  return stamp.offset > last_->offset + last_->size && stamp.stream == last_->stream && stamp.timed &&
         last_->timed && stamp.time < last_->time;
}

std::int64_t Timeline::add(const Stamp& stamp) {
  if (is_new_recording(stamp)) shift_is_stale_ = true;
  skip_to(stamp);
  return shift();
}

bool Timeline::already_runs_on(const Stamp& stamp) const {
  constexpr std::int64_t kRounding = 1'000'000;
  if (stamp.streams == 1 || stamp.stream >= stream_ends_.size()) return false;
  return std::abs(subtract_times(add_times(stamp.time, shift_), stream_ends_[stamp.stream])) <= kRounding;
}

void Timeline::skip_to(const Stamp& stamp) {
  last_ = stamp;
  if (!stamp.timed) return;
  if (shift_is_stale_ && end_ && !already_runs_on(stamp)) shift_ = subtract_times(*end_, stamp.time);
  shift_is_stale_ = false;
  const std::int64_t end = add_times(stamp.end, shift_);
  end_ = std::max(end_.value_or(end), end);
  stream_ends_.resize(std::max<std::size_t>(stream_ends_.size(), stamp.stream + 1), INT64_MIN);
  stream_ends_[stamp.stream] = std::max(stream_ends_[stamp.stream], end);
}

}  // namespace hutugo
