#include "models/video/motion/opening.hpp"

#include <algorithm>

namespace hutugo::motion {
namespace {

// An opening is kOpening plus at least one of the flags. With none, it would be the mode of a constant strip.
constexpr unsigned kOpening = 0x20;
constexpr unsigned kHasField = 0x01;
constexpr unsigned kHasMap = 0x02;
constexpr unsigned kRepeats = 0x04;
constexpr unsigned kFiltered = 0x08;
constexpr unsigned kFlags = kHasField | kHasMap | kRepeats | kFiltered;

/// Returns the most that `measure(shape, sample_bytes)` gives for any strip of a slice.
template <class Measure>
std::size_t largest(const Picture& picture, SliceGrid grid, std::size_t slice, SliceModel model,
                    Measure measure) {
  std::size_t most = 0;
  for_each_section(picture, grid, slice, section_rows(grid, model), [&](const Tile& section) {
    for (const Component& component : section.layer->components)
      most =
          std::max(most, measure(packing_bound(shape_of(section, component, model)), component.sample_bytes));
  });
  return most;
}

}  // namespace

void Opening::write(bool repeats, BlockWriter& writer) const {
  const unsigned own = (motion.field ? kHasField : 0) | (motion.map ? kHasMap : 0);
  const unsigned flags = (repeats && own != 0 ? kRepeats : own) | (filtered ? kFiltered : 0);
  if (flags != 0) writer.head.put_byte(kOpening | flags);
  if ((flags & kHasField) != 0 && motion.field) motion.field->write(writer);
  if ((flags & kHasMap) != 0 && motion.map) motion.map->write(writer);
}

std::size_t largest_packed_wave(const Picture& picture, SliceGrid grid, std::size_t slice, SliceModel model) {
  return largest(picture, grid, slice, model,
                 [](StripShape shape, std::size_t sample_bytes) { return shape.wave_size() * sample_bytes; });
}

OpeningReader::OpeningReader(const Picture& picture, SliceGrid grid, std::size_t slice, SliceModel model,
                             Scratch::Scope& scope)
    : model_(model) {
  const std::size_t samples =
      largest(picture, grid, slice, model, [](StripShape shape, std::size_t) { return shape.samples(); });
  vectors_ = scope.take<Vector>(samples >> 2 * VectorField::kLeastSideBits);
  bitmap_ = scope.take((samples >> 2 * ChangeMap::kLeastSideBits) / 8);
}

Opening OpeningReader::read(BlockReader& reader, StripShape shape) {
  const unsigned byte = ByteReader(reader.head).get_byte();
  if ((byte & ~kFlags) != kOpening || byte == kOpening) return {};
  reader.head.get_byte();
  const bool filtered = (byte & kFiltered) != 0;
  if (filtered && model_ != SliceModel::contexts) malformed("a plain slice has a filtered strip");
  if ((byte & (kHasField | kHasMap)) != 0) {
    if ((byte & kRepeats) != 0) malformed("a strip both repeats motion and has its own");
    last_ = {};
    last_shape_ = shape;
    if ((byte & kHasField) != 0) last_.field = VectorField::read(reader, shape, vectors_);
    if ((byte & kHasMap) != 0 && !reader.holes.empty())
      malformed("a packed strip does not decode around holes");
    if ((byte & kHasMap) != 0) last_.map = ChangeMap::read(reader, shape, bitmap_);
  } else if ((byte & kRepeats) == 0) {
    return {{}, filtered};
  } else if (shape != last_shape_) {
    malformed("a strip has no earlier strip of its size whose motion it could repeat");
  }
  return {last_, filtered};
}

}  // namespace hutugo::motion
