#pragma once

#include <hutugo/hutugo.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "packet/header.hpp"

namespace hutugo {

inline constexpr std::size_t kMaxTags = 4096;
inline constexpr std::size_t kMaxTagBytes = std::size_t{1} << 20;

/// What a recording says about itself as a whole, in its first packet and perhaps in a closing one.
/// The totals have fixed widths, so that a writer can fill them in without moving anything.
struct Summary {
  struct Totals {
    /// The frames, samples or bytes that the stream gives, lost ones included.
    std::uint64_t length = 0;
    /// The position after its last packet.
    std::uint64_t end_position = 0;
    /// How often its position jumps for a reason other than loss.
    std::uint64_t edits = 0;
    /// In nanoseconds. They are equal if the stream has no times.
    std::int64_t start = 0;
    std::int64_t end = 0;

    [[nodiscard]] bool is_timed() const { return end > start; }
  };
  struct Stream {
    Totals totals;
    std::uint32_t kind = 0;
    std::optional<Header> format;
  };
  struct Tag {
    /// HUTUGO_ALL_STREAMS for one of the recording.
    std::uint32_t stream;
    std::string name;
    std::string value;
  };

  /// Until this is set the summary is only a promise, and its totals are zero.
  bool finished = false;
  /// The recording's bytes, without any closing packet.
  std::uint64_t size = 0;
  std::vector<Stream> streams;
  std::vector<Tag> tags;
};

/// Appends the summary to a header, as a tagged field.
void write_summary(const Summary& summary, ByteWriter& header);

/// Null if the header has none, or one that is malformed or that does not belong where it is.
std::shared_ptr<const Summary> read_summary(const Header& header);

}  // namespace hutugo
