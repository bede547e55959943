#pragma once

#include <optional>
#include <vector>

#include "coders/block.hpp"
#include "models/audio/loss_tracker.hpp"
#include "models/audio/slice_plan.hpp"

namespace hutugo::audio {

/// These fields open a slice's head.
struct SliceHead {
  Form form;
  /// This is empty, or has two bytes for each channel; see unpack_end.
  std::span<const std::uint8_t> ends;
};

SliceHead read_slice_head(ByteReader& head, const SliceArea& area);

/// Decodes the open slice, after its SliceHead, as far as its holes allow, and appends the dropouts that are
/// left. Returns the number of samples outside them that are only approximate. Throws if nothing can be
/// saved.
std::uint64_t decode_around_holes(BlockReader& reader, Form form, const Sound& sound, const SliceArea& area,
                                  std::vector<Dropout>& dropouts);

}  // namespace hutugo::audio
