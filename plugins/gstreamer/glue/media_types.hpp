#pragma once

// The caps of Hutugo's packets.

#include <array>
#include <hutugo/hutugo.hpp>

#include "glue/element.hpp"

namespace hutugo::gst {

/// A .htg file with several streams, or whose start is too damaged to say.
inline constexpr const char* kContainerType = "application/x-hutugo-container";

inline constexpr const char* kAnyStream = "video/x-hutugo; audio/x-hutugo; application/x-hutugo";
inline constexpr const char* kAnyParsedStream =
    "video/x-hutugo, parsed=true; audio/x-hutugo, parsed=true; application/x-hutugo, parsed=true";

// Each list has our own caps, and then those that the stock demuxers give a codec that they do not know. In
// Matroska the FourCC is HTGO, and the WAVE tag is 0x4854, or 0xFFFE when the header is in the extensible
// form.
inline constexpr const char* kVideoPackets =
    "video/x-hutugo; video/x-unknown, codec-id=V_MS/VFW/FOURCC, fourcc=(string)HTGO; "
    "video/x-avi-unknown, fourcc=(int)0x4F475448; video/x-gst-fourcc-HTGO";
inline constexpr const char* kAudioPackets =
    "audio/x-hutugo; audio/x-unknown, codec-id=A_MS/ACM, format=(int){0x4854, 0xFFFE}; "
    "audio/x-gst-fourcc-HTGA";

/// "video", "audio" or "application": the first half of a kind's media type.
inline const char* medium_of(std::uint32_t kind) {
  return kind == HUTUGO_VIDEO ? "video" : kind == HUTUGO_AUDIO ? "audio" : "application";
}

inline HutugoKind kind_of(const GstCaps* caps) {
  const char* name = gst_structure_get_name(gst_caps_get_structure(caps, 0));
  if (g_str_has_prefix(name, "video/")) return HUTUGO_VIDEO;
  return g_str_has_prefix(name, "audio/") ? HUTUGO_AUDIO : HUTUGO_BYTES;
}

/// `parsed` says that each buffer is one packet.
inline Caps stream_caps(std::uint32_t kind, bool parsed = true) {
  return parse_caps(medium_of(kind) + std::string("/x-hutugo, parsed=") + (parsed ? "true" : "false"));
}

inline bool says_parsed(const GstCaps* caps, bool answer) {
  gboolean parsed = FALSE;
  return gst_structure_get_boolean(gst_caps_get_structure(caps, 0), "parsed", &parsed) &&
         (parsed != FALSE) == answer;
}

/// Whether a rational from a packet is known, and fits GStreamer's fractions.
inline bool is_fraction(HutugoRational value) {
  return value.den != 0 && value.den <= G_MAXINT && value.num <= G_MAXINT;
}

/// The caps of a stream that has this packet.
inline Caps stream_caps(const HutugoInfo& info) {
  Caps caps = stream_caps(info.kind);
  if (info.kind == HUTUGO_VIDEO) {
    const HutugoRational rate = is_fraction(info.frame_rate) ? info.frame_rate : HutugoRational{0, 1};
    gst_caps_set_simple(caps.get(), "width", G_TYPE_INT, info.width, "height", G_TYPE_INT, info.height,
                        "framerate", GST_TYPE_FRACTION, rate.num, rate.den, nullptr);
  } else if (info.kind == HUTUGO_AUDIO) {
    gst_caps_set_simple(caps.get(), "rate", G_TYPE_INT, info.sample_rate, "channels", G_TYPE_INT,
                        info.channels, nullptr);
  }
  return caps;
}

/// The same, with the core's description of the format as `codec_data`. A stream that turns out to have no
/// packets is known by that alone.
Caps described_caps(const Info& format);

/// The format in a stream's `codec_data`, or in a container's extradata.
class StatedFormat {
 public:
  /// The kind is 0 if the caps, which may be null, state no format.
  explicit StatedFormat(const GstCaps* caps);
  /// Only the kind is set if the extradata states no format.
  StatedFormat(Bytes extradata, std::uint32_t kind);
  StatedFormat(const StatedFormat&) = delete;
  StatedFormat& operator=(const StatedFormat&) = delete;
  ~StatedFormat() = default;

  /// It points into this object.
  Info info;

 private:
  void read(Bytes extradata);

  std::array<std::uint16_t, HUTUGO_MAX_CHANNELS> speakers_{};
};

/// Throws unless the caps, which may be null, promise one packet in each buffer.
void require_packets(const GstCaps* caps);

}  // namespace hutugo::gst
