#include "packet/rewriter.hpp"

#include <algorithm>
#include <array>

#include "protection/sealer.hpp"

namespace hutugo {
namespace {

/// The longest header that fits a header shard of form 1, which has 24 bytes of its own.
constexpr std::size_t kLongestCheckedHeader = kMaxShard - 24;

/// Only form 2 can spread a header over several shards, so a long header needs that form.
Layout plan_without_parity(PartSizes sizes, bool copy_header) {
  return sizes.header <= kLongestCheckedHeader ? plan_check(sizes, copy_header) : plan_repair(sizes, 0);
}

/// Keeps the cells of `old`, so that copying a packet many times does not change its parity.
Layout plan_like(const Layout& old, PartSizes sizes) {
  if (old.form != Form::repair) return plan_without_parity(sizes, old.form == Form::check_with_copy);
  const std::size_t percent =
      100 * old.cells.groups * old.cells.parity / std::max<std::size_t>(old.cells.data, 1);
  Layout layout = plan_repair(sizes, std::min<std::size_t>(percent, 100));
  layout.cells = old.cells;
  layout.cell_size = old.cell_size;
  // An encoder that chooses its own parity may give the shards more than the cells' share implies.
  layout.shards.parity =
      std::clamp(old.shards.parity, layout.shards.parity, kMaxGroup - layout.shards.depth());
  layout.size = layout.shards.cells() * layout.shard_size + layout.cells.cells() * layout.cell_size;
  if (layout.size > kMaxPacket) throw Error(HUTUGO_ERROR_LIMIT, "the packet would grow past 2^32 - 1 bytes");
  return layout;
}

/// If `payload` is shorter than the layout's, zeros follow it.
std::vector<std::uint8_t> seal(const Layout& layout, VitalPart vital, std::span<const std::uint8_t> payload) {
  std::vector<std::uint8_t> packet(layout.size);
  const Piece whole{0, payload};
  Workers alone;
  Sealer().seal(layout, vital, {&whole, 1}, packet.data(), alone);
  return packet;
}

std::vector<std::uint8_t> seal_alone(std::span<const std::uint8_t> header,
                                     std::span<const std::uint8_t> index) {
  return seal(plan_without_parity({header.size(), index.size(), 0}, false), {header, index}, {});
}

/// No notes, and a slice size of 4,096 as a varint.
constexpr std::array<std::uint8_t, 3> kEmptyIndex{0x00, 0x80, 0x20};

}  // namespace

Rewriter::Rewriter(std::span<const std::uint8_t> bytes) : bytes_(bytes) {
  packet_.open(bytes);
  if (packet_.index() == nullptr) return;
  packet_.open_slices(workers_);
  const auto& slices = packet_.index()->slices;
  for (std::size_t slice = 0; slice < slices.size(); ++slice) {
    if (!packet_.is_whole(slice)) broken_slices_.push_back(slices[slice]);
  }
}

std::vector<std::size_t> Rewriter::doubtful_cells() const {
  std::vector<std::size_t> cells;
  for (const Hole& doubt : packet_.unsealer().doubts()) {
    const std::size_t data_size = layout().cell_data_size();
    for (std::size_t cell = doubt.begin / data_size; cell * data_size < doubt.end; ++cell)
      cells.push_back(cell);
  }
  return cells;
}

std::vector<HutugoRegion> Rewriter::damaged_regions() const {
  if (packet_.index() == nullptr) return {{0, bytes_.size()}};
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

std::vector<std::uint8_t> Rewriter::repaired() {
  const Unsealer& unsealer = packet_.unsealer();
  const bool can_seal = packet_.index() != nullptr &&
                        (broken_slices_.empty() || unsealer.missing_bytes() == 0) &&
                        unsealer.payload().size() >= packet_.index()->payload_size();
  if (!can_seal) return {bytes_.begin(), bytes_.end()};

  std::vector<std::uint8_t> sealed(layout().size);
  const Piece payload{0, unsealer.payload().first(packet_.index()->payload_size())};
  Sealer().seal(layout(), unsealer.vital(), {&payload, 1}, sealed.data(), workers_);
  if (broken_slices_.empty()) return sealed;

  // A fresh checksum would hide where the holes are, and parity over a hole would rebuild it wrongly.
  const Code& code = layout().cells;
  const auto keep = [&](std::size_t cell) {
    const std::size_t at = layout().cell_at(cell);
    std::ranges::copy(unsealer.aligned().part(at, layout().cell_size), &sealed[at]);
  };
  for (const std::size_t cell : doubtful_cells()) {
    keep(cell);
    for (std::size_t row = 0; row < code.parity; ++row)
      keep(code.cell_of(cell % code.groups, code.depth() + row));
  }
  return sealed;
}

std::vector<std::uint8_t> Rewriter::with_header(std::span<const std::uint8_t> header) {
  const Unsealer& unsealer = packet_.unsealer();
  // What was cut off becomes zeros, but a stub of a packet must not claim the memory of a whole one.
  const bool is_stub = bytes_.size() < layout().size / 16;
  if (packet_.index() == nullptr || is_stub) return make_lost_packet(header);
  const auto index = unsealer.vital().index;
  const std::size_t size = packet_.index()->payload_size();
  const auto payload = unsealer.payload().first(std::min(size, unsealer.payload().size()));
  if (layout().form == Form::repair && size > layout().cells.data * layout().cell_data_size())
    return make_lost_packet(header);
  return seal(plan_like(layout(), {header.size(), index.size(), size}), {header, index}, payload);
}

std::vector<std::uint8_t> make_empty_packet(std::span<const std::uint8_t> header) {
  return seal_alone(header, kEmptyIndex);
}

std::vector<std::uint8_t> make_lost_packet(std::span<const std::uint8_t> header) {
  if (header.size() > kLongestCheckedHeader) {
    throw Error(HUTUGO_ERROR_DAMAGED,
                "the packet is too damaged to carry a header of " + std::to_string(header.size()) + " bytes");
  }
  std::vector<std::uint8_t> packet = seal_alone(header, kEmptyIndex);
  packet.back() ^= 0xFF;
  return packet;
}

void restamp_packet(std::span<std::uint8_t> bytes, const HutugoInfo& info, std::uint64_t offset) {
  Unsealer unsealer;
  unsealer.open(bytes);
  const Received& packet = unsealer.packet();
  if (packet.layout.form == Form::repair && !unsealer.has_index()) {
    throw Error(HUTUGO_ERROR_DAMAGED, "the packet is too damaged to be given a new timestamp");
  }
  const VitalPart vital = unsealer.vital();
  std::vector<std::uint8_t> header(vital.header.begin(), vital.header.end());
  restamp_header(header, info, offset);
  erase_recording_fields(header);
  Sealer().exchange_header(packet.layout, vital, header, bytes, packet.start);
}

std::vector<std::uint8_t> amend_packet(std::span<const std::uint8_t> bytes, const HutugoInfo& info) {
  Rewriter rewriter(bytes);
  Header header = rewriter.packet().header();
  if (header.kind() != HUTUGO_VIDEO)
    throw Error(HUTUGO_ERROR_ARGUMENT, "only a video packet has colour and aspect to amend");
  if (!rewriter.is_whole()) {
    throw rewriter.packet().cut().value_or(
        Error(HUTUGO_ERROR_DAMAGED, "the packet is damaged beyond repair, so it cannot be amended"));
  }
  HutugoInfo& own = header.info;
  own.field_order = info.field_order;
  own.pixel_aspect = info.pixel_aspect;
  own.range = info.range;
  own.chroma_siting = info.chroma_siting;
  own.has = info.has;
  own.primaries = info.primaries;
  own.transfer = info.transfer;
  own.matrix = info.matrix;
  std::memcpy(own.mastering_xy, info.mastering_xy, sizeof own.mastering_xy);
  std::memcpy(own.mastering_luminance, info.mastering_luminance, sizeof own.mastering_luminance);
  own.max_content_light = info.max_content_light;
  own.max_average_light = info.max_average_light;
  check_info(own);
  ByteWriter amended;
  write_header(header, amended);
  amended.put_bytes(header.tagged);
  return rewriter.with_header(amended.bytes());
}

}  // namespace hutugo
