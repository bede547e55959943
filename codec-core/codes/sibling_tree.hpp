#pragma once

#include <hutugo/codes/code.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace hutugo::codes {

/// The adaptive Huffman tree of the FGK algorithm (Faller, Gallager and Knuth). Its nodes lie in a list by
/// falling weight, with the root at place 0 and siblings side by side: branch 1 at an odd place, and branch 0
/// after it. That is the *sibling property*, and a tree that has it is a Huffman tree. After the message `a a
/// b`:
///
///   place    0      1   2       3   4
///   node     root   a   inner   b   placeholder          a is 1, b is 01, and the placeholder is 00.
///   weight   3      2   1       1   0
///
/// Leaves are numbered as they are added. The placeholder, if there is one, is always last in the list.
class SiblingTree {
 public:
  static constexpr std::uint32_t kPlaceholder = UINT32_MAX;

  struct Node {
    std::uint32_t weight = 0;
    /// The place of branch 1, or 0 for a leaf.
    std::uint32_t children = 0;
    std::uint32_t leaf = kPlaceholder;
    /// This belongs to the place, and stays there when two nodes swap.
    std::uint32_t parent = 0;
  };

  /// Makes a tree that has only the placeholder.
  SiblingTree() : nodes_(1) {}
  /// Makes a tree that has a leaf of weight 1 for each symbol below `alphabet`, and no placeholder.
  explicit SiblingTree(std::size_t alphabet);

  [[nodiscard]] std::size_t leaves() const { return leaves_.size(); }
  [[nodiscard]] Symbol symbol(std::uint32_t leaf) const { return leaves_[leaf].symbol; }
  [[nodiscard]] std::span<const Node> nodes() const { return nodes_; }

  /// Writes a leaf's codeword, or the placeholder's. Weights below 2^32 keep the tree under 48 deep, so it
  /// fits.
  template <class Writer>
  void put(std::uint32_t leaf, Writer& out) const {
    std::uint64_t path = 0;
    unsigned depth = 0;
    std::size_t place = leaf == kPlaceholder ? nodes_.size() - 1 : leaves_[leaf].place;
    for (; place != 0; place = nodes_[place].parent) path |= (place & 1U) << depth++;
    out.put(path, depth);
  }

  template <class Reader>
  std::uint32_t get(Reader& in) const {
    std::size_t place = 0;
    while (nodes_[place].children != 0) place = nodes_[place].children + 1 - in.get(1);
    return nodes_[place].leaf;
  }

  /// Splits the placeholder, to add a leaf of no weight. It must be counted next.
  std::uint32_t add(Symbol symbol);
  /// Adds one to a leaf's weight. If the total then reaches `max_weight`, it halves them all.
  void count(std::uint32_t leaf, std::uint32_t max_weight);

 private:
  struct Leaf {
    std::uint32_t place;
    Symbol symbol;
  };

  /// Returns the first place whose weight is that of `place`.
  [[nodiscard]] std::uint32_t leader_of(std::uint32_t place) const;
  /// Makes a node's children, or its leaf, point back at it.
  void link(std::uint32_t place);
  /// Builds Huffman's tree over leaves of ascending weight.
  void rebuild(std::span<const Node> leaves);
  void halve();

  std::vector<Node> nodes_;
  std::vector<Leaf> leaves_;
};

}  // namespace hutugo::codes
