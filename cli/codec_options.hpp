#pragma once

// The rows of the core's options table as command-line options. A new row there needs no change here.

#include <hutugo/hutugo.hpp>

#include <cstdint>
#include <string_view>
#include <vector>

#include "arguments.hpp"

namespace hutugo::cli {

/// The options for `user`, which is HUTUGO_FOR_ENCODER or HUTUGO_FOR_DECODER, that apply to any of `kinds`.
std::vector<Parameter> codec_parameters(std::uint32_t user, std::uint32_t kinds);

/// Those of `user`'s options that were given.
Settings codec_settings(const Arguments& arguments, std::uint32_t user);

/// Throws UsageError if the core refuses an option, or the value of HUTUGO_SIMD.
Encoder make_encoder(HutugoKind kind, const Arguments& arguments);
Decoder make_decoder(const Arguments& arguments);

/// The names that an option of the core takes.
std::vector<std::string> choice_names(std::string_view option);

/// Whether an option of the core was given as `choice`, by that name or by its number.
bool is_chosen(const Arguments& arguments, std::string_view option, std::string_view choice);

/// Returns what `call` does. All that the core is told comes from the command line, so if it finds an
/// argument wrong, this throws UsageError.
template <class Call>
auto blaming_the_options(Call call) {
  try {
    return call();
  } catch (const Exception& error) {
    if (error.status() == HUTUGO_ERROR_ARGUMENT) throw UsageError(error.what());
    throw;
  }
}

}  // namespace hutugo::cli
