#include "models/video/value_map/maps.hpp"

#include <algorithm>
#include <bit>
#include <string>

#include "models/video/value_map/value_list.hpp"

namespace hutugo::value_map {
namespace {

// These are the flags in the first byte.
constexpr unsigned kOfFloats = 0x01;
constexpr unsigned kHasNoData = 0x02;

}  // namespace

std::optional<Stretch> Map::stretch() const {
  if (bits > 16 || of_floats || ordinals.size() != kByteRanks) return {};
  const Stretch guess = {static_cast<unsigned>(std::bit_width(ordinals.back())) - 8,
                         ordinals.back() % 2 != 0};
  for (std::size_t rank = 0; rank < kByteRanks; ++rank) {
    if (guess.shift == 0 || ordinals[rank] != guess.widen(rank)) return {};
  }
  return guess;
}

std::size_t FrameMaps::most_values() const {
  std::size_t most = 0;
  for (std::size_t map = 0; map < count; ++map) most = std::max(most, maps[map].ordinals.size());
  return most;
}

void FrameMaps::write(const WholeComponents& components, ByteWriter& head) const {
  head.put_byte((count != 0 && maps[0].of_floats ? kOfFloats : 0) | (no_data ? kHasNoData : 0));
  if (no_data) head.put_varint(*no_data);
  for (std::size_t c = 0, written = 0; c < components.size(); ++c) {
    const std::optional<std::size_t> map = map_of[c];
    head.put_byte(map ? *map + 1 : 0);
    if (map == written) write_list(maps[written++].ordinals, head);
  }
}

void FrameMaps::read(const WholeComponents& components, ByteReader& head) {
  clear();
  const unsigned flags = head.get_byte();
  if ((flags & ~(kOfFloats | kHasNoData)) != 0) {
    throw Error(HUTUGO_ERROR_UNSUPPORTED, "a value map has the unknown flags " + std::to_string(flags) +
                                              "; a newer Hutugo may read it");
  }
  if (components.size() == 0) malformed("the pixel format has too many components for a value map");
  if ((flags & kHasNoData) != 0) {
    if (components.size() != 1 || components[0].bits <= 8)
      malformed("the pixel format cannot have a no-data value");
    no_data = static_cast<std::uint32_t>(head.get_varint((std::uint64_t{1} << components[0].bits) - 1));
  }
  for (std::size_t c = 0; c < components.size(); ++c) {
    const unsigned bits = components[c].bits;
    const std::size_t number = head.get_byte();
    if (number == 0) {
      if (bits == 32) malformed("a 32-bit component has no value map");
      continue;
    }
    if (bits <= 8) malformed("a component of up to 8 bits has a value map");
    if (number > count + 1) malformed("a component names a value map that is missing");
    Map& map = maps[number - 1];
    if (number > count) {
      map.bits = bits;
      map.of_floats = (flags & kOfFloats) != 0;
      read_list(head, bits, map.ordinals);
      ++count;
    }
    if (map.bits != bits) malformed("components of different sizes share a value map");
    map_of[c] = number - 1;
  }
}

}  // namespace hutugo::value_map
