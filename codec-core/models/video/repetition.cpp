#include "models/video/repetition.hpp"

#include <cstddef>
#include <cstdint>
#include <cstring>

#include "coders/cost.hpp"

namespace hutugo {

bool is_mostly_repeated(const Picture& picture, const Picture* previous) {
  constexpr std::size_t kPlaces = 256;
  constexpr std::size_t kPlaceBytes = 16;
  // This has no factor in common with kPlaces, so the places are spread evenly across as well as down.
  constexpr std::size_t kColumnTurn = 99;
  // Many predicted frames follow each key frame, so they have less time to spare.
  constexpr Share kMostChanged{3, 16};
  constexpr Share kMostUnlikeTheRowAbove{8, 16};
  const std::size_t most_different =
      (previous != nullptr ? kMostChanged : kMostUnlikeTheRowAbove).of(kPlaces);

  const PlaneSize size = picture.format->plane_size(0, picture.width, picture.height);
  if (size.rows < 2 || size.row_bytes < kPlaceBytes) return false;
  std::size_t different = 0;
  for (std::size_t i = 0; i < kPlaces && different <= most_different; ++i) {
    const auto y = static_cast<std::ptrdiff_t>(1 + i * (size.rows - 1) / kPlaces);
    const std::size_t x = i * kColumnTurn % kPlaces * (size.row_bytes - kPlaceBytes) / kPlaces;
    const std::uint8_t* row = picture.planes[0] + y * picture.strides[0];
    const std::uint8_t* other =
        previous != nullptr ? previous->planes[0] + y * previous->strides[0] : row - picture.strides[0];
    different += std::memcmp(row + x, other + x, kPlaceBytes) != 0 ? 1 : 0;
  }
  return different <= most_different;
}

}  // namespace hutugo
