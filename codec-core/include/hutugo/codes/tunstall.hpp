#pragma once

// Tunstall's dictionaries: words of varying length, each sent as a codeword of the same length.

#include <hutugo/hutugo.h>

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace hutugo::codes {

/// The most words in a dictionary.
inline constexpr std::size_t kMaxTunstallWords = std::size_t{1} << 20U;

/// A complete trie: every inner node has a child for each symbol.
struct TunstallTrie {
  /// A string of symbols: the inner node `parent`, and then `symbol`.
  struct Node {
    std::uint32_t parent = 0;
    std::uint32_t symbol = 0;
    std::uint32_t length = 0;
    /// For a word, this is its number. For an inner node, it is the lowest number of the words that start
    /// with the node's string.
    std::uint32_t word = 0;
    /// The sum of its symbols' costs.
    std::uint64_t cost = 0;
  };

  /// This bit is set in an entry of `children` that is a word.
  static constexpr std::uint32_t kWord = std::uint32_t{1} << 31U;

  std::uint32_t alphabet = 0;
  /// The inner nodes are in the order in which they were extended. So the root is first, likelier nodes come
  /// earlier, and parents come before their children.
  std::vector<Node> inner;
  /// The leaves, in preorder. A word's place here is its codeword.
  std::vector<Node> words;
  /// Entry node * alphabet + symbol is that node's child: a place in `inner`, or kWord plus a place in
  /// `words`.
  std::vector<std::uint32_t> children;
};

/// Starts from the single symbols, and extends the cheapest word by every symbol for as long as the result
/// has at most `max_words` words. Words of `max_length` symbols are passed over, unless that is 0. A symbol's
/// cost stands for -log p, in any unit. Of two words that cost the same, the one whose parent was extended
/// earlier goes first, and then the one with the lower symbol. One symbol alone gives one word.
///
/// It takes O(max_words) time, and reuses the memory of `trie`. Throws std::invalid_argument unless
/// 1 <= costs.size() <= max_words, and std::length_error above kMaxTunstallWords.
HUTUGO_API void grow_tunstall(std::span<const std::uint32_t> costs, std::size_t max_words,
                              std::size_t max_length, TunstallTrie& trie);

/// Writes the `node.length` symbols of a word or an inner node.
template <class Symbol>
void spell(const TunstallTrie& trie, TunstallTrie::Node node, Symbol* symbols) {
  for (; node.length > 0; node = trie.inner[node.parent]) {
    symbols[node.length - 1] = static_cast<Symbol>(node.symbol);
  }
}

}  // namespace hutugo::codes
