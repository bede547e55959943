#pragma once

// The habits that `compress` and `decompress` share with gzip.

#include <string>
#include <vector>

#include "command.hpp"
#include "files.hpp"
#include "json.hpp"
#include "progress.hpp"

namespace hutugo::cli {

inline constexpr std::string_view kExtension = ".htg";

/// Enough to share among threads and to fill groups of parity, and little enough to stay in the cache.
/// It is the same for any number of threads, so that the output is too.
inline constexpr std::size_t kPacketInput = 1 << 20;

struct Conversion {
  /// The output's name, if none was given.
  std::string (*output_name)(const std::string& input_name);
  /// Returns the exit status for an output that is to be kept, and throws for one that is not. The report is
  /// for --json.
  int (*convert)(const Arguments& arguments, Input& input, Output& output, Progress& progress, Json& report);
};

std::vector<Parameter> conversion_parameters();

/// NAME.TAG.EXT for NAME.EXT, and NAME.TAG for a name with no extension.
std::string name_with_tag(const std::string& name, const std::string& tag);

/// Converts each FILE, or the standard input. One that fails does not stop the rest.
int convert_files(const Arguments& arguments, const Conversion& conversion);

}  // namespace hutugo::cli
