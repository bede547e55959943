#include "coders/tunstall_parser.hpp"

#include <array>
#include <map>
#include <mutex>
#include <optional>

#include "coders/tunstall_family.hpp"

namespace hutugo {
namespace {

using codes::TunstallTrie;

bool is_word(std::uint32_t child) { return child >= TunstallTrie::kWord; }

/// State 0 is the root's. The openings come next, in the order of their symbols, and then the shapes.
struct States {
  /// The state of each inner node of the trie.
  std::vector<std::uint32_t> of_node;
  /// One of the nodes of each state.
  std::vector<std::uint32_t> example;
};

States states_of(const TunstallTrie& trie) {
  States states{std::vector<std::uint32_t>(trie.inner.size()), {0}};
  for (std::uint32_t symbol = 0; symbol < trie.alphabet; ++symbol) {
    states.of_node[trie.children[symbol]] = states.example.size();
    states.example.push_back(trie.children[symbol]);
  }
  // Two nodes have the same shape if their children do, with 0 standing for a word. Children come after their
  // parents, so this goes backwards.
  using Shape = std::array<std::uint16_t, kLargestTunstallAlphabet>;
  std::map<Shape, std::uint32_t> known;
  for (std::size_t node = trie.inner.size() - 1; node != 0; --node) {
    if (trie.inner[node].length == 1) continue;
    Shape shape{};
    for (std::size_t symbol = 0; symbol < trie.alphabet; ++symbol) {
      const std::uint32_t child = trie.children[node * trie.alphabet + symbol];
      shape[symbol] = is_word(child) ? 0 : states.of_node[child];
    }
    const auto [entry, is_new] = known.try_emplace(shape, states.example.size());
    if (is_new) states.example.push_back(node);
    states.of_node[node] = entry->second;
  }
  return states;
}

}  // namespace

TunstallParser::TunstallParser(std::size_t dictionary) : alphabet_(tunstall_sources()[dictionary].alphabet) {
  const TunstallTrie trie = tunstall_trie(dictionary);
  const States states = states_of(trie);
  const std::uint32_t pairs = alphabet_ * alphabet_;
  const auto child = [&](std::uint32_t node, std::uint32_t symbol) {
    return trie.children[node * alphabet_ + symbol];
  };
  // A step leads to the root or to an opening just when it ends a word.
  const auto cursor = [&](std::uint32_t total, std::uint32_t state) {
    return total << coding::kCursorTotalShift | (state <= alphabet_ ? coding::kCursorEnded : 0) |
           state * pairs;
  };
  // These cursors count their totals from the start of the word.
  const auto after = [&](std::uint32_t node, std::uint32_t first, std::uint32_t second) {
    const std::uint32_t middle = child(node, first);
    if (is_word(middle)) return cursor(middle - TunstallTrie::kWord, states.of_node[child(0, second)]);
    const std::uint32_t last = child(middle, second);
    return is_word(last) ? cursor(last - TunstallTrie::kWord, 0)
                         : cursor(trie.inner[last].word, states.of_node[last]);
  };

  table_.reserve(states.example.size() * pairs);
  for (std::uint32_t state = 0; state < states.example.size(); ++state) {
    const std::uint32_t node = states.example[state];
    const std::uint32_t before = cursor(state <= alphabet_ ? 0 : trie.inner[node].word, state);
    for (std::uint32_t first = 0; first < alphabet_; ++first) {
      for (std::uint32_t second = 0; second < alphabet_; ++second)
        table_.push_back(after(node, first, second) - before);
    }
  }
}

const TunstallParser& TunstallParser::of(std::size_t dictionary) {
  static std::array<std::once_flag, kTunstallFamily> made;
  static std::array<std::optional<TunstallParser>, kTunstallFamily> parsers;
  std::call_once(made[dictionary], [dictionary] { parsers[dictionary] = TunstallParser(dictionary); });
  return *parsers[dictionary];
}

}  // namespace hutugo
