#pragma once

// Every call here wants a Sound that check_sound has passed.

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "coders/block.hpp"
#include "models/audio/sound.hpp"
#include "models/video/video_model.hpp"

namespace hutugo {

/// The most samples of each channel in a slice, which a packet carries as one number from 1 to 65535.
/// Reads only the sound's format and size. `small` asks for slices that lose little to one hole.
std::uint32_t choose_slice_length(const Sound& sound, const CodingSettings& settings, bool small);

/// Reads only the sound's format and size. Throws if `length`, which may be untrusted, does not suit it.
std::size_t slice_count(const Sound& sound, std::uint32_t length);

void encode_audio_slice(const Sound& sound, std::uint32_t length, std::size_t slice, BlockWriter& writer);

/// Decodes the open slice, which has no holes. Throws if it is malformed.
void decode_audio_slice(BlockReader& reader, const Sound& sound, std::uint32_t length, std::size_t slice);

/// The end of the last packet that was decoded, from which concealment carries on.
class SoundTail {
 public:
  /// Call it after each packet, concealed or not. It copies a bounded number of samples.
  void keep(const Sound& sound);
  /// Call it after a seek.
  void clear() { format_.samples = 0; }

  /// What was kept, if it has the format of `next`, and otherwise no samples. Valid until the next `keep`.
  [[nodiscard]] Sound before(const Sound& next) const;

 private:
  Sound format_;
  std::vector<std::uint8_t> bytes_;
  std::vector<std::uint8_t*> planes_;
};

/// Fills the damaged slices, listed in order, once all the others have been decoded. Returns the number of
/// samples, over all channels, that may be wrong.
/// A slice's head says where its channels end, which lets a guess meet the next packet without a click. So
/// give `remains` whenever the head is whole: if the holes are unknown, as one hole over all of the body.
std::uint64_t conceal_audio(const Sound& sound, const SoundTail& tail, std::uint32_t length,
                            std::span<const DamagedSlice> damaged, BlockReader& reader);

}  // namespace hutugo
