#include "support/shell.hpp"

namespace hutugo::test {
namespace {

TEST(Spelling, NamesAndExtensionsMayBeInAnyCase) {
  EXPECT_TRUE(Shell().succeeds(R"(seq 5000 >data
    hutugo compress --coder Huffman --effort BEST -o DATA.HTG data
    hutugo compress --coder huffman --effort best -c data | cmp - DATA.HTG
    hutugo decompress DATA.HTG; cmp DATA data
    cmp <(hutugo code --method Tunstall --tail Reserved --message abc) \
        <(hutugo code --method tunstall --tail reserved --message abc)
    head -c -10 DATA.HTG >cut.htg
    hutugo decompress --on-damage Conceal cut.htg || test -s cut)"));
}

TEST(Spelling, RatesMayBePercentages) {
  EXPECT_TRUE(Shell().succeeds(R"(seq 50000 >data
    hutugo compress --parity 10 data
    hutugo compress --parity 10% -c data | cmp - data.htg
    hutugo damage --bursts 0.25 data
    hutugo damage --bursts 25% -c data | cmp - data.damaged)"));
}

TEST(Spelling, ATypoGetsTheNearestName) {
  const std::pair<const char*, const char*> cases[] = {
      {"verfy a.htg", "did you mean verify?"},
      {"comrpess -f a", "did you mean compress?"},
      {"uncompress a", "did you mean decompress?"},
      {"analyse a", "did you mean analyze?"},
      {"INFO a", "did you mean info?"},
      {"dec a", "did you mean decompress?"},
      {"verfy info", "did you mean verify?"},
      {"--verison", "did you mean --version?"},
      {"compress --codr=huffman a", "did you mean --coder?"},
      {"verify a --jsno", "did you mean --json?"},
      {"play a", "no command \"play\"; see --help"},
      {"compress --fast a", "no option --fast; see --help"},
      {"compress -x a", "does not take -x"},
      {"analyze a b", "does not take b"},
      {"analyze -- a b", "does not take b"},
  };
  const Shell shell;
  for (const auto& [words, message] : cases)
    EXPECT_TRUE(shell.fails(std::string("hutugo ") + words, 2, message));
}

TEST(Spelling, ParityThatWouldHaveNoEffectGetsAWarning) {
  const Shell shell;
  EXPECT_TRUE(shell.fails("hutugo compress --protection check --parity 10 >/dev/null", 0, "warning: parity"));
  EXPECT_EQ(shell.run("hutugo compress --protection repair --parity 10").err, "");
  EXPECT_EQ(shell.run("hutugo compress --protection check").err, "");
}

}  // namespace
}  // namespace hutugo::test
