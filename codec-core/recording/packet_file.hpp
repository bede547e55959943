#pragma once

#include <hutugo/hutugo.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "base/bytes.hpp"
#include "protection/unsealer.hpp"
#include "recording/timeline.hpp"

namespace hutugo {

/// Finds packets in a file from any place, reading only their headers where those are intact.
class PacketFile {
 public:
  PacketFile(HutugoReadAt read_at, void* file, std::uint64_t size)
      : read_(read_at), file_(file), size_(size) {}

  [[nodiscard]] std::uint64_t size() const { return size_; }

  /// The first packet that starts at or after `from`, and before `limit`.
  std::optional<FiledPacket> first(std::uint64_t from, std::uint64_t limit);
  /// The last packet that starts before `limit`.
  std::optional<FiledPacket> last(std::uint64_t limit);
  /// A packet of which the header is intact and starts exactly at `at`.
  std::optional<FiledPacket> peek(std::uint64_t at);

 private:
  /// What the file has of these bytes. It keeps those of the last call, if they overlap.
  std::span<const std::uint8_t> read(std::uint64_t at, std::size_t size);
  void fill_window(std::uint64_t at, std::size_t size);
  std::optional<FiledPacket> describe(std::span<const std::uint8_t> header, std::size_t packet_size,
                                      std::uint64_t at, std::uint64_t end, std::size_t lacking);

  HutugoReadAt read_;
  void* file_;
  std::uint64_t size_;
  std::uint64_t window_at_ = 0;
  /// The size of the packet that was last described, from which that of its neighbours is guessed.
  std::uint64_t recent_size_ = std::uint64_t{32} << 10;
  ByteWriter window_;
  Unsealer unsealer_;
  Header header_;
};

}  // namespace hutugo
