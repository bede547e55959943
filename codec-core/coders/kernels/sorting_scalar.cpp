#include <algorithm>
#include <array>
#include <numeric>

#include "coders/kernels/sorting.hpp"
#include "simd/level.hpp"

namespace hutugo::coding {
namespace {

using std::size_t;
using std::uint32_t;
using std::uint8_t;

size_t sort_by_count(const uint32_t* counts, size_t alphabet, uint32_t* keys) {
  size_t size = 0;
  for (size_t symbol = 0; symbol < alphabet; ++symbol) {
    if (counts[symbol] != 0) keys[size++] = counts[symbol] << 8 | (255 - symbol);
  }
  std::sort(keys, keys + size);
  return size;
}

size_t sort_by_length(const uint8_t* lengths, size_t alphabet, uint8_t* symbols, uint8_t* sorted_lengths) {
  std::array<size_t, 257> next{};
  for (size_t symbol = 0; symbol < alphabet; ++symbol)
    next[lengths[symbol] + 1] += lengths[symbol] != 0 ? 1 : 0;
  std::partial_sum(next.begin(), next.end(), next.begin());
  for (size_t symbol = 0; symbol < alphabet; ++symbol) {
    if (lengths[symbol] == 0) continue;
    const size_t rank = next[lengths[symbol]]++;
    symbols[rank] = symbol;
    sorted_lengths[rank] = lengths[symbol];
  }
  return next.back();
}

}  // namespace
}  // namespace hutugo::coding

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(coding::SortingKernels& table) {
  using namespace coding;
  table = {sort_by_count, sort_by_length};
}
