#pragma once

// A pixel format splits a 32-bit sample into two components of 16 bits. A map needs the whole value, so here
// the two halves are one *whole component*. Every other component is whole as it is.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/scratch.hpp"
#include "base/workers.hpp"
#include "models/pixels/pixel_format.hpp"
#include "models/video/value_map/kernels/look_ups.hpp"

namespace hutugo::value_map {

/// Each whole component becomes a plane of the rank frame, so a format that has more cannot be mapped.
inline constexpr std::size_t kMostWholeComponents = HUTUGO_MAX_PLANES;

struct WholeComponent {
  const Layer* layer;
  /// This is the place in the layer of the component, or of its high half.
  std::size_t index;
  unsigned bits;
  /// These count samples.
  std::size_t width;
  std::size_t rows;

  [[nodiscard]] Role role() const { return layer->components[index].role; }
};

/// A frame's whole components, in coding order. It is empty if the format has too many.
class WholeComponents {
 public:
  WholeComponents() = default;
  explicit WholeComponents(const Picture& picture);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const WholeComponent& operator[](std::size_t index) const { return all_[index]; }

 private:
  std::array<WholeComponent, kMostWholeComponents> all_{};
  std::size_t size_ = 0;
};

/// One row of a layer at a time, as an array for each component. That is the picture's own row if it can be.
class LayerRow {
 public:
  LayerRow(const Picture& picture, const Layer& layer, Scratch::Scope& scope);

  /// Moves to row `y` of the layer, and takes its samples from the picture.
  void read(std::size_t y);
  /// Moves to row `y` of the layer. Its samples must all be set before `write` puts them in the picture.
  void move_to(std::size_t y);
  void write() const;

  /// The component must have over 8 bits for `samples`, and at most 8 for `bytes`.
  [[nodiscard]] Samples samples(const WholeComponent& component) const;
  [[nodiscard]] std::uint8_t* bytes(const WholeComponent& component) const {
    return static_cast<std::uint8_t*>(arrays_[component.index]);
  }

 private:
  const Picture& picture_;
  const Layer& layer_;
  std::size_t row_bytes_;
  bool in_place_;
  std::uint8_t* row_ = nullptr;
  std::array<void*, kMaxComponents> arrays_{};
};

/// Shares a pass over a frame's rows among threads.
class RowJobs {
 public:
  /// Returns how many jobs a pass over this frame has.
  static std::size_t count(const Picture& picture, const Workers& workers);

  /// Calls visit(layer, row, y, job, scratch) for each row of each layer. `row` is not yet at row `y`.
  template <class Visit>
  void run(const Picture& picture, Workers& workers, Visit visit) {
    const std::size_t jobs = count(picture, workers);
    scratch_.resize(std::max(scratch_.size(), jobs));
    workers.run(jobs, [&](std::size_t job, std::size_t /*worker*/) {
      for (const Layer& layer : picture.format->layers) {
        Scratch& scratch = scratch_[job].scratch;
        Scratch::Scope scope(scratch);
        LayerRow row(picture, layer, scope);
        const std::size_t rows = picture.format->layer_size(layer, picture.width, picture.height).rows;
        for (std::size_t y = rows * job / jobs; y < rows * (job + 1) / jobs; ++y)
          visit(layer, row, y, job, scratch);
      }
    });
  }

 private:
  /// On cache lines of its own, since it changes with every row.
  struct alignas(128) PerJob {
    Scratch scratch;
  };
  std::vector<PerJob> scratch_;
};

}  // namespace hutugo::value_map
