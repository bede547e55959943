#pragma once

// A slice with motion has the same strips as one without, but any of them may use three more tools:
//
//   vector field  moves squares of the previous frame, to make the strip's *reference*    vector_field.hpp
//   change map    leaves out the squares that equal the reference, and packs the others   change_map.hpp
//   filters       predict each sample from its neighbours and from the reference          filtered_strip.hpp
//
// docs/format/motion.md specifies them.

#include <cstddef>
#include <cstdint>

#include "coders/block.hpp"
#include "models/video/strip.hpp"
#include "models/video/video_model.hpp"

namespace hutugo {

/// These open a slice with motion, whose strips are otherwise those of the plain model or have contexts.
inline constexpr SliceModel kPlainWithMotion{2};
inline constexpr SliceModel kContextsWithMotion{3};

/// Writes the strips of a slice of `model`, which is plain or contexts. Returns whether any of them uses
/// motion. If none does, they are also a valid slice of `model` itself.
bool encode_strips_with_motion(SliceModel model, const Picture& picture, const Picture& previous,
                               SliceGrid grid, std::size_t slice, BlockWriter& writer);

/// Undoes encode_strips_with_motion. It may read `previous` outside the slice's tiles, so the two pictures
/// must not share memory.
void decode_strips_with_motion(SliceModel model, BlockReader& reader, const Picture& picture,
                               const Picture& previous, SliceGrid grid, std::size_t slice);

}  // namespace hutugo
