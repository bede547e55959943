// Most residuals are small, and small values can be counted a vector at a time. The large symbols of each
// chunk are compressed into a list, and counted one by one.

#include <algorithm>

#include "coders/kernels/histogram.hpp"
#include "simd/compress.hpp"
#include "simd/counting.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::coding::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

constexpr size_t kWidth = kLanes<uint8_t>;

/// A chunk has this many vectors: as many as count_small_bytes takes, which still fit the L1 cache.
constexpr size_t kChunk = kMostCountedVectors;

/// Once more than this many eighths of a chunk are large, as in text, vectors only add work.
constexpr size_t kMostlyLargeEighths = kHasMaskRegisters ? 7 : 5;
/// After that, vectors are tried on one chunk in this many. Trying more often would notice sooner that the
/// data has changed, and waste more time while it has not.
constexpr size_t kRetryPeriod = 16;

/// Neighbouring symbols go to different tables, so that a repeated one does not wait for its own increment.
constexpr size_t kTables = 4;

void count(const uint8_t* symbols, size_t n, uint32_t* counts) {
  alignas(64) uint8_t large[(kChunk + 1) * kWidth];
  alignas(64) uint32_t tables[kTables][256] = {};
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
    const size_t size = std::min(kChunk, vectors - first);
    if (mostly_large && first / kChunk % kRetryPeriod != 0) {
      count_each(chunk, size * kWidth);
      continue;
    }
    count_small_bytes(chunk, size, tables[0]);
    const uint8_t* mixed = chunk;
    size_t mixed_size = size * kWidth;
    // Where compressing is slow, first drop the vectors that have no large symbol at all.
    if (!kHasMaskRegisters) {
      mixed = large;
      mixed_size = 0;
      for (size_t i = 0; i < size; ++i) {
        const Bytes all = hn::LoadU(d8, chunk + i * kWidth);
        hn::Store(all, d8, large + mixed_size);
        mixed_size += at_least(all, hn::Set(d8, kSmallBytes)) != 0 ? kWidth : 0;
      }
    }
    uint8_t* end = large;
    for (const uint8_t* from = mixed; from < mixed + mixed_size; from += kWidth) {
      const Bytes all = hn::LoadU(d8, from);
      end = append_lanes<uint8_t>(all, from, at_least(all, hn::Set(d8, kSmallBytes)), end);
    }
    count_each(large, end - large);
    mostly_large = static_cast<size_t>(end - large) > size * kWidth * kMostlyLargeEighths / 8;
  }
  count_each(symbols + vectors * kWidth, n % kWidth);
  for (size_t s = 0; s < 256; ++s) counts[s] = tables[0][s] + tables[1][s] + tables[2][s] + tables[3][s];
}

}  // namespace
}  // namespace hutugo::coding::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(coding::HistogramKernels& table) {
  using namespace coding::HWY_NAMESPACE;
  table = {count};
}
