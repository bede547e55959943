#pragma once

// The loops that fit a filter to some sound, and continue the sound with it. They touch no padding.

#include <cstddef>

namespace hutugo::audio {

/// A sum has this many parts, each for every eighth term, so that every level rounds it alike.
inline constexpr std::size_t kSumParts = 8;
/// A continuation grows by this many samples at a time.
inline constexpr std::size_t kContinuedAtOnce = 16;

struct ContinuingKernels {
  /// Gives the parts of two weighted sums: of forward * backward, and of their squares. `count` is a multiple
  /// of kSumParts, here and in `reflect`.
  void (*correlate)(const double* forward, const double* backward, const double* weights, std::size_t count,
                    double* products, double* energies);
  /// Takes `reflection` times each of the two errors off the other.
  void (*reflect)(double* forward, double* backward, std::size_t count, double reflection);
  /// Makes the next kContinuedAtOnce samples. `responses` has a row of that many for each of the last `order`
  /// samples, which is what that sample adds to them.
  void (*advance)(const double* last, const double* responses, std::size_t order, double* next);
};

}  // namespace hutugo::audio
