#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/bytes.hpp"
#include "base/workers.hpp"
#include "protection/group_repair.hpp"
#include "protection/sync_header.hpp"

namespace hutugo {

struct Repairs {
  std::uint64_t bits = 0;
  std::uint64_t cells = 0;
  /// Whether anything was wrong, even if nothing needed it.
  bool damage = false;
};

/// Checks and repairs either the shards or the cells of a `repair` packet. The two are treated alike, so here
/// a "cell" is either.
class Recovery {
 public:
  enum class Pieces { shards, cells };

  /// `attempt` and the result are as for GroupRepair::repair.
  bool recover(const Received& packet, Pieces pieces, std::size_t attempt, Workers& workers);

  /// The data of the data cells, end to end and padded. A lost cell holds anything.
  [[nodiscard]] std::span<const std::uint8_t> data() const {
    return data_.bytes().first(code_.data * length_);
  }
  /// Of the data cells, and then the parity cells.
  [[nodiscard]] std::span<const CellState> states() const { return states_; }
  /// Whether some lost cell arrived as something other than zeros, and so may be another cell out of place.
  [[nodiscard]] bool has_garbled_cells() const;
  void add_repairs(Repairs& repairs) const;

 private:
  [[nodiscard]] std::size_t offset_of(std::size_t cell) const;
  /// All of a cell as it arrived, or nothing if any of it is missing.
  [[nodiscard]] std::span<const std::uint8_t> received(std::size_t cell) const;
  /// What a shard's sync header should be, written into `room`. A cell has none.
  [[nodiscard]] std::span<const std::uint8_t> sync_header(std::size_t cell, SyncHeader& room) const;
  [[nodiscard]] std::uint8_t* data_of(std::size_t cell) { return data_.data() + cell * length_; }
  [[nodiscard]] std::uint32_t salt(std::size_t cell) const {
    return pieces_ == Pieces::cells ? cell_salt(cell) : 0;
  }
  [[nodiscard]] bool is_erased(std::size_t cell) const;

  /// Copies a cell's data out of the packet, and returns whether it was intact.
  bool receive(std::size_t cell);
  Group gather(std::size_t number);
  /// Takes the states of a group that has been repaired, and returns how many bits were mended in it.
  std::size_t scatter(const Group& group, std::size_t number);

  Received packet_;
  Pieces pieces_ = Pieces::cells;
  Code code_;
  /// The bytes of data in each cell.
  std::size_t length_ = 0;
  bool damaged_ = false;
  std::size_t bits_mended_ = 0;
  ByteWriter data_;
  std::vector<CellState> states_;
  std::vector<GroupRepair> repairs_;
};

}  // namespace hutugo
