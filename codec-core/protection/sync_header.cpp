#include "protection/sync_header.hpp"

#include <algorithm>
#include <bit>

namespace hutugo {
namespace {

bool fits_a_group(const Code& code) { return code.depth() + code.parity <= kMaxGroup; }

bool read_shard_code(const std::uint8_t* header, Layout& layout) {
  const std::size_t data = load<std::uint16_t>(header + kDataShardsAt);
  layout.shards = {data, ceil_div(data, kMostDataShards), header[kParityShardsAt]};
  return layout.shard_size <= kMaxCell && data != 0 && layout.shards.parity != 0 &&
         fits_a_group(layout.shards) && layout.shards.cells() * layout.shard_size <= layout.size;
}

/// The number of cells is not stored: they fill what the shards leave of the packet.
bool read_cell_code(const std::uint8_t* header, Layout& layout) {
  const std::size_t cell_bytes = layout.size - layout.shards.cells() * layout.shard_size;
  layout.cell_size = header[kCellSizeAt] + 1;
  if (layout.cell_size <= kChecksumSize || cell_bytes % layout.cell_size != 0) return false;

  const std::size_t cells = cell_bytes / layout.cell_size;
  const auto stored = load<std::uint32_t>(header + kCellCodeAt);
  const std::size_t groups = stored >> 8;
  const std::size_t parity = stored & 0xFF;
  if (groups == 0 || groups * parity > cells) return false;
  // Rebuilding costs much for each group, however few its bytes. So only a large packet may have many.
  if (groups > 1 && layout.cell_size != kMaxCell) return false;
  layout.cells = {cells - groups * parity, groups, parity};
  return (cells == 0 ? groups == 1 : groups <= layout.cells.data) && fits_a_group(layout.cells);
}

}  // namespace

void write_sync_header(const Layout& layout, std::size_t shard, std::uint8_t* to) {
  std::copy(kSync.begin(), kSync.end(), to);
  to[kVersionAt] = layout.version;
  to[kFormAt] = static_cast<std::uint8_t>(layout.form);
  store(to + kShardSizeAt, static_cast<std::uint16_t>(layout.shard_size));
  store(to + kPacketSizeAt, static_cast<std::uint32_t>(layout.size));
  if (layout.form == Form::check) return;
  store(to + kOwnOffsetAt, static_cast<std::uint32_t>(layout.shard_at(shard)));
  if (layout.form != Form::repair) return;
  to[kCellSizeAt] = static_cast<std::uint8_t>(layout.cell_size - 1);
  store(to + kCellCodeAt, static_cast<std::uint32_t>(layout.cells.groups << 8 | layout.cells.parity));
  store(to + kDataShardsAt, static_cast<std::uint16_t>(layout.shards.data));
  to[kParityShardsAt] = static_cast<std::uint8_t>(layout.shards.parity);
}

std::optional<Shard> read_sync_header(std::span<const std::uint8_t> bytes, std::size_t position) {
  if (bytes.size() < kShortestSyncHeader || wrong_bits_in_sync_word(bytes) != 0) return {};
  Layout layout;
  layout.version = bytes[kVersionAt];
  layout.form = static_cast<Form>(bytes[kFormAt]);
  layout.shard_size = load<std::uint16_t>(&bytes[kShardSizeAt]);
  layout.size = load<std::uint32_t>(&bytes[kPacketSizeAt]);
  std::size_t offset = 0;
  if (layout.supported()) {
    if (bytes.size() < layout.sync_header_size() ||
        layout.shard_size <= layout.sync_header_size() + kChecksumSize)
      return {};
    if (layout.form != Form::check) offset = load<std::uint32_t>(&bytes[kOwnOffsetAt]);
    if (layout.form == Form::check_with_copy) layout.shards.parity = 1;
    if (layout.form == Form::repair &&
        !(read_shard_code(bytes.data(), layout) && read_cell_code(bytes.data(), layout))) {
      return {};
    }
  }
  if (std::max(layout.shards.cells() * layout.shard_size, offset + layout.shard_size) > layout.size)
    return {};
  return Shard{layout, position, static_cast<std::int64_t>(position) - static_cast<std::int64_t>(offset)};
}

std::size_t claimed_shard_size(std::span<const std::uint8_t> bytes, std::size_t position) {
  if (bytes.size() - position < kShortestSyncHeader) return kShortestSyncHeader;
  return load<std::uint16_t>(&bytes[position + kShardSizeAt]);
}

unsigned wrong_bits_in_sync_word(std::span<const std::uint8_t> bytes) {
  return std::popcount(load<std::uint32_t>(bytes.data()) ^ load<std::uint32_t>(kSync.data()));
}

unsigned wrong_bits_for_repair(std::span<const std::uint8_t> bytes) {
  return std::popcount<unsigned>(bytes[kVersionAt] ^ kVersion) +
         std::popcount<unsigned>(bytes[kFormAt] ^ static_cast<unsigned>(Form::repair));
}

}  // namespace hutugo
