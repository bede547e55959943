#pragma once

// Tunstall's code for a source, built in exact arithmetic by the rule and the tie-break of grow_tunstall.

#include <hutugo/hutugo.h>

#include <hutugo/codes/code.hpp>
#include <hutugo/codes/distribution.hpp>
#include <hutugo/codes/measures.hpp>

#include <cstddef>
#include <memory>
#include <span>

namespace hutugo::codes {

/// The most symbols in all of a dictionary's words together. Only a very lopsided source comes near it.
inline constexpr std::size_t kMaxTunstallSymbols = std::size_t{1} << 25U;

/// What to do when a message ends inside a word.
enum class TunstallTail {
  /// Send the first word that starts with the tail. The receiver knows the message's length, and cuts it
  /// there.
  completed,
  /// Keep the last codeword out of the dictionary. Send it, and then the number of the tail's inner node.
  reserved,
};

class HUTUGO_API TunstallCode {
 public:
  /// Codewords have `digits` digits each, and there may be at most kMaxTunstallWords codewords. A
  /// `max_length` other than 0 limits the length of a word. Symbols of no weight are in no word.
  TunstallCode(const Distribution& source, unsigned digits, TunstallTail tail = TunstallTail::completed,
               unsigned arity = 2, std::size_t max_length = 0);

  /// The number of words. They are numbered in the trie's preorder.
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] Message word(std::size_t number) const;
  [[nodiscard]] Digits codeword(std::size_t number) const;
  [[nodiscard]] double probability(std::size_t number) const;
  [[nodiscard]] CodeMeasures measures() const;

  [[nodiscard]] Digits encode(std::span<const Symbol> message) const;
  /// A codeword that is unused or cut short gives one kNoSymbol. A completed tail comes back as the whole
  /// word.
  [[nodiscard]] Message decode(std::span<const Digit> digits) const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

}  // namespace hutugo::codes
