#pragma once

// A *mapped frame* is coded as its rank frame, by the ordinary slice models. Each slice's head gains an
// opening, and the first slice's opening holds the maps. docs/format/value-map.md explains the method.

#include <cstddef>
#include <cstdint>
#include <span>

#include "base/bytes.hpp"
#include "base/workers.hpp"
#include "coders/block.hpp"
#include "models/video/value_map/choice.hpp"
#include "models/video/value_map/rank_frame.hpp"
#include "models/video/video_model.hpp"

namespace hutugo {

class FrameMapper {
 public:
  /// Returns whether the frame is to be mapped. If so, `ranks` and `previous_ranks` are what must be coded in
  /// place of the two pictures. `previous` may be null.
  bool map(const Picture& picture, const Picture* previous, const CodingSettings& settings, Workers& workers);

  [[nodiscard]] const Picture& ranks() const { return *ranks_; }
  [[nodiscard]] const Picture* previous_ranks() const { return previous_ranks_; }

  /// Writes what comes before the ordinary slice.
  void write_opening(std::size_t slice, ByteWriter& head) const;

 private:
  value_map::MapChooser chooser_;
  value_map::FrameMaps maps_;
  value_map::WholeComponents components_;
  value_map::RankFrames frames_;
  const Picture* ranks_ = nullptr;
  const Picture* previous_ranks_ = nullptr;
};

class FrameUnmapper {
 public:
  /// Whether the frame whose first slice has this head is mapped.
  static bool is_mapped(std::span<const std::uint8_t> first_head);

  /// Reads the maps of a frame like `picture`, and returns the rank frame that its slices are to be decoded
  /// into. Throws if they are malformed, or if the grid does not suit the rank frame.
  const Picture& open(std::span<const std::uint8_t> first_head, const Picture& picture, SliceGrid grid);

  /// Returns the ranks of the previous frame, which must be the same in each call until the next `open`.
  /// Returns null if that is null.
  const Picture* ranks_of(const Picture* previous, Workers& workers);

  /// Returns the head of the ordinary slice inside one of the frame's slices. Throws if it has none.
  [[nodiscard]] std::span<const std::uint8_t> inner_head(std::size_t slice,
                                                         std::span<const std::uint8_t> head) const;
  /// Does the same to what is left of damaged slices, and drops any remains that have no ordinary slice.
  void keep_inner_remains(std::span<DamagedSlice> damaged) const;

  /// Turns the rank frame into samples, once all its slices have been decoded or concealed.
  void restore(const Picture& picture, Workers& workers) { frames_.restore(picture, workers); }

 private:
  value_map::FrameMaps maps_;
  value_map::RankFrames frames_;
  std::size_t first_opening_size_ = 0;
  const Picture* previous_ranks_ = nullptr;
};

}  // namespace hutugo
