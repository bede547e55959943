#pragma once

// The encoder cuts symbols into words with a state machine that takes two symbols at each step.
//
// The dictionary's trie is such a machine, but with a row of pairs for each of its hundreds of nodes it would
// not fit the L1 cache. Its subtrees have only a few dozen shapes, and all the nodes of one shape can share a
// state, which makes the table under 10 KB. Such a state no longer knows which word it is in. However,
// codewords number the words in lexicographic order, so a codeword is the number of words that the path to it
// leaves on its left. Each symbol can add its part of that number, which depends on the shape alone. In this
// dictionary of seven words, two nodes share a state:
//
//   first symbol   adds   leads to        second symbol adds   codewords
//        0          0     a node   --+
//        1          3     a node   --+-->     0, 1 or 2        0 1 2  and  3 4 5
//        2          6     a word                               6
//
// The parts are added to a *total* that is never reset, so a word's codeword is the amount by which the total
// has grown since the word before. Every word has at least two symbols, so a step ends at most one:
//
//   - If the word ends with the pair's second symbol, the next state is the root's.
//   - If it ends with the first, the next state is an *opening*, which remembers the second symbol. That
//     symbol's part belongs to the next word, so it is added one step later.
//
// The total, the state's row, and a bit that says whether the step ended a word make up a cursor, which
// coders/kernels/tunstall.hpp draws. The table holds the differences between cursors, so one addition updates
// all three.

#include <cstddef>
#include <cstdint>
#include <vector>

#include "coders/kernels/tunstall.hpp"

namespace hutugo {

class TunstallParser {
 public:
  /// The cursor at the start of a substream: at the root, as if a word had just ended.
  static constexpr std::uint32_t kStart = coding::kCursorEnded;

  /// Returns the parser for a dictionary. Each is made on first use, by any thread, and then kept.
  static const TunstallParser& of(std::size_t dictionary);

  [[nodiscard]] unsigned alphabet() const { return alphabet_; }

  /// Each state has a row, with an entry for each pair as TunstallKernels::number_pairs numbers them.
  [[nodiscard]] const std::uint32_t* table() const { return table_.data(); }

  /// Asks for the whole table to be cached. Otherwise a short walk would wait for one line after another.
  void prefetch() const {
    constexpr std::size_t kEntriesInALine = 16;
    for (std::size_t i = 0; i < table_.size(); i += kEntriesInALine) __builtin_prefetch(&table_[i]);
  }

  /// Returns the cursor after one more pair.
  static std::uint32_t step(const std::uint32_t* table, std::uint32_t cursor, std::uint32_t pair) {
    return cursor + table[(cursor & coding::kCursorRow) + pair];
  }

  static bool ended_a_word(std::uint32_t cursor) { return (cursor & coding::kCursorEnded) != 0; }
  static bool is_at_root(std::uint32_t cursor) { return (cursor & coding::kCursorRow) == 0; }

 private:
  explicit TunstallParser(std::size_t dictionary);

  unsigned alphabet_;
  std::vector<std::uint32_t> table_;
};

}  // namespace hutugo
