#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/bytes.hpp"
#include "base/scratch.hpp"
#include "base/workers.hpp"
#include "coders/block.hpp"
#include "models/video/value_map/maps.hpp"
#include "models/video/value_map/probe.hpp"
#include "models/video/value_map/rank_table.hpp"
#include "models/video/value_map/value_set.hpp"

namespace hutugo::value_map {

/// Decides whether a frame is smaller with maps or a no-data value, and which. It keeps only memory from one
/// frame to the next, and its choice does not depend on the number of threads.
class MapChooser {
 public:
  /// Takes a quick look at a frame whose first component has over 8 bits. The calls below are then for that
  /// frame. Returns false if it cannot be mapped.
  bool look_at(const Picture& picture);

  /// Returns true if the frame seems to be stretched bytes, and gives it the stretches' maps. That spares a
  /// pass to collect its values, but the caller must check that each of them is in its map.
  bool guess_stretches(const Picture& picture, const CodingSettings& settings, bool is_key, FrameMaps& maps);

  /// Returns false if the frame is best coded as it is.
  bool choose(const Picture& picture, const CodingSettings& settings, Workers& workers, FrameMaps& maps);

 private:
  /// Finds each component's values, in the first of `sets_`. Returns false if there are too many.
  bool collect(const Picture& picture, Workers& workers);
  /// Gives each component a map, which it shares with an earlier one if their values are alike.
  void share_out(const Picture& picture, FrameMaps& maps);
  void keep_those_that_pay(const Picture& picture, FrameMaps& maps);
  bool no_data_pays(const Picture& picture, const FrameMaps& maps, std::uint32_t value, Effort effort);

  WholeComponents components_;
  Probe probe_;
  std::vector<std::array<ValueSet, kMostWholeComponents>> sets_;
  std::vector<std::uint32_t> joined_;
  ByteWriter list_;
  RankTable table_;
  RowJobs jobs_;
  Scratch scratch_;
};

}  // namespace hutugo::value_map
