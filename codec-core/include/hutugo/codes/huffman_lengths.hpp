#pragma once

// The lengths of optimal prefix codes, from sorted weights. Every Huffman code in Hutugo starts here.
//
// A Weight is an unsigned integer, or a class with +=, < and a default value of zero. In both functions the
// weights are positive and ascending, there are at least two, `lengths` is as long, and `arity` is at least
// 2. A Length is an unsigned integer that can hold the arity and the longest codeword's length.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory_resource>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace hutugo::codes {

/// The symbols of no weight that a tree with `arity` branches at each node needs beside `symbols` real ones.
constexpr std::size_t dummy_symbols(std::size_t symbols, std::size_t arity) {
  return arity - 2 - (symbols - 2) % (arity - 1);
}

/// The least length at which there are `symbols` different codewords.
constexpr unsigned fixed_length(std::size_t symbols, std::size_t arity = 2) {
  unsigned length = 1;
  for (; symbols > arity; ++length) symbols = (symbols - 1) / arity + 1;
  return length;
}

/// Huffman's lengths, in O(q) and with no allocation. A symbol is merged before a node of equal weight, which
/// gives the least variance. The weights are overwritten, and their sum must fit in a Weight.
template <class Weight, class Length, class Arity = std::integral_constant<std::size_t, 2>>
void huffman_lengths_sorted(std::span<Weight> weights, std::span<Length> lengths, Arity arity = {}) {
  // Merged nodes arise in ascending order too, so there are two queues. Node n takes over weights[n], whose
  // symbol has been merged by then, and lengths[n] notes how many of its children are nodes.
  const std::size_t symbols = weights.size();
  std::size_t symbol = arity - dummy_symbols(symbols, arity);
  const std::size_t nodes = 1 + (symbols - symbol) / (arity - 1);
  for (std::size_t i = 1; i < symbol; ++i) weights[0] += weights[i];
  lengths[0] = 0;
  for (std::size_t made = 1, node = 0; made < nodes; ++made) {
    // The i-th waiting node is taken if it is lighter than the symbol that it would displace. These tests do
    // not depend on each other, and are written as arithmetic because no CPU could predict them.
    std::size_t taken = 0;
    for (std::size_t i = 0; i < arity; ++i) {
      const std::size_t rival = symbol + arity - 1 - i;
      const bool lighter = weights[node + i] < weights[std::min(rival, symbols - 1)];
      taken += std::size_t{node + i < made} & (std::size_t{rival >= symbols} | std::size_t{lighter});
    }
    Weight sum{};
    for (std::size_t i = 0; i < arity; ++i) {
      sum += weights[node + i + (symbol - taken - node) * std::size_t{i >= taken}];
    }
    weights[made] = std::move(sum);
    lengths[made] = static_cast<Length>(taken);
    node += taken;
    symbol += arity - taken;
  }

  // From the root down, the branches of each level that lead to no node go to the heaviest symbols left.
  std::size_t unread = nodes;
  std::size_t unplaced = symbols;
  for (std::size_t level = 1, depth = 1; level > 0; ++depth) {
    std::size_t below = 0;
    for (std::size_t i = unread - level; i < unread; ++i) below += lengths[i];
    unread -= level;
    const std::size_t leaves = std::min<std::size_t>(level * arity - below, unplaced);
    unplaced -= leaves;
    std::fill_n(lengths.data() + unplaced, leaves, static_cast<Length>(depth));
    level = below;
  }
}

/// The best lengths that do not exceed `limit`, by package-merge, in O(q limit). It does not allocate for up
/// to 256 integer weights and 32 bits. With integers, `limit` times their sum must fit in 64 bits.
/// Throws std::invalid_argument if there are fewer than q codewords of that length.
template <class Weight, class Length, class Arity = std::integral_constant<std::size_t, 2>>
void limited_lengths_sorted(std::span<Weight> weights, unsigned limit, std::span<Length> lengths,
                            Arity arity = {}) {
  using Sum = std::conditional_t<std::is_integral_v<Weight>, std::uint64_t, std::remove_const_t<Weight>>;
  const unsigned least = fixed_length(weights.size(), arity);
  if (limit < least) {
    throw std::invalid_argument("a length limit of " + std::to_string(limit) + " is impossible for " +
                                std::to_string(weights.size()) + " symbols: it must be at least " +
                                std::to_string(least));
  }
  const std::size_t dummies = dummy_symbols(weights.size(), arity);
  const std::size_t symbols = weights.size() + dummies;
  const std::size_t chosen = (symbols - 1) / (arity - 1) * arity;

  std::array<std::byte, std::size_t{24} << 10> stack;
  std::pmr::monotonic_buffer_resource memory(stack.data(), stack.size());
  std::pmr::vector<Sum> leaves(symbols, &memory);
  std::pmr::vector<Sum> packages(symbols, &memory);
  std::pmr::vector<Sum> next_packages(symbols, &memory);
  std::pmr::vector<std::uint8_t> is_package(chosen * limit, &memory);
  std::copy(weights.begin(), weights.end(), leaves.data() + dummies);

  // From the deepest level up: merge the symbols with the packages from below, and pack the result.
  std::size_t available = 0;
  for (std::size_t depth = limit; depth-- > 0;) {
    std::uint8_t* kind = &is_package[depth * chosen];
    const std::size_t count = std::min(symbols + available, chosen) / arity;
    for (std::size_t made = 0, leaf = 0, package = 0; made < count; ++made) {
      Sum sum{};
      for (std::size_t i = 0; i < arity; ++i) {
        const std::array<const Sum*, 2> heads{&leaves[std::min(leaf, symbols - 1)], &packages[package]};
        const std::size_t packed = std::size_t{package < available} &
                                   (std::size_t{leaf == symbols} | std::size_t{*heads[1] < *heads[0]});
        sum += *heads[packed];
        *kind++ = static_cast<std::uint8_t>(packed);
        package += packed;
        leaf += 1 - packed;
      }
      next_packages[made] = std::move(sum);
    }
    packages.swap(next_packages);
    available = count;
  }

  // A symbol's length is the number of levels at which it is chosen.
  std::fill(lengths.begin(), lengths.end(), Length{0});
  for (std::size_t depth = 0, items = chosen; depth < limit && items > 0; ++depth) {
    std::size_t opened = 0;
    for (std::size_t i = 0; i < items; ++i) opened += is_package[depth * chosen + i];
    for (std::size_t i = dummies; i < items - opened; ++i) ++lengths[i - dummies];
    items = opened * arity;
  }
}

}  // namespace hutugo::codes
