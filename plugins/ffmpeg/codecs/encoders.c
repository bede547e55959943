/* The hutugo and hutugo_audio encoders.
 *
 * They list no formats, because the command line would silently convert any that is not on a list. */

#include "conversions/options.h"
#include "conversions/picture_metadata.h"
#include "conversions/pixels.h"
#include "conversions/samples.h"
#include "conversions/speakers.h"

typedef struct Encoder {
  HtgOptions options;
  HutugoEncoder* core;
  /* Video */
  HtgPictureDescriber describer;
  enum AVPixelFormat format;
  uint32_t format_number;
  /* Audio */
  HutugoInfo sound;
  uint16_t speakers[HUTUGO_MAX_CHANNELS];
} Encoder;

static int init_core(AVCodecContext* codec, HutugoKind kind) {
  Encoder* encoder = codec->priv_data;
  const int error = htg_encoder_new(codec, &encoder->options, kind, &encoder->core);
  const HtgDigits threads = htg_digits(codec->thread_count);
  return error ? error : htg_check(codec, hutugo_encoder_set(encoder->core, "threads", threads.text));
}

static av_cold int init_video(AVCodecContext* codec) {
  Encoder* encoder = codec->priv_data;
  encoder->format = codec->pix_fmt;
  int error = htg_pixel_format(codec, encoder->format, &encoder->format_number);
  if (error || (error = init_core(codec, HUTUGO_VIDEO))) return error;
  /* To FFmpeg, 0 also means key frames only. */
  const HtgDigits gop = htg_digits(codec->gop_size == 0 ? 1 : codec->gop_size);
  return htg_check(codec, hutugo_encoder_set(encoder->core, "gop", gop.text));
}

static av_cold int init_audio(AVCodecContext* codec) {
  Encoder* encoder = codec->priv_data;
  HutugoInfo* info = &encoder->sound;
  HUTUGO_INIT(info);
  HtgSampleLayout layout;
  if (!htg_layout_of_format(codec->sample_fmt, &layout)) {
    const char* name = av_get_sample_fmt_name(codec->sample_fmt);
    return htg_refuse(codec, AVERROR(EINVAL), "Hutugo cannot code the sample format %s\n",
                      name ? name : "none");
  }
  if (codec->sample_rate <= 0) return htg_refuse(codec, AVERROR(EINVAL), "The sample rate is not set\n");
  htg_describe_samples(info, &layout);
  info->sample_rate = codec->sample_rate;
  const int bits = codec->bits_per_raw_sample;
  if (layout.type != HUTUGO_SAMPLE_FLOAT && bits > 0 && bits < 8 * (int)layout.bytes) {
    info->sample_bits = bits;
    info->high_aligned = 1;
  }
  const int error = htg_describe_speakers(codec, info, &codec->ch_layout, encoder->speakers);
  if (error) return error;
  if (codec->frame_size <= 0)
    codec->frame_size = hutugo_audio_packet_samples(info->sample_rate, info->channels);
  return init_core(codec, HUTUGO_AUDIO);
}

static av_cold int close_encoder(AVCodecContext* codec) {
  Encoder* encoder = codec->priv_data;
  hutugo_encoder_free(encoder->core);
  encoder->core = NULL;
  return 0;
}

static int encode(AVCodecContext* codec, const HutugoInfo* info, const HutugoData* data, AVPacket* packet,
                  int* got_packet) {
  HutugoEncoder* core = ((Encoder*)codec->priv_data)->core;
  size_t size;
  uint32_t flags;
  int error = htg_check(codec, hutugo_encode(core, info, data, &size));
  if (error || (error = ff_get_encode_buffer(codec, packet, size, 0)) < 0) return error;
  if ((error = htg_check(codec, hutugo_encoder_write(core, packet->data, size, &flags)))) return error;
  if (flags & HUTUGO_PACKET_KEY) packet->flags |= AV_PKT_FLAG_KEY;
  *got_packet = 1;
  return 0;
}

