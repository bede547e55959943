#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "coders/block.hpp"
#include "support/files.hpp"

namespace hutugo::classic {
namespace {

using test::Bytes;

const Coder& coder_named(std::string_view name) {
  return *std::find_if(coders().begin(), coders().end(),
                       [&](const Coder& coder) { return coder.name == name; });
}

/// What the coder itself writes, even where a block would rather be stored.
Bytes body_from(const Coder& coder, const Bytes& symbols, int order = -1) {
  Histogram histogram{
      {}, *std::max_element(symbols.begin(), symbols.end()) + 1U, static_cast<std::uint32_t>(symbols.size())};
  for (const std::uint8_t symbol : symbols) ++histogram.counts[symbol];
  BlockWriter writer;
  writer.settings.order = order;
  coder.encode({symbols, histogram}, writer);
  return {writer.body.bytes().begin(), writer.body.bytes().end()};
}

Bytes symbols_from(const Coder& coder, const Bytes& body, std::size_t count) {
  BlockReader reader;
  reader.open({{}, body, {}});
  Bytes symbols(count + kPadding);
  coder.decode(reader, std::span(symbols).first(count), {});
  reader.close();
  symbols.resize(count);
  return symbols;
}

Bytes bytes_of_text(std::string_view text) { return {text.begin(), text.end()}; }

/// Small, large or repeated values in any mixture, and at least two different ones.
Bytes mixed_symbols(std::mt19937& random, std::size_t size) {
  std::geometric_distribution<unsigned> draw(1.0 / (2 + (1U << random() % 9)));
  const unsigned repeats_in_16 = random() % 16;
  const unsigned offset = random() % 2 * random();
  Bytes symbols(size);
  for (std::size_t i = 0; i < size; ++i) {
    symbols[i] = i > 0 && random() % 16 < repeats_in_16 ? symbols[i - 1]
                                                        : static_cast<std::uint8_t>(offset + draw(random));
  }
  symbols[0] = symbols[1] + 1;
  return symbols;
}

int some_order(const Coder& coder, std::size_t trial) {
  return coder.least_order +
         static_cast<int>(trial % static_cast<std::size_t>(coder.most_order - coder.least_order + 1));
}

class ClassicCoder : public testing::TestWithParam<const char*> {
 protected:
  void expect_round_trip(const Bytes& symbols, int order = -1) const {
    EXPECT_TRUE(symbols_from(coder_, body_from(coder_, symbols, order), symbols.size()) == symbols)
        << symbols.size() << " symbols, order " << order;
  }

