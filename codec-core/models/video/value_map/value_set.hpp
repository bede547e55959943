#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/scratch.hpp"
#include "models/video/value_map/maps.hpp"

namespace hutugo::value_map {

/// Collects the values that occur in a whole component.
class ValueSet {
 public:
  void clear(unsigned bits);
  void add(Samples samples, std::size_t count, Scratch& scratch);
  void add(const ValueSet& other);

  /// Whether there are too many values for a map. The set is then incomplete.
  [[nodiscard]] bool overflows() const;
  /// Sets the map's ordinals. Its other fields must already be set.
  void list(Map& map);

 private:
  void insert(std::uint32_t value);
  /// Returns the entry of `index_` that refers to the value, or the empty one that should.
  std::uint32_t& find(std::uint32_t value);

  bool has_32_bits_ = false;
  /// Samples of up to 16 bits need only this, which is 1 for each value that occurs.
  std::vector<std::uint8_t> seen_;
  /// The 32-bit values, in the order in which they were met.
  std::vector<std::uint32_t> values_;
  /// This is a hash table with linear probing. An entry is a place in `values_` plus 1, or 0 if it is empty.
  std::vector<std::uint32_t> index_;
  /// This holds the latest value with each hash, so that a kernel can pass over most samples.
  std::vector<std::uint32_t> slots_;
  std::vector<std::uint32_t> spare_;
};

}  // namespace hutugo::value_map
