#include <algorithm>
#include <array>

#include "coders/kernels/symbols.hpp"
#include "simd/arithmetic.hpp"
#include "simd/compress.hpp"
#include "simd/counting.hpp"
#include "simd/look_up.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::coding::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

constexpr Tag<uint16_t> d16;
constexpr size_t kWidth = kLanes<uint8_t>;

/// Clears the unused bits of the last byte of a string of `bits` bits.
void clear_filler(uint8_t* bytes, size_t bits) {
  if (bits % 8 != 0) bytes[bits / 8] &= (1U << bits % 8) - 1;
}

void translate(const uint8_t* in, size_t n, const uint8_t* table, unsigned alphabet, uint8_t* out) {
  const ByteTable entries(table, alphabet);
  for (size_t i = 0; i < n; i += kWidth) hn::StoreU(entries.look_up(hn::LoadU(d8, in + i)), d8, out + i);
}

// ---- Tree nodes ----

size_t count_ones(const uint8_t* bitmap, size_t n) {
  return ones_in_words(bitmap, n / 64) +
         ones_in(load<uint64_t>(bitmap + n / 64 * 8) & ((uint64_t{1} << n % 64) - 1));
}

/// kLow and kHigh say which sides are kept.
///
///   symbols  5 0 7 1 2 9     threshold 3
///   bitmap   1 0 1 0 0 1     low 0 1 2     high 5 7 9
template <bool kLow, bool kHigh>
size_t partition_into(const uint8_t* in, size_t n, uint8_t threshold, uint8_t* bitmap, uint8_t* low,
                      uint8_t* high) {
  const Bytes limit = hn::Set(d8, threshold);
  const auto word_at = [&](const uint8_t* from) HWY_ATTR {
    uint64_t word = 0;
#pragma GCC unroll 4
    for (size_t lane = 0; lane < 64; lane += kWidth)
      word |= at_least(hn::LoadU(d8, from + lane), limit) << lane;
    return word;
  };
  // Each word of bits is found one turn of the loop early, because the stores' addresses wait for it.
  uint64_t next = word_at(in);
  size_t ones = 0;
  for (const uint8_t* end = in + n; in < end; in += 64, bitmap += 8) {
    const uint64_t bits = next;
    next = word_at(in + 64);
    store(bitmap, bits);
    ones += ones_in(bits);
    if (!kHasMaskRegisters && !kLow && bits == 0) continue;
    if constexpr (kLow && kHigh) split_64(in, bits, low, high);
#pragma GCC unroll 4
    for (size_t lane = 0; lane < 64 && kLow != kHigh; lane += kWidth) {
      uint8_t*& side = kLow ? low : high;
      side = append_lanes<uint8_t>(hn::LoadU(d8, in + lane), in + lane, (kLow ? ~bits : bits) >> lane, side);
    }
  }
  return n % 64 == 0 ? ones : ones - ones_in(load<uint64_t>(bitmap - 8) >> n % 64);
}

size_t partition(const uint8_t* in, size_t n, uint8_t threshold, uint8_t* bitmap, uint8_t* low,
                 uint8_t* high) {
  const auto version = low != nullptr
                           ? (high != nullptr ? partition_into<true, true> : partition_into<true, false>)
                           : (high != nullptr ? partition_into<false, true> : partition_into<false, false>);
  const size_t highs = version(in, n, threshold, bitmap, low, high);
  clear_filler(bitmap, n);
  return highs;
}

/// kLow and kHigh say which sides are arrays. The others are constants.
template <bool kLow, bool kHigh>
void merge_from(const uint8_t* bitmap, size_t n, Branch low, Branch high, uint8_t* out) {
  const uint8_t* lows = low.symbols;
  const uint8_t* highs = high.symbols;
  for (const uint8_t* end = out + n; out < end; out += 64, bitmap += 8)
    merge_64<kLow, kHigh>(bitmap, lows, low.constant, highs, high.constant, out);
}

void merge(const uint8_t* bitmap, size_t n, Branch low, Branch high, uint8_t* out) {
  if (low.symbols != nullptr) {
    (high.symbols != nullptr ? merge_from<true, true> : merge_from<true, false>)(bitmap, n, low, high, out);
  } else {
    (high.symbols != nullptr ? merge_from<false, true> : merge_from<false, false>)(bitmap, n, low, high, out);
  }
}

// ---- Fields ----

constexpr size_t kWindow = kWindowLanes<uint8_t>;

