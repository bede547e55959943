// A gap is filled by linear prediction, forwards from the samples before it and backwards from those after.
// Each continuation meets its own side exactly and fades into the other, so there is no step at either end.

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>
#include <tuple>

#include "models/audio/audio_model.hpp"
#include "models/audio/sample_values.hpp"
#include "models/audio/slice_decoder.hpp"

namespace hutugo {
namespace audio {
namespace {

/// The most samples from which a continuation is fitted.
constexpr std::size_t kContext = 1024;
constexpr std::size_t kContinuationOrder = 32;
/// A continuation fades out by this many samples, which also bounds the time that a long gap takes.
constexpr std::size_t kReach = 16384;
/// The samples over which a guess is drawn to the value at which the packet is known to end.
constexpr std::size_t kLanding = 512;

/// From 0 to 1, and flat at both ends.
double rise(std::size_t position, std::size_t length) {
  const double part = std::min(1.0, static_cast<double>(position) / static_cast<double>(length));
  return part * part * (3 - 2 * part);
}

/// Burg's method, whose filter is stable. Tap 0 is for the latest sample.
std::vector<double> fit_taps(const std::vector<double>& signal) {
  std::vector<double> forward = signal;
  std::vector<double> backward = signal;
  std::vector<double> taps;
  const double floor = 1e-14 * std::inner_product(signal.begin(), signal.end(), signal.begin(), 0.0);
  for (std::size_t order = 1; order <= std::min(kContinuationOrder, signal.size() / 2); ++order) {
    double product = 0;
    double energy = 0;
    for (std::size_t i = order; i < signal.size(); ++i) {
      product += forward[i] * backward[i - order];
      energy += forward[i] * forward[i] + backward[i - order] * backward[i - order];
    }
    if (energy <= floor) break;
    const double reflection = 2 * product / energy;
    for (std::size_t i = order; i < signal.size(); ++i) {
      const double ahead = forward[i];
      forward[i] -= reflection * backward[i - order];
      backward[i - order] -= reflection * ahead;
    }
    const std::vector<double> lower = taps;
    for (std::size_t i = 0; i < lower.size(); ++i) taps[i] -= reflection * lower[lower.size() - 1 - i];
    taps.push_back(reflection);
  }
  return taps;
}

/// Up to `count` samples that could follow `context`. Those after them are zeros.
std::vector<double> continuation(std::vector<double> context, std::size_t count) {
  double peak = 0;
  for (const double value : context) peak = std::max(peak, std::abs(value));
  if (peak == 0) return {};
  std::vector<double> taps = context.size() == 1 ? std::vector<double>{1} : fit_taps(context);
  std::reverse(taps.begin(), taps.end());
  const std::size_t known = context.size();
  std::size_t faint = 0;
  for (std::size_t i = 0; i < std::min(count, kReach) && faint <= taps.size(); ++i) {
    const double next = std::inner_product(taps.begin(), taps.end(), context.end() - taps.size(), 0.0);
    // A stable filter can still swell for a while.
    context.push_back(std::clamp(next, -1.5 * peak, 1.5 * peak));
    faint = std::abs(next) < 1e-6 * peak ? faint + 1 : 0;
  }
  context.erase(context.begin(), context.begin() + known);
  for (std::size_t i = kReach / 2; i < context.size(); ++i)
    context[i] *= 1 - rise(i - kReach / 2, kReach / 2);
  return context;
}

/// Every sample before the gap has been decoded or filled, and those after it are right up to `known_until`.
void fill_gap(const Sound& sound, const Sound& tail, const Gap& gap, std::size_t known_until,
              std::optional<double> end) {
  const std::size_t length = gap.end - gap.begin;
  const std::size_t own = std::min(gap.begin, kContext);
  std::vector<double> before;
  for (std::size_t time = tail.samples - std::min<std::size_t>(tail.samples, kContext - own);
       time < tail.samples; ++time) {
    before.push_back(sample_value(tail, gap.channel, time));
  }
  for (std::size_t time = gap.begin - own; time < gap.begin; ++time)
    before.push_back(sample_value(sound, gap.channel, time));
  std::vector<double> after;
  for (std::size_t time = std::min(known_until, gap.end + kContext); time-- > gap.end;)
    after.push_back(sample_value(sound, gap.channel, time));

  const std::vector<double> forwards = continuation(before, length);
  const std::vector<double> backwards = continuation(after, length);
  const auto at = [](const std::vector<double>& values, std::size_t i) {
    return i < values.size() ? values[i] : 0;
  };
  const double miss = after.empty() && end ? *end - at(forwards, length - 1) : 0;
  const std::size_t landing = std::min(length, kLanding);
  for (std::size_t i = 0; i < length; ++i) {
    const double share = after.empty() ? 0 : rise(i + 1, length + 1);
    const double drawn = miss * (1 - rise(length - 1 - i, landing));
    set_sample_value(sound, gap.channel, gap.begin + i,
                     (1 - share) * at(forwards, i) + share * at(backwards, length - 1 - i) + drawn);
  }
}

/// Sorts the gaps by channel and time, and joins those that touch.
void join_gaps(std::vector<Gap>& gaps) {
  std::sort(gaps.begin(), gaps.end(), [](const Gap& a, const Gap& b) {
    return std::tie(a.channel, a.begin) < std::tie(b.channel, b.begin);
  });
  std::size_t kept = 0;
  for (const Gap gap : gaps) {
    if (kept > 0 && gaps[kept - 1].channel == gap.channel && gaps[kept - 1].end == gap.begin) {
      gaps[kept - 1].end = gap.end;
    } else {
      gaps[kept++] = gap;
    }
  }
  gaps.resize(kept);
}

/// What is learnt from the damaged slices.
struct Losses {
  std::vector<Gap> gaps;
  std::vector<std::optional<double>> ends;
  std::uint64_t close = 0;

