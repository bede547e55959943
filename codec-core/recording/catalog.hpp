#pragma once

#include <hutugo/recording.h>

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "recording/summary.hpp"

namespace hutugo {

/// The tags of one stream or recording, in the form of the C API.
struct TagList {
  /// Holds the text.
  std::shared_ptr<const Summary> source;
  std::vector<HutugoTag> tags;

  /// Takes the tags of `stream` from the summary, unless it has had a summary already.
  void adopt(const std::shared_ptr<const Summary>& summary, std::uint32_t stream);
};

/// What is known of a file's streams. A *track* is a stream as the whole file numbers it: where recordings
/// were joined, it runs on through one stream of each.
struct Catalog {
  struct Track {
    /// 0 if its recording counts it, but nothing else is known.
    std::uint32_t kind = 0;
    std::optional<Header> stated;
    std::optional<Header> first;
    TagList tags;
  };

  /// A deque, so that the pointers that callers hold stay valid as it grows.
  std::deque<Track> tracks;
  TagList tags;
  bool has_recording = false;
};

/// Which track each stream of one recording goes to.
class TrackMap {
 public:
  /// Starts a recording of `count` streams. `summary` may be null.
  void start(Catalog& catalog, std::uint32_t count, const std::shared_ptr<const Summary>& summary);
  /// Chooses the track, if the stream has none yet.
  std::uint32_t track_of(Catalog& catalog, std::uint32_t stream, std::uint32_t kind);

 private:
  std::vector<std::optional<std::uint32_t>> tracks_;
};

}  // namespace hutugo
