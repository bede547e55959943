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

#include "protection/checksum.hpp"
#include "protection/galois.hpp"
#include "protection/kernels/correcting.hpp"
#include "protection/parity.hpp"

namespace hutugo {

class ColumnDecoder {
 public:
  /// The parity that it takes to correct one byte in a column.
  static constexpr std::size_t kLeastSyndromes = 2;

  /// Starts on a group. Its parity must exceed its erased members by at least kLeastSyndromes.
  void start(const Code& code, const MemberSet& erased);

  /// Corrects each column that it can by changing only `suspects`, and returns the members that it changed.
  /// `length` is at most kMaxCell, and stays the same until the next `start`.
  MemberSet correct(const Members& members, std::size_t length, const MemberSet& suspects);

  /// Whether the last call left every column a codeword.
  [[nodiscard]] bool left_no_error() const;

 private:
  [[nodiscard]] std::size_t syndrome_count() const { return parity_ - erased_.count(); }
  void compute_syndromes(const Members& members);
  void update_syndromes(const Members& members);
  /// Corrects a column, unless its errors are not to be believed.
  void apply(ColumnErrors& errors, const Members& members, std::size_t column, MemberSet& changed);

  /// The shape that `checks_` was made for.
  std::size_t size_ = 0;
  std::size_t parity_ = 0;
  MemberSet erased_;
  std::array<std::uint8_t, kMaxGroup> weights_{};
  std::vector<std::uint8_t> elements_;
  galois::Matrix checks_;

  std::size_t length_ = 0;
  /// A row for each syndrome, as this call found them and as the one before did.
  std::vector<std::uint8_t> syndromes_;
  std::vector<std::uint8_t> earlier_syndromes_;
  /// The members as the last call left them; and for each column, 255 if it was left wrong and otherwise 0.
  std::vector<std::uint8_t> seen_;
  std::array<std::uint8_t, kMaxCell> left_wrong_{};
  std::vector<SyndromeRow> batch_;
  std::vector<ColumnErrors> errors_;
};

}  // namespace hutugo
