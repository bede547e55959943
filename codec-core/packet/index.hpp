#pragma once

#include <hutugo/hutugo.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/bytes.hpp"
#include "packet/content.hpp"

namespace hutugo {

/// The most bytes in a packet's notes together, and the most notes.
inline constexpr std::size_t kMaxNoteBytes = std::size_t{8} << 20;
inline constexpr std::size_t kMaxNotes = 4096;

struct SliceEntry {
  std::span<const std::uint8_t> head;
  /// Where its body is in the payload.
  std::size_t start = 0;
  std::size_t size = 0;
  std::uint32_t checksum = 0;
};

/// A packet's notes and its table of slices. The slices' heads lie in bytes that it does not own.
struct Index {
  std::vector<HutugoNote> notes;
  /// What the notes point into, if they were read from a packet.
  ByteWriter note_bytes;
  Slicing slicing{};
  std::vector<SliceEntry> slices;

  [[nodiscard]] std::size_t payload_size() const {
    return slices.empty() ? 0 : slices.back().start + slices.back().size;
  }
};

/// Throws if the notes are over their limits.
void write_index(const Index& index, HutugoKind kind, ByteWriter& out);

/// Throws if it is malformed, or does not suit the packet.
void read_index(std::span<const std::uint8_t> bytes, const HutugoInfo& info, std::size_t packet_size,
                Index& index);

/// What the next packet's link must be. Through the slices' checksums and this packet's own link, it stands
/// for everything since the last packet that had no link.
std::uint32_t fingerprint(std::span<const std::uint8_t> index, std::optional<std::uint32_t> link);

}  // namespace hutugo
