#include <gtest/gtest.h>
#include <hutugo/codes/golomb_code.hpp>
#include <hutugo/codes/tunstall.hpp>
#include <hutugo/codes/tunstall_code.hpp>

#include <algorithm>
#include <cmath>

#include "codec-core/codes/text.hpp"

namespace hutugo::codes::test {
namespace {

std::string dictionary_of(const TunstallCode& code, char first = 'a') {
  std::string text;
  for (std::size_t number = 0; number < code.size(); ++number)
    text += " " + text_of(code.word(number), first);
  return text.substr(1);
}

TEST(Tunstall, WorkedExamples) {
  const TunstallCode two(source_of(".7 .3"), 3);
  EXPECT_EQ(dictionary_of(two), "aaaaa aaaab aaab aab aba abb ba bb");
  EXPECT_EQ(text_of(two.codeword(3), '0'), "011");
  EXPECT_NEAR(two.measures().average_length, 0.9138, 5e-5);
  const TunstallCode kept(source_of(".7 .3"), 3, TunstallTail::reserved);
  EXPECT_EQ(kept.size(), 7U);
  EXPECT_NEAR(kept.measures().average_length, 0.9762, 5e-5);
  const TunstallCode three(source_of(".7 .2 .1"), 3);
  EXPECT_EQ(dictionary_of(three), "aaa aab aac ab ac b c");
  EXPECT_NEAR(three.measures().average_length, 1.370, 5e-4);
  EXPECT_EQ(dictionary_of(TunstallCode(source_of(".3 .5 .2"), 3), 'x'), "xx xy xz yx yy yz z");
  EXPECT_EQ(dictionary_of(TunstallCode(source_of(".4 .3 .2 .1"), 3)), "aa ab ac ad b c d");
  const TunstallCode four(source_of(".5 .2 .2 .1"), 4);
  EXPECT_EQ(four.size(), 16U);
  EXPECT_NEAR(four.measures().average_length, 1.860, 5e-4);
}

TEST(Tunstall, AMessageMayEndInsideAWord) {
  const TunstallCode completed(source_of(".7 .2 .1"), 3);
  EXPECT_EQ(text_of(completed.encode(message_of("aa")), '0'), "000");
  EXPECT_EQ(text_of(completed.decode(completed.encode(message_of("aa")))), "aaa");
  const TunstallCode reserved(source_of(".7 .2 .1"), 3, TunstallTail::reserved);
  EXPECT_EQ(text_of(reserved.encode(message_of("aa")), '0'), "111010");
  EXPECT_EQ(text_of(reserved.decode(reserved.encode(message_of("aa")))), "aa");
}

TEST(Tunstall, OneFlippedBitSpoilsOneWord) {
  const TunstallCode code(source_of(".7 .3"), 3);
  const Digits digits =
      code.encode(message_of("aab"
                             "ba"
                             "aaaaa"
                             "abb"));
  const std::vector<std::size_t> sent{3, 6, 0, 5};
  for (std::size_t bit = 0; bit < digits.size(); ++bit) {
    Digits flipped = digits;
    flipped[bit] ^= 1U;
    std::string expected;
    for (std::size_t i = 0; i < sent.size(); ++i) {
      expected += text_of(code.word(i == bit / 3 ? sent[i] ^ (4U >> bit % 3) : sent[i]));
    }
    EXPECT_EQ(text_of(code.decode(flipped)), expected);
  }
  EXPECT_EQ(text_of(TunstallCode({7, 2, 1}, 3)
                        .decode(message_of("101"
                                           "111"
                                           "110"
                                           "1",
                                           '0'))),
            "b?c?");
}

TEST(Tunstall, SettlesNearTiesExactly) {
  // With the first weights aa ties with b, which is older. The others differ from them far past a double's
  // digits.
  EXPECT_EQ(dictionary_of(TunstallCode(source_of(".5 .25 .25"), 1, TunstallTail::completed, 7)),
            "aa ab ac ba bb bc c");
  EXPECT_EQ(dictionary_of(TunstallCode(
                source_of(".500000000000000000000002 .249999999999999999999999 .249999999999999999999999"), 1,
                TunstallTail::completed, 7)),
            "aaa aab aac ab ac b c");
  EXPECT_EQ(
      dictionary_of(TunstallCode(source_of("1 1.000000000000000000000001"), 1, TunstallTail::completed, 3)),
      "a ba bb");
}

TEST(Tunstall, OneSymbolAndSymbolsOfNoWeight) {
  EXPECT_EQ(dictionary_of(TunstallCode({0, 4}, 3)), "b");
  const TunstallCode code({7, 0, 3}, 2);
  EXPECT_EQ(dictionary_of(code), "aaa aac ac c");
  EXPECT_THROW((void)code.encode(message_of("b")), std::invalid_argument);
}

TEST(Tunstall, RefusesDictionariesThatCannotBe) {
  EXPECT_THROW(TunstallCode({1, 1, 1}, 1), std::invalid_argument);
  EXPECT_THROW(TunstallCode({1, 1}, 1, TunstallTail::reserved), std::invalid_argument);
  EXPECT_THROW(TunstallCode({1, 1}, 0), std::invalid_argument);
  EXPECT_THROW(TunstallCode({1, 1}, 21), std::length_error);
  EXPECT_THROW(TunstallCode({1, 1}, UINT32_MAX), std::length_error);
  EXPECT_THROW(TunstallCode({1'000'000'000, 1}, 16), std::length_error);
}

TEST(Tunstall, RandomSourcesKeepTheBoundAndRoundTrip) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const std::vector<std::uint64_t> counts = random_counts(random, 9);
    const Distribution source(counts);
    const unsigned arity = 2 + random() % 2;
    const TunstallTail tail = trial % 2 == 0 ? TunstallTail::completed : TunstallTail::reserved;
    const TunstallCode code(source, 4 + random() % 3, tail, arity);
    // No word is likelier than the last that was extended, whose least likely child is a word too.
    double least = 1;
    double most = 0;
    double sum = 0;
    for (std::size_t number = 0; number < code.size(); ++number) {
      least = std::min(least, code.probability(number));
      most = std::max(most, code.probability(number));
      sum += code.probability(number);
    }
    EXPECT_NEAR(sum, 1, 1e-9);
    EXPECT_GE(least * (1 + 1e-9), most * source.probability(source.by_likelihood().back()));
    EXPECT_GE(code.measures().redundancy, -1e-9);

    const Message message = random_message(random, counts, random() % 40);
    Message decoded = code.decode(code.encode(message));
    if (tail == TunstallTail::completed) decoded.resize(std::min(decoded.size(), message.size()));
    EXPECT_EQ(decoded, message);
  }
}

/// Tunstall's rule as it is stated, on a list of words in the order they arose.
std::vector<Message> words_by_the_rule(const std::vector<std::uint32_t>& costs, std::size_t max_words,
                                       std::size_t max_length) {
  std::vector<std::pair<std::uint64_t, Message>> words{{0, {}}};
  while (words.size() + costs.size() - 1 <= max_words) {
    auto cheapest = words.end();
    for (auto word = words.begin(); word != words.end(); ++word) {
      if (max_length != 0 && word->second.size() == max_length) continue;
      if (cheapest == words.end() || word->first < cheapest->first) cheapest = word;
    }
    if (cheapest == words.end()) break;
    const auto parent = *cheapest;
    words.erase(cheapest);
    for (Symbol symbol = 0; symbol < costs.size(); ++symbol) {
      words.emplace_back(parent.first + costs[symbol], parent.second).second.push_back(symbol);
    }
  }
  std::vector<Message> sorted;
  sorted.reserve(words.size());
  for (const auto& word : words) sorted.push_back(word.second);
  std::sort(sorted.begin(), sorted.end());
  return sorted;
}

TEST(Tunstall, WholeNumberCostsFollowTheRuleAndItsTieBreak) {
  std::mt19937 random(2);
  TunstallTrie trie;
  for (int trial = 0; trial < 300; ++trial) {
    std::vector<std::uint32_t> costs(2 + random() % 6);
    for (std::uint32_t& cost : costs) cost = random() % 7;
    const std::size_t max_words = costs.size() + random() % 120;
    const std::size_t max_length = random() % 6;
    grow_tunstall(costs, max_words, max_length, trie);
    std::vector<Message> words;
    for (const TunstallTrie::Node& node : trie.words) {
      Message& word = words.emplace_back(node.length);
      spell(trie, node, word.data());
      std::uint32_t child = 0;
      for (const Symbol symbol : word) child = trie.children.at(child * trie.alphabet + symbol);
      EXPECT_EQ(child, TunstallTrie::kWord + words.size() - 1);
    }
    EXPECT_EQ(words, words_by_the_rule(costs, max_words, max_length));
  }
}

std::string golomb_text(std::uint64_t value, std::uint64_t m) {
  Digits digits;
  golomb_encode(value, m, digits);
  return text_of(digits, '0');
}

TEST(Golomb, WorkedExamples) {
  static_assert(golomb_codeword(14, 5) == PackedCodeword{0b110'111, 6});
  static_assert(rice_codeword(9, 2) == PackedCodeword{0b110'01, 5});
  static_assert(unary_codeword(63) == PackedCodeword{UINT64_MAX - 1, 64});
  EXPECT_EQ(golomb_text(14, 5), "110111");
  std::uint64_t value = 0;
  for (const char* codeword : {"000", "001", "010", "0110", "0111"})
    EXPECT_EQ(golomb_text(value++, 5), codeword);
  EXPECT_EQ(golomb_text(0, 1), "0");
  EXPECT_EQ(golomb_text(100, 1), std::string(100, '1') + "0");
}

TEST(Golomb, AnyValueRoundTripsWithAnyM) {
  std::mt19937_64 random(3);
  for (unsigned trial = 0; trial < 2000; ++trial) {
    const std::uint64_t m = 1 + (random() >> (1 + trial % 63));
    const std::uint64_t value = random() >> std::max(static_cast<int>(trial % 63) - 5, 0);
    Digits digits;
    golomb_encode(value, m, digits);
    EXPECT_EQ(digits.size(), golomb_length(value, m));
    DigitReader reader(digits);
    EXPECT_EQ(golomb_decode(reader, m), value);
    EXPECT_EQ(reader.remaining(), 0U);
  }
}

TEST(Golomb, RefusesWhatItCannotCode) {
  EXPECT_THROW(golomb_text(1, 0), std::invalid_argument);
  EXPECT_THROW(golomb_text(UINT64_MAX, 1), std::length_error);
  Digits digits{1, 1};
  DigitReader cut(digits);
  EXPECT_THROW(golomb_decode(cut, 5), DecodeError);
  digits.resize(66);
  DigitReader huge(digits);
  EXPECT_THROW(golomb_decode(huge, std::uint64_t{1} << 63U), DecodeError);
}

TEST(Golomb, TheBestMBeatsItsNeighbours) {
  for (const double ratio : {0.0, 0.3, 0.61, 0.62, 0.75, 0.76, 0.9, 0.97, 0.995}) {
    const auto mean_length = [&](std::uint64_t m) {
      double sum = 0;
      double probability = 1 - ratio;
      for (std::uint64_t value = 0; probability > 1e-15; ++value, probability *= ratio) {
        sum += probability * static_cast<double>(golomb_length(value, m));
      }
      return sum;
    };
    const std::uint64_t best = best_golomb_m(ratio);
    EXPECT_LE(mean_length(best), mean_length(best + 1)) << ratio;
    EXPECT_LE(mean_length(best), mean_length(std::max<std::uint64_t>(best - 1, 1))) << ratio;
  }
  EXPECT_NEAR(static_cast<double>(best_golomb_m_for_mean(1e6)), 1e6 * std::log(2), 1);
}

}  // namespace
}  // namespace hutugo::codes::test
