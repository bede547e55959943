#include "codecs/audio_caps.hpp"

#include <algorithm>
#include <tuple>

#include "codecs/notes.hpp"
#include "glue/media_types.hpp"

namespace hutugo::gst {
namespace {

/// In the order of GstAudioChannelPosition.
constexpr std::uint16_t kSpeakers[] = {
    HUTUGO_SPEAKER_FRONT_LEFT,
    HUTUGO_SPEAKER_FRONT_RIGHT,
    HUTUGO_SPEAKER_FRONT_CENTER,
    HUTUGO_SPEAKER_LFE,
    HUTUGO_SPEAKER_REAR_LEFT,
    HUTUGO_SPEAKER_REAR_RIGHT,
    HUTUGO_SPEAKER_FRONT_LEFT_OF_CENTER,
    HUTUGO_SPEAKER_FRONT_RIGHT_OF_CENTER,
    HUTUGO_SPEAKER_REAR_CENTER,
    HUTUGO_SPEAKER_LFE2,
    HUTUGO_SPEAKER_SIDE_LEFT,
    HUTUGO_SPEAKER_SIDE_RIGHT,
    HUTUGO_SPEAKER_TOP_FRONT_LEFT,
    HUTUGO_SPEAKER_TOP_FRONT_RIGHT,
    HUTUGO_SPEAKER_TOP_FRONT_CENTER,
    HUTUGO_SPEAKER_TOP_CENTER,
    HUTUGO_SPEAKER_TOP_REAR_LEFT,
    HUTUGO_SPEAKER_TOP_REAR_RIGHT,
    HUTUGO_SPEAKER_TOP_SIDE_LEFT,
    HUTUGO_SPEAKER_TOP_SIDE_RIGHT,
    HUTUGO_SPEAKER_TOP_REAR_CENTER,
    HUTUGO_SPEAKER_BOTTOM_FRONT_CENTER,
    HUTUGO_SPEAKER_BOTTOM_FRONT_LEFT,
    HUTUGO_SPEAKER_BOTTOM_FRONT_RIGHT,
    HUTUGO_SPEAKER_WIDE_LEFT,
    HUTUGO_SPEAKER_WIDE_RIGHT,
    HUTUGO_SPEAKER_SURROUND_LEFT,
    HUTUGO_SPEAKER_SURROUND_RIGHT,
};

std::uint16_t speaker_at(GstAudioChannelPosition position) {
  if (position == GST_AUDIO_CHANNEL_POSITION_MONO) return HUTUGO_SPEAKER_FRONT_CENTER;
  const bool known = position >= 0 && static_cast<std::size_t>(position) < std::size(kSpeakers);
  return known ? kSpeakers[position] : std::uint16_t{HUTUGO_SPEAKER_NONE};
}

/// Empty unless each channel has a place of its own that GStreamer knows.
std::vector<GstAudioChannelPosition> positions_of(const HutugoInfo& packet) {
  std::vector<GstAudioChannelPosition> positions;
  for (std::uint16_t speaker : std::span(packet.speakers, packet.speakers != nullptr ? packet.channels : 0)) {
    if (speaker == HUTUGO_SPEAKER_DOWNMIX_LEFT || speaker == HUTUGO_SPEAKER_BINAURAL_LEFT)
      speaker = HUTUGO_SPEAKER_FRONT_LEFT;
    if (speaker == HUTUGO_SPEAKER_DOWNMIX_RIGHT || speaker == HUTUGO_SPEAKER_BINAURAL_RIGHT)
      speaker = HUTUGO_SPEAKER_FRONT_RIGHT;
    const auto* row = std::find(std::begin(kSpeakers), std::end(kSpeakers), speaker);
    const auto position = static_cast<GstAudioChannelPosition>(row - std::begin(kSpeakers));
    if (row == std::end(kSpeakers) || std::count(positions.begin(), positions.end(), position) != 0)
      return {};
    positions.push_back(position);
  }
  return positions;
}

GstAudioFormat sample_format_of(const HutugoInfo& packet) {
  const bool big = packet.big_endian != 0;
  const int width = 8 * static_cast<int>(packet.sample_bytes);
  GstAudioFormat format = GST_AUDIO_FORMAT_UNKNOWN;
  if (packet.sample_type == HUTUGO_SAMPLE_FLOAT) {
    if (width == 32) format = big ? GST_AUDIO_FORMAT_F32BE : GST_AUDIO_FORMAT_F32LE;
    if (width == 64) format = big ? GST_AUDIO_FORMAT_F64BE : GST_AUDIO_FORMAT_F64LE;
  } else {
    // Samples at the top of their container are samples of its whole width.
    for (const int depth : {width, packet.high_aligned != 0 ? width : static_cast<int>(packet.sample_bits)}) {
      const GstAudioFormat found = gst_audio_format_build_integer(
          packet.sample_type == HUTUGO_SAMPLE_SIGNED, big ? G_BIG_ENDIAN : G_LITTLE_ENDIAN, width, depth);
      if (found != GST_AUDIO_FORMAT_UNKNOWN && depth != 0) format = found;
    }
  }
  if (format == GST_AUDIO_FORMAT_UNKNOWN) {
    throw Failure(GST_STREAM_ERROR_FORMAT,
                  "GStreamer has no " + std::to_string(width) + "-bit " +
                      (packet.sample_type == HUTUGO_SAMPLE_FLOAT ? "float" : "integer") +
                      " samples: decode this stream with hutugo-ffmpeg");
  }
  return format;
}

/// What the packet's header alone gives.
Caps caps_without_note(const HutugoInfo& packet) {
  Caps caps(gst_caps_new_simple("audio/x-raw", "format", G_TYPE_STRING,
                                gst_audio_format_to_string(sample_format_of(packet)), "layout", G_TYPE_STRING,
                                packet.planar != 0 ? "non-interleaved" : "interleaved", "rate", G_TYPE_INT,
                                packet.sample_rate, "channels", G_TYPE_INT, packet.channels, nullptr));
  guint64 mask = 0;
  for (const GstAudioChannelPosition position : positions_of(packet)) mask |= guint64{1} << position;
  const bool mono =
      packet.channels == 1 && (mask == 0 || mask == GST_AUDIO_CHANNEL_POSITION_MASK(FRONT_CENTER));
  if (!mono) gst_caps_set_simple(caps.get(), "channel-mask", GST_TYPE_BITMASK, mask, nullptr);
  return caps;
}

GstAudioInfo audio_info_of(const GstCaps* caps) {
  const Caps complete(gst_caps_copy(caps));
  GstStructure* fields = gst_caps_get_structure(complete.get(), 0);
  int channels = 0;
  gst_structure_get_int(fields, "channels", &channels);
  // Sources of many channels often leave out the mask that says that they have no positions.
  if (channels > 2 && !gst_structure_has_field(fields, "channel-mask")) {
    gst_structure_set(fields, "channel-mask", GST_TYPE_BITMASK, guint64{0}, nullptr);
  }
  GstAudioInfo audio;
  if (channels <= 0 || !gst_audio_info_from_caps(&audio, complete.get()) || audio.rate <= 0 ||
      audio.bpf == 0) {
    throw Failure(GST_STREAM_ERROR_FORMAT, "these are not the caps of raw audio: " + to_string(caps));
  }
  return audio;
}

}  // namespace

Caps raw_audio_caps() {
  return parse_caps("audio/x-raw, format=(string)" GST_AUDIO_FORMATS_ALL ", rate=" GST_AUDIO_RATE_RANGE
                    ", layout=(string){interleaved, non-interleaved}, channels=(int)[1, " +
                    std::to_string(HUTUGO_MAX_CHANNELS) + "]");
}

AudioFormat::AudioFormat(const GstCaps* given) : caps(gst_caps_copy(given)), audio(audio_info_of(given)) {
  const GstAudioFormatInfo* format = audio.finfo;
  header_.kind = HUTUGO_AUDIO;
  header_.sample_type = GST_AUDIO_FORMAT_INFO_IS_FLOAT(format)    ? HUTUGO_SAMPLE_FLOAT
                        : GST_AUDIO_FORMAT_INFO_IS_SIGNED(format) ? HUTUGO_SAMPLE_SIGNED
                                                                  : HUTUGO_SAMPLE_UNSIGNED;
  header_.sample_bytes = format->width / 8;
  header_.sample_bits = format->depth == format->width ? 0 : format->depth;
  header_.big_endian = format->endianness == G_BIG_ENDIAN;
  header_.planar = planar();
  header_.sample_rate = audio.rate;
  header_.channels = audio.channels;
  if (!GST_AUDIO_INFO_IS_UNPOSITIONED(&audio) && header_.channels <= std::size(audio.position)) {
    std::transform(audio.position, audio.position + audio.channels, std::back_inserter(speakers_),
                   speaker_at);
  }
  caps_note = caps_beyond(given, caps_without_note(describe()).get());
}

AudioFormat::AudioFormat(const HutugoInfo& packet)
    : caps(caps_without_note(packet)),
      audio(audio_info_of(caps.get())),
      caps_note(gst::caps_note(packet)),
      header_(packet) {
  if (packet.speakers != nullptr) speakers_.assign(packet.speakers, packet.speakers + packet.channels);
  if (const Caps extra = read_caps_note(caps_note)) {
    const GstAudioInfo plain = audio;
    overlay(caps.get(), extra.get());
    audio = audio_info_of(caps.get());
    if (audio.finfo != plain.finfo || audio.channels != plain.channels || audio.layout != plain.layout) {
      throw Failure(GST_STREAM_ERROR_DECODE,
                    "a packet's caps do not fit its samples: " + to_string(caps.get()));
    }
  }
  packet_order = positions_of(packet);
  if (std::is_sorted(packet_order.begin(), packet_order.end())) packet_order.clear();
}

Info AudioFormat::describe() const {
  Info info = header_;
  info.speakers = speakers_.empty() ? nullptr : speakers_.data();
  return info;
}

std::optional<AudioFormat> AudioFormat::packed_to_24_bits() const {
  Info packed = describe();
  if (packed.sample_type == HUTUGO_SAMPLE_FLOAT || packed.sample_bytes != 4 || packed.high_aligned == 0 ||
      packed.sample_bits <= 16 || packed.sample_bits > 24) {
    return {};
  }
  packed.sample_bytes = 3;
  // The notes were those of a packet that has gone.
  packed.note_count = 0;
  return AudioFormat(packed);
}

bool AudioFormat::describes(const HutugoInfo& packet) const {
  const auto fields = [](const HutugoInfo& info) {
    return std::tie(info.sample_type, info.sample_bytes, info.sample_bits, info.high_aligned, info.big_endian,
                    info.planar, info.sample_rate, info.channels);
  };
  const std::span speakers(packet.speakers, packet.speakers != nullptr ? packet.channels : 0);
  const bool same_note = gst::caps_note(packet) == caps_note || (packet.flags & HUTUGO_PACKET_LOST) != 0;
  return fields(packet) == fields(header_) && same_note &&
         std::equal(speakers.begin(), speakers.end(), speakers_.begin(), speakers_.end());
}

}  // namespace hutugo::gst
