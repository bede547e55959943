#pragma once

// Numbers and untrusted text, as messages and reports show them.

#include <cstdint>
#include <string>
#include <string_view>

namespace hutugo::cli {

/// Such as "1 packet" or "2 packets".
std::string counted(std::uint64_t count, const std::string& noun);

/// Such as "10-19" for ten from 10, and "10" for one or none.
std::string range_text(std::uint64_t first, std::uint64_t count);

/// Such as "1.250 s".
std::string seconds_text(double seconds);

/// The text itself, or in quotes with escapes if it has control characters or blanks that would not show.
std::string visible(std::string_view text);

}  // namespace hutugo::cli
