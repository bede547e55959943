#pragma once

#include <hutugo/hutugo.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/bytes.hpp"

namespace hutugo {

inline constexpr std::size_t kMaxStreams = 256;
/// A header's duration and offset are below this. The offset wraps round.
inline constexpr std::uint64_t kStampLimit = std::uint64_t{1} << 48;

/// The tags of the fields at a header's end. A decoder skips any that it does not know, except `feature`.
enum class FieldTag : std::uint8_t {
  feature = 0,
  erased = 64,
  summary = 65,
  first_position = 66,
  closing = 67,
  placeholder = 68
};

/// What a packet says about itself, apart from its notes.
struct Header {
  /// Its pointers are null; see `describe`.
  HutugoInfo info{};
  std::vector<std::uint16_t> speakers;
  /// The bytes in the recording before this packet.
  std::uint64_t offset = 0;
  /// The next frame may be predicted from this one.
  bool referenced = false;
  /// The fingerprint of the packet before, in a frame that is predicted from it and in a byte stream.
  std::optional<std::uint32_t> link;

  // These come from tagged fields, which write_header does not write. The spans lie in the packet.
  /// All of the tagged fields, as they were read.
  std::span<const std::uint8_t> tagged;
  /// See recording/summary.hpp. Empty if there is none.
  std::span<const std::uint8_t> summary;
  /// The position at which this stream starts in its recording.
  std::uint64_t first_position = 0;
  /// The packet belongs to no stream, and only closes its recording.
  bool closing = false;
  /// A reader made the packet, to keep the place of one that was lost.
  bool placeholder = false;

  [[nodiscard]] bool has(std::uint32_t flag) const { return (info.flags & flag) != 0; }
  [[nodiscard]] HutugoKind kind() const { return static_cast<HutugoKind>(info.kind); }
  /// Its frames, samples of each channel, or bytes.
  [[nodiscard]] std::uint64_t length() const;
  /// `info`, pointing to the speakers and to `notes`.
  [[nodiscard]] HutugoInfo describe(std::span<const HutugoNote> notes) const;
};

/// Throws, naming the field, unless a header can hold `info`.
void check_info(const HutugoInfo& info);

void write_header(const Header& header, ByteWriter& out);

/// Throws if it is malformed, or needs something that this library does not have.
void read_header(std::span<const std::uint8_t> bytes, Header& header);

/// Appends a tagged field to a header.
void write_field(FieldTag tag, std::span<const std::uint8_t> value, ByteWriter& out);

/// Copies the bytes of a header that has been read, without the fields that tie it to its recording.
void copy_without_recording_fields(std::span<const std::uint8_t> bytes, const Header& header,
                                   ByteWriter& out);

/// Blanks those fields in place. It leaves alone a header that this library cannot read.
void erase_recording_fields(std::span<std::uint8_t> bytes);

/// A header with the format of `info`, and nothing that belongs to one packet. Throws unless it is valid.
Header format_header(const HutugoInfo& info);

/// Changes the fields of fixed width, as hutugo_packet_restamp says, and leaves all other bytes alone.
void restamp_header(std::span<std::uint8_t> bytes, const HutugoInfo& info, std::uint64_t offset);

}  // namespace hutugo
