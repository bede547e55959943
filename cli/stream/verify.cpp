#include <cstdio>

#include "command.hpp"
#include "inputs.hpp"
#include "stream/examination.hpp"

namespace hutugo::cli {
namespace {

void print_unchecked_streams(const Survey& survey) {
  for (std::size_t index = 0; index < survey.tracks.size(); ++index) {
    const Track& track = survey.tracks[index];
    if (track.other_codec.empty()) continue;
    std::printf("not checked: stream %zu is %s of another codec (%s)\n", index, track.kind.c_str(),
                track.other_codec.c_str());
  }
}

int verify(const Arguments& arguments, const std::string& path, Json& report) {
  Input input(path);
  const bool json = arguments.has("json");
  const bool quiet = arguments.has("quiet");
  Progress progress(input, !quiet);
  JsonReport details;
  const auto list = [&](const auto& finding_or_edit) {
    if (json) {
      details.add(finding_or_edit);
    } else if (!quiet) {
      progress.erase();
      std::puts(finding_or_edit.text().c_str());
    }
  };
  const Survey survey = examine(input, arguments, progress, {.on_finding = list, .on_edit = list});

  const Health health = survey.totals.health();
  if (json) {
    report = details.finish(input.name(), survey);
  } else {
    if (!quiet) print_unchecked_streams(survey);
    std::printf("%s: %s (%s)\n", input.name().c_str(), name_of(health),
                survey.totals.text(name_of(Health::repairable)).c_str());
  }
  return health == Health::lost ? kFailure : kSuccess;
}

int verify_files(const Arguments& arguments) {
  require_file_or_pipe(arguments);
  return for_each_input(
      arguments, [&](const std::string& path, Json& report) { return verify(arguments, path, report); });
}

}  // namespace

Command verify_command() {
  const std::vector<Parameter> own = {
      {"FILE", "", ".htg, Matroska, MOV or NUT files. None, or -, is the standard input",
       Parameter::Count::any},
      {"--json", "", "Report in JSON"},
      {"-q,--quiet", "", "Show only each file's verdict"},
  };
  return {"verify", "Say whether a file is intact, repairable or lost, and where; exit 1 if any is lost",
          own + examination_parameters(), verify_files};
}

}  // namespace hutugo::cli
