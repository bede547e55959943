#pragma once

#include <hutugo/codes/distribution.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "codes/key_index.hpp"

namespace hutugo::codes {

/// The Markov chain that a message traces: the contexts that occur, and the steps between them. Both are
/// numbered from 0 as they first occur. A step that was taken before costs one look-up, whatever the order.
class ContextChain {
 public:
  static constexpr std::uint32_t kAbsent = KeyIndex::kAbsent;

  /// A step is one symbol that follows one context.
  struct Step {
    std::uint32_t from = 0;
    std::uint32_t to = 0;
    Symbol symbol = 0;
    /// How many other symbols followed the context before this one first did.
    std::uint32_t rank = 0;
    std::uint64_t count = 0;
  };

  /// `start` is context 0, and its size is the order.
  explicit ContextChain(std::span<const Symbol> start);

  /// Counts a symbol in the current context, and moves on. Returns the step's number.
  std::uint32_t advance(Symbol symbol) {
    const std::uint32_t number = step_index_.add(key(current_, symbol));
    if (number == steps_.size()) add_step(symbol);
    ++steps_[number].count;
    current_ = steps_[number].to;
    return number;
  }

  [[nodiscard]] std::uint32_t current() const { return current_; }
  [[nodiscard]] std::size_t contexts() const { return followers_.size(); }
  [[nodiscard]] std::span<const Step> steps() const { return steps_; }
  [[nodiscard]] std::span<const Symbol> symbols_of(std::uint32_t context) const {
    return std::span(symbols_).subspan(context * order_, order_);
  }

  /// These two give kAbsent for what has not occurred.
  [[nodiscard]] std::uint32_t find_step(std::uint32_t context, Symbol symbol) const {
    return step_index_.find(key(context, symbol));
  }
  [[nodiscard]] std::uint32_t find_context(std::span<const Symbol> symbols) const;

  /// Returns the numbers of each context's steps, by ascending symbol.
  [[nodiscard]] std::vector<std::vector<std::uint32_t>> steps_by_context() const;

 private:
  static std::uint64_t key(std::uint32_t number, Symbol symbol) {
    return std::uint64_t{number} << 32U | symbol;
  }

  void add_step(Symbol symbol);
  /// Returns the number of the context in `next_`, and adds that context if it is new.
  std::uint32_t add_context();

  std::size_t order_;
  std::uint32_t current_ = 0;
  KeyIndex step_index_;
  std::vector<Step> steps_;
  /// A trie of the contexts: a node's key is its parent's number, or kAbsent for the root, and a symbol.
  KeyIndex trie_;
  /// Numbers the trie's leaves.
  KeyIndex context_index_;
  std::vector<Symbol> symbols_;
  std::vector<std::uint32_t> followers_;
  Message next_;
};

}  // namespace hutugo::codes
