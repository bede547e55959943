#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "packet/header.hpp"
#include "recording/summary.hpp"

namespace hutugo {

/// A packet's place in its recording. Times are in nanoseconds, as the recording has them.
struct Stamp {
  std::uint64_t offset = 0;
  std::size_t size = 0;
  std::uint32_t stream = 0;
  std::uint32_t streams = 1;
  bool key = false;
  bool opens_recording = false;
  bool closes_recording = false;
  bool timed = false;
  std::int64_t time = 0;
  std::int64_t end = 0;
  /// The frames or samples that its stream had in this recording before it, and how long they lasted.
  std::uint64_t length_before = 0;
  std::int64_t lead = 0;
  std::shared_ptr<const Summary> summary = {};
};

/// A packet, and where it lies in a file.
struct FiledPacket {
  /// Its bytes in the file.
  std::uint64_t at = 0;
  std::uint64_t end = 0;
  /// Where its recording would start in the file, if nothing between were cut out.
  std::int64_t origin = 0;
  Stamp stamp;
  /// With times supplied, and without the spans that lay in the packet.
  Header header;

  /// `size` is as the sync header has it, and `lacking` counts the packet's first bytes that are gone.
  static FiledPacket make(Header header, std::size_t size, std::uint64_t at, std::uint64_t end,
                          std::size_t lacking);
};

/// Keeps time running on from one recording to the next, where files were joined.
class Timeline {
 public:
  /// With `keeps_losses`, a recording that has lost its start or end still takes up its whole time.
  explicit Timeline(bool keeps_losses) : keeps_losses_(keeps_losses) {}

  /// Takes the next packet, and returns what to add to its times.
  std::int64_t add(const FiledPacket& packet);
  /// Takes a later packet that is known to be of the same recording.
  void skip_to(const FiledPacket& packet);
  /// The next packet will be of the same recording, but may be anywhere in it.
  void lose_place() { last_.reset(); }
  /// Moves the end to where the summary says that the recording ends.
  void reach_stated_end();

  [[nodiscard]] bool is_new_recording(const FiledPacket& packet) const;
  /// Given the first packet to be found of a recording: whether what came before it is to be replaced.
  [[nodiscard]] bool start_is_lost(const FiledPacket& packet) const;
  /// Whether the recording has promised more packets than have come.
  [[nodiscard]] bool expects_more() const;

  /// That of the present recording, if it has one.
  [[nodiscard]] const std::shared_ptr<const Summary>& summary() const { return summary_; }
  [[nodiscard]] std::int64_t shift() const { return shift_; }
  [[nodiscard]] std::optional<std::int64_t> end() const { return end_; }

 private:
  struct Last {
    Stamp stamp;
    std::uint64_t end_in_file;

    [[nodiscard]] std::uint64_t next_offset() const { return stamp.offset + stamp.size; }
  };

  /// Whether a recording whose `stream` starts at `time` is the next segment of the one before.
  [[nodiscard]] bool already_runs_on(const Stamp& stamp, std::int64_t time) const;
  void extend(std::size_t stream, std::int64_t end);

  bool keeps_losses_;
  bool has_begun_ = false;
  std::optional<Last> last_;
  std::shared_ptr<const Summary> summary_;
  std::int64_t shift_ = 0;
  /// The shift is still that of the recording before, until this one's first timestamp.
  bool shift_is_stale_ = true;
  bool start_is_lost_ = false;
  std::optional<std::int64_t> end_;
  std::vector<std::int64_t> stream_ends_;
};

}  // namespace hutugo
