#pragma once

// What the subcommands that turn one file into another share. They follow gzip in how they name outputs,
// act as filters, and refuse to replace files.

#include <string>
#include <vector>

#include "command.hpp"
#include "files.hpp"
#include "json.hpp"
#include "progress.hpp"

namespace hutugo::cli {

inline constexpr std::string_view kExtension = ".htg";

/// The bytes of input in each packet: enough to share among threads and to fill groups of parity, and few
/// enough to stay in the cache. It does not depend on the number of threads, so neither does the output.
inline constexpr std::size_t kPacketInput = 1 << 20;

struct Conversion {
  /// The output's name, if none was given.
  std::string (*output_name)(const std::string& input_name);
  /// Returns the exit status, and the output is then kept. If it throws, the output is discarded. It fills in
  /// `report` for --json.
  int (*convert)(const Arguments& arguments, Input& input, Output& output, Progress& progress, Json& report);
};

std::vector<Parameter> conversion_parameters();

/// Throws UsageError if binary data would go to a terminal, unless -f is given. `kind` describes the data.
void refuse_terminal(const Output& output, const Arguments& arguments, const std::string& kind);

/// Throws UsageError if a recording would be read from a terminal, unless -f is given.
void refuse_terminal_input(const Arguments& arguments);

/// NAME.TAG.EXT for NAME.EXT, and NAME.TAG for a name with no extension.
std::string name_with_tag(const std::string& name, const std::string& tag);

/// Converts each FILE, or the standard input. One that fails does not stop the rest.
int convert_files(const Arguments& arguments, const Conversion& conversion);

}  // namespace hutugo::cli
