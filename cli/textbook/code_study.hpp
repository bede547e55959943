#pragma once

// What `hutugo code` finds out about a code, whatever the method, and the three ways to print it.

#include <hutugo/codes/measures.hpp>

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "command.hpp"

namespace hutugo::cli {

struct CodeStudy {
  struct Row {
    std::string name;
    std::optional<double> probability;
    /// A symbol of weight 0 may have none.
    codes::Digits codeword;
    /// A Tunstall word's symbols, which are its path in the trie. For other rows the path is the codeword.
    codes::Message word = {};
  };

  /// What a row is: "symbol", "group", "word" or "value".
  const char* unit = "symbol";
  unsigned arity = 2;
  std::vector<Row> rows;
  /// The names of the symbols in Row::word.
  std::vector<std::string> branches;
  std::optional<codes::CodeMeasures> measures;
  /// The option that shaped the code, given or chosen: Golomb's m, or Tunstall's bits.
  std::optional<std::pair<const char*, std::uint64_t>> parameter;
  std::vector<std::pair<const char*, codes::Digits>> codebooks;

  std::optional<codes::Digits> encoded;
  std::function<std::string(std::span<const codes::Digit>)> decode;
  std::optional<codes::Digits> flipped;
};

CodeStudy study_shannon(const Arguments& arguments);
CodeStudy study_fano(const Arguments& arguments);
CodeStudy study_huffman(const Arguments& arguments);
CodeStudy study_tunstall(const Arguments& arguments);
CodeStudy study_golomb(const Arguments& arguments);

void print_table(const CodeStudy& study);
void print_json(const CodeStudy& study);
void print_dot(const CodeStudy& study);

/// The --arity option, or `fallback`.
unsigned arity_in(const Arguments& arguments, unsigned fallback = 2);

}  // namespace hutugo::cli
