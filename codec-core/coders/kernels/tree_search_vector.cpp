#include "coders/kernels/tree_search.hpp"
#include "simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::coding::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

void search(const int32_t* unplaced, size_t last, TimePrices time, StopPrices* prices) {
  // Each stop waits for the next, and moving lanes is quickest within a granule.
  constexpr hn::FixedTag<Price, 4> d;
  using Four = hn::Vec<decltype(d)>;
  static_assert(kMostOpen == 16);
  const Four impossible = hn::Set(d, kImpossible);
  for (size_t stop = last; stop-- > 0;) {
    // These are for 1 to 4 open nodes, 5 to 8, 9 to 12, and 13 to 16.
    Four least[4] = {impossible, impossible, impossible, impossible};
    for (const Close close : kStops[stop].closes()) {
      const Four closing = hn::Set(d, time.closing(unplaced[stop] - unplaced[close.stop], close.bits));
      HUTUGO_UNROLLED
      for (size_t i = 0; i < 4; ++i)
        least[i] = hn::Min(least[i], hn::Add(hn::Load(d, &prices[close.stop][4 * i]), closing));
    }
    // Deepening doubles the open nodes, and may be repeated. Each vector here has the prices for 2, 4, 8 or
    // 16 times as many nodes as least[0] is for. They do not wait for each other's sums.
    const Four once = hn::Set(d, time.deepening(unplaced[stop]));
    const Four twice = hn::Add(once, once);
    const Four upper = hn::ConcatOdd(d, least[3], least[2]);
    const Four times_2 = hn::ConcatOdd(d, least[1], least[0]);
    const Four times_4 = hn::ConcatOdd(d, upper, times_2);
    const Four times_8 = hn::ConcatOdd(d, impossible, times_4);
    const Four times_16 = hn::ConcatOdd(d, impossible, times_8);
    least[0] = hn::Min(hn::Min(least[0], hn::Add(times_2, once)), hn::Add(times_4, twice));
    least[0] = hn::Min(hn::Min(least[0], hn::Add(times_8, hn::Add(twice, once))),
                       hn::Add(times_16, hn::Add(twice, twice)));
    least[1] = hn::Min(least[1], hn::Add(upper, once));
    HUTUGO_UNROLLED
    for (size_t i = 0; i < 4; ++i) {
      const Four before = i == 0 ? impossible : least[i - 1];
      hn::Store(hn::CombineShiftRightBytes<3 * sizeof(Price)>(d, least[i], before), d, &prices[stop][4 * i]);
    }
  }
}

}  // namespace
}  // namespace hutugo::coding::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(coding::TreeSearchKernels& table) {
  using namespace coding::HWY_NAMESPACE;
  table = {search};
}
