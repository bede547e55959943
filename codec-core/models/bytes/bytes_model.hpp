#pragma once

// Bytes are their own symbols. A slice is a sequence of blocks of one size, which its head gives.

#include <cstddef>
#include <cstdint>
#include <span>

#include "coders/block.hpp"

namespace hutugo {

/// The most bytes in one packet.
inline constexpr std::size_t kMaxBytes = std::size_t{1} << 30;

/// Chooses the number of bytes in each slice but the last, which a packet carries. `small` asks for slices
/// that lose little to one hole.
std::size_t choose_slice_size(const CodingSettings& settings, bool small);

/// Throws if `slice_size`, which may be untrusted, is not allowed.
std::size_t slice_count(std::size_t size, std::size_t slice_size);

/// In these three, `bytes` is one slice of the caller's buffer, and needs no padding. `spare` is the number
/// of bytes after it that may be read, or that a decoder may overwrite. If those are too few to serve as
/// padding, the last block goes through a copy.
void encode_byte_slice(std::span<const std::uint8_t> bytes, std::size_t spare, BlockWriter& writer);
void decode_byte_slice(BlockReader& reader, std::span<std::uint8_t> bytes, std::size_t spare);

/// Keeps what can be decoded, and puts zeros for the rest. Returns the number of bytes that may be wrong.
std::uint64_t conceal_byte_slice(const SliceBytes* remains, BlockReader& reader,
                                 std::span<std::uint8_t> bytes);

}  // namespace hutugo
