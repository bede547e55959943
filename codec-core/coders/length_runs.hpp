#pragma once

// A code's lengths repeat a great deal, so its table and its tree are both made a run at a time.

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace hutugo {

/// Says that `count` consecutive symbols, from `first` up, have codewords of one length.
struct LengthRun {
  std::uint8_t first;
  std::uint8_t length;
  std::uint16_t count;
};

/// Holds runs in the order of their symbols. A symbol that has no codeword is in none.
class LengthRuns {
 public:
  // The runs are left unset, because clearing them would take as long as finding them.
  LengthRuns() {}  // NOLINT(modernize-use-equals-default)
  /// Finds the longest runs. `lengths` has an entry for each symbol, which is 0 if it has no codeword.
  explicit LengthRuns(std::span<const std::uint8_t> lengths);

  void add(std::size_t first, unsigned length, std::size_t count) {
    runs_[size_++] = {static_cast<std::uint8_t>(first), static_cast<std::uint8_t>(length),
                      static_cast<std::uint16_t>(count)};
  }

  [[nodiscard]] const LengthRun* begin() const { return runs_.data(); }
  [[nodiscard]] const LengthRun* end() const { return runs_.data() + size_; }
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  std::array<LengthRun, 256> runs_;
  std::size_t size_ = 0;
};

}  // namespace hutugo
