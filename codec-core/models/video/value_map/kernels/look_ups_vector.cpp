// A table of 65,536 entries does not fit in registers, and a gather is no faster than one load for each lane.
// So those look-ups stay scalar, and vectors serve to pass over flat areas, where one look-up does for all.

#include <bit>
#include <cstddef>
#include <cstdint>

#include "models/video/value_map/kernels/look_ups.hpp"
#include "simd/look_up.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::value_map::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

constexpr Tag<uint16_t> d16;
constexpr Tag<uint32_t> d32;
constexpr hn::Rebind<uint8_t, Tag<uint16_t>> d8_of_16;
constexpr hn::Rebind<uint16_t, Tag<uint32_t>> d16_of_32;

/// Flatness is tested for this many samples at a time, so that the branch costs little for each.
constexpr size_t kChunk = 32;

HWY_INLINE bool is_flat(const uint16_t* in) {
  const auto first = hn::Set(d16, in[0]);
  auto differences = hn::Zero(d16);
  for (size_t i = 0; i < kChunk; i += kLanes<uint16_t>)
    differences = hn::Or(differences, hn::Xor(hn::LoadU(d16, in + i), first));
  return hn::AllTrue(d8, hn::Eq(hn::BitCast(d8, differences), hn::Zero(d8)));
}

void mark(const uint16_t* in, size_t n, uint8_t* seen) {
  size_t i = 0;
  for (; i + kChunk <= n; i += kChunk) {
    if (is_flat(in + i)) {
      seen[in[i]] = 1;
      continue;
    }
    HUTUGO_UNROLLED
    for (size_t j = 0; j < kChunk; ++j) seen[in[i + j]] = 1;
  }
  for (; i < n; ++i) seen[in[i]] = 1;
}

template <class T>
void look_up(const uint16_t* in, size_t n, const uint16_t* table, T* out) {
  constexpr Tag<T> d;
  constexpr hn::CappedTag<T, kChunk> part;
  size_t i = 0;
  for (; i + kChunk <= n; i += kChunk) {
    if (is_flat(in + i)) {
      const auto all = hn::Set(part, static_cast<T>(table[in[i]]));
      for (size_t j = 0; j < kChunk; j += hn::Lanes(d)) hn::StoreU(all, part, out + i + j);
      continue;
    }
    HUTUGO_UNROLLED
    for (size_t j = 0; j < kChunk; ++j) out[i + j] = static_cast<T>(table[in[i + j]]);
  }
  for (; i < n; ++i) out[i] = static_cast<T>(table[in[i]]);
}

void from_bytes(const uint8_t* in, size_t n, const uint8_t* high, const uint8_t* low, uint16_t* out) {
  const ByteTable<256> high_table(high);
  const ByteTable<256> low_table(low);
  const auto join = [](auto high_bytes, auto low_bytes) HUTUGO_INLINED {
    return hn::Or(hn::ShiftLeft<8>(hn::PromoteTo(d16, high_bytes)), hn::PromoteTo(d16, low_bytes));
  };
  size_t i = 0;
  for (; i + kLanes<uint8_t> <= n; i += kLanes<uint8_t>) {
    const Bytes ranks = hn::LoadU(d8, in + i);
    const Bytes high_bytes = high_table.look_up(ranks);
    const Bytes low_bytes = low_table.look_up(ranks);
    hn::StoreU(join(hn::LowerHalf(d8_of_16, high_bytes), hn::LowerHalf(d8_of_16, low_bytes)), d16, out + i);
    hn::StoreU(join(hn::UpperHalf(d8_of_16, high_bytes), hn::UpperHalf(d8_of_16, low_bytes)), d16,
               out + i + kLanes<uint16_t>);
  }
  for (; i < n; ++i) out[i] = static_cast<uint16_t>(high[in[i]] << 8 | low[in[i]]);
}

