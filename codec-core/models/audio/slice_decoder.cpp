#include "models/audio/slice_decoder.hpp"

#include <algorithm>
#include <cstring>

#include "base/bits.hpp"
#include "models/audio/audio_model.hpp"
#include "models/audio/float_mode.hpp"
#include "models/audio/parameters.hpp"
#include "models/audio/spans.hpp"

namespace hutugo::audio {
namespace {

/// A block of bytes, with its losses if the slice has holes.
struct Symbols {
  std::span<std::uint8_t> values;
  std::span<std::uint8_t> lost;

  Symbols(std::size_t count, BlockReader& reader, Scratch::Scope& scope)
      : values(scope.take(count)),
        lost(reader.holes.empty() ? std::span<std::uint8_t>() : scope.take(count)) {
    reader.get(values, lost);
  }
};

void decode_silence(const Sound& sound, const SliceArea& area) {
  const std::size_t bytes = sound.sample_bytes;
  for_each_stretch(sound, area, [&](std::span<std::uint8_t> stretch) {
    std::fill(stretch.begin(), stretch.end(), 0);
    if (sound.sample_type != HUTUGO_SAMPLE_UNSIGNED) return;
    for (std::size_t top = sound.big_endian ? 0 : bytes - 1; top < stretch.size(); top += bytes)
      stretch[top] = 0x80;
  });
}

void decode_stored(BlockReader& reader, const Sound& sound, const SliceArea& area,
                   std::vector<Dropout>& dropouts) {
  Scratch::Scope scope(reader.scratch);
  const Symbols bytes(area.samples * area.channels * sound.sample_bytes, reader, scope);
  const std::uint8_t* next = bytes.values.data();
  for_each_stretch(sound, area, [&](std::span<std::uint8_t> stretch) {
    std::copy_n(next, stretch.size(), stretch.begin());
    next += stretch.size();
  });
  if (bytes.lost.empty()) return;
  for (std::size_t channel = 0; channel < area.channels; ++channel) {
    for (std::size_t time = 0; time < area.samples; ++time) {
      const std::size_t sample =
          sound.planar ? channel * area.samples + time : time * area.channels + channel;
      if (!lacks_any(bytes.lost, sample * sound.sample_bytes, sound.sample_bytes)) continue;
      const Dropout dropout = {area.first_channel + channel, area.begin + time, area.begin + time + 1};
      if (!dropouts.empty() && dropouts.back().channel == dropout.channel &&
          dropouts.back().end == dropout.begin) {
        dropouts.back().end = dropout.end;
      } else {
        dropouts.push_back(dropout);
      }
    }
  }
}

class SliceDecoder {
 public:
  SliceDecoder(BlockReader& reader, const Sound& sound, const SliceArea& area)
      : reader_(reader),
        sound_(sound),
        scope_(reader.scratch),
        leftovers_(reader.body.take(sound.is_scaled() ? reader.head.get_varint() : 0)),
        plan_(area, read_partitions(reader.body), scope_) {}

  std::uint64_t decode(std::vector<Dropout>& dropouts) {
    read_parameters(reader_.body, sound_.is_scaled(), plan_);
    if (meets_hole(reader_.holes, leftovers_.remaining(), reader_.body.position()))
      malformed("an audio slice has lost its parameters");
    read_residuals();
    predict_linearly();

    const SpanConverter converter(sound_, plan_, scope_);
    BitReader leftovers(leftovers_);
    const bool leftovers_have_hole = meets_hole(reader_.holes, 0, leftovers_.remaining());
    bool leftovers_usable = true;
    for (std::size_t span = 0; span < plan_.spans; ++span) {
      restore_span(span);
      if (losses_) leftovers_usable = losses_->report(span, leftovers_have_hole, dropouts);
      converter.store(span, leftovers_usable ? &leftovers : nullptr);
    }
    leftovers.finish();
    if (leftovers_usable && leftovers_.remaining() != 0) malformed("scaled samples have bytes left over");
    return losses_ ? losses_->approximate() : 0;
  }

 private:
  static std::size_t read_partitions(ByteReader& body) {
    const std::size_t partitions = body.get_byte();
    if (partitions == 0 || partitions > kMaxPartitions) malformed("a span must have from 1 to 64 partitions");
    return partitions;
  }

