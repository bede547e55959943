#include <cstdio>

#include "inputs.hpp"
#include "stream/examination.hpp"

namespace hutugo::cli {
namespace {

int verify(const Arguments& arguments, const std::string& path, Json& whole) {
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
    whole = json_of(input, totals, damage);
  } else {
    std::printf("%s: %s (%s)\n", input.name().c_str(), name_of(totals.health()),
                totals.text(name_of(Health::repairable)).c_str());
  }
  return totals.health() == Health::lost ? kFailure : kSuccess;
}

int verify_files(const Arguments& arguments) {
  require_file_or_pipe(arguments);
  return for_each_input(
      arguments, [&](const std::string& path, Json& report) { return verify(arguments, path, report); });
}

}  // namespace

Command verify_command() {
  std::vector<Parameter> parameters = {
      {"FILE", "", ".htg files. None, or -, is the standard input", Parameter::Count::any},
      {"--json", "", "Report in JSON"},
      {"-q,--quiet", "", "Show only each file's verdict"},
  };
  for (const Parameter& parameter : examination_parameters()) parameters.push_back(parameter);
  return {"verify", "Say whether a .htg file is intact, repairable or lost, and where; exit 1 if any is lost",
          parameters, verify_files};
}

}  // namespace hutugo::cli
