#include "codec/kept_frame.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace hutugo {

void KeptFrame::keep(const Picture& picture, Reference reference, Workers& workers) {
  clear();
  if (reference) {
    picture_ = picture;
    reference_ = std::move(reference);
    return;
  }

  const std::size_t planes = picture.format->plane_count;
  std::array<PlaneSize, HUTUGO_MAX_PLANES> sizes{};
  std::size_t total = 0;
  for (std::size_t plane = 0; plane < planes; ++plane) {
    sizes[plane] = picture.format->plane_size(plane, picture.width, picture.height);
    total += round_up(sizes[plane].row_bytes * sizes[plane].rows, 64);
  }
  Picture copy = picture;
  std::uint8_t* room = copy_.reserve(total);
  for (std::size_t plane = 0; plane < planes; ++plane) {
    copy.planes[plane] = room;
    copy.strides[plane] = static_cast<std::ptrdiff_t>(sizes[plane].row_bytes);
    room += round_up(sizes[plane].row_bytes * sizes[plane].rows, 64);
  }

  constexpr std::size_t kJobBytes = std::size_t{128} << 10;
  const std::size_t jobs = workers.needed_for(total / kJobBytes);
  workers.run(jobs, [&](std::size_t job, std::size_t /*worker*/) {
    for (std::size_t plane = 0; plane < planes; ++plane) {
      const PlaneSize size = sizes[plane];
      for (std::size_t row = size.rows * job / jobs; row < size.rows * (job + 1) / jobs; ++row) {
        std::copy_n(picture.planes[plane] + static_cast<std::ptrdiff_t>(row) * picture.strides[plane],
                    size.row_bytes, copy.planes[plane] + row * size.row_bytes);
      }
    }
  });
  picture_ = copy;
}

}  // namespace hutugo
