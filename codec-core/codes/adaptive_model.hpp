#pragma once

#include <hutugo/codes/adaptive_huffman.hpp>
#include <hutugo/codes/huffman_lengths.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "codes/context_chain.hpp"
#include "codes/sibling_tree.hpp"

namespace hutugo::codes {

/// An adaptive tree for each context: the work of AdaptiveHuffman, for any Writer with put(value, count) and
/// any Reader with get(count) that keep the highest bit first.
class AdaptiveModel {
 public:
  AdaptiveModel(std::size_t alphabet, AdaptiveStart start, std::size_t order, std::uint32_t max_weight)
      : alphabet_(alphabet),
        balanced_(start == AdaptiveStart::balanced),
        max_weight_(max_weight),
        chain_(Message(order, 0)) {
    add_tree();
  }

  template <class Writer>
  void encode(Symbol symbol, Writer& out) {
    const ContextChain::Step step = advance(symbol);
    SiblingTree& tree = trees_[step.from];
    const std::uint32_t leaf = balanced_ ? symbol : step.rank;
    if (leaf < tree.leaves()) {
      tree.put(leaf, out);
    } else {
      tree.put(SiblingTree::kPlaceholder, out);
      out.put(symbol, fixed_length(alphabet_));
      tree.add(symbol);
    }
    tree.count(leaf, max_weight_);
  }

  /// Gives kNoSymbol if what follows the placeholder is not a new symbol.
  template <class Reader>
  Symbol decode(Reader& in) {
    SiblingTree& tree = trees_[chain_.current()];
    std::uint32_t leaf = tree.get(in);
    if (leaf == SiblingTree::kPlaceholder) {
      const auto raw = static_cast<Symbol>(in.get(fixed_length(alphabet_)));
      if (raw >= alphabet_ || chain_.find_step(chain_.current(), raw) != ContextChain::kAbsent)
        return kNoSymbol;
      leaf = tree.add(raw);
    }
    const Symbol symbol = tree.symbol(leaf);
    tree.count(leaf, max_weight_);
    advance(symbol);
    return symbol;
  }

  [[nodiscard]] std::size_t alphabet() const { return alphabet_; }
  [[nodiscard]] const ContextChain& chain() const { return chain_; }
  [[nodiscard]] const SiblingTree& next_tree() const { return trees_[chain_.current()]; }

 private:
  ContextChain::Step advance(Symbol symbol) {
    const std::uint32_t number = chain_.advance(symbol);
    if (chain_.current() == trees_.size()) add_tree();
    return chain_.steps()[number];
  }

  void add_tree() { trees_.push_back(balanced_ ? SiblingTree(alphabet_) : SiblingTree()); }

  std::size_t alphabet_;
  bool balanced_;
  std::uint32_t max_weight_;
  ContextChain chain_;
  std::vector<SiblingTree> trees_;
};

}  // namespace hutugo::codes
