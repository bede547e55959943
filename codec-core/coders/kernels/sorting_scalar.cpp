#include <algorithm>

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

size_t find_run_ends(const uint8_t* lengths, size_t alphabet, uint8_t* ends) {
  size_t size = 0;
  for (size_t symbol = 0; symbol < alphabet; ++symbol) {
    if (lengths[symbol] != lengths[symbol + 1]) ends[size++] = symbol;
  }
  return size;
}

}  // namespace
}  // namespace hutugo::coding

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(coding::SortingKernels& table) {
  using namespace coding;
  table = {sort_by_count, find_run_ends};
}
