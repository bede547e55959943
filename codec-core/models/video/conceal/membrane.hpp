#pragma once

#include <cstdint>

#include "base/scratch.hpp"
#include "models/video/conceal/field.hpp"
#include "models/video/conceal/kernels/fields.hpp"
#include "models/video/conceal/kernels/grids.hpp"

namespace hutugo::video {

struct Area {
  int x;
  int y;
  int width;
  int height;
};

/// A smooth surface over an area, which passes through the values that are *pinned*. It solves Laplace's
/// equation approximately. A smooth surface has no detail, so it is found only for square cells of samples.
class Membrane {
 public:
  /// A cell is one of these many samples across.
  static constexpr int kSmallCell = 2;
  static constexpr int kLargeCell = 4;

  /// The membrane must not outlive `scope`.
  Membrane(Area area, int cell, Scratch::Scope& scope);

  /// The sample may lie in the area, or just outside it.
  void pin(int x, int y, float value) {
    const std::ptrdiff_t at = (((y - area_.y) >> shift_) + 1) * grid_.stride + ((x - area_.x) >> shift_) + 1;
    grid_.sums[at] += value;
    grid_.weights[at] += 1;
    is_flat_ = is_flat_ && value == 0;
  }

  /// Call it once, after the last `pin`.
  void solve();

  /// In row `y`, from `begin` up to `end`, sets `out` to `base` plus the surface, kept from 0 to `largest`.
  void paint(Samples base, int y, int begin, int end, int largest, Samples out) const;

 private:
  Area area_;
  int cell_;
  int shift_;
  Scratch::Scope& scope_;
  const FieldKernels& kernels_;
  Grid grid_;
  /// Whether the surface is 0 everywhere.
  bool is_flat_ = true;
  /// Each row of cells, stretched to have a value for every sample across the area.
  Field<float> rows_;
};

}  // namespace hutugo::video
