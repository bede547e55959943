#pragma once

// The two clocks of rtp.h, and the times that a sender and a receiver must agree on.

#include <hutugo/rtp.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace hutugo::rtp {

/// When a datagram or a packet is, by both clocks.
struct Moment {
  std::uint32_t timestamp = 0;
  std::int64_t time = 0;
};

/// In nanoseconds, as every time is.
inline constexpr std::int64_t kMillisecond = 1'000'000;
inline constexpr std::uint32_t kTicksPerMillisecond = HUTUGO_RTP_CLOCK_RATE / 1000;

constexpr std::int64_t time_of_ticks(std::uint32_t ticks) {
  return ticks * kMillisecond / kTicksPerMillisecond;
}

/// `time` moved by `step`, unless it is unknown. It stays in the range of known times.
constexpr std::int64_t moved(std::int64_t time, std::int64_t step) {
  if (time < 0) return HUTUGO_RTP_NO_TIME;
  return std::max<std::int64_t>(time + std::min(step, INT64_MAX - time), 0);
}

/// A sender sends about this many bytes at once. Linux charges a socket nearly twice a datagram's size, so
/// its usual buffer of 208 KB holds five such bursts.
inline constexpr std::size_t kBurstSize = std::size_t{24} << 10;

/// The longest that a sender takes over the bursts of one packet, which a receiver must allow for.
inline constexpr std::int64_t kLongestPacing = 25 * kMillisecond;

}  // namespace hutugo::rtp
