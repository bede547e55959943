#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "recording/packet_file.hpp"
#include "recording/timeline.hpp"

namespace hutugo {

/// In nanoseconds.
struct TimeSpan {
  std::int64_t start = 0;
  std::int64_t end = 0;
};

/// Finds a file's recordings and times by reading a little at their ends, and seeks in them by bisection.
class Survey {
 public:
  /// Packets that lie as they were written. A recording is one extent, unless bytes were cut out or put in.
  struct Extent {
    FiledPacket first;
    FiledPacket last;
    /// As it is once `first` has been added.
    Timeline timeline;
    bool opens_recording = false;

    /// The summary with its totals, if this is all of a finished recording. Otherwise null.
    [[nodiscard]] const Summary* whole_recording() const;
  };

  /// `keeps_losses` is as for Timeline.
  explicit Survey(bool keeps_losses) : keeps_losses_(keeps_losses) {}

  /// Call this before the rest. It reads nothing if it has seen a file of this size, and throws if there is
  /// no packet.
  void update(PacketFile& file);

  [[nodiscard]] std::span<const Extent> extents() const { return extents_; }
  [[nodiscard]] TimeSpan span() const { return span_; }

  /// The offset from which every stream can be decoded at `time`.
  std::uint64_t find_time(PacketFile& file, std::int64_t time) const;
  /// The offset from which a position can be decoded, in a file of one extent whose positions only rise.
  std::uint64_t find_position(PacketFile& file, std::uint32_t stream, std::uint64_t position) const;
  /// The timeline with which to read on from an offset.
  [[nodiscard]] Timeline timeline_at(std::uint64_t offset) const;

 private:
  bool keeps_losses_;
  std::uint64_t surveyed_size_ = 0;
  std::vector<Extent> extents_;
  TimeSpan span_;
};

}  // namespace hutugo
