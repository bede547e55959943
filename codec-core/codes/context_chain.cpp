#include "codes/context_chain.hpp"

#include <algorithm>

namespace hutugo::codes {

ContextChain::ContextChain(std::span<const Symbol> start)
    : order_(start.size()), next_(start.begin(), start.end()) {
  add_context();
}

std::uint32_t ContextChain::find_context(std::span<const Symbol> symbols) const {
  if (symbols.size() != order_) return kAbsent;
  std::uint32_t node = kAbsent;
  for (const Symbol symbol : symbols) {
    node = trie_.find(key(node, symbol));
    if (node == kAbsent) return kAbsent;
  }
  return context_index_.find(node);
}

std::vector<std::vector<std::uint32_t>> ContextChain::steps_by_context() const {
  std::vector<std::vector<std::uint32_t>> lists(contexts());
  for (std::uint32_t number = 0; number < steps_.size(); ++number)
    lists[steps_[number].from].push_back(number);
  for (std::vector<std::uint32_t>& list : lists) {
    std::sort(list.begin(), list.end(),
              [&](std::uint32_t a, std::uint32_t b) { return steps_[a].symbol < steps_[b].symbol; });
  }
  return lists;
}

void ContextChain::add_step(Symbol symbol) {
  if (order_ > 0) {
    const std::span<const Symbol> kept = symbols_of(current_).subspan(1);
    *std::copy(kept.begin(), kept.end(), next_.begin()) = symbol;
  }
  const std::uint32_t to = add_context();
  steps_.push_back({current_, to, symbol, followers_[current_]++, 0});
}

std::uint32_t ContextChain::add_context() {
  std::uint32_t node = kAbsent;
  for (const Symbol symbol : next_) node = trie_.add(key(node, symbol));
  const std::uint32_t context = context_index_.add(node);
  if (context == contexts()) {
    followers_.push_back(0);
    symbols_.insert(symbols_.end(), next_.begin(), next_.end());
  }
  return context;
}

}  // namespace hutugo::codes
