#include "models/video/conceal/membrane.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "base/bits.hpp"
#include "simd/level.hpp"

namespace hutugo::video {
namespace {

/// The finest grid gets this many sweeps, and each coarser one twice as many, up to a limit. More sweeps give
/// a smoother result, and cost least on the coarse grids.
constexpr int kFinestSweeps = 4;
constexpr int kMostSweeps = 8;

/// Kernels read up to this many cells beyond the guard rows. Stray bits there could be denormal, and so slow.
constexpr std::ptrdiff_t kOverreach = 32;

/// Returns room for a grid's cells, with `guard` in the guard rows.
float* take_cells(const Grid& grid, float guard, Scratch::Scope& scope) {
  float* cells = scope.take<float>(grid.cells() + 2 * grid.stride + kOverreach).data() + grid.stride;
  std::fill_n(cells - grid.stride, grid.stride, guard);
  std::fill_n(cells + grid.cells(), grid.stride + kOverreach, guard);
  return cells;
}

Grid take_grid(int width, int height, Scratch::Scope& scope) {
  Grid grid = {width, height, static_cast<std::ptrdiff_t>(round_up(width + 2, 16)), nullptr, nullptr};
  grid.sums = take_cells(grid, 0, scope);
  grid.weights = take_cells(grid, kGuardWeight, scope);
  return grid;
}

/// Returns the values of a grid that has a pin. The guard at each end of a row repeats the row's end.
///
/// This is cascadic multigrid. Relaxing removes only fine errors, so each grid starts from the answer at half
/// its size.
float* solve_grid(const GridKernels& kernels, const Grid& grid, int sweeps, Scratch::Scope& scope) {
  float* values = take_cells(grid, 0, scope);
  if (grid.width <= 2 && grid.height <= 2) {
    float sum = 0;
    float weight = 0;
    for (int y = 0; y < grid.height; ++y) {
      for (int x = 0; x < grid.width; ++x) {
        sum += grid.sums[y * grid.stride + x];
        weight += grid.weights[y * grid.stride + x];
      }
    }
    std::fill_n(values, grid.cells(), sum / weight);
  } else {
    const Grid coarse = take_grid((grid.width + 1) / 2, (grid.height + 1) / 2, scope);
    kernels.shrink(grid, coarse);
    const float* rough = solve_grid(kernels, coarse, std::min(2 * sweeps, kMostSweeps), scope);
    for (int y = 0; y < grid.height; ++y) {
      const int further = std::clamp(y / 2 + y % 2 * 2 - 1, 0, coarse.height - 1);
      kernels.stretch(rough + y / 2 * coarse.stride, rough + further * coarse.stride, 0.25F, 2,
                      static_cast<int>(grid.stride), values + y * grid.stride);
    }
  }

  float* scales = scope.take<float>(grid.cells()).data();
  float* spare = take_cells(grid, 0, scope);
  kernels.prepare(grid, scales, values);
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    kernels.relax(grid, scales, values, spare);
    std::swap(values, spare);
  }
  for (float* row = values; row < values + grid.cells(); row += grid.stride) {
    row[-1] = row[0];
    row[grid.width] = row[grid.width - 1];
  }
  return values;
}

}  // namespace

Membrane::Membrane(Area area, int cell, Scratch::Scope& scope)
    : area_(area),
      cell_(cell),
      shift_(cell / 2),
      scope_(scope),
      kernels_(simd::kernels<FieldKernels>()),
      // There is a cell on each side for the pins outside the area.
      grid_(take_grid((area.width >> shift_) + 2, (area.height >> shift_) + 2, scope)) {
  std::fill_n(grid_.sums, grid_.cells(), 0.0F);
  std::fill_n(grid_.weights, grid_.width, 0.0F);
  std::fill(grid_.weights + grid_.width, grid_.weights + grid_.stride, kGuardWeight);
  for (int y = 1; y < grid_.height; ++y)
    std::copy_n(grid_.weights, grid_.stride, grid_.weights + y * grid_.stride);
}

void Membrane::solve() {
  if (is_flat_) return;
  const auto& kernels = simd::kernels<GridKernels>();
  const float* values = solve_grid(kernels, grid_, kFinestSweeps, scope_);
  rows_ = Field<float>::take(scope_, area_.width, grid_.height);
  for (int y = 0; y < grid_.height; ++y) {
    const float* row = values + y * grid_.stride + 1;
    kernels.stretch(row, row, 0, cell_, static_cast<int>(rows_.stride), rows_.row(y));
  }
}

void Membrane::paint(Samples base, int y, int begin, int end, int largest, Samples out) const {
  if (begin >= end) return;
  if (is_flat_) {
    std::memmove(&out(begin, y), &base(begin, y), (end - begin) * sizeof(std::uint16_t));
    return;
  }
  // A cell's value belongs at its middle.
  const int shifted = y - area_.y + cell_ / 2;
  const int upper = shifted >> shift_;
  const float share = (static_cast<float>(shifted & (cell_ - 1)) + 0.5F) / static_cast<float>(cell_);
  kernels_.paint(&base(begin, y), &rows_(begin - area_.x, upper),
                 &rows_(begin - area_.x, std::min(upper + 1, grid_.height - 1)), share, largest, end - begin,
                 &out(begin, y));
}

}  // namespace hutugo::video
