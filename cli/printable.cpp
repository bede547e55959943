#include "printable.hpp"

#include <algorithm>
#include <cstdio>

namespace hutugo::cli {
namespace {

bool is_control(char byte) { return static_cast<unsigned char>(byte) < ' ' || byte == '\x7F'; }

}  // namespace

std::string counted(std::uint64_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string range_text(std::uint64_t first, std::uint64_t count) {
  return std::to_string(first) + (count > 1 ? "-" + std::to_string(first + count - 1) : "");
}

std::string seconds_text(double seconds) {
  char text[64];
  std::snprintf(text, sizeof text, "%.3f s", seconds);
  return text;
}

std::string visible(std::string_view text) {
  if (!text.empty() && text.front() != ' ' && text.back() != ' ' && std::ranges::none_of(text, is_control)) {
    return std::string(text);
  }
  constexpr std::string_view kEscaped = "\n\t\r\"\\";
  constexpr std::string_view kEscapes = "ntr\"\\";
  constexpr std::string_view kHexadecimal = "0123456789abcdef";
  std::string shown = "\"";
  for (const char byte : text) {
    if (const std::size_t escape = kEscaped.find(byte); escape != std::string_view::npos) {
      shown += {'\\', kEscapes[escape]};
    } else if (is_control(byte)) {
      shown += {'\\', 'x', kHexadecimal[byte / 16], kHexadecimal[byte % 16]};
    } else {
      shown += byte;
    }
  }
  return shown + '"';
}

}  // namespace hutugo::cli
