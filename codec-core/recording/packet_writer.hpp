#pragma once

#include <hutugo/recording.h>

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "codec/gap_policy.hpp"
#include "protection/unsealer.hpp"
#include "recording/summary.hpp"

namespace hutugo {

/// A function that writes a recording. `flags` has HUTUGO_WRITE_ bits.
struct Output {
  HutugoWriteAt write = nullptr;
  void* file = nullptr;
  std::uint32_t flags = 0;
};

/// Throws unless a packet is of the kind of the stream that it is for.
void require_kind(const Header& packet, std::uint32_t stream, std::uint32_t kind);

/// Writes packets that are already in order as one recording: it gives each its place, and keeps the summary.
class PacketWriter {
 public:
  /// `summary` has the streams and tags.
  PacketWriter(const Output& output, Summary summary);

  /// As hutugo_file_writer_write_packet. The stream must exist.
  void write(std::span<std::uint8_t> packet, const HutugoInfo& timing);
  /// Marks the recording as finished.
  void close();

 private:
  struct Stream {
    GapPolicy gaps;
    /// The position of its first packet, once it has had one.
    std::optional<std::uint64_t> first_position;
  };

  /// Makes in `header_` the header that the open packet is to have, without a summary.
  void make_header(const HutugoInfo& timing);
  void count(const Header& header);
  void put(std::uint64_t offset, std::span<const std::uint8_t> bytes);
  void complete_first_packet();
  void write_closing_packet();

  Output output_;
  Summary summary_;
  std::vector<Stream> streams_;
  std::uint64_t written_ = 0;
  bool has_failed_ = false;

  /// Kept if it can be written again, with its header as far as the summary.
  std::vector<std::uint8_t> first_packet_;
  std::vector<std::uint8_t> first_header_;

  Unsealer unsealer_;
  Sealer sealer_;
  Header parsed_;
  ByteWriter header_;
};

}  // namespace hutugo
