// Each vector kernel against its scalar twin, on values that no encoder would give it as well as on usual
// ones.

#include <gtest/gtest.h>

#include <random>

#include "base/scratch.hpp"
#include "models/audio/kernels/floats.hpp"
#include "models/audio/kernels/linear_prediction.hpp"
#include "models/audio/kernels/partitions.hpp"
#include "models/audio/kernels/samples.hpp"
#include "models/audio/kernels/segments.hpp"
#include "support/files.hpp"

namespace hutugo::audio {
namespace {

/// One seeded trial of some kernels, which records all that they give.
class Trial {
 public:
  explicit Trial(int seed) : random_(seed), scope_(scratch_) {}

  std::size_t below(std::size_t limit) { return random_() % limit; }

  /// Values of some width, with some low bits unused.
  std::int32_t* values(std::size_t count) {
    const unsigned drop = below(3) == 0 ? 0 : below(32);
    const unsigned unused = below(3) == 0 ? below(32) : 0;
    const std::span room = scope_.take<std::int32_t>(round_up(count, kRow));
    for (std::int32_t& value : room) value = static_cast<std::int32_t>(random_()) >> drop >> unused << unused;
    return room.data();
  }
  template <class T>
  T* room(std::size_t count) {
    return scope_.take<T>(count).data();
  }

  template <class T>
  void record(const T* values, std::size_t count) {
    results.insert(results.end(), values, values + count);
  }
  void record(double value) { results.push_back(value); }
  template <std::size_t kCount>
  void record(const std::array<RowSums, kCount>& sums) {
    for (const RowSums& row : sums) record(row.data(), row.size());
  }

  std::vector<double> results;

