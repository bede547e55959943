#pragma once

// Between a packet's time and GStreamer's nanoseconds.

#include <gst/gst.h>
#include <hutugo/hutugo.h>

#include <algorithm>
#include <cstdint>
#include <optional>

namespace hutugo::gst {

inline constexpr HutugoRational kNanosecond{1, 1'000'000'000};

/// Times from a packet are held to these 73 years, so that a sum of three cannot overflow.
inline constexpr std::int64_t kLongestTime = std::int64_t{1} << 61;

/// Rounds down, as GStreamer's sources do.
inline std::int64_t to_nanoseconds(__int128_t ticks, HutugoRational base) {
  if (base.den == 0) return 0;
  const __int128_t scaled = ticks * base.num * kNanosecond.den;
  return static_cast<std::int64_t>(std::clamp<__int128_t>(scaled / base.den, -kLongestTime, kLongestTime));
}

inline std::optional<std::int64_t> pts_of(const HutugoInfo& info) {
  if ((info.flags & HUTUGO_PACKET_HAS_PTS) == 0) return {};
  return to_nanoseconds(info.pts, info.time_base);
}

/// Taken between two rounded times, so that each packet ends where the next one starts.
inline GstClockTime duration_of(const HutugoInfo& info) {
  if ((info.flags & HUTUGO_PACKET_HAS_DURATION) != 0 && info.duration >= 0) {
    return to_nanoseconds(__int128_t{info.pts} + info.duration, info.time_base) -
           to_nanoseconds(info.pts, info.time_base);
  }
  if (info.kind == HUTUGO_AUDIO) return to_nanoseconds(info.samples, {1, info.sample_rate});
  if (info.kind == HUTUGO_BYTES || info.frame_rate.num == 0 || info.frame_rate.den == 0) {
    return GST_CLOCK_TIME_NONE;
  }
  return to_nanoseconds(info.frame_rate.den, {1, info.frame_rate.num});
}

inline std::optional<std::int64_t> if_valid(GstClockTime time) {
  if (!GST_CLOCK_TIME_IS_VALID(time)) return {};
  return static_cast<std::int64_t>(std::min<GstClockTime>(time, kLongestTime));
}

/// When a buffer that holds a packet is shown. Packets are never reordered, and matroskademux sets only DTS.
inline GstClockTime time_of(const GstBuffer* packet) {
  return GST_BUFFER_PTS_IS_VALID(packet) ? GST_BUFFER_PTS(packet) : GST_BUFFER_DTS(packet);
}

inline void stamp(HutugoInfo& info, std::optional<std::int64_t> pts, GstClockTime duration) {
  info.time_base = kNanosecond;
  info.pts = pts.value_or(0);
  info.duration = if_valid(duration).value_or(0);
  info.flags &= ~std::uint32_t{HUTUGO_PACKET_HAS_PTS | HUTUGO_PACKET_HAS_DURATION};
  if (pts) info.flags |= HUTUGO_PACKET_HAS_PTS;
  if (GST_CLOCK_TIME_IS_VALID(duration)) info.flags |= HUTUGO_PACKET_HAS_DURATION;
}

/// Gives a concealment frame its times. False if it is outside the segment.
inline bool place_inserted(GstBuffer* buffer, const HutugoInfo& info, const GstSegment& segment) {
  GST_BUFFER_DURATION(buffer) = duration_of(info);
  const std::optional<std::int64_t> pts = pts_of(info);
  if (!pts) return true;
  GST_BUFFER_PTS(buffer) = std::max<std::int64_t>(*pts, 0);
  return GST_BUFFER_PTS(buffer) + if_valid(duration_of(info)).value_or(1) > segment.start &&
         GST_BUFFER_PTS(buffer) < segment.stop;
}

/// A time's running time, which is negative before the segment's start.
inline std::optional<std::int64_t> running_time(const GstSegment& segment, GstClockTime time) {
  if (segment.format != GST_FORMAT_TIME || !GST_CLOCK_TIME_IS_VALID(time)) return if_valid(time);
  guint64 distance = 0;
  const int sign = gst_segment_to_running_time_full(&segment, GST_FORMAT_TIME, time, &distance);
  return sign * if_valid(distance).value_or(0);
}

/// The time that an encoder writes: the buffer's own in the first segment, and running on through later ones,
/// because a file has no segments.
class Timeline {
 public:
  std::optional<std::int64_t> place(const GstSegment& segment, GstClockTime time) {
    const std::optional<std::int64_t> running = running_time(segment, time);
    if (!running) return {};
    if (!lead_) lead_ = if_valid(time).value_or(0) - *running;
    return *running + *lead_;
  }

 private:
  std::optional<std::int64_t> lead_;
};

}  // namespace hutugo::gst
