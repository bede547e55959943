#include <algorithm>

#include "base/bytes.hpp"
#include "simd/packing.hpp"

namespace hutugo::simd {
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
  for (std::size_t index = 0; index < packing.component_count; ++index) {
    const PackedComponent& component = packing.components[index];
    const auto run = component.sample_bytes() == 1 ? extract<std::uint8_t> : extract<std::uint16_t>;
    run(component, packing.group_bytes, row, size, components[index]);
  }
}

void join(const Packing& packing, const void* const* components, std::uint8_t* row, std::size_t size) {
  std::fill_n(row, size, 0);
  for (std::size_t index = 0; index < packing.component_count; ++index) {
    const PackedComponent& component = packing.components[index];
    const auto run = component.sample_bytes() == 1 ? deposit<std::uint8_t> : deposit<std::uint16_t>;
    run(component, packing.group_bytes, components[index], row, size);
  }
}

}  // namespace

template <>
void install<Level::scalar>(PackingKernels& table) {
  table = {split, join};
}

}  // namespace hutugo::simd
