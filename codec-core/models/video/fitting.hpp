#pragma once

#include <optional>

#include "models/video/kernels/fitted.hpp"
#include "models/video/strip.hpp"

namespace hutugo {

/// Weights for a strip, by least squares over some of its samples; or nothing, if `rival` does about as well.
/// `guide` may be null.
template <class T>
std::optional<simd::Fit> fit_predictor(const T* wave, StripShape shape, unsigned shift, const T* guide,
                                       simd::Predictor rival, Scratch& scratch);

}  // namespace hutugo
