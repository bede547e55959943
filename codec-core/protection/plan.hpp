#pragma once

// The encoder's choice of a layout. A decoder reads the layout from the packet, and needs none of this.

#include <cstddef>

#include "protection/layout.hpp"

namespace hutugo {

struct PartSizes {
  std::size_t header;
  std::size_t index;
  /// The payload.
  std::size_t payload;
};

/// All three throw if the packet would be larger than the format allows.
Layout plan_check(PartSizes sizes, bool copy_header);
Layout plan_repair(PartSizes sizes, std::size_t parity_percent);
/// For when no parity is given. A small packet needs a larger share than a large one does, to be as safe.
Layout plan_suited_repair(PartSizes sizes);

}  // namespace hutugo
