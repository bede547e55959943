// Most residuals are small, and small values can be counted a vector at a time. The large symbols of each
// chunk are compressed into a list, and counted one by one.

#include <algorithm>

#include "coders/kernels/histogram.hpp"
#include "simd/counting.hpp"
#include "simd/split.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::coding::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

constexpr size_t kWidth = kLanes<uint8_t>;

uint8_t largest(const uint8_t* symbols, size_t n) {
  const auto at = [&](size_t i) HUTUGO_INLINED { return hn::LoadU(d8, symbols + i); };
  Bytes most = hn::IfThenElseZero(hn::FirstN(d8, n % kWidth), at(n / kWidth * kWidth));
  size_t i = 0;
  for (; i + 4 * kWidth <= n; i += 4 * kWidth)
    most = hn::Max(most,
                   hn::Max(hn::Max(at(i), at(i + kWidth)), hn::Max(at(i + 2 * kWidth), at(i + 3 * kWidth))));
  for (; i + kWidth <= n; i += kWidth) most = hn::Max(most, at(i));
  HWY_ALIGN uint8_t lanes[kWidth];
  hn::Store(most, d8, lanes);
  uint8_t result = 0;
  for (const uint8_t lane : lanes) result = std::max(result, lane);
  return result;
}

/// A chunk has this many vectors: as many as count_small_bytes takes, which still fit the L1 cache.
constexpr size_t kChunk = kMostCountedVectors;

/// Once more than this many eighths of a chunk are large, as in text, vectors only add work.
constexpr size_t kMostlyLargeEighths = kHasMaskRegisters ? 7 : 4;
/// After that, vectors are tried on one chunk in this many. Trying more often would notice sooner that the
/// data has changed, and waste more time while it has not.
constexpr size_t kRetryPeriod = 16;

/// Neighbouring symbols go to different tables, so that a repeated one does not wait for its own increment.
constexpr size_t kTables = 4;
/// Fewer symbols than this are counted before the tables could be cleared and summed.
constexpr size_t kLeastForTables = 128;

void count(const uint8_t* symbols, size_t n, unsigned alphabet, uint32_t* counts) {
  constexpr Tag<uint32_t> d32;
  for (size_t s = 0; s < 256; s += kLanes<uint32_t>) hn::StoreU(hn::Zero(d32), d32, counts + s);
  if (n < kLeastForTables) {
    for (size_t i = 0; i < n; ++i) ++counts[symbols[i]];
    return;
  }
  alignas(64) uint8_t large[kChunk * kWidth + kPadding];
  alignas(64) uint8_t bitmap[kChunk * kWidth / 8 + kPadding];
  alignas(64) uint32_t tables[kTables][256];
  for (size_t s = 0; s < alphabet; s += kLanes<uint32_t>) {
    for (auto& table : tables) hn::Store(hn::Zero(d32), d32, table + s);
  }
  const auto count_each = [&](const uint8_t* from, size_t size) {
    size_t i = 0;
    for (; i + kTables <= size; i += kTables) {
      for (size_t t = 0; t < kTables; ++t) ++tables[t][from[i + t]];
    }
    for (; i < size; ++i) ++tables[0][from[i]];
  };
  const size_t vectors = n / kWidth;
  bool mostly_large = false;
  for (size_t first = 0; first < vectors; first += kChunk) {
    const uint8_t* chunk = symbols + first * kWidth;
    const size_t size = std::min(kChunk, vectors - first) * kWidth;
    if (mostly_large && first / kChunk % kRetryPeriod != 0) {
      count_each(chunk, size);
      continue;
    }
    count_small_bytes(chunk, size / kWidth, counts);
    if (alphabet <= kSmallBytes) continue;
    const size_t larges = split_bytes<false, true, true>(chunk, size, kSmallBytes, bitmap, nullptr, large);
    count_each(large, larges);
    mostly_large = larges > size * kMostlyLargeEighths / 8;
  }
  count_each(symbols + vectors * kWidth, n % kWidth);
  for (size_t s = 0; s < alphabet; s += kLanes<uint32_t>) {
    auto sums = hn::LoadU(d32, counts + s);
    for (const auto& table : tables) sums = hn::Add(sums, hn::Load(d32, table + s));
    hn::StoreU(sums, d32, counts + s);
  }
}

}  // namespace
}  // namespace hutugo::coding::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(coding::HistogramKernels& table) {
  using namespace coding::HWY_NAMESPACE;
  table = {largest, count};
}
