#include "command.hpp"

#include <charconv>
#include <cstdio>
#include <sstream>

namespace hutugo::cli {
namespace {

template <class Number>
Number number_in(std::string_view name, const std::string& text, const char* kind, Number least,
                 Number most) {
  Number value{};
  const char* end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, value);
  if (parsed.ec == std::errc{} && parsed.ptr == end && value >= least && value <= most) return value;
  std::ostringstream message;
  message << "--" << name << " is \"" << text << "\", but must be " << kind << " from " << least << " to "
          << most;
  throw UsageError(message.str());
}

/// The only argument that can be wrong is HUTUGO_SIMD.
void check_creation(HutugoStatus status) {
  if (status == HUTUGO_ERROR_ARGUMENT) throw UsageError(hutugo_last_error());
  if (status < 0) throw std::runtime_error(hutugo_last_error());
}

template <class Codec>
void apply(const Arguments& arguments, std::uint32_t user, Codec* codec,
           HutugoStatus (*set)(Codec*, const char*, const char*)) {
  for (std::size_t index = 0; const HutugoOption* option = hutugo_option_at(index); ++index) {
    if ((option->users & user) == 0 || !arguments.has(option->name)) continue;
    if (set(codec, option->name, arguments.text(option->name).c_str()) < 0) {
      throw UsageError(hutugo_last_error());
    }
  }
}

Parameter parameter_for(const HutugoOption& option, std::uint32_t kinds) {
  Parameter parameter{std::string("--") + option.name, option.choice_count > 0 ? "NAME" : "N", option.help};
  const auto kind = static_cast<HutugoKind>(kinds & -kinds);
  const std::int64_t preset = hutugo_option_default(&option, kind);
  const bool one_kind = kinds == kind;
  for (std::size_t index = 0; index < option.choice_count; ++index) {
    const HutugoChoice& choice = option.choices[index];
    parameter.help += std::string("\n  ") + choice.name +
                      (one_kind && choice.value == preset ? " (default): " : ": ") + choice.help;
  }
  return parameter;
}

}  // namespace

std::vector<Command> commands() {
  return {
      compress_command(), decompress_command(), info_command(), verify_command(),
      repair_command(),   damage_command(),     code_command(), analyze_command(),
  };
}

std::vector<Parameter> all_parameters(const Command& command) {
  std::vector<Parameter> parameters = command.parameters;
  for (std::size_t index = 0; const HutugoOption* option = hutugo_option_at(index); ++index) {
    if ((option->users & command.options_for) != 0 && (option->kinds & command.kinds) != 0) {
      parameters.push_back(parameter_for(*option, command.kinds));
    }
  }
  return parameters;
}

std::vector<std::string> Arguments::list(std::string_view name) const {
  std::vector<std::string> values;
  for (const auto& [key, value] : given_) {
    if (key == name) values.push_back(value);
  }
  return values;
}

std::string Arguments::text(std::string_view name, const std::string& fallback) const {
  return has(name) ? list(name).back() : fallback;
}

std::int64_t Arguments::integer(std::string_view name, std::int64_t least, std::int64_t most,
                                std::int64_t fallback) const {
  return has(name) ? number_in(name, text(name), "a whole number", least, most) : fallback;
}

double Arguments::real(std::string_view name, double least, double most, double fallback) const {
  return has(name) ? number_in(name, text(name), "a number", least, most) : fallback;
}

EncoderHandle make_encoder(HutugoKind kind, const Arguments& arguments) {
  HutugoEncoder* encoder = nullptr;
  check_creation(hutugo_encoder_new(kind, &encoder));
  EncoderHandle handle(encoder, hutugo_encoder_free);
  apply(arguments, HUTUGO_FOR_ENCODER, encoder, hutugo_encoder_set);
  return handle;
}

DecoderHandle make_decoder(const Arguments& arguments) {
  HutugoDecoder* decoder = nullptr;
  check_creation(hutugo_decoder_new(&decoder));
  DecoderHandle handle(decoder, hutugo_decoder_free);
  apply(arguments, HUTUGO_FOR_DECODER, decoder, hutugo_decoder_set);
  return handle;
}

void complain(const std::string& message) { std::fprintf(stderr, "hutugo: %s\n", message.c_str()); }

}  // namespace hutugo::cli
