// An adaptive tree for each context that occurs.

#include "coders/classic/adaptive_block.hpp"
#include "coders/classic/classic.hpp"

namespace hutugo::classic {

void encode_markov_adaptive_huffman(const Block& block, BlockWriter& writer) {
  put_adaptive_block(block.symbols, put_order(writer, 0, 1), writer.body);
}

void decode_markov_adaptive_huffman(BlockReader& reader, Symbols symbols, Symbols /*lost*/) {
  get_adaptive_block(reader.body, get_order(reader, 0), symbols);
}

}  // namespace hutugo::classic
