#pragma once

#include <string>
#include <vector>

#include "command.hpp"

namespace hutugo::cli {

/// hutugo(1), in roff. It is made from the same table as --help, so the two cannot differ.
std::string manual_page(const std::vector<Command>& table);

}  // namespace hutugo::cli
