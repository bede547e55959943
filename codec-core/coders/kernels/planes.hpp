#pragma once

#include <cstddef>
#include <cstdint>

namespace hutugo::coding {

/// The planes of two-byte symbols that have `raw_bits` raw bits. Each plane has a byte for each symbol.
template <class Byte>
struct Planes {
  /// These are the eight bits above the raw ones.
  Byte* coded;
  /// These are the low byte and the high byte. A byte that has no raw bits is not touched.
  Byte* low;
  Byte* high;
};

/// These kernels cut two-byte symbols into planes, and join them again. Every array is padded, and `raw_bits`
/// is below 16.
struct PlaneKernels {
  /// `outliers` gets the places of the symbols that have bits above the coded ones. Returns their number.
  std::size_t (*cut)(const std::uint16_t* in, std::size_t n, unsigned raw_bits, Planes<std::uint8_t> planes,
                     std::uint32_t* outliers);

  /// The low and high planes must hold nothing but their raw bits.
  void (*join)(Planes<const std::uint8_t> planes, std::size_t n, unsigned raw_bits, std::uint16_t* out);
};

}  // namespace hutugo::coding
