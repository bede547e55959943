/* The hutugo and hutugo_audio decoders. */

#include "codecs/decoding.h"
#include "conversions/extradata.h"
#include "conversions/picture_metadata.h"
#include "conversions/speakers.h"

typedef struct Decoder {
  HtgOptions options;
  HtgDecoding decoding;
  /* The video packet that is being decoded. */
  AVPacket* packet;
  /* What the container says fills in for whatever the first packet leaves unsaid. */
  HtgLook container;
  HtgLook first;
  bool started;
  /* The user has been told that the stream says something that this FFmpeg has no way to say. */
  bool warned;
} Decoder;

static int adopt_picture_format(AVCodecContext* codec, const HutugoInfo* info, enum AVPixelFormat format,
                                const HtgLook* look) {
  htg_give_context(codec, look);
  if (info->frame_rate.num > 0) codec->framerate = htg_av_rational(info->frame_rate);
  codec->pix_fmt = format;
  return ff_set_dimensions(codec, info->width, info->height);
}

static int adopt_sound_format(AVCodecContext* codec, const HutugoInfo* info) {
  const HtgSampleLayout coded = htg_layout_of_packet(info);
  codec->sample_fmt = htg_format_for(&coded);
  codec->sample_rate = info->sample_rate;
  codec->bits_per_raw_sample = htg_nominal_bits(info);
  return htg_channel_layout_of_packet(info, &codec->ch_layout);
}

/* Lets libavformat learn a stream's format without waiting for its first packet. A format that FFmpeg cannot
 * hold is refused later, with that packet. */
static int adopt_extradata(AVCodecContext* codec) {
  const bool video = codec->codec_type == AVMEDIA_TYPE_VIDEO;
  HtgFormat format;
  const HutugoInfo* info = &format.info;
  if (!htg_format_in_extradata(codec->extradata, codec->extradata_size, video ? HUTUGO_VIDEO : HUTUGO_AUDIO,
                               &format))
    return 0;
  if (!video) {
    const bool fits =
        info->channels <= HTG_MAX_CHANNELS && info->sample_rate > 0 && info->sample_rate <= INT_MAX;
    return fits ? adopt_sound_format(codec, info) : 0;
  }
  const HtgLook look = htg_look_completed(htg_look_of_packet(info), &((Decoder*)codec->priv_data)->container);
  return adopt_picture_format(codec, info, htg_pixel_route(info->pixel_format).format, &look);
}

/* Passes on the options that libavcodec has itself. */
static HutugoStatus set_host_options(const AVCodecContext* codec, HutugoDecoder* core) {
  /* Slices run on the core's threads, for the same reason as in the encoders. */
  const HtgDigits threads = htg_digits(codec->thread_count);
  HutugoStatus status = hutugo_decoder_set(core, "threads", threads.text);
  if (status == HUTUGO_OK && codec->err_recognition & AV_EF_EXPLODE)
    status = hutugo_decoder_set(core, "on-damage", "fail");
  /* libavcodec's default stands for no limit of the user's own. */
  if (status == HUTUGO_OK && codec->codec_type == AVMEDIA_TYPE_VIDEO && codec->max_pixels != INT_MAX) {
    const HtgDigits pixels = htg_digits(codec->max_pixels);
    status = hutugo_decoder_set(core, "max-pixels", pixels.text);
  }
  return status;
}

static av_cold int init(AVCodecContext* codec) {
  Decoder* decoder = codec->priv_data;
  decoder->container = htg_look_of_context(codec);
  if (!(decoder->packet = av_packet_alloc())) return AVERROR(ENOMEM);
  int error = htg_decoding_init(&decoder->decoding, codec, &decoder->options);
  if (error || (error = htg_check(codec, set_host_options(codec, decoder->decoding.core)))) return error;
  return adopt_extradata(codec);
}

static av_cold int close_decoder(AVCodecContext* codec) {
  Decoder* decoder = codec->priv_data;
  htg_decoding_close(&decoder->decoding);
  av_packet_free(&decoder->packet);
  return 0;
}

