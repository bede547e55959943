#pragma once

// Arithmetic in GF(256) with the polynomial 0x11D, which is ISA-L's field. A sum is XOR.

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace hutugo::galois {

/// A product is the power of the sum of two logarithms. Zero is given a logarithm so large that any sum with
/// it lands among the zeros at the end of `power`, which saves a branch.
struct Logarithms {
  static constexpr std::size_t kOrder = 255;
  static constexpr std::size_t kOfZero = 2 * kOrder;

  std::array<std::uint16_t, 256> of{};
  std::array<std::uint8_t, 2 * kOfZero + 1> power{};

  constexpr Logarithms() {
    of[0] = kOfZero;
    for (unsigned exponent = 0, value = 1; exponent < kOrder; ++exponent) {
      of[value] = static_cast<std::uint16_t>(exponent);
      power[exponent] = power[exponent + kOrder] = static_cast<std::uint8_t>(value);
      value = (value << 1U) ^ (value >= 0x80 ? 0x11DU : 0U);
    }
  }
};
inline constexpr Logarithms kLogarithms;

constexpr std::uint8_t times(std::uint8_t a, std::uint8_t b) {
  return kLogarithms.power[kLogarithms.of[a] + kLogarithms.of[b]];
}

/// `b` must not be zero.
constexpr std::uint8_t over(std::uint8_t a, std::uint8_t b) {
  return kLogarithms.power[kLogarithms.of[a] + Logarithms::kOrder - kLogarithms.of[b]];
}

/// A matrix, expanded into the tables from which ISA-L's vector kernels multiply.
class Matrix {
 public:
  /// The elements are given row by row.
  void assign(std::span<const std::uint8_t> elements, std::size_t rows);

  /// outputs = matrix * inputs, at each of `length` byte positions. Several threads may call it at once.
  void multiply(std::span<const std::uint8_t* const> inputs, std::span<std::uint8_t* const> outputs,
                std::size_t length) const;

 private:
  std::vector<std::uint8_t> tables_;
};

}  // namespace hutugo::galois
