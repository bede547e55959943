#include "coders/bitmap_tree.hpp"

#include <algorithm>

#include "coders/kernels/symbols.hpp"
#include "simd/level.hpp"

namespace hutugo {

BitmapTree::BitmapTree(const LengthRuns& leaves) {
  struct Parent {
    std::uint16_t node;
    std::uint16_t depth;
  };
  // The nodes are made in preorder. These are the ones whose right children are still to come.
  std::array<Parent, 256> waiting;
  std::size_t parents = 0;
  std::size_t rank = 0;
  const LengthRun* run = leaves.begin();
  std::uint16_t depth = 0;
  for (std::uint16_t node = 0;; ++node) {
    run += rank == run->first + run->count ? 1 : 0;
    const unsigned below = run->length - depth;
    nodes_[node] = {static_cast<std::uint8_t>(rank), 0, 0};
    // The node heads a complete subtree if there are enough equally deep leaves to fill one.
    if (run->first + run->count - rank < std::size_t{1} << below) {
      waiting[parents++] = {node, ++depth};
      continue;
    }
    nodes_[node].field_bits = below;
    rank += std::size_t{1} << below;
    if (parents == 0) return;
    const Parent parent = waiting[--parents];
    nodes_[parent.node].right = node + 1;
    depth = parent.depth;
  }
}

/// Turns symbols into ranks, which is slow with a table of 256. It can nearly always wait. A node compares
/// its symbols with the first rank of its right child, so it is enough that the ranks to the left of that are
/// right, and that every other value is larger. Only the few symbols that go far down the tree's right edge
/// need more:
///
///   symbol_of_rank    0 1 2 3 5 4 9 7      Each symbol below 4 is its own rank, and so is *settled*.
///
/// If few symbols are settled as they are, a quick look-up can first settle those in a range of kSomeSymbols.
class BitmapTree::Ranks {
 public:
  Ranks(std::span<const std::uint8_t> symbol_of_rank, const Node* nodes) {
    const std::size_t size = symbol_of_rank.size();
    settled_ = std::mismatch(symbol_of_rank.begin(), symbol_of_rank.end(), kEachSymbol.begin()).first -
               symbol_of_rank.begin();
    if (settled_ == size) {
      settled_ = kAll;
      return;
    }
    // A symbol that has no leaf must not look settled.
    rank_of_value_.fill(255);
    std::uint8_t largest = 0;
    for (const std::uint8_t symbol : symbol_of_rank) largest = std::max(largest, symbol);
    alphabet_ = largest + 1;
    if (alphabet_ > coding::kSomeSymbols && settled_levels(nodes, settled_) < kEnoughLevels)
      try_quick_look_up(symbol_of_rank, nodes);
    const std::uint8_t first = first_;
#pragma GCC unroll 4
    for (std::size_t rank = 0; rank < size; ++rank)
      rank_of_value_[static_cast<std::uint8_t>(symbol_of_rank[rank] - first)] = rank;
    if (has_quick_look_up_) make_quick_table();
  }

  static constexpr std::size_t kAll = 257;

  /// After `start`, the values below this are ranks. It is kAll if every value is.
  [[nodiscard]] std::size_t settled() const { return settled_; }

  /// Returns the values for the root, which are the symbols themselves or are put in `room`.
  const std::uint8_t* start(const coding::SymbolKernels& kernels, std::span<const std::uint8_t> symbols,
                            std::uint8_t* room) const {
    if (!has_quick_look_up_) return symbols.data();
    kernels.translate_some(symbols.data(), symbols.size(), first_, quick_table_.data(), room);
    return room;
  }

  void finish(const coding::SymbolKernels& kernels, const std::uint8_t* values, std::size_t n,
              std::uint8_t* ranks) const {
    kernels.translate(values, n, rank_of_value_.data(), alphabet_, ranks);
  }

 private:
  /// About one symbol in eight goes this far down the right edge. Translating those costs less than the quick
  /// look-up of all.
  static constexpr unsigned kEnoughLevels = 3;

  /// Returns how many nodes down the right edge can do with so many settled ranks.
  static unsigned settled_levels(const Node* nodes, std::size_t settled) {
    unsigned levels = 0;
    for (const Node* node = nodes; node->right != 0 && nodes[node->right].first_rank <= settled;
         node = &nodes[node->right])
      ++levels;
    return levels;
  }

  /// The range starts at 0, or surrounds 0 to suit differences that are not in zigzag order.
  void try_quick_look_up(std::span<const std::uint8_t> symbol_of_rank, const Node* nodes) {
    for (const std::uint8_t first : {std::size_t{0}, 256 - coding::kSomeSymbols / 2}) {
      const std::size_t settled =
          std::find_if(symbol_of_rank.begin(), symbol_of_rank.end(),
                       [&](std::uint8_t symbol) {
                         return static_cast<std::uint8_t>(symbol - first) >= coding::kSomeSymbols;
                       }) -
          symbol_of_rank.begin();
      if (settled_levels(nodes, settled) <= settled_levels(nodes, settled_)) continue;
      has_quick_look_up_ = true;
      first_ = first;
      settled_ = settled;
      if (first != 0) alphabet_ = 256;
    }
  }

