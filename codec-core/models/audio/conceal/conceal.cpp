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

constexpr std::size_t kContext = SoundSeams::kContext;
constexpr std::size_t kContinuationOrder = 32;
/// A continuation fades out by this many samples, which also bounds the time that a long gap takes.
constexpr std::size_t kReach = 16384;
/// The samples over which a guess is drawn to the value at which the packet is known to end.
constexpr std::size_t kLanding = 512;
/// The samples of a packet that are given up to meet a blind guess before it: 3 ms at 44.1 kHz.
constexpr std::size_t kBridge = 128;

/// From 0 to 1, and flat at both ends.
double rise(std::size_t position, std::size_t length) {
  const double part = std::min(1.0, static_cast<double>(position) / static_cast<double>(length));
  return part * part * (3 - 2 * part);
}

/// Burg's method, whose filter is stable, with a taper that keeps it from shifting the pitch of tones.
std::vector<double> fit_reflections(const std::vector<double>& signal) {
  std::vector<double> forward = signal;
  std::vector<double> backward = signal;
  std::vector<double> reflections;
  const double floor = 1e-16 * std::inner_product(signal.begin(), signal.end(), signal.begin(), 0.0);
  for (std::size_t order = 1; order <= std::min(kContinuationOrder, (signal.size() + 2) / 4); ++order) {
    double product = 0;
    double energy = 0;
    for (std::size_t i = order; i < signal.size(); ++i) {
      const double place =
          (static_cast<double>(i - order) + 0.5) / static_cast<double>(signal.size() - order);
      const double weight = place * place * (1 - place) * (1 - place);
      product += weight * forward[i] * backward[i - order];
      energy += weight * (forward[i] * forward[i] + backward[i - order] * backward[i - order]);
    }
    if (energy <= floor) break;
    const double reflection = 2 * product / energy;
    for (std::size_t i = order; i < signal.size(); ++i) {
      const double ahead = forward[i];
      forward[i] -= reflection * backward[i - order];
      backward[i - order] -= reflection * ahead;
    }
    reflections.push_back(reflection);
  }
  return reflections;
}

/// The last tap is for the latest sample.
std::vector<double> taps_of(std::span<const double> reflections) {
  std::vector<double> taps;
  for (const double reflection : reflections) {
    const std::vector<double> lower = taps;
    for (std::size_t i = 0; i < lower.size(); ++i) taps[i] -= reflection * lower[lower.size() - 1 - i];
    taps.insert(taps.begin(), reflection);
  }
  return taps;
}

/// The most that a signal reaches, and that it changes from one sample to the next.
struct Extent {
  double peak = 0;
  double step = 0;
};

/// Appends up to `count` samples, until they fade. Returns false as soon as one passes `limit`.
bool extend(std::vector<double>& signal, const std::vector<double>& taps, std::size_t count, Extent limit) {
  for (std::size_t faint = 0; count > 0 && faint <= taps.size(); --count) {
    const double next = std::inner_product(taps.begin(), taps.end(), signal.end() - taps.size(), 0.0);
    if (taps.size() > 1 && (std::abs(next) > limit.peak || std::abs(next - signal.back()) > limit.step))
      return false;
    signal.push_back(next);
    faint = std::abs(next) < 1e-6 * limit.peak ? faint + 1 : 0;
  }
  return true;
}

/// Up to `count` samples that could follow `context`. Those after them are zeros.
std::vector<double> continuation(std::vector<double> context, std::size_t count) {
  constexpr double kAllowance = 1.2;
  const std::size_t known = context.size();
  Extent limit;
  for (std::size_t i = 0; i < known; ++i) {
    limit.peak = std::max(limit.peak, kAllowance * std::abs(context[i]));
    if (i > 0) limit.step = std::max(limit.step, kAllowance * std::abs(context[i] - context[i - 1]));
  }
  if (limit.peak == 0) return {};
  // A stable filter can still swell for a while, above all where real samples follow an earlier guess. A
  // shorter one then takes its place. That of one tap can only decay.
  const std::vector<double> reflections = known == 1 ? std::vector<double>{1} : fit_reflections(context);
  for (std::size_t order = reflections.size();
       !extend(context, taps_of({reflections.data(), order}), std::min(count, kReach), limit);
       order = order * 2 / 3) {
    context.resize(known);
  }
  context.erase(context.begin(), context.begin() + known);
  for (std::size_t i = kReach / 2; i < context.size(); ++i)
    context[i] *= 1 - rise(i - kReach / 2, kReach / 2);
  return context;
}

void append_values(const Sound& sound, std::size_t channel, std::size_t begin, std::size_t end,
                   std::vector<double>& values) {
  for (std::size_t time = begin; time < end; ++time) values.push_back(sample_value(sound, channel, time));
}

/// Every sample before the gap has been decoded or filled, and those after it are right up to `known_until`.
/// Returns false if nothing says where the guess should end.
bool fill_gap(const Sound& sound, const SoundSeams& seams, const Gap& gap, std::size_t known_until,
              std::optional<double> end) {
  const std::size_t length = gap.end - gap.begin;
  const Sound earlier = seams.before(sound);
  const std::size_t own = std::min(gap.begin, kContext);
  std::vector<double> before;
  append_values(earlier, gap.channel,
                earlier.samples - std::min<std::size_t>(earlier.samples, kContext - own), earlier.samples,
                before);
  append_values(sound, gap.channel, gap.begin - own, gap.begin, before);
  std::vector<double> after;
  append_values(sound, gap.channel, gap.end, std::min(known_until, gap.end + kContext), after);
  if (known_until == sound.samples) {
    const Sound later = seams.after(sound);
    append_values(later, gap.channel, 0, std::min<std::size_t>(later.samples, kContext - after.size()),
                  after);
  }
  std::reverse(after.begin(), after.end());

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
  return !after.empty() || end.has_value();
}

/// Sorts the gaps by channel and time, and joins those that touch.
void join_gaps(std::vector<Gap>& gaps) {
  std::sort(gaps.begin(), gaps.end(), [](const Gap& a, const Gap& b) {
    return std::tie(a.channel, a.begin) < std::tie(b.channel, b.begin);
  });
  std::size_t kept = 0;
  for (const Gap gap : gaps) {
    if (kept > 0 && gaps[kept - 1].channel == gap.channel && gaps[kept - 1].end >= gap.begin) {
      gaps[kept - 1].end = std::max(gaps[kept - 1].end, gap.end);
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

std::uint64_t conceal_audio(const Sound& sound, SoundSeams& seams, std::uint32_t length,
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
  if (seams.needs_bridge(sound)) {
    for (const std::size_t channel : seams.loose_channels()) {
      gaps.push_back({channel, 0, std::min<std::size_t>(audio::kBridge, sound.samples / 2)});
    }
  }
  audio::join_gaps(gaps);
  std::uint64_t doubtful = losses.close;
  for (auto gap = gaps.begin(); gap != gaps.end(); ++gap) {
    const bool is_last = gap + 1 == gaps.end() || gap[1].channel != gap->channel;
    const std::size_t known_until = is_last ? sound.samples : gap[1].begin;
    if (!audio::fill_gap(sound, seams, *gap, known_until, losses.ends[gap->channel])) {
      seams.leave_loose(gap->channel);
    }
    doubtful += gap->end - gap->begin;
  }
  return doubtful;
}

}  // namespace hutugo
