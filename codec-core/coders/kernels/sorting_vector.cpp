#include <bit>

#include "coders/kernels/sorting.hpp"
#include "simd/compress.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::coding::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

// ---- By count ----

constexpr Tag<int32_t> d32;
constexpr size_t kKeyLanes = kLanes<int32_t>;
using Keys = Vec<int32_t>;

/// Pairs lane i with lane i ^ kPartner, and leaves the smaller key in the lower lane.
template <size_t kPartner>
HWY_INLINE Keys exchange(Keys keys) {
  const Keys lanes = hn::Iota(d32, 0);
  const Keys partners =
      hn::TableLookupLanes(keys, hn::IndicesFromVec(d32, hn::Xor(lanes, hn::Set(d32, kPartner))));
  return hn::IfThenElse(hn::TestBit(lanes, hn::Set(d32, std::bit_floor(kPartner))), hn::Max(keys, partners),
                        hn::Min(keys, partners));
}

/// Sorts each sequence of kLength lanes, which must be *bitonic*: it rises and then falls, or is a rotation
/// of one that does.
template <size_t kLength>
HWY_INLINE Keys sort_bitonic(Keys keys) {
  if constexpr (kLength > 1) keys = sort_bitonic<kLength / 2>(exchange<kLength / 2>(keys));
  return keys;
}

template <size_t kLength>
HWY_INLINE Keys sort_lanes(Keys keys) {
  if constexpr (kLength > 1)
    keys = sort_bitonic<kLength / 2>(exchange<kLength - 1>(sort_lanes<kLength / 2>(keys)));
  return keys;
}

/// Batcher's bitonic sort, which has no branch on the keys. Two sorted sequences are compared end against
/// end, and that leaves two bitonic halves:
///   1 4 5 8   2 3 6 7     gives     1 4 3 2   8 5 6 7
/// Every exchange moves the larger key up, so vectors past the last can be left out.
void sort_vectors(Keys* keys, size_t count) {
  for (size_t i = 0; i < count; ++i) keys[i] = sort_lanes<kKeyLanes>(keys[i]);
  for (size_t length = 1; length < count; length *= 2) {
    for (size_t high = length; high < count; high = (high + 1) | length) {
      Keys& low = keys[high ^ (2 * length - 1)];
      const Keys reversed = hn::Reverse(d32, keys[high]);
      keys[high] = hn::Reverse(d32, hn::Max(low, reversed));
      low = hn::Min(low, reversed);
    }
    for (size_t gap = length / 2; gap > 0; gap /= 2) {
      for (size_t high = gap; high < count; high = (high + 1) | gap) {
        const Keys low = keys[high - gap];
        keys[high - gap] = hn::Min(low, keys[high]);
        keys[high] = hn::Max(low, keys[high]);
      }
    }
    for (size_t i = 0; i < count; ++i) keys[i] = sort_bitonic<kKeyLanes>(keys[i]);
  }
}

size_t sort_by_count(const uint32_t* counts, size_t alphabet, uint32_t* sorted) {
  auto* keys = reinterpret_cast<int32_t*>(sorted);
  size_t size = 0;
  for (size_t first = 0; first < alphabet; first += kKeyLanes) {
    const Keys some = hn::LoadU(d32, reinterpret_cast<const int32_t*>(counts + first));
    const Keys all = hn::Or(hn::ShiftLeft<8>(some), hn::Xor(hn::Iota(d32, first), hn::Set(d32, 255)));
    size = append_chosen(all, hn::Gt(some, hn::Zero(d32)), keys + size) - keys;
  }
  hn::StoreU(hn::Set(d32, INT32_MAX), d32, keys + size);

  Keys vectors[256 / kKeyLanes];
  const size_t count = ceil_div(size, kKeyLanes);
  for (size_t i = 0; i < count; ++i) vectors[i] = hn::LoadU(d32, keys + i * kKeyLanes);
  sort_vectors(vectors, count);
  for (size_t i = 0; i < count; ++i) hn::StoreU(vectors[i], d32, keys + i * kKeyLanes);
  return size;
}

// ---- Runs of lengths ----

size_t find_run_ends(const uint8_t* lengths, size_t alphabet, uint8_t* ends) {
  uint8_t* end = ends;
  for (size_t first = 0; first < alphabet; first += kLanes<uint8_t>) {
    const auto differs = hn::Ne(hn::LoadU(d8, lengths + first), hn::LoadU(d8, lengths + first + 1));
    end = append_places(first, bits_of<uint8_t>(differs), end);
  }
  return end - ends;
}

}  // namespace
}  // namespace hutugo::coding::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(coding::SortingKernels& table) {
  using namespace coding::HWY_NAMESPACE;
  table = {sort_by_count, find_run_ends};
}
