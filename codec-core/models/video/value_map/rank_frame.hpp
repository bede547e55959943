#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>

#include "base/bytes.hpp"
#include "base/workers.hpp"
#include "models/pixels/pixel_format.hpp"
#include "models/video/value_map/maps.hpp"
#include "models/video/value_map/rank_table.hpp"

namespace hutugo::value_map {

/// Turns a frame, and the one before it, into *rank frames*, and back. A rank frame has a plane for each
/// whole component, and then one for the mask if there is a no-data value.
class RankFrames {
 public:
  enum Which : std::uint8_t { current, previous };

  RankFrames() = default;
  /// The pictures point to the format, which points to the layers.
  RankFrames(const RankFrames&) = delete;
  RankFrames& operator=(const RankFrames&) = delete;
  ~RankFrames() = default;

  /// Starts on a frame with the format and size of `like`. The maps must suit it, and outlive this use.
  void start(const Picture& like, const FrameMaps& maps);

  /// Returns a rank frame whose samples are not yet set.
  const Picture& make_room(Which which);
  /// Returns the rank frame of `picture`.
  const Picture& fill(Which which, const Picture& picture, Workers& workers);
  /// Whether every row of a mapped component has so far had only values of a stretch.
  [[nodiscard]] bool stretches_fit() const { return stretches_fit_; }
  /// Turns the current rank frame back into samples.
  void restore(const Picture& picture, Workers& workers);

 private:
  void add_plane(Component component, const WholeComponent& size);
  [[nodiscard]] std::uint8_t* row(Which which, std::size_t plane, std::size_t y) const {
    return pictures_[which].planes[plane] + y * pictures_[which].strides[plane];
  }
  /// These two handle row `y` of whole component `c`, which has over 8 bits.
  template <class Rank>
  void fill_row(Which which, std::size_t c, std::size_t y, Samples samples, Scratch& scratch);
  template <class Rank>
  void restore_row(std::size_t c, std::size_t y, Samples samples) const;

  const FrameMaps* maps_ = nullptr;
  WholeComponents components_;

  PixelFormat format_{};
  std::array<Layer, kMaxLayers> layers_{};
  std::array<Component, kMaxLayers> planes_{};
  std::array<Picture, 2> pictures_;
  std::array<ByteWriter, 2> memory_;

  bool has_rank_tables_ = false;
  std::atomic<bool> stretches_fit_ = true;
  std::array<RankTable, kMostWholeComponents> rank_tables_;
  std::array<ValueTable, kMostWholeComponents> value_tables_;
  RowJobs jobs_;
};

}  // namespace hutugo::value_map
