#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "base/bytes.hpp"
#include "base/scratch.hpp"

namespace hutugo {

struct Histogram {
  std::array<std::uint32_t, 256> counts;
  /// This is one more than the largest symbol that occurs.
  unsigned alphabet;
  /// This is the sum of the counts, which is the number of symbols.
  std::uint32_t total;
};

/// Counts padded symbols, of which there must be at least one.
Histogram histogram_of(std::span<const std::uint8_t> symbols);

/// Does the same, but counts only a sample if there are at least twice `sampled` symbols. The result is then
/// an estimate, in which every symbol up to the largest has a count of at least 1. So a code that is made for
/// it has a codeword for every symbol that occurs.
Histogram estimated_histogram_of(std::span<const std::uint8_t> symbols, std::size_t sampled,
                                 Scratch& scratch);

/// The symbols that occur, from the rarest to the commonest. Of two that are as common, the smaller is later.
class SymbolsByCount {
 public:
  explicit SymbolsByCount(const Histogram& histogram) : SymbolsByCount(histogram, histogram.alphabet) {}
  /// Takes only the symbols below `end`, which is the alphabet or a multiple of 16.
  SymbolsByCount(const Histogram& histogram, std::size_t end);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::uint8_t symbol(std::size_t place) const { return 255 - (keys_[place] & 0xFF); }
  [[nodiscard]] std::uint32_t count(std::size_t place) const { return keys_[place] >> 8; }

 private:
  /// These are the keys of SortingKernels::sort_by_count.
  std::array<std::uint32_t, 256 + kPadding> keys_;
  std::size_t size_;
};

}  // namespace hutugo
