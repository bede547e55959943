// Shannon's code for each block. Its own codewords could be rebuilt only from the exact counts, so the stream
// has the canonical ones of the same lengths.

#include <hutugo/codes/prefix_codes.hpp>

#include "coders/classic/classic.hpp"
#include "coders/classic/prefix_code.hpp"

namespace hutugo::classic {

void encode_shannon(const Block& block, BlockWriter& writer) {
  put_static_block(block, writer, codes::shannon_code);
}

void decode_shannon(BlockReader& reader, Symbols symbols, Symbols /*lost*/) {
  get_static_block(reader, symbols);
}

}  // namespace hutugo::classic
