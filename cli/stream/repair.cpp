#include <unistd.h>

#include "conversion.hpp"
#include "stream/examination.hpp"

namespace hutugo::cli {
namespace {

std::string repaired_name(const std::string& name) { return name_with_tag(name, "repaired"); }

int repair(const Arguments& arguments, Input& input, Output& output, Progress& progress, Json& whole) {
  if (output.is_terminal() && !arguments.has("force")) {
    throw UsageError("compressed data is not written to a terminal; redirect it, or give -o or -f");
  }
  Json damage = Json::array();
  const auto report = [&](const Finding& finding) {
    if (arguments.has("json")) damage.add(json_of(finding));
    if (finding.health != Health::lost || arguments.has("quiet")) return;
    progress.erase();
    complain(input.name() + ": " + finding.text());
  };
  const auto write = [&](std::span<const std::uint8_t> bytes) { output.write(bytes); };
  const Totals totals = examine(input, arguments, progress, {report, write});
  progress.erase();

  whole = json_of(input, totals, damage);
  const bool lost = totals.health() == Health::lost;
  if (lost || !arguments.has("quiet")) {
    const char* verdict = lost                     ? "some of it is beyond repair, and is copied as it was"
                          : totals.repairable != 0 ? "repaired exactly"
                                                   : "nothing to repair";
    complain(input.name() + ": " + verdict + " (" + totals.text("repaired") + ")");
  }
  return lost ? kFailure : kSuccess;
}

int repair_files(const Arguments& arguments) {
  if (!arguments.has("FILE") && !arguments.has("force") && isatty(STDIN_FILENO) != 0) {
    throw UsageError("compressed data is not read from a terminal; name a file, or give -f");
  }
  return convert_files(arguments, {repaired_name, repair});
}

}  // namespace

Command repair_command() {
  std::vector<Parameter> parameters = conversion_parameters();
  parameters.push_back({"--json", "", "Report in JSON, as `verify` does"});
  for (const Parameter& parameter : examination_parameters()) parameters.push_back(parameter);
  return {"repair", "Write a healed copy of NAME.htg to NAME.repaired.htg; exit 1 if some is beyond repair",
          parameters, repair_files};
}

}  // namespace hutugo::cli
