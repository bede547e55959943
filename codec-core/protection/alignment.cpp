#include "protection/alignment.hpp"

#include <algorithm>

#include "protection/shard_search.hpp"
#include "protection/vote.hpp"

namespace hutugo {
namespace {

/// How far a packet is followed past its size, which bounds what a reader must buffer for it.
constexpr std::size_t most_inserted(std::size_t packet_size) {
  return (std::size_t{64} << 10) + packet_size / 4;
}

/// Noise passes for some cell of a large packet at about one position in a million. So a cell that has
/// slipped is believed only if one of this many pieces after it is intact and has slipped as far.
constexpr std::size_t kWitnesses = 4;

/// As many strays as this may come from one datagram that the link repeated or delayed.
constexpr std::size_t kCellsInADatagram = 6;

/// The inverse of cell_salt.
constexpr std::size_t cell_with_salt(std::uint32_t salt) { return std::uint32_t{salt * 0x0E8B2F51U - 1}; }
static_assert(cell_with_salt(cell_salt(0)) == 0 && cell_with_salt(cell_salt(12345)) == 12345);

}  // namespace

Alignment::Alignment(std::span<const std::uint8_t> bytes, const Shard& shard) : bytes_(bytes), shard_(shard) {
  for (std::size_t position = std::max<std::int64_t>(shard.start, 0); reached() < shard.layout.size;) {
    const std::optional<Stretch> found = search(position);
    if (!found) break;
    follow(*found);
    position = stretches_.back().position + stretches_.back().size;
  }
}

std::size_t Alignment::piece_size(std::size_t offset) const {
  return shard_.layout.shard_number(offset) ? shard_.layout.shard_size : shard_.layout.cell_size;
}

bool Alignment::is_intact(std::size_t offset, std::size_t position) const {
  const Layout& layout = shard_.layout;
  const std::size_t shards = layout.shards_before(offset);
  const bool is_shard = layout.shard_at(shards) == offset;
  const std::size_t size = is_shard ? layout.shard_size : layout.cell_size;
  if (position + size > bytes_.size()) return false;
  const auto piece = bytes_.subspan(position, size);
  if (!is_shard) return sealed_syndrome(piece, cell_salt((offset - shards * layout.shard_size) / size)) == 0;
  SyncHeader expected;
  write_sync_header(layout, shards, expected.data());
  return std::equal(expected.begin(), expected.end(), piece.begin()) && sealed_syndrome(piece) == 0;
}

std::size_t Alignment::reached() const {
  return stretches_.empty() ? 0 : stretches_.back().offset + stretches_.back().size;
}

/// Pieces keep their order. What lies before the known shard may be the end of the packet before, whose cells
/// are told from ours only by their high numbers.
bool Alignment::may_come_next(std::size_t offset, std::size_t position) const {
  return offset >= reached() && (position >= shard_.position || offset < shard_.offset());
}

bool Alignment::is_cell_borne_out(std::size_t offset, std::size_t position) const {
  if (position_of(offset) == static_cast<std::int64_t>(position)) return true;
  for (std::size_t witness = 0; witness < kWitnesses; ++witness) {
    const std::size_t size = piece_size(offset);
    offset += size;
    position += size;
    if (offset == shard_.layout.size) return false;
    if (is_intact(offset, position)) return true;
  }
  return false;
}

bool Alignment::is_of_a_later_packet(const Shard& other) const {
  if (other.position <= shard_.position) return false;
  if (other.layout != shard_.layout || other.offset() == 0) return true;
  if (other.offset() >= reached()) return false;
  // This packet has had that shard already. The link may have repeated it, or the next packet is as large.
  const auto bytes = bytes_.subspan(other.position, other.layout.shard_size);
  const std::int64_t first = position_of(other.offset());
  return first < 0 || static_cast<std::size_t>(first) >= other.position ||
         !std::equal(bytes.begin(), bytes.end(), &bytes_[first]);
}

std::optional<Alignment::Stretch> Alignment::search(std::size_t position) {
  const Layout& layout = shard_.layout;
  const std::size_t limit = shard_.start + layout.size + most_inserted(layout.size);
  RollingChecksum window(layout.cell_data_size());
  for (; position < std::min(limit, bytes_.size()); ++position) {
    const auto rest = bytes_.subspan(position);
    if (rest[0] == kSync[0] && rest.size() >= kShortestSyncHeader && wrong_bits_in_sync_word(rest) == 0) {
      if (const std::optional<Shard> other = shard_at(bytes_, position)) {
        if (is_of_a_later_packet(*other)) {
          stop_at(other->start);
          return {};
        }
        const std::size_t offset = other->offset();
        const bool is_ours = other->layout == layout && layout.shard_number(offset);
        if (is_ours && may_come_next(offset, position) && is_intact(offset, position))
          return Stretch{offset, position, 0};
      }
    }
    if (rest.size() < layout.cell_size) continue;
    const auto stored = load<std::uint32_t>(&rest[layout.cell_data_size()]);
    // A checksum is hardly ever zero, so the zeros that a loss leaves need no closer look.
    if (stored == 0) continue;
    const std::uint32_t salt = window.move_to(rest.data()) ^ stored;
    if (cell_with_salt(salt) >= layout.cells.cells()) continue;
    const std::size_t offset = layout.cell_at(cell_with_salt(salt));
    // So many cells of numbers that are used up must be the next packet's, whose first shard is gone.
    if (offset < reached() && position > shard_.position &&
        ++strays_ > std::max(layout.cells.cells() / 2, kCellsInADatagram)) {
      stop_at(Stretch{offset, position, 0}.start());
      return {};
    }
    if (may_come_next(offset, position) && is_cell_borne_out(offset, position))
      return Stretch{offset, position, 0};
  }
  ran_out_ = bytes_.size() < limit;
  return {};
}

void Alignment::follow(Stretch stretch) {
  do {
    stretch.size += piece_size(stretch.offset + stretch.size);
  } while (stretch.offset + stretch.size < shard_.layout.size &&
           is_intact(stretch.offset + stretch.size, stretch.position + stretch.size));

  if (!stretches_.empty() && stretches_.back().start() == stretch.start()) {
    stretches_.back().size = stretch.offset + stretch.size - stretches_.back().offset;
  } else {
    stretches_.push_back(stretch);
  }
}

void Alignment::stop_at(std::int64_t next_start) {
  next_start_ = next_start;
  // The next packet's cells seem to be ours after an insertion, which is its cells of lower numbers.
  const auto last_of_ours =
      std::ranges::adjacent_find(stretches_, [&](const Stretch& one, const Stretch& next) {
        return next.start() > one.start() && static_cast<std::int64_t>(next.position) >= next_start;
      });
  if (last_of_ours != stretches_.end()) stretches_.erase(last_of_ours + 1, stretches_.end());
}

bool Alignment::has_slips() const {
  return std::ranges::any_of(stretches_, [&](const Stretch& one) { return one.start() != shard_.start; });
}

std::int64_t Alignment::position_of(std::size_t offset) const {
  const auto signed_offset = static_cast<std::int64_t>(offset);
  if (stretches_.empty()) return shard_.start + signed_offset;
  const auto next =
      std::ranges::partition_point(stretches_, [&](const Stretch& one) { return one.offset <= offset; });
  if (next == stretches_.begin()) return next->start() + signed_offset;
  const std::int64_t position = next[-1].start() + signed_offset;
  return next == stretches_.end() ? position : std::min(position, static_cast<std::int64_t>(next->position));
}

std::size_t Alignment::end() const {
  const std::int64_t end_if_whole = position_of(shard_.layout.size);
  if (!next_start_) return end_if_whole;
  // If the next packet has lost bytes too, it seems to start earlier than it does.
  const std::size_t found = stretches_.empty() ? 0 : stretches_.back().position + stretches_.back().size;
  return std::max<std::int64_t>(std::max(found, shard_.position + 1), std::min(*next_start_, end_if_whole));
}

void Alignment::restore(std::vector<std::uint8_t>& packet) const {
  packet.assign(shard_.layout.size, 0);
  for (auto stretch = stretches_.begin(); stretch != stretches_.end(); ++stretch) {
    // The damaged pieces round a stretch may be repairable, so they are taken to have slipped with it.
    const std::size_t before =
        stretch == stretches_.begin() ? std::min(stretch->offset, stretch->position) : 0;
    const Stretch next =
        stretch + 1 != stretches_.end() ? stretch[1] : Stretch{packet.size(), bytes_.size(), 0};
    const std::size_t size = std::min(next.offset - stretch->offset, next.position - stretch->position);
    std::copy_n(&bytes_[stretch->position - before], before + size, &packet[stretch->offset - before]);
  }
}

std::optional<PacketEnd> find_slipped_end(std::span<const std::uint8_t> bytes, const Shard& shard,
                                          bool at_end) {
  const Layout& layout = shard.layout;
  if (!layout.supported() || layout.form != Form::repair) return {};
  const std::size_t last = layout.shards.cells() - 1;
  const auto in_place = Received{layout, bytes, shard.start}.part(layout.shard_at(last), layout.shard_size);
  if (!in_place.empty()) {
    const bool is_zeroed = load<std::uint32_t>(in_place.last(kChecksumSize).data()) == 0;
    if (is_zeroed || resembles_shard(in_place, layout, last)) return {};
  }

  const Alignment alignment(bytes, shard);
  if (!alignment.ran_out() || at_end) return PacketEnd{std::min(alignment.end(), bytes.size()), true};
  // Each call follows the packet from its start, so the bytes must grow by a share of it.
  return PacketEnd{std::max(alignment.end(), bytes.size() + layout.shard_size + layout.size / 16), false};
}

}  // namespace hutugo
