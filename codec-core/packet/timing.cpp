#include "packet/timing.hpp"

#include <algorithm>

namespace hutugo {
namespace {

using Wide = __int128;

std::int64_t saturate(Wide value) {
  return static_cast<std::int64_t>(std::clamp<Wide>(value, -INT64_MAX, INT64_MAX));
}

}  // namespace

std::int64_t add_times(std::int64_t a, std::int64_t b) { return saturate(Wide{a} + b); }
std::int64_t subtract_times(std::int64_t a, std::int64_t b) { return saturate(Wide{a} - b); }

std::int64_t rescale(std::int64_t count, HutugoRational from, HutugoRational to) {
  // 63 bits and twice 32 just fit.
  const Wide dividend = Wide{count} * from.num * to.den;
  const Wide divisor = Wide{from.den} * to.num;
  return saturate((dividend + (count < 0 ? -divisor : divisor) / 2) / divisor);
}

std::int64_t scale(std::int64_t time, std::uint64_t part, std::uint64_t whole) {
  return saturate((Wide{time} * part + whole / 2) / whole);
}

HutugoRational period_of(const HutugoInfo& info) {
  if (info.kind == HUTUGO_VIDEO) return {info.frame_rate.den, info.frame_rate.num};
  return {1, info.kind == HUTUGO_AUDIO ? info.sample_rate : 0};
}

std::optional<std::int64_t> duration_of(const HutugoInfo& info, HutugoRational unit) {
  if (!is_known(unit)) return {};
  if ((info.flags & HUTUGO_PACKET_HAS_DURATION) != 0 && is_known(info.time_base)) {
    return rescale(info.duration, info.time_base, unit);
  }
  if (!is_known(period_of(info))) return {};
  return rescale(info.kind == HUTUGO_AUDIO ? info.samples : 1, period_of(info), unit);
}

}  // namespace hutugo
