#pragma once

#include "models/pixels/pixel_format.hpp"

namespace hutugo {

/// Returns whether most of a picture repeats the previous frame exactly, or if `previous` is null, its own
/// row above. That is so on screens, and not in cameras. It looks at a few hundred places in the first plane.
bool is_mostly_repeated(const Picture& picture, const Picture* previous);

}  // namespace hutugo
