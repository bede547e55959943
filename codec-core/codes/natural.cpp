#include "codes/natural.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace hutugo::codes {
namespace {

constexpr unsigned kLimbBits = 32;

/// Takes the lowest limb off `carry`.
char32_t shift_out(std::uint64_t& carry) {
  const auto limb = static_cast<char32_t>(carry);
  carry >>= kLimbBits;
  return limb;
}

}  // namespace

Natural::Natural(std::uint64_t value) {
  while (value != 0) limbs_.push_back(shift_out(value));
}

Natural& Natural::operator+=(const Natural& other) {
  if (limbs_.size() < other.limbs_.size()) limbs_.resize(other.limbs_.size());
  std::uint64_t carry = 0;
  for (std::size_t i = 0; i < limbs_.size(); ++i) {
    carry += std::uint64_t{limbs_[i]} + (i < other.limbs_.size() ? other.limbs_[i] : 0);
    limbs_[i] = shift_out(carry);
  }
  if (carry != 0) limbs_.push_back(shift_out(carry));
  return *this;
}

Natural& Natural::operator-=(const Natural& other) {
  std::uint64_t borrow = 0;
  for (std::size_t i = 0; i < limbs_.size(); ++i) {
    std::uint64_t difference = limbs_[i] - borrow - (i < other.limbs_.size() ? other.limbs_[i] : 0);
    limbs_[i] = shift_out(difference);
    borrow = difference & 1U;
  }
  trim();
  return *this;
}

Natural& Natural::operator*=(std::uint32_t factor) {
  std::uint64_t carry = 0;
  for (char32_t& limb : limbs_) {
    carry += std::uint64_t{limb} * factor;
    limb = shift_out(carry);
  }
  if (carry != 0) limbs_.push_back(shift_out(carry));
  trim();
  return *this;
}

Natural operator*(const Natural& a, const Natural& b) {
  Natural product;
  product.limbs_.resize(a.limbs_.size() + b.limbs_.size());
  for (std::size_t i = 0; i < a.limbs_.size(); ++i) {
    std::uint64_t carry = 0;
    for (std::size_t j = 0; j < b.limbs_.size(); ++j) {
      carry += std::uint64_t{a.limbs_[i]} * b.limbs_[j] + product.limbs_[i + j];
      product.limbs_[i + j] = shift_out(carry);
    }
    product.limbs_[i + b.limbs_.size()] = shift_out(carry);
  }
  product.trim();
  return product;
}

std::uint64_t Natural::divide(std::uint64_t divisor) {
  __uint128_t remainder = 0;
  for (std::size_t i = limbs_.size(); i-- > 0;) {
    remainder = remainder << kLimbBits | limbs_[i];
    limbs_[i] = static_cast<char32_t>(remainder / divisor);
    remainder %= divisor;
  }
  trim();
  return static_cast<std::uint64_t>(remainder);
}

std::strong_ordering operator<=>(const Natural& a, const Natural& b) {
  if (a.limbs_.size() != b.limbs_.size()) return a.limbs_.size() <=> b.limbs_.size();
  return std::lexicographical_compare_three_way(a.limbs_.rbegin(), a.limbs_.rend(), b.limbs_.rbegin(),
                                                b.limbs_.rend());
}

std::size_t Natural::bits() const {
  return is_zero() ? 0 : kLimbBits * (limbs_.size() - 1) + std::bit_width(std::uint32_t{limbs_.back()});
}

double Natural::over(const Natural& divisor) const {
  return std::ldexp(fraction() / divisor.fraction(), exponent() - divisor.exponent());
}

double Natural::log2_over(const Natural& divisor) const {
  return std::log2(fraction() / divisor.fraction()) + (exponent() - divisor.exponent());
}

double Natural::fraction() const {
  // Three limbs hold at least 65 bits, which is more than a double does.
  double value = 0;
  for (std::size_t i = limbs_.size() - std::min<std::size_t>(limbs_.size(), 3); i < limbs_.size(); ++i) {
    value = (value + limbs_[i]) * 0x1p-32;
  }
  return value;
}

void Natural::trim() {
  while (!limbs_.empty() && limbs_.back() == 0) limbs_.pop_back();
}

Natural power(Natural base, std::size_t exponent) {
  Natural result(1);
  for (; exponent != 0; exponent /= 2) {
    if (exponent % 2 == 1) result = result * base;
    if (exponent > 1) base = base * base;
  }
  return result;
}

}  // namespace hutugo::codes
