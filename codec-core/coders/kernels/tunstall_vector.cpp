#include <array>

#include "coders/kernels/tunstall.hpp"
#include "simd/bit_field.hpp"
#include "simd/compress.hpp"
#include "simd/fields.hpp"
#include "simd/look_up.hpp"
#include "simd/masked_moves.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::coding::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

constexpr Tag<uint16_t> d16;
constexpr Tag<uint32_t> d32;
constexpr size_t kWidth = kLanes<uint8_t>;

// ---- Encoding ----

template <bool kShift>
void number_pairs_of(const uint8_t* symbols, size_t n, unsigned raw_bits, unsigned alphabet,
                     uint32_t* pairs) {
  constexpr hn::Half<Tag<uint16_t>> half;
  const Bytes escape = hn::Set(d8, alphabet - 1);
  // A lane of 16 bits is first + 256 second. The product's upper byte is then first * alphabet + second.
  const auto weights = hn::Set(d16, 256 * alphabet + 1);
#pragma GCC unroll 2
  for (size_t i = 0; i < n; i += kLanes<uint16_t>) {
    Bytes high = hn::LoadU(d8, symbols + 2 * i);
    if (kShift) high = hn::ShiftRightSame(high, static_cast<int>(raw_bits));
    const auto numbers = hn::ShiftRight<8>(hn::Mul(hn::BitCast(d16, hn::Min(high, escape)), weights));
    hn::StoreU(hn::PromoteTo(d32, hn::LowerHalf(half, numbers)), d32, pairs + i);
    hn::StoreU(hn::PromoteTo(d32, hn::UpperHalf(half, numbers)), d32, pairs + i + kLanes<uint32_t>);
  }
}

void number_pairs(const uint8_t* symbols, size_t n, unsigned raw_bits, unsigned alphabet, uint32_t* pairs) {
  (raw_bits != 0 ? number_pairs_of<true> : number_pairs_of<false>)(symbols, n, raw_bits, alphabet, pairs);
}

size_t keep_endings(const uint32_t* cursors, size_t n, uint16_t* endings) {
  static_assert(kCursorEnded >> 16 == 1, "An ending is an upper half that is odd");
  const auto upper_halves = [&]() HUTUGO_INLINED {
    return hn::ConcatOdd(d16, hn::BitCast(d16, hn::LoadU(d32, cursors + kLanes<uint32_t>)),
                         hn::BitCast(d16, hn::LoadU(d32, cursors)));
  };
  uint16_t* end = endings;
#pragma GCC unroll 4
  for (; n >= kLanes<uint16_t>; n -= kLanes<uint16_t>, cursors += kLanes<uint16_t>)
    end = append_odd(upper_halves(), end);
  if (n != 0) end = append_odd(hn::IfThenElseZero(hn::FirstN(d16, n), upper_halves()), end);
  return end - endings;
}

/// This shuffle drops every fourth byte of a window.
alignas(64) constexpr auto kThreeOfFour = window_shuffle([](size_t byte) { return byte * 4 / 3; });

/// With one letter for every four bits, lowest first:
///
///   differences   .aaa .bbb .ccc .ddd
///   joined        aaab bb.. cccd dd..
///   fields        aaab bbcc cddd
void pack_codewords(const uint16_t* endings, size_t n, uint8_t* fields) {
  const Bytes shuffle = hn::Load(d8, kThreeOfFour.data());
  const auto first = hn::Set(d32, kCodewords - 1);
  uint8_t* to = fields;
  for (size_t i = 0; i < n; i += kLanes<uint16_t>, to += kWidth / 4 * 3) {
    const auto two = hn::BitCast(d32, hn::Sub(hn::LoadU(d16, endings + i + 1), hn::LoadU(d16, endings + i)));
    const auto joined = hn::OrAnd(hn::AndNot(first, hn::ShiftRight<8>(two)), first, hn::ShiftRight<4>(two));
    store_windows(look_up_in_window(hn::BitCast(d8, joined), shuffle), to, kWindowLanes<uint8_t> / 4 * 3);
  }
  if (n % 2 != 0) fields[n * 3 / 2] &= 0x0F;
}

/// Copies each quad of symbols that has one above `limit`, and returns the size of the copy. If
/// the last quad is short, zeros complete it.
size_t keep_quads_above(const uint8_t* symbols, size_t n, uint8_t limit, uint8_t* kept) {
  uint8_t* end = kept;
  const auto keep = [&](Bytes all) HUTUGO_INLINED {
    const auto excesses = hn::BitCast(d32, hn::SaturatedSub(all, hn::Set(d8, limit)));
    end = append_quads(all, hn::Ne(excesses, hn::Zero(d32)), end);
  };
#pragma GCC unroll 2
  for (; n >= kWidth; n -= kWidth, symbols += kWidth) keep(hn::LoadU(d8, symbols));
  keep(hn::IfThenElseZero(hn::FirstN(d8, n), hn::LoadU(d8, symbols)));
  return end - kept;
}

