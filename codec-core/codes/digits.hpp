#pragma once

// Writing and checking digits, for the library's own use.

#include <hutugo/codes/code.hpp>

#include <cstdint>
#include <span>

namespace hutugo::codes {

void check_arity(unsigned arity);
void check_symbol(Symbol symbol, std::size_t alphabet);
void check_codeword_length(std::size_t length);

/// Appends binary digits. It is the counterpart of DigitReader.
class DigitWriter {
 public:
  explicit DigitWriter(Digits& digits) : digits_(digits) {}

  void put(std::uint64_t value, unsigned count) {
    while (count-- > 0) digits_.push_back(static_cast<Digit>(value >> count & 1U));
  }

 private:
  Digits& digits_;
};

/// Gives the symbols in `order` codewords that count upwards. Along `order`, the lengths must only rise or
/// only fall.
Code count_upwards(std::span<const Symbol> order, std::span<const unsigned> lengths, unsigned arity);

/// Returns the symbols that have a length, in the order of their canonical codewords.
std::vector<Symbol> canonical_order(std::span<const unsigned> lengths, CanonicalOrder order);

/// Returns the symbols that have a codeword, in the order of their codewords.
std::vector<Symbol> code_order(const Code& code);

/// Says whether no codeword is the start of another. `order` must be code_order(code).
bool is_prefix_free(const Code& code, std::span<const Symbol> order);

/// Holds a prefix code's tree as its sorted codewords, in which those under any node are consecutive.
class CodeTree {
 public:
  /// Throws std::invalid_argument unless it is a prefix code. `code` must outlive the tree.
  explicit CodeTree(const Code& code);

  struct Node {
    std::span<const Symbol> symbols;
    std::size_t depth = 0;
  };

  [[nodiscard]] Node root() const { return {order_, 0}; }
  /// The child has no symbols if the branch is unused.
  [[nodiscard]] Node child(const Node& node, Digit digit) const;
  [[nodiscard]] bool is_inner(const Node& node) const {
    return !node.symbols.empty() && code_.codewords[node.symbols[0]].size() > node.depth;
  }
  /// Takes one codeword off the front of `digits`, which must not be empty, and returns its symbol. Returns
  /// kNoSymbol if the digits are no codeword.
  Symbol take(std::span<const Digit>& digits) const;

 private:
  const Code& code_;
  std::vector<Symbol> order_;
};

}  // namespace hutugo::codes
