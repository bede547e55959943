#pragma once

// Finds header shards in bytes that may be damaged. Any one shard says where its packet starts and ends.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "protection/sync_header.hpp"

namespace hutugo {

/// The shard at `position`, if it is whole and its layout is confirmed: by its checksum, which with `repair`
/// may first mend a bit or two, or by a vote of its packet's shards.
std::optional<Shard> shard_at(std::span<const std::uint8_t> bytes, std::size_t position);

/// The first sync word at or after `from`, or the end of `bytes`.
std::size_t find_sync(std::span<const std::uint8_t> bytes, std::size_t from);

/// The first shard at or after `from`. Only at the very start may its sync word be damaged.
std::optional<Shard> find_shard(std::span<const std::uint8_t> bytes, std::size_t from = 0);

}  // namespace hutugo
