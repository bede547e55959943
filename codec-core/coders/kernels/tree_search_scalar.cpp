#include <algorithm>
#include <array>

#include "coders/kernels/tree_search.hpp"
#include "simd/level.hpp"

namespace hutugo::coding {
namespace {

void search(const std::int32_t* unplaced, std::size_t last, TimePrices time, StopPrices* prices) {
  for (std::size_t stop = last; stop-- > 0;) {
    std::array<Price, kMostOpen + 1> least;
    least.fill(kImpossible);
    for (std::size_t open = kMostOpen; open > 0; --open) {
      for (const Close close : kStops[stop].closes()) {
        const Price closing = time.closing(unplaced[stop] - unplaced[close.stop], close.bits);
        least[open] = std::min(least[open], prices[close.stop][open - 1] + closing);
      }
      if (2 * open <= kMostOpen)
        least[open] = std::min(least[open], least[2 * open] + time.deepening(unplaced[stop]));
    }
    std::copy_n(least.begin(), kMostOpen, prices[stop].begin());
  }
}

}  // namespace
}  // namespace hutugo::coding

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(coding::TreeSearchKernels& table) {
  using namespace coding;
  table = {search};
}
