#include "stream/damaged_packet.hpp"

#include <algorithm>

#include "protection/sealer.hpp"

namespace hutugo::cli {

DamagedPacket::DamagedPacket(std::span<const std::uint8_t> bytes) : bytes_(bytes) {
  try {
    packet_.open(bytes);
  } catch (const Error&) {
    return;  // A decoder has already said why.
  }
  has_index_ = packet_.index() != nullptr;
  if (!has_index_) return;
  packet_.open_slices(workers_);
  const auto& slices = packet_.index()->slices;
  for (std::size_t slice = 0; slice < slices.size(); ++slice) {
    if (!packet_.is_whole(slice)) broken_slices_.push_back(slices[slice]);
  }
}

std::vector<std::size_t> DamagedPacket::doubtful_cells() const {
  std::vector<std::size_t> cells;
  for (const Hole& doubt : packet_.unsealer().doubts()) {
    const std::size_t payload = layout().cell_payload();
    for (std::size_t cell = doubt.begin / payload; cell * payload < doubt.end; ++cell) cells.push_back(cell);
  }
  return cells;
}

std::vector<HutugoRegion> DamagedPacket::places() const {
  if (!has_index_) return {{0, bytes_.size()}};
  const Unsealer& unsealer = packet_.unsealer();
  std::vector<HutugoRegion> places;
  // The packet may lack either end, and only what is there has a place.
  const auto add = [&](std::size_t begin, std::size_t end) {
    const auto received = [&](std::int64_t at) -> std::size_t {
      return std::clamp<std::int64_t>(at + unsealer.packet().start, 0, bytes_.size());
    };
    const HutugoRegion place{received(begin), received(end) - received(begin)};
    if (!places.empty() && places.back().offset + places.back().size >= place.offset) {
      places.back().size = place.offset + place.size - places.back().offset;
    } else if (place.size != 0) {
      places.push_back(place);
    }
  };

  if (broken_slices_.empty()) {
    for (const Hole& part : unsealer.damaged_parts()) add(part.begin, part.end);
  } else if (const std::vector<std::size_t> cells = doubtful_cells(); !cells.empty()) {
    for (const std::size_t cell : cells)
      add(layout().cell_at(cell), layout().cell_at(cell) + layout().cell_size);
  } else {
    for (const SliceEntry& slice : broken_slices_) {
      if (slice.size != 0)
        add(unsealer.locate(slice.start), unsealer.locate(slice.start + slice.size - 1) + 1);
    }
  }
  return places;
}

std::vector<std::uint8_t> DamagedPacket::healed() {
  const Unsealer& unsealer = packet_.unsealer();
  const bool can_seal = has_index_ && (broken_slices_.empty() || unsealer.missing_bytes() == 0) &&
                        unsealer.bulk().size() >= packet_.index()->bulk_size();
  if (!can_seal) return {bytes_.begin(), bytes_.end()};

  std::vector<std::uint8_t> sealed(layout().size);
  const Piece bulk{0, unsealer.bulk().first(packet_.index()->bulk_size())};
  Sealer().seal(layout(), unsealer.vital(), {&bulk, 1}, sealed.data(), workers_);
  if (broken_slices_.empty()) return sealed;

  // A fresh checksum would hide where the holes are, and parity over a hole would rebuild it wrongly.
  const Code& code = layout().cells;
  const auto keep = [&](std::size_t cell) {
    const std::size_t at = layout().cell_at(cell);
    std::copy_n(&bytes_[at], layout().cell_size, &sealed[at]);
  };
  for (const std::size_t cell : doubtful_cells()) {
    keep(cell);
    for (std::size_t row = 0; row < code.parity; ++row)
      keep(code.cell_of(cell % code.groups, code.depth() + row));
  }
  return sealed;
}

}  // namespace hutugo::cli
