#include <gtest/gtest.h>
#include <hutugo/codes/codebook.hpp>
#include <hutugo/codes/huffman_lengths.hpp>
#include <hutugo/codes/measures.hpp>
#include <hutugo/codes/prefix_codes.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <queue>

#include "codec-core/codes/text.hpp"

namespace hutugo::codes::test {
namespace {

using Lengths = std::vector<unsigned>;

double average(const Code& code, const Distribution& source) { return measure(code, source).average_length; }

std::uint64_t total_digits(const Lengths& lengths, const std::vector<std::uint64_t>& counts) {
  return std::inner_product(lengths.begin(), lengths.end(), counts.begin(), std::uint64_t{0});
}

TEST(Distribution, ReadsEveryWayOfWritingAWeight) {
  const std::vector<std::string> quarters{"0.25", ".25",    "1/4",    " 1 / 4 ", "25%",
                                          "25 %", "2.5e-1", "+0.5/2", "1/4.0"};
  const Distribution source = Distribution::parse(quarters);
  for (Symbol symbol = 0; symbol < source.size(); ++symbol)
    EXPECT_DOUBLE_EQ(source.probability(symbol), 1.0 / 9);
}

TEST(Distribution, RefusesWhatIsNoWeight) {
  for (const std::string weight :
       {"", " ", "-1", "1/-2", "x", "1x", "1/0", "1/", ".", "nan", "inf", "1e", "1 2", "0"}) {
    EXPECT_THROW(Distribution::parse(std::span(&weight, 1)), std::invalid_argument) << weight;
  }
  EXPECT_THROW(source_of(""), std::invalid_argument);
}

TEST(Distribution, RefusesWhatIsPastItsLimits) {
  EXPECT_THROW(source_of("1 1e-30000"), std::length_error);
  EXPECT_THROW(source_of("1 1e99999999999"), std::length_error);
  EXPECT_THROW(source_of("1 1/100000000000000000001"), std::length_error);
  EXPECT_THROW(source_of(std::string(2000, '9')), std::length_error);
  EXPECT_THROW((void)source_of("1 1").groups(19), std::length_error);
  EXPECT_THROW((void)source_of("1").groups(SIZE_MAX), std::length_error);
  EXPECT_THROW((void)source_of("1 1e-60").groups(18), std::length_error);
  EXPECT_THROW((void)source_of("1 1").groups(0), std::invalid_argument);
}

TEST(Distribution, KeepsFractionsWhoseCommonDenominatorIsHuge) {
  std::string zipf;
  double harmonic = 0;
  for (int rank = 1; rank <= 300; ++rank) {
    zipf += " 1/" + std::to_string(rank);
    harmonic += 1.0 / rank;
  }
  EXPECT_NEAR(source_of(zipf).probability(6), 1 / (7 * harmonic), 1e-15);
}

TEST(Distribution, ATieInSortingKeepsTheOrder) {
  EXPECT_EQ(source_of("1 1 0 2 2 3").by_likelihood(), (Message{5, 3, 4, 0, 1}));
  EXPECT_EQ(source_of("2 1 2 3 1").by_likelihood(), (Message{3, 0, 2, 1, 4}));
  EXPECT_EQ(source_of("3 2 2 1").by_likelihood(), (Message{0, 1, 2, 3}));
}

TEST(Shannon, WorkedExamples) {
  const Distribution four = source_of(".4 .3 .2 .1");
  EXPECT_NEAR(entropy(four), 1.8464, 5e-5);
  EXPECT_EQ(text_of(shannon_code(four)), "00 01 101 1110");
  EXPECT_NEAR(average(shannon_code(four), four), 2.4, 1e-12);
  const Distribution five = source_of(".35 .22 .18 .15 .1");
  EXPECT_NEAR(entropy(five), 2.1987, 5e-5);
  EXPECT_EQ(text_of(shannon_code(five)), "00 010 100 110 1110");
  EXPECT_NEAR(average(shannon_code(five), five), 2.75, 1e-12);
}

TEST(Shannon, IsExactWhereRoundingWouldChangeACodeword) {
  EXPECT_EQ(text_of(shannon_code(source_of("1/3 1/3 1/9 1/9 1/9"), 3)), "0 1 20 21 22");
  EXPECT_EQ(text_of(shannon_code(source_of(".1 .1 .1 .1 .1 .1 .1 .1 .1 .1"), 10)), "0 1 2 3 4 5 6 7 8 9");
  EXPECT_EQ(text_of(shannon_code(source_of("0.5000000000000000000000001 0.4999999999999999999999999"))),
            "0 10");
}

TEST(Fano, WorkedExamples) {
  const Distribution four = source_of(".4 .3 .2 .1");
  EXPECT_EQ(text_of(fano_code(four)), "0 10 110 111");
  EXPECT_NEAR(average(fano_code(four), four), 1.9, 1e-12);
  const Distribution five = source_of(".35 .22 .18 .15 .1");
  EXPECT_EQ(text_of(fano_code(five)), "00 01 10 110 111");
  EXPECT_NEAR(average(fano_code(five), five), 2.25, 1e-12);
  EXPECT_EQ(text_of(fano_code(source_of(".3 .3 .1 .1 .1 .1"))), "00 01 100 101 110 111");
  EXPECT_EQ(text_of(fano_code(source_of("1/3 1/6 1/6 1/9 1/9 1/9"), 3)), "0 10 11 20 21 22");
}

TEST(Fano, IsNotOptimal) {
  const Distribution source = source_of(".35 .17 .17 .16 .15");
  EXPECT_NEAR(average(fano_code(source), source), 2.31, 1e-12);
  EXPECT_NEAR(average(huffman_code(source), source), 2.30, 1e-12);
}

TEST(Fano, TakesTheEarlierOfTwoEqualCuts) { EXPECT_EQ(text_of(fano_code(source_of(".1 .1 .1"))), "0 10 11"); }

TEST(Huffman, WorkedExamples) {
  const struct {
    const char* weights;
    unsigned arity;
    double entropy;
    double length;
  } examples[] = {
      {".5 .25 .125 .125", 2, 1.75, 1.75},
      {".35 .22 .18 .15 .1", 2, 2.1987, 2.25},
      {".4 .3 .1 .1 .06 .04", 2, 2.1435, 2.2},
      {".4 .2 .2 .1 .1", 2, 2.1219, 2.2},
      {"1/3 1/6 1/6 1/9 1/9 1/9", 3, 1.5436, 5.0 / 3},
      {".7 .3", 2, 0.8813, 1},
  };
  for (const auto& example : examples) {
    const Distribution source = source_of(example.weights);
    const CodeMeasures measures = measure(huffman_code(source, example.arity), source);
    EXPECT_NEAR(measures.entropy, example.entropy, 5e-5) << example.weights;
    EXPECT_NEAR(measures.average_length, example.length, 1e-12) << example.weights;
    EXPECT_NEAR(measures.efficiency, example.entropy / example.length, 1e-4) << example.weights;
    EXPECT_NEAR(measures.redundancy, example.length - example.entropy, 1e-4) << example.weights;
  }
  EXPECT_EQ(dummy_symbols(6, 3), 1U);
}

TEST(Huffman, HasTheLeastVariance) {
  const Distribution source = source_of(".4 .2 .2 .1 .1");
  EXPECT_EQ(codeword_lengths(huffman_code(source)), (Lengths{2, 2, 2, 3, 3}));
  EXPECT_NEAR(measure(huffman_code(source), source).variance, 0.16, 1e-12);
  EXPECT_NEAR(measure(canonical_code(Lengths{1, 2, 3, 4, 4}), source).variance, 1.36, 1e-12);
}

TEST(Huffman, EveryArityFromTwoToThirteen) {
  const Distribution source{16, 16, 4, 4, 4, 4, 4, 4, 4, 1, 1, 1, 1};
  unsigned arity = 2;
  for (const double length :
       {3.125, 2.047, 1.563, 1.438, 1.359, 1.250, 1.188, 1.125, 1.063, 1.047, 1.031, 1.0}) {
    EXPECT_NEAR(average(huffman_code(source, arity), source), length, 5.01e-4) << arity;
    ++arity;
  }
}

TEST(Huffman, OverGroupsOfThree) {
  const Distribution groups = source_of(".7 .3").groups(3);
  const CodeMeasures measures = measure(huffman_code(groups), groups, 3);
  EXPECT_NEAR(measures.entropy, 0.8813, 5e-5);
  EXPECT_NEAR(measures.average_length, 0.9087, 5e-5);
}

TEST(Huffman, CanonicalCodewords) {
  const Lengths lengths = codeword_lengths(huffman_code({10, 11, 12, 13, 22, 23}));
  EXPECT_EQ(text_of(canonical_code(lengths)), "000 001 010 011 10 11");
  EXPECT_EQ(text_of(canonical_code(lengths, 2, CanonicalOrder::shortest_first)), "100 101 110 111 00 01");
}

TEST(PrefixCodes, WorkedMessages) {
  const auto bits = [](const Message& message, auto construct) {
    return encode(construct(Distribution::of_message(message, 8)), message).size();
  };
  const auto fano = [](const Distribution& source) { return fano_code(source); };
  const auto huffman = [](const Distribution& source) { return huffman_code(source); };
  EXPECT_EQ(bits(message_of("aabbbcddef"), fano), 25U);
  EXPECT_EQ(bits(message_of("aabbbcddef"), huffman), 25U);
  EXPECT_EQ(bits(message_of("BACDEFGHACDEFGCDDEEFDDEE", 'A'), fano), 66U);
  EXPECT_EQ(bits(message_of("aebacddaea"), huffman), 22U);
}

TEST(PrefixCodes, OneSymbolAndSymbolsOfNoWeight) {
  for (const Code& code : {shannon_code({0, 5, 0}), fano_code({0, 5, 0}), huffman_code({0, 5, 0})}) {
    EXPECT_EQ(text_of(code), "- 0 -");
    EXPECT_EQ(decode(code, encode(code, message_of("bbb"))), message_of("bbb"));
    EXPECT_EQ(measure(code, {0, 5, 0}).entropy, 0);
    EXPECT_THROW(encode(code, message_of("a")), std::invalid_argument);
  }
  EXPECT_THROW(huffman_code({1, 2}, 1), std::invalid_argument);
}

TEST(PrefixCodes, DecodingMarksDigitsThatAreNoCodeword) {
  EXPECT_EQ(text_of(decode(code_of("00 01 101 1110"), message_of("00"
                                                                 "100"
                                                                 "01"
                                                                 "11",
                                                                 '0'))),
            "a?b?");
  EXPECT_THROW(decode(code_of("0 01"), {}), std::invalid_argument);
}

TEST(Huffman, FibonacciCountsTestTheLengthLimit) {
  std::vector<std::uint64_t> counts{1, 1};
  while (counts.size() < 90) counts.push_back(counts.back() + counts[counts.size() - 2]);
  const Distribution source(counts);
  const auto longest = [&](unsigned limit) {
    const Lengths lengths = codeword_lengths(huffman_code(source, 2, limit));
    EXPECT_EQ(kraft_sum(lengths), 1);
    return *std::max_element(lengths.begin(), lengths.end());
  };
  EXPECT_EQ(longest(0), 89U);
  for (const unsigned limit : {7U, 11U, 40U, 88U}) EXPECT_EQ(longest(limit), limit);
  EXPECT_THROW(longest(6), std::invalid_argument);
}

/// The least cost of any lengths from `least` to `limit` that fit in `room` leaves of the deepest level.
std::uint64_t best_by_search(std::span<const std::uint64_t> descending, unsigned arity, unsigned least,
                             unsigned limit, double room) {
  if (descending.empty()) return 0;
  std::uint64_t best = UINT32_MAX;
  for (unsigned length = least; length <= limit; ++length) {
    const double left = room - std::round(std::pow(arity, limit - length));
    if (left < 0) continue;
    best = std::min(
        best, length * descending[0] + best_by_search(descending.subspan(1), arity, length, limit, left));
  }
  return best;
}

TEST(Huffman, LimitedLengthsAreOptimal) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 500; ++trial) {
    std::vector<std::uint64_t> counts = random_counts(random, 12);
    std::erase(counts, 0);
    std::sort(counts.rbegin(), counts.rend());
    const unsigned arity = 2 + random() % 3;
    const unsigned limit = fixed_length(counts.size(), arity) + random() % 3;
    const Lengths lengths = codeword_lengths(huffman_code(Distribution(counts), arity, limit));
    EXPECT_LE(lengths.back(), limit);
    EXPECT_EQ(total_digits(lengths, counts),
              best_by_search(counts, arity, 1, limit, std::round(std::pow(arity, limit))));
  }
}

