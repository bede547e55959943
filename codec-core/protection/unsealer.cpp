#include "protection/unsealer.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include "base/error.hpp"
#include "protection/vote.hpp"

namespace hutugo {
namespace {

/// The bytes that follow their own size, unless they overrun. It does not throw, since damage is expected.
std::optional<std::span<const std::uint8_t>> take_sized(ByteReader& in) {
  std::size_t size = 0;
  for (unsigned shift = 0; shift < 35 && in.remaining() != 0; shift += 7) {
    const std::size_t byte = in.get_byte();
    size |= (byte & 0x7F) << shift;
    if (byte < 0x80) return size <= in.remaining() ? std::optional(in.take(size)) : std::nullopt;
  }
  return {};
}

/// Whether the next four bytes are the checksum of all that `in` has read of `bytes`.
bool take_checksum(ByteReader& in, std::span<const std::uint8_t> bytes) {
  const auto read = bytes.first(in.position());
  return in.remaining() >= kChecksumSize && syndrome_of(read, in.get<std::uint32_t>()) == 0;
}

std::span<const std::uint8_t> header_in(std::span<const std::uint8_t> vital) {
  ByteReader in(vital);
  return take_sized(in).value_or(std::span<const std::uint8_t>());
}

std::span<const std::uint8_t> intact_shard_data(const Received& packet, std::size_t shard) {
  const Layout& layout = packet.layout;
  const auto bytes = packet.part(layout.shard_at(shard), layout.shard_size);
  if (bytes.empty() || sealed_syndrome(bytes) != 0) return {};
  return bytes.subspan(layout.sync_header_size(), layout.shard_data_size());
}

void add_range(std::vector<Hole>& ranges, std::size_t begin, std::size_t size) {
  if (!ranges.empty() && ranges.back().end == begin) {
    ranges.back().end += size;
  } else {
    ranges.push_back({begin, begin + size});
  }
}

[[noreturn]] void refuse_without_shard(std::span<const std::uint8_t> bytes) {
  const std::size_t compared = std::min(bytes.size(), kSync.size());
  if (bytes.empty()) throw Error(HUTUGO_ERROR_FOREIGN, "not a Hutugo packet: it is empty");
  if (!std::equal(kSync.begin(), kSync.begin() + compared, bytes.begin())) {
    throw Error(HUTUGO_ERROR_FOREIGN, "not a Hutugo packet: no sync word in its " +
                                          std::to_string(bytes.size()) + " bytes leads to a header");
  }
  if (const std::size_t size = claimed_shard_size(bytes, 0); size > bytes.size() && size <= kMaxShard) {
    throw Error(HUTUGO_ERROR_TRUNCATED, "the packet is cut short inside its header, after " +
                                            std::to_string(bytes.size()) + " bytes");
  }
  throw Error(HUTUGO_ERROR_DAMAGED, "the packet's header is damaged: its checksum is wrong");
}

/// A stub of a packet must not claim the memory of a whole one.
bool is_stub(const Received& packet) { return packet.bytes.size() < packet.layout.size / 16; }

Shard first_shard(std::span<const std::uint8_t> bytes) {
  const std::optional<Shard> shard = find_shard(bytes);
  if (!shard || shard->start > 0) refuse_without_shard(shard ? bytes.first(shard->start) : bytes);
  const Layout& layout = shard->layout;
  if (layout.version != kVersion) {
    throw Error(HUTUGO_ERROR_UNSUPPORTED, "the packet has format version " + std::to_string(layout.version) +
                                              ", and this library reads version " + std::to_string(kVersion));
  }
  if (!layout.supported()) {
    throw Error(HUTUGO_ERROR_UNSUPPORTED, "the packet has protection form " +
                                              std::to_string(static_cast<int>(layout.form)) +
                                              ", and this library reads 0 to 2");
  }
  return *shard;
}

}  // namespace

std::span<const std::uint8_t> front_header(const Received& packet) {
  const auto data = intact_shard_data(packet, 0);
  return packet.layout.form == Form::repair ? header_in(data) : data;
}

void Unsealer::open(std::span<const std::uint8_t> packet) {
  vital_ = {};
  payload_ = {};
  has_index_ = shards_recovered_ = cells_recovered_ = false;
  holes_.clear();
  doubts_.clear();
  bad_shards_.clear();
  alignment_.reset();
  shard_ = first_shard(packet);
  aligned_ = packet_ = {shard_.layout, packet, shard_.start};
  std::size_t size = shard_.layout.size + shard_.start;
  if (packet.size() != size && realign()) size = std::max(size, alignment_->end());
  if (packet.size() > size) {
    throw Error(HUTUGO_ERROR_DAMAGED, "the packet has " + std::to_string(size) + " bytes, but " +
                                          std::to_string(packet.size()) + " were given as one packet");
  }
  if (packet_.layout.form == Form::repair) {
    open_repairable();
    // A packet of the right size may have slipped one way and then back.
    if (!has_index_ && realign()) open_repairable();
  } else {
    open_checked();
  }
  if (vital_.header.empty()) {
    if (missing_bytes() != 0)
      throw Error(HUTUGO_ERROR_TRUNCATED, "too much of the packet is cut off to read it");
    throw Error(HUTUGO_ERROR_DAMAGED, "the packet's header is damaged beyond repair");
  }
}

/// If the size is right and every shard is in its place, only slips that cancel between two shards are left.
/// It takes two intact cells close together to show one, and cells are intact about as often as shards are.
bool Unsealer::is_noisy_but_in_place() const {
  constexpr std::size_t kFewestIntactOneIn = 8;
  const Layout& layout = packet_.layout;
  if (!shards_recovered_ || packet_.bytes.size() != layout.size) return false;
  const std::size_t intact = std::ranges::count(shards_.states(), CellState::intact);
  if (intact * kFewestIntactOneIn >= layout.shards.cells()) return false;
  for (std::size_t shard = 0; shard < layout.shards.cells(); ++shard) {
    const auto bytes = packet_.part(layout.shard_at(shard), layout.shard_size);
    if (bytes.empty() || !resembles_shard(bytes, layout, shard)) return false;
  }
  return true;
}

bool Unsealer::realign() {
  if (alignment_ || packet_.layout.form != Form::repair || is_stub(packet_) || is_noisy_but_in_place())
    return false;
  alignment_.emplace(packet_.bytes, shard_);
  if (!alignment_->has_slips()) return false;
  alignment_->restore(restored_);
  aligned_ = {packet_.layout, restored_, 0};
  return true;
}

std::size_t Unsealer::as_received(std::size_t offset) const {
  return alignment_ ? std::max<std::int64_t>(alignment_->position_of(offset) - packet_.start, 0) : offset;
}

void Unsealer::open_checked() {
  const Layout& layout = packet_.layout;
  std::uint32_t checksum = 0;
  for (std::size_t shard = 0; shard < layout.shards.cells(); ++shard) {
    const auto header = intact_shard_data(packet_, shard);
    if (header.empty()) {
      add_range(bad_shards_, layout.shard_at(shard), layout.shard_size);
    } else if (vital_.header.empty()) {
      vital_.header = header;
      checksum = load<std::uint32_t>(
          packet_.part(layout.shard_at(shard) + layout.index_checksum_at(), kChecksumSize).data());
    }
  }
  if (vital_.header.empty()) return;
  const std::size_t end =
      std::min(layout.size - layout.shards.parity * layout.shard_size, packet_.bytes.size() - packet_.start);
  const auto rest = packet_.part(layout.shard_size, end - std::min(end, layout.shard_size));
  ByteReader in(rest);
  const auto index = take_sized(in);
  if (!index || syndrome_of(*index, checksum) != 0) return;
  vital_.index = *index;
  has_index_ = true;
  payload_at_ = layout.shard_size + in.position();
  payload_ = in.rest();
  readable_ = packet_.bytes.size() - packet_.start - payload_at_;
}

bool Unsealer::take_vital(std::span<const std::uint8_t> bytes) {
  ByteReader in(bytes);
  const auto header = take_sized(in);
  const auto index = take_sized(in);
  if (!header || !index || !take_checksum(in, bytes)) return false;
  vital_ = {*header, *index};
  return true;
}

void Unsealer::open_repairable() {
  constexpr std::size_t kAttempts = 8;
  const Layout& layout = packet_.layout;
  // With fewer bytes the vital part cannot be whole, and a sync header alone must not claim much memory.
  if (aligned_.bytes.size() < layout.shards.data * layout.shard_size) {
    vital_.header = front_header(aligned_);
    return;
  }
  shards_recovered_ = true;
  bool more = true;
  for (std::size_t attempt = 0; more && !has_index_ && attempt < kAttempts; ++attempt) {
    more = shards_.recover(aligned_, Recovery::Pieces::shards, attempt, alone_);
    has_index_ = take_vital(shards_.data());
  }
  if (has_index_) return;
  const auto states = shards_.states().first(layout.shards.data);
  const std::size_t sure = std::find_if_not(states.begin(), states.end(), is_sure) - states.begin();
  vital_.header = header_in(shards_.data().first(sure * layout.shard_data_size()));
}

bool Unsealer::open_payload(std::size_t attempt, Workers& workers) {
  const Layout& layout = packet_.layout;
  if (layout.form != Form::repair || is_stub(packet_)) return false;
  const bool more = cells_.recover(aligned_, Recovery::Pieces::cells, attempt, workers);
  cells_recovered_ = true;
  payload_ = cells_.data();
  readable_ = payload_.size() + kPadding;
  holes_.clear();
  doubts_.clear();
  const auto states = cells_.states();
  const std::size_t data_size = layout.cell_data_size();
  for (std::size_t cell = 0; cell < layout.cells.data; ++cell) {
    if (is_sure(states[cell])) continue;
    add_range(doubts_, cell * data_size, data_size);
    if (states[cell] == CellState::lost) add_range(holes_, cell * data_size, data_size);
  }
  return !holes_.empty() && cells_.has_garbled_cells() && realign() ? open_payload(attempt, workers) : more;
}

Repairs Unsealer::repairs() const {
  Repairs repairs;
  repairs.damage = !bad_shards_.empty() || missing_bytes() != 0 || (alignment_ && alignment_->has_slips());
  if (shards_recovered_) shards_.add_repairs(repairs);
  if (cells_recovered_) cells_.add_repairs(repairs);
  return repairs;
}

std::vector<Hole> Unsealer::damaged_parts() const {
  const Layout& layout = packet_.layout;
  std::vector<Hole> parts = bad_shards_;
  for (std::size_t shard = 0; shards_recovered_ && shard < layout.shards.cells(); ++shard) {
    if (shards_.states()[shard] != CellState::intact)
      add_range(parts, layout.shard_at(shard), layout.shard_size);
  }
  for (std::size_t cell = 0; cells_recovered_ && cell < layout.cells.cells(); ++cell) {
    if (cells_.states()[cell] != CellState::intact) add_range(parts, layout.cell_at(cell), layout.cell_size);
  }
  std::sort(parts.begin(), parts.end(), [](const Hole& a, const Hole& b) { return a.begin < b.begin; });
  std::vector<Hole> joined;
  for (const Hole& part : parts)
    add_range(joined, as_received(part.begin), as_received(part.end) - as_received(part.begin));
  return joined;
}

std::size_t Unsealer::locate(std::size_t payload_offset) const {
  const Layout& layout = packet_.layout;
  if (layout.form != Form::repair) return payload_at_ + payload_offset;
  if (layout.cells.data == 0) return layout.shard_size;
  const std::size_t cell = payload_offset / layout.cell_data_size();
  return as_received(layout.cell_at(cell) + payload_offset % layout.cell_data_size());
}

}  // namespace hutugo
