#include "conversion.hpp"
#include "stream/examination.hpp"

namespace hutugo::cli {
namespace {

std::string repaired_name(const std::string& name) { return name_with_tag(name, "repaired"); }

int repair(const Arguments& arguments, Input& input, Output& output, Progress& progress, Json& report) {
  refuse_terminal(output, arguments, "compressed");
  const bool json = arguments.has("json");
  const bool quiet = arguments.has("quiet");
  JsonReport details;
  Listener listener;
  listener.on_finding = [&](const Finding& finding) {
    if (json) details.add(finding);
    if (finding.health != Health::lost || quiet) return;
    progress.erase();
    complain(input.name() + ": " + finding.text());
  };
  if (json) listener.on_edit = [&](const Edit& edit) { details.add(edit); };
  listener.write_repaired = [&](std::span<const std::uint8_t> bytes) { output.write(bytes); };
  const Survey survey = examine(input, arguments, progress, listener);

  report = details.finish(input.name(), survey);
  const Totals& totals = survey.totals;
  const bool lost = totals.health() == Health::lost;
  if (lost || !quiet) {
    const char* verdict = lost                     ? "some of it is beyond repair, and is copied as it was"
                          : totals.repairable != 0 ? "repaired exactly"
                                                   : "nothing to repair";
    complain(input.name() + ": " + verdict + " (" + totals.text("repaired") + ")");
  }
  if (!quiet && totals.repairable != 0 && survey.container != "hutugo") {
    complain(input.name() +
             ": only the Hutugo packets were repaired; the container's own bytes are as they were");
  }
  return lost ? kFailure : kSuccess;
}

int repair_files(const Arguments& arguments) {
  refuse_terminal_input(arguments);
  return convert_files(arguments, {repaired_name, repair});
}

}  // namespace

Command repair_command() {
  const Parameter json{"--json", "", "Report in JSON, as `verify` does"};
  return {"repair", "Write a repaired copy of NAME.EXT to NAME.repaired.EXT; exit 1 if some is beyond repair",
          conversion_parameters() + std::vector{json} + examination_parameters(), repair_files};
}

}  // namespace hutugo::cli
