#include <algorithm>

#include "base/bits.hpp"
#include "models/audio/audio_model.hpp"
#include "models/audio/fitting.hpp"
#include "models/audio/float_mode.hpp"
#include "models/audio/parameters.hpp"
#include "models/audio/sample_values.hpp"
#include "models/audio/spans.hpp"

namespace hutugo::audio {
namespace {

/// Below this many bytes of each channel, the channels' ends would cost over 1%.
constexpr std::size_t kLeastBytesForEnds = 512;

/// Chooses the number of partitions in a span. Longer spans have fewer predictors to fit and to send, but
/// fill fewer lanes, and lose more to a hole.
std::size_t choose_partitions(const SliceArea& area, const BlockWriter& writer) {
  constexpr std::size_t kShortSpan = 1024;
  constexpr std::size_t kLongSpan = 2048;
  const bool fills_lanes =
      writer.settings.effort == Effort::fast || area.samples * area.channels >= kRow / 2 * kLongSpan;
  const bool is_long = fills_lanes && !writer.decodes_around_holes();
  const std::size_t usual = is_long ? kLongSpan : kShortSpan;
  const std::size_t spans = std::max<std::size_t>(1, (area.samples + usual / 2) / usual);
  static_assert(kLongSpan * 3 / 2 <= kMaxPartitions * kPartition);
  return ceil_div(area.samples, spans * kPartition);
}

class SliceEncoder {
 public:
  SliceEncoder(const Sound& sound, const SliceArea& area, BlockWriter& writer)
      : sound_(sound),
        writer_(writer),
        scope_(writer.scratch),
        plan_(area, choose_partitions(area, writer), scope_) {}

  /// Writes nothing if the slice is silent.
  Form encode() {
    const std::size_t start = writer_.body.size();
    const SpanConverter converter(sound_, plan_, scope_);
    BitWriter leftovers(writer_.body);
    for (std::size_t span = 0; span < plan_.spans; ++span) {
      converter.load(span, leftovers);
      predict_span(span);
    }
    leftovers.finish();
    const auto is_silent = [](const Segment& segment) { return segment.silent && segment.inexact == 0; };
    if (std::all_of(plan_.segments.begin(), plan_.segments.end(), is_silent)) return kSilentForm;

    if (sound_.is_scaled()) writer_.head.put_varint(writer_.body.size() - start);
    if (writer_.settings.effort == Effort::best) {
      predict_linearly();
      predict_across();
    }
    for (std::size_t index = 0; index < plan_.segments.size(); ++index) scale_residuals(index);
    writer_.body.put_byte(plan_.partitions);
    write_parameters(plan_, sound_.is_scaled(), writer_.body);
    write_residuals();
    return kPredictedForm;
  }

 private:
  /// Does all that comes before linear prediction, while the span is in the L1 cache.
  void predict_span(std::size_t span) {
    const std::size_t first = span * plan_.area.channels;
    const std::size_t end = first + plan_.area.channels;
    const std::size_t count = plan_.length_of_span(span);
    for (std::size_t index = first; index < end; ++index) {
      const unsigned unused = kernels_.unused_bits(plan_.samples_of(index), round_up(count, kRow)) % 32;
      plan_.segments[index].unused_bits = unused;
      if (unused != 0) kernels_.shift_down(plan_.samples_of(index), count, unused);
    }
    for (std::size_t index = end; index-- > first;) {
      Segment& segment = plan_.segments[index];
      std::int32_t* samples = plan_.samples_of(index);
      if (index > first) {
        std::int32_t* before = plan_.samples_of(index - 1);
        fit_weights(before, samples, count, segment);
        if (segment.weight != 0) kernels_.lift(samples, before, count, segment.weight, -1);
        if (segment.update != 0) kernels_.lift(before, samples, count, segment.update, 1);
      }
      segment.silent = kernels_.unused_bits(samples, round_up(count, kRow)) == 32;
      if (segment.silent) continue;
      fit_differences(samples, count, writer_.settings.effort == Effort::best, segment);
      differentiate(samples, count, segment.differences);
      for (std::size_t i = 0; i < segment.start_count(); ++i) {
        segment.starts[i] = wrapping_sub(samples[i], samples[segment.differences]);
        samples[i] = samples[segment.differences];
      }
    }
  }

  void predict_linearly() {
    Scratch::Scope scope(writer_.scratch);
    std::int32_t* rows = scope.take<std::int32_t>(plan_.span_length() * kRow).data();
    float* work = scope.take<float>((kMaxOrder + plan_.span_length()) * kRow).data();
    for (std::size_t next = 0; next < plan_.segments.size();) {
      const LaneGroup group(plan_, next, rows);
      if (group.rows.lanes == 0) break;
      fit_linear_predictors(group, plan_, work);
      group.filter(plan_, simd::kernels<LinearPredictionKernels>().analyse);
      for (std::size_t lane = 0; lane < group.rows.lanes; ++lane) {
        const Segment& segment = plan_.segments[group.segments[lane]];
        if (segment.order == 0) segment.add_starts(group.samples[lane]);
      }
    }
  }

