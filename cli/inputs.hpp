#pragma once

// What the subcommands that take any number of files share.

#include <functional>
#include <string>
#include <vector>

#include "command.hpp"
#include "json.hpp"

namespace hutugo::cli {

/// The FILE operands, or the standard input if there are none.
std::vector<std::string> input_paths(const Arguments& arguments);

/// Throws UsageError if the input would be typed on a terminal.
void require_file_or_pipe(const Arguments& arguments);

/// Calls `work` for each input, and returns the worst exit status. One that fails does not stop the rest.
/// With --json, it prints the report that `work` gave, or an array of them if there are several inputs.
int for_each_input(const Arguments& arguments,
                   const std::function<int(const std::string& path, Json& report)>& work);

}  // namespace hutugo::cli
