#pragma once

// The table of subcommands. The parser, --help, the manual page and Bash's completion all come from it.

#include <string>
#include <vector>

#include "arguments.hpp"

namespace hutugo::cli {

inline constexpr int kSuccess = 0;
/// The data is bad or damaged, or I/O failed. Any exception but UsageError ends the command with this.
inline constexpr int kFailure = 1;
inline constexpr int kWrongUsage = 2;

struct Command {
  std::string name;
  std::string help;
  std::vector<Parameter> parameters;
  /// Returns the exit status, or throws.
  int (*run)(const Arguments& arguments);
};

std::vector<Command> commands();

/// Each subcommand's file defines one of these.
Command compress_command();
Command decompress_command();
Command info_command();
Command verify_command();
Command repair_command();
Command damage_command();
Command code_command();
Command analyze_command();

std::vector<Parameter> operator+(std::vector<Parameter> first, const std::vector<Parameter>& second);

/// Prints "hutugo: MESSAGE" to stderr.
void complain(const std::string& message);
/// Prints "hutugo: warning: MESSAGE" to stderr.
void warn(const std::string& message);

}  // namespace hutugo::cli
