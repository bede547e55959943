#include "models/video/value_map/kernels/look_ups.hpp"

#include <algorithm>
#include <tuple>

#include "codec-core/simd/twins.hpp"

namespace hutugo::test {
namespace {

using namespace value_map;
using Words = std::vector<std::uint16_t>;
using Octets = std::vector<std::uint8_t>;

const LookUpKernels& kernels() { return simd::kernels<LookUpKernels>(); }

/// Runs of a few different values. The vector has no padding, so a sanitizer sees any access beyond it.
Words runs(Arrays& arrays, std::size_t size) {
  Words words;
  while (words.size() < size) {
    const std::size_t length = arrays.below(4) == 0 ? arrays.below(90) : 1;
    words.resize(std::min(words.size() + length, size), static_cast<std::uint16_t>(arrays.below(6) * 13107));
  }
  return words;
}

TEST(LookUpKernels, GiveWhatTheirScalarTwinsDoAtEveryLength) {
  Arrays arrays(1);
  const auto table = arrays.noise<std::uint16_t>(kSlots);
  Words byte_table(kSlots);
  for (std::size_t i = 0; i < kSlots; ++i) byte_table[i] = table[i] % 256;
  for (std::size_t n = 0; n < 400; n += 1 + n / 20) {
    Words high = runs(arrays, n);
    Words low = arrays.below(2) == 0 ? high : runs(arrays, n);
    const Samples wide{high.data(), low.data()};
    const Octets bytes = copy_of(arrays.noise(n));
    const auto halves = arrays.noise(512);
    std::vector<std::uint32_t> slots(kSlots);
    for (std::size_t i = 0; i < n; i += 1 + arrays.below(20)) slots[hash_of(wide[i])] = wide[i];

    expect_same_at_every_level([&] {
      Octets seen(kSlots);
      Octets narrow(n);
      Words words(n);
      Words joined(n);
      kernels().mark(high.data(), n, seen.data());
      kernels().to_bytes(high.data(), n, byte_table.data(), narrow.data());
      kernels().to_words(high.data(), n, table.data(), words.data());
      kernels().from_bytes(bytes.data(), n, halves.data(), halves.data() + 256, joined.data());
      return std::tuple(seen, narrow, words, joined);
    });
    if (n == 0) continue;
    expect_same_at_every_level([&] {
      Words hashes(n);
      std::vector<std::uint32_t> misses(n);
      misses.resize(kernels().hash(wide, n, slots.data(), hashes.data(), misses.data()));
      Octets mask(n);
      Octets wide_mask(n);
      kernels().find({high.data(), nullptr}, n, high[n / 2], mask.data());
      kernels().find(wide, n, wide[n / 2], wide_mask.data());
      Words overwritten = low;
      kernels().overwrite(mask.data(), n, 12345, overwritten.data());
      return std::tuple(hashes, misses, mask, wide_mask, overwritten);
    });
  }
}

TEST(LookUpKernels, NarrowingUndoesWideningAndNoticesAnyOtherValue) {
  Arrays arrays(2);
  for (unsigned trial = 0; trial < 320; ++trial) {
    const Stretch stretch{1 + trial % 8, trial / 8 % 2 == 0};
    const Octets bytes = copy_of(arrays.noise(1 + arrays.below(150)));
    at_every_level([&] {
      Words words(bytes.size());
      Octets back(bytes.size());
      kernels().widen(bytes.data(), bytes.size(), stretch, words.data());
      EXPECT_TRUE(kernels().narrow(words.data(), words.size(), stretch, back.data()));
      EXPECT_EQ(back, bytes);
      // Any bit but the byte's own eight makes a value that the stretch does not give.
      words[arrays.below(words.size())] ^= 1U << (stretch.shift + 8 + arrays.below(8)) % 16;
      EXPECT_FALSE(kernels().narrow(words.data(), words.size(), stretch, back.data()));
    });
  }
}

}  // namespace
}  // namespace hutugo::test