TEST(Huffman, SortedIntegerLengthsCostWhatMergingInAHeapDoes) {
  std::mt19937 random(2);
  for (int trial = 0; trial < 500; ++trial) {
    std::vector<std::uint64_t> counts = random_counts(random, 600);
    std::erase(counts, 0);
    std::sort(counts.begin(), counts.end());
    std::priority_queue<std::uint64_t, std::vector<std::uint64_t>, std::greater<>> heap(counts.begin(),
                                                                                        counts.end());
    std::uint64_t least = 0;
    while (heap.size() > 1) {
      std::uint64_t sum = heap.top();
      heap.pop();
      sum += heap.top();
      heap.pop();
      heap.push(sum);
      least += sum;
    }
    std::vector<std::uint32_t> weights(counts.begin(), counts.end());
    std::vector<std::uint8_t> lengths(counts.size());
    limited_lengths_sorted(std::span(weights), 32, std::span(lengths));
    EXPECT_EQ(total_digits({lengths.begin(), lengths.end()}, counts), least);
    huffman_lengths_sorted(std::span(weights), std::span(lengths));
    EXPECT_EQ(total_digits({lengths.begin(), lengths.end()}, counts), least);
  }
}

TEST(PrefixCodes, RandomSourcesKeepTheBoundsAndRoundTrip) {
  constexpr double kRounding = 1e-9;
  std::mt19937 random(3);
  for (int trial = 0; trial < 400; ++trial) {
    const std::vector<std::uint64_t> counts = random_counts(random, 60);
    const Distribution source(counts);
    const unsigned arity = trial % 2 == 0 ? 2 : 3 + random() % 40;
    const Code huffman = huffman_code(source, arity);
    const double least = entropy(source, arity);
    EXPECT_GE(average(huffman, source), least - kRounding);
    if (arity == 2) {
      EXPECT_LE(average(huffman, source), least + source.probability(source.by_likelihood()[0]) + 0.086);
    }
    EXPECT_LT(average(shannon_code(source, arity), source), least + 1);
    const Message message = random_message(random, counts, 50);
    for (const Code& code : {huffman, fano_code(source, arity), shannon_code(source, arity),
                             canonical_code(codeword_lengths(huffman), arity)}) {
      EXPECT_EQ(classify(code), CodeClass::prefix);
      EXPECT_LE(measure(code, source).kraft, 1);
      EXPECT_GE(average(code, source), average(huffman, source) - kRounding);
      EXPECT_EQ(decode(code, encode(code, message)), message);
    }
  }
}

