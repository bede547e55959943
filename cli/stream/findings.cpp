#include "stream/findings.hpp"

#include <algorithm>

#include "printable.hpp"

namespace hutugo::cli {

const char* name_of(Health health) {
  return health == Health::intact ? "intact" : health == Health::repairable ? "repairable" : "lost";
}

const char* kind_name(std::uint32_t kind) {
  return kind == HUTUGO_VIDEO ? "video" : kind == HUTUGO_AUDIO ? "audio" : "bytes";
}

Content Content::of_packet(const Info& info) {
  const std::uint64_t length = info.kind == HUTUGO_VIDEO   ? 1
                               : info.kind == HUTUGO_AUDIO ? info.samples
                                                           : info.size;
  Content content{info.stream_index, info.kind, info.position, length, {}, info.stream_count > 1};
  if (info.flagged(HUTUGO_PACKET_HAS_PTS) && info.time_base.den != 0) {
    content.time = static_cast<double>(info.pts) * info.time_base.num / info.time_base.den;
  }
  return content;
}

std::string Content::text() const {
  const char* unit = kind == HUTUGO_AUDIO   ? "samples "
                     : kind == HUTUGO_BYTES ? "data "
                     : length > 1           ? "frames "
                                            : "frame ";
  return unit + range_text(position, length) +
         (has_other_streams ? " of stream " + std::to_string(stream) : "");
}

std::string Finding::text() const {
  constexpr std::size_t kMostPlaces = 4;
  std::string line = std::string(name_of(health)) + ": ";
  if (content) line += content->text() + (extent.size == 0 ? ", " : ", in ");
  line += (extent.size == 0 ? "before byte " : "bytes ") + range_text(extent.offset, extent.size) + ": ";
  line += health == Health::lost
              ? cause
              : counted(bits_repaired, "bit") + " to flip, " + counted(cells_rebuilt, "cell") + " to rebuild";
  for (std::size_t index = 0; index < std::min(places.size(), kMostPlaces); ++index) {
    line += (index == 0 ? "; at " : ", ") + range_text(places[index].offset, places[index].size);
  }
  if (places.size() > kMostPlaces) line += " and " + std::to_string(places.size() - kMostPlaces) + " more";
  return line;
}

std::string Edit::text() const {
  Content removed = next;
  removed.position = expected;
  removed.length = next.position - expected;
  const std::string change =
      next.position > expected ? removed.text() + " cut out" : "joined to " + next.text();
  return "edit: " + change + ", before byte " + std::to_string(offset) +
         (next.time ? ", at " + seconds_text(*next.time) : "");
}

Health Totals::health() const {
  if (lost + gaps + stray_bytes != 0) return Health::lost;
  return repairable != 0 ? Health::repairable : Health::intact;
}

std::string Totals::text(const char* repairable_word) const {
  std::string line = counted(intact + repairable + lost, "packet");
  if (health() != Health::intact) {
    line += ": " + std::to_string(intact) + " intact, " + std::to_string(repairable) + " " + repairable_word +
            ", " + std::to_string(lost) + " lost";
  }
  if (gaps != 0) line += "; " + counted(gaps, "gap");
  if (stray_bytes != 0) line += "; " + counted(stray_bytes, "byte") + " in no packet";
  if (edits != 0) line += "; " + counted(edits, "edit");
  return line;
}

}  // namespace hutugo::cli
