#pragma once

// The static Markov code: one binary Huffman code for each context. AdaptiveHuffman has the adaptive one.

#include <hutugo/hutugo.h>

#include <hutugo/codes/code.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace hutugo::codes {

/// The code is built from a sample message. It holds only the contexts that occur in the sample, and for each
/// only the symbols that follow it there.
class HUTUGO_API MarkovHuffman {
 public:
  struct Follower {
    Symbol symbol = 0;
    std::uint64_t count = 0;
    Digits codeword;
  };

  /// A context is `order` symbols, the oldest first. The sample's first `order` symbols are not counted.
  MarkovHuffman(std::span<const Symbol> sample, std::size_t order);

  /// Returns the contexts that some symbol follows, in the order in which they first occur.
  [[nodiscard]] std::vector<Message> contexts() const;
  /// Returns the symbols that follow a context, in ascending order. A context that does not occur has none.
  [[nodiscard]] std::vector<Follower> followers(std::span<const Symbol> context) const;

  /// `start` is the first symbol's context. Throws std::invalid_argument at a symbol that never follows its
  /// context in the sample.
  [[nodiscard]] Digits encode(std::span<const Symbol> start, std::span<const Symbol> message) const;
  /// Throws DecodeError unless the digits are whole codewords.
  [[nodiscard]] Message decode(std::span<const Symbol> start, std::span<const Digit> digits) const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

}  // namespace hutugo::codes
