#include "coders/tunstall.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "codec-core/coders/coded.hpp"
#include "coders/tunstall_family.hpp"
#include "coders/tunstall_parser.hpp"

namespace hutugo::test {
namespace {

constexpr CodingSettings kResilient = {kTunstallCoder, Effort::fast, -1, true};

std::vector<std::uint8_t> word_of(std::size_t dictionary, std::size_t codeword) {
  const coding::WordTable& words = tunstall_words(dictionary);
  std::vector<std::uint8_t> word(words.lengths[codeword]);
  for (std::size_t place = 0; place < word.size(); ++place) word[place] = words.symbol(codeword, place);
  return word;
}

TEST(TunstallCoder, NoWordIsLikelierThanOneThatWasExtended) {
  for (std::size_t number = 0; number < kTunstallFamily; number += 3) {
    std::set<std::vector<std::uint8_t>> words;
    Cost cheapest_word = UINT64_MAX;
    Cost dearest_parent = 0;
    for (std::size_t codeword = 0; codeword < coding::kCodewords; ++codeword) {
      const std::vector<std::uint8_t> word = word_of(number, codeword);
      Cost cost = 0;
      for (const std::uint8_t symbol : word) {
        dearest_parent = std::max(dearest_parent, cost);
        cost += tunstall_sources()[number].costs[symbol];
      }
      if (word.size() < kLongestWord) cheapest_word = std::min(cheapest_word, cost);
      words.insert(word);
    }
    EXPECT_EQ(words.size(), coding::kCodewords) << number;
    EXPECT_LE(dearest_parent, cheapest_word) << number;
  }
}

/// Returns the codewords of the words that end within an even number of symbols.
std::vector<std::size_t> parse(const TunstallParser& parser, std::span<const std::uint8_t> symbols) {
  std::vector<std::size_t> codewords;
  std::uint32_t cursor = TunstallParser::kStart;
  std::uint32_t last_total = 0;
  for (std::size_t i = 0; i < symbols.size(); i += 2) {
    cursor = TunstallParser::step(parser.table(), cursor, symbols[i] * parser.alphabet() + symbols[i + 1]);
    if (!TunstallParser::ended_a_word(cursor)) continue;
    const std::uint32_t total = cursor >> coding::kCursorTotalShift;
    codewords.push_back((total - last_total) % coding::kCodewords);
    last_total = total;
  }
  return codewords;
}

TEST(TunstallCoder, EveryParserFindsEveryWordFromEitherHalfOfAPair) {
  for (std::size_t number = 0; number < kTunstallFamily; ++number) {
    // The words' total length is made odd, so that each starts in the other half of a pair the second time.
    std::vector<std::uint8_t> symbols;
    std::vector<std::size_t> codewords;
    const auto add = [&](std::size_t codeword) {
      const std::vector<std::uint8_t> word = word_of(number, codeword);
      symbols.insert(symbols.end(), word.begin(), word.end());
      codewords.push_back(codeword);
    };
    for (std::size_t codeword = 0; codeword < coding::kCodewords; ++codeword) add(codeword);
    for (std::size_t codeword = 0; symbols.size() % 2 == 0; ++codeword) add(codeword);
    for (const std::size_t codeword : std::vector(codewords)) add(codeword);
    EXPECT_TRUE(parse(TunstallParser::of(number), symbols) == codewords) << number;
  }
}

TEST(TunstallCoder, EveryLevelWritesTheSameBytesAndReadsThemBack) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Arrays arrays(seed);
    const std::size_t size = 1 + arrays.below(std::size_t{300} << seed % 10);
    const auto symbols = arrays.residuals(size, 1 + arrays.below(1 + seed / 2));
    expect_same_at_every_level([&] {
      Coded result = coded(symbols, kResilient);
      EXPECT_TRUE(result.block<std::uint8_t>(size) == copy_of(symbols));
      return result;
    });
  }
}

TEST(TunstallCoder, ABlockOfNearlyAllZerosGetsTheLeastSkewedDictionaryThatSuitsIt) {
  for (const std::size_t size : {1000, 100000}) {
    Arrays arrays(size);
    const auto symbols = arrays.noise(size);
    for (std::size_t i = 0; i < size; ++i) symbols[i] = i % 101 == 0 ? 1 : 0;
    EXPECT_EQ(coded(symbols, kResilient).head[1], tunstall_candidates(size, size).front()) << size;
  }
}

TEST(TunstallCoder, AHoleAnywhereCostsFewSymbolsAndSpoilsNoOther) {
  Arrays arrays(1);
  const auto symbols = arrays.residuals(4100, 3);
  const Coded whole = coded(symbols, kResilient);
  const auto back = arrays.noise(symbols.size());
  const auto lost = arrays.noise(symbols.size());
  for (std::size_t begin = 0; begin < whole.body.size(); ++begin) {
    Coded damaged = whole;
    damaged.body[begin] ^= 0xFF;
    const std::array<Hole, 1> holes = {{{begin, begin + 1}}};
    damaged.open([&](BlockReader& reader) { reader.get(back, lost); }, holes);
    for (std::size_t i = 0; i < symbols.size(); ++i) {
      if (back[i] != (lost[i] != 0 ? 0 : symbols[i])) FAIL() << "hole at " << begin << ", symbol " << i;
    }
    // One byte touches at most two codewords.
    EXPECT_LE(std::count(lost.begin(), lost.end(), 1), 2 * static_cast<int>(kLongestWord)) << begin;
  }
}

TEST(TunstallCoder, RefusesWordsWithMoreEscapesThanTheHeadCounts) {
  // The last codeword's word is all escapes, and the head says that there are none.
  const std::size_t length = word_of(0, coding::kCodewords - 1).size();
  constexpr std::size_t kWords = 20000;
  const Coded block = written({}, [&](BlockWriter& writer) {
    writer.head.put_byte(32 + kTunstallCoder);
    writer.head.put_byte(0);
    writer.head.put_varint(1 << kRawBitsField);
    writer.head.put_varint(kWords << kOverrunField);
    writer.head.put_varint(0);
    writer.body.put_bytes(std::vector<std::uint8_t>(kWords * 3 / 2, 0xFF));
  });
  at_every_level([&] {
    try {
      (void)block.block<std::uint8_t>(kWords * length);
      ADD_FAILURE() << "the block was accepted";
    } catch (const Error& error) {
      EXPECT_NE(std::string(error.what()).find("wrong number of escapes"), std::string::npos) << error.what();
    }
  });
}

}  // namespace
}  // namespace hutugo::test
