#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "base/scratch.hpp"
#include "coders/cost.hpp"
#include "models/video/motion/change_map.hpp"
#include "models/video/motion/kernels/matching.hpp"
#include "models/video/motion/squares.hpp"
#include "models/video/strip.hpp"

namespace hutugo::motion {

/// The encoder's note of where any of some strips of one size differs from its reference, to the nearest
/// square of 4 × 4 samples.
class Changes {
 public:
  Changes(StripShape shape, Scratch::Scope& scope);

  /// Adds one strip's changes, and returns whether it has any.
  bool add(Rows rows, Rows reference, std::size_t sample_bytes);

  /// The area must start at a multiple of 4 samples, and lie within one band.
  [[nodiscard]] bool any_in(Area area) const {
    using video::kBandRows;
    using video::kChangeGrain;
    const std::uint32_t* words = &words_[area.y / kBandRows * columns_];
    std::uint32_t bits = 0;
    for (std::size_t i = area.x / kChangeGrain; i < ceil_div(area.x + area.width, kChangeGrain); ++i)
      bits |= words[i];
    return (bits >> area.y % kBandRows / kChangeGrain & ((1U << ceil_div(area.rows, kChangeGrain)) - 1)) != 0;
  }

  /// Counts the squares of 8 × 8 samples that have a change.
  [[nodiscard]] std::size_t count() const { return count_squares<3>(); }

  /// Returns a map, which lies in `scope`, unless too little is unchanged. There must be some change. `rows`
  /// are those of one of the strips.
  [[nodiscard]] std::optional<ChangeMap> choose_map(Rows rows, std::size_t sample_bytes,
                                                    Scratch::Scope& scope) const;

 private:
  /// Returns one bit for each square of a band's column, from the top.
  template <unsigned kSideBits>
  [[nodiscard]] std::uint32_t column(std::size_t band, std::size_t index) const;
  template <unsigned kSideBits>
  [[nodiscard]] std::size_t count_squares() const;
  template <unsigned kSideBits>
  [[nodiscard]] ChangeMap tight_map(Scratch::Scope& scope) const;
  [[nodiscard]] ChangeMap aligned_map(Scratch::Scope& scope) const;

  [[nodiscard]] Share share_with_detail(Rows rows, std::size_t sample_bytes) const;

  StripShape shape_;
  /// Each band has this many words, which is an even number. A word has a bit for every four rows.
  std::size_t columns_;
  std::span<std::uint32_t> words_;
  std::span<std::uint32_t> spare_;
};

}  // namespace hutugo::motion
