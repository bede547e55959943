#pragma once

#include <cstddef>
#include <cstdint>

namespace hutugo::coding {

struct HistogramKernels {
  /// Sets all 256 counts, from `n` padded symbols.
  void (*count)(const std::uint8_t* symbols, std::size_t n, std::uint32_t* counts);
};

}  // namespace hutugo::coding
