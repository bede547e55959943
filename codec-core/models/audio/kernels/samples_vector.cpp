#include <algorithm>
#include <array>
#include <cstring>

#include "models/audio/kernels/row_vectors.hpp"
#include "models/audio/kernels/samples.hpp"
#include "simd/memory.hpp"
#include "simd/permute.hpp"
#include "simd/transpose.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::audio::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

constexpr std::size_t kVectorBytes = 4 * kWidth;

/// Packed samples are spread into lanes in two moves, and gathered by the reverse. A shuffle of words gives
/// each granule its four samples, and a shuffle of bytes puts each at the top of its lane. With 3 bytes each:
///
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
        bytes_(hn::BitCast(kInts, hn::LoadDup128(d8, bytes))),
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
    const auto packed = hn::BitCast(d8, hn::TableLookupLanes(words, words_));
    if (HWY_LIKELY(room >= kVectorBytes)) return hn::StoreU(packed, d8, to);
    store_first(packed, d8, to, room);
  }

 private:
  static HWY_INLINE Bytes load_bytes(const std::uint8_t* from, std::size_t room) {
    if (HWY_LIKELY(room >= kVectorBytes)) return hn::LoadU(d8, from);
    return load_first(d8, from, room);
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

/// Returns whether no other channels lie between these frames.
bool is_contiguous(const Frames& frames) { return frames.stride == frames.channels * frames.bytes; }

std::size_t bytes_spanned(const Frames& frames) {
  return (frames.count - 1) * frames.stride + frames.channels * frames.bytes;
}

/// With many channels, each frame is loaded as one row of a square, and the square is transposed.
HWY_INLINE void widen_squares(const Frames frames, const Packer& packer, std::int32_t* planes,
                              std::size_t pitch) {
  const std::size_t size = bytes_spanned(frames);
  for (std::size_t time = 0; time < frames.count; time += kWidth) {
    for (std::size_t first = 0; first < frames.channels; first += kWidth) {
      Ints square[kWidth];
      HUTUGO_UNROLLED
      for (std::size_t i = 0; i < kWidth; ++i) {
        const std::size_t at = std::min(time + i, frames.count - 1) * frames.stride + first * frames.bytes;
        square[i] = packer.load(frames.data + at, size - at);
      }
      transpose(square);
      HUTUGO_UNROLLED
      for (std::size_t i = 0; i < kWidth; ++i) {
        if (first + i < frames.channels) hn::Store(square[i], kInts, planes + (first + i) * pitch + time);
      }
    }
  }
}

/// The commonest samples need no shuffles of bytes. Returns their size in bytes, or 0 for any other kind.
unsigned native_bytes(const Frames& frames) {
  const bool native =
      !frames.big_endian && !frames.is_unsigned && is_contiguous(frames) && frames.channels <= 2;
  return native && frames.bytes % 2 == 0 ? frames.bytes : 0;
}

HWY_INLINE Ints load_native(const std::uint8_t* from) { return hn::BitCast(kInts, hn::LoadU(d8, from)); }
HWY_INLINE void store_native(Ints words, std::uint8_t* to) { hn::StoreU(hn::BitCast(d8, words), d8, to); }

/// Spans are read a page or two at a time, with much work between, which defeats the CPU's own prefetching.
HWY_INLINE void prefetch_ahead(const std::uint8_t* from) {
  // This is half a page: far enough to hide memory's latency, and near enough to be used in the same span.
  constexpr std::uintptr_t kAhead = 2048;
  __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<std::uintptr_t>(from) + kAhead));
}

/// Widens as many whole vectors of the commonest samples as there are, and returns how many frames that is.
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
  if (!is_contiguous(frames) || frames.channels > 2) return widen_squares(frames, packer, planes, pitch);
  const std::uint8_t* data = frames.data;
  const std::size_t size = bytes_spanned(frames);
  const std::size_t step = kWidth * frames.bytes;
  const std::size_t done = widen_native(frames, planes, planes + (frames.channels - 1) * pitch);
  planes += done;
  if (frames.channels == 1) {
    for (std::size_t at = done * frames.stride; at < size; at += step, planes += kWidth) {
      hn::Store(packer.load(data + at, size - at), kInts, planes);
    }
    return;
  }
  for (std::size_t at = done * frames.stride; at < size; at += 2 * step, planes += kWidth) {
    const Ints early = packer.load(data + at, size - at);
    const Ints late = at + step < size ? packer.load(data + at + step, size - at - step) : early;
    hn::Store(hn::ConcatEven(kInts, late, early), kInts, planes);
    hn::Store(hn::ConcatOdd(kInts, late, early), kInts, planes + pitch);
  }
}

HWY_INLINE void narrow_squares(const Frames frames, const Packer& packer, const std::int32_t* planes,
                               std::size_t pitch) {
  const std::size_t size = bytes_spanned(frames);
  // A store may spill only over frames that are still to be written.
  const bool spills = is_contiguous(frames) && frames.channels <= kWidth;
  for (std::size_t time = 0; time < frames.count; time += kWidth) {
    for (std::size_t first = 0; first < frames.channels; first += kWidth) {
      const std::size_t channels = std::min(kWidth, frames.channels - first);
      Ints square[kWidth];
      HUTUGO_UNROLLED
      for (std::size_t i = 0; i < kWidth; ++i) {
        square[i] = i < channels ? hn::Load(kInts, planes + (first + i) * pitch + time) : hn::Zero(kInts);
      }
      transpose(square);
      HUTUGO_UNROLLED
      for (std::size_t i = 0; i < kWidth; ++i) {
        const std::size_t at = (time + i) * frames.stride + first * frames.bytes;
        if (at < size)
          packer.store(square[i], frames.data + at, spills ? size - at : channels * frames.bytes);
      }
    }
  }
}

/// Undoes widen_native.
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
  if (!is_contiguous(frames) || frames.channels > 2) return narrow_squares(frames, packer, planes, pitch);
  const std::size_t done = narrow_native(frames, planes, planes + (frames.channels - 1) * pitch);
  if (done == frames.count) return;
  planes += done;
  std::uint8_t* to = frames.data + done * frames.stride;
  const std::uint8_t* end = frames.data + bytes_spanned(frames);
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

}  // namespace
}  // namespace hutugo::audio::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(audio::SampleKernels& table) {
  using namespace audio::HWY_NAMESPACE;
  table = {widen, narrow};
}
