#include <algorithm>

#include "container/mux/libav_header.hpp"
#include "glue/media_types.hpp"

namespace hutugo::gst {
namespace {

constexpr int kWaveTag = 0x4854;
constexpr int kAacFrameSamples = 1024;

void describe_video(const Info& info, bool matroska, AVStream& stream) {
  AVCodecParameters& codec = *stream.codecpar;
  codec.codec_type = AVMEDIA_TYPE_VIDEO;
  codec.codec_tag = MKTAG('H', 'T', 'G', 'O');
  // Without the id of some codec that is stored by its FourCC, the Matroska muxer prints a warning.
  // It must have predicted frames, or every packet would be marked as a key.
  if (matroska) codec.codec_id = AV_CODEC_ID_ZMBV;
  codec.width = info.width;
  codec.height = info.height;
  stream.time_base = {1, 90'000};
  if (is_fraction(info.frame_rate) && info.frame_rate.num != 0) {
    stream.avg_frame_rate = {static_cast<int>(info.frame_rate.num), static_cast<int>(info.frame_rate.den)};
    // Ticks in which the rate is exact, and fine enough for a camera that does not keep to it.
    if (info.frame_rate.num <= 1'000'000)
      stream.time_base.den = (9'999 / info.frame_rate.num + 1) * info.frame_rate.num;
  }
  if (is_fraction(info.pixel_aspect)) {
    stream.sample_aspect_ratio = {static_cast<int>(info.pixel_aspect.num),
                                  static_cast<int>(info.pixel_aspect.den)};
    codec.sample_aspect_ratio = stream.sample_aspect_ratio;
  }
  // Hutugo's code points for these are FFmpeg's, which are those of H.273.
  if ((info.has & HUTUGO_HAS_COLOUR) != 0) {
    codec.color_primaries = static_cast<AVColorPrimaries>(info.primaries);
    codec.color_trc = static_cast<AVColorTransferCharacteristic>(info.transfer);
    codec.color_space = static_cast<AVColorSpace>(info.matrix);
  }
  codec.color_range = static_cast<AVColorRange>(info.range);
  codec.chroma_location = static_cast<AVChromaLocation>(info.chroma_siting);
  constexpr AVFieldOrder kFieldOrders[] = {AV_FIELD_UNKNOWN, AV_FIELD_PROGRESSIVE, AV_FIELD_TT, AV_FIELD_BB};
  if (info.field_order < std::size(kFieldOrders)) codec.field_order = kFieldOrders[info.field_order];
}

void describe_audio(const Info& info, bool matroska, AVStream& stream) {
  AVCodecParameters& codec = *stream.codecpar;
  codec.codec_type = AVMEDIA_TYPE_AUDIO;
  codec.codec_tag = matroska ? kWaveTag : MKTAG('H', 'T', 'G', 'A');
  // The Matroska muxer writes a WAVE header only for a codec that it knows to have one. The tag stays ours.
  if (matroska) codec.codec_id = AV_CODEC_ID_WMALOSSLESS;
  codec.sample_rate = info.sample_rate;
  codec.ch_layout.order = AV_CHANNEL_ORDER_UNSPEC;
  codec.ch_layout.nb_channels = info.channels;
  // The MOV muxer prints a warning for each of these that is missing. Packets carry the true ones.
  if (info.channels <= 2) libav().av_channel_layout_default(&codec.ch_layout, info.channels);
  if (!matroska) codec.frame_size = std::max(info.samples, 2U);
  codec.bits_per_coded_sample = 8 * info.sample_bytes;
  stream.time_base = {1, codec.sample_rate};
}

void describe_other_audio(const OtherAudio& audio, AVStream& stream) {
  AVCodecParameters& codec = *stream.codecpar;
  codec.codec_type = AVMEDIA_TYPE_AUDIO;
  const AVCodecDescriptor* descriptor = libav().avcodec_descriptor_get_by_name(audio.libav_name.c_str());
  if (descriptor == nullptr)
    throw Failure(GST_STREAM_ERROR_MUX, "libavcodec does not know " + audio.libav_name);
  codec.codec_id = descriptor->id;
  codec.sample_rate = audio.rate;
  codec.ch_layout.order = AV_CHANNEL_ORDER_UNSPEC;
  codec.ch_layout.nb_channels = audio.channels;
  if (const std::uint64_t mask = audio.wave_mask(); mask != 0)
    libav().av_channel_layout_from_mask(&codec.ch_layout, mask);
  codec.bits_per_raw_sample = audio.depth;
  codec.initial_padding = audio.pre_skip;
  if (audio.codec == OtherAudio::Codec::aac) codec.frame_size = kAacFrameSamples;
  if (audio.codec == OtherAudio::Codec::pcm) {
    codec.bits_per_coded_sample = audio.depth;
    codec.block_align = audio.depth / 8 * audio.channels;
  }
  stream.time_base = {1, audio.rate};
}

void set_extradata(Bytes bytes, AVCodecParameters& codec) {
  if (bytes.empty()) return;
  codec.extradata =
      static_cast<std::uint8_t*>(libav().av_mallocz(bytes.size() + AV_INPUT_BUFFER_PADDING_SIZE));
  if (codec.extradata == nullptr) throw std::bad_alloc();
  std::copy(bytes.begin(), bytes.end(), codec.extradata);
  codec.extradata_size = bytes.size();
}

}  // namespace

void add_libav_stream(AVFormatContext& file, ContainerId container, const Track& track) {
  AVStream* stream = libav().avformat_new_stream(&file, nullptr);
  if (stream == nullptr) throw std::bad_alloc();
  if (track.other_audio) {
    OtherAudio stored = *track.other_audio;
    if (swaps_bytes(container, stored)) stored.libav_name.replace(stored.libav_name.size() - 2, 2, "be");
    describe_other_audio(stored, *stream);
    return set_extradata(track.other_audio->header, *stream->codecpar);
  }
  const bool is_video = track.first.kind == HUTUGO_VIDEO;
  const auto describe = is_video ? describe_video : describe_audio;
  describe(track.first, container == ContainerId::matroska, *stream);
  // Under hutugo-run, libavformat does know Hutugo, and refuses its tags for a stream with any other id.
  if (const AVCodecDescriptor* ours =
          libav().avcodec_descriptor_get_by_name(is_video ? "hutugo" : "hutugo_audio"))
    stream->codecpar->codec_id = ours->id;
  set_extradata(track.extradata, *stream->codecpar);
}

}  // namespace hutugo::gst
