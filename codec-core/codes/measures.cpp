#include <hutugo/codes/measures.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <string>

#include "codes/context_chain.hpp"
#include "codes/digits.hpp"

namespace hutugo::codes {
namespace {

/// Returns -weight log2(weight / total), which is one term of an entropy.
double information(double weight, double total = 1) {
  return weight > 0 ? -weight * std::log2(weight / total) : 0;
}

double entropy_of(std::span<const double> probabilities) {
  double sum = 0;
  for (const double probability : probabilities) sum += information(probability);
  return std::max(sum, 0.0);
}

}  // namespace

double entropy(const Distribution& source, unsigned arity) {
  check_arity(arity);
  double sum = 0;
  for (Symbol symbol = 0; symbol < source.size(); ++symbol) sum += information(source.probability(symbol));
  return sum / std::log2(arity);
}

double entropy_of_order(std::span<const Symbol> message, std::size_t order) {
  if (message.size() <= order) return 0;
  ContextChain chain(message.first(order));
  for (const Symbol symbol : message.subspan(order)) chain.advance(symbol);
  std::vector<double> totals(chain.contexts());
  for (const ContextChain::Step& step : chain.steps()) totals[step.from] += static_cast<double>(step.count);
  double sum = 0;
  for (const ContextChain::Step& step : chain.steps()) {
    sum += information(static_cast<double>(step.count), totals[step.from]);
  }
  return sum / static_cast<double>(message.size() - order);
}

double entropy_of_order(std::span<const std::uint8_t> message, std::size_t order) {
  // A long, noisy message takes nearly every step there is. A plain table of them is then ten times smaller.
  constexpr std::size_t kAlphabet = 256;
  const std::size_t steps = order <= 2 ? kAlphabet << (8 * order) : SIZE_MAX;
  if (message.size() < steps / 64 || message.size() > UINT32_MAX) {
    return entropy_of_order(Message(message.begin(), message.end()), order);
  }
  std::vector<std::uint32_t> counts(steps);
  std::size_t step = 0;
  for (std::size_t i = 0; i < message.size(); ++i) {
    step = (step * kAlphabet + message[i]) & (steps - 1);
    if (i >= order) ++counts[step];
  }
  double sum = 0;
  for (std::size_t first = 0; first < steps; first += kAlphabet) {
    const std::span<const std::uint32_t> row(&counts[first], kAlphabet);
    const std::uint32_t total = std::accumulate(row.begin(), row.end(), 0U);
    for (const std::uint32_t count : row) sum += information(count, total);
  }
  return sum / static_cast<double>(message.size() - order);
}

JointMeasures joint_measures(const Distribution& pairs, std::size_t y_alphabet) {
  if (y_alphabet == 0 || pairs.size() % y_alphabet != 0) {
    throw std::invalid_argument(std::to_string(pairs.size()) + " pairs do not make rows of " +
                                std::to_string(y_alphabet));
  }
  std::vector<double> rows(pairs.size() / y_alphabet);
  std::vector<double> columns(y_alphabet);
  for (Symbol pair = 0; pair < pairs.size(); ++pair) {
    rows[pair / y_alphabet] += pairs.probability(pair);
    columns[pair % y_alphabet] += pairs.probability(pair);
  }
  const double x = entropy_of(rows);
  const double y = entropy_of(columns);
  const double joint = entropy(pairs);
  // None of the differences is below zero, except by rounding.
  return {x, y, joint, std::max(joint - y, 0.0), std::max(joint - x, 0.0), std::max(x + y - joint, 0.0)};
}

CodeMeasures measure(const Code& code, const Distribution& source, std::size_t group) {
  if (code.codewords.size() != source.size()) {
    throw std::invalid_argument("a code for " + std::to_string(code.codewords.size()) +
                                " symbols does not fit a source of " + std::to_string(source.size()));
  }
  if (group == 0) throw std::invalid_argument("a group must have at least one symbol");
  const std::vector<unsigned> lengths = codeword_lengths(code);
  double mean = 0;
  for (Symbol symbol = 0; symbol < source.size(); ++symbol) {
    if (lengths[symbol] == 0 && source.occurs(symbol)) {
      throw std::invalid_argument("symbol " + std::to_string(symbol) + " occurs, but has no codeword");
    }
    mean += source.probability(symbol) * lengths[symbol];
  }
  CodeMeasures measures;
  for (Symbol symbol = 0; symbol < source.size(); ++symbol) {
    measures.variance += source.probability(symbol) * (lengths[symbol] - mean) * (lengths[symbol] - mean);
  }
  measures.entropy = entropy(source, code.arity) / static_cast<double>(group);
  measures.average_length = mean / static_cast<double>(group);
  measures.efficiency = measures.entropy / measures.average_length;
  measures.redundancy = measures.average_length - measures.entropy;
  measures.kraft = kraft_sum(lengths, code.arity);
  return measures;
}

double kraft_sum(std::span<const unsigned> lengths, unsigned arity) {
  check_arity(arity);
  std::map<unsigned, double, std::greater<>> counts{{0, 0}};
  for (const unsigned length : lengths) {
    if (length != 0) ++counts[length];
  }
  // This counts nodes, from the deepest up. In a complete code the counts are whole numbers, so nothing
  // rounds.
  double nodes = 0;
  unsigned depth = counts.begin()->first;
  for (const auto& [length, count] : counts) {
    nodes = nodes / std::pow(arity, depth - length) + count;
    depth = length;
  }
  return nodes;
}

}  // namespace hutugo::codes
