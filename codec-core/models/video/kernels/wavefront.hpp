#pragma once

// A predictor needs a sample's left neighbour, so a row cannot be decoded in parallel. But a *band* of up to
// 64 rows can, with each row in its own lane and running `skew` samples behind the row above:
//
//   rows   a b c d        steps   0 1 2 3 4 5
//          e f g h        lane 0  a b c d . .        symbols: a  b e  c f i  d g j  h k  l
//          i j k l        lane 1  . e f g h .
//                         lane 2  . . i j k l
//
// A *wave* holds a band step by step, 64 lanes to a step. Symbols are in the same order, without the gaps.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "base/bytes.hpp"

namespace hutugo::simd {

inline constexpr std::size_t kBandRows = 64;

struct Band {
  std::size_t width;
  std::size_t rows;
  /// 1 or 2.
  std::size_t skew;

  [[nodiscard]] constexpr std::size_t steps() const { return width + skew * (rows - 1); }
  /// Kernels work on 64 steps at a time.
  [[nodiscard]] constexpr std::size_t wave_size() const { return round_up(steps(), 64) * kBandRows; }
  /// The lanes that hold a sample at a step are those from first_lane up to end_lane.
  [[nodiscard]] constexpr std::size_t first_lane(std::size_t step) const {
    return step < width ? 0 : ((step - width) >> (skew - 1)) + 1;
  }
  [[nodiscard]] constexpr std::size_t end_lane(std::size_t step) const {
    return std::min(rows, (step >> (skew - 1)) + 1);
  }
  [[nodiscard]] constexpr std::size_t place(std::size_t x, std::size_t y) const {
    return (x + skew * y) * kBandRows + y;
  }
};

/// The middle of a sample's range, which stands for 0 in a difference.
template <class T>
inline constexpr T kMiddle = T{1} << (8 * sizeof(T) - 1);

/// Maps residuals 0, -1, 1, -2, ... to symbols 0, 1, 2, 3, ...
template <class T>
constexpr T zigzag(T residual) {
  return static_cast<T>(residual >= kMiddle<T> ? ~(residual << 1) : residual << 1);
}
template <class T>
constexpr T unzigzag(T symbol) {
  return static_cast<T>((symbol & 1) != 0 ? ~(symbol >> 1) : symbol >> 1);
}

/// The simple predictors, from the samples to the west, north and north-west. Apart from `none`, they all
/// take the west in a band's first row, the north in its first column, and the middle for its first sample.
enum class Predictor : std::uint8_t {
  none,      // the middle
  left,      // W
  gradient,  // W + N - NW
  median,    // the gradient, kept between W and N
  average,   // of W and N, rounded up
  blend,     // the average of the last two, rounded down
};
inline constexpr std::size_t kPredictors = 6;

template <class T>
constexpr T predict(Predictor predictor, T west, T north, T north_west, T middle) {
  const int gradient = west + north - north_west;
  const int median = std::clamp<int>(gradient, std::min(west, north), std::max(west, north));
  const int average = (west + north + 1) / 2;
  const std::array<int, kPredictors> all = {middle, west, gradient, median, average, (median + average) / 2};
  return static_cast<T>(all[static_cast<std::size_t>(predictor)]);
}

/// 16 log2(1 + m), for a magnitude below 16 and for 16 times one: what a residual is taken to cost.
inline constexpr std::array<std::uint8_t, 16> kSmallResidualCost = {0,  16, 25, 32, 37, 41, 45, 48,
                                                                    51, 53, 55, 57, 59, 61, 63, 64};
inline constexpr std::array<std::uint8_t, 16> kLargeResidualCost = {0,   74,  85,  93,  99,  103, 107, 111,
                                                                    113, 116, 118, 121, 122, 124, 126, 127};

using PredictorCosts = std::array<std::uint32_t, kPredictors>;

/// Calls `visit(x, y)` for each of a band's samples, in the order of its symbols.
template <class Visit>
void for_each_sample(Band band, Visit visit) {
  for (std::size_t step = 0; step < band.steps(); ++step) {
    for (std::size_t y = band.first_lane(step); y < band.end_lane(step); ++y) visit(step - band.skew * y, y);
  }
}

/// A simple predictor anywhere in a band. `at(x, y)` gives a sample without its `shift` low bits.
template <class T, class At>
T prediction(Predictor predictor, const At& at, std::size_t x, std::size_t y, unsigned shift) {
  const T middle = kMiddle<T> >> shift;
  if (predictor == Predictor::none || x + y == 0) return middle;
  if (y == 0) return at(x - 1, y);
  if (x == 0) return at(x, y - 1);
  return predict<T>(predictor, at(x - 1, y), at(x, y - 1), at(x - 1, y - 1), middle);
}

/// T is a sample of 1 or 2 bytes. Waves are aligned to 64 bytes; they and the symbols are padded. The rows
/// are not, and `stride` is in bytes. With a `shift`, which needs 2 bytes, each sample is taken without that
/// many low bits.
template <class T>
struct WavefrontKernels {
  /// Fills a whole wave, with zeros where there is no sample.
  void (*gather)(const std::uint8_t* rows, std::ptrdiff_t stride, Band band, T* wave);
  void (*scatter)(const T* wave, Band band, std::uint8_t* rows, std::ptrdiff_t stride);

  /// out = wave - reference + the middle, over `size` lanes: a multiple of 64. `out` may be `wave`.
  void (*subtract)(const T* wave, const T* reference, std::size_t size, T* out);
  void (*add)(const T* wave, const T* reference, std::size_t size, T* out);

  /// Adds up what each predictor would cost at every `every`-th step, on the wave less `reference` unless
  /// that is null. The first row and column do not count.
  void (*weigh)(const T* wave, const T* reference, Band band, unsigned shift, std::size_t every,
                PredictorCosts& costs);

  /// `reconstruct` leaves anything in the lanes that have no sample.
  void (*predict)(const T* wave, Band band, Predictor predictor, unsigned shift, T* symbols);
  void (*reconstruct)(const T* symbols, Band band, Predictor predictor, unsigned shift, T* wave);
};

}  // namespace hutugo::simd
