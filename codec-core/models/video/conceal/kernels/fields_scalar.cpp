#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "models/video/conceal/kernels/fields.hpp"
#include "simd/level.hpp"

namespace hutugo::video {
namespace {

using std::int32_t;
using std::uint16_t;

void widen(const std::uint8_t* rows, std::ptrdiff_t stride, Samples to) {
  for (int y = 0; y < to.height; ++y) std::copy_n(rows + y * stride, to.width, to.row(y));
}

void narrow(Samples from, std::uint8_t* rows, std::ptrdiff_t stride) {
  for (int y = 0; y < from.height; ++y) {
    for (int x = 0; x < from.width; ++x) rows[y * stride + x] = static_cast<std::uint8_t>(from(x, y));
  }
}

void subtract(Samples from, Samples taken, uint16_t offset, Samples out) {
  for (int y = 0; y < out.height; ++y) {
    for (int x = 0; x < out.width; ++x) out(x, y) = from(x, y) - taken(x, y) + offset;
  }
}

std::uint32_t mismatch(const Probe* probes, std::size_t count, Samples reference) {
  std::uint32_t total = 0;
  for (int column = 0; column < kProbeWidth; ++column) {
    std::uint32_t sum = 0;
    for (const Probe* probe = probes; probe < probes + count; ++probe)
      sum += std::abs(probe->samples[column] - reference(probe->x + column, probe->y));
    total += std::min<std::uint32_t>(sum, UINT16_MAX);
  }
  return total;
}

bool restore_symbols(const uint16_t* received, const std::uint8_t* lost, std::size_t count, uint16_t alias,
                     uint16_t* symbols) {
  bool changed = false;
  for (std::size_t i = 0; i < count; ++i) {
    if (lost[i] != 0 || static_cast<uint16_t>(received[i] + symbols[i]) == alias) continue;
    changed = changed || symbols[i] != received[i];
    symbols[i] = received[i];
  }
  return changed;
}

void coarsen(uint16_t* symbols, std::size_t count, unsigned bits) {
  for (std::size_t i = 0; i < count; ++i) {
    const int magnitude = ((symbols[i] + 1) / 2 + (1 << bits) / 2) >> bits;
    symbols[i] = std::max(2 * magnitude - symbols[i] % 2, 0);
  }
}

void find_rest(Samples guess, Samples reference, Samples decoded, unsigned shift, Samples coded_guess,
               int32_t offset, Field<int32_t> rest) {
  for (int y = 0; y < rest.height; ++y) {
    for (int x = 0; x < rest.width; ++x)
      rest(x, y) = guess(x, y) - reference(x, y) + (decoded(x, y) << shift) - coded_guess(x, y) + offset;
  }
}

float weight_of(float one_step, float other_step, float roughness) {
  const float root = 1 + roughness * (std::abs(one_step) + std::abs(other_step));
  return 1 / (root * root);
}

float step(int32_t from, int32_t to) { return static_cast<float>(to - from); }

Steps sum_steps_down(const int32_t* above, const int32_t* row, int count, float roughness) {
  std::array<float, 8> sums{};
  std::array<float, 8> weights{};
  for (int i = 0; i < count; ++i) {
    const float weight = weight_of(step(above[i], above[i + 1]), step(row[i], row[i + 1]), roughness);
    sums[i % 8] += weight * step(above[i], row[i]);
    weights[i % 8] += weight;
  }
  return {sum_of_eight(sums), sum_of_eight(weights)};
}

void add_steps_along(const int32_t* above, const int32_t* row, int count, float roughness, float down,
                     float* sums, float* weights) {
  for (int i = 0; i < count; ++i) {
    const float weight =
        weight_of(step(above[i], row[i]) - down, step(above[i + 1], row[i + 1]) - down, roughness);
    sums[i] += weight * step(row[i], row[i + 1]);
    weights[i] += weight;
  }
}

void undrift(const Undrift& row, int count, uint16_t* samples) {
  for (int i = 0; i < count; ++i) {
    const int32_t value =
        std::clamp(row.reference[i] + row.rest[i] - row.column_drifts[i] - row.row_drift, 0, row.largest);
    samples[i] += ((value - samples[i]) * row.sixteenths + 8) >> 4;
  }
}

void paint(const uint16_t* base, const float* upper, const float* lower, float share, int32_t largest,
           int count, uint16_t* out) {
  for (int i = 0; i < count; ++i) {
    const auto added = static_cast<int32_t>(std::lrint(upper[i] + share * (lower[i] - upper[i])));
    out[i] = std::clamp(base[i] + added, 0, largest);
  }
}

}  // namespace
}  // namespace hutugo::video

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(video::FieldKernels& table) {
  using namespace video;
  table = {widen,          narrow,          subtract, mismatch, restore_symbols, coarsen, find_rest,
           sum_steps_down, add_steps_along, undrift,  paint};
}
