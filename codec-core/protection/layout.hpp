#pragma once

// Where a packet's bytes lie. Protection carries three strings of bytes, and knows nothing of their meaning:
//   header   what the packet is: enough to place it, and to conceal all of it
//   index    where its slices are, and their heads; with the header, this is the packet's *vital part*
//   payload  the slices' bodies
//
//   check    | shard | index | payload ............................................ | (shard) |
//   repair   | shard | cell | cell | cell | shard | cell | cell | parity | parity | shard |
//
// A *header shard* is a sync header, some data and a checksum. The *sync header* gives the layout and the
// shard's own offset in it. With `check` the data is the header, and the sync header ends in the index's
// checksum. With `repair` the shards carry the whole vital part, under a Reed-Solomon code of their own that
// is far stronger than the payload's. docs/format/protection.md has the details.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "protection/checksum.hpp"
#include "protection/parity.hpp"

namespace hutugo {

inline constexpr std::uint8_t kVersion = 1;
inline constexpr std::size_t kMaxPacket = UINT32_MAX;
/// The largest shard of any form. One of a `repair` packet is at most kMaxCell.
inline constexpr std::size_t kMaxShard = 4096;
/// The size of a `repair` packet's sync header.
inline constexpr std::size_t kRepairSyncHeader = 24;
/// The most data shards in a group. That leaves room in the group for five times as many of parity.
inline constexpr std::size_t kMostDataShards = 40;

enum class Form : std::uint8_t { check, check_with_copy, repair };

struct Layout {
  std::uint8_t version = kVersion;
  Form form = Form::check;
  /// In bytes: the packet, each shard and each cell.
  std::size_t size = 0;
  std::size_t shard_size = 0;
  std::size_t cell_size = 1;
  /// The codes of the shards and of the cells. A second shard of a `check` packet counts as parity.
  Code shards{1, 1, 0};
  Code cells;

  [[nodiscard]] bool supported() const { return version == kVersion && form <= Form::repair; }
  [[nodiscard]] std::size_t sync_header_size() const;
  /// With `check`: where in a shard the index's checksum is. It ties the rest of the packet to this header.
  [[nodiscard]] std::size_t index_checksum_at() const { return sync_header_size() - kChecksumSize; }
  /// The bytes of data in a shard, and in a cell.
  [[nodiscard]] std::size_t shard_data_size() const {
    return shard_size - sync_header_size() - kChecksumSize;
  }
  [[nodiscard]] std::size_t cell_data_size() const { return cell_size - kChecksumSize; }

  /// The offset in the packet of a shard, and of a cell.
  [[nodiscard]] std::size_t shard_at(std::size_t shard) const;
  [[nodiscard]] std::size_t cell_at(std::size_t cell) const;
  /// With `repair`: how many shards start before `offset`; and which one starts at it, if any does.
  [[nodiscard]] std::size_t shards_before(std::size_t offset) const;
  [[nodiscard]] std::optional<std::size_t> shard_number(std::size_t offset) const;

  friend bool operator==(const Layout&, const Layout&) = default;
};

/// A packet as it came, which may lack either end.
struct Received {
  Layout layout;
  std::span<const std::uint8_t> bytes;
  /// Where the packet starts in `bytes`: zero, or negative if its first bytes are gone.
  std::int64_t start = 0;

  /// The packet's `size` bytes at `at`, or none if any of them is missing.
  [[nodiscard]] std::span<const std::uint8_t> part(std::size_t at, std::size_t size) const {
    const std::int64_t first = start + static_cast<std::int64_t>(at);
    if (first < 0 || first + size > bytes.size()) return {};
    return bytes.subspan(first, size);
  }
};

/// What a cell's checksum is XORed with, so that a cell in the wrong place fails its check.
constexpr std::uint32_t cell_salt(std::size_t cell) {
  return static_cast<std::uint32_t>(cell + 1) * 0x9E3779B1U;
}

}  // namespace hutugo
