#include "arguments.hpp"

#include <charconv>
#include <optional>

#include "spelling.hpp"

namespace hutugo::cli {
namespace {

template <class Number>
std::optional<Number> parse_number(std::string_view text) {
  Number value{};
  const char* end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, value);
  return parsed.ec == std::errc{} && parsed.ptr == end ? std::optional(value) : std::nullopt;
}

[[noreturn]] void refuse(std::string_view name, const std::string& value, const std::string& wanted) {
  throw UsageError("--" + std::string(name) + " is \"" + value + "\", but must be " + wanted);
}

}  // namespace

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

std::string Arguments::choice(std::string_view name, const std::string& fallback) const {
  return lower_case(text(name, fallback));
}

std::int64_t Arguments::integer(std::string_view name, std::int64_t least, std::int64_t most,
                                std::int64_t fallback) const {
  if (!has(name)) return fallback;
  const std::optional value = parse_number<std::int64_t>(text(name));
  if (value && *value >= least && *value <= most) return *value;
  refuse(name, text(name), "a whole number from " + std::to_string(least) + " to " + std::to_string(most));
}

double Arguments::probability(std::string_view name) const {
  std::string number = text(name, "0");
  const bool percent = number.ends_with('%');
  if (percent) number.pop_back();
  const double value = parse_number<double>(number).value_or(-1) / (percent ? 100 : 1);
  if (value >= 0 && value <= 1) return value;
  refuse(name, text(name), "a number from 0 to 1, such as 0.01, 1e-2 or 1%");
}

}  // namespace hutugo::cli
