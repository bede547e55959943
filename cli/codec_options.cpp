#include "codec_options.hpp"

#include <bit>
#include <span>

namespace hutugo::cli {
namespace {

std::span<const HutugoChoice> choices_of(std::string_view name) {
  for (std::size_t index = 0; const HutugoOption* option = hutugo_option_at(index); ++index) {
    if (option->name == name) return {option->choices, option->choice_count};
  }
  return {};
}

/// The help lists each choice on a line of its own, as "name: meaning". completion.bash relies on that.
Parameter parameter_for(const HutugoOption& option, std::uint32_t kinds) {
  Parameter parameter{std::string("--") + option.name, option.choice_count > 0 ? "NAME" : "N", option.help};
  for (const HutugoChoice& choice : choices_of(option.name)) {
    // Defaults differ between kinds, so one can be shown only for a single kind.
    const bool is_default = std::has_single_bit(kinds) &&
                            choice.value == hutugo_option_default(&option, static_cast<HutugoKind>(kinds));
    parameter.help += std::string("\n  ") + choice.name + (is_default ? " (default): " : ": ") + choice.help;
  }
  return parameter;
}

}  // namespace

std::vector<Parameter> codec_parameters(std::uint32_t user, std::uint32_t kinds) {
  std::vector<Parameter> parameters;
  for (std::size_t index = 0; const HutugoOption* option = hutugo_option_at(index); ++index) {
    if ((option->users & user) != 0 && (option->kinds & kinds) != 0) {
      parameters.push_back(parameter_for(*option, kinds));
    }
  }
  return parameters;
}

Settings codec_settings(const Arguments& arguments, std::uint32_t user) {
  Settings settings;
  for (std::size_t index = 0; const HutugoOption* option = hutugo_option_at(index); ++index) {
    if ((option->users & user) != 0 && arguments.has(option->name)) {
      settings.emplace_back(option->name, arguments.text(option->name));
    }
  }
  return settings;
}

Encoder make_encoder(HutugoKind kind, const Arguments& arguments) {
  return blaming_the_options([&] { return Encoder(kind, codec_settings(arguments, HUTUGO_FOR_ENCODER)); });
}

Decoder make_decoder(const Arguments& arguments) {
  return blaming_the_options([&] { return Decoder(codec_settings(arguments, HUTUGO_FOR_DECODER)); });
}

std::vector<std::string> choice_names(std::string_view option) {
  std::vector<std::string> names;
  for (const HutugoChoice& choice : choices_of(option)) names.emplace_back(choice.name);
  return names;
}

bool is_chosen(const Arguments& arguments, std::string_view option, std::string_view choice) {
  const std::string given = arguments.choice(option);
  for (const HutugoChoice& row : choices_of(option)) {
    if (row.name == choice) return given == row.name || given == std::to_string(row.value);
  }
  return false;
}

}  // namespace hutugo::cli
