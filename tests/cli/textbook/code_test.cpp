#include <hutugo/codes/measures.hpp>

#include <map>
#include <nlohmann/json.hpp>

#include "support/shell.hpp"

namespace hutugo::test {
namespace {

using Report = nlohmann::json;
using Codewords = std::map<std::string, std::string>;

Report code_report(const std::string& options) {
  return Report::parse(Shell().output("hutugo code --json " + options));
}

Codewords codewords_for(const std::string& options) { return code_report(options).at("codewords"); }

TEST(Code, ReportsCodewordsAndMeasures) {
  const Report report = code_report("--method shannon --weights a=0.4,b=3/10,c=20%,d=.1 --message abd");
  EXPECT_EQ(report.at("codewords"), Report(Codewords{{"a", "00"}, {"b", "01"}, {"c", "101"}, {"d", "1110"}}));
  EXPECT_NEAR(report.at("entropy"), 1.8464, 5e-5);
  EXPECT_NEAR(report.at("average_length"), 2.4, 1e-12);
  EXPECT_NEAR(report.at("efficiency"), 1.8464 / 2.4, 1e-4);
  EXPECT_NEAR(report.at("variance"), 0.44, 1e-12);
  EXPECT_EQ(report.at("kraft"), 0.6875);
  EXPECT_EQ(report.at("encoded"), "00011110");
  EXPECT_EQ(report.at("decoded"), "abd");
}

TEST(Code, TakesWeightsHoweverTheyAreSpaced) {
  const Codewords expected{{"a", "0"}, {"b", "10"}, {"c", "110"}, {"d", "111"}};
  for (const char* weights :
       {"a=4,b=3,c=2,d=1", " a = 0.4 , b = 3 / 10 , c = 20 % , d = 1e-1 ,", "a=40% b=30% c=20% d=10%",
        "a=4,\r\nb=3,\r\n\tc=2\nd=1\n", ".4 .3 .2 .1", "2/5, 3 /10, 1/ 5, 10 %", "\uFEFFa=4,b=3,c=2,d=1",
        "\uFEFF4 3 2 1", "0.4;0.3;0.2;0.1", "a=4; b=3 ; c=2;d=1;", R"("0.4","0.3","0.2","0.1")"}) {
    EXPECT_EQ(codewords_for("--method fano --weights " + shell_word(weights)), expected) << weights;
  }
}

TEST(Code, WarnsOfWeightsThatLookLikeDecimalCommas) {
  const Shell shell;
  const auto warns = [&](const char* weights) {
    return shell.run("hutugo code --weights " + shell_word(weights)).err.find("warning") != std::string::npos;
  };
  for (const char* weights : {"0,5 0,3 0,2", "0,5, 0,3, 0,2", "0,5,0,3,0,2", "0,5;0,5", "1,5\r\n2\r\n",
                              "1,000 2,500", "12,5% 87,5%", "12,5%,87,5%", "a=0,5 b=0,5"}) {
    EXPECT_TRUE(warns(weights)) << weights;
  }
  for (const char* weights : {"5,3,2", "5, 3, 2", "5,3", "5 3 2", "0.5,0.25 0.25", "1,0,2,0", "50%,50%",
                              "4,3,2\n1,1,1", "a=1,b=2 c=3", "0=5,1=3 2=1", "1/2,1/4 1/4"}) {
    EXPECT_FALSE(warns(weights)) << weights;
  }
}

TEST(Code, AnyCharacterIsASymbol) {
  const std::vector<std::string> symbols{"\"", "\\", ",", "=", " ", "\n", "%",
                                         "/",  "-",  "[", "&", "é", "語", "🙂"};
  std::string weights = "x=1";
  std::string message;
  for (const std::string& symbol : symbols) {
    weights.append(", ").append(symbol).append("=2");
    message += symbol;
  }
  for (const std::string& source : {std::string(), " --weights " + shell_word(weights)}) {
    for (const char* method : {"huffman", "tunstall --bits 4"}) {
      const Report report = code_report("--message " + shell_word(message) + source + " --method " + method);
      for (const std::string& symbol : symbols)
        EXPECT_TRUE(report.at("codewords").contains(symbol)) << symbol;
      EXPECT_EQ(report.at("decoded"), message);
    }
  }
  for (const char* text : {"[a,b]", "{}", "--json", "%%", "++"}) {
    EXPECT_EQ(code_report("--message " + shell_word(text)).at("decoded"), text);
  }
  EXPECT_EQ(code_report("--weights sun=5,rain=3,s=1 --message 'rain, sun s suns'").at("decoded"),
            "rain sun s sun s");
}

TEST(Code, CountsTheWeightsFromTheMessage) {
  EXPECT_EQ(
      code_report("--method fano --message BACDEFGHACDEFGCDDEEFDDEE").at("encoded").get<std::string>().size(),
      66U);
  EXPECT_EQ(code_report("--method huffman --message aebacddaea").at("encoded").get<std::string>().size(),
            22U);
}

TEST(Code, HuffmanVariants) {
  EXPECT_NEAR(code_report("--arity 3 --weights '1/3 1/6 1/6 1/9 1/9 1/9'").at("average_length"), 1.667, 5e-4);
  EXPECT_EQ(codewords_for("--arity 13 --weights '1 1 1 1 1 1 1 1 1 1 1 1 1'").at("m"), "c");
  EXPECT_EQ(codewords_for("--arity 256 --weights '2 1'").at("b"), "001");
  EXPECT_EQ(codewords_for("--canonical --weights 10,11,12,13,22,23"),
            (Codewords{{"a", "000"}, {"b", "001"}, {"c", "010"}, {"d", "011"}, {"e", "10"}, {"f", "11"}}));
  EXPECT_EQ(codewords_for("--weights 1,1,2,3,5,8,13").at("b").size(), 6U);
  EXPECT_EQ(codewords_for("--weights 1,1,2,3,5,8,13 --max-length 4").at("b").size(), 4U);
  const Report groups = code_report("--ngram 3 --weights a=.7,b=.3 --message abbab");
  EXPECT_NEAR(groups.at("entropy"), 0.8813, 5e-5);
  EXPECT_NEAR(groups.at("average_length"), 0.9087, 5e-5);
  EXPECT_EQ(groups.at("codewords").size(), 8U);
  EXPECT_EQ(groups.at("decoded"), "abbab");
}

TEST(Code, ShowsTheCodebookInOneFormOrAll) {
  EXPECT_EQ(code_report("--codebook --weights 2,1,1").at("codebook").size(), 3U);
  EXPECT_EQ(code_report("--weights 2,1,1 --codebook tree").at("codebook"),
            Report(Codewords{{"tree", "10100000110"}}));
}

TEST(Code, OneSymbolAndSymbolsOfNoWeight) {
  for (const std::string method : {"shannon", "fano", "huffman", "tunstall", "golomb"}) {
    const Report one = code_report("--weights a=1 --message aaa --method " + method);
    EXPECT_EQ(one.at("entropy"), 0) << method;
    EXPECT_EQ(one.at("decoded"), "aaa") << method;
    EXPECT_EQ(code_report("--weights a=1,b=0,c=1 --message cac --method " + method).at("decoded"), "cac")
        << method;
  }
}

TEST(Code, Tunstall) {
  const Report report = code_report("--method tunstall --bits 3 --weights a=.7,b=.2,c=.1 --message aa");
  EXPECT_EQ(report.at("codewords"), Report(Codewords{{"aaa", "000"},
                                                     {"aab", "001"},
                                                     {"aac", "010"},
                                                     {"ab", "011"},
                                                     {"ac", "100"},
                                                     {"b", "101"},
                                                     {"c", "110"}}));
  EXPECT_NEAR(report.at("average_length"), 1.370, 5e-4);
  EXPECT_EQ(report.at("decoded"), "aa");
  EXPECT_NEAR(code_report("--method tunstall --bits 3 --tail reserved --weights .7,.3").at("average_length"),
              0.9762, 5e-5);
  EXPECT_EQ(codewords_for("--method tunstall --bits 16 --weights .7,.3").size(), 65536U);
}

TEST(Code, Golomb) {
  const Report report = code_report("--method golomb --m 5 --message '14, 0 3'");
  EXPECT_EQ(report.at("codewords"), Report(Codewords{{"0", "000"}, {"3", "0110"}, {"14", "110111"}}));
  EXPECT_EQ(report.at("encoded"), "1101110000110");
  EXPECT_EQ(report.at("decoded"), "14 0 3");
  EXPECT_EQ(codewords_for("--method golomb --m 1").at("4"), "11110");
  EXPECT_EQ(code_report("--method golomb --message 0,20").at("m"), 7);
  EXPECT_EQ(codewords_for("--method golomb --m 1 --weights x=1,y=5"), (Codewords{{"x", "10"}, {"y", "0"}}));
  EXPECT_EQ(codewords_for("--method golomb --m 1 --weights 2=5,0=1"), (Codewords{{"2", "110"}, {"0", "0"}}));
}

TEST(Code, AFlippedBitSpreadsInHuffmanAndStaysPutInTunstall) {
  const std::string options = "--weights 3,3,3,2,1 --message cacacacaca --flip 1 --method ";
  EXPECT_EQ(code_report(options + "huffman").at("decoded"), "dbabababa\uFFFD");
  EXPECT_EQ(code_report(options + "tunstall").at("decoded"), "accacacaca");
  EXPECT_EQ(code_report("--weights a=2,b=1,c=1 --message bcccccb --flip 0").at("decoded"), "aacccccb");
  EXPECT_EQ(code_report("--weights a=2,b=1,c=1 --message acccccb --flip 0").at("decoded"), "cccccca");
  const std::string tunstall =
      "--method tunstall --bits 3 --weights a=.7,b=.2,c=.1 --message bacabca --flip ";
  EXPECT_EQ(code_report(tunstall + "5").at("decoded"), "bbabca");
  EXPECT_EQ(code_report(tunstall + "1").at("decoded"), "\uFFFDacabca");
  EXPECT_EQ(code_report("--method golomb --m 5 --message 0,0 --flip 3").at("decoded"), "0 \uFFFD");
}

TEST(Code, Classifies) {
  EXPECT_EQ(code_report("--classify 0,10,110,111").at("class"), "prefix");
  EXPECT_EQ(code_report("--classify 0,01,011").at("class"), "uniquely-decodable");
  EXPECT_EQ(code_report("--classify '0, 1, 00, 11'").at("class"), "non-singular");
  EXPECT_EQ(code_report("--classify '0 10 11 10'").at("class"), "singular");
  EXPECT_EQ(code_report("--classify 0,1,20,21,22").at("kraft"), 1);
}

TEST(Code, DrawsTheTreeWithQuotesAndBackslashesAsText) {
  EXPECT_EQ(Shell().output(R"(hutugo code --dot --weights '"=2,\=1,&=1')"), R"(digraph code {
  ordering=out;
  n0 [label="1.0000"];
  n1 [label="\"\n0.5000\n0", shape=box];
  n2 [label="0.5000"];
  n3 [label="\\\n0.2500\n10", shape=box];
  n4 [label="&amp;\n0.2500\n11", shape=box];
  n0 -> n1 [label="0"];
  n0 -> n2 [label="1"];
  n2 -> n3 [label="0"];
  n2 -> n4 [label="1"];
}
)");
}

TEST(Code, RefusesBadInputAndNamesTheCause) {
  const std::pair<const char*, const char*> cases[] = {
      {"", "give --weights"},
      {"--weights ''", "empty"},
      {"--weights a=,b=1", "empty weight for a"},
      {"--weights a=1,,b=1", "empty entry"},
      {"--weights =1,b=1", "no symbol"},
      {"--weights a=-1,b=2", "\"-1\" is negative"},
      {"--weights a=1,b=2,a=3", "repeats the symbol a"},
      {"--weights a=0,b=0", "every weight is zero"},
      {"--weights a=0,4,b=0,6", "with a point in decimals"},
      {"--weights a=1/0", "divides by zero"},
      {"--weights a=nan", "\"nan\" is not a number"},
      {"--weights a=1,b=1e-9999", "limit of 4096"},
      {"--weights 1,1,1,1,1 --max-length 2", "must be at least 3"},
      {"--weights 1,1,1 --ngram 40", "limit of 262144"},
      {"--weights 1,1 --method tunstall --bits 64", "limit of 1048576"},
      {"--weights 1,1,1 --method tunstall --bits 1", "too few for 3 symbols"},
      {"--weights 1,1 --arity 1", "from 2 to 65536"},
      {"--weights 1,1 --method morse", "must be shannon"},
      {"--weights 1,1 --bits 3", "--bits does not apply to --method huffman"},
      {"--weights 1,1 --codebook leaves", "must be tree"},
      {"--weights 1,1 --message abc", "has c, which is not in --weights"},
      {"--weights 1,0 --message ab", "whose weight is 0"},
      {"--weights 1,1 --message ab --flip 2", "from 0 to 1"},
      {"--weights 1,1 --flip 0", "needs a --message"},
      {"--weights 1,1 --dot --json", "cannot go with --json"},
      {"--message $'caf\\xe9'", "must be UTF-8"},
      {"--method golomb --message 3,-1", "integers from 0"},
      {"--method golomb --m 1 --message 99999999999", "use a larger m"},
      {"--method golomb --m 0 --message 1", "--m is \"0\""},
      {"--classify 0,,1", "empty codeword"},
      {"--classify 0,2 --arity 2", "need 3"},
  };
  const Shell shell;
  for (const auto& [options, cause] : cases)
    EXPECT_TRUE(shell.fails(std::string("hutugo code ") + options, 2, cause));
}

TEST(Code, TheManualsCommandsRun) { EXPECT_TRUE(Shell().follows_page("docs/codes.md")); }

class English : public testing::Test {
 protected:
  double bits_a_symbol(const std::string& coder) const {
    EXPECT_TRUE(shell_.succeeds(
        "hutugo compress --coder " + coder +
        R"( < "$MEDIA/english.txt" > a.htg; hutugo decompress < a.htg | cmp - "$MEDIA/english.txt")"));
    return 8 * static_cast<double>(shell_.read("a.htg").size()) / static_cast<double>(text_.size());
  }

