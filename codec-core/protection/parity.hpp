#pragma once

// Reed-Solomon parity over GF(256), with ISA-L's Cauchy matrix.

#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/bytes.hpp"
#include "protection/galois.hpp"

namespace hutugo {

/// The most cells, of data and parity together, in one group.
inline constexpr std::size_t kMaxGroup = 255;

/// The shape of the code over a packet's cells, or over its shards: first those of data, and then those of
/// parity. Each group is coded by itself. Cell i is in group i mod `groups`, so a burst is shared among them.
struct Code {
  std::size_t data = 0;
  std::size_t groups = 1;
  /// The parity cells in each group.
  std::size_t parity = 0;

  [[nodiscard]] std::size_t cells() const { return data + groups * parity; }
  /// The data cells of a group. One that is a cell short is taken to end in a cell of zeros.
  [[nodiscard]] std::size_t depth() const { return ceil_div(data, groups); }

  /// The cell that is a group's `member`, counting its data cells and then its parity cells. The cell of
  /// zeros is not stored, and gives cells().
  [[nodiscard]] std::size_t cell_of(std::size_t group, std::size_t member) const {
    if (member < depth()) return member * groups + group < data ? member * groups + group : cells();
    return data + (member - depth()) * groups + (group + groups - data % groups) % groups;
  }

  friend bool operator==(const Code&, const Code&) = default;
};

/// The bytes of one group's members. Null stands for the cell of zeros.
using Members = std::array<std::uint8_t*, kMaxGroup>;
using MemberSet = std::bitset<kMaxGroup>;

/// The members as inputs to a product, with real zeros for a null one. Those are kMaxCell bytes long.
std::array<const std::uint8_t*, kMaxGroup> with_zeros(const Members& members);

/// Gives each of the first `size` members i its *weight*: the product of i XOR e over the `erased` members e,
/// divided by the product of i XOR p over the `parity` members p. Factors that are zero are left out.
std::array<std::uint8_t, kMaxGroup> weigh_members(std::size_t size, const MemberSet& erased,
                                                  const MemberSet& parity);

/// Computes parity. It keeps its tables for as long as the code's shape stays the same.
class ParityWriter {
 public:
  void prepare(const Code& code);
  /// Fills a group's parity members. Several threads may call it at once.
  void write(const Members& members, std::size_t length) const;

 private:
  std::size_t depth_ = 0;
  std::size_t parity_ = 0;
  std::vector<std::uint8_t> elements_;
  galois::Matrix matrix_;
};

/// Erasure decoding: recomputes the members that are known to be wrong from those that are right.
class Rebuilder {
 public:
  /// Fills a group's erased data members. At most `code.parity` members, of both sorts, may be erased.
  void rebuild(const Code& code, const Members& members, const MemberSet& erased, std::size_t length);

 private:
  std::vector<std::uint8_t> elements_;
  galois::Matrix matrix_;
};

}  // namespace hutugo
