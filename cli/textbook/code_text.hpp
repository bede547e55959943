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
  /// Some name is longer than one character.
  bool spaced = false;

  /// From "a=0.4, b=3/10 c=30%". Weights with no names get a, b, c..., or with `numbered`, 0, 1, 2...
  static NamedSource of_weights(std::string_view text, bool numbered);
  /// The characters of a message in the order they first occur, with their counts.
  static NamedSource of_message(std::string_view text);

  /// Takes the longest name at each place. If `spaced`, it passes over spaces and commas.
  [[nodiscard]] codes::Message read(std::string_view text) const;
  /// Has spaces between the names if `spaced`.
  [[nodiscard]] std::string spell(std::span<const codes::Symbol> symbols) const;
};

/// Stands for digits that decode to nothing.
inline constexpr std::string_view kUndecodable = "\uFFFD";

/// The items between commas or spaces. Two commas have an empty item between them.
std::vector<std::string_view> list_items(std::string_view text);
std::optional<std::uint64_t> whole_number(std::string_view text);

/// One of 0-9 and a-z for each digit. Above an arity of 36, each is a decimal number of the same width.
std::string digit_text(std::span<const codes::Digit> digits, unsigned arity);
/// From 0-9 and a-z.
codes::Digits digits_of(std::string_view text);

/// The text itself, or if it has blanks that would not show, in quotes with escapes.
std::string visible(std::string_view text);
std::size_t count_characters(std::string_view text);

}  // namespace hutugo::cli
