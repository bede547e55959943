#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "base/bytes.hpp"
#include "base/scratch.hpp"

namespace hutugo {

/// The most symbols in one block.
inline constexpr std::size_t kMaxBlock = std::size_t{1} << 19;

/// The value of the `coder` option that picks among Huffman, Tunstall and Golomb for each block.
inline constexpr std::uint8_t kAutoCoder = 0;
inline constexpr std::uint8_t kHuffmanCoder = 1;
inline constexpr std::uint8_t kTunstallCoder = 2;
inline constexpr std::uint8_t kGolombCoder = 3;
/// Coders' numbers are below this.
inline constexpr std::size_t kCoderNumbers = 32;

struct Histogram {
  std::array<std::uint32_t, 256> counts;
  /// One more than the largest symbol that occurs.
  unsigned alphabet;
};

/// What a coder is given: at least two different symbols, padded.
struct Block {
  std::span<const std::uint8_t> symbols;
  const Histogram& histogram;
};

class BlockWriter;
class BlockReader;

/// One row of the table of coders.
struct Coder {
  /// Its number in the stream, and its value in the options table.
  std::uint8_t number;
  const char* name;
  const char* help;
  /// Appends the block to the writer's body. If that is no smaller than the block, it is stored instead.
  void (*encode)(const Block& block, BlockWriter& writer);
  /// Reads exactly what `encode` wrote. `symbols` is padded, and `lost` is as for BlockReader::get.
  void (*decode)(BlockReader& reader, std::span<std::uint8_t> symbols, std::span<std::uint8_t> lost);
  /// The range of `order`; both are 0 if the coder has none.
  int least_order = 0;
  int most_order = 0;
};

std::span<const Coder> coders();

/// Null if there is none.
const Coder* find_coder(std::uint8_t number);

}  // namespace hutugo
