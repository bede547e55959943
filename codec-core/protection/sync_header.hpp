#pragma once

// The first bytes of a header shard, which give its packet's layout and its own offset in that packet.

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "protection/layout.hpp"

namespace hutugo {

inline constexpr std::array<std::uint8_t, 4> kSync{0x89, 'H', 'T', 'G'};
/// The part of a sync header that every version has: sync word, version, form, shard size and packet size.
inline constexpr std::size_t kShortestSyncHeader = 12;

// The offsets of the fields. Every form has the first four, and only `repair` has the last four.
inline constexpr std::size_t kVersionAt = 4;
inline constexpr std::size_t kFormAt = 5;
inline constexpr std::size_t kShardSizeAt = 6;
inline constexpr std::size_t kPacketSizeAt = 8;
inline constexpr std::size_t kOwnOffsetAt = 12;
inline constexpr std::size_t kCellSizeAt = 16;
/// A byte for the parity cells in each group, and then three for the number of groups.
inline constexpr std::size_t kCellCodeAt = 17;
inline constexpr std::size_t kDataShardsAt = 21;
inline constexpr std::size_t kParityShardsAt = 23;

/// The sync header of a `repair` packet.
using SyncHeader = std::array<std::uint8_t, kRepairSyncHeader>;

/// A header shard that has been found.
struct Shard {
  Layout layout;
  /// Where the shard is in the bytes that were searched.
  std::size_t position = 0;
  /// Where its packet starts in them, which may be before they do.
  std::int64_t start = 0;

  /// Where the shard is in its packet.
  [[nodiscard]] std::size_t offset() const { return position - start; }
};

/// Writes a shard's sync header, apart from the index's checksum that `check` has.
void write_sync_header(const Layout& layout, std::size_t shard, std::uint8_t* to);

/// Reads a sync header that was found at `position`, and checks every size that later code relies on. Nothing
/// if no encoder may write it. It does not look at the shard's checksum.
std::optional<Shard> read_sync_header(std::span<const std::uint8_t> bytes, std::size_t position);

/// The size that a sync header at `position` claims for its shard, unchecked; or the size needed to read
/// that.
std::size_t claimed_shard_size(std::span<const std::uint8_t> bytes, std::size_t position);

/// How many bits of the sync word are wrong, and how many of the version and form if it is of `repair`.
/// `bytes` are at least kShortestSyncHeader.
unsigned wrong_bits_in_sync_word(std::span<const std::uint8_t> bytes);
unsigned wrong_bits_for_repair(std::span<const std::uint8_t> bytes);

}  // namespace hutugo
