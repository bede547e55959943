#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/bytes.hpp"
#include "base/workers.hpp"
#include "protection/layout.hpp"

namespace hutugo {

/// A packet as it came, which may lack either end.
struct Received {
  Layout layout;
  std::span<const std::uint8_t> bytes;
  /// Where the packet starts in `bytes`: zero, or negative if its first bytes are gone.
  std::int64_t start = 0;

  /// The packet's `size` bytes at `at`, or none if any of them is missing.
  [[nodiscard]] std::span<const std::uint8_t> part(std::size_t at, std::size_t size) const {
    const std::int64_t first = start + static_cast<std::int64_t>(at);
    if (first < 0 || first + size > bytes.size()) return {};
    return bytes.subspan(first, size);
  }
};

enum class CellState : std::uint8_t {
  intact,
  mended,   // one bit
  rebuilt,  // from parity and cells that are sure
  guessed,  // two bits were mended
  derived,  // rebuilt with the help of a guessed cell
  lost,
};

constexpr bool is_sure(CellState state) { return state <= CellState::rebuilt; }

struct Repairs {
  std::uint64_t bits = 0;
  std::uint64_t cells = 0;
  /// Whether anything was wrong, even if nothing needed it.
  bool damage = false;
};

/// Checks, mends and rebuilds one of the two rows of a `repair` packet: its shards, or its cells.
class Recovery {
 public:
  enum class Row { shards, cells };

  /// Where parity falls short, it trusts some two-bit repairs. Each `attempt`, from 0, distrusts different
  /// ones. Returns whether a later attempt might give something else.
  bool recover(const Received& packet, Row row, std::size_t attempt, Workers& workers);

  /// The data cells' payloads, end to end and padded. A lost cell holds anything.
  [[nodiscard]] std::span<const std::uint8_t> data() const {
    return payloads_.bytes().first(code_.data * payload_);
  }
  /// Of the data cells, and then the parity cells.
  [[nodiscard]] std::span<const CellState> states() const { return states_; }
  void add_repairs(Repairs& repairs) const;

 private:
  [[nodiscard]] std::span<const std::uint8_t> received(std::size_t cell) const;
  [[nodiscard]] std::uint8_t* payload(std::size_t cell) { return payloads_.data() + cell * payload_; }
  [[nodiscard]] std::uint32_t salt(std::size_t cell) const {
    return row_ == Row::cells ? cell_salt(cell) : 0;
  }
  /// Returns whether the cell was intact.
  bool receive(std::size_t cell);
  bool mend(std::size_t cell, bool (*mend_bits)(std::span<std::uint8_t>, std::uint32_t));
  bool rebuild(std::size_t group, std::size_t attempt, Rebuilder& rebuilder);

  Received packet_;
  Row row_ = Row::cells;
  Code code_;
  std::size_t payload_ = 0;
  bool damaged_ = false;
  ByteWriter payloads_;
  std::vector<CellState> states_;
  std::vector<Rebuilder> rebuilders_;
};

}  // namespace hutugo
