#pragma once

#include <hutugo/hutugo.h>

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/workers.hpp"
#include "packet/packet.hpp"

namespace hutugo {

/// Writes a received packet again without decoding it: repaired, or with another header.
class Rewriter {
 public:
  /// Throws if the header cannot be read. The bytes must last as long as this is used.
  explicit Rewriter(std::span<const std::uint8_t> bytes);

  [[nodiscard]] const Packet& packet() const { return packet_; }
  /// Whether the index and every slice are exact, perhaps after repair.
  [[nodiscard]] bool is_whole() const { return packet_.index() != nullptr && broken_slices_.empty(); }

  /// As hutugo_packet_damage.
  [[nodiscard]] std::vector<HutugoRegion> damaged_regions() const;
  /// As hutugo_packet_repair.
  [[nodiscard]] std::vector<std::uint8_t> repaired();
  /// The packet with a header of any size. A slice that is damaged still fails its checksum.
  [[nodiscard]] std::vector<std::uint8_t> with_header(std::span<const std::uint8_t> header);

 private:
  [[nodiscard]] const Layout& layout() const { return packet_.unsealer().packet().layout; }
  /// The data cells that are lost, or rest on a guess.
  [[nodiscard]] std::vector<std::size_t> doubtful_cells() const;

  std::span<const std::uint8_t> bytes_;
  Workers workers_;
  Packet packet_;
  std::vector<SliceEntry> broken_slices_;
};

/// A packet with this header, no notes and no slices. That is a whole packet only for an empty buffer.
std::vector<std::uint8_t> make_empty_packet(std::span<const std::uint8_t> header);

/// A packet with this header and an index that fails its checksum, so that any decoder conceals all of it.
std::vector<std::uint8_t> make_lost_packet(std::span<const std::uint8_t> header);

/// As hutugo_packet_restamp.
void restamp_packet(std::span<std::uint8_t> bytes, const HutugoInfo& info, std::uint64_t offset);

/// As hutugo_packet_amend.
std::vector<std::uint8_t> amend_packet(std::span<const std::uint8_t> bytes, const HutugoInfo& info);

}  // namespace hutugo
