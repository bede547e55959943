#include "models/audio/slice_plan.hpp"

#include <bit>
#include <memory>
#include <string>

#include "models/audio/audio_model.hpp"

namespace hutugo {
namespace {

/// A slice has at most this many samples over all its channels, so that as 32-bit integers they fit the L2
/// cache. A small slice has fewer, to lose less to damage.
constexpr std::size_t kMaxSliceSamples = 65536;
constexpr std::size_t kSmallSliceSamples = kMaxSliceSamples / 4;
constexpr std::size_t kMinSliceLength = 256;
/// Longer slices would send fewer tables, but would follow changes in the sound less closely.
constexpr std::size_t kUsualSliceLength = 16384;

std::size_t channels_in_slice(const Sound& sound) {
  return std::min<std::size_t>(sound.channels, audio::kSliceChannels);
}

}  // namespace

std::uint32_t choose_slice_length(const Sound& sound, const CodingSettings& /*settings*/, bool small) {
  const std::size_t total = small ? kSmallSliceSamples : kMaxSliceSamples;
  const std::size_t most = std::min(kUsualSliceLength, std::bit_floor(total / channels_in_slice(sound)));
  // The slices are made equal, so that the last is not too short to pay for its tables.
  return round_up(ceil_div(sound.samples, ceil_div(sound.samples, most)), kMinSliceLength);
}

std::size_t slice_count(const Sound& sound, std::uint32_t length) {
  const std::size_t most = kMaxSliceSamples / channels_in_slice(sound);
  if (length < kMinSliceLength || length > most) {
    throw Error(HUTUGO_ERROR_DAMAGED, "malformed data: a slice's length is " + std::to_string(length) +
                                          " samples; it must be from " + std::to_string(kMinSliceLength) +
                                          " to " + std::to_string(most));
  }
  return ceil_div(sound.samples, length) * ceil_div(sound.channels, audio::kSliceChannels);
}

namespace audio {

SliceArea slice_area(const Sound& sound, std::uint32_t length, std::size_t slice) {
  const std::size_t groups = ceil_div(sound.channels, kSliceChannels);
  const std::size_t first = slice % groups * kSliceChannels;
  const std::size_t begin = slice / groups * length;
  return {first, std::min(kSliceChannels, sound.channels - first), begin,
          std::min<std::size_t>(length, sound.samples - begin)};
}

SlicePlan::SlicePlan(const SliceArea& slice, std::size_t partitions_in_span, Scratch::Scope& scope)
    : area(slice),
      partitions(partitions_in_span),
      spans(ceil_div(area.samples, span_length())),
      segments(scope.take<Segment>(spans * area.channels)),
      span_scales(scope.take<SpanScale>(spans)),
      last_length_(length_of_span(spans - 1)),
      samples_(scope.take<std::int32_t>((segments.size() + 1) * pitch()).data()) {
  std::uninitialized_value_construct(segments.begin(), segments.end());
  std::uninitialized_value_construct(span_scales.begin(), span_scales.end());
}

ResidualTotals SlicePlan::totals() const {
  ResidualTotals totals;
  for (std::size_t index = 0; index < segments.size(); ++index) {
    // Scales past the last partition are 0. With a fixed count and narrow sums, the compiler uses vectors.
    std::uint8_t dense = 0;
    std::uint8_t sparse = 0;
    std::uint16_t dense_scales = 0;
    for (const std::uint8_t scale : segments[index].scales) {
      dense += scale >= kDenseScale ? 1 : 0;
      sparse += scale == kSparseScale ? 1 : 0;
      dense_scales += std::max<std::uint8_t>(scale, kDenseScale);
    }
    const std::size_t length = padded_length_of(index);
    // The last partition may be short, by this many samples.
    const std::size_t lacking = round_up(length, kPartition) - length;
    const unsigned last = segments[index].scales[(length - 1) / kPartition];
    totals.dense += dense * kPartition - (last >= kDenseScale ? lacking : 0);
    totals.sparse += sparse * kPartition - (last == kSparseScale ? lacking : 0);
    totals.low_bits +=
        ((dense_scales - kMaxPartitions * kDenseScale) * kPartition - low_bits_of(last) * lacking) / kRow;
  }
  return totals;
}

LaneGroup::LaneGroup(const SlicePlan& plan, std::size_t& next, std::int32_t* room)
    : segments{}, samples{}, rows{room, kMaxOrder, 0} {
  samples.fill(plan.samples_of(plan.segments.size()));
  for (; next < plan.segments.size() && rows.lanes < kRow; ++next) {
    if (plan.segments[next].order == 0) continue;
    segments[rows.lanes] = next;
    samples[rows.lanes++] = plan.samples_of(next);
    rows.count = std::max(rows.count, plan.padded_length_of(next));
  }
  simd::kernels<LinearPredictionKernels>().to_lanes(samples, rows);
}

void LaneGroup::filter(const SlicePlan& plan, decltype(LinearPredictionKernels::analyse) kernel) const {
  Reflections reflections{};
  std::size_t order = 0;
  for (std::size_t lane = 0; lane < rows.lanes; ++lane) {
    const Segment& segment = plan.segments[segments[lane]];
    order = std::max<std::size_t>(order, segment.order);
    for (std::size_t i = 0; i < segment.order; ++i)
      reflections[i][lane] = reflection_of(segment.reflections[i], i);
  }
  if (order == 0) return;
  kernel(rows, reflections, round_up(order, kOrderStep));
  simd::kernels<LinearPredictionKernels>().from_lanes(rows, samples);
}

// The kernels take zeros for the samples before a segment, and so would leave every opening residual as large
// as a sample. Summing the opening a few more times leaves sample t with a difference of order t.

void differentiate(std::int32_t* samples, std::size_t count, unsigned order) {
  if (order == 0) return;
  simd::kernels<SegmentKernels>().differentiate(samples, count, order);
  for (unsigned last = order - 1; last > 0; --last) {
    for (unsigned time = 1; time <= last; ++time)
      samples[time] = wrapping_add(samples[time], samples[time - 1]);
  }
}

void integrate(std::int32_t* samples, std::size_t count, unsigned order) {
  if (order == 0) return;
  for (unsigned last = 1; last < order; ++last) {
    for (unsigned time = last; time > 0; --time)
      samples[time] = wrapping_sub(samples[time], samples[time - 1]);
  }
  simd::kernels<SegmentKernels>().integrate(samples, count, order);
}

}  // namespace audio
}  // namespace hutugo
