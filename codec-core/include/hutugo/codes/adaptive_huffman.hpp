#pragma once

// Huffman coding in one pass, by Faller, Gallager and Knuth's method. Sender and receiver each keep a tree,
// and restore its sibling property after every symbol, so no codebook is sent.

#include <hutugo/hutugo.h>

#include <hutugo/codes/code.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

namespace hutugo::codes {

enum class AdaptiveStart {
  /// The tree holds only a placeholder, which is branch 0 beside the newest symbol. A new symbol is sent as
  /// the placeholder's codeword, and then itself in ceil(log2 alphabet) bits.
  placeholder,
  /// The tree holds every symbol, with a weight of 1.
  balanced,
};

/// One end of a link: use one object to encode, and another with the same arguments to decode.
class HUTUGO_API AdaptiveHuffman {
 public:
  /// The most symbols in an alphabet.
  static constexpr std::size_t kMaxAlphabet = std::size_t{1} << 30U;

  /// With an `order` above 0, this is the adaptive Markov code. Each context of that many symbols gets its
  /// own tree when it first occurs, and symbols before the message's start count as 0. When a tree's weights
  /// add up to `max_weight`, they are halved, so a smaller value forgets sooner. It must be at least twice
  /// the alphabet's size.
  explicit AdaptiveHuffman(std::size_t alphabet, AdaptiveStart start = AdaptiveStart::placeholder,
                           std::size_t order = 0, std::uint32_t max_weight = UINT32_MAX);
  AdaptiveHuffman(AdaptiveHuffman&& other) noexcept;
  AdaptiveHuffman& operator=(AdaptiveHuffman&& other) noexcept;
  ~AdaptiveHuffman();

  /// Appends the symbol's binary digits.
  void encode(Symbol symbol, Digits& digits);
  /// After a DecodeError, the object is out of step with the sender.
  Symbol decode(DigitReader& digits);

  /// The number of trees.
  [[nodiscard]] std::size_t contexts() const;

  struct Node {
    std::uint32_t weight = 0;
    /// This is the place in tree() of the node's branch 1, and branch 0 is at the next place. It is 0 for a
    /// leaf.
    std::uint32_t children = 0;
    /// This is kNoSymbol for an inner node and for the placeholder.
    Symbol symbol = kNoSymbol;
  };

  /// Returns the tree that will code the next symbol, from the root down. By the sibling property, the
  /// weights never rise along the list.
  [[nodiscard]] std::vector<Node> tree() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace hutugo::codes
