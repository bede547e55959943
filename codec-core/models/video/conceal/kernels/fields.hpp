#pragma once

// The loops of concealment that touch every sample. Fields and arrays are padded. A kernel may read the
// padding, and writes only what it says.

#include <array>
#include <cstddef>
#include <cstdint>

#include "models/video/conceal/field.hpp"

namespace hutugo::video {

/// A *probe* is this many known samples of one row, by which a reference is judged.
inline constexpr int kProbeWidth = 16;

struct Probe {
  std::array<std::uint16_t, kProbeWidth> samples;
  int x;
  int y;
};

/// One row's part in taking off drift. It makes `reference + rest - column_drifts - row_drift`, and keeps
/// that from 0 to `largest`.
struct Undrift {
  const std::uint16_t* reference;
  const std::int32_t* rest;
  const std::int32_t* column_drifts;
  std::int32_t row_drift;
  std::int32_t largest;
  /// The result is this many sixteenths of that, and otherwise the sample that was there.
  std::int32_t sixteenths;
};

/// A weighted sum of the steps between neighbouring samples.
struct Steps {
  float sum;
  float weight;
};

inline float sum_of_eight(const std::array<float, 8>& parts) {
  return ((parts[0] + parts[1]) + (parts[2] + parts[3])) + ((parts[4] + parts[5]) + (parts[6] + parts[7]));
}

struct FieldKernels {
  /// These move samples of one byte. The rows may be the caller's memory, so nothing outside them is touched,
  /// and nothing outside the field either.
  void (*widen)(const std::uint8_t* rows, std::ptrdiff_t stride, Samples to);
  void (*narrow)(Samples from, std::uint8_t* rows, std::ptrdiff_t stride);

  /// out = from - taken + offset, modulo 2^16. It may write up to the next multiple of 16 columns.
  void (*subtract)(Samples from, Samples taken, std::uint16_t offset, Samples out);

  /// Returns the sum of the absolute differences between the probes and their places in `reference`. Each of
  /// a probe's 16 columns is summed on its own, and stops at 65,535.
  std::uint32_t (*mismatch)(const Probe* probes, std::size_t count, Samples reference);

  /// Replaces each of `symbols` that is not `lost` with the one that was received, unless the two add up to
  /// `alias`. Returns whether any changed.
  bool (*restore_symbols)(const std::uint16_t* received, const std::uint8_t* lost, std::size_t count,
                          std::uint16_t alias, std::uint16_t* symbols);

  /// Divides the residuals that `symbols` stand for by 2^bits, to the nearest, for `bits` of 1 or more. It
  /// may write up to the next multiple of 16.
  void (*coarsen)(std::uint16_t* symbols, std::size_t count, unsigned bits);

  /// rest = guess - reference + (decoded << shift) - coded_guess + offset. It may write up to the next
  /// multiple of 16 columns.
  void (*find_rest)(Samples guess, Samples reference, Samples decoded, unsigned shift, Samples coded_guess,
                    std::int32_t offset, Field<std::int32_t> rest);

  /// These two look at `count` squares of 2 by 2 samples, in a row and the row above it. A square has a
  /// weight of 1 / (1 + roughness * r)^2, where r is the size of its two steps in the direction that is not
  /// measured.
  ///
  /// This measures the steps down the squares' left sides. It keeps eight running sums, for every eighth
  /// square, and adds those up at the end.
  Steps (*sum_steps_down)(const std::int32_t* above, const std::int32_t* row, int count, float roughness);
  /// This measures the steps along the squares' lower sides, and adds each to its own sum. `down` is first
  /// taken off the steps down.
  void (*add_steps_along)(const std::int32_t* above, const std::int32_t* row, int count, float roughness,
                          float down, float* sums, float* weights);

  void (*undrift)(const Undrift& row, int count, std::uint16_t* samples);

  /// out = base + the nearest integer to upper + share * (lower - upper), kept from 0 to `largest`. `out` may
  /// be `base`.
  void (*paint)(const std::uint16_t* base, const float* upper, const float* lower, float share,
                std::int32_t largest, int count, std::uint16_t* out);
};

}  // namespace hutugo::video