  /// Returns false if all of the slice is lost.
  bool salvage(const SliceBytes& remains, const Sound& sound, const SliceArea& area, BlockReader& reader) {
    const std::size_t earlier = gaps.size();
    try {
      reader.open(remains);
      const SliceHead head = read_slice_head(reader.head, area);
      for (std::size_t channel = 0; channel < head.ends.size() / 2; ++channel) {
        ends[area.first_channel + channel] = unpack_end(load<std::uint16_t>(&head.ends[2 * channel]));
      }
      // With no hole to blame, any sample may be the wrong one.
      if (remains.holes.empty()) return false;
      const std::uint64_t only_close = decode_around_holes(reader, head.form, sound, area, gaps);
      reader.close();
      close += only_close;
      return true;
    } catch (const Error&) {
      gaps.resize(earlier);
      return false;
    }
  }
};

}  // namespace
}  // namespace audio

void SoundTail::keep(const Sound& sound) {
  constexpr std::size_t kMostInAll = 16384;
  const std::size_t count = std::min<std::size_t>(
      {sound.samples, audio::kContext, std::max(kMostInAll / sound.channels, audio::kContinuationOrder)});
  const std::size_t plane_bytes = count * sound.stride();
  planes_.resize(sound.planar ? sound.channels : 1);
  bytes_.resize(planes_.size() * plane_bytes);
  for (std::size_t plane = 0; plane < planes_.size(); ++plane) {
    planes_[plane] = &bytes_[plane * plane_bytes];
    std::copy_n(sound.at(plane, sound.samples - count), plane_bytes, planes_[plane]);
  }
  format_ = sound;
  format_.samples = count;
}

Sound SoundTail::before(const Sound& next) const {
  const auto kind_of = [](const Sound& sound) {
    return std::tie(sound.sample_type, sound.sample_bytes, sound.channels);
  };
  Sound kept = format_;
  kept.planes = planes_.data();
  if (kind_of(kept) != kind_of(next)) kept.samples = 0;
  return kept;
}

std::uint64_t conceal_audio(const Sound& sound, const SoundTail& tail, std::uint32_t length,
                            std::span<const DamagedSlice> damaged, BlockReader& reader) {
  audio::Losses losses;
  losses.ends.resize(sound.channels);
  std::vector<audio::Gap>& gaps = losses.gaps;
  for (const DamagedSlice& slice : damaged) {
    const audio::SliceArea area = audio::slice_area(sound, length, slice.index);
    if (slice.remains && losses.salvage(*slice.remains, sound, area, reader)) continue;
    for (std::size_t channel = 0; channel < area.channels; ++channel) {
      gaps.push_back({area.first_channel + channel, area.begin, area.begin + area.samples});
    }
  }
  audio::join_gaps(gaps);
  std::uint64_t doubtful = losses.close;
  for (auto gap = gaps.begin(); gap != gaps.end(); ++gap) {
    const bool is_last = gap + 1 == gaps.end() || gap[1].channel != gap->channel;
    audio::fill_gap(sound, tail.before(sound), *gap, is_last ? sound.samples : gap[1].begin,
                    losses.ends[gap->channel]);
    doubtful += gap->end - gap->begin;
  }
  return doubtful;
}

}  // namespace hutugo