  const Coder& coder_ = coder_named(GetParam());
};

TEST_P(ClassicCoder, RandomBlocksRoundTripAtEveryOrder) {
  std::mt19937 random(1);
  for (std::size_t trial = 0; trial < 180; ++trial) {
    expect_round_trip(mixed_symbols(random, 2 + (trial < 90 ? trial / 9 : random() % 2000)),
                      some_order(coder_, trial));
  }
}

TEST_P(ClassicCoder, TheLargestBlockWithTheDeepestCodeRoundTrips) {
  Bytes symbols;
  for (std::size_t a = 1, b = 1, symbol = 0; symbols.size() < kMaxBlock; b += std::exchange(a, b)) {
    symbols.insert(symbols.end(), std::min(a, kMaxBlock - symbols.size()),
                   static_cast<std::uint8_t>(symbol++));
  }
  expect_round_trip(symbols);
}

TEST_P(ClassicCoder, TheLongestRunRoundTrips) {
  Bytes symbols(kMaxBlock, 255);
  symbols.back() = 0;
  expect_round_trip(symbols);
}

TEST_P(ClassicCoder, NoiseWithMoreContextsThanAModelHoldsRoundTrips) {
  for (const int order : {coder_.least_order + 1, coder_.most_order})
    expect_round_trip(test::noise(70'001), order);
}

TEST_P(ClassicCoder, ACutBodyIsRefused) {
  std::mt19937 random(2);
  const Bytes symbols = mixed_symbols(random, 101);
  for (Bytes body = body_from(coder_, symbols); !body.empty();) {
    body.pop_back();
    EXPECT_THROW(symbols_from(coder_, body, symbols.size()), Error) << body.size();
  }
}

TEST_P(ClassicCoder, DamagedAndForeignBodiesEndInSymbolsOrAnError) {
  std::mt19937 random(3);
  int refused = 0;
  for (std::size_t trial = 0; trial < 600; ++trial) {
    const Bytes symbols = mixed_symbols(random, 2 + random() % 200);
    Bytes body = body_from(coder_, symbols, some_order(coder_, trial));
    const std::size_t place = random() % body.size();
    body[place] ^= 1U << random() % 8;
    if (trial % 4 == 0) std::generate(body.data() + place, body.data() + body.size(), std::ref(random));
    if (trial % 16 == 1) std::fill(body.data() + place, body.data() + body.size(), random() % 2 * 255);
    try {
      symbols_from(coder_, body, symbols.size());
    } catch (const Error&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, 100);
}

INSTANTIATE_TEST_SUITE_P(Every, ClassicCoder,
                         testing::Values("shannon", "fano", "adaptive-huffman", "fixed-huffman",
                                         "rle-huffman", "extended-huffman", "markov-huffman",
                                         "markov-adaptive-huffman"),
                         [](const auto& row) {
                           std::string name = row.param;
                           std::replace(name.begin(), name.end(), '-', '_');
                           return name;
                         });

TEST(ClassicCoders, StaticOnesSpendWhatTheirTextbookCodesDo) {
  Bytes symbols;
  std::uint8_t symbol = 0;
  for (const std::size_t count : {35, 17, 17, 16, 15}) symbols.insert(symbols.end(), 800 * count, symbol++);
  const auto bits_a_symbol = [&](const char* name, int order) {
    return static_cast<double>(body_from(coder_named(name), symbols, order).size()) / 10'000;
  };
  EXPECT_NEAR(bits_a_symbol("shannon", -1), 2.65, 0.001);
  EXPECT_NEAR(bits_a_symbol("fano", -1), 2.31, 0.001);
  EXPECT_NEAR(bits_a_symbol("extended-huffman", 1), 2.30, 0.001);
  EXPECT_NEAR(bits_a_symbol("markov-huffman", 0), 2.30, 0.001);
  EXPECT_LT(bits_a_symbol("rle-huffman", -1), 0.01);
}

TEST(ClassicCoders, LongerContextsAndGroupsSuitText) {
  const Bytes text = test::read_file(test::media_path("english.txt"));
  for (const char* name : {"extended-huffman", "markov-huffman", "markov-adaptive-huffman"}) {
    const Coder& coder = coder_named(name);
    const std::size_t first = body_from(coder, text, 1).size();
    const std::size_t second = body_from(coder, text, 2).size();
    EXPECT_LT(second, first - first / 20) << name;
    EXPECT_EQ(body_from(coder, text).size(), coder.least_order == 1 ? second : first) << name;
    EXPECT_THROW(body_from(coder, text, coder.most_order + 1), Error) << name;
  }
}

TEST(ClassicCoders, FixedHuffmanNamesTheTableThatSuits) {
  const auto table_for = [](const Bytes& symbols) {
    return body_from(coder_named("fixed-huffman"), symbols)[0];
  };
  EXPECT_EQ(table_for(bytes_of_text("It was late in the evening when they came to the river.")), 0);
  EXPECT_EQ(table_for(bytes_of_text("    if (x_[i] <= y) { f(\"a\"); }\n")), 1);
  EXPECT_EQ(table_for(bytes_of_text("1.25,-3.5,1024\n")), 2);
  EXPECT_EQ(table_for({0, 0, 1, 0, 2, 1, 0, 3}), 3);
  EXPECT_EQ(table_for({0, 0, 255, 0, 1, 255, 0, 254}), 14);
}

// These are the examples of docs/format/classic.md.
TEST(ClassicCoders, TheFormatDoesNotChange) {
  const std::pair<const char*, const char*> examples[] = {
      {"shannon", "086078d8c2576aac1400"},
      {"fano", "086078d8a257735e03"},
      {"adaptive-huffman", "868c7012636362c3"},
      {"fixed-huffman", "0032541925c950454404"},
      {"rle-huffman", "18607858808ec257a9f35203"},
      {"extended-huffman", "021800605818c007806e807f00f85fe3c5bd0061"},
      {"markov-huffman", "010143060c5fa4059403860b183e601800"},
      {"markov-adaptive-huffman", "0186464e868c0d3131740c37"},
  };
  const Bytes symbols = bytes_of_text("abracadabraaaaa");
  for (const auto& [name, expected] : examples) {
    std::string hex;
    for (const std::uint8_t byte : body_from(coder_named(name), symbols)) {
      hex += {"0123456789abcdef"[byte / 16], "0123456789abcdef"[byte % 16]};
    }
    EXPECT_EQ(hex, expected) << name;
  }
}

}  // namespace
}  // namespace hutugo::classic
