#include <algorithm>

#include "base/bytes.hpp"
#include "coders/kernels/symbols.hpp"
#include "simd/level.hpp"

namespace hutugo::coding {
namespace {

using std::size_t;
using std::uint16_t;

using std::uint8_t;

bool bit_at(const uint8_t* bitmap, size_t i) { return (bitmap[i / 8] >> i % 8 & 1) != 0; }

void translate(const uint8_t* in, size_t n, const uint8_t* table, unsigned /*alphabet*/, uint8_t* out) {
  for (size_t i = 0; i < n; ++i) out[i] = table[in[i]];
}

void translate_some(const uint8_t* in, size_t n, uint8_t first, const uint8_t* table, uint8_t* out) {
  for (size_t i = 0; i < n; ++i) {
    const uint8_t index = in[i] - first;
    out[i] = index < kSomeSymbols ? table[index] : index;
  }
}

size_t partition(const uint8_t* in, size_t n, uint8_t threshold, uint8_t* bitmap, uint8_t* low,
                 uint8_t* high) {
  std::fill_n(bitmap, ceil_div(n, 8), 0);
  size_t highs = 0;
  for (size_t i = 0; i < n; ++i) {
    const uint8_t symbol = in[i];
    const unsigned bit = symbol >= threshold ? 1 : 0;
    bitmap[i / 8] |= bit << i % 8;
    if (low != nullptr) low[i - highs] = symbol;
    if (high != nullptr) high[highs] = symbol;
    highs += bit;
  }
  return highs;
}

size_t find_escapes(const uint8_t* in, size_t n, uint8_t threshold, uint8_t* bitmap, uint8_t* high) {
  return partition(in, n, threshold, bitmap, nullptr, high);
}

void merge(const uint8_t* bitmap, size_t n, Branch low, Branch high, uint8_t* out) {
  size_t highs = 0;
  for (size_t i = 0; i < n; ++i) {
    const uint8_t if_low = low.symbols != nullptr ? low.symbols[i - highs] : low.constant;
    const uint8_t if_high = high.symbols != nullptr ? high.symbols[highs] : high.constant;
    out[i] = bit_at(bitmap, i) ? if_high : if_low;
    highs += bit_at(bitmap, i) ? 1 : 0;
  }
}

void add_escapes(const uint8_t* bitmap, size_t n, const uint8_t* values, uint8_t* symbols) {
  for (size_t i = 0; i < n; ++i) {
    if (bit_at(bitmap, i)) symbols[i] += *values++;
  }
}

size_t count_ones(const uint8_t* bitmap, size_t n) {
  size_t ones = 0;
  for (size_t i = 0; i < n; ++i) ones += bit_at(bitmap, i) ? 1 : 0;
  return ones;
}

void pack(const uint8_t* in, size_t n, unsigned bits, uint8_t base, uint8_t* fields) {
  std::fill_n(fields, ceil_div(n * bits, 8), 0);
  for (size_t i = 0; i < n; ++i) {
    const unsigned field = ((in[i] - base) & ((1U << bits) - 1)) << i * bits % 8;
    fields[i * bits / 8] |= field & 0xFF;
    if (field > 0xFF) fields[i * bits / 8 + 1] |= field >> 8;
  }
}

void unpack(const uint8_t* fields, size_t n, unsigned bits, const uint8_t* table, uint8_t* out) {
  for (size_t i = 0; i < n; ++i) {
    const uint8_t field = load<uint16_t>(&fields[i * bits / 8]) >> i * bits % 8 & ((1U << bits) - 1);
    out[i] = table != nullptr ? table[field] : field;
  }
}

void reduce(const uint8_t* in, size_t n, unsigned shift, uint8_t limit, uint8_t offset, uint8_t* out) {
  for (size_t i = 0; i < n; ++i) out[i] = std::min<uint8_t>(in[i] >> shift, limit) + offset;
}

}  // namespace
}  // namespace hutugo::coding

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(coding::SymbolKernels& table) {
  using namespace coding;
  table = {translate,   translate_some, partition, find_escapes, merge,
           add_escapes, count_ones,     pack,      unpack,       reduce};
}
