#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "examination.hpp"
#include "json.hpp"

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

Health verify(const Arguments& arguments, const std::string& path) {
  Input input(path);
  const bool json = arguments.has("json");
  const bool quiet = arguments.has("quiet");
  Progress progress(input, !quiet);
  Json damage = Json::array();
  const auto report = [&](const Finding& finding) {
    if (json) {
      damage.add(json_of(finding));
    } else if (!quiet) {
      progress.erase();
      std::puts(finding.text().c_str());
    }
  };
  const Totals totals = examine(input, arguments, progress, {report});
  progress.erase();

  if (json) {
    Json packets;
    packets.set("intact", totals.intact).set("repairable", totals.repairable).set("lost", totals.lost);
    Json whole;
    whole.set("file", input.name()).set("status", name_of(totals.health())).set("size", totals.size);
    whole.set("packets", packets).set("gaps", totals.gaps).set("stray_bytes", totals.stray_bytes);
    whole.set("bits_repaired", totals.bits_repaired).set("cells_rebuilt", totals.cells_rebuilt);
    whole.set("damage", damage).print();
  } else {
    std::printf("%s: %s (%s)\n", input.name().c_str(), name_of(totals.health()),
                totals.text(name_of(Health::repairable)).c_str());
  }
  return totals.health();
}

int verify_files(const Arguments& arguments) {
  std::vector<std::string> paths = arguments.list("FILE");
  if (paths.empty() && isatty(STDIN_FILENO) != 0) throw UsageError("name a file to verify, or pipe one in");
  if (paths.empty()) paths.emplace_back(kStandardStream);
  int status = kSuccess;
  for (const std::string& path : paths) {
    try {
      if (verify(arguments, path) == Health::lost) status = kFailure;
    } catch (const UsageError&) {
      throw;
    } catch (const std::runtime_error& error) {
      complain(error.what());
      status = kFailure;
    }
  }
  return status;
}

}  // namespace

Command verify_command() {
  std::vector<Parameter> parameters = {
      {"FILE", "", ".htg files. None, or -, is the standard input", Parameter::Count::any},
      {"--json", "", "Report in JSON, with one object for each file"},
      {"-q,--quiet", "", "Show only each file's verdict"},
  };
  for (const Parameter& parameter : examination_parameters()) parameters.push_back(parameter);
  return {"verify", "Say whether a .htg file is intact, repairable or lost, and where; exit 1 if any is lost",
          parameters, verify_files};
}

}  // namespace hutugo::cli
