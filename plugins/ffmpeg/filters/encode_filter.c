/* The hutugo_encode bitstream filter: raw video or PCM in, one Hutugo packet out for each. */

#include "conversions/extradata.h"
#include "conversions/options.h"
#include "conversions/picture_metadata.h"
#include "conversions/pixels.h"
#include "conversions/raw_codec.h"
#include "conversions/samples.h"
#include "conversions/speakers.h"

typedef struct Packer {
  HtgOptions options;
  HutugoEncoder* core;
  AVPacket* raw;
  /* Video. Containers store raw frames flipped, padded or with planes swapped. FFmpeg's rawvideo decoder
   * knows all those ways, and finds the planes in a packet without copying them. */
  AVCodecContext* raw_decoder;
  AVFrame* frame;
  HtgPictureDescriber describer;
  uint32_t pixel_format;
  /* Audio */
  HtgSampleLayout layout;
  HutugoInfo sound;
  uint16_t speakers[HUTUGO_MAX_CHANNELS];
} Packer;

static int open_raw_decoder(AVBSFContext* filter, uint32_t tag) {
  Packer* packer = filter->priv_data;
  AVCodecContext* decoder = avcodec_alloc_context3(NULL);
  if (!decoder) return AVERROR(ENOMEM);
  avcodec_free_context(&packer->raw_decoder);
  packer->raw_decoder = decoder;
  const int error = avcodec_parameters_to_context(decoder, filter->par_in);
  if (error < 0) return error;
  decoder->codec_tag = tag;
  decoder->framerate = HTG_PARAMETERS_FRAME_RATE(filter->par_in);
  if (decoder->codec_id == AV_CODEC_ID_V210) return 0;
  return avcodec_open2(decoder, avcodec_find_decoder(AV_CODEC_ID_RAWVIDEO), NULL);
}

static int state_format(AVBSFContext* filter, const HutugoInfo* format) {
  AVCodecParameters* out = filter->par_out;
  return htg_write_extradata(filter, format, filter->par_in->codec_id, &out->extradata, &out->extradata_size);
}

static int init_video(AVBSFContext* filter) {
  Packer* packer = filter->priv_data;
  if (!(packer->frame = av_frame_alloc())) return AVERROR(ENOMEM);
  int error = open_raw_decoder(filter, filter->par_in->codec_tag);
  if (error < 0) return error;
  if (filter->par_in->codec_id == AV_CODEC_ID_V210) {
    packer->pixel_format = hutugo_pixel_format_from_name("v210");
  } else {
    filter->par_out->format = packer->raw_decoder->pix_fmt;
    if ((error = htg_pixel_format(filter, packer->raw_decoder->pix_fmt, &packer->pixel_format))) return error;
  }
  const HutugoInfo format = htg_video_format(packer->raw_decoder, packer->pixel_format);
  return state_format(filter, &format);
}

static int init_audio(AVBSFContext* filter) {
  Packer* packer = filter->priv_data;
  HUTUGO_INIT(&packer->sound);
  htg_describe_samples(&packer->sound, &packer->layout);
  packer->sound.sample_rate = FFMAX(filter->par_in->sample_rate, 0);
  filter->par_out->block_align = 0;
  /* Above 1, this tells MOV to keep each packet whole. */
  filter->par_out->frame_size = 1024;
  const int error =
      htg_describe_speakers(filter, &packer->sound, &filter->par_in->ch_layout, packer->speakers);
  return error ? error : state_format(filter, &packer->sound);
}

static int init(AVBSFContext* filter) {
  Packer* packer = filter->priv_data;
  const enum AVCodecID raw = filter->par_in->codec_id;
  const bool video = raw == AV_CODEC_ID_RAWVIDEO || raw == AV_CODEC_ID_V210;
  if (!video && !htg_layout_of_pcm(raw, &packer->layout)) {
    return htg_refuse(
        filter, AVERROR(EINVAL),
        "hutugo_encode packs rawvideo, v210 and linear PCM, not %s. To decode the stream first, use "
        "-c:v hutugo or -c:a hutugo_audio in place of -c copy\n",
        avcodec_get_name(raw));
  }
  if (!(packer->raw = av_packet_alloc())) return AVERROR(ENOMEM);
  AVCodecParameters* out = filter->par_out;
  out->codec_id = video ? HTG_ID_VIDEO : HTG_ID_AUDIO;
  out->codec_tag = 0;
  out->bits_per_coded_sample = 0;
  out->bit_rate = 0;
  const int error = video ? init_video(filter) : init_audio(filter);
  if (error) return error;
  return htg_encoder_new(filter, &packer->options, video ? HUTUGO_VIDEO : HUTUGO_AUDIO, &packer->core);
}

static int encode(AVBSFContext* filter, HutugoInfo* info, const HutugoData* data, AVPacket* packet) {
  const Packer* packer = filter->priv_data;
  const AVPacket* raw = packer->raw;
  htg_set_time(info, raw->pts != AV_NOPTS_VALUE ? raw->pts : raw->dts, raw->duration, filter->time_base_in);
  size_t size;
  uint32_t flags;
  int error = htg_check(filter, hutugo_encode(packer->core, info, data, &size));
  if (error || (error = av_new_packet(packet, FFMIN(size, INT_MAX))) < 0) return error;
  if ((error = av_packet_copy_props(packet, raw)) < 0) return error;
  if ((error = htg_check(filter, hutugo_encoder_write(packer->core, packet->data, size, &flags))))
    return error;
  packet->flags = (packet->flags & ~AV_PKT_FLAG_KEY) | (flags & HUTUGO_PACKET_KEY ? AV_PKT_FLAG_KEY : 0);
  return 0;
}

