#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace hutugo::codes {

/// Numbers keys from 0 in the order they are first added. It is a flat hash table, since it is consulted for
/// every symbol, and std::unordered_map would allocate for every key.
class KeyIndex {
 public:
  static constexpr std::uint32_t kAbsent = UINT32_MAX;

  [[nodiscard]] std::uint32_t find(std::uint64_t key) const { return slots_[slot_of(key)]; }

  /// Returns the key's number, which is size() - 1 if the key is new.
  std::uint32_t add(std::uint64_t key) {
    std::uint32_t& slot = slots_[slot_of(key)];
    if (slot != kAbsent) return slot;
    const auto number = static_cast<std::uint32_t>(keys_.size());
    slot = number;
    keys_.push_back(key);
    if (keys_.size() * kSlotsForEachKey > slots_.size()) grow();
    return number;
  }

  [[nodiscard]] std::size_t size() const { return keys_.size(); }
  [[nodiscard]] std::span<const std::uint64_t> keys() const { return keys_; }

 private:
  /// The table uses linear probing. More slots make its probes shorter, and take more cache.
  static constexpr std::size_t kSlotsForEachKey = 4;

  /// An odd number drawn once for each process, so that no input can be made whose keys all collide. The
  /// numbers that keys get do not depend on it.
  static std::uint64_t multiplier();

  [[nodiscard]] std::size_t slot_of(std::uint64_t key) const {
    // The second round scatters keys in arithmetic progression, which some multipliers would bunch together.
    std::uint64_t hash = key * multiplier_;
    hash = (hash ^ hash >> 32U) * multiplier_;
    std::size_t slot = hash >> (64 - std::countr_zero(slots_.size()));
    while (slots_[slot] != kAbsent && keys_[slots_[slot]] != key) slot = (slot + 1) & (slots_.size() - 1);
    return slot;
  }

  void grow();

  std::uint64_t multiplier_ = multiplier();
  std::vector<std::uint32_t> slots_ = std::vector<std::uint32_t>(64, kAbsent);
  std::vector<std::uint64_t> keys_;
};

}  // namespace hutugo::codes
