#pragma once

// The bits that describe a predicted slice's spans, predictors and scales.

#include "base/bytes.hpp"
#include "models/audio/slice_plan.hpp"

namespace hutugo::audio {

void write_parameters(const SlicePlan& plan, bool scaled, ByteWriter& out);

/// Throws if a field is out of its range.
void read_parameters(ByteReader& in, bool scaled, SlicePlan& plan);

}  // namespace hutugo::audio
