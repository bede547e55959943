#pragma once

// A memoryless source, with exact probabilities.
//
// Throughout hutugo::codes, a wrong argument throws std::invalid_argument and one past a stated limit throws
// std::length_error. Separate objects share nothing that changes, and const calls are safe from any thread.

#include <hutugo/hutugo.h>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace hutugo::codes {

/// A symbol is its place in the alphabet, counted from 0.
using Symbol = std::uint32_t;
using Message = std::vector<Symbol>;

/// The most groups that Distribution::groups makes.
inline constexpr std::size_t kMaxGroups = std::size_t{1} << 18U;
/// The most bits in the sum of the weights, once they are whole numbers.
inline constexpr std::size_t kMaxWeightBits = 4096;

struct ExactWeights;

/// A weight for each symbol, of which only the ratios matter. Some may be zero, but not all. Copies are
/// cheap.
class HUTUGO_API Distribution {
 public:
  explicit Distribution(std::span<const std::uint64_t> counts);
  Distribution(std::initializer_list<std::uint64_t> counts);

  /// Reads weights as people write them, with no rounding: "12", "0.4", "1e-3", "3/10" or "30%".
  static Distribution parse(std::span<const std::string> weights);
  /// Counts the symbols of a message, which must be below `alphabet`.
  static Distribution of_message(std::span<const Symbol> message, std::size_t alphabet);

  /// Returns the source whose symbols are groups of `n` of this one's. A group's number has its symbols as
  /// digits in base size(), the first highest.
  [[nodiscard]] Distribution groups(std::size_t n) const;

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] double probability(Symbol symbol) const;
  /// Says whether the symbol's weight is above zero. probability() cannot, since a tiny weight rounds to 0.
  [[nodiscard]] bool occurs(Symbol symbol) const;
  /// Returns the symbols that occur, likeliest first. Symbols of equal weight keep their order. For q
  /// symbols, it takes O(q) time if the weights are sorted either way, and otherwise O(q log q).
  [[nodiscard]] std::vector<Symbol> by_likelihood() const;

 private:
  friend struct ExactWeights;
  explicit Distribution(ExactWeights weights);

  std::shared_ptr<const ExactWeights> weights_;
};

}  // namespace hutugo::codes