static int find_v210_planes(AVBSFContext* filter) {
  const Packer* packer = filter->priv_data;
  AVFrame* frame = packer->frame;
  frame->width = filter->par_in->width;
  frame->height = filter->par_in->height;
  const ptrdiff_t stride = htg_v210_stride(frame->width);
  if (frame->width <= 0 || packer->raw->size != stride * frame->height) {
    return htg_refuse(filter, AVERROR_INVALIDDATA, "A v210 frame of %dx%d has %td bytes, not %d\n",
                      frame->width, frame->height, stride * frame->height, packer->raw->size);
  }
  frame->data[0] = packer->raw->data;
  frame->linesize[0] = stride;
  return (frame->buf[0] = av_buffer_ref(packer->raw->buf)) ? 0 : AVERROR(ENOMEM);
}

/* Before 6.1 a filter is not told the frame rate. The first duration gives it, unless that was rounded to
 * milliseconds, as Matroska's are. */
static AVRational frame_rate(const AVPacket* first, AVRational time_base) {
  const bool exact = first->duration > 0 && first->duration <= INT_MAX && time_base.num > 0 &&
                     av_cmp_q(time_base, (AVRational){1, 1000}) != 0;
  return exact ? av_inv_q(av_mul_q(time_base, (AVRational){first->duration, 1})) : (AVRational){0, 1};
}

/* The command line drops a tag that the output's container does not know, even the one that says a palette
 * follows the pixels. */
static bool has_untagged_palette(const AVCodecContext* decoder, const AVPacket* raw) {
  return decoder->pix_fmt == AV_PIX_FMT_PAL8 && decoder->codec_tag == 0 &&
         raw->size == (int64_t)decoder->width * decoder->height + AVPALETTE_SIZE &&
         !av_packet_get_side_data(raw, AV_PKT_DATA_PALETTE, NULL);
}

static int study_first_picture(AVBSFContext* filter) {
  const Packer* packer = filter->priv_data;
  if (has_untagged_palette(packer->raw_decoder, packer->raw)) {
    const int error = open_raw_decoder(filter, avcodec_pix_fmt_to_codec_tag(AV_PIX_FMT_PAL8));
    if (error < 0) return error;
  }
  AVRational* rate = &packer->raw_decoder->framerate;
  if (rate->num == 0) *rate = frame_rate(packer->raw, filter->time_base_in);
  return 0;
}

static int pack_picture(AVBSFContext* filter, AVPacket* packet) {
  Packer* packer = filter->priv_data;
  int error = packer->describer.started ? 0 : study_first_picture(filter);
  if (error < 0) return error;
  AVCodecContext* decoder = packer->raw_decoder;
  if (decoder->codec_id == AV_CODEC_ID_V210) {
    error = find_v210_planes(filter);
  } else {
    /* A frame that an edit list hides is still packed. */
    const int flags = packer->raw->flags;
    packer->raw->flags &= ~AV_PKT_FLAG_DISCARD;
    error = avcodec_send_packet(decoder, packer->raw);
    packer->raw->flags = flags;
    if (!error) error = avcodec_receive_frame(decoder, packer->frame);
  }
  if (error < 0) return error;

  htg_describe_picture(&packer->describer, decoder, packer->frame);
  packer->describer.info.pixel_format = packer->pixel_format;
  const HtgPlanes planes = htg_frame_planes(NULL, packer->frame);
  HutugoData data = {.struct_size = sizeof data, .planes = planes.planes, .strides = planes.strides};
  if (!(error = htg_lend_frame(&data, packer->frame)))
    error = encode(filter, &packer->describer.info, &data, packet);
  av_frame_unref(packer->frame);
  return error;
}

static int pack_sound(AVBSFContext* filter, AVPacket* packet) {
  const Packer* packer = filter->priv_data;
  HutugoInfo info = packer->sound;
  const int step = info.channels * info.sample_bytes;
  if (packer->raw->size % step != 0) {
    return htg_refuse(filter, AVERROR_INVALIDDATA,
                      "A PCM packet has %d bytes, which is not a multiple of %d\n", packer->raw->size, step);
  }
  info.samples = packer->raw->size / step;
  uint8_t* planes[HUTUGO_MAX_CHANNELS];
  const HtgSamples samples = htg_samples_at(packer->raw->data, &packer->layout, &info, planes);
  return encode(filter, &info, &(HutugoData){.struct_size = sizeof(HutugoData), .planes = samples.planes},
                packet);
}

static int pack(AVBSFContext* filter, AVPacket* packet) {
  const Packer* packer = filter->priv_data;
  int error = ff_bsf_get_packet_ref(filter, packer->raw);
  if (error < 0) return error;
  if (packer->raw->size == 0) {
    error = AVERROR(EAGAIN);
  } else {
    error = packer->raw_decoder ? pack_picture(filter, packet) : pack_sound(filter, packet);
  }
  av_packet_unref(packer->raw);
  if (error) av_packet_unref(packet);
  return error;
}

static void flush(AVBSFContext* filter) { hutugo_encoder_reset(((Packer*)filter->priv_data)->core); }

static void close_filter(AVBSFContext* filter) {
  Packer* packer = filter->priv_data;
  hutugo_encoder_free(packer->core);
  av_frame_free(&packer->frame);
  avcodec_free_context(&packer->raw_decoder);
  av_packet_free(&packer->raw);
}

const FFBitStreamFilter ff_hutugo_encode_bsf = {
    .p.name = "hutugo_encode",
    .p.priv_class = &htg_encode_filter_class,
    .priv_data_size = sizeof(Packer),
    .init = init,
    .filter = pack,
    .flush = flush,
    .close = close_filter,
};
