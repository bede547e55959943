#pragma once

#include <hutugo/hutugo.h>

#include <cstdint>
#include <span>
#include <vector>

#include "base/workers.hpp"
#include "packet/packet.hpp"

namespace hutugo::cli {

/// Looks inside one packet, which the C API does not, to say where it is damaged and to write it afresh.
class DamagedPacket {
 public:
  /// The bytes must last as long as this does.
  explicit DamagedPacket(std::span<const std::uint8_t> bytes);

  /// In order: the bytes that are beyond repair, or if there are none, those that need it. They are whole
  /// cells, or in a packet without cells, whole slices.
  [[nodiscard]] std::vector<HutugoRegion> places() const;

  /// The packet as it was written. What is beyond repair stays as it came, so it still fails its checksum.
  [[nodiscard]] std::vector<std::uint8_t> healed();

 private:
  [[nodiscard]] const Layout& layout() const { return packet_.unsealer().packet().layout; }
  /// The data cells that are lost, or rest on a guess.
  [[nodiscard]] std::vector<std::size_t> doubtful_cells() const;

  std::span<const std::uint8_t> bytes_;
  Workers workers_;
  Packet packet_;
  bool has_index_ = false;
  std::vector<SliceEntry> broken_slices_;
};

}  // namespace hutugo::cli
