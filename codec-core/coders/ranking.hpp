#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "base/scratch.hpp"
#include "coders/cost.hpp"
#include "coders/histogram.hpp"

namespace hutugo {

/// Renumbers a block's symbols by their *ranks*, from 0 for the commonest. That suits them to the forms that
/// expect smaller symbols to be likelier, at the cost of a list of the symbols in the head.
class Ranking {
 public:
  explicit Ranking(const Histogram& histogram);

  /// Returns the histogram of the ranks.
  [[nodiscard]] const Histogram& histogram() const { return ranks_; }
  /// Returns the symbols that occur, by rank.
  [[nodiscard]] std::span<const std::uint8_t> list() const {
    return {symbol_of_rank_.data(), ranks_.alphabet};
  }
  /// Returns the size of the list, with the two bytes that come before it.
  [[nodiscard]] Cost list_cost() const { return (2 + ranks_.alphabet) * kByte; }

  /// Returns the ranks of the padded symbols that the histogram counted.
  std::span<const std::uint8_t> apply(std::span<const std::uint8_t> symbols, Scratch::Scope& scope) const;

 private:
  unsigned alphabet_;
  Histogram ranks_{};
  std::array<std::uint8_t, 256> symbol_of_rank_{};
  std::array<std::uint8_t, 256> rank_of_symbol_{};
};

}  // namespace hutugo
