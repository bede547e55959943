#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "base/bytes.hpp"

namespace hutugo {

struct Histogram {
  std::array<std::uint32_t, 256> counts;
  /// This is one more than the largest symbol that occurs.
  unsigned alphabet;
};

/// Counts padded symbols, of which there must be at least one.
Histogram histogram_of(std::span<const std::uint8_t> symbols);

/// The symbols that occur, from the rarest to the commonest. Of two that are as common, the smaller is later.
class SymbolsByCount {
 public:
  explicit SymbolsByCount(const Histogram& histogram);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::uint8_t symbol(std::size_t place) const { return 255 - (keys_[place] & 0xFF); }
  [[nodiscard]] std::uint32_t count(std::size_t place) const { return keys_[place] >> 8; }

 private:
  /// These are the keys of SortingKernels::sort_by_count.
  std::array<std::uint32_t, 256 + kPadding> keys_;
  std::size_t size_;
};

}  // namespace hutugo
