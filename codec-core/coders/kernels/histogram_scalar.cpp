#include <algorithm>

#include "coders/kernels/histogram.hpp"
#include "simd/level.hpp"

namespace hutugo::coding {
namespace {

std::uint8_t largest(const std::uint8_t* symbols, std::size_t n) {
  std::uint8_t most = 0;
  for (std::size_t i = 0; i < n; ++i) most = std::max(most, symbols[i]);
  return most;
}

void count(const std::uint8_t* symbols, std::size_t n, unsigned /*alphabet*/, std::uint32_t* counts) {
  std::fill_n(counts, 256, 0);
  for (std::size_t i = 0; i < n; ++i) ++counts[symbols[i]];
}

}  // namespace
}  // namespace hutugo::coding

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(coding::HistogramKernels& table) {
  using namespace coding;
  table = {largest, count};
}
