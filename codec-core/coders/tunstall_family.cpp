#include "coders/tunstall_family.hpp"

#include <hutugo/codes/tunstall.hpp>

#include <algorithm>
#include <mutex>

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
    return static_cast<std::uint32_t>(log2_cost(kWhole) - log2_cost(share));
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

TunstallDictionary grow(const TunstallSource& source) {
  constexpr std::size_t kCodewords = std::size_t{1} << kCodewordBits;
  codes::TunstallTrie trie;
  codes::grow_tunstall({source.costs.data(), source.alphabet}, kCodewords, kLongestWord, trie);

  TunstallDictionary dictionary;
  for (const std::uint32_t child : trie.children) {
    const bool whole = child >= codes::TunstallTrie::kWord;
    dictionary.next.push_back(whole ? 0 : child * source.alphabet);
    dictionary.codewords.push_back(whole ? child - codes::TunstallTrie::kWord : 0);
  }
  const bool short_words =
      std::all_of(trie.words.begin(), trie.words.end(), [](const auto& word) { return word.length < 8; });
  dictionary.word_bytes = short_words ? 8 : 16;
  dictionary.words.resize(kCodewords * dictionary.word_bytes);
  for (const codes::TunstallTrie::Node& word : trie.words) {
    std::uint8_t* entry = &dictionary.words[word.word * dictionary.word_bytes];
    codes::spell(trie, word, entry);
    entry[dictionary.word_bytes - 1] = word.length;
  }
  return dictionary;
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

const TunstallDictionary& tunstall_dictionary(std::size_t number) {
  static std::array<std::once_flag, kTunstallFamily> grown;
  static std::array<TunstallDictionary, kTunstallFamily> dictionaries;
  std::call_once(grown[number], [number] { dictionaries[number] = grow(tunstall_sources()[number]); });
  return dictionaries[number];
}

}  // namespace hutugo
