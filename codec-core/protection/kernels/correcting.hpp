#pragma once

// The loops that find a group's wrong bytes, and count its wrong bits. protection/column_decoder.hpp explains
// the terms. They touch no padding.

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "protection/parity.hpp"

namespace hutugo {

/// It is its own inverse, so it also gives a locator's member.
constexpr std::uint8_t locator(std::size_t member) { return static_cast<std::uint8_t>(member ^ 0xFFU); }

/// The most errors that can be corrected in a column.
inline constexpr std::size_t kMostErrors = kMaxGroup / 2;

/// Columns are decoded in batches that fill the widest vector.
inline constexpr std::size_t kBatchColumns = 64;
/// One syndrome of each column of a batch.
using SyndromeRow = std::array<std::uint8_t, kBatchColumns>;

struct ColumnErrors {
  /// It is 0 if the column is right, and also if it cannot be corrected.
  std::size_t count = 0;
  /// The wrong members, in order, and each one's error times its weight.
  std::array<std::uint8_t, kMostErrors> members;
  std::array<std::uint8_t, kMostErrors> values;
};

struct CorrectingKernels {
  /// For each of a batch's first `errors.size()` columns, finds the errors that explain its syndromes, if
  /// they are at most half as many as those and are all among `suspects`. The suspects are in order. There
  /// are at least two syndromes, and fewer than kMaxGroup.
  void (*find_errors)(std::span<const SyndromeRow> syndromes, std::span<const std::uint8_t> suspects,
                      std::span<ColumnErrors> errors);
  std::size_t (*count_differing_bits)(std::span<const std::uint8_t> bytes, const std::uint8_t* others);
};

}  // namespace hutugo
