#pragma once

#include <cstddef>
#include <cstdint>

namespace hutugo::value_map {

/// A table with this many entries can be indexed by any 16-bit sample, or by the hash of a 32-bit one.
inline constexpr std::size_t kSlots = std::size_t{1} << 16;

/// Multiplying by 2^32 over the golden ratio spreads evenly spaced values evenly over the product's high
/// bits.
inline constexpr std::uint32_t kHashFactor = 0x9E3779B1;
constexpr std::uint16_t hash_of(std::uint32_t value) { return (value * kHashFactor) >> 16; }

/// Consecutive samples of 16 bits, or of 32 bits in two halves.
struct Samples {
  std::uint16_t* high;
  /// This is null if the samples have 16 bits.
  std::uint16_t* low;

  [[nodiscard]] std::uint32_t operator[](std::size_t i) const {
    return low == nullptr ? high[i] : std::uint32_t{high[i]} << 16 | low[i];
  }
  [[nodiscard]] Samples from(std::size_t i) const { return {high + i, low == nullptr ? nullptr : low + i}; }
};

/// The two usual ways to widen a byte: shift it up, and either leave the new bits 0 or repeat its top bits in
/// them. Such samples need no table.
struct Stretch {
  /// This is 1 to 8.
  unsigned shift;
  bool repeats;

  friend bool operator==(const Stretch&, const Stretch&) = default;
  [[nodiscard]] constexpr std::uint16_t widen(std::uint8_t byte) const {
    return static_cast<std::uint16_t>(byte << shift | (repeats ? byte >> (8 - shift) : 0));
  }
  [[nodiscard]] constexpr std::uint8_t narrow(std::uint32_t value) const {
    return static_cast<std::uint8_t>(value >> shift);
  }
  [[nodiscard]] constexpr bool gives(std::uint32_t value) const { return widen(narrow(value)) == value; }
};

/// These kernels touch exactly `n` samples, so they may be given rows of the caller's memory.
struct LookUpKernels {
  /// seen[in[i]] = 1
  void (*mark)(const std::uint16_t* in, std::size_t n, std::uint8_t* seen);

  /// out[i] = table[in[i]]. For `to_bytes`, the entries must be below 256.
  void (*to_bytes)(const std::uint16_t* in, std::size_t n, const std::uint16_t* table, std::uint8_t* out);
  void (*to_words)(const std::uint16_t* in, std::size_t n, const std::uint16_t* table, std::uint16_t* out);

  /// out[i] = high[in[i]] << 8 | low[in[i]]. Both tables have 256 entries.
  void (*from_bytes)(const std::uint8_t* in, std::size_t n, const std::uint8_t* high, const std::uint8_t* low,
                     std::uint16_t* out);

  /// Writes the hash of each 32-bit sample. Lists the places of the samples that are not in their hash's
  /// slot, and returns how many there are.
  std::size_t (*hash)(Samples in, std::size_t n, const std::uint32_t* slots, std::uint16_t* hashes,
                      std::uint32_t* misses);

  /// mask[i] = 1 if in[i] is `value`, and otherwise 0.
  void (*find)(Samples in, std::size_t n, std::uint32_t value, std::uint8_t* mask);
  /// out[i] = `value` wherever mask[i] is not 0.
  void (*overwrite)(const std::uint8_t* mask, std::size_t n, std::uint16_t value, std::uint16_t* out);

  /// These apply a stretch to each sample. `narrow` returns whether the stretch gives every one of them.
  bool (*narrow)(const std::uint16_t* in, std::size_t n, Stretch stretch, std::uint8_t* out);
  void (*widen)(const std::uint8_t* in, std::size_t n, Stretch stretch, std::uint16_t* out);
};

}  // namespace hutugo::value_map
