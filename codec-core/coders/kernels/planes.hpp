#pragma once

#include <cstddef>
#include <cstdint>

namespace hutugo::coding {

/// These kernels take eight of the bits out of two-byte symbols, and put them back. Every array is padded.
struct PlaneKernels {
  /// plane[i] = the low byte of in[i] >> shift. Unless `overflows` is null, it gets the places where that is
  /// not the whole value, and their number is returned.
  std::size_t (*extract)(const std::uint16_t* in, std::size_t n, unsigned shift, std::uint8_t* plane,
                         std::uint32_t* overflows);

  /// out[i] = plane[i] << shift, or with `add`, out[i] |= that.
  void (*deposit)(const std::uint8_t* plane, std::size_t n, unsigned shift, bool add, std::uint16_t* out);
};

}  // namespace hutugo::coding
