#pragma once

// The audio, other than Hutugo's, that can go beside Hutugo video: PCM, FLAC, AAC and Opus.

#include <optional>
#include <vector>

#include "container/mux/formats.hpp"

namespace hutugo::gst {

/// What a container's header must say about such a stream.
struct OtherAudio {
  enum class Codec { pcm, flac, aac, opus };

  /// Nothing if the caps are those of Hutugo's packets. Throws if they lack what a header needs.
  static std::optional<OtherAudio> of(const GstCaps* caps);

  /// Whether a stream that has this in its header can go on as `next`.
  [[nodiscard]] bool continues_as(const OtherAudio& next) const;

  /// That of PCM follows from its size. For the other codecs it is the buffer's own.
  [[nodiscard]] GstClockTime duration_of(GstBuffer* packet) const;

  /// The speakers as a WAVE channel mask. It is 0 if they have no positions, or none that such a mask can
  /// give.
  [[nodiscard]] std::uint64_t wave_mask() const;

  /// Whether the speakers are those that a reader assumes for this many channels, or have no positions.
  [[nodiscard]] bool has_usual_speakers() const;

  Codec codec = Codec::pcm;
  std::string media_type;
  /// The codec's name in messages.
  const char* title = "";
  /// The codec's name in libavcodec.
  std::string libav_name;
  int rate = 0;
  int channels = 0;
  /// GStreamer's channel mask, or 0 if the channels have no positions.
  std::uint64_t channel_mask = 0;
  /// The bits in a sample of PCM or FLAC.
  int depth = 0;
  /// The samples at the start of an Opus stream that a decoder must drop.
  int pre_skip = 0;
  /// FLAC's STREAMINFO block, AAC's AudioSpecificConfig, or Opus's identification header.
  std::vector<std::uint8_t> header;
};

/// Everything that an audio pad takes for a container: Hutugo's packets first, and then the other codecs.
Caps audio_caps_for(const ContainerFormat& format);

}  // namespace hutugo::gst
