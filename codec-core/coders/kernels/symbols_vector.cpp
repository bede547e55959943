#include <algorithm>
#include <array>

#include "coders/kernels/symbols.hpp"
#include "simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {
namespace {

constexpr Tag<uint8_t> d8;
constexpr Tag<uint16_t> d16;

constexpr size_t kWidth = kLanes<uint8_t>;
using Bytes = Vec<uint8_t>;

void clear_filler(uint8_t* bytes, size_t bits) {
  if (bits % 8 != 0) bytes[bits / 8] &= (1U << bits % 8) - 1;
}

// ---- Counting ----

#if HUTUGO_AVX512
constexpr unsigned kSmall = 32;
constexpr size_t kCountRounds = 31;

/// Counts the symbols below kSmall, eight to a counter vector:
///   symbols     2    0    2    1  ...   eight in a word
///   one-hot   100  001  100  010        a bit matrix; transposed, byte s has a bit for each symbol s
///   popcount    1    1    2    0  ...   byte s of the word counts symbol s
void count_small(const uint8_t* symbols, size_t vectors, uint32_t* counts) {
  const __m512i identity = _mm512_set1_epi64(static_cast<int64_t>(0x8040201008040201));
  __m512i one_hot[kSmall / 8];
  __m512i totals[kSmall / 8];
  for (size_t g = 0; g < kSmall / 8; ++g) {
    one_hot[g] = _mm512_maskz_mov_epi64(1U << g, identity);
    totals[g] = _mm512_setzero_si512();
  }
  for (size_t first = 0; first < vectors; first += kCountRounds) {
    __m512i sums[kSmall / 8] = {};
    for (size_t i = first; i < std::min(first + kCountRounds, vectors); ++i) {
      const __m512i index = _mm512_min_epu8(_mm512_loadu_si512(symbols + i * kWidth), _mm512_set1_epi8(63));
      for (size_t g = 0; g < kSmall / 8; ++g) {
        const __m512i planes =
            _mm512_gf2p8affine_epi64_epi8(identity, _mm512_permutexvar_epi8(index, one_hot[g]), 0);
        sums[g] = _mm512_add_epi8(sums[g], _mm512_popcnt_epi8(planes));
      }
    }
    const __m512i zero = _mm512_setzero_si512();
    for (size_t g = 0; g < kSmall / 8; ++g) {
      const __m512i pairs =
          _mm512_add_epi16(_mm512_unpacklo_epi8(sums[g], zero), _mm512_unpackhi_epi8(sums[g], zero));
      totals[g] = _mm512_add_epi16(totals[g], pairs);
    }
  }
  for (size_t g = 0; g < kSmall / 8; ++g) {
    alignas(64) uint16_t lanes[32];
    _mm512_store_si512(lanes, totals[g]);
    for (size_t s = 0; s < 8; ++s)
      counts[8 * g + s] += lanes[s] + lanes[8 + s] + lanes[16 + s] + lanes[24 + s];
  }
}
#else
constexpr Tag<uint64_t> d64;
constexpr unsigned kSmall = 16;
constexpr size_t kCountRounds = 15;

/// Counts the symbols below kSmall, two to a counter vector: a look-up gives 0x01 for one of the pair and
/// 0x10 for the other, so each nibble of the sum is a counter.
void count_small(const uint8_t* symbols, size_t vectors, uint32_t* counts) {
  // A window that slides back by two for each pair.
  static constexpr uint8_t kPair[30] = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x01, 0x10};
  Vec<uint64_t> totals[kSmall];
  for (auto& total : totals) total = hn::Zero(d64);
  for (size_t first = 0; first < vectors; first += kCountRounds) {
    Bytes sums[kSmall / 2];
    for (auto& sum : sums) sum = hn::Zero(d8);
    for (size_t i = first; i < std::min(first + kCountRounds, vectors); ++i) {
      const Bytes all = hn::LoadU(d8, symbols + i * kWidth);
      const Bytes index = hn::And(hn::SaturatedAdd(all, hn::Set(d8, 0x70)), hn::Set(d8, 0x8F));
      for (size_t p = 0; p < kSmall / 2; ++p) {
        sums[p] = hn::Add(sums[p], hn::TableLookupBytesOr0(hn::LoadDup128(d8, &kPair[14 - 2 * p]), index));
      }
    }
    for (size_t p = 0; p < kSmall / 2; ++p) {
      totals[2 * p] = hn::Add(totals[2 * p], hn::SumsOf8(hn::And(sums[p], hn::Set(d8, 0x0F))));
      totals[2 * p + 1] = hn::Add(totals[2 * p + 1], hn::SumsOf8(hn::ShiftRight<4>(sums[p])));
    }
  }
  for (size_t s = 0; s < kSmall; ++s) counts[s] += hn::GetLane(hn::SumOfLanes(d64, totals[s]));
}
#endif

