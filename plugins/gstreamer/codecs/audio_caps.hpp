#pragma once

// Between raw audio caps and what a packet says about its samples.

#include <gst/audio/audio.h>

#include <hutugo/hutugo.hpp>
#include <optional>
#include <vector>

#include "glue/owned.hpp"

namespace hutugo::gst {

Caps raw_audio_caps();

struct AudioFormat {
  /// From the caps of an encoder's input. Throws if they are not raw audio.
  explicit AudioFormat(const GstCaps* given);

  /// From a packet. Throws if GStreamer has no such samples.
  explicit AudioFormat(const HutugoInfo& packet);

  /// A packet of no samples. It points into this object.
  [[nodiscard]] Info describe() const;
  [[nodiscard]] bool describes(const HutugoInfo& packet) const;

  /// The same samples in three bytes each, if they are of 17 to 24 bits at the top of four.
  [[nodiscard]] std::optional<AudioFormat> packed_to_24_bits() const;

  [[nodiscard]] bool planar() const { return audio.layout == GST_AUDIO_LAYOUT_NON_INTERLEAVED; }
  [[nodiscard]] std::size_t planes() const { return planar() ? audio.channels : 1; }
  /// The bytes from one sample of a plane to the next.
  [[nodiscard]] std::size_t step() const { return audio.bpf / planes(); }

  Caps caps;
  GstAudioInfo audio{};
  std::string caps_note;
  /// The packet's channels, if they have to be put in GStreamer's order. Otherwise empty.
  std::vector<GstAudioChannelPosition> packet_order;

 private:
  Info header_;
  std::vector<std::uint16_t> speakers_;
};

}  // namespace hutugo::gst
