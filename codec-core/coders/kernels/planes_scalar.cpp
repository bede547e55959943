#include "coders/kernels/planes.hpp"
#include "simd/level.hpp"

namespace hutugo::coding {
namespace {

using std::size_t;
using std::uint16_t;
using std::uint32_t;
using std::uint8_t;

size_t cut(const uint16_t* in, size_t n, unsigned raw_bits, Planes<uint8_t> planes, uint32_t* outliers) {
  size_t size = 0;
  for (size_t i = 0; i < n; ++i) {
    planes.coded[i] = static_cast<uint8_t>(in[i] >> raw_bits);
    if (raw_bits > 0) planes.low[i] = static_cast<uint8_t>(in[i]);
    if (raw_bits > 8) planes.high[i] = in[i] >> 8;
    if (in[i] >> raw_bits > 0xFF) outliers[size++] = i;
  }
  return size;
}

void join(Planes<const uint8_t> planes, size_t n, unsigned raw_bits, uint16_t* out) {
  for (size_t i = 0; i < n; ++i) {
    out[i] = static_cast<uint16_t>(planes.coded[i] << raw_bits | (raw_bits > 0 ? planes.low[i] : 0) |
                                   (raw_bits > 8 ? planes.high[i] << 8 : 0));
  }
}

}  // namespace
}  // namespace hutugo::coding

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(coding::PlaneKernels& table) {
  using namespace coding;
  table = {cut, join};
}
