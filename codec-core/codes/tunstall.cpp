#include <hutugo/codes/tunstall.hpp>

#include <stdexcept>
#include <string>

#include "codes/tunstall_rule.hpp"

namespace hutugo::codes {

void tunstall_rule::check_size(std::size_t alphabet, std::size_t max_words) {
  if (alphabet == 0) throw std::invalid_argument("a dictionary needs at least one symbol");
  if (max_words < alphabet) {
    throw std::invalid_argument(std::to_string(max_words) + " codewords are too few for " +
                                std::to_string(alphabet) + " symbols: each symbol needs one");
  }
  if (max_words > kMaxTunstallWords) {
    throw std::length_error("a dictionary of " + std::to_string(max_words) + " words is above the limit of " +
                            std::to_string(kMaxTunstallWords));
  }
}

void grow_tunstall(std::span<const std::uint32_t> costs, std::size_t max_words, std::size_t max_length,
                   TunstallTrie& trie) {
  using Node = TunstallTrie::Node;
  tunstall_rule::grow(
      costs, max_words, max_length, trie, [](const Node& a, const Node& b) { return a.cost <=> b.cost; },
      [](const Node&) {});
}

}  // namespace hutugo::codes
