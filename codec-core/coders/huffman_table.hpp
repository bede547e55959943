#pragma once

// A Huffman block starts with a table of its codewords' lengths. Neighbouring symbols have similar lengths,
// so each is sent as a change from the length before. The table ends when the lengths make a complete code.
//
//   bits, in order
//   0                the same length
//   1 0 s            one more, or one fewer if s is 1
//   1 1 0 s          two more, or two fewer if s is 1
//   1 1 1 0 ...      skip some symbols that do not occur; their number follows in Elias's gamma code
//   1 1 1 1 ...      the length itself follows, in five bits

#include <array>
#include <cstdint>
#include <span>

#include "base/bytes.hpp"

namespace hutugo {

/// A deep node costs next to nothing in a BitmapTree, so the limit can be high enough to seldom matter.
inline constexpr unsigned kLongestHuffmanCodeword = 20;

/// `lengths` has an entry for each symbol, which is 0 if it does not occur. They must make a complete code.
void write_huffman_table(std::span<const std::uint8_t> lengths, ByteWriter& out);

/// Fills `lengths`, which must be all zeros, and returns them as far as the last symbol that occurs. Throws
/// unless they make a complete code.
std::span<const std::uint8_t> read_huffman_table(ByteReader& in, std::array<std::uint8_t, 256>& lengths);

}  // namespace hutugo
