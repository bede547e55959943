#include "codes/sibling_tree.hpp"

#include <algorithm>
#include <utility>

namespace hutugo::codes {

SiblingTree::SiblingTree(std::size_t alphabet) {
  std::vector<Node> leaves;
  for (Symbol symbol = 0; symbol < alphabet; ++symbol) {
    leaves.push_back({1, 0, symbol, 0});
    leaves_.push_back({0, symbol});
  }
  rebuild(leaves);
}

std::uint32_t SiblingTree::add(Symbol symbol) {
  const auto place = static_cast<std::uint32_t>(nodes_.size());
  const auto leaf = static_cast<std::uint32_t>(leaves_.size());
  nodes_.back().children = place;
  nodes_.push_back({0, 0, leaf, place - 1});
  nodes_.push_back({0, 0, kPlaceholder, place - 1});
  leaves_.push_back({place, symbol});
  return leaf;
}

void SiblingTree::count(std::uint32_t leaf, std::uint32_t max_weight) {
  for (std::uint32_t place = leaves_[leaf].place; place != 0; place = nodes_[place].parent) {
    // To keep the list in order, a node first swaps with its *leader*, the first node of the same weight. The
    // one exception is the placeholder's sibling, which weighs as much as its own parent. If that parent is
    // the leader, both gain weight where they are.
    const std::uint32_t leader = leader_of(place);
    if (leader != place && leader != nodes_[place].parent) {
      std::swap(nodes_[place].children, nodes_[leader].children);
      std::swap(nodes_[place].leaf, nodes_[leader].leaf);
      link(place);
      link(leader);
      place = leader;
    }
    ++nodes_[place].weight;
  }
  if (++nodes_[0].weight >= max_weight) halve();
}

std::uint32_t SiblingTree::leader_of(std::uint32_t place) const {
  const std::uint32_t weight = nodes_[place].weight;
  if (nodes_[place - 1].weight != weight) return place;
  const Node* leader = std::partition_point(nodes_.data(), &nodes_[place - 1],
                                            [&](const Node& node) { return node.weight > weight; });
  return static_cast<std::uint32_t>(leader - nodes_.data());
}

void SiblingTree::link(std::uint32_t place) {
  const Node& node = nodes_[place];
  if (node.children != 0) {
    nodes_[node.children].parent = place;
    nodes_[node.children + 1].parent = place;
  } else if (node.leaf != kPlaceholder) {
    leaves_[node.leaf].place = place;
  }
}

void SiblingTree::rebuild(std::span<const Node> leaves) {
  // The list fills from its end, and each pair in it waits to become a node. On a tie the node goes in before
  // the leaf, which keeps the placeholder's parent next to its children.
  nodes_.assign(2 * leaves.size() - 1, Node{});
  auto pair = static_cast<std::uint32_t>(nodes_.size() - 2);
  for (auto place = static_cast<std::uint32_t>(nodes_.size()); place-- > 0;) {
    const bool waiting = nodes_.size() > 1 && pair > place;
    const std::uint32_t sum = waiting ? nodes_[pair].weight + nodes_[pair + 1].weight : 0;
    if (waiting && (leaves.empty() || sum <= leaves.front().weight)) {
      nodes_[place] = {sum, pair, kPlaceholder, 0};
      pair -= 2;
    } else {
      nodes_[place] = leaves.front();
      leaves = leaves.subspan(1);
    }
    link(place);
  }
}

void SiblingTree::halve() {
  std::vector<Node> leaves;
  for (std::size_t place = nodes_.size(); place-- > 0;) {
    const Node& node = nodes_[place];
    if (node.children == 0) leaves.push_back({node.weight - node.weight / 2, 0, node.leaf, 0});
  }
  rebuild(leaves);
}

}  // namespace hutugo::codes
