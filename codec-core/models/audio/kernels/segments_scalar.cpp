#include <algorithm>
#include <bit>
#include <cmath>

#include "models/audio/kernels/segments.hpp"

namespace hutugo::simd {
namespace {

unsigned unused_bits(const std::int32_t* samples, std::size_t count) {
  std::uint32_t used = 0;
  for (std::size_t time = 0; time < count && used % 2 == 0; ++time) used |= samples[time];
  return std::countr_zero(used);
}

void shift_down(std::int32_t* samples, std::size_t count, unsigned bits) {
  for (std::size_t time = 0; time < count; ++time) samples[time] >>= bits;
}

void shift_up(std::int32_t* samples, std::size_t count, unsigned bits) {
  for (std::size_t time = 0; time < count; ++time) samples[time] <<= bits;
}

std::int32_t difference_at(const std::int32_t* sample, unsigned order) {
  if (order == 0) return *sample;
  return wrapping_sub(difference_at(sample, order - 1), difference_at(sample - 1, order - 1));
}

void covary(const std::int32_t* a, const std::int32_t* b, std::size_t count, std::array<RowSums, 3>& sums) {
  sums = {};
  for (std::size_t row = kRow; row + kRow <= count; row += kSampledStep) {
    for (std::size_t place = 0; place < kRow; ++place) {
      const auto x = static_cast<float>(difference_at(a + row + place, 2));
      const auto y = static_cast<float>(difference_at(b + row + place, 2));
      sums[0][place] += x * x;
      sums[1][place] += x * y;
      sums[2][place] += y * y;
    }
  }
}

void lift(std::int32_t* target, const std::int32_t* source, std::size_t count, int weight, int sign) {
  for (std::size_t time = 0; time < count; ++time) {
    const std::int64_t weighted =
        (std::int64_t{source[time]} * weight + (1 << (kWeightBits - 1))) >> kWeightBits;
    target[time] = wrapping_add(target[time], sign * weighted);
  }
}

void measure_differences(const std::int32_t* samples, std::size_t count,
                         std::array<RowSums, kMaxDifferences + 1>& sums) {
  sums = {};
  for (unsigned order = 0; order <= kMaxDifferences; ++order) {
    for (std::size_t row = kRow; row + kRow <= count; row += kSampledStep) {
      for (std::size_t place = 0; place < kRow; ++place) {
        sums[order][place] += std::abs(static_cast<float>(difference_at(samples + row + place, order)));
      }
    }
  }
}

void differentiate(std::int32_t* samples, std::size_t count, unsigned order) {
  for (; order > 0; --order) {
    for (std::size_t time = count - 1; time > 0; --time) samples[time] = difference_at(samples + time, 1);
  }
}

void integrate(std::int32_t* samples, std::size_t count, unsigned order) {
  for (; order > 0; --order) {
    for (std::size_t time = 1; time < count; ++time)
      samples[time] = wrapping_add(samples[time], samples[time - 1]);
  }
}

void cross_correlate(const std::int32_t* target, const std::int32_t* source, std::size_t count,
                     std::array<RowSums, kCrossTaps + 2>& sums) {
  sums = {};
  for (std::size_t row = kRow; row + kRow + kCrossReach <= count; row += kCrossSampledStep) {
    for (std::size_t time = row; time < row + kRow; ++time) {
      const auto own = static_cast<float>(target[time]);
      const auto other = static_cast<float>(source[time]);
      for (std::size_t tap = 0; tap < kCrossTaps; ++tap) {
        sums[tap][time - row] += own * static_cast<float>(source[time + tap - kCrossReach]);
      }
      sums[kCrossTaps][time - row] += own * own;
      sums[kCrossTaps + 1][time - row] += other * other;
    }
  }
}

void cross_predict(std::int32_t* target, const std::int32_t* source, std::size_t count, const CrossTaps& taps,
                   int sign) {
  for (std::size_t time = kRow; time / kRow * kRow + kRow + kCrossReach <= count; ++time) {
    std::int32_t sum = 1 << (kCrossBits - 1);
    for (std::size_t tap = 0; tap < kCrossTaps; ++tap) {
      sum = wrapping_add(sum, std::int64_t{taps[tap]} * source[time + tap - kCrossReach]);
    }
    target[time] = wrapping_add(target[time], sign * (sum >> kCrossBits));
  }
}

void sum_runs(const std::int32_t* residuals, std::size_t count, std::uint64_t* sums) {
  for (std::size_t time = 0; time < count; ++time) {
    if (time % kRun == 0) sums[time / kRun] = 0;
    sums[time / kRun] += zigzag_residual(residuals[time]);
  }
}

/// Takes the room of one row.
struct RowParts {
  RowParts(RunCursor& cursor, unsigned scale)
      : bits(low_bits_of(scale)),
        offset(cursor.low_bits % 32),
        words(cursor.low_words + cursor.low_bits / 32 * kRow),
        quotients(scale == kQuietScale ? cursor.quiet : cursor.plain) {
    (scale == kQuietScale ? cursor.quiet : cursor.plain) += kRow;
    cursor.low_bits += bits;
  }

  unsigned bits;
  unsigned offset;
  std::int32_t* words;
  std::uint8_t* quotients;
};

void split_runs(const std::int32_t* residuals, std::size_t count, const std::uint8_t* scales,
                RunCursor& cursor) {
  for (std::size_t row = 0; row < count; row += kRow) {
    if (scales[row / kRun] == kZeroScale) continue;
    const RowParts parts(cursor, scales[row / kRun]);
    for (std::size_t place = 0; place < kRow; ++place) {
      const std::uint32_t code = zigzag_residual(residuals[row + place]);
      const std::uint64_t field = std::uint64_t{code % (1U << parts.bits)} << parts.offset;
      parts.quotients[place] = code >> parts.bits;
      parts.words[place] |= static_cast<std::int32_t>(field);
      parts.words[kRow + place] = static_cast<std::int32_t>(field >> 32);
    }
  }
}

void join_runs(RunCursor& cursor, const std::uint8_t* scales, std::int32_t* residuals, std::size_t count) {
  for (std::size_t row = 0; row < count; row += kRow) {
    if (scales[row / kRun] == kZeroScale) {
      std::fill_n(residuals + row, kRow, 0);
      continue;
    }
    const RowParts parts(cursor, scales[row / kRun]);
    for (std::size_t place = 0; place < kRow; ++place) {
      const std::uint64_t window = static_cast<std::uint64_t>(parts.words[kRow + place]) << 32 |
                                   static_cast<std::uint32_t>(parts.words[place]);
      const std::uint32_t field = (window >> parts.offset) % (1U << parts.bits);
      residuals[row + place] = unzigzag_residual(std::uint32_t{parts.quotients[place]} << parts.bits | field);
    }
  }
}

}  // namespace

template <>
void install<Level::scalar>(AudioSegmentKernels& table) {
  table = {unused_bits,   shift_down, shift_up,        covary,        lift,     measure_differences,
           differentiate, integrate,  cross_correlate, cross_predict, sum_runs, split_runs,
           join_runs};
}

}  // namespace hutugo::simd
