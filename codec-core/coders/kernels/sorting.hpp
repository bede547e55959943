#pragma once

#include <cstddef>
#include <cstdint>

namespace hutugo::coding {

/// These kernels put a code's symbols in order. There are at most 256 symbols, and every array is padded.
struct SortingKernels {
  /// Writes count << 8 | (255 - symbol) for each symbol that has a count, in ascending order, and returns how
  /// many there are. Counts are below 2^23, and are 0 from `alphabet` up to the next multiple of 16.
  std::size_t (*sort_by_count)(const std::uint32_t* counts, std::size_t alphabet, std::uint32_t* keys);

  /// Lists the symbols below `alphabet` whose lengths differ from the next symbol's, and returns how many
  /// there are. The lengths must be followed by 64 zeros.
  std::size_t (*find_run_ends)(const std::uint8_t* lengths, std::size_t alphabet, std::uint8_t* ends);
};

}  // namespace hutugo::coding
