#include <hutugo/codes/code.hpp>

#include <algorithm>
#include <string>

#include "codes/digits.hpp"

namespace hutugo::codes {
namespace {

/// Adds one, and says whether the sum fits.
bool increment(Digits& number, unsigned arity) {
  for (std::size_t place = number.size(); place-- > 0;) {
    if (++number[place] < arity) return true;
    number[place] = 0;
  }
  return false;
}

}  // namespace

void check_arity(unsigned arity) {
  if (arity < 2 || arity > kMaxArity) {
    throw std::invalid_argument("the arity is " + std::to_string(arity) + ": it must be 2 to " +
                                std::to_string(kMaxArity));
  }
}

void check_symbol(Symbol symbol, std::size_t alphabet) {
  if (symbol >= alphabet) {
    throw std::invalid_argument("symbol " + std::to_string(symbol) + " is outside an alphabet of " +
                                std::to_string(alphabet));
  }
}

void check_codeword_length(std::size_t length) {
  if (length > kMaxCodewordLength) {
    throw std::length_error("a codeword of " + std::to_string(length) + " digits is above the limit of " +
                            std::to_string(kMaxCodewordLength));
  }
}

Code count_upwards(std::span<const Symbol> order, std::span<const unsigned> lengths, unsigned arity) {
  Code code{arity, std::vector<Digits>(lengths.size())};
  Digits codeword;
  for (const Symbol symbol : order) {
    const unsigned length = lengths[symbol];
    check_codeword_length(length);
    if (!codeword.empty()) {
      codeword.resize(std::min<std::size_t>(codeword.size(), length));
      if (!increment(codeword, arity)) {
        throw std::invalid_argument("no prefix code has these lengths: their Kraft sum is above 1");
      }
    }
    codeword.resize(length);
    code.codewords[symbol] = codeword;
  }
  return code;
}

std::vector<Symbol> canonical_order(std::span<const unsigned> lengths, CanonicalOrder order) {
  std::vector<Symbol> symbols;
  for (Symbol symbol = 0; symbol < lengths.size(); ++symbol) {
    if (lengths[symbol] != 0) symbols.push_back(symbol);
  }
  std::stable_sort(symbols.begin(), symbols.end(), [&](Symbol a, Symbol b) {
    return order == CanonicalOrder::longest_first ? lengths[a] > lengths[b] : lengths[a] < lengths[b];
  });
  return symbols;
}

std::vector<Symbol> code_order(const Code& code) {
  std::vector<Symbol> order;
  for (Symbol symbol = 0; symbol < code.codewords.size(); ++symbol) {
    if (!code.codewords[symbol].empty()) order.push_back(symbol);
  }
  std::sort(order.begin(), order.end(),
            [&](Symbol a, Symbol b) { return code.codewords[a] < code.codewords[b]; });
  return order;
}

bool is_prefix_free(const Code& code, std::span<const Symbol> order) {
  const auto starts = [&](Symbol a, Symbol b) {
    const Digits& first = code.codewords[a];
    const Digits& second = code.codewords[b];
    return first.size() <= second.size() && std::equal(first.begin(), first.end(), second.begin());
  };
  return std::adjacent_find(order.begin(), order.end(), starts) == order.end();
}

CodeTree::CodeTree(const Code& code) : code_(code), order_(code_order(code)) {
  check_arity(code.arity);
  if (order_.empty()) throw std::invalid_argument("the code has no codewords");
  if (!is_prefix_free(code, order_)) throw std::invalid_argument("one codeword starts another");
  for (const Digits& codeword : code.codewords) {
    if (std::any_of(codeword.begin(), codeword.end(), [&](Digit digit) { return digit >= code.arity; })) {
      throw std::invalid_argument("a codeword has a digit outside the arity of " +
                                  std::to_string(code.arity));
    }
  }
}

CodeTree::Node CodeTree::child(const Node& node, Digit digit) const {
  const auto branch = [&](Symbol symbol) { return code_.codewords[symbol][node.depth]; };
  const auto first = std::partition_point(node.symbols.begin(), node.symbols.end(),
                                          [&](Symbol symbol) { return branch(symbol) < digit; });
  const auto last =
      std::partition_point(first, node.symbols.end(), [&](Symbol symbol) { return branch(symbol) == digit; });
  return {{first, last}, node.depth + 1};
}

Symbol CodeTree::take(std::span<const Digit>& digits) const {
  Node node = root();
  while (is_inner(node) && node.depth < digits.size()) node = child(node, digits[node.depth]);
  digits = digits.subspan(node.depth);
  return node.symbols.empty() || is_inner(node) ? kNoSymbol : node.symbols[0];
}

std::vector<unsigned> codeword_lengths(const Code& code) {
  std::vector<unsigned> lengths;
  lengths.reserve(code.codewords.size());
  for (const Digits& codeword : code.codewords) lengths.push_back(static_cast<unsigned>(codeword.size()));
  return lengths;
}

Code canonical_code(std::span<const unsigned> lengths, unsigned arity, CanonicalOrder order) {
  check_arity(arity);
  return count_upwards(canonical_order(lengths, order), lengths, arity);
}

Digits encode(const Code& code, std::span<const Symbol> message) {
  Digits digits;
  for (const Symbol symbol : message) {
    check_symbol(symbol, code.codewords.size());
    const Digits& codeword = code.codewords[symbol];
    if (codeword.empty())
      throw std::invalid_argument("symbol " + std::to_string(symbol) + " has no codeword");
    digits.insert(digits.end(), codeword.begin(), codeword.end());
  }
  return digits;
}

Message decode(const Code& code, std::span<const Digit> digits) {
  const CodeTree tree(code);
  Message message;
  while (!digits.empty()) message.push_back(tree.take(digits));
  return message;
}

}  // namespace hutugo::codes
