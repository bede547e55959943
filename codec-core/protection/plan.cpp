#include "protection/plan.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <string>

#include "base/error.hpp"

namespace hutugo {
namespace {

constexpr std::size_t kMostCellData = kMaxCell - kChecksumSize;
constexpr std::size_t kMostShardData = kMaxCell - kRepairSyncHeader - kChecksumSize;

/// A cell shrinks no further than this, where its checksum is an eighth of it.
constexpr std::size_t kLeastCellData = 7 * kChecksumSize;

/// Groups are planned this long, because rounding may add one data cell and one parity cell to each.
constexpr std::size_t kPlannedGroup = kMaxGroup - 2;

/// Cells shrink to keep the parity's share down to what was asked, but never to less than this percentage.
/// Below it, the checksums of the extra cells would cost more than the smaller parity saves.
constexpr std::size_t kLeastPercentToShrinkFor = 6;

/// A packet has one more parity shard for each this many bytes of payload, which costs 0.4%. The more payload
/// there is, the more is lost with the vital part.
constexpr std::size_t kPayloadForASpareShard = std::size_t{64} << 10;

/// The parity that suits a payload of at least so many KiB: enough that at most 1 packet in 10,000
/// is lost when 1 in 100 datagrams of 1,316 bytes is. A datagram spoils up to 7 cells, and the number of
/// datagrams that a packet loses is binomial, so the smaller the packet, the larger the share that it may
/// lose. Under 10 KiB that would take more than the 50% at which the table stops.
struct SuitedParity {
  std::size_t kibibytes;
  std::size_t percent;
};
constexpr std::array<SuitedParity, 18> kSuitedParities{{{320, 6},
                                                        {256, 7},
                                                        {192, 8},
                                                        {128, 9},
                                                        {112, 10},
                                                        {96, 11},
                                                        {80, 12},
                                                        {72, 13},
                                                        {48, 14},
                                                        {40, 17},
                                                        {32, 20},
                                                        {28, 22},
                                                        {24, 26},
                                                        {20, 30},
                                                        {16, 32},
                                                        {14, 35},
                                                        {12, 40},
                                                        {0, 50}}};

/// Three lost shards are about as rare as the loss that the table allows for. Under 3 KiB the table's parity
/// does not make up for one lost datagram, but it still repairs 1 flipped bit in 1,000, and a header in only
/// two shards often does not survive that. Under 1 KiB, more shards would be too large a share of the packet.
constexpr std::size_t least_suited_parity_shards(std::size_t payload) { return payload >= 1 << 10 ? 3 : 0; }

std::size_t varint_size(std::size_t value) { return ceil_div(std::bit_width(value | 1), 7); }

void check_size(const char* what, std::size_t size, std::size_t limit) {
  if (size <= limit) return;
  throw Error(HUTUGO_ERROR_LIMIT, std::string(what) + " would take " + std::to_string(size) +
                                      " bytes, and the limit is " + std::to_string(limit));
}

/// The fewest parity cells with which under one packet in a million is lost when 1 bit in 10,000 is flipped.
/// A cell's checksum mends two bits, so the packet is lost if more cells than this have three:
///   1,200 bytes are 17 cells of 79, each so hit 4 times in 10^5. Two of them: 2 in 10^7.
///   6,000 bytes are 35 cells of 186, each so hit 5 times in 10^4. Three of them: 8 in 10^7.
std::size_t least_parity_cells(std::size_t payload) { return payload <= 1200 ? 1 : payload <= 6000 ? 2 : 3; }

/// A small packet has smaller cells, so that it needs no padding, and so that the fewest parity cells cost no
/// more than was asked.
void shrink_cells(Layout& layout, std::size_t payload, std::size_t percent) {
  Code& code = layout.cells;
  const std::size_t cells_for_share = code.parity * 100 / std::max(percent, kLeastPercentToShrinkFor);
  const std::size_t cells = std::max({code.data, cells_for_share, 1UL});
  const std::size_t data_size = std::max({ceil_div(payload, cells), std::min(payload, kLeastCellData), 1UL});
  code.data = ceil_div(payload, data_size);
  layout.cell_size = data_size + kChecksumSize;
}

/// Groups are as long as they can be, because long groups fail far less often at the same cost.
void plan_cells(Layout& layout, std::size_t payload, std::size_t percent) {
  Code& code = layout.cells;
  layout.cell_size = kMaxCell;
  code.data = ceil_div(payload, kMostCellData);
  code.groups = std::max<std::size_t>(1, ceil_div(code.data * (100 + percent), 100 * kPlannedGroup));
  code.parity = (code.data * percent / code.groups + 50) / 100;  // This rounds to the nearest cell.
  if (percent != 0 && payload != 0) code.parity = std::max(code.parity, least_parity_cells(payload));
  if (code.depth() + code.parity > kMaxGroup) code.groups = ceil_div(code.data, kMaxGroup - code.parity);
  // In more than half a group of cells, the padding is under 1%.
  if (code.data <= kMaxGroup / 2 && code.groups == 1) shrink_cells(layout, payload, percent);
}

/// The shards' parity, as a percentage of their data. It is 100 even if the cells have none, so that half of
/// the shards may be lost. It then grows four times as fast as the cells' does, which brings it to 500, the
/// most that a group of kMostDataShards has room for, when theirs is 100.
constexpr std::size_t shard_percent(std::size_t cell_percent) { return 100 + 4 * cell_percent; }
static_assert(kMostDataShards * (100 + shard_percent(100)) / 100 <= kMaxGroup);

void plan_shards(Layout& layout, std::size_t vital, std::size_t payload, std::size_t cell_percent) {
  check_size("the packet's header, notes and slice table", vital, UINT16_MAX * kMostShardData);
  Code& code = layout.shards;
  code.data = ceil_div(vital, kMostShardData);
  code.groups = ceil_div(code.data, kMostDataShards);
  // Where it costs little, a shard is as long as a cell, and datagrams then hold whole cells.
  layout.shard_size = payload >= kPayloadForASpareShard
                          ? kMaxCell
                          : kRepairSyncHeader + ceil_div(vital, code.data) + kChecksumSize;
  const std::size_t percent = shard_percent(cell_percent);
  const std::size_t spare = payload * percent / 100 / kPayloadForASpareShard / code.groups;
  code.parity = std::min(code.depth() * percent / 100 + spare, kMaxGroup - code.depth());
}

/// The shards are planned as if the cells had `percent_for_shards`.
Layout plan_pieces(PartSizes sizes, std::size_t percent, std::size_t percent_for_shards,
                   std::size_t least_parity_shards) {
  Layout layout;
  layout.form = Form::repair;
  const std::size_t vital =
      varint_size(sizes.header) + sizes.header + varint_size(sizes.index) + sizes.index + kChecksumSize;
  plan_cells(layout, sizes.payload, percent);
  plan_shards(layout, vital, sizes.payload, percent_for_shards);
  layout.shards.parity = std::max(layout.shards.parity, least_parity_shards);
  layout.size = layout.shards.cells() * layout.shard_size + layout.cells.cells() * layout.cell_size;
  check_size("the packet", layout.size, kMaxPacket);
  return layout;
}

}  // namespace

Layout plan_check(PartSizes sizes, bool copy_header) {
  Layout layout;
  layout.form = copy_header ? Form::check_with_copy : Form::check;
  layout.shards.parity = copy_header ? 1 : 0;
  layout.shard_size = layout.sync_header_size() + sizes.header + kChecksumSize;
  layout.size =
      layout.shards.cells() * layout.shard_size + varint_size(sizes.index) + sizes.index + sizes.payload;
  check_size("the packet's header", layout.shard_size, kMaxShard);
  check_size("the packet", layout.size, kMaxPacket);
  return layout;
}

Layout plan_repair(PartSizes sizes, std::size_t parity_percent) {
  return plan_pieces(sizes, parity_percent, parity_percent, 0);
}

Layout plan_suited_repair(PartSizes sizes) {
  const auto suits = [&](const SuitedParity& row) { return sizes.payload >= row.kibibytes << 10; };
  // The cells' parity is high because they are few, not because the link is bad. So the shards' does not
  // follow.
  return plan_pieces(sizes, std::ranges::find_if(kSuitedParities, suits)->percent, kSuitedParities[0].percent,
                     least_suited_parity_shards(sizes.payload));
}

}  // namespace hutugo
