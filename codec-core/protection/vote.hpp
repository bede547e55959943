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
std::optional<Guard> vote_on_shard(std::span<const std::uint8_t> bytes, std::size_t position);

}  // namespace hutugo