static int encode_video(AVCodecContext* codec, AVPacket* packet, const AVFrame* frame, int* got_packet) {
  Encoder* encoder = codec->priv_data;
  int error;
  if (frame->format != encoder->format) {
    encoder->format = AV_PIX_FMT_NB;
    if ((error = htg_pixel_format(codec, frame->format, &encoder->format_number))) return error;
    encoder->format = frame->format;
  }
  HutugoInfo* info = &encoder->describer.info;
  htg_describe_picture(&encoder->describer, codec, frame);
  info->pixel_format = encoder->format_number;
  const bool timed = codec->framerate.num > 0 && codec->framerate.den > 0;
  htg_set_time(info, frame->pts, timed ? av_rescale_q(1, av_inv_q(codec->framerate), codec->time_base) : 0,
               codec->time_base);
  if (frame->pict_type == AV_PICTURE_TYPE_I) info->flags |= HUTUGO_PACKET_KEY;

  const HtgPlanes planes = htg_frame_planes(NULL, frame);
  HutugoData data = {.struct_size = sizeof data, .planes = planes.planes, .strides = planes.strides};
  if (codec->gop_size > 1 && (error = htg_lend_frame(&data, frame))) return error;
  return encode(codec, info, &data, packet, got_packet);
}

static int encode_audio(AVCodecContext* codec, AVPacket* packet, const AVFrame* frame, int* got_packet) {
  HutugoInfo info = ((Encoder*)codec->priv_data)->sound;
  if (frame->format != codec->sample_fmt || frame->ch_layout.nb_channels != codec->ch_layout.nb_channels) {
    return htg_refuse(codec, AVERROR(EINVAL), "A frame has %d channels of %s, and the encoder %d of %s\n",
                      frame->ch_layout.nb_channels, av_get_sample_fmt_name(frame->format),
                      codec->ch_layout.nb_channels, av_get_sample_fmt_name(codec->sample_fmt));
  }
  info.samples = frame->nb_samples;
  htg_set_time(&info, frame->pts,
               av_rescale_q(frame->nb_samples, (AVRational){1, codec->sample_rate}, codec->time_base),
               codec->time_base);
  const HutugoData data = {.struct_size = sizeof data, .planes = frame->extended_data};
  return encode(codec, &info, &data, packet, got_packet);
}

/* libavcodec's own defaults are a key frame in 12, and a bit rate that would be reported as ours. */
static const FFCodecDefault defaults[] = {{"g", "1"}, {"b", "0"}, {NULL, NULL}};

/* Slices run on the core's threads. libavcodec's take longer to wake than a small frame takes to code, and
 * its frame threads would add a frame of delay each. */
#define ENCODER_FIELDS                                                             \
  .priv_data_size = sizeof(Encoder), .defaults = defaults, .close = close_encoder, \
  .caps_internal = HTG_CODEC_CAPS

const FFCodec ff_hutugo_encoder = {
    .p.name = "hutugo",
    .p.long_name = "Hutugo lossless video",
    .p.type = AVMEDIA_TYPE_VIDEO,
    .p.id = HTG_ID_VIDEO,
    .p.capabilities = AV_CODEC_CAP_DR1 | AV_CODEC_CAP_OTHER_THREADS,
    .p.priv_class = &htg_video_encoder_class,
    .init = init_video,
    ENCODER_FIELDS,
    FF_CODEC_ENCODE_CB(encode_video),
};

const FFCodec ff_hutugo_audio_encoder = {
    .p.name = "hutugo_audio",
    .p.long_name = "Hutugo lossless audio",
    .p.type = AVMEDIA_TYPE_AUDIO,
    .p.id = HTG_ID_AUDIO,
    .p.capabilities = AV_CODEC_CAP_DR1 | AV_CODEC_CAP_OTHER_THREADS | AV_CODEC_CAP_SMALL_LAST_FRAME,
    .p.priv_class = &htg_audio_encoder_class,
    .init = init_audio,
    ENCODER_FIELDS,
    FF_CODEC_ENCODE_CB(encode_audio),
};