/// Small symbols are counted in vectors. The rest are set aside and counted one by one, in four tables so
/// that a repeated symbol does not wait for its own last increment.
void count(const uint8_t* symbols, size_t n, uint32_t* counts) {
  constexpr size_t kChunk = 4 * kCountRounds;  // vectors: few enough for 16-bit totals, and for L1
  alignas(64) uint8_t large[(kChunk + 1) * kWidth];
  alignas(64) uint32_t tables[4][256] = {};
  const auto count_each = [&](const uint8_t* from, size_t size) {
    size_t i = 0;
    for (; i + 4 <= size; i += 4) {
      for (size_t t = 0; t < 4; ++t) ++tables[t][from[i + t]];
    }
    for (; i < size; ++i) ++tables[0][from[i]];
  };
  const size_t vectors = n / kWidth;
  // As in text. Vectors then only add work, so they are just tried again now and then.
  bool mostly_large = false;
  for (size_t first = 0; first < vectors; first += kChunk) {
    const uint8_t* chunk = symbols + first * kWidth;
    const size_t size = std::min(kChunk, vectors - first);
    if (mostly_large && first / kChunk % 16 != 0) {
      count_each(chunk, size * kWidth);
      continue;
    }
    count_small(chunk, size, tables[0]);
    // Where moving lanes is dear, first pass over the vectors that have no large symbol.
    const uint8_t* mixed = chunk;
    size_t mixed_size = size * kWidth;
    if (kSkipsEmpty) {
      mixed = large;
      mixed_size = 0;
      for (size_t i = 0; i < size; ++i) {
        const Bytes all = hn::LoadU(d8, chunk + i * kWidth);
        hn::Store(all, d8, large + mixed_size);
        mixed_size += at_least(all, hn::Set(d8, kSmall)) != 0 ? kWidth : 0;
      }
    }
    uint8_t* end = large;
    for (const uint8_t* from = mixed; from < mixed + mixed_size; from += kWidth) {
      const Bytes all = hn::LoadU(d8, from);
      end = append_lanes<uint8_t>(all, from, at_least(all, hn::Set(d8, kSmall)), end);
    }
    count_each(large, end - large);
    mostly_large = static_cast<size_t>(end - large) > size * kWidth * (HUTUGO_AVX512 ? 7 : 5) / 8;
  }
  count_each(symbols + vectors * kWidth, n % kWidth);
  for (size_t s = 0; s < 256; ++s) counts[s] = tables[0][s] + tables[1][s] + tables[2][s] + tables[3][s];
}

// ---- Look-ups ----

/// The entries that one shuffle can look up.
constexpr unsigned kShortTable = HUTUGO_AVX512 ? 64 : 16;

HWY_INLINE Bytes load_short_table(const uint8_t* table) {
  return HUTUGO_AVX512 ? hn::LoadU(d8, table) : hn::LoadDup128(d8, table);
}

