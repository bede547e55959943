#include "models/video/kernels/contexts.hpp"
#include "simd/level.hpp"

namespace hutugo::simd {
namespace {

using std::size_t;
using std::uint8_t;

uint8_t average(unsigned a, unsigned b) { return (a + b + 1) / 2; }

/// Calls `symbol_at(place, level)` for each symbol in turn.
template <class T, class SymbolAt>
void follow_levels(const T* guide, Band band, unsigned scale, SymbolAt symbol_at) {
  std::array<uint8_t, kBandRows> own{};
  std::array<uint8_t, kBandRows> earlier{};
  for (size_t step = 0, place = 0; step < band.steps(); ++step) {
    std::array<uint8_t, kBandRows> next{};
    for (size_t y = 0; y < band.rows; ++y) {
      const size_t above = y == 0 ? 0 : y - 1;
      const uint8_t nearby = next[y] = average(own[y], average(own[above], earlier[above]));
      if (y < band.first_lane(step) || y >= band.end_lane(step)) continue;
      const uint8_t level =
          guide == nullptr ? nearby : average(nearby, average(nearby, loudness(guide[place], scale)));
      next[y] = average(nearby, loudness(symbol_at(place++, level), scale));
    }
    earlier = own;
    own = next;
  }
}

template <class T>
void measure(const T* symbols, const T* guide, Band band, unsigned scale, uint8_t* levels) {
  follow_levels(guide, band, scale, [&](size_t place, uint8_t level) {
    levels[place] = level;
    return symbols[place];
  });
}

template <class T>
size_t select(const T* symbols, const uint8_t* levels, size_t n, uint8_t lowest, uint8_t highest, T* out) {
  size_t size = 0;
  for (size_t i = 0; i < n; ++i) {
    out[size] = symbols[i];
    size += levels[i] >= lowest && levels[i] <= highest ? 1 : 0;
  }
  return size;
}

template <class T>
void interleave(const T** next, const Classes& classes, const T* guide, Band band, T* symbols) {
  follow_levels(guide, band, classes.scale, [&](size_t place, uint8_t level) {
    size_t index = 0;
    for (size_t i = 1; i < classes.count; ++i) index += level >= classes.floors[i] ? 1 : 0;
    return symbols[place] = *next[index]++;
  });
}

}  // namespace

template <>
void install<Level::scalar>(ContextKernels<std::uint8_t>& table) {
  table = {measure, select, interleave};
}

template <>
void install<Level::scalar>(ContextKernels<std::uint16_t>& table) {
  table = {measure, select, interleave};
}

}  // namespace hutugo::simd
