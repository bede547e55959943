#include "command.hpp"

#include <cstdio>

namespace hutugo::cli {

std::vector<Command> commands() {
  return {
      compress_command(), decompress_command(), info_command(), verify_command(),
      repair_command(),   damage_command(),     code_command(), analyze_command(),
  };
}

std::vector<Parameter> operator+(std::vector<Parameter> first, const std::vector<Parameter>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

void complain(const std::string& message) { std::fprintf(stderr, "hutugo: %s\n", message.c_str()); }

void warn(const std::string& message) { complain("warning: " + message); }

}  // namespace hutugo::cli
