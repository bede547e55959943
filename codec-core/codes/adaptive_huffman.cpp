#include <hutugo/codes/adaptive_huffman.hpp>

#include <string>

#include "codes/adaptive_model.hpp"
#include "codes/digits.hpp"

namespace hutugo::codes {

struct __attribute__((visibility("hidden"))) AdaptiveHuffman::State {
  AdaptiveModel model;
};

AdaptiveHuffman::AdaptiveHuffman(std::size_t alphabet, AdaptiveStart start, std::size_t order,
                                 std::uint32_t max_weight) {
  if (alphabet == 0) throw std::invalid_argument("an alphabet needs at least one symbol");
  if (alphabet > kMaxAlphabet) {
    throw std::length_error("an alphabet of " + std::to_string(alphabet) + " is above the limit of " +
                            std::to_string(kMaxAlphabet));
  }
  if (max_weight < 2 * alphabet) {
    throw std::invalid_argument("a greatest weight of " + std::to_string(max_weight) +
                                " is too small: it must be at least " + std::to_string(2 * alphabet));
  }
  state_ = std::make_unique<State>(State{{alphabet, start, order, max_weight}});
}

AdaptiveHuffman::AdaptiveHuffman(AdaptiveHuffman&& other) noexcept = default;
AdaptiveHuffman& AdaptiveHuffman::operator=(AdaptiveHuffman&& other) noexcept = default;
AdaptiveHuffman::~AdaptiveHuffman() = default;

void AdaptiveHuffman::encode(Symbol symbol, Digits& digits) {
  check_symbol(symbol, state_->model.alphabet());
  DigitWriter out(digits);
  state_->model.encode(symbol, out);
}

Symbol AdaptiveHuffman::decode(DigitReader& digits) {
  const Symbol symbol = state_->model.decode(digits);
  if (symbol == kNoSymbol) throw DecodeError("what follows the placeholder is not a new symbol");
  return symbol;
}

std::size_t AdaptiveHuffman::contexts() const { return state_->model.chain().contexts(); }

std::vector<AdaptiveHuffman::Node> AdaptiveHuffman::tree() const {
  const SiblingTree& next = state_->model.next_tree();
  std::vector<Node> nodes;
  for (const SiblingTree::Node& node : next.nodes()) {
    nodes.push_back({node.weight, node.children,
                     node.leaf == SiblingTree::kPlaceholder ? kNoSymbol : next.symbol(node.leaf)});
  }
  return nodes;
}

}  // namespace hutugo::codes
