#include "container/mux/other_audio.hpp"

#include <gst/audio/audio.h>
#include <gst/pbutils/pbutils.h>

#include <algorithm>
#include <bit>
#include <tuple>

#include "glue/media_types.hpp"

namespace hutugo::gst {
namespace {

struct CodecRow {
  OtherAudio::Codec codec;
  const char* media_type;
  const char* title;
  const char* libav_name;
  const char* fields;
};

// The PCM formats are those that all three containers hold.
constexpr CodecRow kCodecs[] = {
    {OtherAudio::Codec::pcm, "audio/x-raw", "PCM", "pcm_",
     ", format={S16LE, S16BE, S24LE, S24BE, S32LE, S32BE, F32LE, F64LE, U8}, layout=interleaved"},
    {OtherAudio::Codec::flac, "audio/x-flac", "FLAC", "flac", ""},
    {OtherAudio::Codec::aac, "audio/mpeg", "AAC", "aac", ", mpegversion={2, 4}, stream-format=raw"},
    {OtherAudio::Codec::opus, "audio/x-opus", "Opus", "opus", ""},
};

/// Opus counts samples at this rate, whatever the rate of the encoder's input.
constexpr int kOpusRate = 48'000;
constexpr std::size_t kOpusHeaderSize = 19;
constexpr std::size_t kOpusPreSkipOffset = 10;

/// A FLAC stream starts with this marker, a 4-byte block header, and then the STREAMINFO block.
constexpr std::string_view kFlacMarker = "fLaC";
constexpr std::size_t kStreamInfoOffset = 8;
constexpr std::size_t kStreamInfoSize = 34;

void append(std::vector<std::uint8_t>& bytes, GstBuffer* buffer) {
  const Mapping mapped(buffer);
  bytes.insert(bytes.end(), mapped.bytes().begin(), mapped.bytes().end());
}

/// The first `count` buffers of a field that holds a buffer or an array of them, end to end.
std::vector<std::uint8_t> buffers_in(const GstStructure* fields, const char* name, unsigned count = 1) {
  std::vector<std::uint8_t> bytes;
  const GValue* field = gst_structure_get_value(fields, name);
  if (field == nullptr) return bytes;
  const bool is_array = GST_VALUE_HOLDS_ARRAY(field);
  for (unsigned i = 0; i < std::min(count, is_array ? gst_value_array_get_size(field) : 1); ++i) {
    const GValue* value = is_array ? gst_value_array_get_value(field, i) : field;
    if (GST_VALUE_HOLDS_BUFFER(value)) append(bytes, gst_value_get_buffer(value));
  }
  return bytes;
}

void read_pcm(const GstStructure* fields, OtherAudio& audio) {
  const char* name = gst_structure_get_string(fields, "format");
  if (name == nullptr) return;
  audio.libav_name += Text(g_ascii_strdown(name, -1)).get();
  audio.depth = gst_audio_format_get_info(gst_audio_format_from_string(name))->width;
}

void read_flac(const GstStructure* fields, OtherAudio& audio) {
  // Encoders give the marker and the block in one buffer, after Ogg's prefix. Demuxers may give them in two.
  const std::vector<std::uint8_t> start = buffers_in(fields, "streamheader", 2);
  const auto marker = std::search(start.begin(), start.end(), kFlacMarker.begin(), kFlacMarker.end());
  if (static_cast<std::size_t>(start.end() - marker) < kStreamInfoOffset + kStreamInfoSize) return;
  audio.header.assign(marker + kStreamInfoOffset, marker + kStreamInfoOffset + kStreamInfoSize);
  // The depth, less one, is in five bits that straddle bytes 12 and 13.
  audio.depth = (GST_READ_UINT16_BE(&audio.header[12]) >> 4U & 0x1FU) + 1;
}

void read_opus(const GstCaps* caps, OtherAudio& audio) {
  audio.header = buffers_in(gst_caps_get_structure(caps, 0), "streamheader");
  // A depayloader's caps have no header, but they have the fields to make one from.
  guint32 rate = 0;
  guint8 channels = 0;
  guint8 family = 0;
  guint8 streams = 0;
  guint8 coupled = 0;
  guint8 mapping[256] = {};
  if (audio.header.empty() && gst_codec_utils_opus_parse_caps(const_cast<GstCaps*>(caps), &rate, &channels,
                                                              &family, &streams, &coupled, mapping)) {
    const Buffer made(
        gst_codec_utils_opus_create_header(rate, channels, family, streams, coupled, mapping, 0, 0));
    if (made) append(audio.header, made.get());
  }
  if (audio.header.size() < kOpusHeaderSize) return audio.header.clear();
  audio.rate = kOpusRate;
  audio.pre_skip = GST_READ_UINT16_LE(&audio.header[kOpusPreSkipOffset]);
}

}  // namespace

std::optional<OtherAudio> OtherAudio::of(const GstCaps* caps) {
  const GstStructure* fields = gst_caps_get_structure(caps, 0);
  const auto* row = std::find_if(std::begin(kCodecs), std::end(kCodecs), [&](const CodecRow& each) {
    return gst_structure_has_name(fields, each.media_type);
  });
  if (row == std::end(kCodecs)) return {};

  OtherAudio audio;
  audio.codec = row->codec;
  audio.media_type = row->media_type;
  audio.title = row->title;
  audio.libav_name = row->libav_name;
  gst_structure_get_int(fields, "rate", &audio.rate);
  gst_structure_get_int(fields, "channels", &audio.channels);
  gst_structure_get(fields, "channel-mask", GST_TYPE_BITMASK, &audio.channel_mask, nullptr);
  switch (audio.codec) {
    case Codec::pcm:
      read_pcm(fields, audio);
      break;
    case Codec::flac:
      read_flac(fields, audio);
      break;
    case Codec::aac:
      audio.header = buffers_in(fields, "codec_data");
      break;
    case Codec::opus:
      read_opus(caps, audio);
      break;
  }
  if (audio.rate <= 0 || audio.channels <= 0 || (audio.codec != Codec::pcm && audio.header.empty())) {
    throw Failure(
        GST_STREAM_ERROR_FORMAT,
        std::string("the caps of a stream of ") + audio.title +
            " lack its rate, its channels or its header. Put a parser before the muxer: " + to_string(caps));
  }
  return audio;
}

bool OtherAudio::continues_as(const OtherAudio& next) const {
  const auto shape = [](const OtherAudio& audio) {
    return std::tie(audio.libav_name, audio.rate, audio.channels, audio.depth);
  };
  // FLAC's header also has totals, which an encoder fills in as it goes.
  return shape(*this) == shape(next) && (codec == Codec::flac || header == next.header);
}

GstClockTime OtherAudio::duration_of(GstBuffer* packet) const {
  if (codec != Codec::pcm) return GST_BUFFER_DURATION(packet);
  return gst_util_uint64_scale_round(gst_buffer_get_size(packet) / (depth / 8 * channels), GST_SECOND, rate);
}

std::uint64_t OtherAudio::wave_mask() const {
  if (channel_mask == 0 && channels <= 2)
    return channels == 1 ? GST_AUDIO_CHANNEL_POSITION_MASK(FRONT_CENTER) : 3;
  // The two masks agree on their first nine bits. The side pair is next in WAVE's, and one later in
  // GStreamer's.
  constexpr std::uint64_t kShared = 0x1FF;
  constexpr std::uint64_t kSides = 0xC00;
  if ((channel_mask & ~(kShared | kSides)) != 0 || std::popcount(channel_mask) != channels) return 0;
  return (channel_mask & kShared) | (channel_mask & kSides) >> 1U;
}

bool OtherAudio::has_usual_speakers() const {
  return channel_mask == 0 || channels == 1 || channel_mask == gst_audio_channel_get_fallback_mask(channels);
}

Caps audio_caps_for(const ContainerFormat& format) {
  std::string caps = kAudioPackets;
  for (const CodecRow& row : kCodecs) {
    if (format.holds_audio(row.media_type)) caps.append("; ").append(row.media_type).append(row.fields);
  }
  return parse_caps(caps);
}

}  // namespace hutugo::gst