size_t hash(Samples in, size_t n, const uint32_t* slots, uint16_t* hashes, uint32_t* misses) {
  size_t count = 0;
  size_t i = 0;
  for (; i + kChunk <= n; i += kChunk) {
    const uint16_t first = hash_of(in[i]);
    if (is_flat(in.high + i) && is_flat(in.low + i) && slots[first] == in[i]) {
      for (size_t j = 0; j < kChunk; j += kLanes<uint16_t>)
        hn::StoreU(hn::Set(d16, first), d16, hashes + i + j);
      continue;
    }
    uint64_t missed = 0;
    for (size_t j = i; j < i + kChunk; j += kLanes<uint32_t>) {
      const auto values = hn::Or(hn::ShiftLeft<16>(hn::PromoteTo(d32, hn::LoadU(d16_of_32, in.high + j))),
                                 hn::PromoteTo(d32, hn::LoadU(d16_of_32, in.low + j)));
      const auto places =
          hn::BitCast(Tag<int32_t>(), hn::ShiftRight<16>(hn::Mul(values, hn::Set(d32, kHashFactor))));
      hn::StoreU(hn::DemoteTo(d16_of_32, places), d16_of_32, hashes + j);
      missed |= bits_of<uint32_t>(hn::Ne(hn::GatherIndex(d32, slots, places), values)) << (j - i);
    }
    for (; missed != 0; missed &= missed - 1) misses[count++] = i + std::countr_zero(missed);
  }
  for (; i < n; ++i) {
    hashes[i] = hash_of(in[i]);
    if (slots[hashes[i]] != in[i]) misses[count++] = i;
  }
  return count;
}

void find(Samples in, size_t n, uint32_t value, uint8_t* mask) {
  const auto high = hn::Set(d16, static_cast<uint16_t>(in.low == nullptr ? value : value >> 16));
  const auto low = hn::Set(d16, static_cast<uint16_t>(value));
  size_t i = 0;
  for (; i + kLanes<uint16_t> <= n; i += kLanes<uint16_t>) {
    auto same = hn::Eq(hn::LoadU(d16, in.high + i), high);
    if (in.low != nullptr) same = hn::And(same, hn::Eq(hn::LoadU(d16, in.low + i), low));
    hn::StoreU(hn::TruncateTo(d8_of_16, hn::IfThenElseZero(same, hn::Set(d16, 1))), d8_of_16, mask + i);
  }
  for (; i < n; ++i) mask[i] = in[i] == value ? 1 : 0;
}

void overwrite(const uint8_t* mask, size_t n, uint16_t value, uint16_t* out) {
  size_t i = 0;
  for (; i + kLanes<uint16_t> <= n; i += kLanes<uint16_t>) {
    const auto keep = hn::Eq(hn::PromoteTo(d16, hn::LoadU(d8_of_16, mask + i)), hn::Zero(d16));
    hn::StoreU(hn::IfThenElse(keep, hn::LoadU(d16, out + i), hn::Set(d16, value)), d16, out + i);
  }
  for (; i < n; ++i) out[i] = mask[i] != 0 ? value : out[i];
}

/// Multiplying a byte by 257 writes it twice, and by 256 once. The shift then keeps as many bits as are
/// wanted.
HWY_INLINE Vec<uint16_t> widen_lanes(Vec<uint16_t> bytes, Stretch stretch) {
  return hn::ShiftRightSame(hn::Mul(bytes, hn::Set(d16, stretch.repeats ? 257 : 256)),
                            static_cast<int>(8 - stretch.shift));
}

bool narrow(const uint16_t* in, size_t n, Stretch stretch, uint8_t* out) {
  auto differences = hn::Zero(d16);
  size_t i = 0;
  for (; i + kLanes<uint16_t> <= n; i += kLanes<uint16_t>) {
    const auto values = hn::LoadU(d16, in + i);
    const auto bytes =
        hn::And(hn::ShiftRightSame(values, static_cast<int>(stretch.shift)), hn::Set(d16, 0xFF));
    differences = hn::Or(differences, hn::Xor(widen_lanes(bytes, stretch), values));
    hn::StoreU(hn::DemoteTo(d8_of_16, hn::BitCast(Tag<int16_t>(), bytes)), d8_of_16, out + i);
  }
  bool is_exact = hn::AllTrue(d8, hn::Eq(hn::BitCast(d8, differences), hn::Zero(d8)));
  for (; i < n; ++i) {
    out[i] = stretch.narrow(in[i]);
    is_exact &= stretch.gives(in[i]);
  }
  return is_exact;
}

void widen(const uint8_t* in, size_t n, Stretch stretch, uint16_t* out) {
  size_t i = 0;
  for (; i + kLanes<uint16_t> <= n; i += kLanes<uint16_t>)
    hn::StoreU(widen_lanes(hn::PromoteTo(d16, hn::LoadU(d8_of_16, in + i)), stretch), d16, out + i);
  for (; i < n; ++i) out[i] = stretch.widen(in[i]);
}

}  // namespace
}  // namespace hutugo::value_map::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(value_map::LookUpKernels& table) {
  using namespace value_map::HWY_NAMESPACE;
  table = {mark, look_up<uint8_t>, look_up<uint16_t>, from_bytes, hash, find, overwrite, narrow, widen};
}
