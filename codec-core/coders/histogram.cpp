#include "coders/histogram.hpp"

#include "coders/kernels/histogram.hpp"
#include "coders/kernels/sorting.hpp"
#include "simd/level.hpp"

namespace hutugo {

Histogram histogram_of(std::span<const std::uint8_t> symbols) {
  Histogram histogram;
  simd::kernels<coding::HistogramKernels>().count(symbols.data(), symbols.size(), histogram.counts.data());
  histogram.alphabet = 256;
  while (histogram.counts[histogram.alphabet - 1] == 0) --histogram.alphabet;
  return histogram;
}

SymbolsByCount::SymbolsByCount(const Histogram& histogram)
    : size_(simd::kernels<coding::SortingKernels>().sort_by_count(histogram.counts.data(), histogram.alphabet,
                                                                  keys_.data())) {}

}  // namespace hutugo