static void flush(AVCodecContext* codec) {
  Decoder* decoder = codec->priv_data;
  htg_decoding_reset(&decoder->decoding);
  av_packet_unref(decoder->packet);
}

/* `result` is what decoding the frame gave. It is returned if it is an error, and otherwise 0 is. */
static int label_frame(const HtgDecoding* decoding, AVFrame* frame, int result) {
  if (result == HUTUGO_CONCEALED) {
    frame->flags |= AV_FRAME_FLAG_CORRUPT;
    frame->decode_error_flags |= FF_DECODE_ERROR_CONCEALMENT_ACTIVE;
  }
  frame->pts = decoding->pts;
  frame->HTG_FRAME_DURATION = decoding->duration;
  return FFMIN(result, 0);
}

static HtgLook look_of_open_frame(Decoder* decoder) {
  const HtgLook own = htg_look_of_packet(&decoder->decoding.info);
  if (!decoder->started) {
    decoder->container = htg_look_completed(own, &decoder->container);
    decoder->first = own;
    decoder->started = true;
  }
  return htg_look_overridden(own, &decoder->first, &decoder->container);
}

static void adopt_alpha_mode(AVCodecContext* codec) {
  Decoder* decoder = codec->priv_data;
  const int alpha = htg_alpha_of_packet(&decoder->decoding.info);
#if HTG_HAS_ALPHA_MODE
  /* A concealment frame has no notes, and goes on as the frame before did. */
  if (!(decoder->decoding.info.flags & HUTUGO_PACKET_LOST)) codec->alpha_mode = alpha;
#else
  if (alpha != HUTUGO_ALPHA_PREMULTIPLIED || decoder->warned) return;
  decoder->warned = true;
  av_log(codec, AV_LOG_WARNING,
         "The stream's alpha is premultiplied, which this FFmpeg cannot mark on a frame\n");
#endif
}

/* Returns AVERROR(EAGAIN) if there is no frame, or it is not wanted. */
static int decode_video(AVCodecContext* codec, AVFrame* frame, const AVPacket* packet) {
  Decoder* decoder = codec->priv_data;
  HtgDecoding* decoding = &decoder->decoding;
  int error = htg_decoding_open(decoding, packet, codec->pkt_timebase, HUTUGO_VIDEO);
  if (error) return error;
  const HtgLook look = look_of_open_frame(decoder);
  if ((error = adopt_picture_format(codec, &decoding->info, decoding->route.format, &look)) < 0) return error;
  adopt_alpha_mode(codec);
  const bool key = decoding->info.flags & HUTUGO_PACKET_KEY;
  if (codec->skip_frame >= (key ? AVDISCARD_ALL : AVDISCARD_NONINTRA)) {
    htg_decoding_reset(decoding);
    return AVERROR(EAGAIN);
  }

  if ((error = ff_get_buffer(codec, frame, AV_GET_BUFFER_FLAG_REF)) < 0) return error;
  error = label_frame(decoding, frame, htg_decode_picture(decoding, &decoding->route, frame));
  if (error || (error = htg_attach_side_data(frame, &decoding->info))) return error;
  const enum AVFieldOrder order = codec->field_order;
  const bool unordered = decoding->info.field_order == HUTUGO_FIELDS_INTERLACED;
  const bool top_first = order == AV_FIELD_TT || order == AV_FIELD_TB;
  htg_frame_set_flags(frame, key, unordered || order > AV_FIELD_PROGRESSIVE, top_first);
  frame->pict_type = key ? AV_PICTURE_TYPE_I : AV_PICTURE_TYPE_P;
  frame->pkt_dts = decoding->pts;
  return packet->flags & AV_PKT_FLAG_DISCARD ? AVERROR(EAGAIN) : 0;
}