  const Shell shell_;
  const Bytes text_ = read_file(media_path("english.txt"));
  const double h0_ = codes::entropy_of_order(text_, 0);
  const double h1_ = codes::entropy_of_order(text_, 1);
};

TEST_F(English, EachClassicCoderComesCloseToTheEntropy) {
  EXPECT_LE(bits_a_symbol("shannon"), h0_ + 1);
  EXPECT_LE(bits_a_symbol("fano"), h0_ + 0.25);
  EXPECT_LE(bits_a_symbol("adaptive-huffman"), h0_ + 0.1);
  EXPECT_LE(bits_a_symbol("fixed-huffman"), h0_ + 0.6);
  EXPECT_LE(bits_a_symbol("rle-huffman"), h0_ + 0.15);
  EXPECT_LE(bits_a_symbol("extended-huffman"), h0_ - 0.15);
  EXPECT_LE(bits_a_symbol("markov-huffman"), h1_ + 0.35);
  EXPECT_LE(bits_a_symbol("markov-adaptive-huffman"), h1_ + 0.35);
  EXPECT_LE(bits_a_symbol("markov-huffman --order 2"), h1_ - 0.5);
}

TEST_F(English, AnalyzeGivesTheSizesThatCompressDoes) {
  const Report report = Report::parse(shell_.output(R"(hutugo analyze --json "$MEDIA/english.txt")"));
  EXPECT_EQ(report.at("entropy"), Report({h0_, h1_, codes::entropy_of_order(text_, 2)}));
  EXPECT_NEAR(report.at("mutual_information"), h0_ - h1_, 1e-3);
  EXPECT_EQ(report.at("coders").size(), 12U);
  for (const Report& row : report.at("coders")) {
    const double bits = bits_a_symbol(row.at("coder"));
    EXPECT_DOUBLE_EQ(row.at("bits_per_symbol"), bits) << row;
    EXPECT_DOUBLE_EQ(row.at("efficiency"), h0_ / bits) << row;
    EXPECT_GT(row.at("decode_speed"), 0) << row;
  }
  EXPECT_TRUE(report.at("recommended").get<std::string>().starts_with("markov"));
}

TEST(Analyze, CopesWithEmptyNoisyAndEndlessInput) {
  const Shell shell;
  EXPECT_EQ(Report::parse(shell.output("hutugo analyze --json /dev/null")).at("entropy"), Report({0, 0, 0}));
  shell.write("noise", noise(20'000));
  EXPECT_NE(shell.output("hutugo analyze noise").find("no coder makes it smaller"), std::string::npos);
  const Report zeros = Report::parse(shell.output("hutugo analyze --json --limit 1048576 - < /dev/zero"));
  EXPECT_EQ(zeros.at("whole"), false);
  EXPECT_EQ(std::to_string(zeros.at("coders").at(0).at("size").get<int>()) + "\n",
            shell.output("head -c 1048576 /dev/zero | hutugo compress | wc -c"));
  EXPECT_TRUE(shell.fails("hutugo analyze missing", 1, "missing"));
}

TEST(Analyze, TheComparisonsCommandsRun) { EXPECT_TRUE(Shell().follows_page("docs/coders.md")); }

}  // namespace
}  // namespace hutugo::test
