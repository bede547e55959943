#pragma once

#include <optional>
#include <vector>

#include "coders/block.hpp"
#include "models/audio/slice_plan.hpp"

namespace hutugo::audio {

/// What opens a slice's head.
struct SliceHead {
  Form form;
  /// Empty, or two bytes for each channel: see unpack_end.
  std::span<const std::uint8_t> ends;
};

SliceHead read_slice_head(ByteReader& head, const SliceArea& area);

/// Samples of one channel that hold nothing of use.
struct Gap {
  std::size_t channel;
  std::size_t begin;
  std::size_t end;
};

/// Decodes the open slice, after its SliceHead, as far as its holes allow, and appends the gaps that are
/// left. Returns the number of samples outside them that are only close. Throws if nothing can be saved.
std::uint64_t decode_around_holes(BlockReader& reader, Form form, const Sound& sound, const SliceArea& area,
                                  std::vector<Gap>& gaps);

}  // namespace hutugo::audio
