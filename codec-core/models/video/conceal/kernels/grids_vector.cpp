#include "models/video/conceal/kernels/grids.hpp"
#include "simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::video::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

constexpr Tag<float> d;
constexpr ptrdiff_t kStep = kLanes<float>;

HWY_INLINE Vec<float> sum_pairs(Vec<float> first, Vec<float> second) {
  return hn::Add(hn::ConcatEven(d, second, first), hn::ConcatOdd(d, second, first));
}

void shrink(const Grid& given_fine, const Grid& given_coarse) {
  const Grid fine = given_fine;
  const Grid coarse = given_coarse;
  const auto sum = [&](ptrdiff_t i) HUTUGO_INLINED {
    return hn::Add(hn::LoadU(d, fine.sums + i), hn::LoadU(d, fine.sums + i + fine.stride));
  };
  const auto weight = [&](ptrdiff_t i) HUTUGO_INLINED {
    return hn::Add(hn::Max(hn::LoadU(d, fine.weights + i), hn::Zero(d)),
                   hn::Max(hn::LoadU(d, fine.weights + i + fine.stride), hn::Zero(d)));
  };
  for (int y = 0; y < coarse.height; ++y) {
    for (ptrdiff_t x = 0; x < coarse.stride; x += kStep) {
      auto sums = hn::Zero(d);
      auto weights = hn::Set(d, kGuardWeight);
      if (x < coarse.width) {
        const ptrdiff_t at = 2 * (y * fine.stride + x);
        const auto inside = hn::FirstN(d, HWY_MIN(coarse.width - x, kStep));
        sums = hn::IfThenElseZero(inside, sum_pairs(sum(at), sum(at + kStep)));
        weights = hn::IfThenElse(inside, sum_pairs(weight(at), weight(at + kStep)), weights);
      }
      hn::StoreU(sums, d, coarse.sums + y * coarse.stride + x);
      hn::StoreU(weights, d, coarse.weights + y * coarse.stride + x);
    }
  }
}

void stretch(const float* upper, const float* lower, float share, int factor, int count, float* out) {
  // One vector of cells has all that one vector of the result is made from.
  constexpr Tag<int32_t> whole;
  const int shift = factor / 2;
  const auto shifted = hn::Iota(whole, factor / 2);
  const auto cells = hn::ShiftRightSame(shifted, shift);
  const auto lefts = hn::IndicesFromVec(d, cells);
  const auto rights = hn::IndicesFromVec(d, hn::Add(cells, hn::Set(whole, 1)));
  const auto along =
      hn::Mul(hn::Add(hn::ConvertTo(d, hn::And(shifted, hn::Set(whole, factor - 1))), hn::Set(d, 0.5F)),
              hn::Set(d, 1 / static_cast<float>(factor)));
  for (int i = 0; i < count; i += kStep) {
    const auto above = hn::LoadU(d, upper + (i >> shift) - 1);
    const auto below = hn::LoadU(d, lower + (i >> shift) - 1);
    const auto blend = hn::Add(above, hn::Mul(hn::Set(d, share), hn::Sub(below, above)));
    const auto left = hn::TableLookupLanes(blend, lefts);
    hn::StoreU(hn::Add(left, hn::Mul(along, hn::Sub(hn::TableLookupLanes(blend, rights), left))), d, out + i);
  }
}

void prepare(const Grid& given, float* scales, float* values) {
  const Grid grid = given;
  const auto one = hn::Set(d, 1);
  // A guard's weight of -1 takes it out of the count.
  const auto absent = [&](ptrdiff_t i)
                          HUTUGO_INLINED { return hn::Min(hn::LoadU(d, grid.weights + i), hn::Zero(d)); };
  for (ptrdiff_t i = 0; i < grid.cells(); i += kStep) {
    const auto count = hn::Add(hn::Add(hn::Add(absent(i - 1), absent(i + 1)), hn::Set(d, 5)),
                               hn::Add(absent(i - grid.stride), absent(i + grid.stride)));
    const auto weights = hn::LoadU(d, grid.weights + i);
    const auto is_free = hn::Eq(weights, hn::Zero(d));
    const auto inverse = hn::Div(one, hn::IfThenElse(is_free, count, hn::Max(weights, one)));
    const auto means = hn::Mul(hn::LoadU(d, grid.sums + i), inverse);
    hn::StoreU(means, d, grid.sums + i);
    hn::StoreU(hn::IfThenElseZero(is_free, inverse), d, scales + i);
    hn::StoreU(hn::IfThenElse(is_free, hn::LoadU(d, values + i), means), d, values + i);
  }
}

void relax(const Grid& given, const float* scales, const float* values, float* out) {
  const Grid grid = given;
  for (ptrdiff_t i = 0; i < grid.cells(); i += kStep) {
    const float* at = values + i;
    const auto sides = hn::Add(hn::Add(hn::LoadU(d, at - 1), hn::LoadU(d, at + 1)),
                               hn::Add(hn::LoadU(d, at - grid.stride), hn::LoadU(d, at + grid.stride)));
    const auto mean = hn::Mul(hn::LoadU(d, scales + i), hn::Add(sides, hn::LoadU(d, at)));
    hn::StoreU(hn::Add(hn::LoadU(d, grid.sums + i), mean), d, out + i);
  }
}

}  // namespace
}  // namespace hutugo::video::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(video::GridKernels& table) {
  using namespace video::HWY_NAMESPACE;
  table = {shrink, stretch, prepare, relax};
}
