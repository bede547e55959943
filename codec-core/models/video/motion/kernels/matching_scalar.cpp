#include <cstdlib>

#include "base/bytes.hpp"
#include "models/video/motion/kernels/matching.hpp"
#include "simd/level.hpp"

namespace hutugo::video {
namespace {

using std::size_t;
using std::uint16_t;
using std::uint8_t;

void note_changes(ConstRows a, ConstRows b, size_t bytes, size_t rows, std::uint32_t* columns) {
  note_changes_from(0, a, b, bytes, rows, columns);
}

size_t find(const uint8_t* bytes, size_t places, const Pattern& pattern) {
  size_t place = 0;
  while (place < places && !pattern.is_at(bytes + place)) ++place;
  return place;
}

template <class T, size_t kWidth>
std::uint32_t difference(ConstRows a, ConstRows b, size_t rows) {
  std::uint32_t sum = 0;
  for (size_t y = 0; y < rows; ++y) {
    for (size_t x = 0; x < kWidth * sizeof(T); x += sizeof(T))
      sum += std::abs(load<T>(a[y] + x) - load<T>(b[y] + x));
  }
  return sum;
}

template <class T>
void blend(ConstRows from, Blend shape, uint8_t* to, std::ptrdiff_t stride) {
  blend_from<T>(0, from, shape, to, stride);
}

}  // namespace
}  // namespace hutugo::video

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(video::MatchingKernels& table) {
  using namespace video;
  table = {note_changes,
           find,
           {{{difference<uint8_t, 8>, difference<uint8_t, 16>},
             {difference<uint16_t, 8>, difference<uint16_t, 16>}}},
           {blend<uint8_t>, blend<uint16_t>}};
}
