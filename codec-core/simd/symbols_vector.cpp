#include "simd/target.hpp"
HWY_BEFORE_NAMESPACE();
namespace hutugo::simd::HWY_NAMESPACE {
void twice(uint8_t* p) { const hn::ScalableTag<uint8_t> d; hn::StoreU(hn::Add(hn::LoadU(d, p), hn::LoadU(d, p)), d, p); }
}
HWY_AFTER_NAMESPACE();
