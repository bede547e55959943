#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "recording/continuity.hpp"
#include "recording/survey.hpp"

namespace hutugo {

/// Numbers a file's frames by reading its headers in order, as far as it is asked to. It is needed where
/// positions do not give those numbers: in a file with edits or joins, or one that has no summary.
class FrameIndex {
 public:
  struct Totals {
    std::uint64_t length = 0;
    TimeSpan span;
  };

  /// Reads the rest of the file.
  std::vector<Totals> count(PacketFile& file, Catalog& catalog);

  /// The offset of the last key packet at or before a track's frame, sample or byte; or 0 if there is none.
  /// Nothing if the track is shorter than that.
  std::optional<std::uint64_t> find(PacketFile& file, Catalog& catalog, std::uint32_t track,
                                    std::uint64_t ordinal);

  /// The ordinal of a track's first packet from an offset on, or of the first placeholder before it.
  std::uint64_t ordinal_at(PacketFile& file, Catalog& catalog, std::uint32_t track, std::uint64_t offset,
                           HutugoItemType type);

 private:
  struct Entry {
    std::uint64_t offset;
    std::uint64_t ordinal;
    HutugoItemType type;
    bool key;
  };
  struct Track {
    std::vector<Entry> entries;
    std::optional<TimeSpan> span;
  };

  /// Reads one more packet.
  void step(PacketFile& file, Catalog& catalog);
  void record(const FileEvent& event, const FiledPacket* packet, std::uint64_t offset);

  Continuity continuity_;
  std::vector<Track> tracks_;
  std::uint64_t offset_ = 0;
  bool is_complete_ = false;
};

}  // namespace hutugo
