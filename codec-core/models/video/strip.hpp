#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>

#include "base/scratch.hpp"
#include "models/video/kernels/fitted.hpp"
#include "models/video/kernels/wavefront.hpp"
#include "models/video/slice_layout.hpp"

namespace hutugo {

/// The first byte of a slice's head.
enum class SliceModel : std::uint8_t {
  plain,     // runs of one band, with a simple predictor and one block
  contexts,  // one run, with a fitted predictor and a block for each context
};

/// The size of a strip. Its bands' waves lie one after another.
struct StripShape {
  std::size_t width = 0;
  std::size_t rows = 0;
  std::size_t skew = 1;

  friend bool operator==(const StripShape&, const StripShape&) = default;

  [[nodiscard]] std::size_t samples() const { return width * rows; }
  [[nodiscard]] std::size_t bands() const { return ceil_div(rows, simd::kBandRows); }
  [[nodiscard]] simd::Band band(std::size_t index) const {
    return {width, std::min(simd::kBandRows, rows - index * simd::kBandRows), skew};
  }
  [[nodiscard]] std::size_t wave_start(std::size_t index) const { return index * band(0).wave_size(); }
  [[nodiscard]] std::size_t symbol_start(std::size_t index) const { return index * simd::kBandRows * width; }
  [[nodiscard]] std::size_t wave_size() const {
    return wave_start(bands() - 1) + band(bands() - 1).wave_size();
  }
};

inline StripShape shape_of(const Tile& run, const Component& component, SliceModel model) {
  return {run.groups() * component.samples_per_group, run.rows, model == SliceModel::contexts ? 2U : 1U};
}

/// Room for the waves of any strip of a slice, in bytes.
std::size_t largest_wave(const Picture& picture, SliceGrid grid, std::size_t slice, SliceModel model);

inline std::size_t run_rows(SliceGrid grid, SliceModel model) {
  return simd::kBandRows * (model == SliceModel::contexts ? grid.bands : 1);
}

/// How a strip is coded. A decoder undoes the steps in this order: predictor, shift, green, previous frame.
struct StripMode {
  simd::Predictor predictor = simd::Predictor::median;
  /// In place of `predictor`.
  std::optional<simd::Fit> fit;
  /// The fit and the contexts also look at the symbols of the last strip that had any.
  bool guided = false;
  /// Low bits that are 0 in every sample, once the differences have been taken.
  unsigned shift = 0;
  /// Less the last green strip, as that was coded: so after any difference from the previous frame.
  bool less_green = false;
  bool less_previous = false;
  /// Every sample is `value`, or with `less_previous`, is as it was. No blocks follow.
  bool constant = false;
  std::uint16_t value = 0;

  void write(ByteWriter& head) const;
  static StripMode read(ByteReader& head, std::size_t sample_bytes, SliceModel model = SliceModel::plain);
};

/// What a slice's earlier strips leave for later ones of the same shape and sample size.
class EarlierStrips {
 public:
  EarlierStrips(SliceModel model, std::size_t wave_bytes, Scratch::Scope& scope)
      : green_{scope.take(wave_bytes).data(), 0, {}},
        symbols_{scope.take(wave_bytes).data(), 0, {}},
        spare_(model == SliceModel::plain ? symbols_.data : scope.take(wave_bytes).data()) {}

  /// These two are null if there is none to suit.
  template <class T>
  [[nodiscard]] const T* green_wave(StripShape shape) const {
    return green_.as<T>(shape);
  }
  template <class T>
  [[nodiscard]] const T* guide(StripShape shape) const {
    return symbols_.as<T>(shape);
  }

  /// Room for a green strip's wave.
  template <class T>
  T* next_green_wave(StripShape shape) {
    green_ = {green_.data, sizeof(T), shape};
    return reinterpret_cast<T*>(green_.data);
  }
  void forget_green() { green_.sample_bytes = 0; }

  /// Room for a strip's symbols. With contexts, the guide found before this call stays whole.
  template <class T>
  T* next_symbols(StripShape shape) {
    symbols_ = {std::exchange(spare_, symbols_.data), sizeof(T), shape};
    return reinterpret_cast<T*>(symbols_.data);
  }

 private:
  struct Kept {
    std::uint8_t* data;
    std::size_t sample_bytes;
    StripShape shape;

    template <class T>
    [[nodiscard]] const T* as(StripShape wanted) const {
      return sample_bytes == sizeof(T) && shape == wanted ? reinterpret_cast<const T*>(data) : nullptr;
    }
  };

  Kept green_;
  Kept symbols_;
  std::uint8_t* spare_;
};

/// One component's samples in a run, as rows.
struct Rows {
  std::uint8_t* first;
  std::ptrdiff_t stride;

  [[nodiscard]] std::uint8_t* operator[](std::size_t y) const {
    return first + static_cast<std::ptrdiff_t>(y) * stride;
  }
};

/// The rows of each component of a run: the picture's own if it is planar, and otherwise room in `scope`.
class RunRows {
 public:
  RunRows(const Picture& picture, const Tile& run, Scratch::Scope& scope);

  /// Fills the rows from the picture.
  void split() const;
  /// Fills the picture from the rows.
  void join() const;

  [[nodiscard]] Rows operator[](std::size_t component) const { return rows_[component]; }

 private:
  template <class Move>
  void for_each_packed_row(Move move) const;

  Tile run_;
  Rows picture_;
  std::array<Rows, kMaxComponents> rows_{};
};

template <class T>
void gather_strip(Rows rows, StripShape shape, T* wave);
template <class T>
void scatter_strip(const T* wave, StripShape shape, Rows rows);

}  // namespace hutugo
