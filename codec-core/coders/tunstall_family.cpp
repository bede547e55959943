#include "coders/tunstall_family.hpp"

#include <algorithm>
#include <memory>
#include <mutex>
#include <vector>

#include "coders/cost.hpp"

namespace hutugo {
namespace {

// Each dictionary is grown for a model of residuals, its *source*, whose probabilities fall off roughly
// geometrically. The source follows from the bits of the dictionary's number, `p zzzz tt`:
//
//   z  chooses the probability of symbol 0.
//   t  chooses the *tail*: the share of the remaining probability that each step passes on to larger symbols.
//      The tail grows at each step, because real residuals have heavier tails than a geometric source.
//   p  says whether each step serves two symbols, as when residuals of -1 and +1 are equally likely, or one.
//
// Shares are in 256ths. Every number here is part of the format; see docs/format/blocks.md.
constexpr std::array<std::uint32_t, 16> kZeroShares = {28,  36,  45,  55,  66,  78,  91,  105,
                                                       120, 136, 153, 171, 190, 208, 224, 240};
constexpr std::array<std::array<std::uint32_t, 4>, 2> kTailShares = {
    {{104, 144, 176, 204}, {36, 76, 116, 156}}};

constexpr TunstallSource source_of(std::size_t number) {
  constexpr std::uint32_t kWhole = 1 << 16;
  const std::size_t paired = number >> 6;
  const std::size_t zero = number >> 2 & 15;
  // Every inner node has a child for each symbol, so rare symbols would waste most of the codewords. The most
  // skewed sources therefore have only four.
  TunstallSource source{zero + (3 - number % 4) * 2 >= 14 ? 4U : 8U, {}};
  const auto cost_of = [](std::uint32_t share) {
    return static_cast<std::int16_t>(log2_cost(kWhole) - log2_cost(share));
  };
  std::uint32_t left = kWhole - 256 * kZeroShares[zero];
  std::uint32_t tail = kTailShares[paired][number % 4];
  source.costs[0] = cost_of(kWhole - left);
  for (std::size_t symbol = 1; symbol + 1 < source.alphabet; symbol += 1 + paired) {
    const std::uint32_t rest = left * tail / 256;
    source.costs[symbol] = source.costs[symbol + paired] = cost_of((left - rest) >> paired);
    left = rest;
    tail += (256 - tail) / (paired != 0 ? 6 : 12);
  }
  source.costs[source.alphabet - 1] = cost_of(left);
  return source;
}

std::unique_ptr<coding::WordTable> words_of(const codes::TunstallTrie& trie) {
  // A node's symbols are its parent's and one more. Parents come before their children.
  std::vector<std::uint64_t> inner(trie.inner.size());
  const auto symbols_of = [&](const codes::TunstallTrie::Node& node) {
    return inner[node.parent] | std::uint64_t{node.symbol} << coding::WordTable::shift_of(node.length - 1);
  };
  for (std::size_t node = 1; node < inner.size(); ++node) inner[node] = symbols_of(trie.inner[node]);

  auto table = std::make_unique<coding::WordTable>();
  for (const codes::TunstallTrie::Node& word : trie.words) {
    table->symbols[word.word] = symbols_of(word);
    table->lengths[word.word] = word.length;
  }
  return table;
}

}  // namespace

const std::array<TunstallSource, kTunstallFamily>& tunstall_sources() {
  static constexpr std::array<TunstallSource, kTunstallFamily> kSources = [] {
    std::array<TunstallSource, kTunstallFamily> sources{};
    for (std::size_t number = 0; number < sources.size(); ++number) sources[number] = source_of(number);
    return sources;
  }();
  return kSources;
}

std::array<std::uint8_t, 32> tunstall_candidates(std::uint32_t zeros, std::uint32_t total) {
  // Take the two values of z on each side of the block's share, with every p and t.
  const auto below = std::count_if(kZeroShares.begin(), kZeroShares.end(),
                                   [&](std::uint32_t share) { return share * total < 256 * zeros; });
  const std::size_t first = std::clamp<std::size_t>(below, 2, kZeroShares.size() - 2) - 2;
  std::array<std::uint8_t, 32> numbers{};
  for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] = i / 16 << 6 | ((first << 2) + i % 16);
  return numbers;
}

codes::TunstallTrie tunstall_trie(std::size_t number) {
  const TunstallSource& source = tunstall_sources()[number];
  const std::vector<std::uint32_t> costs(source.costs.begin(), source.costs.begin() + source.alphabet);
  codes::TunstallTrie trie;
  codes::grow_tunstall(costs, coding::kCodewords, kLongestWord, trie);
  return trie;
}

const coding::WordTable& tunstall_words(std::size_t number) {
  static std::array<std::once_flag, kTunstallFamily> made;
  static std::array<std::unique_ptr<coding::WordTable>, kTunstallFamily> tables;
  std::call_once(made[number], [number] { tables[number] = words_of(tunstall_trie(number)); });
  return *tables[number];
}

}  // namespace hutugo
