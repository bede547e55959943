#pragma once

// Times from packets are untrusted, so all of this saturates rather than overflows.

#include <hutugo/hutugo.h>

#include <cstdint>
#include <optional>

namespace hutugo {

inline constexpr HutugoRational kNanosecond{1, 1'000'000'000};

constexpr bool is_known(HutugoRational ratio) { return ratio.num != 0 && ratio.den != 0; }

std::int64_t add_times(std::int64_t a, std::int64_t b);
std::int64_t subtract_times(std::int64_t a, std::int64_t b);

/// `count` units of `from`, to the nearest unit of `to`. Both must be known.
std::int64_t rescale(std::int64_t count, HutugoRational from, HutugoRational to);

/// `time` x `part` / `whole`, rounded to the nearest. `whole` must not be 0.
std::int64_t scale(std::int64_t time, std::uint64_t part, std::uint64_t whole);

/// The seconds that one frame or sample lasts. Unknown for bytes, and for video with no steady rate.
HutugoRational period_of(const HutugoInfo& info);

/// A packet's duration in `unit`: as it states it, or else from its rate.
std::optional<std::int64_t> duration_of(const HutugoInfo& info, HutugoRational unit);

}  // namespace hutugo
