#include <hutugo/codes/tunstall_code.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <utility>

#include "codes/digits.hpp"
#include "codes/exact_weights.hpp"
#include "codes/tunstall_rule.hpp"

namespace hutugo::codes {
namespace {

using Node = TunstallTrie::Node;

/// Costs are fixed-point numbers of bits, with this much for one bit.
constexpr double kCostOfABit = 0x1p40;
/// Rounding moves a symbol's cost by less than this.
constexpr std::uint64_t kCostError = 4;

/// Orders words by probability. Their costs settle nearly every case, and exact products settle the rest.
class ExactOrder {
 public:
  ExactOrder(const ExactWeights& exact, std::span<const Symbol> symbols, const TunstallTrie& trie)
      : total_(exact.total), trie_(trie) {
    std::map<Natural, std::uint32_t> numbers;
    for (const Symbol symbol : symbols) {
      const auto [entry, is_new] = numbers.emplace(exact.weights[symbol], weights_.size());
      if (is_new) weights_.push_back(entry->first);
      weight_of_.push_back(entry->second);
    }
    surplus_.resize(weights_.size());
  }

  std::strong_ordering operator()(const Node& a, const Node& b) {
    const std::uint64_t doubt = kCostError * (std::uint64_t{a.length} + b.length);
    if (a.cost + doubt < b.cost || b.cost + doubt < a.cost) return a.cost <=> b.cost;
    if (weights_.size() == 1) return a.length <=> b.length;
    cancel(a, b);
    auto known = known_.find(quotient_);
    if (known == known_.end()) known = known_.emplace(quotient_, multiply_out()).first;
    return known->second;
  }

 private:
  /// A weight's number, and its power.
  using Factor = std::pair<std::uint32_t, std::int64_t>;

  /// Sets `quotient_` to the factors of P(a) / P(b) that do not cancel.
  void cancel(Node a, Node b) {
    touched_.clear();
    while (a.length != b.length || a.parent != b.parent || a.symbol != b.symbol) {
      const bool in_a = a.length >= b.length;
      Node& node = in_a ? a : b;
      const std::uint32_t weight = weight_of_[node.symbol];
      if (surplus_[weight] == 0) touched_.push_back(weight);
      surplus_[weight] += in_a ? 1 : -1;
      node = trie_.inner[node.parent];
    }
    std::sort(touched_.begin(), touched_.end());
    quotient_.clear();
    for (const std::uint32_t weight : touched_) {
      if (surplus_[weight] != 0) quotient_.emplace_back(weight, std::exchange(surplus_[weight], 0));
    }
  }

  [[nodiscard]] std::strong_ordering multiply_out() const {
    Natural above(1);
    Natural below(1);
    const auto multiply = [&](const Natural& base, std::int64_t exponent) {
      Natural& side = exponent > 0 ? above : below;
      side = side * power(base, static_cast<std::size_t>(std::abs(exponent)));
    };
    std::int64_t longer = 0;
    for (const auto& [weight, exponent] : quotient_) {
      multiply(weights_[weight], exponent);
      longer += exponent;
    }
    multiply(total_, -longer);
    return below <=> above;
  }

  const Natural& total_;
  const TunstallTrie& trie_;
  /// The different weights, and which of them each of the trie's symbols has.
  std::vector<Natural> weights_;
  std::vector<std::uint32_t> weight_of_;
  std::vector<std::int64_t> surplus_;
  std::vector<std::uint32_t> touched_;
  std::vector<Factor> quotient_;
  std::map<std::vector<Factor>, std::strong_ordering> known_;
};

std::size_t count_codewords(unsigned digits, unsigned arity) {
  check_arity(arity);
  if (digits == 0) throw std::invalid_argument("a codeword must have at least one digit");
  std::size_t count = 1;
  for (unsigned i = 0; i < digits && count <= kMaxTunstallWords; ++i) count *= arity;
  if (count > kMaxTunstallWords) {
    throw std::length_error("a dictionary of " + std::to_string(arity) + "^" + std::to_string(digits) +
                            " words is above the limit of " + std::to_string(kMaxTunstallWords));
  }
  return count;
}

}  // namespace

struct __attribute__((visibility("hidden"))) TunstallCode::State {
  Distribution source;
  unsigned digits;
  unsigned arity;
  std::size_t codewords;
  TunstallTail tail;
  /// The trie has branches only for the symbols that occur, which are listed here.
  std::vector<Symbol> symbols{};
  TunstallTrie trie{};
  std::vector<double> inner_probabilities{};

