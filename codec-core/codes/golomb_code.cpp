#include <hutugo/codes/golomb_code.hpp>

#include <string>

#include "codes/digits.hpp"

namespace hutugo::codes {
namespace {

void check_m(std::uint64_t m) {
  if (m == 0 || m > std::uint64_t{1} << 63U) {
    throw std::invalid_argument("m is " + std::to_string(m) + ": it must be 1 to 2^63");
  }
}

}  // namespace

void golomb_encode(std::uint64_t value, std::uint64_t m, Digits& digits) {
  check_m(m);
  const std::uint64_t quotient = value / m;
  if (quotient > kMaxGolombQuotient) {
    throw std::length_error("with m = " + std::to_string(m) + " the quotient of " + std::to_string(value) +
                            " is above the limit of " + std::to_string(kMaxGolombQuotient) +
                            ": use a larger m");
  }
  digits.insert(digits.end(), quotient, 1);
  const PackedCodeword rest = golomb_codeword(value % m, m);
  DigitWriter(digits).put(rest.bits, rest.length);
}

std::uint64_t golomb_decode(DigitReader& digits, std::uint64_t m) {
  check_m(m);
  std::uint64_t quotient = 0;
  while (digits.get(1) == 1) ++quotient;
  std::uint64_t remainder = digits.get(truncated_binary(0, m).length);
  if (remainder >= short_remainders(m)) remainder = 2 * remainder + digits.get(1) - short_remainders(m);
  if (quotient > (UINT64_MAX - remainder) / m) throw DecodeError("a value has more than 64 bits");
  return quotient * m + remainder;
}

}  // namespace hutugo::codes
