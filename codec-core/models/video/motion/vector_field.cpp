#include "models/video/motion/vector_field.hpp"

#include "models/video/kernels/predictors.hpp"

namespace hutugo::motion {
namespace {

// A square's symbol repeats a neighbour's vector, or names one in the list.
constexpr std::size_t kAsBefore = 0;
constexpr std::size_t kAsAbove = 1;
constexpr std::size_t kFirstListed = 2;

/// This bit of a field's first byte says that its list counts quarters of a sample.
constexpr unsigned kInQuarters = 0x10;

/// Returns the vector that lies `distance` squares before square `i`. Those before the first are zero.
Vector earlier(std::span<const Vector> vectors, std::size_t i, std::size_t distance) {
  return i < distance ? Vector{} : vectors[i - distance];
}

/// Returns one part of a listed vector, in quarters of a sample. The list counts in `unit` quarters.
int get_part(ByteReader& head, int unit) {
  const auto symbol = static_cast<std::uint16_t>(head.get_varint(2 * 4 * kLongestVector / unit));
  return static_cast<std::int16_t>(video::unzigzag(symbol)) * unit;
}

}  // namespace

void VectorField::write(BlockWriter& writer) const {
  Scratch::Scope scope(writer.scratch);
  const std::span<std::uint8_t> symbols = scope.take(vectors.size());
  const std::size_t across = squares.across();
  VectorList list;
  for (std::size_t i = 0; i < vectors.size(); ++i) {
    if (vectors[i] == earlier(vectors, i, 1)) {
      symbols[i] = kAsBefore;
    } else {
      symbols[i] = vectors[i] == earlier(vectors, i, across) ? kAsAbove : kFirstListed + list.add(vectors[i]);
    }
  }
  const bool are_whole =
      std::all_of(list.vectors().begin(), list.vectors().end(), [](Vector each) { return each.is_whole(); });
  const int unit = are_whole ? 4 : 1;
  writer.head.put_byte(squares.side_bits | (are_whole ? 0 : kInQuarters));
  writer.head.put_byte(list.vectors().size());
  for (const Vector vector : list.vectors()) {
    writer.head.put_varint(
        video::zigzag(static_cast<std::uint16_t>((4 * vector.x + vector.x_quarters) / unit)));
    writer.head.put_varint(
        video::zigzag(static_cast<std::uint16_t>((4 * vector.y + vector.y_quarters) / unit)));
  }
  writer.put(symbols);
}

VectorField VectorField::read(BlockReader& reader, StripShape shape, std::span<Vector> room) {
  const unsigned byte = reader.head.get_byte();
  const int unit = (byte & kInQuarters) != 0 ? 1 : 4;
  const Squares squares{shape.width, shape.rows, byte & ~kInQuarters};
  if (squares.side_bits < kLeastSideBits || squares.side_bits > kMostSideBits)
    malformed("a vector field's squares are too small or too large");
  const std::size_t listed = reader.head.get_byte();
  if (listed > VectorList::kMost) malformed("a vector field lists too many vectors");
  std::array<Vector, VectorList::kMost> list{};
  for (Vector& vector : std::span(list).first(listed)) {
    const int x = get_part(reader.head, unit);
    vector = Vector::from_quarters(x, get_part(reader.head, unit));
  }

  Scratch::Scope scope(reader.scratch);
  const std::span<std::uint8_t> symbols = scope.take(squares.count());
  const std::span<std::uint8_t> lost =
      reader.holes.empty() ? std::span<std::uint8_t>() : scope.take(symbols.size());
  reader.get(symbols, lost);
  if (std::find(lost.begin(), lost.end(), 1) != lost.end())
    malformed("a hole has taken part of a vector field");
  const std::span<Vector> vectors = room.first(symbols.size());
  const std::size_t across = squares.across();
  for (std::size_t i = 0; i < vectors.size(); ++i) {
    const std::size_t symbol = symbols[i];
    if (symbol >= kFirstListed + listed) malformed("a square names a vector that is not in the list");
    vectors[i] = symbol >= kFirstListed ? list[symbol - kFirstListed]
                                        : earlier(vectors, i, symbol == kAsAbove ? across : 1);
  }
  return {squares, vectors};
}

Reach VectorField::reach() const {
  Reach all;
  for (const Vector vector : vectors) all = all.including(vector);
  return all;
}

}  // namespace hutugo::motion
