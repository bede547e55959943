#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "packet/header.hpp"

namespace hutugo {

/// A packet's place in its recording. Times are in nanoseconds, as the recording has them.
struct Stamp {
  std::uint64_t offset = 0;
  std::size_t size = 0;
  std::uint32_t stream = 0;
  std::uint32_t streams = 1;
  bool key = false;
  bool opens_recording = false;
  bool timed = false;
  std::int64_t time = 0;
  std::int64_t end = 0;
};

/// Gives a packet that has no timestamp the one that its position implies, if its rate is known.
void supply_time(HutugoInfo& info);

/// The header must have been through supply_time.
Stamp stamp_of(const Header& header, std::size_t packet_size);

/// Keeps time running on from one recording to the next, where files were joined.
class Timeline {
 public:
  /// Takes the next packet, and returns what to add to its times.
  std::int64_t add(const Stamp& stamp);
  /// Takes a later packet that is known to be of the same recording.
  void skip_to(const Stamp& stamp);
  /// The next packet will be of the same recording, but may be anywhere in it.
  void lose_place() { last_.reset(); }

  [[nodiscard]] bool is_new_recording(const Stamp& stamp) const;
  [[nodiscard]] std::int64_t shift() const { return shift_; }
  [[nodiscard]] std::optional<std::int64_t> end() const { return end_; }

 private:
  /// Whether a recording that starts with `stamp` is the next segment of the one before.
  [[nodiscard]] bool already_runs_on(const Stamp& stamp) const;

  std::optional<Stamp> last_;
  std::int64_t shift_ = 0;
  /// The shift is still that of the recording before, until this one's first timestamp.
  bool shift_is_stale_ = true;
  std::optional<std::int64_t> end_;
  std::vector<std::int64_t> stream_ends_;
};

}  // namespace hutugo
