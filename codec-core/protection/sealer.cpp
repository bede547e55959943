#include "protection/sealer.hpp"

#include <algorithm>

#include "protection/alignment.hpp"
#include "protection/shard_search.hpp"
#include "protection/vote.hpp"

namespace hutugo {
namespace {

/// Less than this is not worth handing to another thread.
constexpr std::size_t kJobBytes = std::size_t{64} << 10;

/// Reads the payload in order from some offset, and gives zeros after its end.
class PayloadCursor {
 public:
  PayloadCursor(std::span<const Piece> pieces, std::size_t start) {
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

/// The position of each shard in a packet that may have slipped. Nothing for one that was dropped.
std::vector<std::optional<std::int64_t>> shard_positions(const Received& packet) {
  const Layout& layout = packet.layout;
  std::vector<std::optional<std::int64_t>> positions;
  bool all_in_place = true;
  for (std::size_t shard = 0; shard < layout.shards.cells(); ++shard) {
    positions.emplace_back(packet.start + static_cast<std::int64_t>(layout.shard_at(shard)));
    all_in_place = all_in_place &&
                   (layout.form != Form::repair ||
                    resembles_shard(packet.part(layout.shard_at(shard), kRepairSyncHeader), layout, shard));
  }
  const std::optional<Shard> first = all_in_place ? std::nullopt : find_shard(packet.bytes);
  if (!first) return positions;
  const Alignment alignment(packet.bytes, *first);
  for (std::size_t shard = 0; shard < positions.size(); ++shard) {
    const std::size_t offset = layout.shard_at(shard);
    positions[shard] = alignment.position_of(offset);
    const auto size = static_cast<std::int64_t>(layout.shard_size);
    if (alignment.position_of(offset + size) - alignment.position_of(offset) < size) positions[shard].reset();
  }
  return positions;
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

void Sealer::make_shards(const Layout& layout, VitalPart vital) {
  const Code& code = layout.shards;
  const std::size_t data_size = layout.shard_data_size();
  shards_.assign(code.cells() * layout.shard_size, 0);
  const auto data_of = [&](std::size_t shard) {
    return &shards_[shard * layout.shard_size + layout.sync_header_size()];
  };

  if (layout.form == Form::repair) {
    vital_.clear();
    put_sized(vital_, vital.header);
    put_sized(vital_, vital.index);
    vital_.put(crc32c(vital_.bytes()));
    const Piece whole{0, vital_.bytes()};
    PayloadCursor cursor({&whole, 1}, 0);
    for (std::size_t shard = 0; shard < code.data; ++shard) cursor.copy(data_of(shard), data_size);
    shard_parity_.prepare(code);
    for (std::size_t group = 0; group < code.groups; ++group) {
      shard_parity_.write(members_of(code, group, data_of), data_size);
    }
  }
  for (std::size_t shard = 0; shard < code.cells(); ++shard) {
    const auto bytes = std::span(shards_).subspan(shard * layout.shard_size, layout.shard_size);
    if (layout.form != Form::repair) {
      store(&bytes[layout.index_checksum_at()], crc32c(vital.index));
      std::copy(vital.header.begin(), vital.header.end(), data_of(shard));
    }
    write_sync_header(layout, shard, bytes.data());
    seal_checksum(bytes);
  }
}

void Sealer::write_cells(const Layout& layout, std::span<const Piece> payload, std::uint8_t* packet,
                         Workers& workers) {
  constexpr std::size_t kJobCells = kJobBytes / kMaxCell;
  const Code& code = layout.cells;
  const auto locate = [&](std::size_t cell) { return packet + layout.cell_at(cell); };
  const auto seal_cell = [&](std::size_t cell) {
    seal_checksum({locate(cell), layout.cell_size}, cell_salt(cell));
  };

  workers.run(ceil_div(code.data, kJobCells), [&](std::size_t job, std::size_t /*worker*/) {
    const std::size_t first = job * kJobCells;
    const std::size_t end = std::min(code.data, first + kJobCells);
    PayloadCursor cursor(payload, first * layout.cell_data_size());
    // Two passes, because a checksum that reads bytes only just stored has to wait for them.
    for (std::size_t cell = first; cell < end; ++cell) cursor.copy(locate(cell), layout.cell_data_size());
    for (std::size_t cell = first; cell < end; ++cell) seal_cell(cell);
  });
  if (code.parity == 0) return;
  cell_parity_.prepare(code);
  workers.run(code.groups, [&](std::size_t group, std::size_t /*worker*/) {
    cell_parity_.write(members_of(code, group, locate), layout.cell_data_size());
    for (std::size_t row = 0; row < code.parity; ++row) seal_cell(code.cell_of(group, code.depth() + row));
  });
}

void Sealer::seal(const Layout& layout, VitalPart vital, std::span<const Piece> payload, std::uint8_t* packet,
                  Workers& workers) {
  make_shards(layout, vital);
  for (std::size_t shard = 0; shard < layout.shards.cells(); ++shard) {
    std::copy_n(&shards_[shard * layout.shard_size], layout.shard_size, packet + layout.shard_at(shard));
  }
  if (layout.form == Form::repair) {
    write_cells(layout, payload, packet, workers);
    return;
  }

  vital_.clear();
  put_sized(vital_, vital.index);
  std::uint8_t* to = std::copy_n(vital_.data(), vital_.size(), packet + layout.shard_size);
  const std::size_t size = layout.size - shards_.size() - vital_.size();
  const std::size_t jobs = workers.needed_for(size / kJobBytes);
  workers.run(jobs, [&](std::size_t job, std::size_t /*worker*/) {
    const std::size_t start = size * job / jobs;
    PayloadCursor(payload, start).copy(to + start, size * (job + 1) / jobs - start);
  });
}

void Sealer::exchange_header(const Layout& layout, VitalPart vital, std::span<const std::uint8_t> header,
                             std::span<std::uint8_t> packet, std::int64_t start) {
  // Made first, because the old header may lie in the packet.
  make_shards(layout, vital);
  const std::vector<std::uint8_t> old = std::move(shards_);
  make_shards(layout, {header, vital.index});
  const auto positions = shard_positions({layout, packet, start});
  for (std::size_t shard = 0; shard < positions.size(); ++shard) {
    if (!positions[shard]) continue;
    const std::size_t from = shard * layout.shard_size;
    // A position before the packet's bytes wraps round to a large one, and fails the same test.
    const std::size_t at = *positions[shard];
    for (std::size_t i = 0; i < layout.shard_size; ++i) {
      if (at + i < packet.size()) packet[at + i] ^= old[from + i] ^ shards_[from + i];
    }
  }
}

}  // namespace hutugo
