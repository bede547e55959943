#pragma once

#include <optional>

#include "models/video/kernels/fitted.hpp"
#include "models/video/strip.hpp"

namespace hutugo {

/// Fits a strip's weights by least squares over some of its samples. Returns nothing if the simple predictor
/// `rival` does about as well. `source` is the context source's symbols, or null.
template <class T>
std::optional<video::Fit> fit_predictor(const T* wave, StripShape shape, unsigned shift, const T* source,
                                        video::Predictor rival, Scratch& scratch);

}  // namespace hutugo
