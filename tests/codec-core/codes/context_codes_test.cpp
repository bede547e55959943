#include <gtest/gtest.h>
#include <hutugo/codes/adaptive_huffman.hpp>
#include <hutugo/codes/markov_huffman.hpp>
#include <hutugo/codes/measures.hpp>
#include <hutugo/codes/prefix_codes.hpp>

#include <set>

#include "codec-core/codes/text.hpp"

namespace hutugo::codes::test {
namespace {

TEST(MarkovHuffman, WorkedExample) {
  const MarkovHuffman code(message_of("ababcabbcbaccaaabc"), 1);
  const auto counts_after = [&](const char* context) {
    std::vector<std::uint64_t> counts;
    for (const MarkovHuffman::Follower& follower : code.followers(message_of(context)))
      counts.push_back(follower.count);
    return counts;
  };
  EXPECT_EQ(counts_after("a"), (std::vector<std::uint64_t>{2, 4, 1}));
  EXPECT_EQ(counts_after("b"), (std::vector<std::uint64_t>{2, 1, 3}));
  EXPECT_EQ(counts_after("c"), (std::vector<std::uint64_t>{2, 1, 1}));
  const Digits digits = code.encode(message_of("b"), message_of("ababca"));
  EXPECT_EQ(digits.size(), 8U);
  EXPECT_EQ(text_of(code.decode(message_of("b"), digits)), "ababca");
}

TEST(MarkovHuffman, HoldsOnlyTheContextsThatOccur) {
  const Message sample{7, 4'000'000'000, 7, 4'000'000'000, 7, 9};
  const MarkovHuffman code(sample, 3);
  EXPECT_EQ(code.contexts(), (std::vector<Message>{{7, sample[1], 7}, {sample[1], 7, sample[1]}}));
  EXPECT_TRUE(code.followers(Message{7, 7, 7}).empty());
  EXPECT_THROW((void)code.encode(Message{7, 7, 7}, {}), std::invalid_argument);
  EXPECT_THROW((void)code.encode(code.contexts()[0], Message{8}), std::invalid_argument);
  EXPECT_THROW((void)code.decode(code.contexts()[0], Digits{0, 1}), DecodeError);
}

TEST(MarkovHuffman, RandomMessagesRoundTripWithinABitOfTheirEntropy) {
  std::mt19937 random(2);
  for (std::size_t trial = 0; trial < 100; ++trial) {
    const Message sample = random_message(random, random_counts(random, 8), 500);
    const std::size_t order = trial % 5;
    const Message start(sample.data(), sample.data() + order);
    const Message rest(sample.data() + order, sample.data() + sample.size());
    const MarkovHuffman code(sample, order);
    const Digits digits = code.encode(start, rest);
    EXPECT_EQ(code.decode(start, digits), rest);
    const double length = static_cast<double>(digits.size()) / static_cast<double>(rest.size());
    EXPECT_GE(length, entropy_of_order(sample, order) - 1e-9);
    EXPECT_LE(length, entropy_of_order(sample, order) + 1);
  }
}

TEST(AdaptiveHuffman, WorkedExample) {
  AdaptiveHuffman encoder(27);
  std::string text;
  for (const Symbol symbol : message_of("xyzxz", 'a' - 1)) {
    Digits digits;
    encoder.encode(symbol, digits);
    text += text_of(digits, '0') + " ";
  }
  EXPECT_EQ(text, "11000 011001 0011010 0 101 ");
}

TEST(AdaptiveHuffman, ABalancedStartHasEveryWeightAtOne) {
  for (Symbol symbol = 0; symbol < 8; ++symbol) {
    AdaptiveHuffman encoder(8, AdaptiveStart::balanced);
    EXPECT_EQ(encoder.tree()[0].weight, 8U);
    Digits digits;
    encoder.encode(symbol, digits);
    EXPECT_EQ(digits.size(), 3U);
  }
}

testing::AssertionResult has_sibling_property(const std::vector<AdaptiveHuffman::Node>& tree) {
  std::set<std::uint32_t> pairs;
  for (std::size_t place = 0; place < tree.size(); ++place) {
    const AdaptiveHuffman::Node& node = tree[place];
    if (place > 0 && node.weight > tree[place - 1].weight)
      return testing::AssertionFailure() << "rises at " << place;
    if (node.children == 0) continue;
    if (node.children % 2 != 1 || node.children <= place || !pairs.insert(node.children).second ||
        node.weight != tree.at(node.children).weight + tree.at(node.children + 1).weight) {
      return testing::AssertionFailure() << "wrong children at " << place;
    }
  }
  return testing::AssertionResult(2 * pairs.size() + 1 == tree.size());
}

TEST(AdaptiveHuffman, KeepsTheSiblingPropertyThroughRescalingAndRoundTrips) {
  std::mt19937 random(3);
  for (std::uint32_t trial = 0; trial < 120; ++trial) {
    const std::vector<std::uint64_t> counts =
        trial < 2 ? std::vector<std::uint64_t>{1} : random_counts(random, 24);
    const AdaptiveStart start = trial % 2 == 0 ? AdaptiveStart::placeholder : AdaptiveStart::balanced;
    const auto max_weight = static_cast<std::uint32_t>(2 * counts.size() + trial);
    const Message message = random_message(random, counts, 400);
    AdaptiveHuffman encoder(counts.size(), start, trial % 3, max_weight);
    Digits digits;
    for (const Symbol symbol : message) {
      encoder.encode(symbol, digits);
      ASSERT_TRUE(has_sibling_property(encoder.tree())) << trial;
      ASSERT_LT(encoder.tree()[0].weight, max_weight);
    }
    AdaptiveHuffman decoder(counts.size(), start, trial % 3, max_weight);
    DigitReader reader(digits);
    for (const Symbol symbol : message) ASSERT_EQ(decoder.decode(reader), symbol);
    EXPECT_EQ(reader.remaining(), 0U);
  }
}

TEST(AdaptiveHuffman, ComesCloseToTheStaticCode) {
  std::mt19937 random(4);
  const std::vector<std::uint64_t> counts{90, 50, 30, 20, 9, 5, 3, 1, 1};
  const Message message = random_message(random, counts, 20'000);
  const std::size_t fixed =
      encode(huffman_code(Distribution::of_message(message, counts.size())), message).size();
  for (const AdaptiveStart start : {AdaptiveStart::placeholder, AdaptiveStart::balanced}) {
    AdaptiveHuffman encoder(counts.size(), start);
    Digits digits;
    for (const Symbol symbol : message) encoder.encode(symbol, digits);
    EXPECT_LT(digits.size(), fixed + fixed / 100);
  }
}

TEST(AdaptiveHuffman, HoldsOnlyTheContextsThatOccur) {
  AdaptiveHuffman encoder(1'000'000, AdaptiveStart::placeholder, 2);
  Digits digits;
  for (const Symbol symbol : Message{5, 999'999, 5, 999'999, 5}) encoder.encode(symbol, digits);
  EXPECT_EQ(encoder.contexts(), 4U);
}

TEST(AdaptiveHuffman, RefusesDigitsThatNoEncoderWrites) {
  for (const char* text : {"11", "01001", "010"}) {
    const Digits digits = message_of(text, '0');
    DigitReader reader(digits);
    AdaptiveHuffman decoder(3);
    const auto decode_all = [&] {
      while (reader.remaining() > 0) decoder.decode(reader);
    };
    EXPECT_THROW(decode_all(), DecodeError) << text;
  }
  EXPECT_THROW(AdaptiveHuffman(0), std::invalid_argument);
  EXPECT_THROW(AdaptiveHuffman(10, AdaptiveStart::balanced, 0, 19), std::invalid_argument);
}

}  // namespace
}  // namespace hutugo::codes::test
