// Fano's code for each block, sent as the canonical code of the same lengths.

#include <hutugo/codes/prefix_codes.hpp>

#include "coders/classic/classic.hpp"
#include "coders/classic/prefix_code.hpp"

namespace hutugo::classic {

void encode_fano(const Block& block, BlockWriter& writer) {
  put_static_block(block, writer, codes::fano_code);
}

void decode_fano(BlockReader& reader, Symbols symbols, Symbols /*lost*/) {
  get_static_block(reader, symbols);
}

}  // namespace hutugo::classic
