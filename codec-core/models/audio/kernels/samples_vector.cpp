#include <algorithm>
#include <array>
#include <cstring>

#include "models/audio/kernels/samples.hpp"
#include "models/audio/kernels/row_vectors.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::simd {
namespace {

using namespace HWY_NAMESPACE::audio;

constexpr hn::ScalableTag<std::uint8_t> kBytes;
constexpr std::size_t kVectorBytes = 4 * kWidth;

/// A vector of samples is spread, and gathered, by a shuffle of words and one of bytes within 16:
///   packed   aaabbbcccddd eeefffggghhh
///   words    aaabbbcccddd....  eeefffggghhh....
///   bytes    .aaa.bbb.ccc.ddd  .eee.fff.ggg.hhh
struct Shuffles {
  std::array<std::int32_t, kRow> spread_words{};
  std::array<std::int32_t, kRow> gather_words{};
  std::array<std::uint8_t, 16> spread_bytes{};
  std::array<std::uint8_t, 16> gather_bytes{};

  constexpr Shuffles(std::size_t bytes, bool big_endian) {
    for (std::size_t word = 0; word < kWidth; ++word) {
      spread_words[word] = word / 4 * bytes + word % 4;
      gather_words[word] = (word / bytes * 4 + word % bytes) % kWidth;
    }
    for (std::size_t packed = 0; packed < 4 * bytes; ++packed) {
      const std::size_t byte = packed % bytes;
      const std::size_t spread = packed / bytes * 4 + (big_endian ? 3 - byte : 4 - bytes + byte);
      spread_bytes[spread] = packed;
      gather_bytes[packed] = spread;
    }
  }
};

constexpr Shuffles kShuffles[4][2] = {
    {{1, false}, {1, true}}, {{2, false}, {2, true}}, {{3, false}, {3, true}}, {{4, false}, {4, true}}};

/// Moves one vector of samples between memory and lanes.
class Packer {
 public:
  HWY_INLINE Packer(const Frames& frames, const std::int32_t* words, const std::uint8_t* bytes)
      : words_(hn::SetTableIndices(kInts, words)),
        bytes_(hn::BitCast(kInts, hn::LoadDup128(kBytes, bytes))),
        flip_(hn::Set(kInts, frames.is_unsigned ? INT32_MIN : 0)),
        shift_(hn::Set(kInts, 32 - 8 * frames.bytes)) {}

  /// `room` bytes may be read.
  HWY_INLINE Ints load(const std::uint8_t* from, std::size_t room) const {
    const Ints words = hn::TableLookupLanes(hn::BitCast(kInts, load_bytes(from, room)), words_);
    return hn::Xor(hn::TableLookupBytes(words, bytes_), flip_) >> shift_;
  }

  /// `room` bytes may be written, and those after the samples get anything.
  HWY_INLINE void store(Ints samples, std::uint8_t* to, std::size_t room) const {
    const Ints words = hn::TableLookupBytes(hn::Xor(samples << shift_, flip_), bytes_);
    const auto packed = hn::BitCast(kBytes, hn::TableLookupLanes(words, words_));
    if (HWY_LIKELY(room >= kVectorBytes)) return hn::StoreU(packed, kBytes, to);
#if HUTUGO_AVX512
    hn::BlendedStore(packed, hn::FirstN(kBytes, room), kBytes, to);
#else
    HWY_ALIGN std::uint8_t copy[kVectorBytes];
    hn::Store(packed, kBytes, copy);
    std::memcpy(to, copy, room);
#endif
  }

 private:
  static HWY_INLINE hn::Vec<decltype(kBytes)> load_bytes(const std::uint8_t* from, std::size_t room) {
    if (HWY_LIKELY(room >= kVectorBytes)) return hn::LoadU(kBytes, from);
#if HUTUGO_AVX512
    return hn::MaskedLoad(hn::FirstN(kBytes, room), kBytes, from);
#else
    HWY_ALIGN std::uint8_t copy[kVectorBytes] = {};
    std::memcpy(copy, from, room);
    return hn::Load(kBytes, copy);
#endif
  }

