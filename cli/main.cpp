// Turns the table of subcommands into a parser. This is the only file that sees CLI11.

#include <hutugo/hutugo.h>
#include <malloc.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <csignal>
#include <cstdio>
#include <iostream>
#include <new>

#include "command.hpp"
#include "manual.hpp"
#include "spelling.hpp"

namespace hutugo::cli {
namespace {

constexpr std::size_t kHelpColumn = 28;

void declare(CLI::App& parser, const Parameter& parameter) {
  const bool operand = !parameter.names.starts_with('-');
  if (!operand && parameter.value.empty()) {
    parser.add_flag(parameter.names, parameter.help)->disable_flag_override();
    return;
  }
  CLI::Option* option = parser.add_option(parameter.names, CLI::callback_t{}, parameter.help);
  option->type_name(parameter.value)->required(parameter.count == Parameter::Count::required);
  if (parameter.count == Parameter::Count::any) {
    option->expected(1, -1)->allow_extra_args(operand);
  } else if (!operand) {
    option->take_last();
  }
  if (parameter.value.starts_with('[')) option->expected(0, 1);
}

Arguments arguments_of(const CLI::App& parser) {
  Arguments arguments;
  for (const CLI::Option* option : parser.get_options()) {
    for (const std::string& value : option->results()) arguments.add(option->get_single_name(), value);
  }
  return arguments;
}

std::vector<std::string> long_option_names(const CLI::App& parser) {
  std::vector<std::string> names;
  for (const CLI::Option* option : parser.get_options()) {
    names.insert(names.end(), option->get_lnames().begin(), option->get_lnames().end());
  }
  return names;
}

/// Explains the first word that the parser could not place, and suggests what it may have meant.
std::string explain_unknown_word(const CLI::App& program, const std::vector<Command>& table) {
  const bool has_command = program.remaining().empty() && !program.get_subcommands().empty();
  const CLI::App& parser = has_command ? *program.get_subcommands().front() : program;
  std::vector<std::string> words = parser.remaining();
  std::erase(words, "--");
  const std::string word = words.empty() ? "--" : words.front();
  if (word.starts_with("--")) {
    const std::string option = word.substr(0, word.find('='));
    const std::optional nearest = nearest_name(option.substr(2), long_option_names(parser));
    return parser.get_name() + " has no option " + option +
           (nearest ? "; did you mean --" + *nearest + "?" : "; see --help");
  }
  if (has_command || word.starts_with('-'))
    return parser.get_name() + " does not take " + word + "; see --help";
  std::vector<std::string> names;
  names.reserve(table.size());
  for (const Command& command : table) names.push_back(command.name);
  const std::optional nearest = nearest_name(word, names);
  return "there is no command \"" + word + "\"" +
         (nearest ? "; did you mean " + *nearest + "?" : "; see --help");
}

int dispatch(int argc, char** argv) {
  CLI::App program("Hutugo, a lossless codec for raw video, audio and bytes", "hutugo");
  program.set_version_flag("-V,--version", [] {
    const char* level = hutugo_simd_name();
    if (level == nullptr) throw UsageError(hutugo_last_error());
    return std::string("hutugo ") + hutugo_version_string() + " (" + level + ")";
  });
  const CLI::Option* manual = program.add_flag("--manual")->description("Print the manual page, in roff");
  program.get_formatter()->column_width(kHelpColumn);
  program.require_subcommand(0, 1);
  const std::vector<Command> table = commands();
  for (const Command& command : table) {
    CLI::App* parser = program.add_subcommand(command.name, command.help);
    for (const Parameter& parameter : command.parameters) declare(*parser, parameter);
  }

  try {
    program.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return program.exit(request);
  } catch (const CLI::ExtrasError&) {
    throw UsageError(explain_unknown_word(program, table));
  } catch (const CLI::ParseError& error) {
    throw UsageError(std::string(error.what()) + "; see --help");
  }
  for (const Command& command : table) {
    const CLI::App& parser = *program.get_subcommand(command.name);
    if (parser.parsed()) return command.run(arguments_of(parser));
  }
  if (manual->count() > 0) {
    std::cout << manual_page(table);
    return kSuccess;
  }
  std::cerr << program.help();
  return kWrongUsage;
}

}  // namespace
}  // namespace hutugo::cli

int main(int argc, char** argv) {
  using namespace hutugo::cli;
  // With these ignored, a closed pipe or a file size limit makes the write fail, so we can say why and clean
  // up.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
#ifdef M_ARENA_MAX
  // glibc would reserve 64 MB of addresses for each thread's heap, and `ulimit -v` counts those. Our threads
  // rarely allocate, so they can share one heap.
  mallopt(M_ARENA_MAX, 1);
#endif
  try {
    const int status = dispatch(argc, argv);
    if (std::cout.flush() && std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    complain("cannot write the report to the standard output");
  } catch (const UsageError& error) {
    complain(error.what());
    return kWrongUsage;
  } catch (const std::bad_alloc&) {
    complain("out of memory");
  } catch (const std::exception& error) {
    complain(error.what());
  }
  return kFailure;
}
