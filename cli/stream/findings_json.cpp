#include <algorithm>

#include "stream/findings.hpp"

namespace hutugo::cli {
namespace {

/// A noisy link leaves a thousand places in every frame, and the report is built in memory.
constexpr std::size_t kMostListedPlaces = 256;

void describe_start(const Content& content, Json& report) {
  report.set("stream", content.stream).set("kind", kind_name(content.kind)).set("position", content.position);
  if (content.time) report.set("time", *content.time);
}

}  // namespace

void JsonReport::add(const Finding& finding) {
  Json report;
  report.set("status", name_of(finding.health));
  report.set("offset", finding.extent.offset).set("size", finding.extent.size);
  if (finding.content) {
    describe_start(*finding.content, report);
    report.set("length", finding.content->length);
  }
  if (finding.health == Health::lost) report.set("cause", finding.cause);
  report.set("bits_repaired", finding.bits_repaired).set("cells_rebuilt", finding.cells_rebuilt);
  Json places = Json::array();
  const std::size_t listed = std::min(finding.places.size(), kMostListedPlaces);
  for (const Place& place : std::span(finding.places).first(listed)) {
    places.add(Json().set("offset", place.offset).set("size", place.size));
  }
  damage_.add(report.set("place_count", finding.places.size()).set("places", places));
}

void JsonReport::add(const Edit& edit) {
  Json report;
  describe_start(edit.next, report.set("offset", edit.offset));
  edits_.add(report.set("expected", edit.expected));
}

Json JsonReport::finish(const std::string& file, const Survey& survey) const {
  const Totals& totals = survey.totals;
  Json packets;
  packets.set("intact", totals.intact).set("repairable", totals.repairable).set("lost", totals.lost);
  Json report;
  report.set("file", file).set("status", name_of(totals.health())).set("size", survey.size);
  describe_container(survey, report);
  report.set("packets", packets).set("gaps", totals.gaps).set("stray_bytes", totals.stray_bytes);
  report.set("bits_repaired", totals.bits_repaired).set("cells_rebuilt", totals.cells_rebuilt);
  report.set("damage", damage_).set("edits", edits_);
  return report;
}

void describe_container(const Survey& survey, Json& report) {
  Json others = Json::array();
  for (std::size_t index = 0; index < survey.tracks.size(); ++index) {
    const Track& track = survey.tracks[index];
    if (track.other_codec.empty()) continue;
    others.add(Json().set("index", index).set("kind", track.kind).set("codec", track.other_codec));
  }
  report.set("container", survey.container)
      .set("finished", survey.finished ? Json(*survey.finished) : Json());
  report.set("other_streams", others);
}

}  // namespace hutugo::cli
