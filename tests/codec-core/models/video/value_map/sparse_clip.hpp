#pragma once

// Clips whose samples use few of their possible values.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>

#include "codec-core/codec/recording.hpp"

namespace hutugo::test {

/// Gives the sample for a byte, in a component of `bits` bits.
using Curve = std::function<std::uint32_t(std::uint8_t byte, unsigned bits)>;

std::uint32_t shifted(std::uint8_t byte, unsigned bits);
/// Repeats the byte's bits until the sample is full, as multiplying by 257 does.
std::uint32_t repeated(std::uint8_t byte, unsigned bits);
std::uint32_t through_gamma(std::uint8_t byte, unsigned bits);
/// Gives a float of 16 or 32 bits, from about -0.4 to 0.6.
std::uint32_t as_float(std::uint8_t byte, unsigned bits);

/// Passes a planar clip of bytes through a curve, into a format with the same components in the same order.
/// Any further components are 0.
Clip through_curve(const Clip& clip, const std::string& format, const Curve& curve);

/// A moving photograph in any format, in which each component of over 8 bits has been through a curve.
Clip sparse_clip(const std::string& format, std::uint32_t width, std::uint32_t height, std::size_t frames,
                 const Curve& curve);

/// A smooth surface in `gray16le`, about 3,000 away, with scattered patches that have the value `no_data`.
Clip depth_clip(std::uint32_t width, std::uint32_t height, std::size_t frames, std::uint16_t no_data);

}  // namespace hutugo::test
