#pragma once

#include <cstdint>
#include <vector>

#include "models/video/value_map/kernels/look_ups.hpp"

namespace hutugo::value_map {

/// Empties a table that has a slot for each hash. An empty slot holds a value that has some other hash, so no
/// sample is found there.
inline void clear_slots(std::vector<std::uint32_t>& slots) {
  static_assert(hash_of(1) != hash_of(0));
  slots.assign(kSlots, 0);
  slots[hash_of(0)] = 1;
}

}  // namespace hutugo::value_map
