#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "base/bytes.hpp"
#include "base/scratch.hpp"
#include "coders/histogram.hpp"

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

/// A coder is given padded symbols, of which at least two differ.
struct Block {
  std::span<const std::uint8_t> symbols;
  const Histogram& histogram;
};

class BlockWriter;
class BlockReader;

/// What the other layers may need to know of a coder. They ask for a trait, and never test a coder's number.
struct CoderTraits {
  /// Its blocks can be read around holes, so that lost bytes cost only the symbols near them.
  bool decodes_around_holes = false;
  /// Its tables, or the time that it takes to adapt, pay only over long blocks.
  bool needs_long_blocks = false;
  /// It models repeats or contexts for itself, or is there to be measured as the textbook has it. So its
  /// blocks are not grouped or ranked first.
  bool takes_symbols_as_given = false;
  /// It can fit a code to any histogram, such as that of several symbols packed into one.
  bool fits_any_histogram = false;
  /// It only picks one of some fixed codes, for which a sample of the block is enough.
  bool takes_estimates = false;
};

/// One row of the table of coders.
struct Coder {
  /// The number identifies it in a stream, and is its value in the options table.
  std::uint8_t number;
  const char* name;
  const char* help;
  /// Appends the block to the writer's body. If that is no smaller than the block, it is stored instead.
  void (*encode)(const Block& block, BlockWriter& writer);
  /// Reads exactly what `encode` wrote. `symbols` is padded, and `lost` is as for BlockReader::get.
  void (*decode)(BlockReader& reader, std::span<std::uint8_t> symbols, std::span<std::uint8_t> lost);
  CoderTraits traits;
  /// The `order` option must lie in this range. Both ends are 0 if the coder has no order.
  int least_order = 0;
  int most_order = 0;
};

std::span<const Coder> coders();

/// Returns null if no coder has that number.
const Coder* find_coder(std::uint8_t number);

/// `number` is any value of the `coder` option, including kAutoCoder.
CoderTraits traits_of(std::uint8_t number);

}  // namespace hutugo
