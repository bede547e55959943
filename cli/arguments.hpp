#pragma once

// What a subcommand accepts on its command line, and what it was given.

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hutugo::cli {

/// A mistake on the command line. It ends the command with status 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An option, a flag or an operand that a subcommand accepts.
struct Parameter {
  enum class Count { optional, required, any };

  /// "-o,--output" or "--json" for an option, and "FILE" for an operand.
  std::string names;
  /// What the help calls an option's value, in brackets if it may be left out. Flags and operands have none.
  std::string value;
  std::string help;
  Count count = Count::optional;
};

/// The values given for a subcommand's parameters. Each is looked up by its last name, without the dashes:
/// "output", "FILE".
class Arguments {
 public:
  void add(const std::string& name, const std::string& value) { given_.emplace_back(name, value); }

  [[nodiscard]] bool has(std::string_view name) const { return !list(name).empty(); }
  [[nodiscard]] std::vector<std::string> list(std::string_view name) const;
  /// The last value given.
  [[nodiscard]] std::string text(std::string_view name, const std::string& fallback = "") const;
  /// The last value given, in lower case, for an option whose value is one of a few names.
  [[nodiscard]] std::string choice(std::string_view name, const std::string& fallback = "") const;

  /// Throws UsageError unless the value is a whole number from `least` to `most`.
  [[nodiscard]] std::int64_t integer(std::string_view name, std::int64_t least, std::int64_t most,
                                     std::int64_t fallback) const;
  /// Takes "0.01", "1e-2" or "1%", and gives 0 if the option is absent. Throws UsageError outside 0 to 1.
  [[nodiscard]] double probability(std::string_view name) const;

 private:
  std::vector<std::pair<std::string, std::string>> given_;
};

}  // namespace hutugo::cli