  decltype(hn::SetTableIndices(kInts, static_cast<const std::int32_t*>(nullptr))) words_;
  Ints bytes_;
  Ints flip_;
  Ints shift_;
};

HWY_INLINE Packer spreader(const Frames& frames) {
  const Shuffles& shuffles = kShuffles[frames.bytes - 1][frames.big_endian ? 1 : 0];
  return {frames, shuffles.spread_words.data(), shuffles.spread_bytes.data()};
}

HWY_INLINE Packer gatherer(const Frames& frames) {
  const Shuffles& shuffles = kShuffles[frames.bytes - 1][frames.big_endian ? 1 : 0];
  return {frames, shuffles.gather_words.data(), shuffles.gather_bytes.data()};
}

/// Whether no other channels lie between these frames.
bool is_dense(const Frames& frames) { return frames.stride == frames.channels * frames.bytes; }

std::size_t extent_of(const Frames& frames) {
  return (frames.count - 1) * frames.stride + frames.channels * frames.bytes;
}

/// Each frame is a row of a tile, which is transposed.
HWY_INLINE void widen_tiles(const Frames frames, const Packer& packer, std::int32_t* planes,
                            std::size_t pitch) {
  const std::size_t extent = extent_of(frames);
  for (std::size_t time = 0; time < frames.count; time += kWidth) {
    for (std::size_t first = 0; first < frames.channels; first += kWidth) {
      Ints tile[kWidth];
      HUTUGO_UNROLLED
      for (std::size_t i = 0; i < kWidth; ++i) {
        const std::size_t at = std::min(time + i, frames.count - 1) * frames.stride + first * frames.bytes;
        tile[i] = packer.load(frames.data + at, extent - at);
      }
      transpose(tile);
      HUTUGO_UNROLLED
      for (std::size_t i = 0; i < kWidth; ++i) {
        if (first + i < frames.channels) hn::Store(tile[i], kInts, planes + (first + i) * pitch + time);
      }
    }
  }
}

/// The commonest samples need no shuffles of bytes. Returns their size, or 0 for any others.
unsigned native_bytes(const Frames& frames) {
  const bool native = !frames.big_endian && !frames.is_unsigned && is_dense(frames) && frames.channels <= 2;
  return native && frames.bytes % 2 == 0 ? frames.bytes : 0;
}

HWY_INLINE Ints load_native(const std::uint8_t* from) { return hn::BitCast(kInts, hn::LoadU(kBytes, from)); }
HWY_INLINE void store_native(Ints words, std::uint8_t* to) {
  hn::StoreU(hn::BitCast(kBytes, words), kBytes, to);
}

/// Spans are read a page or two at a time, with much work between, which defeats the CPU's own prefetching.
HWY_INLINE void prefetch_ahead(const std::uint8_t* from) {
  constexpr std::uintptr_t kAhead = 2048;
  __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<std::uintptr_t>(from) + kAhead));
}

/// Does as many whole vectors as it can, and returns their frames.
HWY_INLINE std::size_t widen_native(const Frames frames, std::int32_t* left, std::int32_t* right) {
  const std::size_t count = frames.count / kWidth * kWidth;
  if (native_bytes(frames) == 2 && frames.channels == 2) {
    for (std::size_t time = 0; time < count; time += kWidth) {
      prefetch_ahead(frames.data + 4 * time);
      const Ints both = load_native(frames.data + 4 * time);
      hn::Store(hn::ShiftRight<16>(hn::ShiftLeft<16>(both)), kInts, left + time);
      hn::Store(hn::ShiftRight<16>(both), kInts, right + time);
    }
  } else if (native_bytes(frames) == 4 && frames.channels == 2) {
    for (std::size_t time = 0; time < count; time += kWidth) {
      prefetch_ahead(frames.data + 8 * time);
      const Ints early = load_native(frames.data + 8 * time);
      const Ints late = load_native(frames.data + 8 * time + kVectorBytes);
      hn::Store(hn::ConcatEven(kInts, late, early), kInts, left + time);
      hn::Store(hn::ConcatOdd(kInts, late, early), kInts, right + time);
    }
  } else if (native_bytes(frames) == 4) {
    std::memcpy(left, frames.data, 4 * count);
  } else {
    return 0;
  }
  return count;
}

