#pragma once

// Golomb's codewords as digits, for those too long for golomb.hpp's 64 bits, and their decoder.

#include <hutugo/hutugo.h>

#include <hutugo/codes/code.hpp>
#include <hutugo/codes/golomb.hpp>

#include <cstdint>

namespace hutugo::codes {

/// The greatest quotient, and so the longest run of ones, that golomb_encode writes.
inline constexpr std::uint64_t kMaxGolombQuotient = std::uint64_t{1} << 20U;

/// Appends the value's binary digits.
HUTUGO_API void golomb_encode(std::uint64_t value, std::uint64_t m, Digits& digits);

HUTUGO_API std::uint64_t golomb_decode(DigitReader& digits, std::uint64_t m);

}  // namespace hutugo::codes
