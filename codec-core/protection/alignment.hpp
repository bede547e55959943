#pragma once

// A link that drops or adds bytes makes the rest of a `repair` packet *slip* from its place. Every shard
// carries its offset, and every cell's checksum is salted with its number, so each intact piece can be put
// back. What was dropped then becomes a hole of zeros, as if the link had left one.
//
//   received   | H0 | c0 | c1 | c2..c5 | c6 | H1 | c7 |junk| c8 | H2 |
//   stretches  |--------------|        |--------------|    |---------|
//   restored   | H0 | c0 | c1 | c2..c5 0000000000000 | c6 | H1 | c7 | c8 | H2 |

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "protection/sync_header.hpp"

namespace hutugo {

/// Where the pieces of one `repair` packet lie in the bytes that were received. An *offset* is a place in the
/// packet as it was written, and a *position* is a place in those bytes.
class Alignment {
 public:
  /// Follows the packet of `shard`, which was found in `bytes`, until it ends or another starts.
  Alignment(std::span<const std::uint8_t> bytes, const Shard& shard);

  /// Whether any piece is elsewhere than `shard` implies.
  [[nodiscard]] bool has_slips() const;
  /// It may be outside the bytes. An offset that was dropped gives the position of what followed it.
  [[nodiscard]] std::int64_t position_of(std::size_t offset) const;
  /// The position at which the packet ends, which is past the bytes if they are cut short.
  [[nodiscard]] std::size_t end() const;
  /// Whether more bytes might change the result.
  [[nodiscard]] bool ran_out() const { return ran_out_; }

  /// The whole packet, with each piece at its offset and zeros for what is missing.
  void restore(std::vector<std::uint8_t>& packet) const;

 private:
  /// Bytes that did not slip apart. It starts and ends with an intact piece.
  struct Stretch {
    std::size_t offset;
    std::size_t position;
    std::size_t size;

    /// Where the packet would start, had nothing before this slipped.
    [[nodiscard]] std::int64_t start() const { return static_cast<std::int64_t>(position - offset); }
  };

  /// The size of the piece at `offset`.
  [[nodiscard]] std::size_t piece_size(std::size_t offset) const;
  [[nodiscard]] bool is_intact(std::size_t offset, std::size_t position) const;
  /// The offset after the last piece that has been found.
  [[nodiscard]] std::size_t reached() const;
  [[nodiscard]] bool may_come_next(std::size_t offset, std::size_t position) const;
  [[nodiscard]] bool is_cell_borne_out(std::size_t offset, std::size_t position) const;
  [[nodiscard]] bool is_of_a_later_packet(const Shard& other) const;

  /// The next intact piece at or after `position`, as a stretch of no size.
  std::optional<Stretch> search(std::size_t position);
  void follow(Stretch stretch);
  /// Notes where the next packet starts, and gives back any of its cells that were taken for ours.
  void stop_at(std::int64_t next_start);

  std::span<const std::uint8_t> bytes_;
  Shard shard_;
  /// In order of both offset and position.
  std::vector<Stretch> stretches_;
  /// Where the packet starts whose shard ended the search.
  std::optional<std::int64_t> next_start_;
  /// How many cells the search has passed whose numbers this packet had already used.
  std::size_t strays_ = 0;
  bool ran_out_ = false;
};

struct PacketEnd {
  /// If it is not `known`, this is how many bytes to try again with.
  std::size_t position;
  bool known;
};

/// For a reader that has not found a packet's last shard where `shard` says it is. Nothing if the packet is
/// not of `repair`, or if that shard seems to be there but damaged. `at_end` says that no bytes will follow.
std::optional<PacketEnd> find_slipped_end(std::span<const std::uint8_t> bytes, const Shard& shard,
                                          bool at_end);

}  // namespace hutugo
