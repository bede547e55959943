#include <algorithm>
#include <array>
#include <cstdio>
#include <stdexcept>

#include "json.hpp"
#include "textbook/code_study.hpp"
#include "textbook/code_text.hpp"

namespace hutugo::cli {
namespace {

struct Method {
  std::string_view name;
  CodeStudy (*study)(const Arguments& arguments);
  /// The options that it takes as well as kCommonOptions.
  std::string_view options;
};

constexpr std::string_view kCommonOptions = "--method --weights --message --flip --dot --json";

constexpr std::array<Method, 5> kMethods{{
    {"shannon", study_shannon, "--arity --ngram --canonical --codebook"},
    {"fano", study_fano, "--arity --ngram --canonical --codebook"},
    {"huffman", study_huffman, "--arity --ngram --canonical --codebook --max-length"},
    {"tunstall", study_tunstall, "--arity --bits --tail --max-length"},
    {"golomb", study_golomb, "--m"},
}};

/// An option that would have no effect is a mistake, which the user should hear of.
void allow_only(const Arguments& arguments, const std::string& options, const std::string& use) {
  const std::vector<std::string_view> allowed = list_items(options);
  for (const Parameter& parameter : code_command().parameters) {
    if (arguments.has(parameter.names.substr(2)) &&
        std::count(allowed.begin(), allowed.end(), parameter.names) == 0) {
      throw UsageError(std::string(parameter.names).append(" does not apply to ").append(use));
    }
  }
}

void classify(const Arguments& arguments) {
  allow_only(arguments, "--classify --arity --json", "--classify");
  const std::string text = arguments.text("classify");
  codes::Code code;
  for (const std::string_view item : list_items(text)) {
    if (item.empty()) throw UsageError("--classify has an empty codeword");
    const codes::Digits& codeword = code.codewords.emplace_back(digits_of(item));
    code.arity = std::max(code.arity, *std::max_element(codeword.begin(), codeword.end()) + 1);
  }
  if (code.codewords.empty()) throw UsageError("--classify is empty; give codewords such as 0,01,011");
  const unsigned arity = arity_in(arguments, code.arity);
  if (arity < code.arity) {
    throw UsageError("--arity is " + std::to_string(arity) + ", but the codewords' digits need " +
                     std::to_string(code.arity));
  }
  constexpr std::array<const char*, 4> kClasses{"prefix", "uniquely-decodable", "non-singular", "singular"};
  const char* name = kClasses.at(static_cast<std::size_t>(codes::classify(code)));
  const double kraft = codes::kraft_sum(codes::codeword_lengths(code), arity);
  if (arguments.has("json")) {
    Json().set("class", name).set("arity", arity).set("kraft", kraft).print();
  } else {
    std::printf("class      %s\narity      %u\nKraft sum  %.4f\n", name, arity, kraft);
  }
}

void flip(CodeStudy& study, const Arguments& arguments) {
  if (!study.encoded || study.encoded->empty()) throw UsageError("--flip needs a --message to damage");
  const auto last = static_cast<std::int64_t>(study.encoded->size() - 1);
  study.flipped = study.encoded;
  codes::Digit& digit = (*study.flipped)[static_cast<std::size_t>(arguments.integer("flip", 0, last, 0))];
  digit = (digit + 1) % study.arity;
}

void build(const Arguments& arguments) {
  const std::string name = arguments.choice("method", "huffman");
  const Method* method =
      std::find_if(kMethods.begin(), kMethods.end(), [&](const Method& row) { return row.name == name; });
  if (method == kMethods.end()) {
    throw UsageError("--method is \"" + name + "\", but must be shannon, fano, huffman, tunstall or golomb");
  }
  allow_only(arguments, std::string(kCommonOptions) + " " + std::string(method->options), "--method " + name);
  for (const char* report : {"json", "flip", "codebook"}) {
    if (arguments.has("dot") && arguments.has(report)) {
      throw UsageError(std::string("--dot draws only the tree, so it cannot go with --") + report);
    }
  }
  if (may_have_decimal_commas(arguments.text("weights"))) {
    warn(
        "a comma in --weights separates two weights, so 0,5 is read as 0 and 5. "
        "Write a decimal as 0.5, and a thousand as 1000");
  }
  CodeStudy study = method->study(arguments);
  if (arguments.has("flip")) flip(study, arguments);
  (arguments.has("dot") ? print_dot : arguments.has("json") ? print_json : print_table)(study);
}

int run_code(const Arguments& arguments) {
  // All that the library is given comes from the command line, so what it refuses is wrong usage.
  try {
    (arguments.has("classify") ? classify : build)(arguments);
  } catch (const std::logic_error& error) {
    throw UsageError(error.what());
  }
  return kSuccess;
}

}  // namespace

Command code_command() {
  return {
      "code",
      "Build a textbook code for some weights or a message, and measure it",
      {
          {"--method", "NAME", "shannon, fano, huffman (default), tunstall or golomb"},
          {"--weights", "LIST", "Probabilities, fractions, percentages or counts: a=0.4,b=3/10,c=30%"},
          {"--message", "TEXT", "Text to encode, or integers for golomb; counted if there are no weights"},
          {"--arity", "N", "How many different digits the code has; 2 by default"},
          {"--max-length", "N", "The longest codeword for huffman, or the longest word for tunstall"},
          {"--ngram", "N", "Code groups of N symbols"},
          {"--canonical", "", "Use the canonical codewords, longest first"},
          {"--codebook", "[FORM]", "Show the code as it would be sent: tree, lengths, counts, or all three"},
          {"--bits", "N", "For tunstall: the length of a codeword"},
          {"--tail", "NAME",
           "For tunstall: an unfinished last word is completed (default), or has a reserved codeword"},
          {"--m", "N",
           "For golomb: the divisor; by default the best for a geometric source of the same mean"},
          {"--flip", "N", "Flip bit N of the encoded message, counting from 0, and show what is decoded"},
          {"--classify", "LIST", "Give the class of a code, such as 0,01,011"},
          {"--dot", "", "Draw the tree for Graphviz"},
          {"--json", "", "Report in JSON"},
      },
      run_code};
}

}  // namespace hutugo::cli
