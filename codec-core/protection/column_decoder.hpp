#pragma once

// Corrects wrong bytes at unknown places in a group. A *column* is one byte position across the group's
// members, and is a Reed-Solomon codeword. With P parity members, of which E are spent on erased members, up
// to (P - E) / 2 wrong bytes can be corrected in each column.
//
// The format's Cauchy code is a generalised Reed-Solomon code. Give member i the *locator* x(i) = i XOR 255,
// which is never zero, and the *weight*
//
//   w(i) = (the product of i XOR e over erased members e) / (the product of i XOR p over parity members p !=
//   i).
//
// An intact column c then has sum of w(i) c(i) x(i)^t = 0 for each t below P - E, whatever the erased members
// hold. These sums are the *syndromes*. From them the Berlekamp-Massey algorithm finds the polynomial whose
// roots are the wrong bytes' locators, a Chien search finds the roots, and Forney's formula gives the errors.

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "protection/galois.hpp"
#include "protection/parity.hpp"

namespace hutugo {

class ColumnDecoder {
 public:
  /// The parity that it takes to correct one byte in a column.
  static constexpr std::size_t kLeastSyndromes = 2;

  /// Starts on a group. Its parity must exceed its erased members by at least kLeastSyndromes.
  void start(const Code& code, const MemberSet& erased);

  /// Corrects each column that it can by changing only `suspects`, and returns the members that it changed.
  /// `length` is at most kMaxCell.
  MemberSet correct(const Members& members, std::size_t length, const MemberSet& suspects);

  /// Whether the last call found every column to be a codeword already.
  [[nodiscard]] bool found_no_error() const { return found_no_error_; }

 private:
  /// The most errors in a column, with room for a polynomial of that degree.
  static constexpr std::size_t kMostErrors = kMaxGroup / 2;
  struct Errors {
    std::size_t count = 0;
    std::array<std::uint8_t, kMostErrors> members;
    std::array<std::uint8_t, kMostErrors> values;
  };

  bool find_errors(std::span<const std::uint8_t> syndromes, const MemberSet& suspects, Errors& errors);
  bool find_roots(std::span<const std::uint8_t> polynomial, const MemberSet& suspects, Errors& errors);

  /// The shape that `checks_` was made for.
  std::size_t size_ = 0;
  std::size_t parity_ = 0;
  MemberSet erased_;
  std::array<std::uint8_t, kMaxGroup> weights_{};
  galois::Matrix checks_;
  galois::Matrix polynomial_;

  /// A row for each syndrome, from this call and from the one before.
  std::vector<std::uint8_t> syndromes_;
  std::vector<std::uint8_t> earlier_syndromes_;
  bool found_no_error_ = false;
};

}  // namespace hutugo
