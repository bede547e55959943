#pragma once

// The steps of the multigrid solver in membrane.cpp.
//
// A grid's rows lie one after another in one array, so that a sweep is a single loop. Each row is followed by
// at least two *guard* cells, and there is a row of them above the first row and below the last.

#include <cstddef>

namespace hutugo::video {

/// A guard cell has this weight, and a sum of 0.
inline constexpr float kGuardWeight = -1;

struct Grid {
  int width;
  int height;
  /// This is a multiple of 16.
  std::ptrdiff_t stride;
  /// Each cell has the sum of the values that were pinned in it, and their number.
  float* sums;
  float* weights;

  [[nodiscard]] std::ptrdiff_t cells() const { return stride * height; }
};

/// All arrays are padded.
struct GridKernels {
  /// Fills the rows of `coarse`, with their guards. Each cell gets the pins of four cells of `fine`.
  void (*shrink)(const Grid& fine, const Grid& coarse);

  /// Blends two rows, as upper + share * (lower - upper), and interpolates `count` values, which is a
  /// multiple of 16, from the blend. There are `factor` of them, 2 or 4, to each cell. It reads cell -1 too.
  void (*stretch)(const float* upper, const float* lower, float share, int factor, int count, float* out);

  /// Gets a grid ready for `relax`. Its sums become means. A cell that has no pin gets a scale of one over
  /// the number of cells among itself and its four neighbours. Any other gets 0, and its mean as its value.
  void (*prepare)(const Grid& grid, float* scales, float* values);

  /// Makes one damped Jacobi sweep: each cell that has no pin gets the mean of itself and its neighbours.
  /// The guard rows of `values` must be zeros.
  void (*relax)(const Grid& grid, const float* scales, const float* values, float* out);
};

}  // namespace hutugo::video
