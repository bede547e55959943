#include "models/video/value_map/value_set.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <span>

#include "models/video/value_map/hash_slots.hpp"
#include "models/video/value_map/value_list.hpp"
#include "simd/level.hpp"

namespace hutugo::value_map {
namespace {

/// A radix sort. On tens of thousands of floats, std::sort would take longer than coding the frame.
void sort_by_bytes(std::vector<std::uint32_t>& numbers, std::vector<std::uint32_t>& spare) {
  spare.resize(numbers.size());
  for (unsigned shift = 0; shift < 32; shift += 8) {
    std::array<std::uint32_t, 256> starts{};
    for (const std::uint32_t number : numbers) ++starts[number >> shift & 0xFF];
    std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0U);
    for (const std::uint32_t number : numbers) spare[starts[number >> shift & 0xFF]++] = number;
    numbers.swap(spare);
  }
}

}  // namespace

void ValueSet::clear(unsigned bits) {
  has_32_bits_ = bits == 32;
  values_.clear();
  if (has_32_bits_) {
    index_.assign(4 * kByteRanks, 0);
    clear_slots(slots_);
  } else {
    seen_.assign(kSlots, 0);
  }
}

bool ValueSet::overflows() const { return values_.size() > kLongestList; }

std::uint32_t& ValueSet::find(std::uint32_t value) {
  std::size_t place = std::uint64_t{value * kHashFactor} * index_.size() >> 32;
  while (index_[place] != 0 && values_[index_[place] - 1] != value) place = (place + 1) & (index_.size() - 1);
  return index_[place];
}

void ValueSet::insert(std::uint32_t value) {
  std::uint32_t& entry = find(value);
  if (entry != 0 || overflows()) return;
  values_.push_back(value);
  entry = values_.size();
  if (2 * values_.size() <= index_.size()) return;
  index_.assign(4 * index_.size(), 0);
  for (std::size_t i = 0; i < values_.size(); ++i) find(values_[i]) = i + 1;
}

void ValueSet::add(Samples samples, std::size_t count, Scratch& scratch) {
  const auto& kernels = simd::kernels<LookUpKernels>();
  if (!has_32_bits_) {
    kernels.mark(samples.high, count, seen_.data());
    return;
  }
  if (overflows()) return;
  Scratch::Scope scope(scratch);
  std::uint16_t* hashes = scope.take<std::uint16_t>(count).data();
  std::uint32_t* misses = scope.take<std::uint32_t>(count).data();
  const std::size_t missed = kernels.hash(samples, count, slots_.data(), hashes, misses);
  for (const std::uint32_t place : std::span(misses, missed)) {
    insert(samples[place]);
    slots_[hashes[place]] = samples[place];
  }
}

void ValueSet::add(const ValueSet& other) {
  for (const std::uint32_t value : other.values_) insert(value);
  if (has_32_bits_) return;
  std::uint8_t* seen = seen_.data();
  const std::uint8_t* others = other.seen_.data();
  for (std::size_t i = 0; i < kSlots; i += sizeof(std::uint64_t))
    store(seen + i, load<std::uint64_t>(seen + i) | load<std::uint64_t>(others + i));
}

void ValueSet::list(Map& map) {
  map.ordinals = values_;
  if (!has_32_bits_) {
    const std::uint8_t* seen = seen_.data();
    for (std::size_t start = 0; start < kSlots; start += sizeof(std::uint64_t)) {
      for (auto flags = load<std::uint64_t>(seen + start); flags != 0; flags &= flags - 1)
        map.ordinals.push_back(start + std::countr_zero(flags) / 8);
    }
  }
  for (std::uint32_t& value : map.ordinals) value = map.ordinal_of(value);
  if (!std::ranges::is_sorted(map.ordinals)) sort_by_bytes(map.ordinals, spare_);
}

}  // namespace hutugo::value_map
