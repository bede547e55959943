#include <algorithm>
#include <bit>
#include <cmath>

#include "models/audio/kernels/segments.hpp"

namespace hutugo::audio {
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

}  // namespace
}  // namespace hutugo::audio

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(audio::SegmentKernels& table) {
  using namespace audio;
  table = {unused_bits,         shift_down,    shift_up,  covary,          lift,
           measure_differences, differentiate, integrate, cross_correlate, cross_predict};
}
