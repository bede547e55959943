// Distribution::parse: weights as people write them, brought to a common denominator.

#include <hutugo/codes/distribution.hpp>

#include <algorithm>
#include <charconv>
#include <numeric>
#include <stdexcept>
#include <string_view>

#include "codes/exact_weights.hpp"

namespace hutugo::codes {
namespace {

/// The number digits x 10^exponent.
struct Decimal {
  std::string digits;
  std::int64_t exponent = 0;
};

/// The number numerator / denominator x 10^exponent.
struct Ratio {
  Natural numerator;
  std::uint64_t denominator = 1;
  std::int64_t exponent = 0;
};

class WeightParser {
 public:
  explicit WeightParser(std::string_view text) : text_(text), rest_(text) {}

  Ratio parse() {
    skip_spaces();
    if (rest_.empty()) throw std::invalid_argument("a weight is empty: give a number such as 3, 0.4 or 3/10");
    const Decimal top = decimal();
    Ratio ratio{Natural(), 1, top.exponent};
    for (const char digit : top.digits) {
      ratio.numerator *= 10;
      ratio.numerator += Natural(static_cast<std::uint64_t>(digit - '0'));
      check_weight_bits(ratio.numerator.bits());
    }
    if (take('/')) {
      const Decimal bottom = decimal();
      const char* first = bottom.digits.data();
      if (std::from_chars(first, first + bottom.digits.size(), ratio.denominator).ec != std::errc()) {
        throw std::length_error(quoted() + " has a denominator above the limit of 19 digits");
      }
      if (ratio.denominator == 0) throw std::invalid_argument(quoted() + " divides by zero");
      ratio.exponent -= bottom.exponent;
    }
    if (take('%')) ratio.exponent -= 2;
    skip_spaces();
    if (!rest_.empty()) refuse();
    return ratio;
  }

 private:
  Decimal decimal() {
    skip_spaces();
    if (take('-')) throw std::invalid_argument(quoted() + " is negative: a weight must be 0 or more");
    take('+');
    Decimal number{std::string(digits())};
    if (take('.')) {
      const std::string_view places = digits();
      number.digits += places;
      number.exponent = -static_cast<std::int64_t>(places.size());
    }
    if (number.digits.empty()) refuse();
    if (take('e') || take('E')) number.exponent += exponent();
    skip_spaces();
    return number;
  }

  std::int64_t exponent() {
    const bool negative = take('-');
    if (!negative) take('+');
    const std::string_view text = digits();
    if (text.empty()) refuse();
    std::int16_t value = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc()) {
      throw std::length_error(quoted() + " has an exponent above the limit of 32767");
    }
    return negative ? -value : value;
  }

  std::string_view digits() {
    const std::string_view run = rest_.substr(0, rest_.find_first_not_of("0123456789"));
    rest_.remove_prefix(run.size());
    return run;
  }

  bool take(char wanted) {
    if (!rest_.starts_with(wanted)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  void skip_spaces() { rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n"), rest_.size())); }

  [[nodiscard]] std::string quoted() const { return "the weight \"" + std::string(text_) + "\""; }

  [[noreturn]] void refuse() const {
    throw std::invalid_argument(quoted() + " is not a number such as 3, 0.4, 3/10 or 30%");
  }

  std::string_view text_;
  std::string_view rest_;
};

}  // namespace

Distribution Distribution::parse(std::span<const std::string> weights) {
  std::vector<Ratio> ratios;
  Natural common(1);
  std::int64_t least_exponent = INT64_MAX;
  for (const std::string& text : weights) {
    const Ratio& ratio = ratios.emplace_back(WeightParser(text).parse());
    if (ratio.numerator.is_zero()) continue;
    const std::uint64_t shared = std::gcd(Natural(common).divide(ratio.denominator), ratio.denominator);
    common = common * Natural(ratio.denominator / shared);
    check_weight_bits(common.bits());
    least_exponent = std::min(least_exponent, ratio.exponent);
  }

  ExactWeights exact;
  for (const Ratio& ratio : ratios) {
    Natural& weight = exact.weights.emplace_back();
    if (ratio.numerator.is_zero()) continue;
    const auto places = static_cast<std::size_t>(ratio.exponent - least_exponent);
    check_weight_bits(3 * places);
    weight = common;
    weight.divide(ratio.denominator);
    weight = weight * ratio.numerator * power(Natural(10), places);
  }
  return Distribution(std::move(exact));
}

}  // namespace hutugo::codes