HWY_INLINE Bytes look_up_short(Bytes table, Bytes index) {
#if HUTUGO_AVX512
  return {_mm512_permutexvar_epi8(index.raw, table.raw)};
#else
  return hn::TableLookupBytes(table, index);
#endif
}

void translate(const uint8_t* in, size_t n, const uint8_t* table, [[maybe_unused]] unsigned alphabet,
               uint8_t* out) {
#if HUTUGO_AVX512
  __m512i quarters[4];
  for (size_t q = 0; q < 4; ++q) quarters[q] = _mm512_loadu_si512(table + 64 * q);
  for (size_t i = 0; i < n; i += kWidth) {
    const __m512i index = _mm512_loadu_si512(in + i);
    const __m512i low = _mm512_permutex2var_epi8(quarters[0], index, quarters[1]);
    const __m512i high = _mm512_permutex2var_epi8(quarters[2], index, quarters[3]);
    _mm512_storeu_si512(out + i, _mm512_mask_blend_epi8(_mm512_movepi8_mask(index), low, high));
  }
#elif HUTUGO_AVX2
  // A shuffle gives 0 for a negative index. With 16 off the index for each row of the table, a lane so picks
  // up its column in every row down to its own, and each row holds what it changes in the one before.
  const size_t rows = std::max<size_t>(ceil_div(alphabet, 16), 2);
  __m256i changes[16];
  for (size_t r = 0; r < rows; ++r) {
    const Bytes before = r % 8 == 0 ? hn::Zero(d8) : load_short_table(table + 16 * (r - 1));
    changes[r] = hn::Xor(load_short_table(table + 16 * r), before).raw;
  }
  for (size_t i = 0; i < n; i += kWidth) {
    const Bytes all = hn::LoadU(d8, in + i);
    __m256i index = all.raw;
    __m256i result = _mm256_setzero_si256();
    const auto add_rows = [&](size_t first, size_t end) HWY_ATTR {
      for (size_t r = first; r < end; ++r) {
        result = _mm256_xor_si256(result, _mm256_shuffle_epi8(changes[r], index));
        index = _mm256_subs_epi8(index, _mm256_set1_epi8(16));
      }
    };
    add_rows(0, 2);
    // Residuals seldom need more rows.
    if (at_least(all, hn::Set(d8, 32)) != 0) {
      add_rows(2, std::min<size_t>(rows, 8));
      index = hn::Xor(all, hn::Set(d8, 0x80)).raw;
      add_rows(8, rows);
    }
    hn::StoreU(Bytes{result}, d8, out + i);
  }
#else
  uint8x16x4_t quarters[4] = {};
  for (size_t q = 0; 64 * q < alphabet; ++q) quarters[q] = vld1q_u8_x4(table + 64 * q);
  for (size_t i = 0; i < n; i += kWidth) {
    const uint8x16_t index = vld1q_u8(in + i);
    uint8x16_t result = vqtbl4q_u8(quarters[0], index);
    if (vmaxvq_u8(index) >= 64) {
      for (size_t q = 1; q < 4; ++q)
        result = vqtbx4q_u8(result, quarters[q], vsubq_u8(index, vdupq_n_u8(64 * q)));
    }
    vst1q_u8(out + i, result);
  }
#endif
}

// ---- Tree nodes ----

size_t count_ones(const uint8_t* bitmap, size_t n) {
  size_t ones = 0;
  size_t word = 0;
#if HUTUGO_AVX512
  __m512i sums = _mm512_setzero_si512();
  for (; word + 8 <= n / 64; word += 8) {
    sums = _mm512_add_epi64(sums, _mm512_popcnt_epi64(_mm512_loadu_si512(bitmap + 8 * word)));
  }
  const __m512i rest = _mm512_maskz_loadu_epi64((1U << n / 64 % 8) - 1, bitmap + 8 * word);
  ones = _mm512_reduce_add_epi64(_mm512_add_epi64(sums, _mm512_popcnt_epi64(rest)));
#else
  for (; word < n / 64; ++word) ones += ones_in(load<uint64_t>(bitmap + 8 * word));
#endif
  return ones + ones_in(load<uint64_t>(bitmap + n / 64 * 8) & ((uint64_t{1} << n % 64) - 1));
}

