#include <hutugo/codes/huffman_lengths.hpp>
#include <hutugo/codes/prefix_codes.hpp>

#include <algorithm>

#include "codes/digits.hpp"
#include "codes/exact_weights.hpp"

namespace hutugo::codes {
namespace {

/// Returns the sum of the weights before each place in `order`, and before its end.
std::vector<Natural> cumulative_weights(const Distribution& source, std::span<const Symbol> order) {
  std::vector<Natural> sums(order.size() + 1);
  for (std::size_t i = 0; i < order.size(); ++i) {
    sums[i + 1] = sums[i];
    sums[i + 1] += ExactWeights::of(source).weights[order[i]];
  }
  return sums;
}

/// Long division by one number, a digit at a time.
class Expansion {
 public:
  Expansion(Natural divisor, unsigned arity) : arity_(arity) {
    for (unsigned multiple = 1; multiple < arity; multiple *= 2) {
      doublings_.push_back(divisor);
      divisor *= 2;
    }
  }

  Digit next_digit(Natural& remainder) const {
    remainder *= arity_;
    Digit digit = 0;
    for (std::size_t bit = doublings_.size(); bit-- > 0;) {
      digit *= 2;
      if (remainder < doublings_[bit]) continue;
      remainder -= doublings_[bit];
      ++digit;
    }
    return digit;
  }

 private:
  unsigned arity_;
  std::vector<Natural> doublings_;
};

/// A part is some consecutive symbols of the sorted list.
struct Part {
  std::size_t begin;
  std::size_t end;
};

/// Returns where the first of `parts` parts of `whole` ends. It leaves at least one symbol for each of the
/// others.
std::size_t fano_cut(std::span<const Natural> sums, Part whole, std::uint32_t parts) {
  // All is scaled by `parts`, so that the equal share is a whole number.
  const auto scaled = [&](Natural sum) { return sum *= parts; };
  Natural share = sums[whole.begin];
  share *= parts - 1;
  share += sums[whole.end];
  const std::size_t least = whole.begin + 1;
  const std::size_t most = whole.end - (parts - 1);
  const Natural* cut = std::partition_point(&sums[least], &sums[most],
                                            [&](const Natural& sum) { return scaled(sum) < share; });
  if (cut != &sums[least]) {
    Natural both = cut[-1];
    both += cut[0];
    share *= 2;
    if (scaled(both) >= share) --cut;
  }
  return static_cast<std::size_t>(cut - sums.data());
}

/// Returns Huffman's lengths for ascending weights. A `limit` of 0 means none.
std::vector<unsigned> huffman_lengths(const std::vector<Natural>& weights, std::size_t arity,
                                      unsigned limit) {
  std::vector<unsigned> lengths(weights.size(), 1);
  if (weights.size() <= arity) return lengths;
  std::vector<Natural> merged = weights;
  huffman_lengths_sorted(std::span(merged), std::span(lengths), arity);
  if (limit != 0 && lengths[0] > limit)
    limited_lengths_sorted(std::span(weights), limit, std::span(lengths), arity);
  return lengths;
}

}  // namespace

Code shannon_code(const Distribution& source, unsigned arity) {
  check_arity(arity);
  const ExactWeights& exact = ExactWeights::of(source);
  const std::vector<Symbol> order = source.by_likelihood();
  std::vector<Natural> sums = cumulative_weights(source, order);
  const Expansion expansion(exact.total, arity);
  Code code{arity, std::vector<Digits>(source.size())};
  for (std::size_t i = 0; i < order.size(); ++i) {
    // Digits are added until p arity^length reaches 1.
    Natural scaled = exact.weights[order[i]];
    do {
      code.codewords[order[i]].push_back(expansion.next_digit(sums[i]));
      scaled *= arity;
    } while (scaled < exact.total);
  }
  return code;
}

Code fano_code(const Distribution& source, unsigned arity) {
  check_arity(arity);
  const std::vector<Symbol> order = source.by_likelihood();
  const std::vector<Natural> sums = cumulative_weights(source, order);
  Code code{arity, std::vector<Digits>(source.size())};
  for (std::vector<Part> unsplit{{0, order.size()}}; !unsplit.empty();) {
    Part rest = unsplit.back();
    unsplit.pop_back();
    const auto parts = static_cast<std::uint32_t>(std::min<std::size_t>(arity, rest.end - rest.begin));
    for (Digit digit = 0; digit < parts; ++digit) {
      const std::size_t cut = digit + 1 == parts ? rest.end : fano_cut(sums, rest, parts - digit);
      for (std::size_t i = rest.begin; i < cut; ++i) code.codewords[order[i]].push_back(digit);
      if (cut - rest.begin > 1) unsplit.push_back({rest.begin, cut});
      rest.begin = cut;
    }
  }
  return code;
}

Code huffman_code(const Distribution& source, unsigned arity, unsigned max_length) {
  check_arity(arity);
  const std::vector<Symbol> order = source.by_likelihood();
  std::vector<Natural> ascending;
  ascending.reserve(order.size());
  for (std::size_t i = order.size(); i-- > 0;) {
    ascending.push_back(ExactWeights::of(source).weights[order[i]]);
  }
  const std::vector<unsigned> sorted = huffman_lengths(ascending, arity, max_length);
  std::vector<unsigned> lengths(source.size());
  for (std::size_t i = 0; i < order.size(); ++i) lengths[order[i]] = sorted[order.size() - 1 - i];
  return count_upwards(order, lengths, arity);
}

}  // namespace hutugo::codes
