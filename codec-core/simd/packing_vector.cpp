#include "simd/packing.hpp"
#include "simd/target.hpp"

namespace hutugo::simd {

template <>
void install<kLevel>(PackingKernels& /*table*/) {}

}  // namespace hutugo::simd
