#include "protection/recovery.hpp"

#include <algorithm>
#include <atomic>
#include <bit>

#include "protection/kernels/correcting.hpp"
#include "protection/sync_header.hpp"
#include "simd/level.hpp"

namespace hutugo {
namespace {

bool is_zeros(std::span<const std::uint8_t> bytes) {
  return std::ranges::all_of(bytes, [](std::uint8_t byte) { return byte == 0; });
}

}  // namespace

std::size_t Recovery::offset_of(std::size_t cell) const {
  return pieces_ == Pieces::cells ? packet_.layout.cell_at(cell) : packet_.layout.shard_at(cell);
}

std::span<const std::uint8_t> Recovery::received(std::size_t cell) const {
  const Layout& layout = packet_.layout;
  return packet_.part(offset_of(cell), pieces_ == Pieces::cells ? layout.cell_size : layout.shard_size);
}

bool Recovery::receive(std::size_t cell) {
  const auto bytes = received(cell);
  const bool intact = !bytes.empty() && sealed_syndrome(bytes, salt(cell)) == 0;
  if (bytes.empty()) {
    std::fill_n(data_of(cell), length_, 0);
  } else {
    std::copy_n(bytes.last(length_ + kChecksumSize).begin(), length_, data_of(cell));
  }
  states_[cell] = intact ? CellState::intact : CellState::lost;
  return intact;
}

/// A loss arrives as zeros. Data may be zeros too, but a checksum hardly ever is. So a loss has taken a
/// cell's end if its own checksum is zero, and its start if the zeros run on from the checksum before it.
bool Recovery::is_erased(std::size_t cell) const {
  const auto bytes = received(cell);
  if (bytes.empty() || is_zeros(bytes.last(kChecksumSize))) return true;
  if (offset_of(cell) == 0) return is_zeros(bytes.first(kChecksumSize));
  const auto across_start = packet_.part(offset_of(cell) - kChecksumSize, 2 * kChecksumSize);
  return !across_start.empty() && is_zeros(across_start);
}

std::span<const std::uint8_t> Recovery::sync_header(std::size_t cell, SyncHeader& room) const {
  if (pieces_ == Pieces::cells) return {};
  write_sync_header(packet_.layout, cell, room.data());
  return room;
}

Group Recovery::gather(std::size_t number) {
  Group group;
  group.code = code_;
  group.length = length_;
  SyncHeader room;
  for (std::size_t member = 0, size = group.size(); member < size; ++member) {
    const std::size_t cell = code_.cell_of(number, member);
    if (cell == code_.cells()) continue;
    group.members[member] = data_of(cell);
    group.states[member] = states_[cell];
    if (states_[cell] == CellState::intact) continue;
    if (is_erased(cell)) {
      group.erased.set(member);
    } else {
      // A shard's sync header is known from the layout, so whatever was flipped in it does no harm.
      const auto stored = load<std::uint32_t>(received(cell).last(kChecksumSize).data());
      group.checksums[member] = {crc32c(sync_header(cell, room)), stored ^ salt(cell)};
    }
  }
  return group;
}

std::size_t Recovery::scatter(const Group& group, std::size_t number) {
  const auto differing_bits = simd::kernels<CorrectingKernels>().count_differing_bits;
  std::size_t bits = 0;
  SyncHeader room;
  for (std::size_t member = 0, size = group.size(); member < size; ++member) {
    const CellState state = group.states[member];
    if (state == CellState::intact) continue;
    const std::size_t cell = code_.cell_of(number, member);
    states_[cell] = state;
    if (state != CellState::mended && state != CellState::guessed) continue;
    const auto bytes = received(cell);
    const auto header = sync_header(cell, room);
    bits += differing_bits(header, bytes.data()) + std::popcount(group.syndrome(member)) +
            differing_bits({data_of(cell), length_}, &bytes[header.size()]);
  }
  return bits;
}

bool Recovery::recover(const Received& packet, Pieces pieces, std::size_t attempt, Workers& workers) {
  constexpr std::size_t kJobCells = 256;
  packet_ = packet;
  pieces_ = pieces;
  code_ = pieces == Pieces::cells ? packet.layout.cells : packet.layout.shards;
  length_ = pieces == Pieces::cells ? packet.layout.cell_data_size() : packet.layout.shard_data_size();
  data_.clear();
  data_.extend(code_.cells() * length_);
  states_.resize(code_.cells());

  std::atomic<bool> damaged = false;
  workers.run(ceil_div(code_.cells(), kJobCells), [&](std::size_t job, std::size_t /*worker*/) {
    for (std::size_t cell = job * kJobCells; cell < std::min(code_.cells(), (job + 1) * kJobCells); ++cell) {
      if (!receive(cell)) damaged = true;
    }
  });
  damaged_ = damaged;
  if (!damaged_) return false;

  std::atomic<bool> alternatives = false;
  std::atomic<std::size_t> bits = 0;
  repairs_.resize(std::max(repairs_.size(), workers.needed_for(code_.groups)));
  workers.run(code_.groups, [&](std::size_t number, std::size_t worker) {
    Group group = gather(number);
    if (repairs_[worker].repair(group, attempt)) alternatives = true;
    bits += scatter(group, number);
  });
  bits_mended_ = bits;
  return alternatives;
}

bool Recovery::has_garbled_cells() const {
  for (std::size_t cell = 0; cell < states_.size(); ++cell) {
    if (states_[cell] == CellState::lost && !is_erased(cell)) return true;
  }
  return false;
}

void Recovery::add_repairs(Repairs& repairs) const {
  if (!damaged_) return;
  repairs.damage = true;
  repairs.bits += bits_mended_;
  for (const CellState state : states_)
    repairs.cells += state == CellState::rebuilt || state == CellState::derived ? 1 : 0;
}

}  // namespace hutugo
