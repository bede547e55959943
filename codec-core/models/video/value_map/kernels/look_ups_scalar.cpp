#include "models/video/value_map/kernels/look_ups.hpp"
#include "simd/level.hpp"

namespace hutugo::value_map {
namespace {

using std::size_t;
using std::uint16_t;
using std::uint32_t;
using std::uint8_t;

void mark(const uint16_t* in, size_t n, uint8_t* seen) {
  for (size_t i = 0; i < n; ++i) seen[in[i]] = 1;
}

template <class T>
void look_up(const uint16_t* in, size_t n, const uint16_t* table, T* out) {
  for (size_t i = 0; i < n; ++i) out[i] = static_cast<T>(table[in[i]]);
}

void from_bytes(const uint8_t* in, size_t n, const uint8_t* high, const uint8_t* low, uint16_t* out) {
  for (size_t i = 0; i < n; ++i) out[i] = static_cast<uint16_t>(high[in[i]] << 8 | low[in[i]]);
}

size_t hash(Samples in, size_t n, const uint32_t* slots, uint16_t* hashes, uint32_t* misses) {
  size_t count = 0;
  for (size_t i = 0; i < n; ++i) {
    hashes[i] = hash_of(in[i]);
    if (slots[hashes[i]] != in[i]) misses[count++] = i;
  }
  return count;
}

void find(Samples in, size_t n, uint32_t value, uint8_t* mask) {
  for (size_t i = 0; i < n; ++i) mask[i] = in[i] == value ? 1 : 0;
}

void overwrite(const uint8_t* mask, size_t n, uint16_t value, uint16_t* out) {
  for (size_t i = 0; i < n; ++i) {
    if (mask[i] != 0) out[i] = value;
  }
}

bool narrow(const uint16_t* in, size_t n, Stretch stretch, uint8_t* out) {
  bool is_exact = true;
  for (size_t i = 0; i < n; ++i) {
    out[i] = stretch.narrow(in[i]);
    is_exact &= stretch.gives(in[i]);
  }
  return is_exact;
}

void widen(const uint8_t* in, size_t n, Stretch stretch, uint16_t* out) {
  for (size_t i = 0; i < n; ++i) out[i] = stretch.widen(in[i]);
}

}  // namespace
}  // namespace hutugo::value_map

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(value_map::LookUpKernels& table) {
  using namespace value_map;
  table = {mark, look_up<uint8_t>, look_up<uint16_t>, from_bytes, hash, find, overwrite, narrow, widen};
}
