#pragma once

// Golomb's codes for whole numbers: the quotient by m as that many ones and a zero, then the remainder in
// truncated binary. Rice's codes have m = 2^k, and the unary code has m = 1. Everywhere, m is 1 to 2^63.

#include <bit>
#include <cstdint>

namespace hutugo::codes {

/// A binary codeword of up to 64 digits. The first digit is the highest of the low `length` bits.
struct PackedCodeword {
  std::uint64_t bits = 0;
  unsigned length = 0;

  friend constexpr bool operator==(const PackedCodeword&, const PackedCodeword&) = default;
};

/// Returns how many of the values below m have the shorter of truncated binary's two lengths, floor(log2 m).
constexpr std::uint64_t short_remainders(std::uint64_t m) {
  return std::bit_floor(m) - m + std::bit_floor(m);
}

/// Returns the codeword for `value`, which is below m, in the best code for m equally likely values.
constexpr PackedCodeword truncated_binary(std::uint64_t value, std::uint64_t m) {
  const auto width = static_cast<unsigned>(std::bit_width(m));
  if (value < short_remainders(m)) return {value, width - 1};
  return {value + short_remainders(m), width};
}

constexpr std::uint64_t golomb_length(std::uint64_t value, std::uint64_t m) {
  return value / m + 1 + truncated_binary(value % m, m).length;
}

/// golomb_length(value, m) must be at most 64.
constexpr PackedCodeword golomb_codeword(std::uint64_t value, std::uint64_t m) {
  const auto quotient = static_cast<unsigned>(value / m);
  const PackedCodeword remainder = truncated_binary(value % m, m);
  const std::uint64_t unary = ((std::uint64_t{1} << quotient) - 1) << 1U;
  return {unary << remainder.length | remainder.bits, quotient + 1 + remainder.length};
}

constexpr PackedCodeword rice_codeword(std::uint64_t value, unsigned k) {
  return golomb_codeword(value, std::uint64_t{1} << k);
}

constexpr PackedCodeword unary_codeword(std::uint64_t value) { return golomb_codeword(value, 1); }

/// Returns the best m for the source P(n) = (1 - ratio) ratio^n, where 0 <= ratio < 1. That is the least m
/// for which ratio^m + ratio^(m+1) <= 1. It only multiplies, so the answer is the same on every CPU.
constexpr std::uint64_t best_golomb_m(double ratio) {
  std::uint64_t too_small = 0;
  double sum = 1 + ratio;  // ratio^too_small + ratio^(too_small + 1)
  constexpr std::uint64_t kLargestStep = std::uint64_t{1} << 56U;
  while (sum * ratio > 1 && too_small < kLargestStep) {
    std::uint64_t step = 1;
    double power = ratio;
    for (; sum * (power * power) > 1 && step < kLargestStep; step *= 2) power *= power;
    sum *= power;
    too_small += step;
  }
  return too_small + 1;
}

/// Returns the best m for the geometric source with this mean.
constexpr std::uint64_t best_golomb_m_for_mean(double mean) { return best_golomb_m(mean / (1 + mean)); }

}  // namespace hutugo::codes
