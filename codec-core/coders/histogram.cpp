#include "coders/histogram.hpp"

#include <algorithm>
#include <cstring>

#include "coders/kernels/histogram.hpp"
#include "coders/kernels/sorting.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

/// A sample is made of evenly spaced pieces of this many symbols. Shorter pieces would be more varied, and
/// slower to gather.
constexpr std::size_t kPiece = 32;
/// A sample's counts are scaled up by a factor that has this many bits after the point.
constexpr unsigned kFractionBits = 12;

}  // namespace

Histogram histogram_of(std::span<const std::uint8_t> symbols) {
  const auto& kernels = simd::kernels<coding::HistogramKernels>();
  Histogram histogram;
  histogram.alphabet = kernels.largest(symbols.data(), symbols.size()) + 1;
  histogram.total = symbols.size();
  kernels.count(symbols.data(), symbols.size(), histogram.alphabet, histogram.counts.data());
  return histogram;
}

Histogram estimated_histogram_of(std::span<const std::uint8_t> symbols, std::size_t sampled,
                                 Scratch& scratch) {
  // An odd spacing does not keep landing in the same half of a band's lanes.
  const std::size_t every = symbols.size() / sampled | 1;
  if (every == 1) return histogram_of(symbols);
  const auto& kernels = simd::kernels<coding::HistogramKernels>();
  Histogram histogram;
  histogram.alphabet = kernels.largest(symbols.data(), symbols.size()) + 1;
  histogram.total = symbols.size();

  Scratch::Scope scope(scratch);
  const std::span<std::uint8_t> sample = scope.take(symbols.size() / (every * kPiece) * kPiece);
  for (std::size_t i = 0; i < sample.size(); i += kPiece)
    std::memcpy(&sample[i], &symbols[i * every + every / 2 * kPiece], kPiece);
  kernels.count(sample.data(), sample.size(), histogram.alphabet, histogram.counts.data());

  const std::uint32_t factor = ((histogram.total - histogram.alphabet) << kFractionBits) / sample.size();
  std::uint32_t sum = 0;
  for (std::uint32_t& count : std::span(histogram.counts).first(histogram.alphabet)) {
    count = 1 + (count * factor >> kFractionBits);
    sum += count;
  }
  histogram.counts[sample[0]] += histogram.total - sum;
  // A symbol that fills most of a block may be the only one, or may be worth listing the others for. Only
  // exact counts can tell.
  const bool is_dominated =
      std::any_of(histogram.counts.begin() + 1, histogram.counts.begin() + histogram.alphabet,
                  [&](std::uint32_t count) { return count > histogram.total / 3 * 2; });
  return is_dominated ? histogram_of(symbols) : histogram;
}

SymbolsByCount::SymbolsByCount(const Histogram& histogram, std::size_t end)
    : size_(simd::kernels<coding::SortingKernels>().sort_by_count(histogram.counts.data(), end,
                                                                  keys_.data())) {}

}  // namespace hutugo
