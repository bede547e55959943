#include "models/video/kernels/contexts.hpp"
#include "simd/level.hpp"

namespace hutugo::video {
namespace {

using std::size_t;
using std::uint8_t;

uint8_t average(unsigned a, unsigned b) { return (a + b + 1) / 2; }

/// Calls `symbol_at(place, context)` for each symbol in turn.
template <class T, class SymbolAt>
void follow_contexts(const T* source, Band band, unsigned scale, SymbolAt symbol_at) {
  std::array<uint8_t, kBandRows> own{};
  std::array<uint8_t, kBandRows> earlier{};
  for (size_t step = 0, place = 0; step < band.steps(); ++step) {
    std::array<uint8_t, kBandRows> next{};
    for (size_t y = 0; y < band.rows; ++y) {
      const size_t above = y == 0 ? 0 : y - 1;
      const uint8_t nearby = next[y] = average(own[y], average(own[above], earlier[above]));
      if (y < band.first_lane(step) || y >= band.end_lane(step)) continue;
      const uint8_t context =
          source == nullptr ? nearby : average(nearby, average(nearby, activity(source[place], scale)));
      next[y] = average(nearby, activity(symbol_at(place++, context), scale));
    }
    earlier = own;
    own = next;
  }
}

template <class T>
void measure(const T* symbols, const T* source, Band band, unsigned scale, uint8_t* contexts) {
  follow_contexts(source, band, scale, [&](size_t place, uint8_t context) {
    contexts[place] = context;
    return symbols[place];
  });
}

template <class T>
size_t split(const T* symbols, const uint8_t* contexts, size_t n, uint8_t floor, SymbolsInContext<T> low,
             SymbolsInContext<T> high) {
  const T* first_high = high.symbols;
  for (size_t i = 0; i < n; ++i) {
    SymbolsInContext<T>& side = contexts[i] >= floor ? high : low;
    *side.symbols++ = symbols[i];
    if (side.contexts != nullptr) *side.contexts++ = contexts[i];
  }
  return high.symbols - first_high;
}

template <class T>
void interleave(const T** next, const Classes& classes, const T* source, Band band, T* symbols) {
  follow_contexts(source, band, classes.scale, [&](size_t place, uint8_t context) {
    size_t index = 0;
    for (size_t i = 1; i < classes.count; ++i) index += context >= classes.floors[i] ? 1 : 0;
    return symbols[place] = *next[index]++;
  });
}

}  // namespace
}  // namespace hutugo::video

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(video::ContextKernels<std::uint8_t>& table) {
  using namespace video;
  table = {measure, split, interleave};
}

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(video::ContextKernels<std::uint16_t>& table) {
  using namespace video;
  table = {measure, split, interleave};
}
