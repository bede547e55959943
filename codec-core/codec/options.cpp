#include "codec/options.hpp"

#include <algorithm>
#include <charconv>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "coders/block.hpp"
#include "models/bytes/bytes_model.hpp"

namespace hutugo {
namespace {

constexpr std::uint32_t kAnyKind = HUTUGO_VIDEO | HUTUGO_AUDIO | HUTUGO_BYTES;

template <class Value>
constexpr HutugoChoice choice(const char* name, Value value, const char* help) {
  return {name, help, static_cast<std::int64_t>(value)};
}

constexpr std::array kEfforts{
    choice("fast", Effort::fast, "Simple prediction, for speed"),
    choice("best", Effort::best, "Contexts and fitted predictors, for size"),
};
constexpr std::array kProtections{
    choice("auto", Protection::automatic,
           "Repair with coder=tunstall or a given parity, and otherwise check"),
    choice("check", Protection::check, "Find and conceal damage"),
    choice("repair", Protection::repair, "Correct flipped bits and rebuild lost bytes too"),
};
constexpr std::array kDamageActions{
    choice("conceal", OnDamage::conceal, "Guess what is lost, report it, and go on"),
    choice("fail", OnDamage::fail, "Stop with an error"),
};

std::span<const HutugoChoice> coder_choices() {
  static const auto choices = [] {
    std::array<HutugoChoice, kCoderNumbers> all{};
    all[0] = choice("auto", kAutoCoder, "Huffman, Tunstall or Golomb, chosen for each block");
    std::transform(coders().begin(), coders().end(), all.begin() + 1,
                   [](const Coder& coder) { return choice(coder.name, coder.number, coder.help); });
    return all;
  }();
  return std::span(choices).first(coders().size() + 1);
}

int most_order() {
  int most = 0;
  for (const Coder& coder : coders()) most = std::max(most, coder.most_order);
  return most;
}

HutugoOption among(const char* name, std::uint32_t users, std::span<const HutugoChoice> choices,
                   const char* help) {
  std::int64_t maximum = 0;
  for (const HutugoChoice& one : choices) maximum = std::max(maximum, one.value);
  return {name, help, users, kAnyKind, 0, maximum, choices.data(), choices.size()};
}

HutugoOption number(const char* name, std::uint32_t users, std::uint32_t kinds, std::int64_t minimum,
                    std::int64_t maximum, const char* help) {
  return {name, help, users, kinds, minimum, maximum, nullptr, 0};
}

/// Enough for nearly a minute of 1080p, and little enough that a false header cannot fill a disk.
constexpr std::int64_t kUsualMaxGap = std::int64_t{1} << 32;

/// For video, audio and bytes, in the order of Option.
constexpr std::array<std::array<std::int64_t, 3>, kOptionCount> kDefaults{{
    {kAutoCoder, kAutoCoder, kAutoCoder},
    {kEfforts[0].value, kEfforts[1].value, kEfforts[0].value},
    {-1, -1, -1},
    {kProtections[0].value, kProtections[0].value, kProtections[0].value},
    {-1, -1, -1},
    {1, 1, 1},
    {0, 0, 0},
    {kDamageActions[0].value, kDamageActions[0].value, kDamageActions[1].value},
    {1 << 28, 1 << 28, 1 << 28},
    {kMaxBytes, kMaxBytes, kMaxBytes},
    {kUsualMaxGap, kUsualMaxGap, kUsualMaxGap},
    {0, 0, 0},
}};

void add_to_list(std::string& list, const char* name) { list.append(list.empty() ? "" : ", ").append(name); }

}  // namespace

bool matches_name(std::string_view text, std::string_view name) {
  return std::equal(text.begin(), text.end(), name.begin(), name.end(), [](char given, char wanted) {
    return (given >= 'A' && given <= 'Z' ? given - 'A' + 'a' : given) == wanted;
  });
}

std::int64_t parse_option(const HutugoOption& option, std::string_view text) {
  const bool has_percent_sign = std::string_view(option.name) == "parity" && text.ends_with('%');
  const char* const end = text.data() + text.size() - (has_percent_sign ? 1 : 0);
  std::int64_t value = 0;
  const auto parsed = std::from_chars(text.data(), end, value);
  const bool is_number = parsed.ec == std::errc() && parsed.ptr == end;
  if (option.choices == nullptr && is_number && value >= option.minimum && value <= option.maximum)
    return value;

  const std::span choices(option.choices, option.choice_count);
  for (const HutugoChoice& one : choices) {
    if (matches_name(text, one.name) || (is_number && value == one.value)) return one.value;
  }
  std::string allowed;
  for (const HutugoChoice& one : choices) add_to_list(allowed, one.name);
  allowed = choices.empty()
                ? "a whole number from " + std::to_string(std::max<std::int64_t>(option.minimum, 0)) +
                      " to " + std::to_string(option.maximum)
                : "one of " + allowed;
  throw Error(HUTUGO_ERROR_ARGUMENT,
              std::string(option.name) + " is '" + std::string(text) + "', but must be " + allowed);
}

std::span<const HutugoOption> option_table() {
  constexpr std::uint32_t kEncoder = HUTUGO_FOR_ENCODER;
  constexpr std::uint32_t kDecoder = HUTUGO_FOR_DECODER;
  static const std::array<HutugoOption, kOptionCount> table{
      among("coder", kEncoder, coder_choices(), "The entropy coder"),
      among("effort", kEncoder, kEfforts, "How hard to try for a small stream"),
      number("order", kEncoder, kAnyKind, -1, most_order(),
             "The group size or context length of the coders that have one (-1: the coder's own)"),
      among("protection", kEncoder, kProtections, "What the stream can do about damage"),
      number("parity", kEncoder, kAnyKind, -1, 100,
             "With repair, the parity as a percentage of the coded size (-1: 6 to 50, to suit the packet's "
             "size)"),
      number("gop", kEncoder, HUTUGO_VIDEO, 1, INT32_MAX, "Frames from one key frame to the next"),
      number("threads", kEncoder | kDecoder, kAnyKind, 0, 1024,
             "The most threads to use (0: one for each core)"),
      among("on-damage", kDecoder, kDamageActions, "What to do about damage that is beyond repair"),
      number("max-pixels", kDecoder, HUTUGO_VIDEO, 1, std::int64_t{1} << 32, "The largest frame to accept"),
      number("max-bytes", kDecoder, HUTUGO_BYTES, 1, kMaxBytes, "The largest buffer to accept"),
      number("max-gap", kDecoder, kAnyKind, 0, std::int64_t{1} << 62,
             "The most bytes of output with which to fill one gap"),
      number("format-version", kEncoder, kAnyKind, 0, kNewestFormatVersion,
             "Write only what this version of the format has (1: what Hutugo 1.0 reads; 0: the newest)"),
  };
  return table;
}

std::int64_t option_default(Option option, HutugoKind kind) {
  return kDefaults[static_cast<std::size_t>(option)][kind == HUTUGO_VIDEO ? 0 : kind == HUTUGO_AUDIO ? 1 : 2];
}

void Options::set(std::uint32_t user, std::string_view name, std::string_view value) {
  const auto table = option_table();
  for (std::size_t row = 0; row < table.size(); ++row) {
    if ((table[row].users & user) == 0 || name != table[row].name) continue;
    values_[row] = parse_option(table[row], value);
    return;
  }
  std::string names;
  for (const HutugoOption& option : table) {
    if ((option.users & user) != 0) add_to_list(names, option.name);
  }
  throw Error(HUTUGO_ERROR_ARGUMENT, std::string(user == HUTUGO_FOR_ENCODER ? "an encoder" : "a decoder") +
                                         " has no option '" + std::string(name) + "'; it has " + names);
}

}  // namespace hutugo
