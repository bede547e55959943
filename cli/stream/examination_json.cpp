#include <algorithm>

#include "stream/examination.hpp"

namespace hutugo::cli {
namespace {

/// A noisy link leaves a thousand places in every frame, and the report is built in memory.
constexpr std::size_t kMostListedPlaces = 256;

void describe_content(const HutugoInfo& info, Json& report) {
  const bool video = info.kind == HUTUGO_VIDEO;
  const bool audio = info.kind == HUTUGO_AUDIO;
  report.set("stream", info.stream_index).set("kind", video ? "video" : audio ? "audio" : "bytes");
  report.set("position", info.position).set("length", video ? 1 : audio ? info.samples : info.size);
  if ((info.flags & HUTUGO_PACKET_HAS_PTS) != 0 && info.time_base.den != 0) {
    report.set("time", static_cast<double>(info.pts) * info.time_base.num / info.time_base.den);
  }
}

}  // namespace

Json json_of(const Finding& finding) {
  Json report;
  report.set("status", name_of(finding.health));
  report.set("offset", finding.extent.offset).set("size", finding.extent.size);
  if (finding.info) describe_content(*finding.info, report);
  if (finding.health == Health::lost) report.set("cause", finding.cause);
  report.set("bits_repaired", finding.bits_repaired).set("cells_rebuilt", finding.cells_rebuilt);
  Json places = Json::array();
  for (const Place& place :
       std::span(finding.places).first(std::min(finding.places.size(), kMostListedPlaces))) {
    places.add(Json().set("offset", place.offset).set("size", place.size));
  }
  report.set("place_count", finding.places.size()).set("places", places);
  return report;
}

Json json_of(const Input& input, const Totals& totals, const Json& damage) {
  Json packets;
  packets.set("intact", totals.intact).set("repairable", totals.repairable).set("lost", totals.lost);
  Json report;
  report.set("file", input.name()).set("status", name_of(totals.health())).set("size", totals.size);
  report.set("packets", packets).set("gaps", totals.gaps).set("stray_bytes", totals.stray_bytes);
  report.set("bits_repaired", totals.bits_repaired).set("cells_rebuilt", totals.cells_rebuilt);
  report.set("damage", damage);
  return report;
}

}  // namespace hutugo::cli
