#pragma once

// At high error rates no shard passes its checksum. But a `repair` packet's sync headers all give the same
// layout, and each says where the others are, so they can vote.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "protection/sync_header.hpp"

namespace hutugo {

/// The shard at `position`, if its sync header is at most one bit away from one that the packet's other
/// shards bear out. This confirms the layout, and says nothing of the shard's data. It never gives a
/// packet's last shard.
std::optional<Shard> vote_on_shard(std::span<const std::uint8_t> bytes, std::size_t position);

/// Whether a doubtful shard gives an offset at which no shard can be, or its packet has enough other shards
/// in `bytes` to confirm it and they do not.
bool is_outvoted(const Shard& shard, std::span<const std::uint8_t> bytes);

/// Whether `bytes` start with that shard's sync header, but for a few flipped bits.
bool resembles_shard(std::span<const std::uint8_t> bytes, const Layout& layout, std::size_t shard);

}  // namespace hutugo
