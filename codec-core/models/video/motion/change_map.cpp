#include "models/video/motion/change_map.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

namespace hutugo::motion {
namespace {

using std::size_t;

/// Returns the bitmap's 64 bits from byte `first` on, with zeros past its end.
std::uint64_t word_at(std::span<const std::uint8_t> bitmap, size_t first) {
  const size_t bytes = std::min<size_t>(bitmap.size() - first, 8);
  return load<std::uint64_t>(&bitmap[first]) & UINT64_MAX >> (64 - 8 * bytes);
}

template <size_t kBytes>
void copy_narrow(Rows from, Rows to, size_t rows) {
  for (size_t y = 0; y < rows; ++y) std::memcpy(to[y], from[y], kBytes);
}

/// Each width that a whole square can have is compiled on its own, so that a row is one load and one store.
void copy_square(Rows from, Rows to, size_t bytes, size_t rows) {
  switch (bytes) {
    case 4:
      return copy_narrow<4>(from, to, rows);
    case 8:
      return copy_narrow<8>(from, to, rows);
    case 16:
      return copy_narrow<16>(from, to, rows);
    default:
      for (size_t y = 0; y < rows; ++y) std::memcpy(to[y], from[y], bytes);
  }
}

/// Calls `visit(in_strip, in_packed, bytes, rows)` with the corners and the size of each marked square.
template <class Visit>
void for_each_marked(const ChangeMap& map, Rows strip, Rows packed, size_t sample_bytes, Visit visit) {
  const size_t side = map.squares.side();
  const size_t down = map.squares.down();
  size_t x = 0;
  size_t top_of_column = 0;
  size_t packed_x = 0;
  size_t packed_y = 0;
  for (size_t first = 0; first < map.bitmap.size(); first += 8) {
    for (std::uint64_t bits = word_at(map.bitmap, first); bits != 0; bits &= bits - 1) {
      const size_t index = 8 * first + std::countr_zero(bits);
      for (; index >= top_of_column + down; top_of_column += down) x += side;
      const size_t y = (index - top_of_column) * side;
      visit(Rows{strip[y] + x * sample_bytes, strip.stride},
            Rows{packed[packed_y] + packed_x * sample_bytes, packed.stride},
            std::min(side, map.squares.width - x) * sample_bytes, std::min(side, map.squares.rows - y));
      packed_y += side;
      if (packed_y == map.stack * side) {
        packed_y = 0;
        packed_x += side;
      }
    }
  }
}

}  // namespace

void ChangeMap::write(BlockWriter& writer) const {
  writer.head.put_byte(squares.side_bits);
  writer.head.put_varint(stack);
  writer.put(bitmap);
}

ChangeMap ChangeMap::read(BlockReader& reader, StripShape shape, std::span<std::uint8_t> room) {
  ChangeMap map;
  map.squares = {shape.width, shape.rows, reader.head.get_byte()};
  if (map.squares.side_bits < kLeastSideBits || map.squares.side_bits > kMostSideBits)
    malformed("a change map's squares are too small or too large");
  map.stack = reader.head.get_varint(map.squares.down());
  const size_t count = map.squares.count();
  map.bitmap = room.first(ceil_div(count, 8));
  reader.get(map.bitmap);
  if (count % 8 != 0) map.bitmap.back() &= (1U << count % 8) - 1;
  for (size_t first = 0; first < map.bitmap.size(); first += 8) {
    if (const std::uint64_t bits = word_at(map.bitmap, first)) map.marked += std::popcount(bits);
  }
  if (map.marked == 0) malformed("a change map marks no square");
  if (map.marked > map.stack * map.squares.across()) malformed("a packed strip is wider than its strip");
  return map;
}

void ChangeMap::pack(Rows strip, size_t sample_bytes, Rows packed) const {
  const size_t side = squares.side();
  const size_t side_bytes = side * sample_bytes;
  const size_t last_column = (marked - 1) / stack * side_bytes;
  for (size_t y = ((marked - 1) % stack + 1) * side; y < stack * side; ++y)
    std::memset(packed[y] + last_column, 0, side_bytes);
  for_each_marked(*this, strip, packed, sample_bytes, [&](Rows from, Rows to, size_t bytes, size_t rows) {
    if (bytes < side_bytes || rows < side) {
      for (size_t y = 0; y < side; ++y) std::memset(to[y], 0, side_bytes);
    }
    copy_square(from, to, bytes, rows);
  });
}

void ChangeMap::unpack(Rows packed, size_t sample_bytes, Rows strip) const {
  for_each_marked(*this, strip, packed, sample_bytes,
                  [](Rows to, Rows from, size_t bytes, size_t rows) { copy_square(from, to, bytes, rows); });
}

}  // namespace hutugo::motion
