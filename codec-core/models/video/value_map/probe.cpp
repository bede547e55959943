// A few samples cannot show which values occur, but they can show whether those lie side by side. If they do,
// two samples are at least as likely to differ by 1 as to be equal, however wide their range. If they do not,
// equal samples still turn up, and ones that differ by 1 do not.

#include "models/video/value_map/probe.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <span>
#include <string_view>

#include "coders/cost.hpp"

namespace hutugo::value_map {
namespace {

/// The sample has one in this many of the component's samples, within these bounds.
constexpr std::size_t kOneIn = 512;
constexpr std::size_t kLeastSampled = 256;
constexpr std::size_t kMostSampled = 2048;
constexpr std::size_t kSampledInARow = 32;
constexpr std::size_t kMostRows = 16;

/// Fewer values than this can repeat by chance, or by clipping.
constexpr std::size_t kLeastRepeated = 4;
/// A sample in which at most this share of the values differ is mostly flat. It says little about the rest of
/// the picture, so it is taken again at this many times the size.
constexpr Share kMostlyFlat{1, 8};
constexpr std::size_t kCloserLook = 8;
/// The values are sparse if fewer of them have a successor than this share of those that repeat.
constexpr Share kFewSuccessors{3, 4};

/// If fewer than this share of the sampled values repeat, a map would be long, and about as slow as the rest
/// of the coding. It is then worth trying only if it saves three bits a sample, so the values must be
/// kWideGap apart, with at most this share of as many exceptions as there are repeats.
constexpr Share kFewRepeats{1, 12};
constexpr std::uint32_t kWideGap = 8;
constexpr Share kFewNarrowGaps{1, 4};

/// An outlier must have this share of the sample, and be measured against this many other values.
constexpr Share kCommon{1, 256};
constexpr std::size_t kLeastOthers = 16;
/// It must lie this many times as far from them as they lie from each other, and at least kLeastDistance.
constexpr std::uint64_t kFarther = 4;
constexpr std::uint32_t kLeastDistance = 16;

std::span<std::uint32_t> take_sample(const Picture& picture, const WholeComponent& component,
                                     std::size_t size, Scratch::Scope& scope) {
  const std::size_t rows = std::min({size / kSampledInARow, kMostRows, component.rows});
  const std::size_t step = std::max<std::size_t>(component.width * rows / size, 1) | 1;
  std::uint32_t* values = scope.take<std::uint32_t>(rows * ceil_div(component.width, step)).data();
  LayerRow row(picture, *component.layer, scope);
  std::size_t count = 0;
  for (std::size_t i = 0; i < rows; ++i) {
    row.read(component.rows * (2 * i + 1) / (2 * rows));
    const Samples samples = row.samples(component);
    for (std::size_t x = step * i / rows; x < component.width; x += step) values[count++] = samples[x];
  }
  return {values, count};
}

/// These count different values, and not samples. Hashes may collide, so they are estimates.
struct Census {
  std::size_t values = 0;
  std::size_t repeated = 0;
  std::size_t with_successor = 0;
};

/// A value's successor is `unit` above it.
Census take_census(std::span<const std::uint32_t> sample, std::uint32_t unit) {
  constexpr unsigned kHashBits = 12;
  const auto slot_of = [](std::uint32_t value) { return value * kHashFactor >> (32 - kHashBits); };
  std::array<std::uint32_t, 1 << kHashBits> slots{1};
  std::array<std::uint8_t, 1 << kHashBits> has_repeated{};
  std::array<std::uint8_t, 1 << kHashBits> is_counted{};
  Census census;
  for (const std::uint32_t value : sample) {
    const std::size_t slot = slot_of(value);
    const unsigned repeats = slots[slot] == value ? 1 : 0;
    census.values += 1 - repeats;
    census.repeated += repeats & ~has_repeated[slot];
    has_repeated[slot] = repeats;
    slots[slot] = value;
  }
  for (const std::uint32_t value : sample) {
    const std::size_t slot = slot_of(value + unit);
    const unsigned found = slots[slot] == value + unit ? 1 : 0;
    census.with_successor += found & ~is_counted[slot];
    is_counted[slot] |= found;
  }
  return census;
}

/// This may sort the sample.
bool looks_sparse(std::span<std::uint32_t> sample, const Census& census, std::uint32_t unit) {
  if (census.with_successor > kFewSuccessors.of(census.repeated)) return false;
  if (census.values <= kMostlyFlat.of(sample.size()) || census.repeated >= kFewRepeats.of(census.values))
    return true;
  if (census.repeated < kLeastRepeated) return false;
  std::ranges::sort(sample);
  std::size_t narrow_gaps = 0;
  for (std::size_t i = 1; i < sample.size(); ++i)
    narrow_gaps += sample[i] != sample[i - 1] && sample[i] - sample[i - 1] < kWideGap * unit ? 1 : 0;
  return narrow_gaps <= kFewNarrowGaps.of(census.repeated);
}

std::optional<std::uint32_t> find_outlier(std::span<const std::uint32_t> sample, std::size_t values,
                                          std::uint32_t unit) {
  if (values <= kLeastOthers) return {};
  std::uint32_t lowest = UINT32_MAX;
  std::uint32_t highest = 0;
  for (const std::uint32_t value : sample) {
    lowest = std::min(lowest, value);
    highest = std::max(highest, value);
  }
  // These find the extremes of the other values. An extreme itself wraps round to the largest distance.
  std::uint32_t above_lowest = UINT32_MAX;
  std::uint32_t below_highest = UINT32_MAX;
  for (const std::uint32_t value : sample) {
    above_lowest = std::min(above_lowest, value - lowest - 1);
    below_highest = std::min(below_highest, highest - value - 1);
  }
  const std::uint64_t spacing = (highest - lowest - above_lowest - below_highest) / values;
  const auto count_if_far = [&](std::uint32_t value, std::uint32_t distance) -> std::size_t {
    const bool is_far = distance >= kFarther * spacing && distance >= kLeastDistance * unit;
    return is_far ? std::ranges::count(sample, value) : 0;
  };
  const std::size_t low_count = count_if_far(lowest, above_lowest);
  const std::size_t high_count = count_if_far(highest, below_highest);
  if (std::max(low_count, high_count) <= kCommon.of(sample.size())) return {};
  return low_count >= high_count ? lowest : highest;
}

/// Tries `stretch`, and then the other one that has its shift.
std::optional<Stretch> find_stretch(std::span<const std::uint32_t> sample, Stretch stretch) {
  for (const Stretch each : {stretch, Stretch{stretch.shift, !stretch.repeats}}) {
    if (std::ranges::all_of(sample, [&](std::uint32_t value) { return each.gives(value); })) return each;
  }
  return {};
}

}  // namespace

bool has_floats(const PixelFormat& format) {
  const std::string_view name = format.name;
  return name.find("f16") != std::string_view::npos || name.find("f32") != std::string_view::npos;
}

Probe probe(const Picture& picture, const WholeComponent& component, Scratch& scratch) {
  const std::size_t size = std::clamp(component.width * component.rows / kOneIn, kLeastSampled, kMostSampled);
  const bool has_short_integers = component.bits <= 16 && !has_floats(*picture.format);
  for (std::size_t wanted = size;; wanted *= kCloserLook) {
    Scratch::Scope scope(scratch);
    const std::span<std::uint32_t> sample = take_sample(picture, component, wanted, scope);
    // Strips drop low bits that are always 0, so integers need no map for those.
    std::uint32_t used_bits = has_short_integers ? 1U << 15 : 1;
    for (const std::uint32_t value : sample) used_bits |= value;
    const std::uint32_t unit = 1U << std::countr_zero(used_bits);

    const Census census = take_census(sample, unit);
    std::size_t changes = 0;
    for (std::size_t i = 1; i < sample.size(); ++i) changes += sample[i] != sample[i - 1] ? 1 : 0;
    Probe found;
    found.has_little_detail = 2 * changes < sample.size();
    found.looks_sparse = looks_sparse(sample, census, unit);
    if (found.looks_sparse && census.values <= kMostlyFlat.of(sample.size()) && wanted == size) continue;
    found.is_constant = changes == 0;
    found.outlier = find_outlier(sample, census.values, unit);
    if (!has_short_integers) return found;
    // Bytes are usually widened to the format's depth, but may have been shifted less.
    const unsigned shift = std::min(picture.format->depth, component.bits) - 8;
    found.stretch = find_stretch(sample, {shift, false});
    if (const unsigned less = std::countr_zero(unit); !found.stretch && less > 0 && less < shift)
      found.stretch = find_stretch(sample, {less, false});
    return found;
  }
}

std::optional<Stretch> probe_for_stretch(const Picture& picture, const WholeComponent& component,
                                         Stretch first, Scratch& scratch) {
  Scratch::Scope scope(scratch);
  return find_stretch(take_sample(picture, component, kLeastSampled, scope), first);
}

}  // namespace hutugo::value_map
