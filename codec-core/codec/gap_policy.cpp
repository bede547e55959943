#include "codec/gap_policy.hpp"

#include <algorithm>
#include <cmath>

#include "packet/timing.hpp"

namespace hutugo {
namespace {

/// A jump is a loss if the timestamps leave room for at least this share of it. The margin allows for a
/// camera's jitter, and keeps apart the small gap that joining two files leaves.
constexpr double kShareOfLoss = 0.75;

/// Containers round timestamps, but to no more than this many seconds unless a tick is a whole frame.
constexpr double kCoarsestRounding = 0.001;

double seconds_in(HutugoRational ratio) { return static_cast<double>(ratio.num) / ratio.den; }

bool same_base(HutugoRational a, HutugoRational b) { return a.num == b.num && a.den == b.den; }

}  // namespace

Timing Timing::of(const HutugoInfo& info) {
  Timing timing;
  if ((info.flags & HUTUGO_PACKET_HAS_PTS) != 0) timing.pts = info.pts;
  if ((info.flags & HUTUGO_PACKET_HAS_DURATION) != 0)
    timing.duration = std::max<std::int64_t>(info.duration, 0);
  if (is_known(info.time_base)) timing.base = info.time_base;
  return timing;
}

std::string StreamGap::describe(HutugoKind kind) const {
  const std::string unit = kind == HUTUGO_VIDEO ? "frame " : kind == HUTUGO_AUDIO ? "sample " : "byte ";
  const std::string jump =
      "the stream jumps from " + unit + std::to_string(expected) + " to " + std::to_string(found);
  if (type == HUTUGO_GAP_EDIT) return "there is an edit: " + jump;
  if (type == HUTUGO_GAP_LOSS) return "packets are missing: " + jump;
  if (type == HUTUGO_GAP_NONE) return "";
  return "a packet is repeated or out of order: " + unit + std::to_string(expected) +
         " should come next, not " + unit + std::to_string(found);
}

std::optional<std::int64_t> GapPolicy::last_pts(HutugoRational base) const {
  if (!last_ || !last_->timing.pts) return {};
  const Timing& last = last_->timing;
  if (same_base(last.base, base)) return last.pts;
  if (!is_known(last.base) || !is_known(base)) return {};
  return rescale(*last.pts, last.base, base);
}

std::optional<double> GapPolicy::ticks_per_unit(const Place& last, const Header& next,
                                                const Timing& timing) const {
  const bool comparable = same_base(last.timing.base, timing.base);
  const bool has_steps = comparable && last.kind == HUTUGO_VIDEO && steps_[0] > 0;
  // A container may have changed the speed, so a steady beat counts for more than the header's frame rate.
  if (has_steps && std::abs(steps_[0] - steps_[1]) <= steps_[0] / 8) return static_cast<double>(steps_[0]);
  if (is_known(last.period) && is_known(timing.base))
    return seconds_in(last.period) / seconds_in(timing.base);

  // MOV stretches a packet's duration over the gap after it, so the shortest estimate is the one to trust.
  std::optional<double> shortest;
  const auto consider = [&](std::int64_t ticks, std::uint64_t units) {
    if (ticks <= 0) return;
    const double each = static_cast<double>(ticks) / static_cast<double>(units);
    shortest = std::min(shortest.value_or(each), each);
  };
  consider(timing.duration, next.length());
  if (comparable) consider(last.timing.duration, last.length);
  if (has_steps && !shortest) consider(steps_[0], 1);
  return shortest;
}

std::optional<double> GapPolicy::room_before(const Header& next, const Timing& timing) const {
  if (!last_ || last_->kind != next.kind() || next.kind() == HUTUGO_BYTES || !timing.pts) return {};
  const auto before = last_pts(timing.base);
  const auto ticks = ticks_per_unit(*last_, next, timing);
  if (!before || !ticks) return {};
  return static_cast<double>(subtract_times(*timing.pts, *before)) / *ticks -
         static_cast<double>(last_->length);
}

HutugoGapType GapPolicy::judge_media(const Place& last, const Header& next, const Timing& timing,
                                     Fingerprint fingerprint) const {
  const std::uint64_t position = next.info.position;
  const std::optional<double> room = room_before(next, timing);
  const bool starts = next.has(HUTUGO_PACKET_START);
  if (position == last.position && next.length() == last.length) {
    // The same packet at a later time is a loop that someone asked for. With no times, so is a first packet.
    const bool may_match = !fingerprint || !last.fingerprint || fingerprint == last.fingerprint;
    const bool is_repeat = room ? may_match && std::abs(*room / static_cast<double>(last.length) + 1) < 0.5
                                : !starts && fingerprint && fingerprint == last.fingerprint;
    if (is_repeat) return HUTUGO_GAP_REPEAT;
  }
  if (starts || position == last.end()) return HUTUGO_GAP_NONE;
  if (position < last.end()) return HUTUGO_GAP_EDIT;
  if (!room) return HUTUGO_GAP_LOSS;

  const auto jump = static_cast<double>(position - last.end());
  const bool rounds = is_known(timing.base) && is_known(last.period);
  const double rounding =
      rounds ? std::min(seconds_in(timing.base), kCoarsestRounding) / seconds_in(last.period) : 0;
  return *room >= std::max(kShareOfLoss * jump - rounding, jump / 2) ? HUTUGO_GAP_LOSS : HUTUGO_GAP_EDIT;
}

StreamGap GapPolicy::judge_bytes(const Header& next, Fingerprint fingerprint) const {
  const bool has_last = last_ && last_->kind == HUTUGO_BYTES;
  const bool in_stream = has_last && !last_->ends_stream;
  const bool starts = !next.link && next.info.position == 0;
  StreamGap gap{HUTUGO_GAP_NONE, has_last ? last_->end() : 0, next.info.position};

  // Once a stream has ended, an equal packet may belong to a second copy of it. Only its last cannot.
  const auto recent = std::span(recent_).first(std::min(recent_count_, recent_.size()));
  const bool is_last_again =
      has_last && fingerprint && fingerprint == last_->fingerprint && gap.found == last_->position;
  const bool has_come =
      gap.found < gap.expected && fingerprint && std::ranges::find(recent, fingerprint) != recent.end();
  const bool is_late = gap.found >= last_loss_.expected && gap.found < last_loss_.found;
  if ((is_last_again && (in_stream || !starts)) || (in_stream && !starts && (has_come || is_late))) {
    gap.type = HUTUGO_GAP_REPEAT;
    return gap;
  }
  if (starts || (has_begun_ && !last_)) return {HUTUGO_GAP_NONE, gap.found, gap.found};
  if (!in_stream || gap.found < gap.expected) gap.expected = 0;
  if (gap.found > gap.expected) gap.type = HUTUGO_GAP_LOSS;
  return gap;
}

StreamGap GapPolicy::judge(const Header& next, const Timing& timing, Fingerprint fingerprint) const {
  const bool follows = last_ && last_->kind == next.kind();
  StreamGap gap{HUTUGO_GAP_NONE, next.info.position, next.info.position};
  if (next.kind() == HUTUGO_BYTES) {
    gap = judge_bytes(next, fingerprint);
  } else if (follows) {
    gap.type = judge_media(*last_, next, timing, fingerprint);
    gap.expected = last_->end();
  }
  const std::uint64_t usual = std::max({follows ? last_->length : 0, next.length(), std::uint64_t{1}});
  gap.packets = ceil_div(gap.lost(), usual);
  return gap;
}

void GapPolicy::advance(const Header& header, const Timing& timing, Fingerprint fingerprint,
                        const StreamGap& gap) {
  const bool is_contiguous = last_ && last_->end() == header.info.position;
  if (!last_ || !same_base(last_->timing.base, timing.base) || header.has(HUTUGO_PACKET_START)) {
    steps_ = {};
  } else if (is_contiguous && timing.pts && last_->timing.pts) {
    steps_ = {std::max<std::int64_t>(subtract_times(*timing.pts, *last_->timing.pts), 0), steps_[0]};
  }
  if (header.kind() == HUTUGO_BYTES) {
    if (!header.link || gap.expected == 0) recent_count_ = 0, last_loss_ = {};
    if (gap.lost() != 0) last_loss_ = gap;
    recent_[recent_count_++ % recent_.size()] = fingerprint;
  }
  last_ = Place{header.kind(), header.info.position,   header.length(), header.has(HUTUGO_PACKET_END),
                timing,        period_of(header.info), fingerprint};
  has_begun_ = true;
}

}  // namespace hutugo