size_t keep_above(const uint8_t* symbols, size_t n, uint8_t limit, uint8_t* kept) {
  if (limit == UINT8_MAX) return 0;
  // Without mask registers, compressing quads is several times cheaper than compressing bytes. So
  // that is done first, and leaves few bytes.
  if (!kHasMaskRegisters) {
    n = keep_quads_above(symbols, n, limit, kept);
    symbols = kept;
  }
  uint8_t* end = kept;
  const auto keep = [&](uint64_t valid) HUTUGO_INLINED {
    const Bytes all = hn::LoadU(d8, symbols);
    end = append_lanes<uint8_t>(all, symbols, at_least(all, hn::Set(d8, limit + 1)) & valid, end);
  };
  for (; n >= kWidth; n -= kWidth, symbols += kWidth) keep(UINT64_MAX);
  keep((uint64_t{1} << n) - 1);
  return end - kept;
}

// ---- Decoding ----

size_t spell(const WordTable& words, const uint8_t* fields, size_t n, size_t room, uint8_t* spelled) {
  constexpr hn::FixedTag<uint64_t, 2> halves;
  constexpr hn::FixedTag<uint8_t, 16> bytes;
  constexpr std::array<uint64_t, 2> kShifts = {0, 4};
  const auto shifts = hn::LoadU(halves, kShifts.data());
  uint8_t* end = spelled;
  // Each word is written as 16 bytes, and the next word overwrites the excess.
  const auto put = [&](size_t codeword) HUTUGO_INLINED {
    const size_t length = words.lengths[codeword];
    hn::StoreU(hn::BitCast(bytes, hn::Set(halves, words.symbols[codeword]) >> shifts), bytes, end);
    end += length;
  };
  // The room is checked once for each turn, so a turn's words must fit the padding.
  constexpr size_t kTurn = 8;
  static_assert(kTurn * 16 <= kPadding);
  const uint8_t* const last = spelled + room;
  for (; n >= kTurn && end <= last; n -= kTurn, fields += kTurn * 3 / 2) {
    const uint64_t fours[2] = {load<uint64_t>(fields), load<uint64_t>(fields + 6)};
    HUTUGO_UNROLLED
    for (size_t i = 0; i < kTurn; ++i) put(bit_field(fours[i / 4], i % 4 * kCodewordBits, kCodewordBits));
  }
  for (size_t i = 0; i < n && end <= last; ++i) put(codeword_at(fields, i));
  return end - spelled;
}

template <unsigned kRawBits>
size_t restore_with(uint8_t* spelled, size_t n, uint8_t escape, const uint8_t* excesses, const uint8_t* raw) {
  const uint8_t* next = excesses;
  const auto restore_at = [&](size_t i, Bytes spelled_bits) HUTUGO_INLINED {
    Bytes all = hn::And(hn::LoadU(d8, spelled + i), spelled_bits);
    all = hn::Add(all, expand_where(hn::Eq(all, hn::Set(d8, escape)), next));
    if constexpr (kRawBits != 0) {
      all = hn::Or(hn::ShiftLeft<kRawBits>(all), load_fields<kRawBits>(raw));
      raw += kWidth / 8 * kRawBits;
    }
    hn::StoreU(all, d8, spelled + i);
  };
  const size_t whole = n - n % kWidth;
  for (size_t i = 0; i < whole; i += kWidth) restore_at(i, hn::Set(d8, kSpelledBits));
  // The lanes past the end are cleared, so that none of them counts as an escape.
  if (whole != n) restore_at(whole, hn::IfThenElseZero(hn::FirstN(d8, n - whole), hn::Set(d8, kSpelledBits)));
  return next - excesses;
}

size_t restore(uint8_t* spelled, size_t n, uint8_t escape, const uint8_t* excesses, unsigned raw_bits,
               const uint8_t* raw) {
  static constexpr std::array kVersions = {restore_with<0>, restore_with<1>, restore_with<2>,
                                           restore_with<3>, restore_with<4>, restore_with<5>,
                                           restore_with<6>, restore_with<7>};
  return kVersions[raw_bits](spelled, n, escape, excesses, raw);
}

}  // namespace
}  // namespace hutugo::coding::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(coding::TunstallKernels& table) {
  using namespace coding::HWY_NAMESPACE;
  table = {number_pairs, keep_endings, pack_codewords, keep_above, spell, restore};
}
