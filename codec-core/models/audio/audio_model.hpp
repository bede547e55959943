#pragma once

// Every call here wants a Sound that check_sound has passed.

#include <cstddef>
#include <cstdint>
#include <span>

#include "coders/block.hpp"
#include "models/audio/conceal/seams.hpp"
#include "models/audio/sound.hpp"

namespace hutugo {

/// The most samples of each channel in a slice, which a packet carries as one number from 1 to 65535.
/// Reads only the sound's format and size. `small` asks for slices that lose little to one hole.
std::uint32_t choose_slice_length(const Sound& sound, const CodingSettings& settings, bool small);

/// Reads only the sound's format and size. Throws if `length`, which may be untrusted, does not suit it.
std::size_t slice_count(const Sound& sound, std::uint32_t length);

void encode_audio_slice(const Sound& sound, std::uint32_t length, std::size_t slice, BlockWriter& writer);

/// Decodes the open slice, which has no holes. Throws if it is malformed.
void decode_audio_slice(BlockReader& reader, const Sound& sound, std::uint32_t length, std::size_t slice);

/// Fills the damaged slices, listed in order, once all the others have been decoded. Returns the number of
/// samples, over all channels, that may be wrong.
/// A slice's head says where its channels end, which lets a guess meet the next packet without a click. So
/// give `remains` whenever the head is whole: if the holes are unknown, as one hole over all of the body.
/// Where a guess had nothing to aim for, the first samples of the next packet are replaced by a bridge.
std::uint64_t conceal_audio(const Sound& sound, SoundSeams& seams, std::uint32_t length,
                            std::span<const DamagedSlice> damaged, BlockReader& reader);

}  // namespace hutugo
