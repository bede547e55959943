#pragma once

// Tunstall's rule grows a dictionary by extending its likeliest word, again and again. This one version
// serves both whole-number costs and exact probabilities.

#include <hutugo/codes/tunstall.hpp>

#include <array>
#include <compare>
#include <memory_resource>
#include <optional>

namespace hutugo::codes::tunstall_rule {

using Node = TunstallTrie::Node;

void check_size(std::size_t alphabet, std::size_t max_words);

template <class Cost>
Node child_of(const TunstallTrie& trie, std::uint32_t parent, std::uint32_t symbol, Cost cost) {
  return {parent, symbol, trie.inner[parent].length + 1, 0, trie.inner[parent].cost + cost};
}

/// Numbers the leaves by a walk that needs no stack, since each node knows the branch that leads to it.
template <class Cost>
void number_words(std::span<const Cost> costs, TunstallTrie& trie) {
  trie.words.resize(trie.inner.size() * (trie.alphabet - 1) + 1);
  std::uint32_t node = 0;
  std::uint32_t symbol = 0;
  for (std::uint32_t word = 0; word < trie.words.size();) {
    if (symbol == trie.alphabet) {
      symbol = trie.inner[node].symbol + 1;
      node = trie.inner[node].parent;
      continue;
    }
    std::uint32_t& child = trie.children[std::size_t{node} * trie.alphabet + symbol];
    if (child == TunstallTrie::kWord) {
      child += word;
      trie.words[word] = child_of(trie, node, symbol, costs[symbol]);
      trie.words[word].word = word;
      ++word;
      ++symbol;
    } else {
      node = child;
      symbol = 0;
      trie.inner[node].word = word;
    }
  }
}

/// Tunstall's rule. `compare` orders two words, likelier first, and `extending` is told of each that is
/// chosen.
template <class Cost, class Compare, class Extending>
void grow(std::span<const Cost> costs, std::size_t max_words, std::size_t max_length, TunstallTrie& trie,
          Compare compare, Extending extending) {
  check_size(costs.size(), max_words);
  const auto alphabet = static_cast<std::uint32_t>(costs.size());
  const std::size_t most_inner = alphabet == 1 ? 1 : (max_words - 1) / (alphabet - 1);
  trie.alphabet = alphabet;
  trie.inner.assign(1, Node{});
  trie.children.assign(most_inner * alphabet, TunstallTrie::kWord);

  // Inner nodes arise likeliest first. So of the words that end in a given symbol, the likeliest hangs from
  // the earliest node that still has one, and a place in `inner` for each symbol does the work of a heap.
  std::array<std::byte, 256 * sizeof(std::uint32_t)> stack;
  std::pmr::monotonic_buffer_resource memory(stack.data(), stack.size());
  std::pmr::vector<std::uint32_t> earliest(alphabet, &memory);
  while (trie.inner.size() < most_inner) {
    std::optional<Node> likeliest;
    for (std::uint32_t symbol = 0; symbol < alphabet; ++symbol) {
      std::uint32_t& parent = earliest[symbol];
      while (parent < trie.inner.size() && trie.inner[parent].length + 1 == max_length) ++parent;
      if (parent == trie.inner.size()) continue;
      const Node word = child_of(trie, parent, symbol, costs[symbol]);
      const auto order = likeliest ? compare(word, *likeliest) : std::strong_ordering::less;
      if (std::is_lt(order) || (std::is_eq(order) && word.parent < likeliest->parent)) likeliest = word;
    }
    if (!likeliest) break;
    extending(*likeliest);
    ++earliest[likeliest->symbol];
    trie.children[std::size_t{likeliest->parent} * alphabet + likeliest->symbol] =
        static_cast<std::uint32_t>(trie.inner.size());
    trie.inner.push_back(*likeliest);
  }
  trie.children.resize(trie.inner.size() * alphabet);
  number_words(costs, trie);
}

}  // namespace hutugo::codes::tunstall_rule
