#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <string>

namespace hutugo::codes {

/// A whole number of any size, with only the operations that exact probabilities need.
class Natural {
 public:
  Natural() = default;
  explicit Natural(std::uint64_t value);

  Natural& operator+=(const Natural& other);
  /// `other` must be no greater.
  Natural& operator-=(const Natural& other);
  Natural& operator*=(std::uint32_t factor);
  friend Natural operator*(const Natural& a, const Natural& b);
  /// Divides in place, and returns the remainder.
  std::uint64_t divide(std::uint64_t divisor);

  friend bool operator==(const Natural&, const Natural&) = default;
  friend std::strong_ordering operator<=>(const Natural& a, const Natural& b);

  [[nodiscard]] bool is_zero() const { return limbs_.empty(); }
  [[nodiscard]] std::size_t bits() const;
  /// These return this number over `divisor`, and the logarithm of that, to the precision of a double however
  /// large the two numbers are.
  [[nodiscard]] double over(const Natural& divisor) const;
  [[nodiscard]] double log2_over(const Natural& divisor) const;

 private:
  /// Returns the number divided by 2^(32 limbs_.size()).
  [[nodiscard]] double fraction() const;
  [[nodiscard]] int exponent() const { return 32 * static_cast<int>(limbs_.size()); }
  void trim();

  /// These are the digits in base 2^32, lowest first, with no leading zero. They are in a string because
  /// short strings need no allocation.
  std::u32string limbs_;
};

Natural power(Natural base, std::size_t exponent);

}  // namespace hutugo::codes
