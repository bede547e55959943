#pragma once

// A slice is some neighbouring channels over some time. Its time is cut into spans, and one channel of one
// span is a segment, which has its own predictor. docs/format/audio.md has the layout.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "base/scratch.hpp"
#include "models/audio/kernels/linear_prediction.hpp"
#include "models/audio/kernels/partitions.hpp"
#include "models/audio/kernels/segments.hpp"
#include "models/audio/sound.hpp"

namespace hutugo::audio {

inline constexpr std::size_t kSliceChannels = 16;
inline constexpr std::size_t kMaxPartitions = 64;

/// A slice's first byte.
enum Form : std::uint8_t { kSilentForm, kStoredForm, kPredictedForm, kHasEnds = 4 };

struct SliceArea {
  std::size_t first_channel;
  std::size_t channels;
  std::size_t begin;
  std::size_t samples;
};

SliceArea slice_area(const Sound& sound, std::uint32_t length, std::size_t slice);

/// Some programs scale samples so that the largest integer becomes 1.0, by dividing or by multiplying by a
/// 32-bit reciprocal. Such a float is the integer times `factor`, over `divisor`, computed in 64 bits and
/// then rounded to its type.
struct OddScale {
  double factor;
  double divisor;
};
inline constexpr std::array<OddScale, 4> kOddScales = {
    {{1, 32767}, {1.0F / 32767, 1}, {1, 8388607}, {1.0F / 8388607, 1}}};

/// How the floats of a span became integers. For 64-bit integers, `top` is the number of low bits that were
/// shifted out, and `precision` is how many of those are kept as leftovers.
struct SpanScale {
  /// This is 0 for a scale that is a power of two, which the other fields describe. Otherwise it is 1 + an
  /// index into kOddScales.
  int odd_scale = 0;
  /// The exponent field of a float whose integer would be 2^31.
  int top = 0;
  /// The most significant bits that any float has.
  int precision = 0;
};

/// The residuals that open a segment are large, for want of history. At most this many are sent apart.
inline constexpr std::size_t kMaxOpening = 4;

struct Segment {
  /// Every residual is zero, and there is no predictor.
  bool silent = false;
  /// This has the flags kInexactZeros and kInexactValues.
  std::uint8_t inexact = 0;
  std::uint8_t unused_bits = 0;
  std::uint8_t differences = 0;
  std::uint8_t order = 0;
  /// This channel loses `weight` of the one before, which then gains `update` of what is left.
  std::int8_t weight = 0;
  std::int8_t update = 0;
  /// Whether the residuals are predicted, by `cross_taps`, from those of the channel before.
  bool crossed = false;
  CrossTaps cross_taps{};
  /// The codes of the reflection coefficients are zero from `order` on.
  std::array<std::int8_t, kMaxOrder> reflections{};
  /// The first samples have too few differences, and so are large enough to swamp the linear predictor. These
  /// amounts are taken off them, and sent apart.
  std::array<std::int32_t, kMaxDifferences> starts{};
  /// These are what the first residuals have above their partition's low bits.
  std::array<std::int32_t, kMaxOpening> opening{};
  std::array<std::uint8_t, kMaxPartitions> scales{};

  [[nodiscard]] std::size_t start_count() const { return order == 0 ? 0 : differences; }
  void add_starts(std::int32_t* samples) const {
    for (std::size_t i = 0; i < differences; ++i) samples[i] = wrapping_add(samples[i], starts[i]);
  }
  [[nodiscard]] std::size_t opening_count() const {
    return std::min<std::size_t>(differences + order, kMaxOpening);
  }
};

inline constexpr int kMaxWeight = 127;

/// The code of a reflection coefficient is less than this in magnitude. Errors in the first ones cost most.
constexpr int reflection_steps(std::size_t index) { return index < 2 ? 64 : index < 8 ? 32 : 16; }

/// The steps are finest near 1 and -1, where the filter is most sensitive. The result is exact.
inline float reflection_of(int code, std::size_t index) {
  const float part = static_cast<float>(code) / static_cast<float>(reflection_steps(index));
  return part * (2 - std::abs(part));
}

/// Counts a slice's quotients of each kind, and its low bits.
struct ResidualTotals {
  std::size_t dense = 0;
  std::size_t sparse = 0;
  /// Each of the 16 strings has this many bits.
  std::size_t low_bits = 0;
};

/// All that is known of a predicted slice, with room for its samples. Segments go span by span.
class SlicePlan {
 public:
  SlicePlan(const SliceArea& slice, std::size_t partitions_in_span, Scratch::Scope& scope);

  [[nodiscard]] std::size_t span_length() const { return partitions * kPartition; }
  [[nodiscard]] std::size_t length_of_span(std::size_t span) const {
    return std::min(span_length(), area.samples - span * span_length());
  }
  [[nodiscard]] std::size_t length_of(std::size_t segment) const {
    return segment + area.channels < segments.size() ? span_length() : last_length_;
  }
  [[nodiscard]] std::size_t padded_length_of(std::size_t segment) const {
    return round_up(length_of(segment), kRow);
  }

  /// Returns the distance between segments. The extra row keeps them out of each other's cache sets.
  [[nodiscard]] std::size_t pitch() const { return span_length() + kRow; }
  /// There is a spare segment after the last.
  [[nodiscard]] std::int32_t* samples_of(std::size_t segment) const { return samples_ + segment * pitch(); }

  [[nodiscard]] ResidualTotals totals() const;

  SliceArea area;
  /// A whole span has this many partitions in each channel.
  std::size_t partitions;
  std::size_t spans;
  std::span<Segment> segments;
  /// There is one scale for each span.
  std::span<SpanScale> span_scales;

 private:
  std::size_t last_length_;
  std::int32_t* samples_;
};

/// Up to 16 segments, which are filtered together.
struct LaneGroup {
  std::array<std::size_t, kRow> segments;
  LanePointers samples;
  LaneRows rows;

  /// Takes the segments that have an order, from `next` on, and moves `next` past them. Copies their samples
  /// into `room`, which has a row for each sample of a span. It has no lanes if there are none left.
  LaneGroup(const SlicePlan& plan, std::size_t& next, std::int32_t* room);

  /// Calls `kernel` with the segments' coefficients, and copies the result back.
  void filter(const SlicePlan& plan, decltype(LinearPredictionKernels::analyse) kernel) const;
};

/// These take differences of a segment, and undo them. A sample with too few before it gets the highest order
/// that it can.
void differentiate(std::int32_t* samples, std::size_t count, unsigned order);
void integrate(std::int32_t* samples, std::size_t count, unsigned order);

}  // namespace hutugo::audio
