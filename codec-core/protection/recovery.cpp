#include "protection/recovery.hpp"

#include <algorithm>
#include <atomic>

namespace hutugo {

std::span<const std::uint8_t> Recovery::received(std::size_t cell) const {
  const Layout& layout = packet_.layout;
  return row_ == Row::cells ? packet_.part(layout.cell_at(cell), layout.cell_size)
                            : packet_.part(layout.guard_at(cell), layout.guard_size);
}

bool Recovery::mend(std::size_t cell, bool (*mend_bits)(std::span<std::uint8_t>, std::uint32_t)) {
  const auto bytes = received(cell);
  // Zeros are how a loss arrives, and must not pass for a cell with a few flipped bits.
  if (std::all_of(bytes.begin(), bytes.end(), [](std::uint8_t byte) { return byte == 0; })) return false;
  std::array<std::uint8_t, kMaxCell> copy{};
  const auto mended = std::span(copy).first(bytes.size() - kChecksumSize);
  std::copy_n(bytes.begin(), mended.size(), mended.begin());
  if (!mend_bits(mended, sealed_syndrome(bytes, salt(cell)))) return false;
  std::copy_n(mended.last(payload_).begin(), payload_, payload(cell));
  return true;
}

bool Recovery::receive(std::size_t cell) {
  const auto bytes = received(cell);
  if (!bytes.empty() && sealed_syndrome(bytes, salt(cell)) == 0) {
    std::copy_n(bytes.last(payload_ + kChecksumSize).begin(), payload_, payload(cell));
    states_[cell] = CellState::intact;
    return true;
  }
  std::fill_n(payload(cell), payload_, 0);
  states_[cell] = mend(cell, mend_one_bit) ? CellState::mended : CellState::lost;
  return false;
}

bool Recovery::rebuild(std::size_t group, std::size_t attempt, Rebuilder& rebuilder) {
  const std::size_t size = code_.depth() + code_.parity;
  Members members{};
  std::bitset<kMaxGroup> erased;
  for (std::size_t member = 0; member < size; ++member) {
    const std::size_t cell = code_.cell_of(group, member);
    if (cell == code_.cells()) continue;
    members[member] = payload(cell);
    erased[member] = states_[cell] == CellState::lost;
  }

  std::array<std::uint8_t, kMaxGroup> guesses{};
  std::size_t guess_count = 0;
  if (erased.count() > code_.parity) {
    for (std::size_t member = 0; member < size; ++member) {
      const std::size_t cell = code_.cell_of(group, member);
      if (!erased[member] || !mend(cell, mend_two_bits)) continue;
      states_[cell] = CellState::guessed;
      erased[member] = false;
      guesses[guess_count++] = static_cast<std::uint8_t>(member);
    }
    if (erased.count() > code_.parity) return false;
  }
  // Whatever parity is left over replaces guesses, of which there are more.
  const std::size_t spare = guess_count == 0 ? 0 : code_.parity - erased.count();
  for (std::size_t i = 0; i < spare; ++i) erased[guesses[(attempt * spare + i) % guess_count]] = true;

  rebuilder.rebuild(code_, members, erased, payload_);
  for (std::size_t member = 0; member < code_.depth(); ++member) {
    if (!erased[member]) continue;
    states_[code_.cell_of(group, member)] = guess_count == 0 ? CellState::rebuilt : CellState::derived;
  }
  return spare != 0 && (attempt + 1) * spare < guess_count;
}

bool Recovery::recover(const Received& packet, Row row, std::size_t attempt, Workers& workers) {
  constexpr std::size_t kJobCells = 256;
  packet_ = packet;
  row_ = row;
  code_ = row == Row::cells ? packet.layout.cells : packet.layout.guards;
  payload_ = row == Row::cells ? packet.layout.cell_payload() : packet.layout.shard_data_size();
  payloads_.clear();
  payloads_.extend(code_.cells() * payload_);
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
  rebuilders_.resize(std::max(rebuilders_.size(), workers.lanes(code_.groups)));
  workers.run(code_.groups, [&](std::size_t group, std::size_t worker) {
    if (rebuild(group, attempt, rebuilders_[worker])) alternatives = true;
  });
  return alternatives;
}

void Recovery::add_repairs(Repairs& repairs) const {
  if (!damaged_) return;
  repairs.damage = true;
  for (const CellState state : states_) {
    repairs.bits += state == CellState::mended ? 1 : state == CellState::guessed ? 2 : 0;
    repairs.cells += state == CellState::rebuilt || state == CellState::derived ? 1 : 0;
  }
}

}  // namespace hutugo
