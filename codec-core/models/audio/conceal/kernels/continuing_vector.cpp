#include "models/audio/conceal/kernels/continuing.hpp"
#include "simd/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::audio::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

constexpr Tag<double> d;
constexpr size_t kStep = kLanes<double>;

void correlate(const double* forward, const double* backward, const double* weights, size_t count,
               double* products, double* energies) {
  constexpr size_t kVectors = kSumParts / kStep;
  Vec<double> product[kVectors];
  Vec<double> energy[kVectors];
  for (size_t v = 0; v < kVectors; ++v) product[v] = energy[v] = hn::Zero(d);
  for (size_t i = 0; i < count; i += kSumParts) {
    HUTUGO_UNROLLED
    for (size_t v = 0; v < kVectors; ++v) {
      const auto ahead = hn::LoadU(d, forward + i + v * kStep);
      const auto behind = hn::LoadU(d, backward + i + v * kStep);
      const auto weight = hn::LoadU(d, weights + i + v * kStep);
      product[v] = hn::Add(product[v], hn::Mul(weight, hn::Mul(ahead, behind)));
      energy[v] =
          hn::Add(energy[v], hn::Mul(weight, hn::Add(hn::Mul(ahead, ahead), hn::Mul(behind, behind))));
    }
  }
  for (size_t v = 0; v < kVectors; ++v) {
    hn::StoreU(product[v], d, products + v * kStep);
    hn::StoreU(energy[v], d, energies + v * kStep);
  }
}

void reflect(double* forward, double* backward, size_t count, double reflection) {
  for (size_t i = 0; i < count; i += kStep) {
    const auto ahead = hn::LoadU(d, forward + i);
    const auto behind = hn::LoadU(d, backward + i);
    hn::StoreU(hn::Sub(ahead, hn::Mul(hn::Set(d, reflection), behind)), d, forward + i);
    hn::StoreU(hn::Sub(behind, hn::Mul(hn::Set(d, reflection), ahead)), d, backward + i);
  }
}

void advance(const double* last, const double* responses, size_t order, double* next) {
  constexpr size_t kVectors = kContinuedAtOnce / kStep;
  Vec<double> sums[kVectors];
  for (auto& sum : sums) sum = hn::Zero(d);
  for (size_t i = 0; i < order; ++i) {
    HUTUGO_UNROLLED
    for (size_t v = 0; v < kVectors; ++v) {
      const auto response = hn::LoadU(d, responses + i * kContinuedAtOnce + v * kStep);
      sums[v] = hn::Add(sums[v], hn::Mul(hn::Set(d, last[i]), response));
    }
  }
  for (size_t v = 0; v < kVectors; ++v) hn::StoreU(sums[v], d, next + v * kStep);
}

}  // namespace
}  // namespace hutugo::audio::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(audio::ContinuingKernels& table) {
  namespace own = audio::HWY_NAMESPACE;
  table = {own::correlate, own::reflect, own::advance};
}
