#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/bytes.hpp"
#include "base/workers.hpp"
#include "protection/plan.hpp"

namespace hutugo {

/// What no slice can be decoded without.
struct VitalPart {
  std::span<const std::uint8_t> header;
  std::span<const std::uint8_t> index;
};

/// A range of the payload, and the offset in the payload at which it starts.
struct Piece {
  std::size_t start;
  std::span<const std::uint8_t> bytes;
};

/// Lays a packet's parts out, with their checksums and parity.
class Sealer {
 public:
  /// Fills the `layout.size` bytes at `packet`. The pieces are in order, with no gaps.
  void seal(const Layout& layout, VitalPart vital, std::span<const Piece> payload, std::uint8_t* packet,
            Workers& workers);

  /// Exchanges a packet's header for another of the same size. It flips only the bits that differ between
  /// the two, so whatever damage the packet had, it has afterwards. `start` is as in Shard.
  void exchange_header(const Layout& layout, VitalPart vital, std::span<const std::uint8_t> header,
                       std::span<std::uint8_t> packet, std::int64_t start);

 private:
  /// Makes all of the shards, end to end, in `shards_`.
  void make_shards(const Layout& layout, VitalPart vital);
  void write_cells(const Layout& layout, std::span<const Piece> payload, std::uint8_t* packet,
                   Workers& workers);

  ByteWriter vital_;
  std::vector<std::uint8_t> shards_;
  ParityWriter shard_parity_;
  ParityWriter cell_parity_;
};

}  // namespace hutugo
