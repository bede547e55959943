#include "coders/bitmap_tree.hpp"

#include "coders/kernels/symbols.hpp"
#include "simd/level.hpp"

namespace hutugo {

BitmapTree::BitmapTree(std::span<const std::uint8_t> lengths) {
  struct Parent {
    std::uint16_t node;
    std::uint16_t depth;
  };
  // The nodes are made in preorder. These are the ones whose right children are still to come.
  std::array<Parent, 256> waiting;
  std::size_t parents = 0;
  std::size_t rank = 0;
  // The leaves from `rank` up to this one are all equally deep.
  std::size_t same_depth_end = 0;
  std::uint16_t depth = 0;
  for (std::uint16_t node = 0;; ++node) {
    const unsigned length = lengths[rank];
    if (same_depth_end == rank) {
      while (same_depth_end < lengths.size() && lengths[same_depth_end] == length) ++same_depth_end;
    }
    const unsigned below = length - depth;
    nodes_[node] = {static_cast<std::uint8_t>(rank), 0, 0};
    // The node heads a complete subtree if there are enough equally deep leaves to fill one.
    if (same_depth_end - rank < std::size_t{1} << below) {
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

struct BitmapTree::Writing {
  const coding::SymbolKernels& kernels;
  const Node* nodes;
  ByteWriter& out;

  /// Writes the subtree at `place` for the n ranks that pass through it. One child's ranks stay where they
  /// are, and the other's move to `spare`. Both arrays have room for n ranks, plus 64 bytes of alignment for
  /// each level below. Once the left child is written, its room is free again.
  void write(std::size_t place, std::uint8_t* ranks, std::size_t n, std::uint8_t* spare) const {
    const Node& node = nodes[place];
    if (n == 0 || node.is_leaf()) return;
    if (node.right == 0) {
      std::uint8_t* fields = out.extend(ceil_div(n * node.field_bits, 8));
      if (node.field_bits == 1) {
        kernels.partition(ranks, n, node.first_rank + 1, fields, nullptr, nullptr);
      } else {
        kernels.pack(ranks, n, node.field_bits, node.first_rank, fields);
      }
      return;
    }
    const Node& right = nodes[node.right];
    const bool left_is_leaf = nodes[place + 1].is_leaf();
    std::uint8_t* right_ranks = left_is_leaf ? ranks : spare;
    const std::size_t rights =
        kernels.partition(ranks, n, right.first_rank, out.extend(ceil_div(n, 8)),
                          left_is_leaf ? nullptr : ranks, right.is_leaf() ? nullptr : right_ranks);
    write(place + 1, ranks, n - rights, spare + round_up(rights, 64));
    write(node.right, right_ranks, rights, left_is_leaf ? spare : ranks);
  }
};

void BitmapTree::write(std::span<const std::uint8_t> symbols, std::span<const std::uint8_t> rank_of_symbol,
                       Scratch& scratch, ByteWriter& out) const {
  const Writing writing{simd::kernels<coding::SymbolKernels>(), nodes_.data(), out};
  Scratch::Scope scope(scratch);
  const std::size_t room = symbols.size() + std::size_t{64} * kDeepest;
  std::uint8_t* ranks = scope.take(room).data();
  if (rank_of_symbol.empty()) {
    std::copy(symbols.begin(), symbols.end(), ranks);
  } else {
    writing.kernels.translate(symbols.data(), symbols.size(), rank_of_symbol.data(), rank_of_symbol.size(),
                              ranks);
  }
  writing.write(0, ranks, symbols.size(), scope.take(room).data());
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
