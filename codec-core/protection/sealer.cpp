#include "protection/sealer.hpp"

#include <algorithm>

namespace hutugo {
namespace {

/// Less than this is not worth handing to another thread.
constexpr std::size_t kJobBytes = std::size_t{64} << 10;

/// Reads the bulk in order from some place, and then zeros.
class BulkCursor {
 public:
  BulkCursor(std::span<const Piece> pieces, std::size_t start) {
    const auto after = std::partition_point(pieces.begin(), pieces.end(), [&](const Piece& piece) {
      return piece.start + piece.bytes.size() <= start;
    });
    if (after == pieces.end()) return;
    bytes_ = after->bytes.subspan(start - after->start);
    later_ = {after + 1, pieces.end()};
  }

  void copy(std::uint8_t* to, std::size_t size) {
    while (size > bytes_.size()) {
      to = std::copy(bytes_.begin(), bytes_.end(), to);
      size -= bytes_.size();
      bytes_ = {};
      if (later_.empty()) {
        std::fill_n(to, size, 0);
        return;
      }
      bytes_ = later_.front().bytes;
      later_ = later_.subspan(1);
    }
    std::copy_n(bytes_.begin(), size, to);
    bytes_ = bytes_.subspan(size);
  }

 private:
  std::span<const std::uint8_t> bytes_;
  std::span<const Piece> later_;
};

void put_sized(ByteWriter& out, std::span<const std::uint8_t> bytes) {
  out.put_varint(bytes.size());
  out.put_bytes(bytes);
}

template <class Locate>
Members members_of(const Code& code, std::size_t group, Locate locate) {
  Members members{};
  for (std::size_t member = 0; member < code.depth() + code.parity; ++member) {
    const std::size_t cell = code.cell_of(group, member);
    if (cell < code.cells()) members[member] = locate(cell);
  }
  return members;
}

}  // namespace

void Sealer::make_guards(const Layout& layout, VitalPart vital) {
  const Code& code = layout.guards;
  const std::size_t payload = layout.guard_payload();
  guards_.assign(code.cells() * layout.guard_size, 0);
  const auto payload_of = [&](std::size_t guard) {
    return &guards_[guard * layout.guard_size + layout.mark_size()];
  };

  if (layout.form == Form::repair) {
    vital_.clear();
    put_sized(vital_, vital.header);
    put_sized(vital_, vital.index);
    vital_.put(crc32c(vital_.bytes()));
    const Piece whole{0, vital_.bytes()};
    BulkCursor cursor({&whole, 1}, 0);
    for (std::size_t guard = 0; guard < code.data; ++guard) cursor.copy(payload_of(guard), payload);
    guard_parity_.prepare(code);
    for (std::size_t group = 0; group < code.groups; ++group) {
      guard_parity_.write(members_of(code, group, payload_of), payload);
    }
  }
  for (std::size_t guard = 0; guard < code.cells(); ++guard) {
    const auto bytes = std::span(guards_).subspan(guard * layout.guard_size, layout.guard_size);
    if (layout.form != Form::repair) {
      store(&bytes[layout.index_checksum_at()], crc32c(vital.index));
      std::copy(vital.header.begin(), vital.header.end(), payload_of(guard));
    }
    write_mark(layout, guard, bytes.data());
    seal_checksum(bytes);
  }
}

void Sealer::write_cells(const Layout& layout, std::span<const Piece> bulk, std::uint8_t* packet,
                         Workers& workers) {
  constexpr std::size_t kJobCells = kJobBytes / kMaxCell;
  const Code& code = layout.cells;
  const auto locate = [&](std::size_t cell) { return packet + layout.cell_at(cell); };
  const auto seal_cell = [&](std::size_t cell) {
    seal_checksum({locate(cell), layout.cell_size}, cell_salt(cell));
  };

  workers.run(ceil_div(code.data, kJobCells), [&](std::size_t job, std::size_t /*lane*/) {
    const std::size_t first = job * kJobCells;
    const std::size_t end = std::min(code.data, first + kJobCells);
    BulkCursor cursor(bulk, first * layout.cell_payload());
    // Two passes, because a checksum that reads bytes only just stored has to wait for them.
    for (std::size_t cell = first; cell < end; ++cell) cursor.copy(locate(cell), layout.cell_payload());
    for (std::size_t cell = first; cell < end; ++cell) seal_cell(cell);
  });
  if (code.parity == 0) return;
  cell_parity_.prepare(code);
  workers.run(code.groups, [&](std::size_t group, std::size_t /*lane*/) {
    cell_parity_.write(members_of(code, group, locate), layout.cell_payload());
    for (std::size_t row = 0; row < code.parity; ++row) seal_cell(code.cell_of(group, code.depth() + row));
  });
}

void Sealer::seal(const Layout& layout, VitalPart vital, std::span<const Piece> bulk, std::uint8_t* packet,
                  Workers& workers) {
  make_guards(layout, vital);
  for (std::size_t guard = 0; guard < layout.guards.cells(); ++guard) {
    std::copy_n(&guards_[guard * layout.guard_size], layout.guard_size, packet + layout.guard_at(guard));
  }
  if (layout.form == Form::repair) {
    write_cells(layout, bulk, packet, workers);
    return;
  }

  vital_.clear();
  put_sized(vital_, vital.index);
  std::uint8_t* to = std::copy_n(vital_.data(), vital_.size(), packet + layout.guard_size);
  const std::size_t size = layout.size - guards_.size() - vital_.size();
  const std::size_t jobs = workers.lanes(size / kJobBytes);
  workers.run(jobs, [&](std::size_t job, std::size_t /*lane*/) {
    const std::size_t start = size * job / jobs;
    BulkCursor(bulk, start).copy(to + start, size * (job + 1) / jobs - start);
  });
}

void Sealer::exchange_header(const Layout& layout, VitalPart vital, std::span<const std::uint8_t> header,
                             std::span<std::uint8_t> packet, std::int64_t start) {
  // Made first, because the old header may lie in the packet.
  make_guards(layout, vital);
  const std::vector<std::uint8_t> old = std::move(guards_);
  make_guards(layout, {header, vital.index});
  for (std::size_t guard = 0; guard < layout.guards.cells(); ++guard) {
    const std::size_t from = guard * layout.guard_size;
    const std::size_t at = layout.guard_at(guard) + start;
    for (std::size_t i = 0; i < layout.guard_size; ++i) {
      if (at + i < packet.size()) packet[at + i] ^= old[from + i] ^ guards_[from + i];
    }
  }
}

}  // namespace hutugo