  /// The quick look-up gives each settled value its rank. The range's other values take the numbers that
  /// follow.
  void make_quick_table() {
    std::array<std::uint8_t, coding::kSomeSymbols> ranks;
    std::copy_n(rank_of_value_.begin(), ranks.size(), ranks.begin());
    for (std::size_t value = 0, next = settled_; value < ranks.size(); ++value) {
      const bool is_settled = ranks[value] < settled_;
      const std::size_t result = is_settled ? ranks[value] : next;
      next += is_settled ? 0 : 1;
      quick_table_[value] = result;
      rank_of_value_[result] = ranks[value];
    }
  }

  std::size_t settled_;
  unsigned alphabet_ = 0;
  bool has_quick_look_up_ = false;
  std::uint8_t first_ = 0;
  std::array<std::uint8_t, coding::kSomeSymbols> quick_table_;
  std::array<std::uint8_t, 256> rank_of_value_;
};

struct BitmapTree::Writing {
  const coding::SymbolKernels& kernels;
  const Node* nodes;
  const Ranks& ranks;
  ByteWriter& out;

  /// Writes the subtree at `place` for the n values that pass through it, of which those below `settled` are
  /// ranks. One child's values go to `room`, which may be where they are now, and the other's to `spare`.
  /// Both have space for n values, plus 64 bytes of alignment for each level below. Once the left child is
  /// written, its space is free again.
  void write(std::size_t place, const std::uint8_t* values, std::size_t n, std::size_t settled,
             std::uint8_t* room, std::uint8_t* spare) const {
    const Node& node = nodes[place];
    if (n == 0 || node.is_leaf()) return;
    const Node& right = nodes[node.right];
    if (settled != Ranks::kAll && (node.right == 0 || right.first_rank > settled)) {
      ranks.finish(kernels, values, n, room);
      values = room;
      settled = Ranks::kAll;
    }
    if (node.right == 0) {
      std::uint8_t* fields = out.extend(ceil_div(n * node.field_bits, 8));
      if (node.field_bits == 1) {
        kernels.partition(values, n, node.first_rank + 1, fields, nullptr, nullptr);
      } else {
        kernels.pack(values, n, node.field_bits, node.first_rank, fields);
      }
      return;
    }
    const bool left_is_leaf = nodes[place + 1].is_leaf();
    std::uint8_t* right_values = left_is_leaf ? room : spare;
    const std::size_t rights =
        kernels.partition(values, n, right.first_rank, out.extend(ceil_div(n, 8)),
                          left_is_leaf ? nullptr : room, right.is_leaf() ? nullptr : right_values);
    write(place + 1, room, n - rights, Ranks::kAll, room, spare + round_up(rights, 64));
    write(node.right, right_values, rights, settled, right_values, left_is_leaf ? spare : room);
  }
};

void BitmapTree::write(std::span<const std::uint8_t> symbols, std::span<const std::uint8_t> symbol_of_rank,
                       Scratch& scratch, ByteWriter& out) const {
  const Ranks ranks(symbol_of_rank, nodes_.data());
  const Writing writing{simd::kernels<coding::SymbolKernels>(), nodes_.data(), ranks, out};
  Scratch::Scope scope(scratch);
  const std::size_t size = symbols.size() + std::size_t{64} * kDeepest;
  std::uint8_t* room = scope.take(size).data();
  writing.write(0, ranks.start(writing.kernels, symbols, room), symbols.size(), ranks.settled(), room,
                scope.take(size).data());
}

struct BitmapTree::Reading {
  const coding::SymbolKernels& kernels;
  const Node* nodes;
  const std::uint8_t* symbol_of_rank;
  ByteReader& in;

  /// Decodes a node's symbols to `out`. Its children put theirs side by side in `other`, and use `out` for
  /// their own children. A kernel spills only to the right, where nothing has been decoded yet.
  coding::Branch read(std::size_t place, std::size_t n, std::uint8_t* out, std::uint8_t* other) const {
    const Node& node = nodes[place];
    const std::uint8_t* symbols = symbol_of_rank + node.first_rank;
    if (n == 0 || node.is_leaf()) return {nullptr, *symbols};
    if (node.right == 0) {
      kernels.unpack(in.take(ceil_div(n * node.field_bits, 8)).data(), n, node.field_bits, symbols, out);
      return {out, 0};
    }
    const std::uint8_t* bitmap = in.take(ceil_div(n, 8)).data();
    const std::size_t rights = kernels.count_ones(bitmap, n);
    const std::size_t used = nodes[place + 1].is_leaf() ? 0 : n - rights;
    const coding::Branch left = read(place + 1, n - rights, other, out);
    const coding::Branch right = read(node.right, rights, other + used, out + used);
    kernels.merge(bitmap, n, left, right, out);
    return {out, 0};
  }
};

void BitmapTree::read(ByteReader& in, const std::uint8_t* symbol_of_rank, Scratch& scratch,
                      std::span<std::uint8_t> symbols) const {
  Scratch::Scope scope(scratch);
  const Reading reading{simd::kernels<coding::SymbolKernels>(), nodes_.data(), symbol_of_rank, in};
  reading.read(0, symbols.size(), symbols.data(), scope.take(symbols.size()).data());
}

}  // namespace hutugo
