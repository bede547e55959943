#include "textbook/code_text.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <functional>
#include <map>
#include <set>

#include "arguments.hpp"
#include "printable.hpp"

namespace hutugo::cli {
namespace {

constexpr std::string_view kSpaces = " \t\r\n";
constexpr std::string_view kSeparators = ", \t\r\n";
constexpr std::string_view kDigits = "0123456789abcdefghijklmnopqrstuvwxyz";

bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80; }

/// The bytes of the first character, or nothing if they are not UTF-8.
std::string_view first_character(std::string_view text) {
  // For each length in bytes, the first code point that needs it. Anything less is an overlong encoding.
  constexpr std::array<char32_t, 5> kLeast{0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(text[0]);
  const auto size = static_cast<std::size_t>(std::countl_one(lead));
  if (size == 0) return text.substr(0, 1);
  if (size == 1 || size > 4 || size > text.size()) return {};
  char32_t point = lead & (0x7FU >> size);
  for (const char byte : text.substr(1, size - 1)) {
    if (!is_continuation(byte)) return {};
    point = point << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  const bool surrogate = point >= 0xD800 && point <= 0xDFFF;
  return point < kLeast[size] || point > 0x10FFFF || surrogate ? std::string_view() : text.substr(0, size);
}

std::vector<std::string_view> characters_of(std::string_view text, const char* option) {
  std::vector<std::string_view> characters;
  for (std::size_t at = 0; at < text.size(); at += characters.back().size()) {
    if (characters.emplace_back(first_character(text.substr(at))).empty()) {
      throw UsageError(std::string(option) + " must be UTF-8, but is not at byte " + std::to_string(at));
    }
  }
  return characters;
}

std::string_view take_until(std::string_view& text, std::size_t end) {
  const std::string_view taken = text.substr(0, end);
  text.remove_prefix(taken.size());
  return taken;
}

std::string_view take_spaces(std::string_view& text) {
  return take_until(text, text.find_first_not_of(kSpaces));
}

bool starts_with_any(std::string_view text, std::string_view marks) {
  take_spaces(text);
  return !text.empty() && marks.find(text[0]) != std::string_view::npos;
}

/// Takes "NAME=" off the front, if it is there. Whatever stands first is part of the name, so that a comma,
/// an equals sign or a space can be a symbol too.
std::string_view take_name(std::string_view& text) {
  const std::string_view spaces = take_spaces(text);
  if (text.empty()) return {};
  std::string_view rest = text;
  const std::string_view name = take_until(rest, rest.find_first_of("=, \t\r\n", 1));
  if (text[0] == '=' && !(name.size() == 1 && starts_with_any(rest, "="))) {
    if (spaces.empty())
      throw UsageError("--weights has \"" + std::string(name) + "\", with no symbol before it");
    text.remove_prefix(1);
    return spaces.substr(spaces.size() - 1);
  }
  if (!starts_with_any(rest, "=") || (name[0] == ',' && name.size() > 1)) return {};
  text = rest.substr(rest.find('=') + 1);
  return name;
}

/// A space ends a weight, except in "3 / 10" and "30 %". In "3 /=1", the slash is the next symbol's name.
bool weight_goes_on(std::string_view weight, std::string_view rest) {
  take_spaces(rest);
  if (rest.empty() || rest[0] == ',') return false;
  return weight.ends_with('/') || (starts_with_any(rest, "/%") && !starts_with_any(rest.substr(1), "="));
}

/// Takes a weight, and the separator after it. It drops the quotes that a spreadsheet may put round a number.
std::string take_weight(std::string_view& text, bool semicolons_separate) {
  const std::string separators = std::string(kSeparators) + (semicolons_separate ? ";" : "");
  std::string weight;
  do {
    take_spaces(text);
    weight += take_until(text, text.find_first_of(separators));
  } while (weight_goes_on(weight, text));
  if (starts_with_any(text, ",")) {
    text.remove_prefix(text.find(',') + 1);
  } else if (semicolons_separate && starts_with_any(text, ";")) {
    // In "a=1 ;=2", the semicolon is the next symbol's name.
    const std::string_view rest = text.substr(text.find(';') + 1);
    if (!starts_with_any(rest, "=")) text = rest;
  }
  const bool quoted = weight.size() >= 2 && weight.front() == '"' && weight.back() == '"';
  return quoted ? weight.substr(1, weight.size() - 2) : weight;
}

/// Counts a to z, then aa, ab and so on.
std::string letter_name(std::size_t index) {
  constexpr std::size_t kLetters = 26;
  const auto last = static_cast<char>('a' + index % kLetters);
  return (index < kLetters ? std::string() : letter_name(index / kLetters - 1)) + last;
}

}  // namespace

NamedSource NamedSource::of_weights(std::string_view text, bool numbered) {
  characters_of(text, "--weights");
  // A list pasted from a file may start with a byte-order mark, which would hide in the first name.
  constexpr std::string_view kByteOrderMark = "\uFEFF";
  if (text.starts_with(kByteOrderMark) && !text.substr(kByteOrderMark.size()).starts_with('=')) {
    text.remove_prefix(kByteOrderMark.size());
  }
  std::vector<std::string> names;
  std::vector<std::string> weights;
  std::set<std::string_view> seen;
  // A list with both semicolons and commas most likely has decimal commas, so it is left to be refused.
  const bool semicolons_separate = text.find(',') == std::string_view::npos;
  while (text.find_first_not_of(kSpaces) != std::string_view::npos) {
    const std::string_view name = take_name(text);
    const std::string weight = take_weight(text, semicolons_separate);
    if (weight.empty()) {
      throw UsageError(name.empty() ? "--weights has an empty entry"
                                    : "--weights has an empty weight for " + visible(name));
    }
    if (!weights.empty() && name.empty() != seen.empty()) {
      throw UsageError("--weights names some symbols but not all, at \"" + weight +
                       "\"; write a=0.4,b=0.6, with a point in decimals");
    }
    if (!name.empty() && !seen.insert(name).second)
      throw UsageError("--weights repeats the symbol " + visible(name));
    const std::string by_place = numbered ? std::to_string(names.size()) : letter_name(names.size());
    names.push_back(name.empty() ? by_place : std::string(name));
    weights.push_back(weight);
  }
  if (weights.empty()) throw UsageError("--weights is empty; give a list such as a=0.4,b=3/10,c=30%");
  const bool spaced = std::any_of(names.begin(), names.end(),
                                  [](const std::string& name) { return count_characters(name) > 1; });
  return {names, codes::Distribution::parse(weights), spaced};
}

NamedSource NamedSource::of_message(std::string_view text) {
  if (text.empty()) throw UsageError("--message is empty, so there is nothing to count; give --weights");
  std::vector<std::string> names;
  std::vector<std::uint64_t> counts;
  std::map<std::string_view, std::size_t> places;
  for (const std::string_view character : characters_of(text, "--message")) {
    const std::size_t place = places.emplace(character, names.size()).first->second;
    if (place == names.size()) {
      names.emplace_back(character);
      counts.push_back(0);
    }
    ++counts[place];
  }
  return {names, codes::Distribution(counts)};
}

codes::Message NamedSource::read(std::string_view text) const {
  characters_of(text, "--message");
  std::map<std::string_view, codes::Symbol> symbols;
  std::set<std::size_t, std::greater<>> sizes;
  for (codes::Symbol symbol = 0; symbol < names.size(); ++symbol) {
    symbols.emplace(names[symbol], symbol);
    sizes.insert(names[symbol].size());
  }
  codes::Message message;
  while (!text.empty()) {
    const auto size = std::find_if(sizes.begin(), sizes.end(), [&](std::size_t bytes) {
      return symbols.contains(text.substr(0, bytes));
    });
    if (size != sizes.end()) {
      const codes::Symbol symbol = message.emplace_back(symbols.at(take_until(text, *size)));
      if (distribution.occurs(symbol)) continue;
      throw UsageError("--message has " + visible(names[symbol]) +
                       ", whose weight is 0, so it has no codeword");
    }
    if (!spaced || take_until(text, text.find_first_not_of(kSeparators)).empty()) {
      throw UsageError("--message has " + visible(first_character(text)) + ", which is not in --weights");
    }
  }
  return message;
}

std::string NamedSource::spell(std::span<const codes::Symbol> symbols) const {
  std::string text;
  for (const codes::Symbol symbol : symbols) {
    if (spaced && !text.empty()) text += ' ';
    text += symbol < names.size() ? std::string_view(names[symbol]) : kUndecodable;
  }
  return text;
}

bool may_have_decimal_commas(std::string_view weights) {
  const auto is_digit = [](char letter) { return letter >= '0' && letter <= '9'; };
  // A comma is inside a number if it has digits on both sides, and those after it are not a symbol's name.
  const auto is_inner_comma = [&](std::size_t at) {
    if (at == 0 || weights[at] != ',' || !is_digit(weights[at - 1])) return false;
    const std::size_t end = std::min(weights.find_first_not_of("0123456789", at + 1), weights.size());
    return end > at + 1 && !weights.substr(end).starts_with('=');
  };
  // Someone who writes decimal points or fractions does not also write decimal commas.
  if (weights.find_first_of("./") != std::string_view::npos) return false;

  // In "0,5 0,3" and "1,5; 2", something else separates the entries, and none has more than one comma.
  std::size_t entries = 0;
  std::size_t most_commas = 0;
  constexpr std::string_view kBetweenEntries = "; \t\r\n";
  for (std::size_t at = weights.find_first_not_of(kBetweenEntries); at < weights.size();
       at = weights.find_first_not_of(kBetweenEntries, at), ++entries) {
    std::size_t commas = 0;
    const std::size_t end = std::min(weights.find_first_of(kBetweenEntries, at), weights.size());
    for (; at < end; ++at) commas += is_inner_comma(at) ? 1 : 0;
    most_commas = std::max(most_commas, commas);
  }
  if (entries > 1 && most_commas == 1) return true;

  // In "0,5,0,3" and "12,5%,87,5%", commas do both jobs, so the items pair up as whole part and fraction.
  const std::vector<std::string_view> items = list_items(weights);
  if (most_commas == 0 || items.size() % 2 != 0) return false;
  for (std::size_t whole = 0; whole < items.size(); whole += 2) {
    const bool is_percentage = !items[whole].ends_with('%') && items[whole + 1].ends_with('%');
    if (items[whole] != "0" && !is_percentage) return false;
  }
  return true;
}

std::vector<std::string_view> list_items(std::string_view text) {
  std::vector<std::string_view> items;
  for (take_spaces(text); !text.empty(); take_spaces(text)) {
    items.push_back(take_until(text, text.find_first_of(kSeparators)));
    take_spaces(text);
    if (text.starts_with(',')) text.remove_prefix(1);
  }
  return items;
}

std::optional<std::uint64_t> whole_number(std::string_view text) {
  std::uint64_t value = 0;
  const char* end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, value);
  return parsed.ec == std::errc() && parsed.ptr == end ? std::optional(value) : std::nullopt;
}

std::string digit_text(std::span<const codes::Digit> digits, unsigned arity) {
  const std::size_t width = std::to_string(arity - 1).size();
  std::string text;
  for (const codes::Digit digit : digits) {
    if (arity <= kDigits.size()) {
      text += kDigits[digit];
    } else {
      const std::string decimal = std::to_string(digit);
      text.append(width - decimal.size(), '0').append(decimal);
    }
  }
  return text;
}

codes::Digits digits_of(std::string_view text) {
  codes::Digits digits;
  for (const char character : text) {
    const std::size_t digit = kDigits.find(character);
    if (digit == std::string_view::npos) {
      throw UsageError("\"" + std::string(text) + "\" is not a codeword: its digits must be 0-9 or a-z");
    }
    digits.push_back(static_cast<codes::Digit>(digit));
  }
  return digits;
}

std::size_t count_characters(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::count_if(text.begin(), text.end(), is_continuation));
}

}  // namespace hutugo::cli
