#include <bit>

#include "coders/kernels/planes.hpp"
#include "simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::coding::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

size_t extract(const uint16_t* in, size_t n, unsigned shift, uint8_t* plane, uint32_t* overflows) {
  constexpr Tag<uint16_t> d;
  constexpr hn::Rebind<uint8_t, Tag<uint16_t>> narrow;
  size_t size = 0;
  for (size_t i = 0; i < n; i += kLanes<uint16_t>) {
    const auto high = hn::ShiftRightSame(hn::LoadU(d, in + i), static_cast<int>(shift));
    hn::StoreU(hn::TruncateTo(narrow, high), narrow, plane + i);
    if (overflows == nullptr) continue;
    for (uint64_t bits = bits_of<uint16_t>(hn::Gt(high, hn::Set(d, 0xFF))); bits != 0; bits &= bits - 1) {
      const size_t place = i + std::countr_zero(bits);
      if (place < n) overflows[size++] = place;
    }
  }
  return size;
}

void deposit(const uint8_t* plane, size_t n, unsigned shift, bool add, uint16_t* out) {
  constexpr Tag<uint16_t> d;
  constexpr hn::Rebind<uint8_t, Tag<uint16_t>> narrow;
  for (size_t i = 0; i < n; i += kLanes<uint16_t>) {
    const auto high =
        hn::ShiftLeftSame(hn::PromoteTo(d, hn::LoadU(narrow, plane + i)), static_cast<int>(shift));
    hn::StoreU(add ? hn::Or(high, hn::LoadU(d, out + i)) : high, d, out + i);
  }
}

}  // namespace
}  // namespace hutugo::coding::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(coding::PlaneKernels& table) {
  using namespace coding::HWY_NAMESPACE;
  table = {extract, deposit};
}