/// Eight fields fill the first `bits` bytes of an 8-byte word. For each value of `bits`, this is the shuffle
/// that closes the spaces between a window's words, or opens them again. With fields of 3 bits:
///
///   words    a a a . . . . . b b b . . . . .
///   packed   a a a b b b
template <bool kPacking>
alignas(64) constexpr auto kWordShuffles = [] {
  std::array<std::array<uint8_t, kWidth>, 9> table{};
  for (size_t bits = 1; bits <= 8; ++bits) {
    for (size_t byte = 0; byte < kWidth; ++byte) {
      const size_t i = byte % kWindow;
      table[bits][byte] = (kPacking ? i / bits * 8 + i % bits : i / 8 * bits + i % 8) % kWindow;
    }
  }
  return table;
}();

void pack(const uint8_t* in, size_t n, unsigned bits, uint8_t base, uint8_t* fields) {
  const Bytes shuffle = hn::Load(d8, kWordShuffles<true>[bits].data());
  uint8_t* to = fields;
  for (size_t i = 0; i < n; i += kWidth, to += kWidth / 8 * bits) {
    const Bytes words = pack_fields(hn::Sub(hn::LoadU(d8, in + i), hn::Set(d8, base)), bits);
    store_windows(look_up_in_window(words, shuffle), to, kWindow / 8 * bits);
  }
  clear_filler(fields, n * bits);
}

template <bool kLookUp>
void unpack_through(const uint8_t* fields, size_t n, unsigned bits, Bytes table, uint8_t* out) {
  const Bytes shuffle = hn::Load(d8, kWordShuffles<false>[bits].data());
  const Bytes mask = hn::Set(d8, (1U << bits) - 1);
  for (size_t i = 0; i < n; i += kWidth, fields += kWidth / 8 * bits) {
    const Bytes words = look_up_in_window(load_windows(fields, kWindow / 8 * bits), shuffle);
    const Bytes all = hn::And(spread_fields(words, bits), mask);
    hn::StoreU(kLookUp ? look_up_in_window(table, all) : all, d8, out + i);
  }
}

void unpack(const uint8_t* fields, size_t n, unsigned bits, const uint8_t* table, uint8_t* out) {
  if (table != nullptr && 1U << bits <= kWindow) {
    unpack_through<true>(fields, n, bits, load_window_table(table), out);
    return;
  }
  unpack_through<false>(fields, n, bits, hn::Zero(d8), out);
  if (table != nullptr) translate(out, n, table, 1U << bits, out);
}

// ---- Other kernels ----

void reduce(const uint8_t* in, size_t n, unsigned shift, uint8_t limit, uint8_t offset, uint8_t* out) {
  for (size_t i = 0; i < n; i += kWidth) {
    const Bytes high = hn::ShiftRightSame(hn::LoadU(d8, in + i), static_cast<int>(shift));
    hn::StoreU(hn::Add(hn::Min(high, hn::Set(d8, limit)), hn::Set(d8, offset)), d8, out + i);
  }
}

void append_bits(uint8_t* symbols, size_t n, unsigned shift, const uint8_t* low) {
  for (size_t i = 0; i < n; i += kWidth) {
    const Bytes high = hn::ShiftLeftSame(hn::LoadU(d8, symbols + i), static_cast<int>(shift));
    hn::StoreU(hn::Or(high, hn::LoadU(d8, low + i)), d8, symbols + i);
  }
}

size_t keep_endings(const uint16_t* edges, size_t n, uint16_t alphabet, uint16_t* kept) {
  constexpr Tag<int16_t> d_signed;
  uint16_t* end = kept;
  for (size_t i = 0; i < n; i += kLanes<uint16_t>) {
    const auto all = hn::LoadU(d16, edges + i);
    uint64_t bits =
        bits_of<int16_t>(hn::Lt(hn::LoadU(d_signed, reinterpret_cast<const int16_t*>(edges + i + 1)),
                                hn::Set(d_signed, static_cast<int16_t>(alphabet))));
    if (n - i < kLanes<uint16_t>) bits &= (uint64_t{1} << (n - i)) - 1;
    end = append_lanes<uint16_t>(all, edges + i, bits, end);
  }
  return end - kept;
}

}  // namespace
}  // namespace hutugo::coding::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(coding::SymbolKernels& table) {
  using namespace coding::HWY_NAMESPACE;
  table = {translate, partition, merge, count_ones, pack, unpack, reduce, append_bits, keep_endings};
}
