#include "conversion.hpp"

#include <unistd.h>

#include "inputs.hpp"

namespace hutugo::cli {
namespace {

int convert_file(const Arguments& arguments, const Conversion& conversion, const std::string& path,
                 Json& report) {
  Input input(path);
  const bool piped = arguments.has("stdout") || path == kStandardStream;
  const std::string destination = arguments.has("output") ? arguments.text("output")
                                  : piped                 ? kStandardStream
                                                          : conversion.output_name(path);
  if (destination == kStandardStream && arguments.has("json"))
    throw UsageError("the data and the JSON cannot both go to the standard output; give -o FILE");
  Output output(destination, arguments.has("force"), input);
  Progress progress(input, !arguments.has("quiet") && !output.is_terminal());
  const int status = conversion.convert(arguments, input, output, progress, report);
  output.commit();
  if (arguments.has("json")) report.set("output", destination);
  return status;
}

}  // namespace

std::vector<Parameter> conversion_parameters() {
  return {
      {"FILE", "", "Inputs. None, or -, is the standard input, and goes to the standard output",
       Parameter::Count::any},
      {"-o,--output", "FILE", "Write here; - is the standard output"},
      {"-c,--stdout", "", "Write to the standard output"},
      {"-f,--force", "", "Replace an existing file"},
      {"-k,--keep", "", "Keep the input, which is always done"},
      {"-q,--quiet", "", "Show no progress bar and no advice"},
  };
}

void refuse_terminal(const Output& output, const Arguments& arguments, const std::string& kind) {
  if (output.is_terminal() && !arguments.has("force")) {
    throw UsageError(kind + " data is not written to a terminal; redirect it, or give -o or -f");
  }
}

void refuse_terminal_input(const Arguments& arguments) {
  if (!arguments.has("FILE") && !arguments.has("force") && isatty(STDIN_FILENO) != 0) {
    throw UsageError("compressed data is not read from a terminal; name a file, or give -f");
  }
}

std::string name_with_tag(const std::string& name, const std::string& tag) {
  const std::size_t dot = name.rfind('.');
  const bool has_extension = dot != std::string::npos && dot > name.rfind('/') + 1;
  return std::string(name).insert(has_extension ? dot : name.size(), "." + tag);
}

int convert_files(const Arguments& arguments, const Conversion& conversion) {
  const std::vector<std::string> paths = input_paths(arguments);
  if (arguments.has("output") && arguments.has("stdout")) throw UsageError("give -o or -c, but not both");
  if (paths.size() > 1 && arguments.text("output", kStandardStream) != kStandardStream) {
    throw UsageError("-o names one output, but there are " + std::to_string(paths.size()) +
                     " inputs; -c joins them");
  }
  if (arguments.has("output") && arguments.text("output").empty()) throw UsageError("-o needs a file's name");

  return for_each_input(arguments, [&](const std::string& path, Json& report) {
    return convert_file(arguments, conversion, path, report);
  });
}

}  // namespace hutugo::cli
