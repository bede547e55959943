#include <algorithm>
#include <cstdlib>
#include <cstring>

#include "models/video/motion/kernels/matching.hpp"
#include "models/video/motion/search.hpp"
#include "simd/level.hpp"

namespace hutugo::motion {
namespace {

using std::ptrdiff_t;
using std::size_t;

/// Straight up, down and across, the search goes as far as a vector can. Otherwise it goes this many rows and
/// groups.
constexpr ptrdiff_t kSlantingReach = 32;
/// A match must hold over this many samples. A narrower one would often be the same letter in another word.
constexpr size_t kMatchedSamples = 32;
/// The search starts from a pattern across an edge of this contrast, so that few other places have it.
constexpr int kEnoughContrast = 24;

/// Looks for one rectangle of a layer's bytes in the previous frame. Offsets count groups and rows.
class Probe {
 public:
  Probe(const Picture& picture, const Picture& previous, const Tile& area)
      : own_{area.row(picture, 0), area.stride(picture)},
        before_{area.row(previous, 0), area.stride(previous)},
        bytes_(area.bytes),
        rows_(area.rows),
        group_(area.layer->group_bytes) {
    const PlaneSize whole = picture.format->layer_size(*area.layer, picture.width, picture.height);
    room_ = {limited(area.first_byte / group_),
             limited((whole.row_bytes - area.first_byte - bytes_) / group_), limited(area.first_row),
             limited(whole.rows - area.first_row - rows_)};
  }

  [[nodiscard]] bool matches(ptrdiff_t x, ptrdiff_t y) const {
    if (x < -room_.left || x > room_.right || y < -room_.up || y > room_.down) return false;
    const std::uint8_t* there = before_.first + y * before_.stride + x * static_cast<ptrdiff_t>(group_);
    for (size_t row = 0; row < rows_; ++row) {
      if (std::memcmp(own_[row], there + static_cast<ptrdiff_t>(row) * before_.stride, bytes_) != 0)
        return false;
    }
    return true;
  }

  /// Returns false if the rectangle is too flat to tell one vector from another.
  bool choose_pattern() {
    int strongest = 0;
    for (size_t y = 1; y < rows_ && strongest < kEnoughContrast; y += 3) {
      const std::uint8_t* row = own_[y];
      for (size_t x = 0; x + 3 * group_ < bytes_; ++x) {
        const int contrast = std::abs(row[x + group_] - row[x + 2 * group_]);
        if (contrast <= strongest) continue;
        strongest = contrast;
        pattern_ = {{row[x], row[x + group_], row[x + 2 * group_], row[x + 3 * group_]}, group_};
        start_ = before_[y] + x;
      }
    }
    return strongest != 0;
  }

  /// Nearer rows are tried first. The offset goes at most `most_groups` across.
  [[nodiscard]] std::optional<Vector> find(ptrdiff_t most_groups) const {
    for (ptrdiff_t distance = 1; distance <= std::max(room_.up, room_.down); ++distance) {
      for (const ptrdiff_t y : {distance, -distance}) {
        if (y >= -room_.up && y <= room_.down && pattern_.is_at(start_ + y * before_.stride) && matches(0, y))
          return Vector{0, static_cast<std::int16_t>(y)};
      }
    }
    if (const auto found = find_in_row(0, most_groups)) return found;
    for (ptrdiff_t distance = 1; distance <= kSlantingReach; ++distance) {
      for (const ptrdiff_t y : {distance, -distance}) {
        if (const auto found = find_in_row(y, std::min(most_groups, kSlantingReach))) return found;
      }
    }
    return std::nullopt;
  }

 private:
  static int limited(size_t distance) { return static_cast<int>(std::min<size_t>(distance, kLongestVector)); }

  [[nodiscard]] std::optional<Vector> find_in_row(ptrdiff_t y, ptrdiff_t most_groups) const {
    if (y < -room_.up || y > room_.down) return std::nullopt;
    const auto group = static_cast<ptrdiff_t>(group_);
    const std::uint8_t* unmoved = start_ + y * before_.stride;
    const ptrdiff_t end = std::min<ptrdiff_t>(room_.right, most_groups) * group + 1;
    for (ptrdiff_t offset = -std::min<ptrdiff_t>(room_.left, most_groups) * group; offset < end; ++offset) {
      offset += static_cast<ptrdiff_t>(kernels_.find(unmoved + offset, end - offset, pattern_));
      if (offset < end && offset % group == 0 && matches(offset / group, y))
        return Vector{static_cast<std::int16_t>(offset / group), static_cast<std::int16_t>(y)};
    }
    return std::nullopt;
  }

  const video::MatchingKernels& kernels_ = simd::kernels<video::MatchingKernels>();
  video::ConstRows own_;
  video::ConstRows before_;
  size_t bytes_;
  size_t rows_;
  size_t group_;
  /// The rectangle can move this far and stay inside the frame.
  Reach room_;
  video::Pattern pattern_{};
  /// This is the pattern's place, but in the previous frame.
  const std::uint8_t* start_ = nullptr;
};

}  // namespace

Candidates find_exact_vectors(const Picture& picture, const Picture& previous, const Tile& section,
                              const Component& component, std::span<const Area> probes, size_t tries) {
  const size_t group = section.layer->group_bytes;
  const int in_a_group = component.samples_per_group;
  Candidates found;
  for (const Area& area : probes) {
    const size_t first_byte = area.x / in_a_group * group;
    Probe probe(picture, previous,
                {section.layer, section.first_row + area.y, area.rows, section.first_byte + first_byte,
                 std::min(ceil_div(kMatchedSamples, in_a_group) * group, section.bytes - first_byte)});
    const auto explains = [&](Vector known) { return probe.matches(known.x / in_a_group, known.y); };
    if (std::any_of(found.vectors().begin(), found.vectors().end(), explains) || !probe.choose_pattern())
      continue;
    if (const auto offset = probe.find(kLongestVector / in_a_group)) {
      found.add({static_cast<std::int16_t>(offset->x * in_a_group), offset->y});
    } else if (--tries == 0) {
      break;
    }
  }
  return found;
}

}  // namespace hutugo::motion
