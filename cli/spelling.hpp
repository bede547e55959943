#pragma once

// Tolerance for the way people type names: in another case, or with a slip.

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace hutugo::cli {

/// Only ASCII letters change, whatever the locale.
std::string lower_case(std::string_view text);

/// The name that `typed` was most likely meant to be, or nothing if none is close.
std::optional<std::string> nearest_name(std::string_view typed, std::span<const std::string> names);

}  // namespace hutugo::cli