  /// Sound that reaches two microphones at different times is left in both channels' residuals.
  void predict_across() {
    for (std::size_t index = plan_.segments.size(); index-- > 0;) {
      Segment& segment = plan_.segments[index];
      if (index % plan_.area.channels == 0 || segment.silent || plan_.segments[index - 1].silent) continue;
      std::int32_t* residuals = plan_.samples_of(index);
      const std::int32_t* before = plan_.samples_of(index - 1);
      fit_cross_taps(before, residuals, plan_.length_of(index), segment);
      if (segment.crossed)
        kernels_.cross_predict(residuals, before, plan_.length_of(index), segment.cross_taps, -1);
    }
  }

  /// Chooses the scales, and leaves of each opening residual only what fits its partition's low bits.
  void scale_residuals(std::size_t index) {
    Segment& segment = plan_.segments[index];
    if (segment.silent) return;
    std::int32_t* residuals = plan_.samples_of(index);
    std::fill(residuals + plan_.length_of(index), residuals + plan_.padded_length_of(index), 0);
    for (std::size_t i = 0; i < segment.opening_count(); ++i) std::swap(segment.opening[i], residuals[i]);
    fit_scales(residuals, plan_.padded_length_of(index), segment);
    const unsigned bits = low_bits_of(segment.scales[0]);
    for (std::size_t i = 0; i < segment.opening_count(); ++i) {
      const std::int32_t whole = segment.opening[i];
      segment.opening[i] = wrapping_add(whole, (1U << bits) / 2) >> bits;
      residuals[i] = wrapping_sub(whole, segment.opening[i] << bits);
    }
  }

  void write_residuals() {
    const ResidualTotals totals = plan_.totals();
    const std::span dense = scope_.take(totals.dense);
    const std::span sparse = scope_.take(totals.sparse);
    const std::size_t whole_words = totals.low_bits / 32 * kRow;
    const std::span words = scope_.take<std::int32_t>(whole_words + 2 * kRow);
    std::fill_n(words.begin(), kRow, 0);
    PartitionCursor cursor = {dense.data(), sparse.data(), words.data()};
    for (std::size_t index = 0; index < plan_.segments.size(); ++index) {
      simd::kernels<PartitionKernels>().split(plan_.samples_of(index), plan_.padded_length_of(index),
                                              plan_.segments[index].scales.data(), cursor);
    }
    std::memcpy(writer_.body.extend(4 * whole_words), words.data(), 4 * whole_words);
    BitWriter last_row(writer_.body);
    for (const std::int32_t word : words.subspan(whole_words, kRow)) last_row.put(word, totals.low_bits % 32);
    writer_.put(std::span<const std::uint8_t>(dense));
    writer_.put(std::span<const std::uint8_t>(sparse));
  }

  const SegmentKernels& kernels_ = simd::kernels<SegmentKernels>();
  const Sound& sound_;
  BlockWriter& writer_;
  Scratch::Scope scope_;
  SlicePlan plan_;
};

void write_stored(const Sound& sound, const SliceArea& area, std::size_t size, BlockWriter& writer) {
  Scratch::Scope scope(writer.scratch);
  const std::span bytes = scope.take(size);
  auto next = bytes.begin();
  for_each_stretch(sound, area, [&](std::span<std::uint8_t> stretch) {
    next = std::copy(stretch.begin(), stretch.end(), next);
  });
  writer.put(std::span<const std::uint8_t>(bytes));
}

}  // namespace
}  // namespace hutugo::audio

void hutugo::encode_audio_slice(const Sound& sound, std::uint32_t length, std::size_t slice,
                                BlockWriter& writer) {
  using namespace audio;
  const DefaultFloatMode mode;
  const SliceArea area = slice_area(sound, length, slice);
  const bool has_ends =
      area.begin + area.samples == sound.samples && area.samples * sound.sample_bytes >= kLeastBytesForEnds;
  const std::size_t form_at = writer.head.size();
  writer.head.put_byte(0);
  for (std::size_t channel = 0; has_ends && channel < area.channels; ++channel) {
    writer.head.put(pack_end(sample_value(sound, area.first_channel + channel, sound.samples - 1)));
  }
  const std::size_t head_start = writer.head.size();
  const std::size_t body_start = writer.body.size();
  Form form = SliceEncoder(sound, area, writer).encode();
  const std::size_t raw_size = area.samples * area.channels * sound.sample_bytes;
  if (writer.head.size() - head_start + writer.body.size() - body_start > raw_size) {
    writer.head.truncate(head_start);
    writer.body.truncate(body_start);
    write_stored(sound, area, raw_size, writer);
    form = kStoredForm;
  }
  if (form == kSilentForm) writer.head.truncate(form_at + 1);
  writer.head.data()[form_at] = has_ends && form != kSilentForm ? form | kHasEnds : form;
}