 private:
  std::mt19937_64 random_;
  Scratch scratch_;
  Scratch::Scope scope_;
};

template <class Table>
void expect_twins(int trials, void (*run)(const Table&, Trial&)) {
  for (int seed = 0; seed < trials; ++seed) {
    std::vector<double> scalar;
    for (const simd::Level level : simd::supported_levels()) {
      Trial trial(seed);
      run(simd::kernels<Table>(level), trial);
      if (level == simd::Level::scalar) scalar = trial.results;
      ASSERT_TRUE(trial.results == scalar) << name_of(level) << ", seed " << seed;
    }
  }
}

TEST(AudioKernels, WideningAndNarrowingMatchTheirTwins) {
  expect_twins<SampleKernels>(600, [](const SampleKernels& table, Trial& trial) {
    const std::size_t channels = 1 + trial.below(trial.below(2) == 0 ? 2 : 32);
    const auto bytes = static_cast<unsigned>(1 + trial.below(4));
    const std::size_t stride = (channels + (trial.below(2) == 0 ? 0 : trial.below(5))) * bytes;
    const std::size_t count = 1 + trial.below(80);
    test::Bytes memory = test::noise((count - 1) * stride + channels * bytes);
    const Frames frames = {memory.data(),      stride, channels, count, bytes, trial.below(2) == 0,
                           trial.below(2) == 0};
    constexpr std::size_t kPitch = 96;
    std::int32_t* planes = trial.values(channels * kPitch);
    table.widen(frames, planes, kPitch);
    for (std::size_t channel = 0; channel < channels; ++channel)
      trial.record(planes + channel * kPitch, count);
    table.narrow(frames, trial.values(channels * kPitch), kPitch);
    trial.record(memory.data(), memory.size());
  });
}

TEST(AudioKernels, FloatsMatchTheirTwins) {
  expect_twins<FloatKernels>(600, [](const FloatKernels& table, Trial& trial) {
    const std::size_t count = kRow * (1 + trial.below(4));
    const FloatWords floats = {trial.values(count), trial.below(2) == 0 ? nullptr : trial.values(count),
                               count};
    const auto top = static_cast<int>(trial.below(floats.special_exponent() + 32));
    std::int32_t* integers = trial.values(count);
    if (trial.below(2) == 0) table.to_floats(integers, top, floats);
    trial.record(floats.high, count);
    if (floats.low != nullptr) trial.record(floats.low, count);
    FloatSurvey seen;
    table.survey(floats, seen);
    trial.record(seen.peak);
    trial.record(seen.high_bits);
    trial.record(seen.low_bits);
    trial.record(table.to_integers(floats, top + static_cast<int>(trial.below(9)), integers));
    trial.record(integers, count);
  });
}

TEST(AudioKernels, MeasuresMatchTheirTwins) {
  expect_twins<SegmentKernels>(300, [](const SegmentKernels& table, Trial& trial) {
    const std::size_t count = 1 + trial.below(600);
    const std::int32_t* a = trial.values(count);
    const std::int32_t* b = trial.values(count);
    trial.record(table.unused_bits(a, round_up(count, kRow)));
    std::array<RowSums, 3> covariances;
    table.covary(a, b, count, covariances);
    trial.record(covariances);
    std::array<RowSums, kMaxDifferences + 1> magnitudes;
    table.measure_differences(a, count, magnitudes);
    trial.record(magnitudes);
    std::array<RowSums, kCrossTaps + 2> products;
    table.cross_correlate(a, b, count, products);
    trial.record(products);
  });
}

TEST(AudioKernels, PredictionStepsMatchTheirTwins) {
  expect_twins<SegmentKernels>(300, [](const SegmentKernels& table, Trial& trial) {
    const std::size_t count = 1 + trial.below(200);
    std::int32_t* samples = trial.values(count);
    const std::int32_t* other = trial.values(count);
    for (const int sign : {1, -1}) {
      table.lift(samples, other, count, static_cast<int>(trial.below(255)) - 127, sign);
      CrossTaps taps;
      for (std::int8_t& tap : taps) tap = static_cast<std::int8_t>(trial.below(256));
      table.cross_predict(samples, other, count, taps, sign);
      trial.record(samples, count);
    }
    for (const auto step : {table.differentiate, table.integrate, table.shift_down, table.shift_up}) {
      step(samples, count, 1 + trial.below(kMaxDifferences));
      trial.record(samples, count);
    }
  });
}

TEST(AudioKernels, PartitionsMatchTheirTwins) {
  expect_twins<PartitionKernels>(300, [](const PartitionKernels& table, Trial& trial) {
    const std::size_t count = kRow * (1 + trial.below(30));
    std::array<std::uint64_t, 8> sums{};
    table.sum(trial.values(count), count, sums.data());
    trial.record(sums.data(), sums.size());

    std::array<std::uint8_t, 8> scales;
    for (std::uint8_t& scale : scales) scale = trial.below(trial.below(3) == 0 ? 3 : kMaxScale + 1);
    test::Bytes quotients = test::noise(4 * count);
    const PartitionCursor start = {quotients.data(), &quotients[2 * count],
                                   trial.values(2 * count + 2 * kRow)};
    std::int32_t* residuals[] = {trial.values(count), trial.values(count)};
    PartitionCursor cursor = start;
    for (std::int32_t* segment : residuals) {
      table.join(cursor, scales.data(), segment, count);
      trial.record(segment, count);
    }
    cursor = start;
    std::fill_n(cursor.low_words, kRow, 0);
    for (const std::int32_t* segment : residuals) table.split(segment, count, scales.data(), cursor);
    trial.record(quotients.data(), quotients.size());
    trial.record(start.low_words, (cursor.low_bits / 32 + 1) * kRow);
  });
}

TEST(AudioKernels, LinearPredictionMatchesItsTwin) {
  expect_twins<LinearPredictionKernels>(100, [](const LinearPredictionKernels& table, Trial& trial) {
    const std::size_t count = kMaxOrder + kRow * trial.below(8);
    const LaneRows rows = {trial.values(count * kRow), count, 1 + trial.below(kRow)};
    const std::size_t order = kOrderStep * (1 + trial.below(kMaxOrder / kOrderStep));
    LanePointers segments;
    LaneFloats lengths;
    Reflections reflections;
    for (std::size_t lane = 0; lane < kRow; ++lane) {
      segments[lane] = trial.values(count);
      lengths[lane] = static_cast<float>(1 + trial.below(count));
      for (LaneFloats& stage : reflections)
        stage[lane] = static_cast<float>(trial.below(1999)) / 1000 - 0.999F;
    }
    table.to_lanes(segments, rows);
    Correlations lags;
    table.autocorrelate(rows, lengths, order, trial.room<float>((kMaxOrder + count) * kRow), lags);
    for (std::size_t lag = 0; lag <= order; ++lag) trial.record(lags[lag].data(), rows.lanes);
    for (const auto filter : {table.analyse, table.synthesise, table.synthesise}) {
      filter(rows, reflections, order);
      table.from_lanes(rows, segments);
      for (std::size_t lane = 0; lane < rows.lanes; ++lane) trial.record(segments[lane], count);
    }
  });
}

}  // namespace
}  // namespace hutugo::audio
