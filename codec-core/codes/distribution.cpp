#include <hutugo/codes/distribution.hpp>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "codes/digits.hpp"
#include "codes/exact_weights.hpp"

namespace hutugo::codes {
namespace {

/// Bounds the time and memory that the weights of all the groups take together.
constexpr std::size_t kMaxBitsInAllGroups = std::size_t{1} << 26U;

ExactWeights from_counts(std::span<const std::uint64_t> counts) {
  ExactWeights exact;
  exact.weights.reserve(counts.size());
  for (const std::uint64_t count : counts) exact.weights.emplace_back(count);
  return exact;
}

std::size_t count_groups(std::size_t alphabet, std::size_t n) {
  if (n == 0) throw std::invalid_argument("a group must have at least one symbol");
  if (n > kMaxWeightBits) {
    throw std::length_error("a group of " + std::to_string(n) + " symbols is above the limit of " +
                            std::to_string(kMaxWeightBits));
  }
  std::size_t count = 1;
  for (std::size_t i = 0; i < n && count <= kMaxGroups; ++i) count *= alphabet;
  if (count > kMaxGroups) {
    throw std::length_error(std::to_string(alphabet) + "^" + std::to_string(n) +
                            " groups are above the limit of " + std::to_string(kMaxGroups));
  }
  return count;
}

}  // namespace

void check_weight_bits(std::size_t bits) {
  if (bits > kMaxWeightBits) {
    throw std::length_error("as whole numbers the weights need " + std::to_string(bits) +
                            " bits or more, above the limit of " + std::to_string(kMaxWeightBits));
  }
}

Distribution::Distribution(ExactWeights weights) {
  if (weights.weights.empty()) throw std::invalid_argument("there are no weights: give at least one");
  for (const Natural& weight : weights.weights) weights.total += weight;
  if (weights.total.is_zero()) throw std::invalid_argument("every weight is zero: one must be above it");
  check_weight_bits(weights.total.bits());
  weights_ = std::make_shared<const ExactWeights>(std::move(weights));
}

Distribution::Distribution(std::span<const std::uint64_t> counts) : Distribution(from_counts(counts)) {}

Distribution::Distribution(std::initializer_list<std::uint64_t> counts) : Distribution(from_counts(counts)) {}

Distribution Distribution::of_message(std::span<const Symbol> message, std::size_t alphabet) {
  std::vector<std::uint64_t> counts(alphabet);
  for (const Symbol symbol : message) {
    check_symbol(symbol, alphabet);
    ++counts[symbol];
  }
  return Distribution(counts);
}

Distribution Distribution::groups(std::size_t n) const {
  if (n == 1) return *this;
  const std::size_t count = count_groups(size(), n);
  const std::size_t bits = (weights_->total.bits() - 1) * n;
  check_weight_bits(bits);
  if (count * bits > kMaxBitsInAllGroups) {
    throw std::length_error(std::to_string(count) + " groups with weights of " + std::to_string(bits) +
                            " bits are above the limit of " + std::to_string(kMaxBitsInAllGroups) +
                            " bits in all: use smaller groups, or weights with fewer digits");
  }
  std::vector<Natural> products = weights_->weights;
  for (std::size_t i = 1; i < n; ++i) {
    std::vector<Natural> longer;
    longer.reserve(products.size() * size());
    for (const Natural& product : products) {
      for (const Natural& weight : weights_->weights) longer.push_back(product * weight);
    }
    products = std::move(longer);
  }
  return Distribution(ExactWeights{std::move(products), Natural()});
}

std::size_t Distribution::size() const { return weights_->weights.size(); }

double Distribution::probability(Symbol symbol) const {
  check_symbol(symbol, size());
  return weights_->weights[symbol].over(weights_->total);
}

bool Distribution::occurs(Symbol symbol) const {
  return symbol < size() && !weights_->weights[symbol].is_zero();
}

std::vector<Symbol> Distribution::by_likelihood() const {
  const std::vector<Natural>& weights = weights_->weights;
  std::vector<Symbol> order;
  for (Symbol symbol = 0; symbol < size(); ++symbol) {
    if (occurs(symbol)) order.push_back(symbol);
  }
  const auto likelier = [&](Symbol a, Symbol b) { return weights[a] > weights[b]; };
  if (std::is_sorted(order.begin(), order.end(), likelier)) return order;
  if (!std::is_sorted(order.rbegin(), order.rend(), likelier)) {
    std::stable_sort(order.begin(), order.end(), likelier);
    return order;
  }
  std::reverse(order.begin(), order.end());
  for (auto tie = order.begin(); tie != order.end();) {
    const auto end = std::find_if(tie, order.end(), [&](Symbol symbol) { return likelier(*tie, symbol); });
    std::reverse(tie, end);
    tie = end;
  }
  return order;
}

}  // namespace hutugo::codes
