#include <algorithm>

#include "base/bytes.hpp"
#include "coders/kernels/tunstall.hpp"
#include "simd/level.hpp"

namespace hutugo::coding {
namespace {

using std::size_t;
using std::uint16_t;
using std::uint32_t;
using std::uint8_t;

void number_pairs(const uint8_t* symbols, size_t n, unsigned raw_bits, unsigned alphabet, uint32_t* pairs) {
  const auto high = [&](size_t i) { return std::min<unsigned>(symbols[i] >> raw_bits, alphabet - 1); };
  for (size_t i = 0; i < n; ++i) pairs[i] = high(2 * i) * alphabet + high(2 * i + 1);
}

size_t keep_endings(const uint32_t* cursors, size_t n, uint16_t* endings) {
  size_t size = 0;
  for (size_t i = 0; i < n; ++i) {
    endings[size] = cursors[i] >> 16;
    size += (cursors[i] & kCursorEnded) != 0 ? 1 : 0;
  }
  return size;
}

void pack_codewords(const uint16_t* endings, size_t n, uint8_t* fields) {
  const auto codeword = [&](size_t i) -> uint32_t {
    return i < n ? static_cast<uint16_t>(endings[i + 1] - endings[i]) >> (16 - kCodewordBits) : 0;
  };
  for (size_t i = 0; i < n; i += 2) store(fields + i / 2 * 3, codeword(i) | codeword(i + 1) << kCodewordBits);
}

size_t keep_above(const uint8_t* symbols, size_t n, uint8_t limit, uint8_t* kept) {
  size_t size = 0;
  for (size_t i = 0; i < n; ++i) {
    const uint8_t symbol = symbols[i];
    kept[size] = symbol;
    size += symbol > limit ? 1 : 0;
  }
  return size;
}

size_t spell(const WordTable& words, const uint8_t* fields, size_t n, size_t room, uint8_t* spelled) {
  size_t size = 0;
  for (size_t i = 0; i < n && size <= room; ++i) {
    const size_t codeword = codeword_at(fields, i);
    store(spelled + size, words.symbols[codeword]);
    store(spelled + size + 8, words.symbols[codeword] >> 4);
    size += words.lengths[codeword];
  }
  return size;
}

size_t restore(uint8_t* spelled, size_t n, uint8_t escape, const uint8_t* excesses, unsigned raw_bits,
               const uint8_t* raw) {
  size_t escapes = 0;
  for (size_t i = 0; i < n; ++i) {
    const unsigned high = spelled[i] & kSpelledBits;
    const unsigned escaped = high == escape ? 1 : 0;
    const unsigned low = load<uint16_t>(raw + i * raw_bits / 8) >> i * raw_bits % 8 & ((1U << raw_bits) - 1);
    spelled[i] = (high + escaped * excesses[escapes]) << raw_bits | low;
    escapes += escaped;
  }
  return escapes;
}

}  // namespace
}  // namespace hutugo::coding

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(coding::TunstallKernels& table) {
  using namespace coding;
  table = {number_pairs, keep_endings, pack_codewords, keep_above, spell, restore};
}
