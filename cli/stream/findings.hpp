#pragma once

// What `verify`, `repair` and `info` find in a file, and how it reads as text and as JSON.

#include <hutugo/hutugo.hpp>

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "containers/demuxer.hpp"
#include "json.hpp"

namespace hutugo::cli {

/// From best to worst.
enum class Health { intact, repairable, lost };

const char* name_of(Health health);
/// "video", "audio" or "bytes", for a HutugoKind.
const char* kind_name(std::uint32_t kind);

/// A range of the file's bytes.
struct Place {
  std::uint64_t offset;
  std::uint64_t size;
};

/// A range of one stream's frames, samples or bytes.
struct Content {
  std::uint32_t stream;
  std::uint32_t kind;
  std::uint64_t position;
  std::uint64_t length;
  /// When it starts, in seconds.
  std::optional<double> time;
  /// The text names the stream only if the file has others.
  bool has_other_streams;

  static Content of_packet(const Info& info);
  /// Such as "frames 3-5 of stream 0".
  [[nodiscard]] std::string text() const;
};

/// Something that is not intact: a packet, bytes that are in no packet, or a gap, whose extent has no bytes.
struct Finding {
  Health health;
  Place extent;
  /// Why it is lost. A repairable finding has none.
  std::string cause = {};
  std::optional<Content> content = {};
  /// The parts that are lost or, in a repairable packet, wrong. There are none if the cause lies elsewhere.
  std::vector<Place> places = {};
  std::uint64_t bits_repaired = 0;
  std::uint64_t cells_rebuilt = 0;

  /// One line, such as "lost: frame 3 of stream 0, in bytes 900-1199: ...".
  [[nodiscard]] std::string text() const;
};

/// A place where a stream was cut or joined on purpose. It is not damage.
struct Edit {
  /// The first packet after the edit, and where it is in the file.
  Content next;
  std::uint64_t offset;
  /// The position that would have come next without the edit.
  std::uint64_t expected;

  [[nodiscard]] std::string text() const;
};

struct Totals {
  /// These three count packets.
  std::uint64_t intact = 0;
  std::uint64_t repairable = 0;
  std::uint64_t lost = 0;
  /// Places where packets are missing, repeated or out of order, or where the file ends too soon.
  std::uint64_t gaps = 0;
  std::uint64_t edits = 0;
  /// Bytes that are in no packet.
  std::uint64_t stray_bytes = 0;
  std::uint64_t bits_repaired = 0;
  std::uint64_t cells_rebuilt = 0;

  [[nodiscard]] Health health() const;
  /// One line, in which repairable packets are called `repairable_word`.
  [[nodiscard]] std::string text(const char* repairable_word) const;
};

/// What is known of a file once all of it has been read.
struct Survey {
  /// FFmpeg's name for the container: "hutugo", "matroska", "mov" or "nut".
  std::string container;
  std::uint64_t size = 0;
  /// Whether its writer reached the end, and all of that is here. Some files do not say.
  std::optional<bool> finished;
  TagList tags;
  /// Every stream, in order, including those of other codecs.
  std::vector<Track> tracks;
  /// By stream: the format that the file states ahead of the packets, where it does.
  std::map<std::uint32_t, Info> stated_formats;
  /// By stream: the blocks that were decoded.
  std::map<std::uint32_t, std::vector<BlockTotal>> blocks;
  Totals totals;
};

/// Gathers the JSON report of `verify` and `repair`.
class JsonReport {
 public:
  void add(const Finding& finding);
  void add(const Edit& edit);
  [[nodiscard]] Json finish(const std::string& file, const Survey& survey) const;

 private:
  Json damage_ = Json::array();
  Json edits_ = Json::array();
};

/// Sets `container`, `finished` and `other_streams`, which `info` reports too.
void describe_container(const Survey& survey, Json& report);

}  // namespace hutugo::cli
