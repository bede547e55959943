#include "models/video/value_map/rank_table.hpp"

#include <algorithm>
#include <bit>
#include <span>

#include "models/video/value_map/hash_slots.hpp"
#include "simd/level.hpp"

namespace hutugo::value_map {
namespace {

/// Returns the last rank whose ordinal is at most `ordinal`, or 0. It has no branch that could mispredict.
std::size_t search(std::span<const std::uint32_t> ordinals, std::uint32_t ordinal) {
  std::size_t rank = 0;
  for (std::size_t left = ordinals.size(); left > 1; left -= left / 2)
    rank += ordinals[rank + left / 2] <= ordinal ? left / 2 : 0;
  return rank;
}

std::uint16_t second_hash_of(std::uint32_t value) { return hash_of(std::rotl(value * kHashFactor, 16)); }

}  // namespace

void RankTable::build(const Map& map) {
  map_ = &map;
  stretch_ = map.stretch();
  ranks_.resize(kSlots);
  const std::size_t count = map.ordinals.size();
  if (map.bits == 32) {
    clear_slots(slots_);
    second_ranks_.assign(kSlots, 0);
    for (std::size_t rank = 0; rank < count; ++rank) {
      const std::uint32_t value = map.value(rank);
      const std::uint16_t hash = hash_of(value);
      if (hash_of(slots_[hash]) == hash) {
        second_ranks_[second_hash_of(value)] = static_cast<std::uint16_t>(rank);
      } else {
        slots_[hash] = value;
        ranks_[hash] = static_cast<std::uint16_t>(rank);
      }
    }
    return;
  }
  std::uint16_t* table = ranks_.data();
  for (std::size_t rank = 0; rank < count; ++rank) {
    std::fill(table + (rank == 0 ? 0 : map.ordinals[rank]),
              table + (rank + 1 == count ? kSlots : map.ordinals[rank + 1]),
              static_cast<std::uint16_t>(rank));
  }
  if (!map.of_floats) return;
  // The table is now indexed by ordinals, in which the negative values come first, and backwards.
  std::reverse(table, table + map.sign());
  std::swap_ranges(table, table + map.sign(), table + map.sign());
}

template <class Rank>
void RankTable::look_up(Samples samples, std::size_t count, Rank* ranks, Scratch& scratch) const {
  const auto& kernels = simd::kernels<LookUpKernels>();
  const auto translate = [&](const std::uint16_t* indices) {
    if constexpr (sizeof(Rank) == 1) {
      kernels.to_bytes(indices, count, ranks_.data(), ranks);
    } else {
      kernels.to_words(indices, count, ranks_.data(), ranks);
    }
  };
  if (samples.low == nullptr) {
    translate(samples.high);
    return;
  }
  Scratch::Scope scope(scratch);
  std::uint16_t* hashes = scope.take<std::uint16_t>(count).data();
  std::uint32_t* misses = scope.take<std::uint32_t>(count).data();
  const std::size_t missed = kernels.hash(samples, count, slots_.data(), hashes, misses);
  translate(hashes);
  for (const std::uint32_t place : std::span(misses, missed)) {
    const std::uint32_t ordinal = map_->ordinal_of(samples[place]);
    const std::size_t guess = second_ranks_[second_hash_of(samples[place])];
    ranks[place] =
        static_cast<Rank>(map_->ordinals[guess] == ordinal ? guess : search(map_->ordinals, ordinal));
  }
}

template void RankTable::look_up(Samples, std::size_t, std::uint8_t*, Scratch&) const;
template void RankTable::look_up(Samples, std::size_t, std::uint16_t*, Scratch&) const;

bool RankTable::try_narrowing(Samples samples, std::size_t count, std::uint8_t* ranks) const {
  return stretch_ && simd::kernels<LookUpKernels>().narrow(samples.high, count, *stretch_, ranks);
}

void ValueTable::build(const Map& map, std::size_t rank_bytes) {
  stretch_ = map.stretch();
  const std::size_t last = map.ordinals.size() - 1;
  if (rank_bytes == 1) {
    for (std::size_t rank = 0; rank < kByteRanks; ++rank) {
      const std::uint32_t value = map.value(std::min(rank, last));
      for (std::size_t byte = 0; byte < bytes_.size(); ++byte)
        bytes_[byte][rank] = static_cast<std::uint8_t>(value >> 8 * byte);
    }
    return;
  }
  for (std::size_t half = 0; half < ceil_div(map.bits, 16); ++half) {
    halves_[half].assign(kSlots, static_cast<std::uint16_t>(map.value(last) >> 16 * half));
    for (std::size_t rank = 0; rank < last; ++rank)
      halves_[half][rank] = static_cast<std::uint16_t>(map.value(rank) >> 16 * half);
  }
}

void ValueTable::look_up(const std::uint8_t* ranks, std::size_t count, Samples samples) const {
  if (stretch_) {
    simd::kernels<LookUpKernels>().widen(ranks, count, *stretch_, samples.high);
    return;
  }
  const auto from_bytes = simd::kernels<LookUpKernels>().from_bytes;
  const bool has_halves = samples.low != nullptr;
  from_bytes(ranks, count, bytes_[1].data(), bytes_[0].data(), has_halves ? samples.low : samples.high);
  if (has_halves) from_bytes(ranks, count, bytes_[3].data(), bytes_[2].data(), samples.high);
}

void ValueTable::look_up(const std::uint16_t* ranks, std::size_t count, Samples samples) const {
  const auto to_words = simd::kernels<LookUpKernels>().to_words;
  const bool has_halves = samples.low != nullptr;
  to_words(ranks, count, halves_[0].data(), has_halves ? samples.low : samples.high);
  if (has_halves) to_words(ranks, count, halves_[1].data(), samples.high);
}

}  // namespace hutugo::value_map
