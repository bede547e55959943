#pragma once

// The simple predictors, which turn a wave into symbols and back.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "models/video/kernels/wavefront.hpp"

namespace hutugo::video {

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
  blend,     // the average of `median` and `average`, rounded down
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

/// To compare predictors, a residual of magnitude m is taken to cost about 16 log2(1 + m). The first table is
/// for m below 16. The second is for larger bytes, by their high four bits.
inline constexpr std::array<std::uint8_t, 16> kSmallResidualCost = {0,  16, 25, 32, 37, 41, 45, 48,
                                                                    51, 53, 55, 57, 59, 61, 63, 64};
inline constexpr std::array<std::uint8_t, 16> kLargeResidualCost = {0,   74,  85,  93,  99,  103, 107, 111,
                                                                    113, 116, 118, 121, 122, 124, 126, 127};

/// A magnitude of two bytes costs this much more than its high byte does.
inline constexpr unsigned kHighByteCost = 120;

using PredictorCosts = std::array<std::uint32_t, kPredictors>;

/// Predicts any sample of a band, even at its borders. `at(x, y)` gives a sample without its `shift` low
/// bits.
template <class T, class At>
T prediction(Predictor predictor, const At& at, std::size_t x, std::size_t y, unsigned shift) {
  const T middle = kMiddle<T> >> shift;
  if (predictor == Predictor::none || x + y == 0) return middle;
  if (y == 0) return at(x - 1, y);
  if (x == 0) return at(x, y - 1);
  return predict<T>(predictor, at(x - 1, y), at(x, y - 1), at(x - 1, y - 1), middle);
}

/// T is a sample of 1 or 2 bytes. Waves are aligned to 64 bytes, and both they and the symbols are padded.
/// With a `shift`, which needs 2 bytes, each sample is taken without that many low bits.
template <class T>
struct PredictorKernels {
  /// out = wave - reference + the middle, over `size` lanes: a multiple of 64. `out` may be `wave`.
  void (*subtract)(const T* wave, const T* reference, std::size_t size, T* out);
  void (*add)(const T* wave, const T* reference, std::size_t size, T* out);

  /// Adds up what each predictor would cost at every `every`-th step, on the wave less `reference` unless
  /// that is null. The first row and column do not count.
  void (*weigh)(const T* wave, const T* reference, Band band, unsigned shift, std::size_t every,
                PredictorCosts& costs);

  /// These turn a wave into symbols, and back. Reconstructing leaves arbitrary values in the lanes that have
  /// no sample.
  void (*predict_fetching)(const T* wave, Band band, Predictor predictor, unsigned shift, T* symbols,
                           UpcomingRows upcoming);
  void (*reconstruct_fetching)(const T* symbols, Band band, Predictor predictor, unsigned shift, T* wave,
                               UpcomingRows upcoming);

  void predict(const T* wave, Band band, Predictor predictor, unsigned shift, T* symbols) const {
    predict_fetching(wave, band, predictor, shift, symbols, {});
  }
  void reconstruct(const T* symbols, Band band, Predictor predictor, unsigned shift, T* wave) const {
    reconstruct_fetching(symbols, band, predictor, shift, wave, {});
  }
};

}  // namespace hutugo::video
