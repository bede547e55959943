#pragma once

// These make the encoder's choices. They use only operations that IEEE 754 rounds exactly, so every CPU
// agrees.

#include "models/audio/slice_plan.hpp"

namespace hutugo::audio {

/// Sets the weights that decorrelate `samples` and `before`, the channel before it.
void fit_weights(const std::int32_t* before, const std::int32_t* samples, std::size_t count,
                 Segment& segment);

/// Sets the order of differences that leaves least. If `linear`, it may leave the rest of the work to
/// fit_linear_predictors, and then sets an order of 1 to say so.
void fit_differences(const std::int32_t* samples, std::size_t count, bool linear, Segment& segment);

/// Sets the order and the reflection coefficients of each of the group's segments.
/// `work` is as for the kernel `autocorrelate`.
void fit_linear_predictors(const LaneGroup& group, const SlicePlan& plan, float* work);

/// Sets the taps that predict `residuals` from `before`, those of the channel before, if any pay their way.
void fit_cross_taps(const std::int32_t* before, const std::int32_t* residuals, std::size_t count,
                    Segment& segment);

/// Sets the scale of each partition. `count` must fill whole rows.
void fit_scales(const std::int32_t* residuals, std::size_t count, Segment& segment);

}  // namespace hutugo::audio