void widen(const Frames& frames, std::int32_t* planes, std::size_t pitch) {
  const Packer packer = spreader(frames);
  if (!is_dense(frames) || frames.channels > 2) return widen_tiles(frames, packer, planes, pitch);
  const std::uint8_t* data = frames.data;
  const std::size_t extent = extent_of(frames);
  const std::size_t step = kWidth * frames.bytes;
  const std::size_t done = widen_native(frames, planes, planes + (frames.channels - 1) * pitch);
  planes += done;
  if (frames.channels == 1) {
    for (std::size_t at = done * frames.stride; at < extent; at += step, planes += kWidth) {
      hn::Store(packer.load(data + at, extent - at), kInts, planes);
    }
    return;
  }
  for (std::size_t at = done * frames.stride; at < extent; at += 2 * step, planes += kWidth) {
    const Ints early = packer.load(data + at, extent - at);
    const Ints late = at + step < extent ? packer.load(data + at + step, extent - at - step) : early;
    hn::Store(hn::ConcatEven(kInts, late, early), kInts, planes);
    hn::Store(hn::ConcatOdd(kInts, late, early), kInts, planes + pitch);
  }
}

HWY_INLINE void narrow_tiles(const Frames frames, const Packer& packer, const std::int32_t* planes,
                             std::size_t pitch) {
  const std::size_t extent = extent_of(frames);
  // A store may spill only over frames that are still to be written.
  const bool spills = is_dense(frames) && frames.channels <= kWidth;
  for (std::size_t time = 0; time < frames.count; time += kWidth) {
    for (std::size_t first = 0; first < frames.channels; first += kWidth) {
      const std::size_t channels = std::min(kWidth, frames.channels - first);
      Ints tile[kWidth];
      HUTUGO_UNROLLED
      for (std::size_t i = 0; i < kWidth; ++i) {
        tile[i] = i < channels ? hn::Load(kInts, planes + (first + i) * pitch + time) : hn::Zero(kInts);
      }
      transpose(tile);
      HUTUGO_UNROLLED
      for (std::size_t i = 0; i < kWidth; ++i) {
        const std::size_t at = (time + i) * frames.stride + first * frames.bytes;
        if (at < extent)
          packer.store(tile[i], frames.data + at, spills ? extent - at : channels * frames.bytes);
      }
    }
  }
}

