#pragma once

// The classic coders, each a row of the table of coders. docs/format/classic.md specifies what they write.

#include <cstddef>
#include <cstdint>
#include <span>

#include "coders/block.hpp"

namespace hutugo::classic {

/// The longest group or context, in symbols.
inline constexpr int kMostOrder = 8;

/// A Markov coder starts a new *epoch*, with no memory of the last, once it has seen this many different
/// pairs of a context and a symbol. That bounds a decoder's memory whatever the order.
inline constexpr std::size_t kMostSteps = std::size_t{1} << 15U;

/// Writes the `order` option, or `preset` if there is none, as the block's first byte.
unsigned put_order(BlockWriter& writer, int least, int preset);
unsigned get_order(BlockReader& reader, int least);

using Symbols = std::span<std::uint8_t>;

void encode_shannon(const Block& block, BlockWriter& writer);
void decode_shannon(BlockReader& reader, Symbols symbols, Symbols lost);
void encode_fano(const Block& block, BlockWriter& writer);
void decode_fano(BlockReader& reader, Symbols symbols, Symbols lost);
void encode_adaptive_huffman(const Block& block, BlockWriter& writer);
void decode_adaptive_huffman(BlockReader& reader, Symbols symbols, Symbols lost);
void encode_fixed_huffman(const Block& block, BlockWriter& writer);
void decode_fixed_huffman(BlockReader& reader, Symbols symbols, Symbols lost);
void encode_rle_huffman(const Block& block, BlockWriter& writer);
void decode_rle_huffman(BlockReader& reader, Symbols symbols, Symbols lost);
void encode_extended_huffman(const Block& block, BlockWriter& writer);
void decode_extended_huffman(BlockReader& reader, Symbols symbols, Symbols lost);
void encode_markov_huffman(const Block& block, BlockWriter& writer);
void decode_markov_huffman(BlockReader& reader, Symbols symbols, Symbols lost);
void encode_markov_adaptive_huffman(const Block& block, BlockWriter& writer);
void decode_markov_adaptive_huffman(BlockReader& reader, Symbols symbols, Symbols lost);

}  // namespace hutugo::classic
