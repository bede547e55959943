#pragma once

// A *filtered strip* is predicted by the filters of kernels/filters.hpp, and its symbols are coded in
// classes.

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "base/scratch.hpp"
#include "coders/block.hpp"
#include "models/video/motion/kernels/filters.hpp"
#include "models/video/strip.hpp"

namespace hutugo::motion {

/// A strip's filters, and which of them each region uses.
struct FilterSet {
  static constexpr std::size_t kMostFilters = 16;
  static constexpr unsigned kLeastStepBits = 4;
  static constexpr unsigned kMostStepBits = 7;

  std::array<video::Filter, kMostFilters> filters{};
  std::size_t count = 1;
  /// A region has 2 to this power of steps.
  unsigned step_bits = kMostStepBits;
  /// This has each region's filter, band by band. It is padded.
  std::span<std::uint8_t> regions;

  [[nodiscard]] std::size_t regions_in(video::Band band) const {
    return ceil_div(band.steps(), std::size_t{1} << step_bits) * ceil_div(band.rows, video::kRegionLanes);
  }
  [[nodiscard]] std::size_t regions_in(StripShape shape) const {
    return (shape.bands() - 1) * regions_in(shape.band(0)) + regions_in(shape.band(shape.bands() - 1));
  }
};

/// The waves that filters work on. Each band of each has a margin on both sides.
template <class T>
struct FilterWaves {
  StripShape shape;
  /// The samples of both these have lost `shift` low bits.
  T* own;
  T* reference;
  unsigned shift;
  /// The first `source_count` of these are used.
  std::array<const T*, 2> sources;
  std::size_t source_count;

  [[nodiscard]] std::size_t start(std::size_t band) const {
    return shape.wave_start(band) + (2 * band + 1) * video::kWaveMargin;
  }
  [[nodiscard]] std::size_t size() const {
    return shape.wave_size() + 2 * shape.bands() * video::kWaveMargin;
  }

  [[nodiscard]] video::FilterInputs<T> inputs(std::size_t band) const {
    video::FilterInputs<T> all{shape.band(band), reference + start(band), {}};
    // If there is only one source, the weight of the second is 0.
    if (source_count != 0) all.sources = {sources[0] + start(band), sources[source_count - 1] + start(band)};
    return all;
  }
};

/// Writes or reads the filtered strips of one slice, and keeps what later ones need of earlier ones.
class FilteredStrips {
 public:
  /// `wave_bytes` is the slice's largest_packed_wave.
  FilteredStrips(std::size_t wave_bytes, SliceGrid grid, Scratch::Scope& scope);

  /// Returns the waves of a strip that is to be written, with as many sources as there are. They lie in
  /// `scope`.
  template <class T>
  FilterWaves<T> gather(StripShape shape, Rows rows, Rows reference, Scratch::Scope& scope) const;

  template <class T>
  void write(const FilterWaves<T>& waves, const FilterSet& set, BlockWriter& writer);

  template <class T>
  void read(BlockReader& reader, StripShape shape, Rows reference, Rows rows);

  /// After this, strips that have been written are not taken as sources.
  void forget() { available_ = 0; }

 private:
  template <class T>
  FilterWaves<T> take_waves(StripShape shape, Scratch::Scope& scope) const;
  /// Makes the strip that is in the spare arrays the latest.
  void advance(StripShape shape, std::size_t sample_bytes);

  /// These two list the latest strip first, and end with a spare array.
  std::array<std::uint8_t*, 3> residuals_{};
  std::array<std::uint8_t*, 2> symbols_{};
  /// This many of the latest strips have this shape and sample size.
  std::size_t available_ = 0;
  StripShape shape_;
  std::size_t sample_bytes_ = 0;
};

}  // namespace hutugo::motion
