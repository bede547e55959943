#pragma once

// A strip's *tail* is the samples that come after its last lost residual. They can be decoded, but only from
// guesses for the lost samples, and so each is off by some *drift*.
//
// The gradient predictor is W + N - NW. Wherever the residual is right, the drift d therefore obeys
//
//   d(x, y) = d(x - 1, y) + d(x, y - 1) - d(x - 1, y - 1)
//
// and the solutions of that are exactly d(x, y) = column_drift(x) + row_drift(y). So the tail has only one
// unknown for each column and one for each row. The intact samples round it fix those almost as well as if
// nothing had been lost.

#include "models/video/conceal/patch.hpp"

namespace hutugo {

/// The tail is the samples that are not known and have x + y >= `first_step`. This estimates their drift,
/// which may have taken them out of range, and takes it off. The unknown samples before the tail must hold
/// guesses.
void remove_gradient_drift(const Patch& patch, int first_step, Scratch& scratch);

}  // namespace hutugo
