#pragma once

// The gradient predictor adds the same error to all of a column, and to all of a row. So beyond the last lost
// residual of a strip, in its *tail*, the drift is exactly f(x) + g(y). The samples round the tail then fix
// it almost as well as if nothing had been lost.

#include "models/video/conceal/patch.hpp"

namespace hutugo {

/// The tail is the samples that are not known where x + y >= `first_step`. They come with such a drift, which
/// may have taken them out of range, and leave with little. Those before it must hold guesses.
void remove_gradient_drift(const Patch& patch, int first_step, Scratch& scratch);

}  // namespace hutugo
