#include <algorithm>
#include <array>

#include "coders/kernels/symbols.hpp"
#include "simd/compress.hpp"
#include "simd/counting.hpp"
#include "simd/fields.hpp"
#include "simd/look_up.hpp"
#include "simd/merge.hpp"
#include "simd/split.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::coding::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

constexpr size_t kWidth = kLanes<uint8_t>;

// ---- Tables ----

template <size_t kSize>
void translate_below(const uint8_t* in, size_t n, const uint8_t* table, uint8_t* out) {
  const ByteTable<kSize> entries(table);
  for (size_t i = 0; i < n; i += kWidth) hn::StoreU(entries.look_up(hn::LoadU(d8, in + i)), d8, out + i);
}

void translate(const uint8_t* in, size_t n, const uint8_t* table, unsigned alphabet, uint8_t* out) {
  if (alphabet <= 64) {
    (alphabet <= 32 ? translate_below<32> : translate_below<64>)(in, n, table, out);
  } else {
    (alphabet <= 128 ? translate_below<128> : translate_below<256>)(in, n, table, out);
  }
}

void translate_some(const uint8_t* in, size_t n, uint8_t first, const uint8_t* table, uint8_t* out) {
  static_assert(kSomeSymbols == kPartialEntries);
  const PartialTable entries(table);
#pragma GCC unroll 2
  for (size_t i = 0; i < n; i += kWidth)
    hn::StoreU(entries.look_up(hn::Sub(hn::LoadU(d8, in + i), hn::Set(d8, first))), d8, out + i);
}

// ---- Fields ----

template <unsigned kBits>
void pack_as(const uint8_t* in, size_t n, uint8_t base, uint8_t* fields) {
  uint8_t* to = fields;
#pragma GCC unroll 2
  for (size_t i = 0; i < n; i += kWidth, to += kWidth / 8 * kBits)
    store_fields<kBits>(hn::Sub(hn::LoadU(d8, in + i), hn::Set(d8, base)), to);
  if (const size_t bits = n * kBits; bits % 8 != 0) fields[bits / 8] &= (1U << bits % 8) - 1;
}

void pack(const uint8_t* in, size_t n, unsigned bits, uint8_t base, uint8_t* fields) {
  static constexpr std::array kVersions = {pack_as<1>, pack_as<2>, pack_as<3>, pack_as<4>,
                                           pack_as<5>, pack_as<6>, pack_as<7>, pack_as<8>};
  kVersions[bits - 1](in, n, base, fields);
}

template <unsigned kBits>
void unpack_as(const uint8_t* fields, size_t n, const uint8_t* table, uint8_t* out) {
  if (table != nullptr && 1U << kBits <= kWindowLanes<uint8_t>) {
    const Bytes entries = load_window_table(table);
#pragma GCC unroll 2
    for (size_t i = 0; i < n; i += kWidth, fields += kWidth / 8 * kBits)
      hn::StoreU(look_up_in_window(entries, load_fields<kBits>(fields)), d8, out + i);
    return;
  }
  for (size_t i = 0; i < n; i += kWidth, fields += kWidth / 8 * kBits)
    hn::StoreU(load_fields<kBits>(fields), d8, out + i);
  if (table != nullptr) translate(out, n, table, 1U << kBits, out);
}

void unpack(const uint8_t* fields, size_t n, unsigned bits, const uint8_t* table, uint8_t* out) {
  static constexpr std::array kVersions = {unpack_as<1>, unpack_as<2>, unpack_as<3>, unpack_as<4>,
                                           unpack_as<5>, unpack_as<6>, unpack_as<7>, unpack_as<8>};
  kVersions[bits - 1](fields, n, table, out);
}

// ---- Tree nodes ----

size_t count_ones(const uint8_t* bitmap, size_t n) {
  return ones_in_words(bitmap, n / 64) +
         ones_in(load<uint64_t>(bitmap + n / 64 * 8) & ((uint64_t{1} << n % 64) - 1));
}

size_t partition(const uint8_t* in, size_t n, uint8_t threshold, uint8_t* bitmap, uint8_t* low,
                 uint8_t* high) {
  if (low != nullptr && high != nullptr) return split_bytes<true, true>(in, n, threshold, bitmap, low, high);
  if (high != nullptr) return split_bytes<false, true>(in, n, threshold, bitmap, low, high);
  if (low != nullptr) return split_bytes<true, false>(in, n, threshold, bitmap, low, high);
  write_bitmap(in, n, threshold, bitmap);
  return ones_in_words(bitmap, ceil_div(n, 64));
}

size_t find_escapes(const uint8_t* in, size_t n, uint8_t threshold, uint8_t* bitmap, uint8_t* high) {
  return split_bytes<false, true, true>(in, n, threshold, bitmap, nullptr, high);
}

void merge(const uint8_t* bitmap, size_t n, Branch low, Branch high, uint8_t* out) {
  if (low.symbols != nullptr && high.symbols != nullptr) {
    merge_bytes(bitmap, n, low.symbols, high.symbols, out);
  } else if (high.symbols != nullptr) {
    expand_bytes<true>(bitmap, n, high.symbols, low.constant, out);
  } else if (low.symbols != nullptr) {
    expand_bytes<false>(bitmap, n, low.symbols, high.constant, out);
  } else {
    const std::array<uint8_t, kWidth> table = {low.constant, high.constant};
    unpack_as<1>(bitmap, n, table.data(), out);
  }
}

void add_escapes(const uint8_t* bitmap, size_t n, const uint8_t* values, uint8_t* symbols) {
  add_expanded(bitmap, n, values, symbols);
}

// ---- Other kernels ----

void reduce(const uint8_t* in, size_t n, unsigned shift, uint8_t limit, uint8_t offset, uint8_t* out) {
  for (size_t i = 0; i < n; i += kWidth) {
    const Bytes high = hn::ShiftRightSame(hn::LoadU(d8, in + i), static_cast<int>(shift));
    hn::StoreU(hn::Add(hn::Min(high, hn::Set(d8, limit)), hn::Set(d8, offset)), d8, out + i);
  }
}

}  // namespace
}  // namespace hutugo::coding::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(coding::SymbolKernels& table) {
  using namespace coding::HWY_NAMESPACE;
  table = {translate,   translate_some, partition, find_escapes, merge,
           add_escapes, count_ones,     pack,      unpack,       reduce};
}
