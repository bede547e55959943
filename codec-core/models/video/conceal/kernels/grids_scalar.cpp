#include <algorithm>

#include "models/video/conceal/kernels/grids.hpp"
#include "simd/level.hpp"

namespace hutugo::video {
namespace {

using std::ptrdiff_t;

void shrink(const Grid& fine, const Grid& coarse) {
  for (int y = 0; y < coarse.height; ++y) {
    for (ptrdiff_t x = 0; x < coarse.stride; ++x) {
      const ptrdiff_t at = 2 * (y * fine.stride + x);
      const auto sum = [&](ptrdiff_t i) { return fine.sums[i] + fine.sums[i + fine.stride]; };
      const auto weight = [&](ptrdiff_t i) {
        return std::max(fine.weights[i], 0.0F) + std::max(fine.weights[i + fine.stride], 0.0F);
      };
      coarse.sums[y * coarse.stride + x] = x < coarse.width ? sum(at) + sum(at + 1) : 0;
      coarse.weights[y * coarse.stride + x] = x < coarse.width ? weight(at) + weight(at + 1) : kGuardWeight;
    }
  }
}

void stretch(const float* upper, const float* lower, float share, int factor, int count, float* out) {
  const auto blend = [&](int cell) { return upper[cell] + share * (lower[cell] - upper[cell]); };
  for (int i = 0; i < count; ++i) {
    // A cell's value belongs at its middle.
    const int shifted = i + factor / 2;
    const float left = blend(shifted / factor - 1);
    const float along = (static_cast<float>(shifted % factor) + 0.5F) / static_cast<float>(factor);
    out[i] = left + along * (blend(shifted / factor) - left);
  }
}

void prepare(const Grid& grid, float* scales, float* values) {
  for (ptrdiff_t i = 0; i < grid.cells(); ++i) {
    float count = 1;
    for (const ptrdiff_t neighbour : {i - 1, i + 1, i - grid.stride, i + grid.stride})
      count += grid.weights[neighbour] >= 0 ? 1 : 0;
    const bool is_free = grid.weights[i] == 0;
    scales[i] = is_free ? 1 / count : 0;
    if (!is_free) values[i] = grid.sums[i] *= 1 / std::max(grid.weights[i], 1.0F);
  }
}

void relax(const Grid& grid, const float* scales, const float* values, float* out) {
  for (ptrdiff_t i = 0; i < grid.cells(); ++i) {
    const float sides = (values[i - 1] + values[i + 1]) + (values[i - grid.stride] + values[i + grid.stride]);
    out[i] = grid.sums[i] + scales[i] * (sides + values[i]);
  }
}

}  // namespace
}  // namespace hutugo::video

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(video::GridKernels& table) {
  using namespace video;
  table = {shrink, stretch, prepare, relax};
}
