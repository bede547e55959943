#pragma once

#include <hutugo/recording.h>

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "codec/gap_filler.hpp"
#include "codec/gap_policy.hpp"
#include "recording/catalog.hpp"
#include "recording/timeline.hpp"

namespace hutugo {

/// A lost range of one stream, for which the reader makes placeholders.
struct LostRange {
  GapFiller filler;
  /// The HUTUGO_PACKET_ bits for the first placeholder and for the last.
  std::uint32_t first_flags = 0;
  std::uint32_t last_flags = 0;
};

/// Something that Continuity found: the packet that it was given, or a fault before that packet.
struct FileEvent {
  HutugoItemType type;
  std::string message = {};
  /// The bytes that are absent.
  std::uint64_t missing = 0;
  /// For a packet or placeholders: the track, and how many frames, samples or bytes it gave before them.
  std::uint32_t track = 0;
  std::uint64_t ordinal = 0;
  std::optional<LostRange> lost = {};
};

/// Follows a file's headers in order, and works out what is missing, repeated or unfinished.
///
/// Each header has its offset in the recording, so any missing packet shows as a jump at the next one. A
/// decoder fills a gap that the timestamps show, since it can aim at the packet after it. This class orders
/// placeholders only for losses that a decoder cannot see: at a stream's start, at its end, and at an edit.
class Continuity {
 public:
  /// Starts at the file's first byte.
  Continuity() = default;
  /// Starts at a packet within a recording. Ordinals then count from there.
  Continuity(Timeline timeline, std::uint64_t offset);

  /// Appends the events that a packet leads to, of which the last is for the packet. Shifts its timestamp.
  void take(FiledPacket& packet, Catalog& catalog, std::vector<FileEvent>& events);
  /// Appends the events for the end of a file of this size.
  void finish(std::uint64_t size, std::vector<FileEvent>& events);

  /// The frames, samples or bytes that a track has given.
  [[nodiscard]] std::uint64_t length(std::uint32_t track) const {
    return track < tracks_.size() ? tracks_[track].length : 0;
  }
  [[nodiscard]] std::uint64_t recordings() const { return recordings_; }
  [[nodiscard]] std::uint64_t finished_recordings() const { return finished_recordings_; }

 private:
  struct Track {
    GapPolicy gaps;
    /// The last packet, or placeholder.
    Header last;
    std::uint64_t length = 0;
    /// Its stream in the present recording, once that has had a packet.
    std::optional<std::uint32_t> stream;
    /// What `lost_bytes_` was at its last packet.
    std::uint64_t lost_bytes = 0;
  };
  /// A range of the recording's offsets: a packet that has come, or bytes that did not.
  struct Range {
    std::uint64_t offset;
    std::uint64_t size;
    /// Tells a packet from another at the same offset. Nothing for bytes that did not come.
    std::optional<std::uint64_t> identity;
  };

  [[nodiscard]] bool is_repeat(const FiledPacket& packet) const;
  void remember(const Range& range);
  void start_recording(const FiledPacket& packet, Catalog& catalog, std::vector<FileEvent>& events);
  /// `unreadable` counts the recording's bytes after its last packet. `is_cut` says that the file ends there.
  void end_recording(std::uint64_t unreadable, bool is_cut, std::vector<FileEvent>& events);
  void follow_offset(const FiledPacket& packet, std::vector<FileEvent>& events);
  void follow_stream(const FiledPacket& packet, std::uint32_t track, std::vector<FileEvent>& events);

  [[nodiscard]] std::optional<LostRange> lost_start(const FiledPacket& first) const;
  void replace(std::uint32_t track, const LostRange& lost, std::vector<FileEvent>& events);

  Timeline timeline_{true};
  TrackMap map_;
  std::vector<Track> tracks_;
  /// False before the first packet, and after the end of a recording has been judged.
  bool in_recording_ = false;
  bool is_resuming_ = false;
  /// Whether the recording has been followed from its start, even if that was lost.
  bool is_from_start_ = false;
  bool in_byte_stream_ = false;
  /// Where the last packet ended in the file, and where the next should start in the recording.
  std::uint64_t file_offset_ = 0;
  std::uint64_t next_offset_ = 0;
  /// The bytes of this recording that were unreadable or absent.
  std::uint64_t lost_bytes_ = 0;
  std::deque<Range> recent_;
  std::uint64_t recordings_ = 0;
  std::uint64_t finished_recordings_ = 0;
};

}  // namespace hutugo
