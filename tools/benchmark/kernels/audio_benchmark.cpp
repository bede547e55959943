#include <algorithm>
#include <array>
#include <random>

#include "base/scratch.hpp"
#include "levels.hpp"
#include "models/audio/kernels/floats.hpp"
#include "models/audio/kernels/linear_prediction.hpp"
#include "models/audio/kernels/partitions.hpp"
#include "models/audio/kernels/samples.hpp"
#include "models/audio/kernels/segments.hpp"

namespace hutugo {
namespace {

using audio::kRow;

/// Sixteen segments of the usual length, of noise as large as the residuals of music, and room to work.
struct Segments {
  static constexpr std::size_t kLength = 1024;
  static constexpr std::size_t kPitch = kLength + kRow;
  static constexpr std::size_t kOrder = 16;

  Segments() {
    std::minstd_rand random;
    for (std::size_t i = 0; i < kRow * kPitch; ++i)
      first[i] = rows.rows[i] = static_cast<std::int32_t>(random() % 400) - 200;
    std::fill_n(bytes, 8 * kLength, 0);
    std::fill_n(words, kPitch + 2 * kRow, 0);
    for (std::size_t lane = 0; lane < kRow; ++lane) pointers[lane] = first + lane * kPitch;
    scales.fill(audio::kDenseScale + 6);
    lengths.fill(kLength);
    for (audio::LaneFloats& stage : reflections) stage.fill(0.125F);
  }

  [[nodiscard]] audio::Frames stereo(unsigned sample_bytes) const {
    return {bytes, std::size_t{2} * sample_bytes, 2, kLength, sample_bytes, false, false};
  }

  const audio::SampleKernels& samples = simd::kernels<audio::SampleKernels>();
  const audio::SegmentKernels& segments = simd::kernels<audio::SegmentKernels>();
  const audio::FloatKernels& floats = simd::kernels<audio::FloatKernels>();
  const audio::PartitionKernels& partitions = simd::kernels<audio::PartitionKernels>();
  const audio::LinearPredictionKernels& lanes = simd::kernels<audio::LinearPredictionKernels>();

  Scratch scratch;
  Scratch::Scope scope{scratch};
  std::int32_t* first = scope.take<std::int32_t>(kRow * kPitch).data();
  std::int32_t* second = first + kPitch;
  std::uint8_t* bytes = scope.take(8 * kLength).data();
  std::int32_t* words = scope.take<std::int32_t>(kPitch + 2 * kRow).data();
  float* work = scope.take<float>((audio::kMaxOrder + kLength) * kRow).data();
  audio::LaneRows rows = {scope.take<std::int32_t>(kRow * kPitch).data(), kLength, kRow};
  audio::LanePointers pointers;
  std::array<std::uint8_t, kLength / audio::kPartition> scales;
  audio::LaneFloats lengths;
  audio::Reflections reflections;
};

struct AudioCase {
  const char* name;
  /// How many segments one call works on.
  std::size_t segments;
  void (*run)(Segments&);
};

constexpr std::size_t kCount = Segments::kLength;

constexpr AudioCase kAudioCases[] = {
    {"widen_16", 2, [](Segments& s) { s.samples.widen(s.stereo(2), s.first, Segments::kPitch); }},
    {"widen_24", 2, [](Segments& s) { s.samples.widen(s.stereo(3), s.first, Segments::kPitch); }},
    {"narrow_16", 2, [](Segments& s) { s.samples.narrow(s.stereo(2), s.first, Segments::kPitch); }},
    {"narrow_24", 2, [](Segments& s) { s.samples.narrow(s.stereo(3), s.first, Segments::kPitch); }},
    {"to_integers", 1,
     [](Segments& s) {
       s.floats.to_integers({s.first, nullptr, kCount}, 127, s.second);
     }},
    {"to_floats", 1,
     [](Segments& s) {
       s.floats.to_floats(s.first, 127, {s.second, nullptr, kCount});
     }},
    {"lift", 1, [](Segments& s) { s.segments.lift(s.first, s.second, kCount, 13, 1); }},
    {"differentiate", 1, [](Segments& s) { s.segments.differentiate(s.first, kCount, 2); }},
    {"integrate", 1, [](Segments& s) { s.segments.integrate(s.first, kCount, 2); }},
    {"cross_predict", 1,
     [](Segments& s) {
       s.segments.cross_predict(s.first, s.second, kCount, {1, -3, 9, 20, 9, -3, 1}, 1);
     }},
    {"split_partitions", 1,
     [](Segments& s) {
       audio::PartitionCursor cursor = {s.bytes, nullptr, s.words};
       s.partitions.split(s.first, kCount, s.scales.data(), cursor);
     }},
    {"join_partitions", 1,
     [](Segments& s) {
       audio::PartitionCursor cursor = {s.bytes, nullptr, s.words};
       s.partitions.join(cursor, s.scales.data(), s.first, kCount);
     }},
    {"to_lanes", kRow, [](Segments& s) { s.lanes.to_lanes(s.pointers, s.rows); }},
    {"autocorrelate", kRow,
     [](Segments& s) {
       audio::Correlations lags;
       s.lanes.autocorrelate(s.rows, s.lengths, Segments::kOrder, s.work, lags);
     }},
    {"analyse", kRow, [](Segments& s) { s.lanes.analyse(s.rows, s.reflections, Segments::kOrder); }},
    {"synthesise", kRow, [](Segments& s) { s.lanes.synthesise(s.rows, s.reflections, Segments::kOrder); }},
};

/// An item is a sample.
void run_audio_case(benchmark::State& state, const AudioCase& audio_case) {
  Segments segments;
  while (state.KeepRunning()) {
    audio_case.run(segments);
    benchmark::ClobberMemory();
  }
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(audio_case.segments * kCount));
}

const bool kAudio = [] {
  for (const AudioCase& audio_case : kAudioCases) {
    at_each_level(std::string("audio/") + audio_case.name, run_audio_case, audio_case);
  }
  return true;
}();

}  // namespace
}  // namespace hutugo
