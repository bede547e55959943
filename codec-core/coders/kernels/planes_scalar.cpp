#include "coders/kernels/planes.hpp"
#include "simd/level.hpp"

namespace hutugo::coding {
namespace {

using std::size_t;
using std::uint16_t;
using std::uint32_t;
using std::uint8_t;

size_t extract(const uint16_t* in, size_t n, unsigned shift, uint8_t* plane, uint32_t* overflows) {
  size_t size = 0;
  for (size_t i = 0; i < n; ++i) {
    plane[i] = static_cast<uint8_t>(in[i] >> shift);
    if (overflows != nullptr && in[i] >> shift > 0xFF) overflows[size++] = i;
  }
  return size;
}

void deposit(const uint8_t* plane, size_t n, unsigned shift, bool add, uint16_t* out) {
  for (size_t i = 0; i < n; ++i)
    out[i] = static_cast<uint16_t>((add ? out[i] : 0) | uint32_t{plane[i]} << shift);
}

}  // namespace
}  // namespace hutugo::coding

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(coding::PlaneKernels& table) {
  using namespace coding;
  table = {extract, deposit};
}
