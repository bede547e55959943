#pragma once

// A patch's reference is whichever of these fits its known samples best: the previous frame, perhaps moved;
// the green samples in the same place; or a flat grey, which leaves only the surroundings to go by.

#include <array>
#include <optional>

#include "models/video/conceal/patch.hpp"

namespace hutugo::video {

/// What the patches of one slice learn about motion. Offsets count samples of the frame's first component.
struct MotionHints {
  /// The last motion that was believed in this slice, and in each of the four beside it.
  std::optional<Offset> own;
  std::array<std::optional<Offset>, 4> neighbours;
  /// A wide search is slow, so there is none until this many more samples have been concealed.
  int until_next_search = 0;
};

/// Sets the patch's reference, which lasts as long as `scope`. Call it once every sample that can be known
/// is.
void choose_reference(const Scene& scene, Patch& patch, MotionHints& hints, Scratch& scratch,
                      Scratch::Scope& scope);

}  // namespace hutugo::video
