#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "models/video/value_map/kernels/look_ups.hpp"
#include "simd/level.hpp"

namespace hutugo::value_map {

/// Marks a row's no-data samples in `mask`, and gives each the rank on its left, so that it predicts its
/// neighbours well. Those at the start take the first rank that has data, or 0 if none has.
template <class Rank>
void hide_no_data(Samples samples, std::size_t count, std::uint32_t no_data, Rank* ranks,
                  std::uint8_t* mask) {
  simd::kernels<LookUpKernels>().find(samples, count, no_data, mask);
  const auto next = [&](int flag, std::size_t from) -> std::size_t {
    const void* found = std::memchr(mask + from, flag, count - from);
    return found == nullptr ? count : static_cast<const std::uint8_t*>(found) - mask;
  };
  for (std::size_t begin = next(1, 0); begin < count;) {
    const std::size_t end = next(0, begin);
    const Rank rank = begin > 0 ? ranks[begin - 1] : end < count ? ranks[end] : 0;
    std::fill(ranks + begin, ranks + end, rank);
    begin = next(1, end);
  }
}

}  // namespace hutugo::value_map
