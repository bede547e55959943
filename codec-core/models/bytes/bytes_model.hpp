#pragma once

// Bytes are their own symbols. A slice is a run of blocks of one size, which its head gives.

#include <cstddef>
#include <cstdint>
#include <span>

#include "coders/block.hpp"

namespace hutugo {

/// The most bytes in one packet.
inline constexpr std::size_t kMaxBytes = std::size_t{1} << 30;

/// The bytes in each slice but the last, which a packet carries.
std::size_t choose_slice_size(const CodingSettings& settings, bool small);

/// Throws if `slice_size`, which may be untrusted, is not allowed.
std::size_t slice_count(std::size_t size, std::size_t slice_size);

/// In these three, `bytes` is one slice of the caller's buffer. It needs no padding, but a block is copied
/// unless `spare`, the bytes after the slice that may be read, or by a decoder overwritten, make up for that.
void encode_byte_slice(std::span<const std::uint8_t> bytes, std::size_t spare, BlockWriter& writer);
void decode_byte_slice(BlockReader& reader, std::span<std::uint8_t> bytes, std::size_t spare);

/// Keeps what can be decoded, and puts zeros for the rest. Returns the number of bytes that may be wrong.
std::uint64_t conceal_byte_slice(const SliceBytes* remains, BlockReader& reader,
                                 std::span<std::uint8_t> bytes);

}  // namespace hutugo
