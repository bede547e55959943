#include "inputs.hpp"

#include <unistd.h>

#include <algorithm>

#include "files.hpp"

namespace hutugo::cli {

std::vector<std::string> input_paths(const Arguments& arguments) {
  return arguments.has("FILE") ? arguments.list("FILE") : std::vector<std::string>{kStandardStream};
}

void require_file_or_pipe(const Arguments& arguments) {
  if (!arguments.has("FILE") && isatty(STDIN_FILENO) != 0) throw UsageError("name a file, or pipe one in");
}

int for_each_input(const Arguments& arguments,
                   const std::function<int(const std::string& path, Json& report)>& work) {
  const std::vector<std::string> paths = input_paths(arguments);
  for (const std::string& path : paths) {
    // The parser takes what looks like a negative number, such as gzip's -9, for an operand.
    if (path.size() > 1 && path[0] == '-' && access(path.c_str(), F_OK) != 0)
      throw UsageError(path + " is neither an option nor a file; see --help");
  }
  int status = kSuccess;
  Json reports;
  for (const std::string& path : paths) {
    Json report;
    try {
      status = std::max(status, work(path, report));
    } catch (const UsageError&) {
      throw;
    } catch (const std::runtime_error& error) {
      complain(error.what());
      report = Json();
      report.set("file", path).set("error", error.what());
      status = kFailure;
    }
    if (paths.size() == 1) {
      reports = std::move(report);
    } else {
      reports.add(report);
    }
  }
  if (arguments.has("json")) reports.print();
  return status;
}

}  // namespace hutugo::cli