#if !HUTUGO_AVX512
/// For each pattern of 8 bits, the shuffle that puts the zeros' lanes in one half and the ones' in the other.
alignas(16) constexpr std::array<Shuffle, 256> kSplit = [] {
  std::array<Shuffle, 256> table{};
  for (size_t bits = 0; bits < 256; ++bits) {
    std::copy_n(&kCompress<1>[16 + 16 * (255 - bits)], 8, table[bits].begin());
    std::copy_n(&kCompress<1>[16 + 16 * bits], 8, table[bits].begin() + 8);
  }
  return table;
}();
#endif

/// Appends each of 64 symbols to one side or the other, by their bits. Either side may be at or before
/// `from`.
HWY_INLINE void split_word(const uint8_t* from, uint64_t bits, uint8_t*& low, uint8_t*& high) {
#if HUTUGO_AVX512
  const Bytes all = hn::LoadU(d8, from);
  high = append_lanes<uint8_t>(all, from, bits, high);
  low = append_lanes<uint8_t>(all, from, ~bits, low);
#else
  // Stores that follow each other to one cache line merge, so each side's are made four together.
  constexpr hn::FixedTag<uint8_t, 8> eight;
#pragma GCC unroll 2
  for (size_t half = 0; half < 2; ++half, from += 32, bits >>= 32, low += 32) {
    hn::Vec128<uint8_t> both[4];
    size_t ones[4];
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; ++i) {
      const size_t chosen = bits >> 8 * i & 0xFF;
      both[i] = hn::TableLookupBytes(hn::LoadU(eight, from + 8 * i), load_shuffle(kSplit[chosen]));
#if HUTUGO_AVX2
      _mm_storeh_pi(reinterpret_cast<__m64*>(high), _mm_castsi128_ps(both[i].raw));
#else
      hn::StoreU(hn::UpperHalf(eight, both[i]), eight, high);
#endif
      high += ones[i] = ones_in(chosen);
    }
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; low -= ones[i++]) hn::StoreU(hn::LowerHalf(both[i]), eight, low + 8 * i);
  }
