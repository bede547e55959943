#pragma once

// The samples that come after a hole can be decoded, but only from guesses for the lost ones, and so each is
// off by some *drift*.
//
// The gradient predictor is W + N - NW. Wherever the residual is right, the drift d therefore obeys
//
//   d(x, y) = d(x - 1, y) + d(x, y - 1) - d(x - 1, y - 1)
//
// and the solutions of that are exactly d(x, y) = column_drift(x) + row_drift(y). So the stripe between two
// holes has only one unknown for each column and one for each row. The intact samples round it fix those
// almost as well as if nothing had been lost. The other predictors also carry errors along rows and down
// columns, so the same model takes off much of their drift.

#include <cstdint>

#include "models/video/conceal/patch.hpp"

namespace hutugo::video {

/// Samples that are adrift, between two holes or between a hole and the strip's end.
struct AdriftStripe {
  Stripe stripe;
  /// The steps that the hole before it took, or 0 if only specks come before it.
  int hole_steps;
};

/// Replaces the patch's smooth guesses for a stripe with the decoded samples, less their drift. `rest` has
/// the decoded samples less the reference. The result is `sixteenths` / 16 of that, and otherwise the guess.
void take_off_drift(const Patch& patch, AdriftStripe adrift, Field<std::int32_t> rest, bool is_gradient,
                    int sixteenths, Scratch& scratch);

/// Takes any step between a stripe and its known neighbours for drift, and spreads it smoothly inwards. That
/// suits drift which follows no model.
void smooth_drift(const Patch& patch, Stripe stripe, Scratch& scratch);

/// A square of samples counts for less the rougher it is. This is the kernels' `roughness`, with which a
/// square keeps a quarter of its weight if its steps add up to 1/64 of the samples' range.
inline float roughness_for(const Patch& patch) { return 64 / static_cast<float>(patch.largest); }

}  // namespace hutugo::video
