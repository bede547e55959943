#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/hole.hpp"
#include "base/workers.hpp"
#include "protection/alignment.hpp"
#include "protection/recovery.hpp"
#include "protection/sealer.hpp"
#include "protection/shard_search.hpp"

namespace hutugo {

/// Takes a packet apart, and repairs what it can. What it returns lasts until the next `open`, and may lie
/// in the packet.
class Unsealer {
 public:
  /// Recovers the vital part. Throws if the header cannot be had.
  void open(std::span<const std::uint8_t> packet);

  [[nodiscard]] const Received& packet() const { return packet_; }
  /// The same, but with any pieces that had slipped put back at their offsets.
  [[nodiscard]] const Received& aligned() const { return aligned_; }
  [[nodiscard]] std::size_t missing_bytes() const {
    return packet_.layout.size - std::min(packet_.layout.size, packet_.bytes.size());
  }
  [[nodiscard]] VitalPart vital() const { return vital_; }
  [[nodiscard]] bool has_index() const { return has_index_; }

  /// Recovers the payload, given the index. `attempt` and the result are as for Recovery::recover.
  bool open_payload(std::size_t attempt, Workers& workers);

  /// The payload. It may be cut short, and with `repair` it may end in padding. Only a slice's checksum
  /// confirms any of it.
  [[nodiscard]] std::span<const std::uint8_t> payload() const { return payload_; }
  /// How many bytes may be read from the start of the payload.
  [[nodiscard]] std::size_t readable() const { return readable_; }
  /// The parts of the payload that are lost; and those that are lost or rest on a guess. Both are in order.
  [[nodiscard]] std::span<const Hole> holes() const { return holes_; }
  [[nodiscard]] std::span<const Hole> doubts() const { return doubts_; }

  [[nodiscard]] Repairs repairs() const;
  /// The parts of the packet that are known to have been wrong, in order.
  [[nodiscard]] std::vector<Hole> damaged_parts() const;
  /// Where in the packet a byte of the payload is.
  [[nodiscard]] std::size_t locate(std::size_t payload_offset) const;

 private:
  /// Looks for slips, once for each packet. Returns whether this call found some, and changed `aligned_`.
  bool realign();
  /// Whether the shards show that a search for slips would be in vain.
  [[nodiscard]] bool is_noisy_but_in_place() const;
  /// Where a byte of the packet arrived, counting from where the packet is taken to start.
  [[nodiscard]] std::size_t as_received(std::size_t offset) const;
  void open_checked();
  void open_repairable();
  /// Takes the vital part from `bytes`, if it is right.
  bool take_vital(std::span<const std::uint8_t> bytes);

  Shard shard_;
  Received packet_;
  Received aligned_;
  std::optional<Alignment> alignment_;
  std::vector<std::uint8_t> restored_;
  VitalPart vital_;
  bool has_index_ = false;
  bool shards_recovered_ = false;
  bool cells_recovered_ = false;
  std::size_t payload_at_ = 0;
  std::span<const std::uint8_t> payload_;
  std::size_t readable_ = 0;
  std::vector<Hole> holes_;
  std::vector<Hole> doubts_;
  /// With `check`: the shards that failed.
  std::vector<Hole> bad_shards_;
  Recovery shards_;
  Recovery cells_;
  Workers alone_;
};

/// The header in a packet's first shard, if that is intact and holds all of it. Needs no more of the packet.
std::span<const std::uint8_t> front_header(const Received& packet);

}  // namespace hutugo
