#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>

#include "base/scratch.hpp"
#include "models/video/kernels/fitted.hpp"
#include "models/video/kernels/predictors.hpp"
#include "models/video/slice_layout.hpp"

namespace hutugo {

/// The first byte of a slice's head.
enum class SliceModel : std::uint8_t {
  plain,     // Each strip is one band, with a simple predictor and one block.
  contexts,  // Each strip is as tall as its tile, may have a fitted predictor, and has a block for each
             // class.
};

/// The size of a strip. Its bands' waves lie one after another.
struct StripShape {
  std::size_t width = 0;
  std::size_t rows = 0;
  std::size_t skew = 1;

  friend bool operator==(const StripShape&, const StripShape&) = default;

  [[nodiscard]] std::size_t samples() const { return width * rows; }
  [[nodiscard]] std::size_t bands() const { return ceil_div(rows, video::kBandRows); }
  [[nodiscard]] video::Band band(std::size_t index) const {
    return {width, std::min(video::kBandRows, rows - index * video::kBandRows), skew};
  }
  [[nodiscard]] std::size_t wave_start(std::size_t index) const { return index * band(0).wave_size(); }
  [[nodiscard]] std::size_t symbol_start(std::size_t index) const { return index * video::kBandRows * width; }
  [[nodiscard]] std::size_t wave_size() const {
    return wave_start(bands() - 1) + band(bands() - 1).wave_size();
  }
};

inline StripShape shape_of(const Tile& section, const Component& component, SliceModel model) {
  return {section.groups() * component.samples_per_group, section.rows,
          model == SliceModel::contexts ? 2U : 1U};
}

/// Returns the bytes that the waves of a slice's largest strip take.
std::size_t largest_wave(const Picture& picture, SliceGrid grid, std::size_t slice, SliceModel model);

inline std::size_t section_rows(SliceGrid grid, SliceModel model) {
  return video::kBandRows * (model == SliceModel::contexts ? grid.bands : 1);
}

/// How a strip is coded. A decoder undoes the steps in this order: predictor, shift, green, previous frame.
struct StripMode {
  video::Predictor predictor = video::Predictor::median;
  /// If there is a fit, it takes the place of `predictor`.
  std::optional<video::Fit> fit;
  /// The fit and the contexts also look at the *context source*: the symbols of the last strip that had any.
  bool has_context_source = false;
  /// This many low bits are 0 in every sample, once the differences have been taken.
  unsigned shift = 0;
  /// The last green strip was taken off, as that strip was coded: after its own difference from the previous
  /// frame.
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

  /// These two return null if no earlier strip suits.
  template <class T>
  [[nodiscard]] const T* green_wave(StripShape shape) const {
    return green_.as<T>(shape);
  }
  template <class T>
  [[nodiscard]] const T* context_source(StripShape shape) const {
    return symbols_.as<T>(shape);
  }

  /// Returns room for a green strip's wave.
  template <class T>
  T* next_green_wave(StripShape shape) {
    green_ = {green_.data, sizeof(T), shape};
    return reinterpret_cast<T*>(green_.data);
  }
  void forget_green() { green_.sample_bytes = 0; }

  /// Returns room for a strip's symbols. With contexts, the context source that was found before this call
  /// stays intact.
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

/// One component's samples in a section, as rows.
struct Rows {
  std::uint8_t* first;
  std::ptrdiff_t stride;

  [[nodiscard]] std::uint8_t* operator[](std::size_t y) const {
    return first + static_cast<std::ptrdiff_t>(y) * stride;
  }
  /// Describes `bytes` of each row from row `y` down, which may lie below the picture.
  [[nodiscard]] video::UpcomingRows upcoming(std::size_t y, std::size_t bytes) const {
    return {reinterpret_cast<std::uintptr_t>(first) + y * stride, stride, bytes};
  }
};

/// The rows of each component of a section: the picture's own if it is planar, and otherwise room in `scope`.
class SectionRows {
 public:
  SectionRows(const Picture& picture, const Tile& section, Scratch::Scope& scope);

  /// Fills the rows from the picture.
  void split() const;
  /// Fills the picture from the rows.
  void join() const;

  [[nodiscard]] Rows operator[](std::size_t component) const { return rows_[component]; }

 private:
  template <class Move>
  void for_each_packed_row(Move move) const;

  Tile section_;
  Rows picture_;
  std::array<Rows, kMaxComponents> rows_{};
};

template <class T>
void gather_strip(Rows rows, StripShape shape, T* wave);
template <class T>
void scatter_strip(const T* wave, StripShape shape, Rows rows);

}  // namespace hutugo
