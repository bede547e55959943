#pragma once

// Repairs one group of cells, or of shards, as the product code that it is:
//
//                 one column
//                     v
//   data member   | . x . . . . x . | CRC |   <- a row's checksum says whether it is right, and locates one
//   data member   | . . . x . . . . | CRC |      or two flipped bits
//   data member   | . x . . x . x . | CRC |
//   parity member | . . . . . x . . | CRC |
//
// Each column is a Reed-Solomon codeword. A row that has too many errors for its checksum has them in columns
// that may have few, and the reverse. So the two codes take turns, each finishing what the other has brought
// within its reach. Once no more rows are bad than there is parity, they are rebuilt from the rest.

#include <array>
#include <cstddef>
#include <cstdint>

#include "protection/column_decoder.hpp"
#include "protection/parity.hpp"

namespace hutugo {

/// The first three are *sure*. The next two are right unless a guess was wrong, which is about once in 2,000.
enum class CellState : std::uint8_t {
  intact,
  /// Its checksum is right after corrections from the columns, and at most one of its own at a time.
  mended,
  /// Computed from members that are sure.
  rebuilt,
  /// Two bits were flipped to suit its checksum; or the columns say that only the checksum is wrong.
  guessed,
  /// Computed with the help of a guessed member.
  derived,
  lost,
};

constexpr bool is_sure(CellState state) { return state <= CellState::rebuilt; }

struct Group {
  /// What it takes to check a member's data.
  struct Checksum {
    /// The CRC of what precedes the data under the same checksum, which for a shard is its sync header.
    std::uint32_t before;
    /// As it arrived, less any salt.
    std::uint32_t stored;
  };

  Code code;
  /// The bytes of data in each member.
  std::size_t length = 0;
  Members members{};
  /// Members that are missing or largely zeros. They are lost, and only rebuilding can bring them back.
  MemberSet erased;
  /// Each starts as intact or lost.
  std::array<CellState, kMaxGroup> states{};
  /// Needed only for members that are neither intact nor erased.
  std::array<Checksum, kMaxGroup> checksums{};

  [[nodiscard]] std::size_t size() const { return code.depth() + code.parity; }
  [[nodiscard]] MemberSet in_state(CellState state) const;
  [[nodiscard]] std::uint32_t syndrome(std::size_t member) const;
};

/// The working memory of one thread.
class GroupRepair {
 public:
  /// Changes the members' data and states. Where parity falls short, it trusts some guesses. Each `attempt`,
  /// from 0, distrusts different ones. Returns whether a later attempt might give something else.
  bool repair(Group& group, std::size_t attempt);

 private:
  void search_for_errors(Group& group);
  void alternate(Group& group, MemberSet& unguessed);
  bool rebuild(Group& group, std::size_t attempt);

  ColumnDecoder columns_;
  Rebuilder rebuilder_;
};

}  // namespace hutugo
