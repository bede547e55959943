#include <hutugo/codes/markov_huffman.hpp>
#include <hutugo/codes/prefix_codes.hpp>

#include <algorithm>
#include <string>

#include "codes/context_chain.hpp"
#include "codes/digits.hpp"

namespace hutugo::codes {

struct __attribute__((visibility("hidden"))) MarkovHuffman::State {
  ContextChain chain;
  /// Each context has a list of its steps, and a code whose symbols are places in that list.
  std::vector<std::vector<std::uint32_t>> steps;
  std::vector<Code> codes;
  /// This gives each step's place in its context's list.
  std::vector<Symbol> places;
};

namespace {

std::uint32_t start_of(const ContextChain& chain, std::span<const Symbol> start) {
  const std::uint32_t context = chain.find_context(start);
  if (context == ContextChain::kAbsent)
    throw std::invalid_argument("the start is not a context of the sample");
  return context;
}

}  // namespace

MarkovHuffman::MarkovHuffman(std::span<const Symbol> sample, std::size_t order) {
  if (sample.size() <= order) {
    throw std::invalid_argument("a sample of " + std::to_string(sample.size()) +
                                " symbols is too short: it must be longer than the order, " +
                                std::to_string(order));
  }
  State state{ContextChain(sample.first(order)), {}, {}, {}};
  for (const Symbol symbol : sample.subspan(order)) state.chain.advance(symbol);
  state.steps = state.chain.steps_by_context();
  state.places.resize(state.chain.steps().size());
  for (const std::vector<std::uint32_t>& steps : state.steps) {
    std::vector<std::uint64_t> counts;
    for (const std::uint32_t step : steps) {
      state.places[step] = static_cast<Symbol>(counts.size());
      counts.push_back(state.chain.steps()[step].count);
    }
    state.codes.push_back(counts.empty() ? Code{} : huffman_code(Distribution(counts)));
  }
  // Only the sample's last context can have nothing after it, and then it is the newest.
  if (state.steps.back().empty()) state.codes.pop_back();
  state_ = std::make_shared<const State>(std::move(state));
}

std::vector<Message> MarkovHuffman::contexts() const {
  std::vector<Message> list;
  for (std::uint32_t context = 0; context < state_->codes.size(); ++context) {
    const std::span<const Symbol> symbols = state_->chain.symbols_of(context);
    list.emplace_back(symbols.begin(), symbols.end());
  }
  return list;
}

std::vector<MarkovHuffman::Follower> MarkovHuffman::followers(std::span<const Symbol> context) const {
  const std::uint32_t number = state_->chain.find_context(context);
  std::vector<Follower> list;
  if (number == ContextChain::kAbsent) return list;
  for (const std::uint32_t step : state_->steps[number]) {
    const ContextChain::Step& taken = state_->chain.steps()[step];
    list.push_back({taken.symbol, taken.count, state_->codes[number].codewords[state_->places[step]]});
  }
  return list;
}

Digits MarkovHuffman::encode(std::span<const Symbol> start, std::span<const Symbol> message) const {
  Digits digits;
  std::uint32_t context = start_of(state_->chain, start);
  for (const Symbol symbol : message) {
    const std::uint32_t step = state_->chain.find_step(context, symbol);
    if (step == ContextChain::kAbsent) {
      throw std::invalid_argument("symbol " + std::to_string(symbol) +
                                  " never follows its context in the sample");
    }
    const Digits& codeword = state_->codes[context].codewords[state_->places[step]];
    digits.insert(digits.end(), codeword.begin(), codeword.end());
    context = state_->chain.steps()[step].to;
  }
  return digits;
}

Message MarkovHuffman::decode(std::span<const Symbol> start, std::span<const Digit> digits) const {
  const std::vector<CodeTree> trees(state_->codes.begin(), state_->codes.end());
  Message message;
  for (std::uint32_t context = start_of(state_->chain, start); !digits.empty();) {
    const Symbol place = context < trees.size() ? trees[context].take(digits) : kNoSymbol;
    if (place == kNoSymbol) throw DecodeError("the digits are no codeword of their context");
    const ContextChain::Step& step = state_->chain.steps()[state_->steps[context][place]];
    message.push_back(step.symbol);
    context = step.to;
  }
  return message;
}

}  // namespace hutugo::codes
