#include "recording/finder.hpp"

#include <algorithm>

#include "packet/packet.hpp"
#include "protection/layout.hpp"

namespace hutugo {
namespace {

/// A header shard may lead back to a packet whose start is wrecked, so this many unclaimed bytes are kept.
constexpr std::size_t kLookBack = std::size_t{32} << 20;

Finding need(std::size_t drop, std::size_t size) { return {HUTUGO_NEED_MORE, {drop, size}}; }

/// Whether the packet starts in the data, or so little before it that it can still be exact.
bool is_usable(const Shard& shard) {
  const Layout& layout = shard.layout;
  const std::size_t parity_bytes = layout.cells.groups * layout.cells.parity * layout.cell_size;
  return shard.start >= 0 || static_cast<std::size_t>(-shard.start) <= parity_bytes / 2;
}

bool starts_packet(std::span<const std::uint8_t> bytes, std::size_t position) {
  const auto shard = shard_at(bytes, position);
  return shard && shard->start == static_cast<std::int64_t>(position);
}

bool has_last_shard(std::span<const std::uint8_t> bytes, const Shard& shard, std::size_t end) {
  if (shard.layout.shards.parity == 0 || end < shard.layout.shard_size) return false;
  const auto last = shard_at(bytes, end - shard.layout.shard_size);
  return last && last->start == shard.start && last->layout == shard.layout;
}

/// Whether `bytes` end in part of a sync word that starts before `end`.
bool may_have_sync_across(std::span<const std::uint8_t> bytes, std::size_t end) {
  for (std::size_t size = bytes.size() - end + 1; size < std::min(kSync.size(), bytes.size()); ++size) {
    if (std::equal(kSync.begin(), kSync.begin() + size, bytes.end() - size)) return true;
  }
  return false;
}

bool has_whole_slices(std::span<const std::uint8_t> bytes) {
  try {
    Packet packet;
    packet.open(bytes);
    if (packet.index() == nullptr) return false;
    for (std::size_t slice = 0; slice < packet.index()->slices.size(); ++slice) {
      if (!packet.is_whole(slice)) return false;
    }
    return true;
  } catch (const Error&) {
    return false;
  }
}

/// A packet ends where its sync header says, unless it was cut short and another was put after it.
Finding delimit(std::span<const std::uint8_t> bytes, const Shard& shard, bool at_end) {
  const std::size_t start = std::max<std::int64_t>(shard.start, 0);
  const std::size_t end = shard.layout.size + shard.start;
  const auto ending_at = [&](std::size_t at) {
    return Finding{HUTUGO_OK, {start, at - start}, start - static_cast<std::size_t>(shard.start)};
  };
  if (end > bytes.size() && !at_end) return need(start, end - start);
  if (has_last_shard(bytes, shard, end) || starts_packet(bytes, end)) return ending_at(end);
  if (const auto slipped = find_slipped_end(bytes, shard, at_end))
    return slipped->known ? ending_at(slipped->position) : need(start, slipped->position - start);

  // Waiting for the next packet would delay a live stream, so that is done only if this one may be damaged.
  // A packet whose checksums hold was not cut short, and they are quicker to compute than the search below.
  const bool has_spare_shards = shard.layout.shards.parity != 0;
  if (!has_spare_shards && end <= bytes.size() && has_whole_slices(bytes.subspan(start, end - start)))
    return ending_at(end);
  // Its last bytes may be another packet's first.
  if (end + kSync.size() > bytes.size() && !at_end && (has_spare_shards || may_have_sync_across(bytes, end)))
    return need(start, end + kSync.size() - start);

  const auto inside = bytes.first(std::min(bytes.size(), end + kSync.size() - 1));
  for (std::size_t at = find_sync(inside, shard.position + 1); at < inside.size();
       at = find_sync(inside, at + 1)) {
    if (starts_packet(bytes, at)) return ending_at(at);
    const std::size_t claimed = claimed_shard_size(bytes, at);
    if (!at_end && claimed <= kMaxShard && at + claimed > bytes.size())
      return need(start, at + claimed - start);
  }
  return ending_at(std::min(end, bytes.size()));
}

bool starts_with_sync(std::span<const std::uint8_t> bytes) {
  return !bytes.empty() && find_sync(bytes.first(std::min(bytes.size(), kSync.size())), 0) == 0;
}

/// A large `repair` packet can be known by its first cells, long before its second header shard.
bool starts_with_cells(std::span<const std::uint8_t> bytes) {
  constexpr std::size_t kCellsTried = 128;
  std::size_t right = 0;
  for (std::size_t cell = 0; cell < kCellsTried && (cell + 2) * kMaxCell <= bytes.size(); ++cell) {
    if (sealed_syndrome(bytes.subspan((cell + 1) * kMaxCell, kMaxCell), cell_salt(cell)) == 0) ++right;
  }
  return right >= 2;
}

}  // namespace

Finding find_packet(std::span<const std::uint8_t> bytes, bool at_end) {
  for (auto shard = find_shard(bytes); shard; shard = find_shard(bytes, shard->position + 1)) {
    if (is_usable(*shard)) return delimit(bytes, *shard, at_end);
  }
  if (at_end) return {HUTUGO_END, {bytes.size(), 0}};
  if (bytes.size() < kShortestSyncHeader || starts_with_sync(bytes)) {
    const std::size_t claimed = claimed_shard_size(bytes, 0);
    if (claimed > bytes.size() && claimed <= kMaxShard) return need(0, claimed);
  }
  // Each call searches from the start, so the data must grow by a share of itself.
  const std::size_t kept = bytes.size() > 2 * kLookBack ? kLookBack : bytes.size();
  return need(bytes.size() - kept, kept + kept / 4);
}

int probe(std::span<const std::uint8_t> bytes) {
  const auto shard = find_shard(bytes);
  if ((shard && shard->start == 0) || starts_with_cells(bytes)) return 100;
  if (shard && shard->start < 0) return 75;
  if (starts_with_sync(bytes)) return 60;
  // Other containers hold packets too, and must win.
  return shard ? 40 : 0;
}

}  // namespace hutugo