TEST(Huffman, GroupsOfNComeWithinOneNthOfTheEntropy) {
  std::mt19937 random(4);
  for (std::size_t trial = 0; trial < 60; ++trial) {
    const Distribution source(random_counts(random, 3));
    const std::size_t n = 1 + trial % 7;
    const Distribution groups = source.groups(n);
    const CodeMeasures measures = measure(huffman_code(groups), groups, n);
    EXPECT_NEAR(measures.entropy, entropy(source), 1e-9);
    EXPECT_LT(measures.average_length, entropy(source) + 1.0 / static_cast<double>(n));
  }
}

constexpr CodebookForm kEveryForm[] = {CodebookForm::tree, CodebookForm::lengths, CodebookForm::counts};

TEST(Codebook, TheThreeFormsBitByBit) {
  const Code code = code_of("1 01 000 001");
  const auto bits = [&](CodebookForm form) { return text_of(write_codebook(code, form), '0'); };
  EXPECT_EQ(bits(CodebookForm::tree),
            "1110000"
            "10110100");
  EXPECT_EQ(bits(CodebookForm::lengths),
            "0010"
            "01101111");
  EXPECT_EQ(bits(CodebookForm::counts),
            "0010"
            "11"
            "010001001"
            "10110100");
}

TEST(Codebook, EveryFormIsReadBack) {
  std::mt19937 random(5);
  for (int trial = 0; trial < 200; ++trial) {
    const Distribution source = trial == 0 ? Distribution{1} : Distribution(random_counts(random, 40));
    const unsigned arity = 2 + random() % 3;
    for (const Code& code :
         {shannon_code(source, arity), fano_code(source, arity), huffman_code(source, arity)}) {
      for (const CodebookForm form : kEveryForm) {
        const Digits digits = write_codebook(code, form);
        DigitReader reader(digits);
        EXPECT_EQ(text_of(read_codebook(reader, form, source.size(), arity)),
                  text_of(form == CodebookForm::tree ? code : canonical_code(codeword_lengths(code), arity)));
        EXPECT_EQ(reader.remaining(), 0U);
      }
    }
  }
}

TEST(Codebook, DamageGivesAPrefixCodeOrAnError) {
  std::mt19937 random(6);
  int refused = 0;
  for (int trial = 0; trial < 900; ++trial) {
    const Distribution source(random_counts(random, 12));
    const CodebookForm form = kEveryForm[trial % 3];
    Digits digits = write_codebook(shannon_code(source), form);
    digits[random() % digits.size()] ^= 1U;
    DigitReader reader(digits);
    try {
      EXPECT_EQ(classify(read_codebook(reader, form, source.size())), CodeClass::prefix);
    } catch (const DecodeError&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, 100);
}

}  // namespace
}  // namespace hutugo::codes::test