#endif
}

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
  // Bits are found a turn early, since each store's address waits for them.
  uint64_t next = word_at(in);
  size_t ones = 0;
  for (const uint8_t* end = in + n; in < end; in += 64, bitmap += 8) {
    const uint64_t bits = next;
    next = word_at(in + 64);
    store(bitmap, bits);
    ones += ones_in(bits);
    if (kSkipsEmpty && !kLow && bits == 0) continue;
    if constexpr (kLow && kHigh) split_word(in, bits, low, high);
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

///   bitmap   1 0 1 0 0 1     low 0 1 2     high 5 7 9
///   expand   . 0 . 1 2 .  |  5 . 7 . . 9
template <bool kLow, bool kHigh>
void merge_from(const uint8_t* bitmap, size_t n, Branch low, Branch high, uint8_t* out) {
  const uint8_t* lows = low.symbols;
  const uint8_t* highs = high.symbols;
  for (const uint8_t* end = out + n; out < end; out += 64, bitmap += 8) {
#if HUTUGO_AVX512
    const auto bits = load<uint64_t>(bitmap);
    __m512i all = _mm512_set1_epi8(static_cast<char>(kLow ? high.constant : low.constant));
    if (!kLow && !kHigh) all = _mm512_mask_set1_epi8(all, bits, static_cast<char>(high.constant));
    if (kLow) all = _mm512_mask_expand_epi8(all, ~bits, load_to_register(lows).raw);
    if (kHigh) all = _mm512_mask_expand_epi8(all, bits, load_to_register(highs).raw);
    _mm512_storeu_si512(out, all);
    if (kLow) lows -= ones_in(bits);
    if (kHigh) highs += ones_in(bits);
#else
    if (!kLow && load<uint64_t>(bitmap) == 0) {
      std::memset(out, low.constant, 64);
      continue;
    }
    constexpr RunTag<uint8_t> d;
#pragma GCC unroll 4
    for (size_t lane = 0; lane < 64; lane += 16) {
      const uint64_t bits = load<uint16_t>(bitmap + lane / 8);
      const auto shuffle = expand_shuffle<uint8_t>(bits);
      const auto from_high =
          hn::TableLookupBytesOr0(kHigh ? hn::LoadU(d, highs) : hn::Set(d, high.constant), shuffle);
      const auto from_low = hn::TableLookupBytesOr0(
          kLow ? hn::LoadU(d, lows + lane) : hn::Set(d, low.constant), hn::Not(shuffle));
      hn::StoreU(hn::Or(from_high, from_low), d, out + lane);
      if (kLow) lows -= ones_in(bits);
      if (kHigh) highs += ones_in(bits);
    }
#endif
    if (kLow) lows += 64;
  }
}

void merge(const uint8_t* bitmap, size_t n, Branch low, Branch high, uint8_t* out) {
  if (low.symbols != nullptr) {
    (high.symbols != nullptr ? merge_from<true, true> : merge_from<true, false>)(bitmap, n, low, high, out);
  } else {
    (high.symbols != nullptr ? merge_from<false, true> : merge_from<false, false>)(bitmap, n, low, high, out);
  }
}

// ---- Fields ----

/// The bytes that one shuffle reaches.
constexpr size_t kReach = kRunLanes<uint8_t>;

/// For each field width, where a vector's bytes come from. Eight fields fill `bits` bytes of an 8-byte word:
/// packing closes the gaps between the words, and unpacking opens them.
template <bool kPacking>
alignas(64) constexpr auto kWordShuffles = [] {
  std::array<std::array<uint8_t, kWidth>, 9> table{};
  for (size_t bits = 1; bits <= 8; ++bits) {
    for (size_t byte = 0; byte < kWidth; ++byte) {
      const size_t i = byte % kReach;
      table[bits][byte] = (kPacking ? i / bits * 8 + i % bits : i / 8 * bits + i % 8) % kReach;
    }
  }
  return table;
}();

/// In each lane, moves the upper half's field down to follow the lower half's field of `bits` bits.
template <class T>
HWY_INLINE Bytes join_halves(Bytes fields, unsigned bits) {
  constexpr Tag<T> d;
  const auto lanes = hn::BitCast(d, fields);
  const auto lower = hn::Set(d, static_cast<T>((uint64_t{1} << bits) - 1));
  const auto upper = hn::ShiftRightSame(lanes, static_cast<int>(4 * sizeof(T) - bits));
  return hn::BitCast(d8, hn::OrAnd(hn::AndNot(lower, upper), lower, lanes));
}

/// The inverse, apart from stray bits above each field.
template <class T>
HWY_INLINE Bytes part_halves(Bytes fields, unsigned bits) {
  constexpr Tag<T> d;
  const auto lanes = hn::BitCast(d, fields);
  const auto lower = hn::Set(d, static_cast<T>((uint64_t{1} << 4 * sizeof(T)) - 1));
  const auto upper = hn::ShiftLeftSame(lanes, static_cast<int>(4 * sizeof(T) - bits));
  return hn::BitCast(d8, hn::OrAnd(hn::AndNot(lower, upper), lower, lanes));
}

void pack(const uint8_t* in, size_t n, unsigned bits, uint8_t base, uint8_t* fields) {
  const Bytes shuffle = hn::Load(d8, kWordShuffles<true>[bits].data());
  uint8_t* to = fields;
  for (size_t i = 0; i < n; i += kWidth, to += kWidth / 8 * bits) {
    Bytes all = hn::Sub(hn::LoadU(d8, in + i), hn::Set(d8, base));
    all = join_halves<uint64_t>(join_halves<uint32_t>(join_halves<uint16_t>(all, bits), 2 * bits), 4 * bits);
    all = look_up_short(all, shuffle);
    if (HUTUGO_AVX512) {
      hn::StoreU(all, d8, to);
    } else {
      store_blocks(all, to, size_t{2} * bits);
    }
  }
  clear_filler(fields, n * bits);
}

template <bool kLookUp>
void unpack_through(const uint8_t* fields, size_t n, unsigned bits, Bytes table, uint8_t* out) {
  const Bytes shuffle = hn::Load(d8, kWordShuffles<false>[bits].data());
  const Bytes mask = hn::Set(d8, (1U << bits) - 1);
  for (size_t i = 0; i < n; i += kWidth, fields += kWidth / 8 * bits) {
#if HUTUGO_AVX512
    const __m512i offsets = _mm512_set1_epi64(int64_t{0x0706050403020100} * bits);
    Bytes all{_mm512_multishift_epi64_epi8(offsets, look_up_short(hn::LoadU(d8, fields), shuffle).raw)};
#else
    Bytes all = look_up_short(load_blocks(fields, size_t{2} * bits), shuffle);
    all = part_halves<uint16_t>(part_halves<uint32_t>(part_halves<uint64_t>(all, 4 * bits), 2 * bits), bits);
#endif
    all = hn::And(all, mask);
    hn::StoreU(kLookUp ? look_up_short(table, all) : all, d8, out + i);
  }
}

void unpack(const uint8_t* fields, size_t n, unsigned bits, const uint8_t* table, uint8_t* out) {
  if (table != nullptr && 1U << bits <= kShortTable) {
    unpack_through<true>(fields, n, bits, load_short_table(table), out);
    return;
  }
  unpack_through<false>(fields, n, bits, hn::Zero(d8), out);
  if (table != nullptr) translate(out, n, table, 1U << bits, out);
}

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

// ---- Planes ----

size_t extract(const uint16_t* in, size_t n, unsigned shift, uint8_t* plane, uint32_t* overflows) {
  constexpr Tag<uint16_t> d;
  constexpr hn::Rebind<uint8_t, Tag<uint16_t>> narrow;
  size_t size = 0;
  for (size_t i = 0; i < n; i += kLanes<uint16_t>) {
    const auto high = hn::ShiftRightSame(hn::LoadU(d, in + i), static_cast<int>(shift));
    hn::StoreU(hn::TruncateTo(narrow, high), narrow, plane + i);
    if (overflows == nullptr) continue;
    for (uint64_t bits = bits_of<uint16_t>(hn::Gt(high, hn::Set(d, 0xFF))); bits != 0; bits &= bits - 1) {
      const size_t place = i + std::countr_zero(bits);
      if (place < n) overflows[size++] = place;
    }
  }
  return size;
}

void deposit(const uint8_t* plane, size_t n, unsigned shift, bool add, uint16_t* out) {
  constexpr Tag<uint16_t> d;
  constexpr hn::Rebind<uint8_t, Tag<uint16_t>> narrow;
  for (size_t i = 0; i < n; i += kLanes<uint16_t>) {
    const auto high =
        hn::ShiftLeftSame(hn::PromoteTo(d, hn::LoadU(narrow, plane + i)), static_cast<int>(shift));
    hn::StoreU(add ? hn::Or(high, hn::LoadU(d, out + i)) : high, d, out + i);
  }
}

}  // namespace
}  // namespace hutugo::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

namespace hutugo::simd {

template <>
void install<kLevel>(SymbolKernels& table) {
  using namespace HWY_NAMESPACE;
  table = {count, translate, partition, merge, count_ones, pack, unpack, reduce, append_bits, keep_endings};
}

template <>
void install<kLevel>(PlaneKernels& table) {
  table = {HWY_NAMESPACE::extract, HWY_NAMESPACE::deposit};
}

}  // namespace hutugo::simd
