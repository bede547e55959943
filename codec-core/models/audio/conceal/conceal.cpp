// A dropout is filled by linear prediction, forwards from the samples before it and backwards from those
// after. Each continuation meets its own side exactly and fades into the other, so there is no step at either
// end.

#include <algorithm>
#include <optional>
#include <tuple>

#include "models/audio/audio_model.hpp"
#include "models/audio/conceal/channel_values.hpp"
#include "models/audio/conceal/continuation.hpp"
#include "models/audio/sample_values.hpp"
#include "models/audio/slice_decoder.hpp"

namespace hutugo {
namespace audio {
namespace {

/// Fitting a filter costs the same however short the dropout is. So the dropouts of a channel share the
/// samples that may be looked at, but each gets at least this many on each side.
constexpr std::size_t kLeastContext = 256;
/// If the packet's last value is known, a guess is drawn towards it over this many samples. Fewer would be
/// heard as a thump.
constexpr std::size_t kLanding = 512;
/// If the last packet ended on a blind guess, this many samples of the next are replaced to avoid a click. It
/// is 3 ms at 44.1 kHz.
constexpr std::size_t kBridge = 128;

/// Every sample before the dropout has been decoded or filled, and those after it are right up to
/// `known_until`. Returns false if nothing says where the guess should end.
bool fill_dropout(const Sound& sound, const SoundSeams& seams, const Dropout& dropout,
                  std::size_t known_until, std::size_t context, std::optional<double> end) {
  const std::size_t length = dropout.end - dropout.begin;
  const Sound earlier = seams.before(sound);
  const std::size_t own = std::min(dropout.begin, context);
  std::vector<double> before;
  append_values(earlier, dropout.channel,
                earlier.samples - std::min<std::size_t>(earlier.samples, context - own), earlier.samples,
                before);
  append_values(sound, dropout.channel, dropout.begin - own, dropout.begin, before);
  std::vector<double> after;
  append_values(sound, dropout.channel, dropout.end, std::min(known_until, dropout.end + context), after);
  if (known_until == sound.samples) {
    const Sound later = seams.after(sound);
    append_values(later, dropout.channel, 0, std::min<std::size_t>(later.samples, context - after.size()),
                  after);
  }
  std::reverse(after.begin(), after.end());

  std::vector<double> guess = continuation(before, length);
  guess.resize(length);
  if (!after.empty()) {
    std::vector<double> backwards = continuation(after, length);
    backwards.resize(length);
    for (std::size_t i = 0; i < length; ++i)
      guess[i] += smoothstep(i + 1, length + 1) * (backwards[length - 1 - i] - guess[i]);
  } else if (end && length != 0) {
    const double miss = *end - guess.back();
    const std::size_t landing = std::min(length, kLanding);
    for (std::size_t i = 0; i < landing; ++i) guess[length - 1 - i] += miss * (1 - smoothstep(i, landing));
  }
  set_values(sound, dropout.channel, dropout.begin, guess);
  return !after.empty() || end.has_value();
}

/// Sorts the dropouts by channel and time, and joins those that touch.
void join_dropouts(std::vector<Dropout>& dropouts) {
  std::sort(dropouts.begin(), dropouts.end(), [](const Dropout& a, const Dropout& b) {
    return std::tie(a.channel, a.begin) < std::tie(b.channel, b.begin);
  });
  std::size_t kept = 0;
  for (const Dropout dropout : dropouts) {
    if (kept > 0 && dropouts[kept - 1].channel == dropout.channel &&
        dropouts[kept - 1].end >= dropout.begin) {
      dropouts[kept - 1].end = std::max(dropouts[kept - 1].end, dropout.end);
    } else {
      dropouts[kept++] = dropout;
    }
  }
  dropouts.resize(kept);
}

/// What is learnt from the damaged slices.
struct Losses {
  std::vector<Dropout> dropouts;
  std::vector<std::optional<double>> ends;
  std::uint64_t approximate = 0;

  /// Returns false if all of the slice is lost.
  bool salvage(const SliceBytes& remains, const Sound& sound, const SliceArea& area, BlockReader& reader) {
    const std::size_t earlier = dropouts.size();
    try {
      reader.open(remains);
      const SliceHead head = read_slice_head(reader.head, area);
      for (std::size_t channel = 0; channel < head.ends.size() / 2; ++channel) {
        ends[area.first_channel + channel] = unpack_end(load<std::uint16_t>(&head.ends[2 * channel]));
      }
      // With no hole to blame, any sample may be the wrong one.
      if (remains.holes.empty()) return false;
      const std::uint64_t more = decode_around_holes(reader, head.form, sound, area, dropouts);
      reader.close();
      approximate += more;
      return true;
    } catch (const Error&) {
      dropouts.resize(earlier);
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
  std::vector<audio::Dropout>& dropouts = losses.dropouts;
  for (const DamagedSlice& slice : damaged) {
    const audio::SliceArea area = audio::slice_area(sound, length, slice.index);
    if (slice.remains && losses.salvage(*slice.remains, sound, area, reader)) continue;
    for (std::size_t channel = 0; channel < area.channels; ++channel) {
      dropouts.push_back({area.first_channel + channel, area.begin, area.begin + area.samples});
    }
  }
  if (seams.needs_bridge(sound)) {
    for (const std::size_t channel : seams.loose_channels()) {
      dropouts.push_back({channel, 0, std::min<std::size_t>(audio::kBridge, sound.samples / 2)});
    }
  }
  audio::join_dropouts(dropouts);
  std::uint64_t doubtful = losses.approximate;
  const std::size_t context =
      std::clamp(SoundSeams::kContext * sound.channels / std::max<std::size_t>(dropouts.size(), 1),
                 audio::kLeastContext, SoundSeams::kContext);
  for (auto dropout = dropouts.begin(); dropout != dropouts.end(); ++dropout) {
    const bool is_last = dropout + 1 == dropouts.end() || dropout[1].channel != dropout->channel;
    const std::size_t known_until = is_last ? sound.samples : dropout[1].begin;
    if (!audio::fill_dropout(sound, seams, *dropout, known_until, context, losses.ends[dropout->channel])) {
      seams.leave_loose(dropout->channel);
    }
    doubtful += dropout->end - dropout->begin;
  }
  return doubtful;
}

}  // namespace hutugo
