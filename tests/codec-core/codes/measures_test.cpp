#include <gtest/gtest.h>
#include <hutugo/codes/measures.hpp>

#include <bit>
#include <set>

#include "codec-core/codes/text.hpp"

namespace hutugo::codes::test {
namespace {

TEST(Classify, WorkedExamples) {
  EXPECT_EQ(classify(code_of("0 10 110 111")), CodeClass::prefix);
  EXPECT_EQ(classify(code_of("0 01 011 0111")), CodeClass::uniquely_decodable);
  EXPECT_EQ(classify(code_of("0 1 00 11")), CodeClass::non_singular);
  EXPECT_EQ(classify(code_of("0 10 11 10")), CodeClass::singular);
  // The shortest digits with two parsings are 011101110011.
  EXPECT_EQ(classify(code_of("1 011 01110 1110 10011")), CodeClass::non_singular);
}

/// Whether some string of up to `most` digits has two parsings.
bool has_two_parsings(const std::set<std::string>& codewords, std::size_t most) {
  std::set<std::string> seen;
  for (std::vector<std::string> pending{""}; !pending.empty();) {
    const std::string start = pending.back();
    pending.pop_back();
    for (const std::string& codeword : codewords) {
      if (start.size() + codeword.size() > most) continue;
      if (!seen.insert(start + codeword).second) return true;
      pending.push_back(start + codeword);
    }
  }
  return false;
}

TEST(Classify, AgreesWithASearchOnEverySmallCode) {
  const std::vector<std::string> all = words_of("0 1 00 01 10 11 000 001 010 011 100 101 110 111");
  for (unsigned chosen = 1; chosen < 1U << all.size(); ++chosen) {
    if (std::popcount(chosen) > 4) continue;
    std::set<std::string> codewords;
    std::string text;
    for (std::size_t i = 0; i < all.size(); ++i) {
      if ((chosen >> i & 1U) != 0) text += *codewords.insert(all[i]).first + " ";
    }
    EXPECT_EQ(classify(code_of(text)) == CodeClass::non_singular, has_two_parsings(codewords, 11)) << text;
  }
}

TEST(Kraft, TernaryWorkedExamples) {
  const std::vector<unsigned> too_many{1, 2, 2, 2, 2, 2, 3, 3, 3, 3};
  const std::vector<unsigned> complete{1, 2, 2, 2, 2, 2, 3, 3, 3};
  const std::vector<unsigned> spare{1, 2, 2, 2, 2, 2, 3, 3, 4, 4};
  EXPECT_DOUBLE_EQ(kraft_sum(too_many, 3), 28.0 / 27);
  EXPECT_THROW(canonical_code(too_many, 3), std::invalid_argument);
  EXPECT_EQ(kraft_sum(complete, 3), 1);
  EXPECT_EQ(classify(canonical_code(complete, 3)), CodeClass::prefix);
  EXPECT_DOUBLE_EQ(kraft_sum(spare, 3), 80.0 / 81);
  EXPECT_EQ(classify(canonical_code(spare, 3)), CodeClass::prefix);
}

TEST(JointMeasures, OfATableOfPairs) {
  const JointMeasures measures = joint_measures({4, 2, 2, 8, 2, 4, 2, 0, 1, 1, 2, 0, 1, 1, 2, 0}, 4);
  EXPECT_NEAR(measures.x, 7.0 / 4, 1e-12);
  EXPECT_NEAR(measures.y, 2, 1e-12);
  EXPECT_NEAR(measures.joint, 27.0 / 8, 1e-12);
  EXPECT_NEAR(measures.x_given_y, 11.0 / 8, 1e-12);
  EXPECT_NEAR(measures.y_given_x, 13.0 / 8, 1e-12);
  EXPECT_NEAR(measures.mutual_information, 3.0 / 8, 1e-12);
  EXPECT_NEAR(joint_measures(source_of(".7 .2 .1").groups(2), 3).mutual_information, 0, 1e-12);
  EXPECT_THROW(joint_measures({1, 2, 3}, 2), std::invalid_argument);
}

TEST(EntropyOfOrder, FallsToZeroOnceTheContextFixesTheSymbol) {
  const Message message = message_of("aabbaabbaabbaabba");
  EXPECT_NEAR(entropy_of_order(message, 0), entropy({9, 8}), 1e-12);
  EXPECT_NEAR(entropy_of_order(message, 1), 1, 1e-12);
  EXPECT_EQ(entropy_of_order(message, 2), 0);
  EXPECT_EQ(entropy_of_order(message, 99), 0);
}

TEST(EntropyOfOrder, IsTheSameForBytesAsForSymbols) {
  std::mt19937 random(1);
  const Message message = random_message(random, random_counts(random, 256), 270'000);
  const std::vector<std::uint8_t> bytes(message.begin(), message.end());
  for (std::size_t order = 0; order < 3; ++order) {
    EXPECT_NEAR(entropy_of_order(bytes, order), entropy_of_order(message, order), 1e-9);
  }
}

}  // namespace
}  // namespace hutugo::codes::test
