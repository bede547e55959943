#include <algorithm>
#include <span>

#include "base/bytes.hpp"
#include "models/pixels/kernels/packing.hpp"

namespace hutugo::pixels {
namespace {

template <class Sample>
void extract(const PackedComponent& component, std::size_t group_bytes, const std::uint8_t* row,
             std::size_t size, void* to) {
  const auto byte_at = [&](std::size_t offset) { return offset < size ? unsigned{row[offset]} : 0U; };
  const unsigned mask = (1U << component.bits) - 1;
  const std::size_t step = component.field_count * sizeof(Sample);
  for (std::size_t index = 0; index < component.field_count; ++index) {
    const Field field = component.fields[index];
    std::uint8_t* sample = static_cast<std::uint8_t*>(to) + index * sizeof(Sample);
    for (std::size_t group = 0; group < size; group += group_bytes, sample += step) {
      const unsigned word = byte_at(group + field.low_byte) | byte_at(group + field.high_byte) << 8;
      store(sample, static_cast<Sample>(word >> field.shift & mask));
    }
  }
}

template <class Sample>
void deposit(const PackedComponent& component, std::size_t group_bytes, const void* from, std::uint8_t* row,
             std::size_t size) {
  const auto add_bits = [&](std::size_t offset, unsigned bits) {
    if (offset < size) row[offset] |= static_cast<std::uint8_t>(bits);
  };
  const unsigned mask = (1U << component.bits) - 1;
  const std::size_t step = component.field_count * sizeof(Sample);
  for (std::size_t index = 0; index < component.field_count; ++index) {
    const Field field = component.fields[index];
    const std::uint8_t* sample = static_cast<const std::uint8_t*>(from) + index * sizeof(Sample);
    for (std::size_t group = 0; group < size; group += group_bytes, sample += step) {
      const unsigned word = (load<Sample>(sample) & mask) << field.shift;
      add_bits(group + field.low_byte, word);
      add_bits(group + field.high_byte, word >> 8);
    }
  }
}

void split(const Packing& packing, const std::uint8_t* row, std::size_t size, void* const* components) {
  for (std::size_t index = 0; index < packing.group.component_count; ++index) {
    const PackedComponent& component = packing.group.components[index];
    const auto move = component.sample_bytes() == 1 ? extract<std::uint8_t> : extract<std::uint16_t>;
    move(component, packing.group.bytes, row, size, components[index]);
  }
}

void join(const Packing& packing, const void* const* components, std::uint8_t* row, std::size_t size) {
  std::fill_n(row, size, 0);
  for (std::size_t index = 0; index < packing.group.component_count; ++index) {
    const PackedComponent& component = packing.group.components[index];
    const auto move = component.sample_bytes() == 1 ? deposit<std::uint8_t> : deposit<std::uint16_t>;
    move(component, packing.group.bytes, components[index], row, size);
  }
}

Shuffles plan_shuffles(const Packing& packing, const PackedComponent& component) {
  Shuffles shuffles{};
  shuffles.gather.fill(Shuffles::kNone);
  for (auto& table : shuffles.scatter) table.fill(Shuffles::kNone);
  const std::size_t lane_bytes = packing.has_bit_fields ? 2 : component.sample_bytes();
  const std::size_t lanes = Shuffles::kBytes / packing.footprint * component.field_count;
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    const Field field = component.fields[lane % component.field_count];
    const std::size_t group = lane / component.field_count * packing.group.bytes;
    const auto link = [&](std::size_t half, std::size_t byte) {
      const std::size_t in_lanes = lane * lane_bytes + half;
      shuffles.gather[in_lanes] = static_cast<std::uint8_t>(group + byte);
      shuffles.scatter[packing.has_bit_fields ? half : 0][group + byte] = static_cast<std::uint8_t>(in_lanes);
    };
    link(0, field.low_byte);
    if (field.high_byte != field.low_byte) link(1, field.high_byte);
    if (packing.has_bit_fields) {
      shuffles.to_top[lane] = static_cast<std::uint16_t>(1U << (16U - component.bits - field.shift));
      shuffles.to_place[lane] = static_cast<std::uint16_t>(1U << field.shift);
    }
  }
  return shuffles;
}

}  // namespace

void plan_packing(const Group& group, Packing& packing) {
  const std::span components(group.components.data(), group.component_count);
  packing.group = group;
  packing.has_bit_fields = std::any_of(components.begin(), components.end(),
                                       [](const PackedComponent& each) { return each.bits % 8 != 0; });
  packing.footprint = group.bytes;
  if (packing.has_bit_fields) {
    for (const PackedComponent& component : components) {
      packing.footprint = std::max(packing.footprint, static_cast<std::uint8_t>(2 * component.field_count));
    }
  }
  for (std::size_t index = 0; index < components.size(); ++index) {
    packing.shuffles[index] = plan_shuffles(packing, components[index]);
  }
}
}  // namespace hutugo::pixels

template <>
void hutugo::simd::install<hutugo::simd::Level::scalar>(pixels::PackingKernels& table) {
  using namespace pixels;
  table = {split, join};
}
