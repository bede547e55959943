#pragma once

// Where a packet's bytes lie. Protection carries three strings of bytes, and knows nothing of their meaning:
//   header  what the packet is: enough to place it, and to conceal all of it
//   index   where its slices are, and their heads; with the header, this is the packet's *vital part*
//   bulk    the slices' bodies
//
//   check    | guard | index | bulk ............................................... | (guard) |
//   repair   | guard | cell | cell | cell | guard | cell | cell | parity | parity | guard |
//
// A guard is a *mark*, which gives the layout and the guard's own place in it, some vital bytes, and a
// checksum. With `check` those bytes are the header, and the mark ends in the index's checksum. With `repair`
// the guards are the data and parity cells of a code of their own, far stronger than the bulk's, over the
// whole vital part.

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "protection/checksum.hpp"
#include "protection/parity.hpp"

namespace hutugo {

inline constexpr std::array<std::uint8_t, 4> kSync{0x89, 'H', 'T', 'G'};
inline constexpr std::uint8_t kVersion = 1;
inline constexpr std::size_t kMaxPacket = UINT32_MAX;
inline constexpr std::size_t kMaxGuard = 4096;
/// The part of a mark that every version has: sync, version, form, guard size and packet size.
inline constexpr std::size_t kShortestMark = 12;

enum class Form : std::uint8_t { check, check_with_copy, repair };

struct Layout {
  std::uint8_t version = kVersion;
  Form form = Form::check;
  std::size_t size = 0;
  std::size_t guard_size = 0;
  std::size_t cell_size = 1;
  Code guards{1, 1, 0};
  Code cells;

  [[nodiscard]] bool supported() const { return version == kVersion && form <= Form::repair; }
  [[nodiscard]] std::size_t mark_size() const;
  /// With `check`: where in a guard the index's checksum is. It ties the rest of the packet to this header.
  [[nodiscard]] std::size_t index_checksum_at() const { return mark_size() - kChecksumSize; }
  /// The vital bytes in a guard, and the bulk's bytes in a cell.
  [[nodiscard]] std::size_t guard_payload() const { return guard_size - mark_size() - kChecksumSize; }
  [[nodiscard]] std::size_t cell_payload() const { return cell_size - kChecksumSize; }

  [[nodiscard]] std::size_t guard_at(std::size_t guard) const;
  [[nodiscard]] std::size_t cell_at(std::size_t cell) const;

  friend bool operator==(const Layout&, const Layout&) = default;
};

/// Tells a cell that is in the wrong place from one that is right.
constexpr std::uint32_t cell_salt(std::size_t cell) {
  return static_cast<std::uint32_t>(cell + 1) * 0x9E3779B1U;
}

struct PartSizes {
  std::size_t header;
  std::size_t index;
  std::size_t bulk;
};

/// Both throw if the packet would be larger than the format allows.
Layout plan_check(PartSizes sizes, bool copy_header);
Layout plan_repair(PartSizes sizes, std::size_t parity_percent);

void write_mark(const Layout& layout, std::size_t guard, std::uint8_t* to);

struct Guard {
  Layout layout;
  /// Where the guard is in the bytes that were searched.
  std::size_t position = 0;
  /// Where its packet starts in them, which may be before they do.
  std::int64_t start = 0;
};

/// The guard at `position`, if it is whole, and right but for the bits that `repair` can mend.
std::optional<Guard> guard_at(std::span<const std::uint8_t> bytes, std::size_t position);

/// The first sync word at or after `from`, or the end of `bytes`.
std::size_t find_sync(std::span<const std::uint8_t> bytes, std::size_t from);

/// The first guard at or after `from`. Only at the very start may its sync word be damaged.
std::optional<Guard> find_guard(std::span<const std::uint8_t> bytes, std::size_t from = 0);

/// The size that a mark at `position` claims for its guard, unchecked; or the size needed to read that.
std::size_t claimed_guard_size(std::span<const std::uint8_t> bytes, std::size_t position);

}  // namespace hutugo
