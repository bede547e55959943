#pragma once

#include <cstddef>
#include <cstdint>

namespace hutugo::coding {

struct HistogramKernels {
  /// Returns the largest of `n` padded symbols, or 0 if there are none.
  std::uint8_t (*largest)(const std::uint8_t* symbols, std::size_t n);

  /// Sets all 256 counts, from `n` padded symbols that are below `alphabet`.
  void (*count)(const std::uint8_t* symbols, std::size_t n, unsigned alphabet, std::uint32_t* counts);
};

}  // namespace hutugo::coding
