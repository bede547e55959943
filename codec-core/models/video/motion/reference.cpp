#include "models/video/motion/reference.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <span>

#include "models/video/motion/kernels/matching.hpp"
#include "simd/level.hpp"

namespace hutugo::motion {
namespace {

using std::ptrdiff_t;
using std::size_t;

/// A group has at least one sample of each component, so `reach` is safely taken as a number of groups.
Tile widened(const Picture& picture, const Tile& section, Reach reach) {
  const Layer& layer = *section.layer;
  const PlaneSize whole = picture.format->layer_size(layer, picture.width, picture.height);
  const size_t top = section.first_row - std::min<size_t>(section.first_row, reach.up);
  const size_t bottom = std::min(section.first_row + section.rows + reach.down, whole.rows);
  const size_t group = layer.group_bytes;
  const size_t left = section.first_byte - std::min(section.first_byte, reach.left * group);
  const size_t right = std::min(section.first_byte + section.bytes + reach.right * group, whole.row_bytes);
  return {&layer, top, bottom - top, left, right - left};
}

template <class T>
void copy_across_border(const Surroundings& from, Area area, Vector vector, Rows to) {
  constexpr auto kBytes = static_cast<ptrdiff_t>(sizeof(T));
  const auto width = static_cast<ptrdiff_t>(area.width);
  const ptrdiff_t start = static_cast<ptrdiff_t>(area.x) + vector.x;
  // The area's samples from `first` up to `end` lie within the frame's width.
  const ptrdiff_t first = std::clamp<ptrdiff_t>(from.left - start, 0, width);
  const ptrdiff_t end = std::clamp<ptrdiff_t>(from.right - start, 0, width);
  for (size_t y = 0; y < area.rows; ++y) {
    const ptrdiff_t source_y =
        std::clamp(static_cast<ptrdiff_t>(area.y + y) + vector.y, from.top, from.bottom - 1);
    const std::uint8_t* row = from.rows.first + source_y * from.rows.stride;
    for (ptrdiff_t x = 0; x < first; ++x) store(to[y] + x * kBytes, load<T>(row + from.left * kBytes));
    if (first < end)
      std::memcpy(to[y] + first * kBytes, row + (start + first) * kBytes, (end - first) * kBytes);
    for (ptrdiff_t x = end; x < width; ++x)
      store(to[y] + x * kBytes, load<T>(row + (from.right - 1) * kBytes));
  }
}

void blend(const Surroundings& from, Area area, Vector vector, Rows to) {
  constexpr size_t kMostRows = (size_t{1} << VectorField::kMostSideBits) + 1;
  constexpr size_t kStride = kMostRows * sizeof(std::uint16_t);
  std::uint8_t copy[kMostRows * kStride];
  const Area needed{area.x, area.y, area.width + vector.extra_columns(), area.rows + vector.extra_rows()};
  video::ConstRows source{from.find(needed, vector), from.rows.stride};
  if (source.first == nullptr) {
    from.copy(needed, {vector.x, vector.y}, {copy, kStride});
    source = {copy, kStride};
  }
  simd::kernels<video::MatchingKernels>().blend[from.sample_bytes - 1](
      source,
      {area.width, area.rows, static_cast<unsigned>(vector.x_quarters),
       static_cast<unsigned>(vector.y_quarters)},
      to.first, to.stride);
}

/// Moves the row of squares that starts at `y`. The copies go along whole rows of samples, and not square by
/// square, so that the CPU can fetch both frames ahead of them.
template <size_t kPieceBytes>
void move_in_pieces(const Surroundings& from, Squares squares, size_t y, std::span<const Vector> vectors,
                    Rows to) {
  struct Piece {
    const std::uint8_t* from;
    size_t offset;
  };
  std::array<Piece, kWidestStrip / 8> pieces;
  size_t count = 0;
  for (size_t i = 0; i < vectors.size(); ++i) {
    const Area area = squares.at(i * squares.side(), y);
    const size_t offset = area.x * from.sample_bytes;
    const size_t bytes = area.width * from.sample_bytes;
    const std::uint8_t* source = from.find(area, vectors[i]);
    if (source == nullptr || !vectors[i].is_whole() || bytes % kPieceBytes != 0) {
      from.copy(area, vectors[i], {to.first + offset, to.stride});
      continue;
    }
    for (size_t done = 0; done < bytes; done += kPieceBytes) pieces[count++] = {source + done, offset + done};
  }
  const size_t rows = squares.at(0, y).rows;
  for (size_t row = 0; row < rows; ++row) {
    const ptrdiff_t down = static_cast<ptrdiff_t>(row) * from.rows.stride;
    std::uint8_t* out = to[row];
#pragma GCC unroll 4
    for (size_t i = 0; i < count; ++i)
      std::memcpy(out + pieces[i].offset, pieces[i].from + down, kPieceBytes);
  }
}

}  // namespace

void Surroundings::copy(Area area, Vector vector, Rows to) const {
  if (!vector.is_whole()) {
    blend(*this, area, vector, to);
  } else if (const std::uint8_t* from = find(area, vector)) {
    for (size_t y = 0; y < area.rows; ++y)
      std::memcpy(to[y], from + static_cast<ptrdiff_t>(y) * rows.stride, area.width * sample_bytes);
  } else if (sample_bytes == 1) {
    copy_across_border<std::uint8_t>(*this, area, vector, to);
  } else {
    copy_across_border<std::uint16_t>(*this, area, vector, to);
  }
}

void Surroundings::move(const VectorField& field, Rows to) const {
  const Squares squares = field.squares;
  const size_t across = squares.across();
  const auto move_row = squares.side() * sample_bytes == 8 ? move_in_pieces<8> : move_in_pieces<16>;
  for (size_t j = 0; j < squares.down(); ++j) {
    const size_t y = j * squares.side();
    const std::span<const Vector> vectors = field.vectors.subspan(j * across, across);
    if (vectors[0].is_whole() && std::equal(vectors.begin() + 1, vectors.end(), vectors.begin())) {
      copy({0, y, squares.width, squares.at(0, y).rows}, vectors[0], {to[y], to.stride});
    } else {
      move_row(*this, squares, y, vectors, {to[y], to.stride});
    }
  }
}

PreviousSection::PreviousSection(const Picture& previous, const Tile& section, Reach reach,
                                 Scratch::Scope& scope)
    : section_(section),
      reach_(reach),
      wider_(widened(previous, section, reach)),
      rows_(previous, wider_, scope) {
  rows_.split();
}

bool PreviousSection::covers(Reach reach) const {
  return reach.left <= reach_.left && reach.right <= reach_.right && reach.up <= reach_.up &&
         reach.down <= reach_.down;
}

Surroundings PreviousSection::operator[](size_t component) const {
  const Component& kind = section_.layer->components[component];
  const size_t before =
      (section_.first_byte - wider_.first_byte) / section_.layer->group_bytes * kind.samples_per_group;
  const size_t above = section_.first_row - wider_.first_row;
  const Rows rows = rows_[component];
  return {{rows[above] + before * kind.sample_bytes, rows.stride},
          kind.sample_bytes,
          -static_cast<ptrdiff_t>(before),
          static_cast<ptrdiff_t>(wider_.groups() * kind.samples_per_group - before),
          -static_cast<ptrdiff_t>(above),
          static_cast<ptrdiff_t>(wider_.rows - above)};
}

Rows take_rows(StripShape shape, size_t sample_bytes, Scratch::Scope& scope) {
  // An odd number of cache lines spreads a band's rows over the cache's sets.
  const size_t stride = (ceil_div(shape.width * sample_bytes, 64) | 1) * 64;
  return {scope.take(stride * shape.rows).data(), static_cast<ptrdiff_t>(stride)};
}

}  // namespace hutugo::motion
