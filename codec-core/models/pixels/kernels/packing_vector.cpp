// Each turn of a loop takes as many whole groups as a vector holds, with one shuffle for each component.
// For UYVY:
//
//   row  U0 Y0 V0 Y1 U1 Y2 V1 Y3 ...   gather ->    Y0 Y1 Y2 Y3 ...   U0 U1 ...   V0 V1 ...
//                                      <- scatter
//
// Stores are whole vectors, and the next turn overwrites what one has written beyond its samples.

#include <cstring>
#include <utility>

#include "models/pixels/kernels/packing.hpp"
#include "simd/look_up.hpp"
#include "simd/memory.hpp"

HWY_BEFORE_NAMESPACE();
namespace hutugo::pixels::HWY_NAMESPACE {
namespace {

using namespace simd::HWY_NAMESPACE;

// A shuffle must reach every byte, so these kernels work on one window at a time.
constexpr std::size_t kVectorBytes = kWindowLanes<std::uint8_t>;
constexpr WindowTag<std::uint8_t> kBytes;
constexpr WindowTag<std::uint16_t> kWords;

/// Moves one component of a group in which every sample is whole bytes.
class WholeBytes {
 public:
  HWY_INLINE void prepare(const Shuffles& shuffles, const PackedComponent& /*component*/) {
    gather_ = hn::Load(kBytes, shuffles.gather.data());
    scatter_ = hn::Load(kBytes, shuffles.scatter[0].data());
  }
  [[nodiscard]] HWY_INLINE Window extract(Window groups) const { return look_up_or_zero(groups, gather_); }
  [[nodiscard]] HWY_INLINE Window deposit(Window samples) const { return look_up_or_zero(samples, scatter_); }

 private:
  Window gather_;
  Window scatter_;
};

/// Moves one component of a group that has bit fields. Multiplying by a power of two shifts each 16-bit lane
/// by its own amount, which AVX2 cannot otherwise do.
class BitFields {
 public:
  HWY_INLINE void prepare(const Shuffles& shuffles, const PackedComponent& component) {
    shuffles_ = &shuffles;
    spare_bits_ = 16 - component.bits;
    narrow_ = component.sample_bytes() == 1;
  }

  [[nodiscard]] HWY_INLINE Window extract(Window groups) const {
    const auto lanes =
        hn::BitCast(kWords, look_up_or_zero(groups, hn::Load(kBytes, shuffles_->gather.data())));
    const auto at_top = hn::Mul(lanes, hn::Load(kWords, shuffles_->to_top.data()));
    const Window samples = hn::BitCast(kBytes, hn::ShiftRightSame(at_top, spare_bits_));
    return narrow_ ? hn::ConcatEven(kBytes, samples, samples) : samples;
  }

  [[nodiscard]] HWY_INLINE Window deposit(Window samples) const {
    const auto lanes = narrow_ ? hn::PromoteTo(kWords, hn::LowerHalf(samples)) : hn::BitCast(kWords, samples);
    const auto cut = hn::And(lanes, hn::Set(kWords, static_cast<std::uint16_t>(0xFFFF >> spare_bits_)));
    const Window placed = hn::BitCast(kBytes, hn::Mul(cut, hn::Load(kWords, shuffles_->to_place.data())));
    return hn::Or(look_up_or_zero(placed, hn::Load(kBytes, shuffles_->scatter[0].data())),
                  look_up_or_zero(placed, hn::Load(kBytes, shuffles_->scatter[1].data())));
  }

 private:
  const Shuffles* shuffles_;
  int spare_bits_;
  bool narrow_;
};

/// Walks along the components' arrays. Their number is a constant, so that all of this stays in registers.
template <class Mover, class Byte, std::size_t... index>
class Cursors {
 public:
  template <class Void>
  HWY_INLINE Cursors(const Packing& packing, Void* const* components)
      : at_{static_cast<Byte*>(components[index])...} {
    const std::size_t groups = static_cast<unsigned>(kVectorBytes) / packing.footprint;
    const auto& packed = packing.group.components;
    row_step_ = groups * packing.group.bytes;
    ((steps_[index] = groups * packed[index].field_count * packed[index].sample_bytes()), ...);
    (movers_[index].prepare(packing.shuffles[index], packed[index]), ...);
  }

  [[nodiscard]] std::size_t row_step() const { return row_step_; }

  HWY_INLINE void put(Window groups) {
    (hn::StoreU(movers_[index].extract(groups), kBytes, at_[index]), ...);
    ((at_[index] += steps_[index]), ...);
  }

  HWY_INLINE Window get() {
    Window groups = hn::Zero(kBytes);
    ((groups = hn::Or(groups, movers_[index].deposit(hn::LoadU(kBytes, at_[index])))), ...);
    ((at_[index] += steps_[index]), ...);
    return groups;
  }

 private:
  Mover movers_[sizeof...(index)];
  Byte* at_[sizeof...(index)];
  std::size_t steps_[sizeof...(index)];
  std::size_t row_step_;
};

template <class Mover, std::size_t... index>
void split_with(const Packing& packing, const std::uint8_t* row, std::size_t size, void* const* components) {
  Cursors<Mover, std::uint8_t, index...> cursors(packing, components);
  std::size_t done = 0;
  for (; done + kVectorBytes <= size; done += cursors.row_step()) cursors.put(hn::LoadU(kBytes, row + done));
  for (; done < size; done += cursors.row_step()) cursors.put(load_first(kBytes, row + done, size - done));
}

template <class Mover, std::size_t... index>
void join_with(const Packing& packing, const void* const* components, std::uint8_t* row, std::size_t size) {
  Cursors<Mover, const std::uint8_t, index...> cursors(packing, components);
  std::size_t done = 0;
  for (; done + kVectorBytes <= size; done += cursors.row_step())
    hn::StoreU(cursors.get(), kBytes, row + done);
  for (; done < size; done += cursors.row_step()) store_first(cursors.get(), kBytes, row + done, size - done);
}

template <class Mover, std::size_t... index>
constexpr PackingKernels kernels_for(std::index_sequence<index...> /*components*/) {
  return {split_with<Mover, index...>, join_with<Mover, index...>};
}

/// Entry n is for n + 1 components.
template <class Mover, std::size_t... last>
constexpr std::array<PackingKernels, sizeof...(last)> kernels_by_count(std::index_sequence<last...> /*all*/) {
  return {kernels_for<Mover>(std::make_index_sequence<last + 1>())...};
}

const PackingKernels& choose(const Packing& packing) {
  static constexpr auto kWhole =
      kernels_by_count<WholeBytes>(std::make_index_sequence<Group::kMaxComponents>());
  static constexpr auto kFields =
      kernels_by_count<BitFields>(std::make_index_sequence<Group::kMaxBitFieldComponents>());
  const std::size_t last = packing.group.component_count - 1U;
  return packing.has_bit_fields ? kFields[last] : kWhole[last];
}

void split(const Packing& packing, const std::uint8_t* row, std::size_t size, void* const* components) {
  choose(packing).split(packing, row, size, components);
}

void join(const Packing& packing, const void* const* components, std::uint8_t* row, std::size_t size) {
  choose(packing).join(packing, components, row, size);
}

}  // namespace
}  // namespace hutugo::pixels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

template <>
void hutugo::simd::install<hutugo::simd::kLevel>(pixels::PackingKernels& table) {
  using namespace pixels::HWY_NAMESPACE;
  table = {split, join};
}
