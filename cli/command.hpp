#pragma once

#include <hutugo/hutugo.h>

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hutugo::cli {

inline constexpr int kSuccess = 0;
/// Bad or damaged data, or failed I/O. Any exception but UsageError ends the command with this.
inline constexpr int kFailure = 1;
inline constexpr int kWrongUsage = 2;

class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// One thing that may stand on a command line.
struct Parameter {
  enum class Count { optional, required, any };

  /// "-o,--output" or "--json" for an option, "FILE" for an operand. Arguments knows it by the last name.
  std::string names;
  /// What the help calls an option's value. Empty for a flag, and for an operand. A value in brackets may be
  /// left out.
  std::string value;
  std::string help;
  Count count = Count::optional;
};

/// What was given for a command's parameters, by name without dashes: "output", "FILE".
class Arguments {
 public:
  void add(const std::string& name, const std::string& value) { given_.emplace_back(name, value); }

  [[nodiscard]] bool has(std::string_view name) const { return !list(name).empty(); }
  [[nodiscard]] std::vector<std::string> list(std::string_view name) const;
  [[nodiscard]] std::string text(std::string_view name, const std::string& fallback = "") const;

  /// These throw UsageError unless the value is a number from `least` to `most`.
  [[nodiscard]] std::int64_t integer(std::string_view name, std::int64_t least, std::int64_t most,
                                     std::int64_t fallback) const;
  [[nodiscard]] double real(std::string_view name, double least, double most, double fallback) const;

 private:
  std::vector<std::pair<std::string, std::string>> given_;
};

struct Command {
  std::string name;
  std::string help;
  std::vector<Parameter> parameters;
  /// Returns the exit status, or throws.
  int (*run)(const Arguments& arguments);
  /// HUTUGO_FOR_ENCODER or HUTUGO_FOR_DECODER: it also takes those rows of the core's options table that
  /// apply to `kinds`. make_encoder() and make_decoder() pass them on.
  std::uint32_t options_for = 0;
  std::uint32_t kinds = HUTUGO_BYTES;
};

/// Its own parameters, and then those from the core's options table.
std::vector<Parameter> all_parameters(const Command& command);

using EncoderHandle = std::unique_ptr<HutugoEncoder, void (*)(HutugoEncoder*)>;
using DecoderHandle = std::unique_ptr<HutugoDecoder, void (*)(HutugoDecoder*)>;

/// A codec with those of the core's options that were given. Throws UsageError if one is refused.
EncoderHandle make_encoder(HutugoKind kind, const Arguments& arguments);
DecoderHandle make_decoder(const Arguments& arguments);

/// Prints "hutugo: MESSAGE" to stderr.
void complain(const std::string& message);

/// The table of subcommands. Each has a file, which defines one of the functions below.
std::vector<Command> commands();

Command compress_command();
Command decompress_command();
Command info_command();
Command verify_command();
Command repair_command();
Command damage_command();
Command code_command();
Command analyze_command();

}  // namespace hutugo::cli
