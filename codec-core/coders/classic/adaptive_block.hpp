#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "base/bytes.hpp"

namespace hutugo::classic {

/// A block in adaptive Huffman codes, one for each context of `order` symbols.
void put_adaptive_block(std::span<const std::uint8_t> symbols, std::size_t order, ByteWriter& body);
void get_adaptive_block(ByteReader& body, std::size_t order, std::span<std::uint8_t> symbols);

}  // namespace hutugo::classic
