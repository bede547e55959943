#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "coders/block.hpp"
#include "coders/readers.hpp"
#include "models/pixels/pixel_format.hpp"

namespace hutugo {

/// The largest width and height.
inline constexpr std::uint32_t kMaxDimension = 65536;

/// How a frame is cut into slices, which are numbered row by row. A packet carries these two numbers.
struct SliceGrid {
  /// The number of slices side by side.
  std::uint32_t columns = 1;
  /// A slice's height, in bands of 64 rows of the frame's tallest layer.
  std::uint32_t bands = 1;
};

/// Reads only the picture's format and size. `small` asks for slices that lose little to one hole.
SliceGrid choose_grid(const Picture& picture, const CodingSettings& settings, bool small);

/// Reads only the picture's format and size. Throws if the grid, which may be untrusted, does not suit it.
std::size_t slice_count(const Picture& picture, SliceGrid grid);

/// `previous` is null for a key frame, and otherwise has the same format and size.
void encode_video_slice(const Picture& picture, const Picture* previous, SliceGrid grid, std::size_t slice,
                        BlockWriter& writer);

/// Decodes the open slice, which has no holes. Throws if it is malformed, or needs a `previous` that is null.
void decode_video_slice(BlockReader& reader, const Picture& picture, const Picture* previous, SliceGrid grid,
                        std::size_t slice);

/// Fills the damaged slices, listed in order, once all the others have been decoded. `previous` may be null.
/// Returns the number of samples that may be wrong.
std::uint64_t conceal_video(const Picture& picture, const Picture* previous, SliceGrid grid,
                            std::span<const DamagedSlice> damaged, const Readers& readers);

/// Does the same with the cheapest guess: each damaged slice is as it was in the previous frame, or blank.
std::uint64_t repeat_video(const Picture& picture, const Picture* previous, SliceGrid grid,
                           std::span<const DamagedSlice> damaged, const Readers& readers);

}  // namespace hutugo
