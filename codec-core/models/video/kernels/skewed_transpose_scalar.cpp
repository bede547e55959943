#include "models/video/kernels/skewed_transpose.hpp"
#include "simd/level.hpp"

namespace hutugo::video {
namespace {

using std::ptrdiff_t;
using std::size_t;
using std::uint8_t;

template <class T>
void gather(const uint8_t* rows, ptrdiff_t stride, Band band, T* wave) {
  std::fill_n(wave, band.wave_size(), 0);
  for (size_t y = 0; y < band.rows; ++y) {
    const uint8_t* row = rows + static_cast<ptrdiff_t>(y) * stride;
    for (size_t x = 0; x < band.width; ++x) wave[band.place(x, y)] = load<T>(row + x * sizeof(T));
  }
}

template <class T>
void scatter(const T* wave, Band band, uint8_t* rows, ptrdiff_t stride) {
  for (size_t y = 0; y < band.rows; ++y) {
    uint8_t* row = rows + static_cast<ptrdiff_t>(y) * stride;
    for (size_t x = 0; x < band.width; ++x) store(row + x * sizeof(T), wave[band.place(x, y)]);
  }
}

}  // namespace
}  // namespace hutugo::video

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(video::TransposeKernels<std::uint8_t>& table) {
  using namespace video;
  table = {gather, scatter};
}

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(video::TransposeKernels<std::uint16_t>& table) {
  using namespace video;
  table = {gather, scatter};
}