/* Only this form of callback lets one video packet give several frames. */
static int receive_video(AVCodecContext* codec, AVFrame* frame) {
  Decoder* decoder = codec->priv_data;
  for (;;) {
    int result = decoder->decoding.has_more ? 0 : ff_decode_get_packet(codec, decoder->packet);
    if (result < 0) return result;
    result = decode_video(codec, frame, decoder->packet);
    if (result < 0) av_frame_unref(frame);
    if (result < 0 && result != AVERROR(EAGAIN)) decoder->decoding.has_more = false;
    if (!decoder->decoding.has_more) av_packet_unref(decoder->packet);
    if (result != AVERROR(EAGAIN)) return result;
  }
}

/* Returns AVERROR(EAGAIN) if there is no frame. */
static int decode_sound(AVCodecContext* codec, AVFrame* frame, const AVPacket* packet) {
  Decoder* decoder = codec->priv_data;
  HtgDecoding* decoding = &decoder->decoding;
  const HutugoInfo* info = &decoding->info;
  int error = htg_decoding_open(decoding, packet, codec->pkt_timebase, HUTUGO_AUDIO);
  if (error || (error = adopt_sound_format(codec, info))) return error;
  if (!decoder->warned && !htg_knows_speakers(info)) {
    decoder->warned = true;
    av_log(codec, AV_LOG_WARNING,
           "The stream has speaker positions that this FFmpeg lacks, so they become unknown\n");
  }

  frame->nb_samples = info->samples;
  if ((error = ff_get_buffer(codec, frame, 0)) < 0) return error;
  HtgSamples samples = {.planes = frame->extended_data};
  htg_layout_of_format(codec->sample_fmt, &samples.layout);
  return label_frame(decoding, frame, htg_decode_sound(decoding, &samples));
}

/* With this form of callback, libavcodec trims the samples that an edit list hides. It offers the packet
 * again for as long as none of it is used. */
static int decode_audio(AVCodecContext* codec, AVFrame* frame, int* got_frame, AVPacket* packet) {
  HtgDecoding* decoding = &((Decoder*)codec->priv_data)->decoding;
  const int error = decode_sound(codec, frame, packet);
  *got_frame = !error;
  if (error) decoding->has_more = false;
  if (error && error != AVERROR(EAGAIN)) return error;
  return decoding->has_more ? 0 : packet->size;
}

#define DECODER_FIELDS .priv_data_size = sizeof(Decoder), .init = init, .close = close_decoder, .flush = flush

const FFCodec ff_hutugo_decoder = {
    .p.name = "hutugo",
    .p.long_name = "Hutugo lossless video",
    .p.type = AVMEDIA_TYPE_VIDEO,
    .p.id = HTG_ID_VIDEO,
    /* CHANNEL_CONF makes libavformat show us a first packet, which may say more than the extradata did. */
    .p.capabilities = AV_CODEC_CAP_DR1 | AV_CODEC_CAP_OTHER_THREADS | AV_CODEC_CAP_CHANNEL_CONF,
    .p.priv_class = &htg_video_decoder_class,
    .caps_internal = HTG_CODEC_CAPS | FF_CODEC_CAP_SKIP_FRAME_FILL_PARAM,
    DECODER_FIELDS,
    FF_CODEC_RECEIVE_FRAME_CB(receive_video),
};

const FFCodec ff_hutugo_audio_decoder = {
    .p.name = "hutugo_audio",
    .p.long_name = "Hutugo lossless audio",
    .p.type = AVMEDIA_TYPE_AUDIO,
    .p.id = HTG_ID_AUDIO,
    .p.capabilities =
        AV_CODEC_CAP_DR1 | AV_CODEC_CAP_OTHER_THREADS | AV_CODEC_CAP_CHANNEL_CONF | HTG_CAP_SUBFRAMES,
    .p.priv_class = &htg_audio_decoder_class,
    .caps_internal = HTG_CODEC_CAPS,
    DECODER_FIELDS,
    FF_CODEC_DECODE_CB(decode_audio),
};
