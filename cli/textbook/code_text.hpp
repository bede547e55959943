#pragma once

// The text of `hutugo code`: symbols, weights, messages and digits, as they are typed and as they are shown.

#include <hutugo/codes/code.hpp>

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace hutugo::cli {

/// A source whose symbols have names.
struct NamedSource {
  std::vector<std::string> names;
  codes::Distribution distribution;
  /// Whether some name is longer than one character, so that a message needs spaces between its symbols.
  bool spaced = false;

  /// Reads a list such as "a=0.4, b=3/10 c=30%". Weights with no names get a, b, c..., or with `numbered`, 0,
  /// 1, 2...
  static NamedSource of_weights(std::string_view text, bool numbered);
  /// The characters of a message in the order they first occur, with their counts.
  static NamedSource of_message(std::string_view text);

  /// Splits a message into symbols, taking the longest name that fits. If `spaced`, it skips spaces and
  /// commas.
  [[nodiscard]] codes::Message read(std::string_view text) const;
  /// Joins the names of the symbols, with spaces between them if `spaced`.
  [[nodiscard]] std::string spell(std::span<const codes::Symbol> symbols) const;
};

/// Whether a list of weights reads more naturally with its commas inside numbers, as "0,5 0,3 0,2" does.
bool may_have_decimal_commas(std::string_view weights);

/// Stands for digits that decode to nothing.
inline constexpr std::string_view kUndecodable = "\uFFFD";

/// The items between commas or spaces. Two commas have an empty item between them.
std::vector<std::string_view> list_items(std::string_view text);
std::optional<std::uint64_t> whole_number(std::string_view text);

/// Writes each digit as one of 0-9 and a-z. Above an arity of 36, each is a decimal number of the same width.
std::string digit_text(std::span<const codes::Digit> digits, unsigned arity);
/// Reads digits that are written as 0-9 and a-z.
codes::Digits digits_of(std::string_view text);

std::size_t count_characters(std::string_view text);

}  // namespace hutugo::cli
