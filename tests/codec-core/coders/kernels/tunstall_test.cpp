#include "coders/kernels/tunstall.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "codec-core/simd/twins.hpp"
#include "coders/tunstall_family.hpp"

namespace hutugo::test {
namespace {

const coding::TunstallKernels& kernels() { return simd::kernels<coding::TunstallKernels>(); }

/// The sizes lie on both sides of each vector's width.
template <class Check>
void for_many_sizes(Check check) {
  for (const std::size_t n :
       {0, 1, 2, 3, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 129, 1000, 4099}) {
    SCOPED_TRACE(n);
    Arrays arrays(n);
    check(arrays, n);
  }
}

TEST(TunstallKernels, PairsMatchTheirTwins) {
  for_many_sizes([](Arrays& arrays, std::size_t n) {
    for (unsigned raw_bits = 0; raw_bits < 8; ++raw_bits) {
      const auto symbols = arrays.residuals(2 * n, 1 + (1U << raw_bits));
      for (const unsigned alphabet : {4, 8}) {
        expect_same_at_every_level([&] {
          const auto pairs = arrays.noise<std::uint32_t>(n);
          kernels().number_pairs(symbols.data(), n, raw_bits, alphabet, pairs.data());
          return copy_of(pairs);
        });
      }
    }
  });
}

TEST(TunstallKernels, EndingsAndTheirCodewordsMatchTheirTwins) {
  for_many_sizes([](Arrays& arrays, std::size_t n) {
    const auto cursors = arrays.noise<std::uint32_t>(n);
    const auto endings = arrays.noise<std::uint16_t>(n + 1);
    for (std::uint16_t& ending : endings) ending = ending << 4 | coding::kCursorEnded >> 16;
    expect_same_at_every_level([&] {
      const auto kept = arrays.noise<std::uint16_t>(n);
      const auto fields = arrays.noise(ceil_div(n * coding::kCodewordBits, 8));
      const std::size_t size = kernels().keep_endings(cursors.data(), n, kept.data());
      kernels().pack_codewords(endings.data(), n, fields.data());
      return std::pair(copy_of(kept.first(size)), copy_of(fields));
    });
  });
}

TEST(TunstallKernels, KeepingLargeSymbolsMatchesItsTwin) {
  for_many_sizes([](Arrays& arrays, std::size_t n) {
    for (const auto symbols : {arrays.residuals(n, 2), arrays.noise(n)}) {
      for (const std::uint8_t limit : {0, 2, 6, 127, 128, 223, 255}) {
        expect_same_at_every_level([&] {
          const auto kept = arrays.noise(n);
          return copy_of(kept.first(kernels().keep_above(symbols.data(), n, limit, kept.data())));
        });
      }
    }
  });
}

TEST(TunstallKernels, SpellingMatchesItsTwinAndStopsWithinThePadding) {
  for_many_sizes([](Arrays& arrays, std::size_t n) {
    const coding::WordTable& words = tunstall_words(arrays.below(kTunstallFamily));
    const auto fields = arrays.noise(ceil_div(n * coding::kCodewordBits, 8));
    expect_same_at_every_level([&] {
      std::vector<std::uint8_t> spelled(n * kLongestWord + kPadding);
      const std::size_t size = kernels().spell(words, fields.data(), n, n * kLongestWord, spelled.data());

      const std::size_t room = size / 3;
      std::vector<std::uint8_t> cramped(spelled.size() + kPadding, 0xFF);
      EXPECT_EQ(kernels().spell(words, fields.data(), n, room, cramped.data()) > room, n != 0);
      EXPECT_TRUE(
          std::all_of(&cramped[room + kPadding], &cramped.back(), [](int byte) { return byte == 0xFF; }));
      spelled.resize(size);
      return spelled;
    });
  });
}

TEST(TunstallKernels, RestoringMatchesItsTwin) {
  for_many_sizes([](Arrays& arrays, std::size_t n) {
    for (unsigned raw_bits = 0; raw_bits < 8; ++raw_bits) {
      const std::uint8_t escape = raw_bits % 2 == 0 ? 7 : 3;
      const auto spelled = arrays.noise(n);
      const auto excesses = arrays.noise(n);
      const auto raw = arrays.noise(ceil_div(n * raw_bits, 8));
      // The first third are all escapes, so that whole vectors are expanded too.
      for (std::size_t i = 0; i < n; ++i)
        spelled[i] = (spelled[i] & (0xF0 | escape)) | (i < n / 3 ? escape : 0);
      expect_same_at_every_level([&] {
        const auto symbols = arrays.padded<std::uint8_t>(spelled);
        const std::size_t escapes =
            kernels().restore(symbols.data(), n, escape, excesses.data(), raw_bits, raw.data());
        return std::pair(escapes, copy_of(symbols));
      });
    }
  });
}

}  // namespace
}  // namespace hutugo::test
