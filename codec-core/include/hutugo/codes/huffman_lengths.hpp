#pragma once

// The codeword lengths of optimal prefix codes, from sorted weights. Every Huffman code in Hutugo starts
// here.
//
// A Weight is an unsigned integer, or a class with +=, < and a default value of zero. The weights must be
// positive and ascending, and there must be at least two. `lengths` has one entry for each. The *arity* is
// the number of different digits in a codeword, and is at least 2. A Length is an unsigned integer that can
// hold the arity and the longest codeword's length. In the bounds on time, q is the number of symbols.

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

/// Every node of a Huffman tree has `arity` children. Returns how many symbols of no weight must be added to
/// `symbols` real ones to make that possible.
constexpr std::size_t dummy_symbols(std::size_t symbols, std::size_t arity) {
  return arity - 2 - (symbols - 2) % (arity - 1);
}

/// Returns the least length at which there are `symbols` different codewords.
constexpr unsigned fixed_length(std::size_t symbols, std::size_t arity = 2) {
  unsigned length = 1;
  for (; symbols > arity; ++length) symbols = (symbols - 1) / arity + 1;
  return length;
}

// Huffman's algorithm merges the `arity` lightest items into a node, again and again. The nodes arise in
// ascending order of weight, so the lightest items are always at the front of one of two queues: the symbols
// and the nodes (van Leeuwen's method). As in Moffat and Katajainen's method, both queues share the weights'
// array, because node n is made only after symbol n has been merged. For the weights 1 1 2 3 5:
//
//   weights          the last merge   node_children
//   (2)  .  2  3  5      1 + 1        0             (n) is a node that is waiting to be merged
//    .  (4) .  3  5      2 + (2)      0 1
//    .   . (7) .  5      3 + (4)      0 1 1
//    .   .  . (12) .     5 + (7)      0 1 1 1
//
// No tree is built. It is enough to note how many of each node's children are nodes.
namespace detail {

/// Returns how many of the `arity` lightest items are nodes. The waiting nodes are those from `node` up to
/// `made`, and the waiting symbols are those from `symbol` on.
template <class Weight, class Arity>
std::size_t nodes_among_lightest(std::span<Weight> weights, std::size_t node, std::size_t made,
                                 std::size_t symbol, Arity arity) {
  // The i-th waiting node is among them if it is lighter than its rival: the symbol that it would displace.
  // No CPU could predict these tests, so they are combined by arithmetic and not by branches.
  std::size_t taken = 0;
  for (std::size_t i = 0; i < arity; ++i) {
    const std::size_t rival = symbol + arity - 1 - i;
    const bool exists = node + i < made;
    const bool has_no_rival = rival >= weights.size();
    const bool is_lighter = weights[node + i] < weights[std::min(rival, weights.size() - 1)];
    taken += std::size_t{exists} & (std::size_t{has_no_rival} | std::size_t{is_lighter});
  }
  return taken;
}

/// Makes all the merges, and returns the number of nodes. node_children[n] gets the number of node n's
/// children that are nodes.
template <class Weight, class Length, class Arity>
std::size_t merge_all(std::span<Weight> weights, std::span<Length> node_children, Arity arity) {
  // The first node takes any dummy symbols, and so fewer real ones.
  std::size_t symbol = arity - dummy_symbols(weights.size(), arity);
  const std::size_t nodes = 1 + (weights.size() - symbol) / (arity - 1);
  for (std::size_t i = 1; i < symbol; ++i) weights[0] += weights[i];
  node_children[0] = 0;
  for (std::size_t made = 1, node = 0; made < nodes; ++made) {
    const std::size_t taken = nodes_among_lightest(weights, node, made, symbol, arity);
    // The first `taken` children are nodes, and a jump in the index leads from those to the symbols.
    const std::size_t jump = symbol - (node + taken);
    Weight sum{};
    for (std::size_t i = 0; i < arity; ++i) sum += weights[node + i + jump * std::size_t{i >= taken}];
    weights[made] = std::move(sum);
    node_children[made] = static_cast<Length>(taken);
    node += taken;
    symbol += arity - taken;
  }
  return nodes;
}

/// Replaces the counts that merge_all left in `lengths` by the symbols' depths. Later nodes are nearer the
/// root, so it goes backwards, one depth at a time. The branches that lead to no node get the heaviest
/// symbols left.
template <class Length, class Arity>
void assign_depths(std::span<Length> lengths, std::size_t nodes, Arity arity) {
  std::size_t unread = nodes;
  std::size_t unplaced = lengths.size();
  for (std::size_t parents = 1, depth = 1; parents > 0; ++depth) {
    std::size_t child_nodes = 0;
    for (std::size_t i = unread - parents; i < unread; ++i) child_nodes += lengths[i];
    unread -= parents;
    const std::size_t leaves = std::min<std::size_t>(parents * arity - child_nodes, unplaced);
    unplaced -= leaves;
    std::fill_n(lengths.data() + unplaced, leaves, static_cast<Length>(depth));
    parents = child_nodes;
  }
}

}  // namespace detail

/// Finds Huffman's lengths, in O(q) time and with no allocation. A symbol is merged before a node of equal
/// weight, which gives the lengths the least variance. The weights are overwritten, and their sum must fit in
/// a Weight.
template <class Weight, class Length, class Arity = std::integral_constant<std::size_t, 2>>
void huffman_lengths_sorted(std::span<Weight> weights, std::span<Length> lengths, Arity arity = {}) {
  const std::size_t nodes = detail::merge_all(weights, lengths, arity);
  detail::assign_depths(lengths.first(weights.size()), nodes, arity);
}

/// Finds the best lengths that do not exceed `limit`, by Larmore and Hirschberg's package-merge. It takes
/// O(q limit) time, and does not allocate for up to 256 integer weights and a limit of up to 32. With
/// integers, `limit` times their sum must fit in 64 bits.
///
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
  // Each depth has a sorted list of the symbols and of *packages*, each of which is `arity` consecutive items
  // of the list one deeper. The code is this many of the lightest items of the top list, with all that they
  // contain.
  const std::size_t chosen = (symbols - 1) / (arity - 1) * arity;

  // For 256 symbols and 32 depths, the three lists take 6 KiB and the flags 16 KiB.
  std::array<std::byte, std::size_t{24} << 10> stack;
  std::pmr::monotonic_buffer_resource memory(stack.data(), stack.size());
  std::pmr::vector<Sum> leaves(symbols, &memory);
  std::pmr::vector<Sum> packages(symbols, &memory);
  std::pmr::vector<Sum> next_packages(symbols, &memory);
  std::pmr::vector<std::uint8_t> is_package(chosen * limit, &memory);
  std::copy(weights.begin(), weights.end(), leaves.data() + dummies);

  // From the deepest list up, merge the symbols with the packages from below, and package the result. The
  // choice between the two heads is arithmetic, because a branch would be mispredicted.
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

  // From the top list down, open the chosen packages. A symbol's length is the number of lists in which it is
  // chosen.
  std::fill(lengths.begin(), lengths.end(), Length{0});
  for (std::size_t depth = 0, items = chosen; depth < limit && items > 0; ++depth) {
    std::size_t opened = 0;
    for (std::size_t i = 0; i < items; ++i) opened += is_package[depth * chosen + i];
    for (std::size_t i = dummies; i < items - opened; ++i) ++lengths[i - dummies];
    items = opened * arity;
  }
}

}  // namespace hutugo::codes
