#pragma once

// Sources, messages and codes as the textbooks write them.

#include <hutugo/codes/code.hpp>

#include <iterator>
#include <random>
#include <sstream>
#include <string>
#include <vector>

namespace hutugo::codes::test {

inline std::vector<std::string> words_of(const std::string& text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

/// From ".5 1/4 25%".
inline Distribution source_of(const std::string& weights) { return Distribution::parse(words_of(weights)); }

/// From "abca", or with `first` as '0', from "0110".
inline Message message_of(const std::string& text, char first = 'a') {
  Message message;
  for (const char letter : text) message.push_back(static_cast<Symbol>(letter - first));
  return message;
}

inline std::string text_of(const Message& message, char first = 'a') {
  std::string text;
  for (const Symbol symbol : message) text += symbol == kNoSymbol ? '?' : static_cast<char>(first + symbol);
  return text;
}

/// From "0 10 11".
inline Code code_of(const std::string& codewords, unsigned arity = 2) {
  Code code{arity, {}};
  for (const std::string& codeword : words_of(codewords)) code.codewords.push_back(message_of(codeword, '0'));
  return code;
}

/// With "-" for a symbol that has no codeword.
inline std::string text_of(const Code& code) {
  std::string text;
  for (const Digits& codeword : code.codewords)
    text += " " + (codeword.empty() ? "-" : text_of(codeword, '0'));
  return text.substr(1);
}

/// Counts of very different sizes, with ties and zeros among them. The first two are not zero.
inline std::vector<std::uint64_t> random_counts(std::mt19937& random, std::size_t most_symbols) {
  std::vector<std::uint64_t> counts(2 + random() % (most_symbols - 1));
  for (std::uint64_t& count : counts) {
    const std::uint64_t range = std::uint64_t{2} << random() % 12;
    count = random() % range;
  }
  ++counts[0];
  ++counts[1];
  return counts;
}

inline Message random_message(std::mt19937& random, const std::vector<std::uint64_t>& counts,
                              std::size_t size) {
  std::discrete_distribution<Symbol> draw(counts.begin(), counts.end());
  Message message(size);
  for (Symbol& symbol : message) symbol = draw(random);
  return message;
}

}  // namespace hutugo::codes::test
