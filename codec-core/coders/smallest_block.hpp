#pragma once

#include <cstdint>
#include <span>

#include "coders/block.hpp"

namespace hutugo {

/// Codes a block in each form that might suit it, and keeps the smallest. That takes several times as long as
/// the usual choice. It uses grouping and Huffman's code, so the block does not decode around holes.
void put_smallest_block(std::span<const std::uint8_t> symbols, BlockWriter& writer);

}  // namespace hutugo
