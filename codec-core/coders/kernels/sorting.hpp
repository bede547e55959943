#pragma once

#include <cstddef>
#include <cstdint>

namespace hutugo::coding {

/// These kernels put a code's symbols in order. There are at most 256 symbols, and every array is padded.
struct SortingKernels {
  /// Writes count << 8 | (255 - symbol) for each symbol that has a count, in ascending order, and returns how
  /// many there are. Counts are below 2^23, and are 0 from `alphabet` up to 256.
  std::size_t (*sort_by_count)(const std::uint32_t* counts, std::size_t alphabet, std::uint32_t* keys);

  /// Writes the symbols that have a length, shorter and then smaller ones first, with their lengths. Returns
  /// how many there are. Lengths are 0 from `alphabet` up to 256.
  std::size_t (*sort_by_length)(const std::uint8_t* lengths, std::size_t alphabet, std::uint8_t* symbols,
                                std::uint8_t* sorted_lengths);
};

}  // namespace hutugo::coding
