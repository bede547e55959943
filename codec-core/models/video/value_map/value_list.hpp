#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/bytes.hpp"

namespace hutugo::value_map {

/// The most numbers in a list, so that a place in it fits 16 bits.
inline constexpr std::size_t kLongestList = std::size_t{1} << 16;

/// Writes 1 to kLongestList numbers, which must rise. It is shortest if they are evenly spaced, or follow a
/// smooth curve, even with some left out.
void write_list(std::span<const std::uint32_t> numbers, ByteWriter& out);

/// Throws unless the numbers rise, and fit in `bits` bits.
void read_list(ByteReader& in, unsigned bits, std::vector<std::uint32_t>& numbers);

}  // namespace hutugo::value_map
