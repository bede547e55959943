#include "codes/key_index.hpp"

#include <random>

namespace hutugo::codes {

std::uint64_t KeyIndex::multiplier() {
  static const std::uint64_t kDrawn = [] {
    std::random_device device;
    return std::uniform_int_distribution<std::uint64_t>()(device) | 1U;
  }();
  return kDrawn;
}

void KeyIndex::grow() {
  slots_.assign(slots_.size() * 2, kAbsent);
  for (std::uint32_t number = 0; number < keys_.size(); ++number) slots_[slot_of(keys_[number])] = number;
}

}  // namespace hutugo::codes