  void grow(std::size_t max_length) {
    const ExactWeights& exact = ExactWeights::of(source);
    std::vector<std::uint64_t> costs;
    for (Symbol symbol = 0; symbol < source.size(); ++symbol) {
      if (!source.occurs(symbol)) continue;
      symbols.push_back(symbol);
      const double bits = exact.total.log2_over(exact.weights[symbol]);
      costs.push_back(static_cast<std::uint64_t>(std::max(bits, 0.0) * kCostOfABit));
    }
    std::size_t spelt = symbols.size();
    const auto count_symbols = [&](const Node& word) {
      spelt += (symbols.size() - 1) * word.length + symbols.size();
      if (spelt <= kMaxTunstallSymbols) return;
      throw std::length_error("the dictionary's words have more symbols than the limit of " +
                              std::to_string(kMaxTunstallSymbols) +
                              ": shorten the codewords, or limit the words");
    };
    tunstall_rule::grow(std::span<const std::uint64_t>(costs),
                        codewords - (tail == TunstallTail::reserved ? 1 : 0), max_length, trie,
                        ExactOrder(exact, symbols, trie), count_symbols);
    for (const Node& node : trie.inner) inner_probabilities.push_back(probability(node));
  }

  [[nodiscard]] double probability(const Node& node) const {
    return node.length == 0 ? 1 : inner_probabilities[node.parent] * source.probability(symbols[node.symbol]);
  }

  [[nodiscard]] const Node& word(std::size_t number) const {
    if (number < trie.words.size()) return trie.words[number];
    throw std::invalid_argument("word " + std::to_string(number) + " is outside a dictionary of " +
                                std::to_string(trie.words.size()));
  }

  void append(const Node& node, Message& message) const {
    message.resize(message.size() + node.length);
    const std::span<Symbol> added = std::span(message).last(node.length);
    spell(trie, node, added.data());
    for (Symbol& symbol : added) symbol = symbols[symbol];
  }

  void put(std::size_t number, Digits& out) const {
    out.resize(out.size() + digits);
    for (auto digit = out.rbegin(); number != 0; ++digit, number /= arity)
      *digit = static_cast<Digit>(number % arity);
  }

  /// Gives SIZE_MAX for what is no codeword.
  std::size_t take(std::span<const Digit>& in) const {
    const std::span<const Digit> taken = in.first(std::min<std::size_t>(digits, in.size()));
    in = in.subspan(taken.size());
    std::size_t number = 0;
    for (const Digit digit : taken) {
      if (digit >= arity) return SIZE_MAX;
      number = number * arity + digit;
    }
    return taken.size() == digits ? number : SIZE_MAX;
  }
};

TunstallCode::TunstallCode(const Distribution& source, unsigned digits, TunstallTail tail, unsigned arity,
                           std::size_t max_length) {
  State state{source, digits, arity, count_codewords(digits, arity), tail};
  state.grow(max_length);
  state_ = std::make_shared<const State>(std::move(state));
}

std::size_t TunstallCode::size() const { return state_->trie.words.size(); }

Message TunstallCode::word(std::size_t number) const {
  Message symbols;
  state_->append(state_->word(number), symbols);
  return symbols;
}

Digits TunstallCode::codeword(std::size_t number) const {
  Digits digits;
  state_->put(state_->word(number).word, digits);
  return digits;
}

double TunstallCode::probability(std::size_t number) const {
  return state_->probability(state_->word(number));
}

CodeMeasures TunstallCode::measures() const {
  // A word has a symbol for each inner node that it passes through.
  double word_length = 0;
  for (const double reached : state_->inner_probabilities) word_length += reached;
  const double least = entropy(state_->source, state_->arity);
  const double average = state_->digits / word_length;
  return {least,           average, least / average,
          average - least, 0,       static_cast<double>(size()) / static_cast<double>(state_->codewords)};
}

Digits TunstallCode::encode(std::span<const Symbol> message) const {
  const State& state = *state_;
  Digits digits;
  std::uint32_t node = 0;
  for (const Symbol symbol : message) {
    if (!state.source.occurs(symbol)) {
      throw std::invalid_argument("symbol " + std::to_string(symbol) + " is in no word");
    }
    const auto branch = static_cast<std::size_t>(
        std::lower_bound(state.symbols.begin(), state.symbols.end(), symbol) - state.symbols.begin());
    node = state.trie.children[node * state.symbols.size() + branch];
    if (node >= TunstallTrie::kWord) state.put(std::exchange(node, 0) - TunstallTrie::kWord, digits);
  }
  if (node == 0) return digits;
  if (state.tail == TunstallTail::completed) {
    state.put(state.trie.inner[node].word, digits);
  } else {
    state.put(state.codewords - 1, digits);
    state.put(node, digits);
  }
  return digits;
}

Message TunstallCode::decode(std::span<const Digit> digits) const {
  const State& state = *state_;
  Message message;
  while (!digits.empty()) {
    std::size_t number = state.take(digits);
    const bool is_tail = state.tail == TunstallTail::reserved && number == state.codewords - 1 &&
                         digits.size() == state.digits;
    if (is_tail) number = state.take(digits);
    const std::vector<Node>& nodes = is_tail ? state.trie.inner : state.trie.words;
    if (number < nodes.size()) {
      state.append(nodes[number], message);
    } else {
      message.push_back(kNoSymbol);
    }
  }
  return message;
}

}  // namespace hutugo::codes
