/* The hutugo and hutugo_audio decoders. */

#include "codecs/decoding.h"
#include "conversions/picture_metadata.h"
#include "conversions/speakers.h"

typedef struct Decoder {
  HtgDecoding decoding;
  AVPacket* packet;
  /* What the container says fills in for whatever the first packet leaves unsaid. */
  HtgLook container;
  HtgLook first;
  bool started;
} Decoder;

static av_cold int init(AVCodecContext* codec) {
  Decoder* decoder = codec->priv_data;
  decoder->container = htg_look_of_context(codec);
  if (!(decoder->packet = av_packet_alloc())) return AVERROR(ENOMEM);
  const int error = htg_decoding_init(&decoder->decoding, codec);
  if (error) return error;
  HutugoDecoder* core = decoder->decoding.core;
  const HtgDigits threads = htg_digits(codec->thread_count);
  HutugoStatus status = hutugo_decoder_set(core, "threads", threads.text);
  if (status == HUTUGO_OK && codec->err_recognition & AV_EF_EXPLODE)
    status = hutugo_decoder_set(core, "on-damage", "fail");
  /* libavcodec's default stands for no limit of the user's own. */
  if (status == HUTUGO_OK && codec->codec_type == AVMEDIA_TYPE_VIDEO && codec->max_pixels != INT_MAX) {
    const HtgDigits pixels = htg_digits(codec->max_pixels);
    status = hutugo_decoder_set(core, "max-pixels", pixels.text);
  }
  return htg_check(codec, status);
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

/* Passes on the error, if that is what decoding the frame gave. */
static int label_frame(const HtgDecoding* decoding, AVFrame* frame, int result) {
  if (result == HUTUGO_CONCEALED) {
    frame->flags |= AV_FRAME_FLAG_CORRUPT;
    frame->decode_error_flags |= FF_DECODE_ERROR_CONCEALMENT_ACTIVE;
  }
  frame->pts = decoding->pts;
  frame->HTG_FRAME_DURATION = decoding->duration;
  return FFMIN(result, 0);
}

static int adopt_picture_format(AVCodecContext* codec) {
  Decoder* decoder = codec->priv_data;
  const HutugoInfo* info = &decoder->decoding.info;
  const HtgLook own = htg_look_of_packet(info);
  if (!decoder->started) {
    const HtgLook unsaid = htg_look_of_packet(&(HutugoInfo){0});
    decoder->container = htg_look_overridden(own, &unsaid, &decoder->container);
    decoder->first = own;
    decoder->started = true;
  }
  const HtgLook look = htg_look_overridden(own, &decoder->first, &decoder->container);
  htg_give_context(codec, &look);
  if (info->frame_rate.num > 0) codec->framerate = htg_av_rational(info->frame_rate);
  codec->pix_fmt = decoder->decoding.route.format;
  return ff_set_dimensions(codec, info->width, info->height);
}

/* Returns AVERROR(EAGAIN) for a frame that is not wanted. */
static int decode_video(AVCodecContext* codec, AVFrame* frame, const AVPacket* packet) {
  HtgDecoding* decoding = &((Decoder*)codec->priv_data)->decoding;
  int error = htg_decoding_open(decoding, packet, HUTUGO_VIDEO);
  if (error || (error = adopt_picture_format(codec)) < 0) return error;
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

/* A video packet can give several frames, when some were lost before it, only through this form of callback.
 */
static int receive_video(AVCodecContext* codec, AVFrame* frame) {
  Decoder* decoder = codec->priv_data;
  for (;;) {
    int result = decoder->decoding.stands_in ? 0 : ff_decode_get_packet(codec, decoder->packet);
    if (result < 0) return result;
    result = decode_video(codec, frame, decoder->packet);
    if (result < 0) av_frame_unref(frame);
    if (result < 0 && result != AVERROR(EAGAIN)) decoder->decoding.stands_in = false;
    if (!decoder->decoding.stands_in) av_packet_unref(decoder->packet);
    if (result != AVERROR(EAGAIN)) return result;
  }
}

static int decode_sound(AVCodecContext* codec, AVFrame* frame, const AVPacket* packet) {
  HtgDecoding* decoding = &((Decoder*)codec->priv_data)->decoding;
  const HutugoInfo* info = &decoding->info;
  int error = htg_decoding_open(decoding, packet, HUTUGO_AUDIO);
  if (error || (error = htg_channel_layout_of_packet(info, &codec->ch_layout))) return error;
  const HtgSampleLayout coded = htg_layout_of_packet(info);
  codec->sample_fmt = htg_format_for(&coded);
  codec->sample_rate = info->sample_rate;
  codec->bits_per_raw_sample = htg_nominal_bits(info);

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
  if (error) decoding->stands_in = false;
  return error ? error : decoding->stands_in ? 0 : packet->size;
}

/* Slices run on the core's threads. libavcodec's take longer to wake than a small frame takes to code, and
 * its frame threads would add a frame of delay each. */
#define DECODER_FIELDS .priv_data_size = sizeof(Decoder), .init = init, .close = close_decoder, .flush = flush

const FFCodec ff_hutugo_decoder = {
    .p.name = "hutugo",
    .p.long_name = "Hutugo lossless video",
    .p.type = AVMEDIA_TYPE_VIDEO,
    .p.id = HTG_ID_VIDEO,
    .p.capabilities = AV_CODEC_CAP_DR1 | AV_CODEC_CAP_OTHER_THREADS,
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
    .caps_internal = HTG_CODEC_CAPS,
    DECODER_FIELDS,
    FF_CODEC_DECODE_CB(decode_audio),
};
