#include <array>
#include <bit>

#include "coders/kernels/planes.hpp"
#include "simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::coding::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

constexpr Tag<uint16_t> d16;

// In these templates, kRawBytes is the number of a symbol's bytes that have raw bits.

template <size_t kRawBytes>
size_t cut_with(const uint16_t* in, size_t n, unsigned raw_bits, Planes<uint8_t> planes, uint32_t* outliers) {
  const auto shifted = [&](Bytes symbols) HUTUGO_INLINED {
    if (kRawBytes == 0) return symbols;
    return hn::BitCast(d8, hn::ShiftRightSame(hn::BitCast(d16, symbols), static_cast<int>(raw_bits)));
  };
  size_t size = 0;
  for (size_t i = 0; i < n; i += kLanes<uint8_t>) {
    const Bytes first = hn::BitCast(d8, hn::LoadU(d16, in + i));
    const Bytes second = hn::BitCast(d8, hn::LoadU(d16, in + i + kLanes<uint16_t>));
    hn::StoreU(hn::ConcatEven(d8, shifted(second), shifted(first)), d8, planes.coded + i);
    if (kRawBytes > 0) hn::StoreU(hn::ConcatEven(d8, second, first), d8, planes.low + i);
    if (kRawBytes > 1) hn::StoreU(hn::ConcatOdd(d8, second, first), d8, planes.high + i);
    const auto either = hn::BitCast(d16, hn::Or(shifted(first), shifted(second)));
    if (kRawBytes > 1 || hn::AllTrue(d8, hn::Eq(hn::BitCast(d8, hn::ShiftRight<8>(either)), hn::Zero(d8))))
      continue;
    const Bytes above = hn::ConcatOdd(d8, shifted(second), shifted(first));
    for (uint64_t bits = at_least(above, hn::Set(d8, 1)); bits != 0; bits &= bits - 1) {
      const size_t place = i + std::countr_zero(bits);
      if (place < n) outliers[size++] = place;
    }
  }
  return size;
}

size_t cut(const uint16_t* in, size_t n, unsigned raw_bits, Planes<uint8_t> planes, uint32_t* outliers) {
  static constexpr std::array kVersions = {cut_with<0>, cut_with<1>, cut_with<2>};
  return kVersions[ceil_div(raw_bits, 8)](in, n, raw_bits, planes, outliers);
}

template <size_t kRawBytes>
void join_with(Planes<const uint8_t> planes, size_t n, unsigned raw_bits, uint16_t* out) {
  constexpr hn::Rebind<uint8_t, Tag<uint16_t>> narrow;
#pragma GCC unroll 2
  for (size_t i = 0; i < n; i += kLanes<uint16_t>) {
    const auto widened = [&](const uint8_t* plane)
                             HUTUGO_INLINED { return hn::PromoteTo(d16, hn::LoadU(narrow, plane + i)); };
    auto symbols = widened(planes.coded);
    if (kRawBytes > 0)
      symbols = hn::Or(hn::ShiftLeftSame(symbols, static_cast<int>(raw_bits)), widened(planes.low));
    if (kRawBytes > 1) symbols = hn::Or(symbols, hn::ShiftLeft<8>(widened(planes.high)));
    hn::StoreU(symbols, d16, out + i);
  }
}

void join(Planes<const uint8_t> planes, size_t n, unsigned raw_bits, uint16_t* out) {
  static constexpr std::array kVersions = {join_with<0>, join_with<1>, join_with<2>};
  kVersions[ceil_div(raw_bits, 8)](planes, n, raw_bits, out);
}

}  // namespace
}  // namespace hutugo::coding::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(coding::PlaneKernels& table) {
  using namespace coding::HWY_NAMESPACE;
  table = {cut, join};
}