  void read_residuals() {
    const ResidualTotals totals = plan_.totals();
    const std::size_t low_start = reader_.body.position();
    const std::size_t whole_words = totals.low_bits / 32 * kRow;
    const std::span whole = reader_.body.take(4 * whole_words);
    const std::span words = scope_.take<std::int32_t>(whole_words + 2 * kRow);
    std::memcpy(words.data(), whole.data(), whole.size());
    BitReader last_row(reader_.body);
    for (std::int32_t& word : words.subspan(whole_words, kRow))
      word = static_cast<std::int32_t>(last_row.get(totals.low_bits % 32));
    last_row.finish();
    const Hole low_bytes = {low_start, reader_.body.position()};

    const Symbols dense(totals.dense, reader_, scope_);
    const Symbols sparse(totals.sparse, reader_, scope_);
    if (!reader_.holes.empty())
      losses_.emplace(plan_, dense.lost, sparse.lost, low_bytes, reader_.holes, scope_);

    const auto& partition_kernels = simd::kernels<PartitionKernels>();
    PartitionCursor cursor = {dense.values.data(), sparse.values.data(), words.data()};
    for (std::size_t index = 0; index < plan_.segments.size(); ++index) {
      const Segment& segment = plan_.segments[index];
      std::int32_t* residuals = plan_.samples_of(index);
      partition_kernels.join(cursor, segment.scales.data(), residuals, plan_.padded_length_of(index));
      const unsigned bits = low_bits_of(segment.scales[0]);
      for (std::size_t i = 0; i < segment.opening_count(); ++i)
        residuals[i] = wrapping_add(residuals[i], segment.opening[i] << bits);
      if (segment.crossed)
        kernels_.cross_predict(residuals, residuals - plan_.pitch(), plan_.length_of(index),
                               segment.cross_taps, 1);
    }
  }

  void predict_linearly() {
    Scratch::Scope scope(reader_.scratch);
    std::int32_t* rows = scope.take<std::int32_t>(plan_.span_length() * kRow).data();
    for (std::size_t next = 0; next < plan_.segments.size();) {
      LaneGroup(plan_, next, rows).filter(plan_, simd::kernels<LinearPredictionKernels>().synthesise);
    }
  }

  void restore_span(std::size_t span) {
    const std::size_t first = span * plan_.area.channels;
    const std::size_t count = plan_.length_of_span(span);
    const std::span segments = plan_.segments.subspan(first, plan_.area.channels);
    for (std::size_t channel = 0; channel < segments.size(); ++channel) {
      const Segment& segment = segments[channel];
      std::int32_t* samples = plan_.samples_of(first + channel);
      segment.add_starts(samples);
      integrate(samples, count, segment.differences);
      if (segment.update != 0) kernels_.lift(samples - plan_.pitch(), samples, count, segment.update, -1);
      if (segment.weight != 0) kernels_.lift(samples, samples - plan_.pitch(), count, segment.weight, 1);
    }
    for (std::size_t channel = 0; channel < segments.size(); ++channel) {
      if (segments[channel].unused_bits != 0)
        kernels_.shift_up(plan_.samples_of(first + channel), count, segments[channel].unused_bits);
    }
  }

  const SegmentKernels& kernels_ = simd::kernels<SegmentKernels>();
  BlockReader& reader_;
  const Sound& sound_;
  Scratch::Scope scope_;
  /// The leftovers come first in the body.
  ByteReader leftovers_;
  SlicePlan plan_;
  /// There is none if the slice has no holes.
  std::optional<LossTracker> losses_;
};

}  // namespace

SliceHead read_slice_head(ByteReader& head, const SliceArea& area) {
  const unsigned first = head.get_byte();
  const unsigned form = first & ~unsigned{kHasEnds};
  if (form > kPredictedForm) malformed("an audio slice has an unknown form");
  return {static_cast<Form>(form), head.take(form == first ? 0 : 2 * area.channels)};
}

std::uint64_t decode_around_holes(BlockReader& reader, Form form, const Sound& sound, const SliceArea& area,
                                  std::vector<Dropout>& dropouts) {
  const DefaultFloatMode mode;
  if (form == kPredictedForm) return SliceDecoder(reader, sound, area).decode(dropouts);
  if (form == kStoredForm) {
    decode_stored(reader, sound, area, dropouts);
  } else {
    decode_silence(sound, area);
  }
  return 0;
}

}  // namespace hutugo::audio

void hutugo::decode_audio_slice(BlockReader& reader, const Sound& sound, std::uint32_t length,
                                std::size_t slice) {
  const audio::SliceArea area = audio::slice_area(sound, length, slice);
  std::vector<audio::Dropout> none;
  audio::decode_around_holes(reader, audio::read_slice_head(reader.head, area).form, sound, area, none);
}