/// The lanes of `left` and `right` in turn.
HWY_INLINE void zip(Ints left, Ints right, Ints& early, Ints& late) {
#if HUTUGO_AVX512
  const __m512i order = _mm512_setr_epi32(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
  early.raw = _mm512_permutex2var_epi32(left.raw, order, right.raw);
  late.raw = _mm512_permutex2var_epi32(left.raw, _mm512_add_epi32(order, _mm512_set1_epi32(8)), right.raw);
#else
  const Ints lower = hn::InterleaveLower(kInts, left, right);
  const Ints upper = hn::InterleaveUpper(kInts, left, right);
  early = kWidth == 4 ? lower : hn::ConcatLowerLower(kInts, upper, lower);
  late = kWidth == 4 ? upper : hn::ConcatUpperUpper(kInts, upper, lower);
#endif
}

/// The reverse of widen_native.
HWY_INLINE std::size_t narrow_native(const Frames frames, const std::int32_t* left,
                                     const std::int32_t* right) {
  const std::size_t count = frames.count / kWidth * kWidth;
  if (native_bytes(frames) == 2 && frames.channels == 2) {
    for (std::size_t time = 0; time < count; time += kWidth) {
      const Ints upper = hn::ShiftLeft<16>(hn::Load(kInts, right + time));
      store_native(hn::OrAnd(upper, hn::Load(kInts, left + time), hn::Set(kInts, 0xFFFF)),
                   frames.data + 4 * time);
    }
  } else if (native_bytes(frames) == 4 && frames.channels == 2) {
    for (std::size_t time = 0; time < count; time += kWidth) {
      Ints early;
      Ints late;
      zip(hn::Load(kInts, left + time), hn::Load(kInts, right + time), early, late);
      store_native(early, frames.data + 8 * time);
      store_native(late, frames.data + 8 * time + kVectorBytes);
    }
  } else if (native_bytes(frames) == 4) {
    std::memcpy(frames.data, left, 4 * count);
  } else {
    return 0;
  }
  return count;
}

void narrow(const Frames& frames, const std::int32_t* planes, std::size_t pitch) {
  const Packer packer = gatherer(frames);
  if (!is_dense(frames) || frames.channels > 2) return narrow_tiles(frames, packer, planes, pitch);
  const std::size_t done = narrow_native(frames, planes, planes + (frames.channels - 1) * pitch);
  if (done == frames.count) return;
  planes += done;
  std::uint8_t* to = frames.data + done * frames.stride;
  const std::uint8_t* end = frames.data + extent_of(frames);
  const std::ptrdiff_t step = kWidth * frames.bytes;
  const bool stereo = frames.channels == 2;
  for (;; to += step, planes += kWidth) {
    Ints samples = hn::Load(kInts, planes);
    if (stereo) {
      Ints early;
      zip(samples, hn::Load(kInts, planes + pitch), early, samples);
      packer.store(early, to, end - to);
      if (end - to <= step) return;
      to += step;
    }
    packer.store(samples, to, end - to);
    if (end - to <= step) return;
  }
}

/// Floats are taken apart with integer instructions, which no rounding or flushing mode can affect.
template <bool kDouble>
struct FloatLanes {
  static constexpr int kFractionBits = kDouble ? 20 : 23;

  Words high;
  Words low;

  static HWY_INLINE FloatLanes load(const FloatWords& floats, std::size_t time) {
    return {load_words(floats.high + time), kDouble ? load_words(floats.low + time) : hn::Zero(kWords)};
  }

  static HWY_INLINE FloatLanes of(Ints integers, Words top) {
    const Words magnitude = hn::BitCast(kWords, hn::Abs(integers));
    // With the bit below the highest cleared, conversion cannot round up to the next power of two.
    const Ints spaced = hn::BitCast(kInts, hn::AndNot(hn::ShiftRight<1>(magnitude), magnitude));
    const Words exponent = hn::ShiftRight<23>(hn::BitCast(kWords, hn::ConvertTo(kFloats, spaced)));
    const Words zeros = hn::And(hn::Sub(hn::Set(kWords, 127 + 31), exponent), hn::Set(kWords, 31));
    const Words fraction = hn::ShiftLeft<1>(magnitude << zeros);
    const Words bits = hn::Or3(hn::And(hn::BitCast(kWords, integers), hn::SignBit(kWords)),
                               hn::ShiftLeft<kFractionBits>(hn::Sub(top, zeros)),
                               hn::ShiftRight<32 - kFractionBits>(fraction));
    return {hn::IfThenZeroElse(hn::Eq(magnitude, hn::Zero(kWords)), bits),
            kDouble ? hn::ShiftLeft<kFractionBits>(fraction) : hn::Zero(kWords)};
  }

  [[nodiscard]] HWY_INLINE Words exponent() const {
    return hn::ShiftRight<kFractionBits + 1>(hn::ShiftLeft<1>(high));
  }
  [[nodiscard]] HWY_INLINE auto is_special() const {
    return hn::Eq(exponent(), hn::Set(kWords, kDouble ? 0x7FF : 0xFF));
  }
  /// All ones, or zero.
  [[nodiscard]] HWY_INLINE Ints sign() const { return hn::BroadcastSignBit(hn::BitCast(kInts, high)); }
};

template <bool kDouble>
void survey_as(const FloatWords floats, FloatSurvey& seen) {
  Ints peak = hn::Set(kInts, seen.peak);
  Words high_bits = hn::Zero(kWords);
  Words low_bits = hn::Zero(kWords);
  for (std::size_t time = 0; time < floats.count; time += kWidth) {
    auto value = FloatLanes<kDouble>::load(floats, time);
    value = {hn::IfThenZeroElse(value.is_special(), value.high),
             hn::IfThenZeroElse(value.is_special(), value.low)};
    const Ints allowance =
        hn::IfThenElseZero(hn::Eq(hn::BitCast(kInts, value.low), hn::Zero(kInts)), value.sign());
    peak = hn::Max(peak, hn::Add(hn::BitCast(kInts, hn::AndNot(hn::SignBit(kWords), value.high)), allowance));
    high_bits = hn::Or(high_bits, value.high);
    low_bits = hn::Or(low_bits, value.low);
  }
  seen.peak = hn::GetLane(hn::MaxOfLanes(kInts, peak));
  seen.high_bits |= or_of_lanes(hn::BitCast(kInts, high_bits));
  seen.low_bits |= or_of_lanes(hn::BitCast(kInts, low_bits));
}

template <bool kDouble>
unsigned to_integers_as(const FloatWords floats, Words top, std::int32_t* integers) {
  using Lanes = FloatLanes<kDouble>;
  const Words zero = hn::Zero(kWords);
  Words wrong_zeros = zero;
  Words wrong_values = zero;
  for (std::size_t time = 0; time < floats.count; time += kWidth) {
    const Lanes value = Lanes::load(floats, time);
    const Words shift = hn::Sub(top, value.exponent());
    const auto fits = hn::AndNot(hn::Or(value.is_special(), hn::Eq(value.exponent(), zero)),
                                 hn::Eq(hn::ShiftRight<5>(shift), zero));
    const Words significand =
        hn::Or3(hn::SignBit(kWords), hn::ShiftLeft<31 - Lanes::kFractionBits>(value.high),
                hn::ShiftRight<Lanes::kFractionBits + 1>(value.low));
    const Words magnitude = hn::IfThenElseZero(fits, significand >> hn::And(shift, hn::Set(kWords, 31)));
    const Ints integer = hn::Sub(hn::Xor(hn::BitCast(kInts, magnitude), value.sign()), value.sign());
    hn::Store(integer, kInts, integers + time);
    const Lanes back = Lanes::of(integer, top);
    const Words wrong = hn::Or(hn::Xor(back.high, value.high), hn::Xor(back.low, value.low));
    wrong_zeros = hn::Or(wrong_zeros, hn::IfThenZeroElse(fits, wrong));
    wrong_values = hn::Or(wrong_values, hn::IfThenElseZero(fits, wrong));
  }
  return (hn::AllTrue(kWords, hn::Eq(wrong_zeros, zero)) ? 0 : kInexactZeros) |
         (hn::AllTrue(kWords, hn::Eq(wrong_values, zero)) ? 0 : kInexactValues);
}

template <bool kDouble>
void to_floats_as(const std::int32_t* integers, Words top, const FloatWords floats) {
  for (std::size_t time = 0; time < floats.count; time += kWidth) {
    const auto value = FloatLanes<kDouble>::of(hn::Load(kInts, integers + time), top);
    store_words(value.high, floats.high + time);
    if (kDouble) store_words(value.low, floats.low + time);
  }
}

void survey(const FloatWords& floats, FloatSurvey& seen) {
  (floats.low == nullptr ? survey_as<false> : survey_as<true>)(floats, seen);
}

unsigned to_integers(const FloatWords& floats, int top, std::int32_t* integers) {
  return (floats.low == nullptr ? to_integers_as<false> : to_integers_as<true>)(floats, hn::Set(kWords, top),
                                                                                integers);
}

void to_floats(const std::int32_t* integers, int top, const FloatWords& floats) {
  (floats.low == nullptr ? to_floats_as<false> : to_floats_as<true>)(integers, hn::Set(kWords, top), floats);
}

}  // namespace
}  // namespace hutugo::simd
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(AudioSampleKernels& table) {
  table = {widen, narrow, survey, to_integers, to_floats};
}
